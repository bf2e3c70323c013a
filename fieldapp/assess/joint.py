"""Joint in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.joint import Joint
from fieldapp.working import Finding


def assess_joint(item: Joint, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
