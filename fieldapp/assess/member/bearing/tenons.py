"""What a member puts on its tenons, and their verdict on it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from fieldapp.assess.defect_rules import is_spoilt
from fieldapp.assess.load_path.findings import path_needs
from fieldapp.assess.member.bearing.supports import severity
from fieldapp.assess.member.checks.governing import where
from fieldapp.assess.member.demands.cases import LoadCase
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.tenon.model import Tenon
from fieldapp.assess.tenon.strength import Carried, Force, tenon_checks
from fieldapp.survey.members.joint import End
from fieldapp.survey.members.loads import Axial
from fieldapp.working import Check, Note, NoteKind, Text, Verdict, less_than

_ITS_LOADS = Text("the member's loads, or its design shear", "构件的荷载或剪力设计值")
_IN_TENSION = Text(
    "It is in tension, and no check shows that its tenons can hold that. Look at what anchors each end, and "
    "confirm that it takes the force.",
    "本构件受拉，而各项验算均未包含榫头抗拔。请查看两端的锚固做法，并确认其能承受拉力。",
)
_IN_DAMAGE = Text(
    "Its member has this at that end: {kinds}. The tenon is worked out as sound timber. Probe it, and give "
    "the sizes of what is sound, or confirm that the damage does not reach it.",
    "所属构件在该端有{kinds}，而榫头按完好木材计算。请探查榫头，按完好部分填写其尺寸，或确认残损未及榫头。",
)
_OF_JOINT = Text("Joint {id}.", "节点 {id}。")
_NO_JOINT = {
    End.START: Text("The tenon at its start, which has no joint recorded.", "起端榫头（尚未记录节点）。"),
    End.END: Text("The tenon at its end, which has no joint recorded.", "末端榫头（尚未记录节点）。"),
}


def carried_by(tenon: Tenon, model: MemberModel) -> Carried:
    """The member's reaction at that end, in each of its load cases."""
    member = model.member
    if tenon.support is None or not (member.role.is_calculated and model.demands.in_bending):
        return Carried()
    forces = [force for case in model.cases if (force := _force(model, case, tenon.support))]
    loads = model.demands.loads
    is_unknown = not forces if loads is None else loads.needs
    needs = (_ITS_LOADS,) if is_unknown else ()
    return Carried(forces, (*needs, *path_needs(model.take_down, model.survey.links)))


def damage_doubt(tenon: Tenon, model: MemberModel) -> Iterator[Note]:
    """For its joint. The member is asked about the same damage already."""
    if tenon.support is None:
        return
    x = model.member.supports_mm[tenon.support]
    reach = tenon.longest or model.member.least_size[1]
    spoilt = (each for each in model.between(x - reach, x + reach).defects if is_spoilt(each))
    if kinds := dict.fromkeys(defect.title for defect in spoilt):
        yield Note("tenon_in_damage", NoteKind.CONFIRM, _IN_DAMAGE.format(kinds=Text.join(kinds)))


def tenon_findings(model: MemberModel) -> Iterator[Check | Note]:
    """Of each check, that of the worse end."""
    if model.tenons and model.demands.axial is Axial.TENSION:
        yield Note("tenon_in_tension", NoteKind.CONFIRM, _IN_TENSION)
    found = defaultdict(list)
    for tenon in model.tenons:
        place = _OF_JOINT.format(id=tenon.joint.id) if tenon.joint else _NO_JOINT[tenon.end]
        for check in tenon_checks(tenon, carried_by(tenon, model)):
            reason = Text.join(filter(None, [place, check.reason]), " ", "")
            found[check.key].append(replace(check, reason=reason))
    for checks in found.values():
        yield max(checks, key=lambda check: (-tuple(Verdict).index(check.verdict), severity(check)))


def _force(model: MemberModel, case: LoadCase, support: int) -> Force | None:
    """An end that is held down has no reaction to bear, but its tenon takes the shear beside it."""
    x = model.member.supports_mm[support]
    reaction = case.reaction(support).value
    beside = case.shear(*((x - 1, x) if support else (x, x + 1)))
    if beside.value and less_than(reaction or 0, beside.value):
        written = partial(case.shear_term, beside.value, beside.x)
        return Force(beside.value, case.condition, where(case, None), written)
    if not reaction:
        return None
    return Force(reaction, case.condition, where(case, None), partial(case.reaction_term, reaction, x))
