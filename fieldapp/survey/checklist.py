"""Site checklists."""

from fieldapp.survey.base import Attached
from fieldapp.working import Text


class Checklist(Attached):
    title = Text("Checklist", "检查表")
