"""Void surveys."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class BondSurvey(Attached):
    title = Text("Void survey", "空鼓检查")
