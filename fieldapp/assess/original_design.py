"""OriginalDesign in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.original_design import OriginalDesign
from fieldapp.working import Finding


def assess_original_design(item: OriginalDesign, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
