"""Step joints, bolts, nails and washers."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class Connection(Attached):
    title = Text("Connection", "连接")
