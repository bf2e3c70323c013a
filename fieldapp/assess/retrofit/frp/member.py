"""Member or joint in, finding out: the checks of its timber, with the FRP that it has."""

from dataclasses import replace

from fieldapp.assess.joint.assessment import assess_joint
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import BARE
from fieldapp.assess.member.finding import MemberFinding, finding_of
from fieldapp.assess.new_timber import new_timber_checks, new_timber_notes
from fieldapp.assess.retrofit.frp.access import access_notes, in_the_way_at
from fieldapp.assess.retrofit.frp.schemes import Strengthening
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.working import Finding


def assess_joint_in_place(joint: Joint, survey: Survey) -> Finding:
    finding = assess_joint(joint, survey)
    notes = tuple(access_notes(in_the_way_at(joint, survey))) if joint.frp else ()
    return replace(finding, notes=(*notes, *finding.notes)) if notes else finding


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
