"""Checklist in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.checklist import Checklist
from fieldapp.working import Finding


def assess_checklist(item: Checklist, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
