"""Member in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.member import Member
from fieldapp.working import Finding


def assess_member(item: Member, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
