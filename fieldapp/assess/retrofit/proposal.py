"""Propose the least strengthening that makes a member or joint pass."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.findings import failures
from fieldapp.assess.member.assessment import NOT_CALCULATED, Assessment
from fieldapp.assess.member.finding import finding_of
from fieldapp.assess.member.governing import StationCheck
from fieldapp.assess.member.reinforcement import Mode
from fieldapp.assess.retrofit.joint_proposal import propose_joint
from fieldapp.assess.retrofit.options import Option, Outcome, Proposal, option_of, still_open
from fieldapp.assess.retrofit.remedy import beyond_frp, out_of_reach, remedy_for
from fieldapp.assess.retrofit.search import Task
from fieldapp.assess.strengthening.need import is_overloaded
from fieldapp.assess.strengthening.schemes import Strengthening
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import Embedded, SheetShear, TensionFace
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Check, NoteKind, Text, Verdict

__all__ = ["propose", "propose_joint", "propose_member"]

_REPLACES = Text(
    "It replaces the scheme given, which fails: {checks}.", "此方案取代原方案；原方案不满足：{checks}。"
)
_NEEDLESS = Text(
    "The member passes without FRP, but the scheme given fails: {checks}.",
    "构件不加固即可满足要求，但现有方案不满足：{checks}。",
)
_STAYS_VISIBLE = Text(
    "The face stays visible, but no embedded scheme does the whole job.",
    "构件为清水面，但仅靠内嵌方案无法满足要求。",
)
_TO_CONFIRM = Text("It rests on readings that an engineer must confirm.", "其中有须经工程师确认的事项。")


def propose(subject: Member | Joint, survey: Survey) -> Proposal:
    return propose_joint(subject, survey) if isinstance(subject, Joint) else propose_member(subject, survey)


def propose_member(member: Member, survey: Survey) -> Proposal:
    """A scheme that the member already has is kept, unless it fails."""
    if not member.role.is_calculated:
        return Proposal(member.id, Outcome.INCOMPLETE, reasons=(NOT_CALCULATED.format(role=member.role),))
    assessment = Assessment(member, survey)
    rejected = []
    if member.frp:
        given = assessment.checks(Strengthening(assessment, member.frp))
        if not (rejected := _structural_failures(given)):
            return _nothing_to_mend(member, given)
    checks = assessment.checks()
    failed, titles = _structural_failures(checks), Text.join(check.title for check in rejected)
    if not failed:
        return _nothing_to_mend(member, checks, [_NEEDLESS.format(checks=titles)] if rejected else [])
    if assessment.model.needs or any(check.key == "importance_factor" for check in failed):
        return Proposal(member.id, Outcome.INCOMPLETE, reasons=still_open(checks))
    by_mode = {mode: failures(assessment.checks_of(mode)) for mode in _mendable_modes(member.role)}
    mendable = {check.key for found in by_mode.values() for check in found}
    reasons = [reason for check in failed if (reason := beyond_frp(check, check.key in mendable))]
    options = [] if reasons else _search(assessment, by_mode, reasons)
    if not options:
        return Proposal(
            member.id, Outcome.NOT_POSSIBLE, (), tuple(dict.fromkeys(reasons)), *remedy_for(assessment)
        )
    reasons = [_REPLACES.format(checks=titles)] if rejected else []
    if member.face_stays_visible and not all(isinstance(scheme, Embedded) for scheme in options[0].schemes):
        reasons.append(_STAYS_VISIBLE)
    notes = (note for note in options[0].finding.all_notes if note.key.startswith("frp_"))
    if any(note.kind is NoteKind.CONFIRM for note in notes):
        reasons.append(_TO_CONFIRM)
    return Proposal(
        member.id, Outcome.PROPOSED, tuple(options), (*reasons, *still_open(options[0].finding.checks))
    )


def _mendable_modes(role: Role) -> tuple[Mode, ...]:
    if role is Role.TIE:
        return ()
    return (Mode.COMPRESSION, Mode.STABILITY) if role.is_upright else (Mode.BENDING, Mode.SHEAR)


def _structural_failures(checks: Sequence[Check]) -> list[Check]:
    """Wet timber is dried before bonding, so it stops no scheme."""
    return [check for check in failures(checks) if not check.key.startswith("moisture")]


def _nothing_to_mend(member: Member, checks: Sequence[Check], reasons: Sequence[Text] = ()) -> Proposal:
    judged = (check for check in checks if check.key in tuple(Mode) or check.key.startswith("frp_"))
    is_known = all(check.verdict is not Verdict.INCOMPLETE for check in judged)
    outcome = Outcome.NOT_NEEDED if is_known else Outcome.INCOMPLETE
    return Proposal(member.id, outcome, reasons=(*reasons, *still_open(checks)))


def _tasks(assessment: Assessment, failed: dict[Mode, list[Check]]) -> Iterator[Task]:
    if assessment.model.member.role.is_upright:
        yield Task(assessment, list(failed))
        return
    if failed[Mode.BENDING]:
        governing = [
            check.station for check in assessment.checks_of(Mode.BENDING) if isinstance(check, StationCheck)
        ]
        hogging = {
            station.hogging
            for station in list(filter(is_overloaded, assessment.stations(Mode.BENDING))) or governing
        }
        for on_top in sorted(hogging):
            face = TensionFace.TOP if on_top else TensionFace.BOTTOM
            yield Task(assessment, [Mode.BENDING], face, alone=len(hogging) == 1)
    if failed[Mode.SHEAR]:
        yield Task(assessment, [Mode.SHEAR])


def _search(assessment: Assessment, failed: dict[Mode, list[Check]], reasons: list[Text]) -> list[Option]:
    """The ranked options. With none, `reasons` is given the cause."""
    solved = []
    for task in _tasks(assessment, failed):
        solved.append(task.solutions())
        if not solved[-1]:
            reasons += out_of_reach(
                assessment, [c for mode in task.modes for c in failed[mode]], task.stopped_by
            )
            return []
    member, options = assessment.model.member, []
    # Each family of the first task makes one option. The other tasks use that family too, if they can.
    for family in solved[0]:
        schemes = [scheme for found in solved for scheme in found.get(family) or next(iter(found.values()))]
        finding = finding_of(assessment, Strengthening(assessment, schemes))
        if left := _structural_failures(finding.checks):
            reasons += out_of_reach(assessment, left, ())
        else:
            options.append(
                option_of(member.model_copy(update={"frp": schemes}), finding, assessment.model.survey)
            )
    if member.face_stays_visible:
        hidden = [o for o in options if all(isinstance(s, Embedded | SheetShear) for s in o.schemes)]
        options = hidden or options
    return sorted(options, key=lambda option: option.rank)
