"""Site logs."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class SiteLog(Attached):
    title = Text("Site log", "施工记录")
