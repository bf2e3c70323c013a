"""Member in, finding out: the checks of its timber, with the FRP that it has."""

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.finding import MemberFinding, finding_of
from fieldapp.assess.strengthening.schemes import Strengthening
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member


def assess_member(item: Member, survey: Survey) -> MemberFinding:
    assessment = Assessment(item, survey)
    if not item.frp:
        return finding_of(assessment)
    return finding_of(assessment, Strengthening(assessment, item.frp))
