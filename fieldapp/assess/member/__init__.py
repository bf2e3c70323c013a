"""Member in, finding out."""

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.changes import changes_of
from fieldapp.assess.member.finding import MemberFinding, finding_of
from fieldapp.assess.member.grading import grade_member
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member

__all__ = ["MemberFinding", "assess_member", "changes_of", "grade_member"]


def assess_member(item: Member, survey: Survey) -> MemberFinding:
    assessment = Assessment(item, survey)
    if not item.frp:
        return finding_of(assessment)
    # Strengthening builds on this package's modules, so it cannot be imported above.
    from fieldapp.assess.strengthening.schemes import Strengthening

    return finding_of(assessment, Strengthening(assessment, item.frp))
