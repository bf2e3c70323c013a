"""Values that were entered for a member and that none of its checks uses. Nothing is dropped in silence."""

from collections.abc import Callable, Iterator, Mapping

from fieldapp.assess.member.checks.buckling import design_force
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gb50005.axial import Ends
from fieldapp.codes.timber import Edition
from fieldapp.survey.members.defects import Crack
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member, Supports
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Note, NoteKind, Text, at_most, rounded
from fieldapp.working.units import KN

_UNUSED = Text(
    "Entered, but used by none of this member's checks: {fields}.",
    "以下已填写的内容不参与本构件的验算：{fields}。",
)
_BEARING = Text(
    "The bearing entered for this member is not checked, because the timber that it stands on is not known. "
    "Across the grain of its own timber that area would carry {carried} kN, and the force is {force} kN. "
    "Confirm that what lies beneath can take it.",
    "所填支承尺寸未予验算，因其下方构件不明。若按本构件木材横纹承压，该面积可承受 {carried} kN，"
    "而轴力为 {force} kN。请确认下方构件能够承受。",
)
_FREE_END = Text(
    "“Fixed and free” applies to a column's ends, and this member is checked as supported at both. "
    "Choose the cantilever under Supports, or confirm that it is not one.",
    "“一端固定，一端自由”仅适用于柱端约束，本构件仍按两端支承验算。如为悬臂构件，请修改支承方式；否则请予确认。",
)
_TEST = Text("Clear-specimen test ({test})", "清材小试件强度（{test}）")
_BEARING_KEYS = ("bearing_length_mm", "bearing_width_mm", "bearing_angle_deg")


def _is_a_beam(model: MemberModel) -> bool:
    return model.demands.in_bending and not model.member.role.is_upright


def _has_seats(model: MemberModel) -> bool:
    return _is_a_beam(model) and len(model.member.supports_mm) > 1


def _has_loads(model: MemberModel) -> bool:
    return model.demands.loads is not None


def _is_compressed(model: MemberModel) -> bool:
    return model.demands.axial is Axial.COMPRESSION


def _uses_its_ends(model: MemberModel) -> bool:
    return _is_compressed(model) and model.member.supports is not Supports.CANTILEVER


def _uses_its_supports(model: MemberModel) -> bool:
    is_free = _is_compressed(model) and model.member.supports is Supports.CANTILEVER
    return is_free or _is_a_beam(model) or _has_loads(model)


def _feels_the_slope(model: MemberModel) -> bool:
    """A log with no loss is the same in every direction."""
    return bool(model.slope_deg) and model.demands.in_bending and (not model.is_round or bool(model.losses))


def _may_clear_its_supports(model: MemberModel) -> bool:
    return model.member.code is Edition.GB50005 and len(model.member.supports_mm) > 1


def _uses_its_compression_test(model: MemberModel) -> bool:
    return _is_compressed(model) or model.member.bearing_angle_deg < 90 or bool(model.member.frp)


def _uses_its_shear_test(model: MemberModel) -> bool:
    has_cracks = any(isinstance(defect, Crack) for defect in model.defects)
    return model.demands.in_bending or (_is_compressed(model) and has_cracks)


_USED_IF: Mapping[str, Callable[[MemberModel], bool]] = {
    "bearing_length_mm": _has_seats,
    "bearing_width_mm": _has_seats,
    "bearing_angle_deg": _has_seats,
    "supports": _uses_its_supports,
    "middle_support_mm": _has_loads,
    "overhang_start_mm": _is_a_beam,
    "overhang_end_mm": _is_a_beam,
    "ends": _uses_its_ends,
    "roof_slope_deg": _feels_the_slope,
    "roof_member": _has_loads,
    "section.taper_mm_per_m": lambda model: _has_loads(model) or _is_compressed(model),
    "section.butt_at_start": _has_loads,
    "clear_wood_MPa.f_c": _uses_its_compression_test,
    "clear_wood_MPa.f_t": lambda model: model.demands.axial is Axial.TENSION or bool(model.member.frp),
    "clear_wood_MPa.f_v": _uses_its_shear_test,
    "actions.axial": lambda model: model.demands.axial is not None,
    "loads.on_top_face": _may_clear_its_supports,
}
"""The keys that apply to some members only."""


def unused_notes(model: MemberModel) -> Iterator[Note]:
    """A confirmation is asked only where using the value could change the verdict."""
    member = model.member
    unused = {key: title for key, title in _entered(member) if not _USED_IF[key](model)}
    if unused:
        yield Note("values_unused", NoteKind.INFO, _UNUSED.format(fields=Text.join(unused.values())))
    if "ends" in unused and member.ends is Ends.FIXED_FREE and _has_seats(model):
        yield Note("ends_unused", NoteKind.CONFIRM, _FREE_END)
    if unused.keys() & _BEARING_KEYS and _is_compressed(model) and model.timber.timber:
        yield from _bearing_of_a_column(model)


def _entered(member: Member) -> Iterator[tuple[str, Text]]:
    for path in _USED_IF:
        group, _, key = path.rpartition(".")
        owner: Model | None = getattr(member, group) if group else member
        fields = type(owner).model_fields if owner else {}
        if owner and key in fields and getattr(owner, key) != fields[key].default:
            title = field_of(owner, key).title
            yield path, _TEST.format(test=title) if group == "clear_wood_MPa" else title


def _bearing_of_a_column(model: MemberModel) -> Iterator[Note]:
    member = model.member
    b, h = member.least_size
    whole = model.residual((b, h))
    contact = min(member.bearing_length_mm or h, max(b, h)) * min(member.bearing_width_mm or b, max(b, h))
    area = min(contact, whole.section.net.area)
    for case in model.cases:
        force = design_force(model, case)
        carried = model.values(whole, case.condition).f_c90.value * area
        if force and not at_most(force.value, carried):
            words = _BEARING.format(carried=rounded(carried / KN.size), force=force.in_unit)
            yield Note("bearing_unused", NoteKind.CONFIRM, words)
            return
