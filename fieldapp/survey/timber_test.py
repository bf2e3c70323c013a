"""Glue-line and strength-class tests."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class TimberTest(Attached):
    title = Text("Timber test", "木材试验")
