"""Inspection of finished work."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class WorkInspection(Attached):
    title = Text("Inspection of finished work", "完工检验")
