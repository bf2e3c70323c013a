"""Propose the least strengthening that makes a failing member or joint pass with a margin."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.findings import failures
from fieldapp.assess.member.assessment import NOT_CALCULATED, Assessment
from fieldapp.assess.member.checks.cuts import needs_a_bridge, open_cuts
from fieldapp.assess.member.checks.governing import StationCheck
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.finding import finding_of
from fieldapp.assess.retrofit.frp.access import in_the_way_at, listed
from fieldapp.assess.retrofit.frp.schemes import ByMechanics, Strengthening
from fieldapp.assess.retrofit.options import Option, Outcome, Proposal, Remedy, option_of, still_open
from fieldapp.assess.retrofit.proposing.joints import propose_joint
from fieldapp.assess.retrofit.proposing.remedy import beyond_frp, out_of_reach, remedy_for
from fieldapp.assess.retrofit.proposing.search import Task, greatest_utilisation
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import AnyScheme, Embedded, SheetShear, TensionFace, schemes_for
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Role
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Check, NoteKind, Text, Verdict, at_most

__all__ = ["propose", "propose_member"]

_REPLACES = Text(
    "It replaces the scheme given, which fails: {checks}.", "此方案取代原方案；原方案不满足：{checks}。"
)
_NEEDLESS = Text(
    "The member passes without FRP, but the scheme given fails: {checks}.",
    "构件不加固即可满足要求，但现有方案不满足：{checks}。",
)
_STAYS_VISIBLE = Text(
    "Embedded FRP is preferred because the face stays visible, but it is not enough alone.",
    "构件为清水面，但仅靠内嵌方案无法满足要求。",
)
_TO_CONFIRM = Text(
    "It leaves a point for an engineer to look at and confirm after accepting it.",
    "本方案采用后尚有事项须经工程师查看并确认。",
)
_NO_ACCESS = Text(
    "FRP would be strong enough, but cannot be laid. {in_the_way} If the place can be reached, enter a "
    "scheme yourself and confirm how.",
    "纤维加固可满足承载力要求，但无法施工。{in_the_way}如能创造施工条件，请自行录入方案并说明如何施工。",
)
_SPLINT = Text(
    "Splint: bridge the cut in the tension face with a plate that the engineer designs.",
    "建议加夹板：用夹板跨越受拉面的切口，由工程师另行设计。",
)
_BRACE = Text(
    "Prop: draw the tenon home, and hold it with an iron strap or a bracket that the engineer designs.",
    "建议支顶：将榫头归安，并加铁件或雀替拉结，由工程师另行设计。",
)


def propose(subject: AnySubject, survey: Survey) -> Proposal:
    if not isinstance(subject, Joint):
        return propose_member(subject, survey)
    proposal = propose_joint(subject, survey)
    joints = (option.subject for option in proposal.options if isinstance(option.subject, Joint))
    things = [in_the_way_at(joint, survey) for joint in joints]
    if things and all(things):
        return Proposal(subject.id, Outcome.NOT_POSSIBLE, (), (_no_access(things[0]),), Remedy.PROP, _BRACE)
    clear = (option for option, blocked in zip(proposal.options, things, strict=True) if not blocked)
    return replace(proposal, options=tuple(clear))


def _no_access(things: Sequence[Text]) -> Text:
    return _NO_ACCESS.format(in_the_way=listed(dict.fromkeys(things)))


def propose_member(member: Member, survey: Survey) -> Proposal:
    """A scheme that the member already has is kept, unless it fails."""
    if not member.role.is_calculated:
        return Proposal(member.id, Outcome.INCOMPLETE, reasons=(NOT_CALCULATED.format(role=member.role),))
    assessment = Assessment(member, survey)
    rejected = []
    if member.frp:
        given = assessment.checks(Strengthening(assessment, member.frp))
        if not (rejected := _structural_failures(given) + open_cuts(given)):
            return _nothing_to_mend(member, given)
    checks = assessment.checks()
    failed = _structural_failures(checks)
    titles = Text.join(check.title for check in rejected)
    if not (failed or open_cuts(checks)):
        return _nothing_to_mend(member, checks, [_NEEDLESS.format(checks=titles)] if rejected else [])
    if assessment.model.needs or any(check.key == "importance_factor" for check in failed):
        return Proposal(member.id, Outcome.INCOMPLETE, reasons=still_open(checks))
    modes = (mode for mode in _mendable_modes(member.role) if mode in assessment.modes)
    by_mode = {mode: failures(assessment.checks_of(mode)) for mode in modes}
    mendable = {check.key for found in by_mode.values() for check in found}
    reasons = [reason for check in failed if (reason := beyond_frp(check, check.key in mendable))]
    options = [] if reasons else _search(member, assessment, by_mode, reasons)
    options = [each for each in options if not open_cuts(each.finding.checks)] or (options if failed else [])
    if not (options or failed):
        return Proposal(member.id, Outcome.NOT_POSSIBLE, (), still_open(checks), Remedy.PROP, _SPLINT)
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


def _tasks(assessment: Assessment, modes: Sequence[Mode]) -> Iterator[Task]:
    """One for each weakness that is above the target, whether it fails or not, and each face with a cut."""
    if assessment.model.member.role.is_upright:
        yield Task(assessment, modes)
        return
    if not schemes_for(assessment.model.member.role):
        return
    target = assessment.model.survey.project.target_utilisation
    bending = assessment.checks_of(Mode.BENDING)
    stations = assessment.stations(Mode.BENDING)
    hogging = {each.hogging for each in stations if needs_a_bridge(assessment.model, each)}
    if not at_most(greatest_utilisation(bending), target):
        weak = [each for each in stations if not at_most(each.demand or 0.0, target * each.bare.value)]
        governing = [check.station for check in bending if isinstance(check, StationCheck)]
        hogging |= {station.hogging for station in weak or governing}
    for on_top in sorted(hogging):
        face = TensionFace.TOP if on_top else TensionFace.BOTTOM
        yield Task(assessment, [Mode.BENDING], face, alone=len(hogging) == 1)
    shear = Task(assessment, [Mode.SHEAR])
    # Shear sheet cannot be hidden, so a visible face gets it only where it would fail without.
    if not at_most(shear.as_found, 1 if assessment.model.member.face_stays_visible else target):
        yield shear


def _search(
    member: Member, assessment: Assessment, failed: dict[Mode, list[Check]], reasons: list[Text]
) -> list[Option]:
    """The ranked options. With none, `reasons` is given the cause."""
    solved = []
    for task in _tasks(assessment, list(failed)):
        if solutions := task.solutions():
            solved.append(solutions)
        elif task.is_needed and task.in_the_way:
            reasons.append(_no_access(task.in_the_way))
            return []
        elif task.is_needed:
            checks = [check for mode in task.modes for check in failed[mode]]
            reasons += out_of_reach(assessment, checks, task.stopped_by)
            return []
    if not solved:
        reasons += out_of_reach(assessment, [check for checks in failed.values() for check in checks], ())
        return []
    options = []
    # Each family of the first task makes one option. The other tasks use that family too, if they can.
    for family in solved[0]:
        schemes = [scheme for found in solved for scheme in found.get(family) or next(iter(found.values()))]
        option = _option(member, assessment, schemes, list(failed))
        if left := _structural_failures(option.finding.checks):
            reasons += out_of_reach(assessment, left, ())
        else:
            options.append(option)
    if member.face_stays_visible:
        hidden = [o for o in options if all(isinstance(s, Embedded | SheetShear) for s in o.schemes)]
        options = hidden or options
    return sorted(options, key=lambda option: option.preference)


def _option(
    member: Member, assessment: Assessment, schemes: list[AnyScheme], modes: Sequence[Mode]
) -> Option:
    """`member` is as it was entered, with its history."""

    def utilisation(frp: Strengthening) -> float:
        return greatest_utilisation(check for mode in modes for check in assessment.checks_of(mode, frp))

    strengthening = Strengthening(assessment, schemes)
    return option_of(
        member.model_copy(update={"frp": schemes}),
        finding_of(assessment, strengthening),
        assessment.model.survey,
        utilisation(strengthening),
        utilisation(ByMechanics(assessment, schemes)),
    )
