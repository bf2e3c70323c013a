"""Member in, finding out: the checks of its timber, with the FRP that it has."""

from dataclasses import replace

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import BARE
from fieldapp.assess.member.finding import MemberFinding, finding_of
from fieldapp.assess.new_timber import new_timber_checks, new_timber_notes
from fieldapp.assess.retrofit.frp.schemes import Strengthening
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member


def assess_member(item: Member, survey: Survey) -> MemberFinding:
    assessment = Assessment(item, survey)
    finding = finding_of(assessment, Strengthening(assessment, item.frp) if item.frp else BARE)
    if item.replaced_on is None:
        return finding
    return replace(
        finding,
        checks=(*new_timber_checks(item), *finding.checks),
        notes=(*new_timber_notes(item), *finding.notes),
    )
