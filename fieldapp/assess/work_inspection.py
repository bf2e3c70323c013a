"""WorkInspection in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.work_inspection import WorkInspection
from fieldapp.working import Finding


def assess_work_inspection(item: WorkInspection, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
