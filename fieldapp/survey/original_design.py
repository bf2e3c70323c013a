"""1950s designs."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class OriginalDesign(Attached):
    title = Text("As originally designed", "原设计复核")
