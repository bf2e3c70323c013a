"""A mortise-tenon joint."""

from fieldapp.survey.base import Subject
from fieldapp.working import Text


class Joint(Subject):
    title = Text("Mortise-tenon joint", "榫卯节点")
