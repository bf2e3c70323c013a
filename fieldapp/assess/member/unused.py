"""Values that were entered for a member and that none of its checks uses. Nothing is dropped in silence."""

from collections.abc import Callable, Iterator, Mapping

from fieldapp.assess.member.axial import design_force
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gb50005.axial import Ends
from fieldapp.codes.timber import Edition
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member, Role, Supports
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
_BEARING_KEYS = ("bearing_length_mm", "bearing_width_mm", "bearing_angle_deg")


def _is_a_beam(member: Member) -> bool:
    return member.in_bending and not member.role.is_upright


def _has_seats(member: Member) -> bool:
    return _is_a_beam(member) and len(member.supports_mm) > 1


def _has_loads(member: Member) -> bool:
    return member.given_loads is not None


def _uses_its_ends(member: Member) -> bool:
    return member.axial is Axial.COMPRESSION and member.supports is not Supports.CANTILEVER


def _uses_its_supports(member: Member) -> bool:
    is_free = member.axial is Axial.COMPRESSION and member.supports is Supports.CANTILEVER
    return is_free or _is_a_beam(member) or _has_loads(member)


def _has_a_force(member: Member) -> bool:
    return member.axial is not None


_USED_IF: Mapping[str, Callable[[Member], bool]] = {
    "bearing_length_mm": _has_seats,
    "bearing_width_mm": _has_seats,
    "bearing_angle_deg": _has_seats,
    "supports": _uses_its_supports,
    "middle_support_mm": _has_loads,
    "ends": _uses_its_ends,
    "roof_slope_deg": lambda member: _is_a_beam(member) and member.role is not Role.RAFTER,
    "roof_member": _has_loads,
    "actions.axial": _has_a_force,
    "loads.on_top_face": lambda member: member.code is Edition.GB50005 and len(member.supports_mm) > 1,
}
"""The keys that apply to some members only."""


def unused_notes(model: MemberModel) -> Iterator[Note]:
    """A confirmation is asked only where using the value could change the verdict."""
    member = model.member
    unused = {key: title for key, title in _entered(member) if not _USED_IF[key](member)}
    if unused:
        yield Note("values_unused", NoteKind.INFO, _UNUSED.format(fields=Text.join(unused.values())))
    if "ends" in unused and member.ends is Ends.FIXED_FREE and _has_seats(member):
        yield Note("ends_unused", NoteKind.CONFIRM, _FREE_END)
    if unused.keys() & _BEARING_KEYS and member.axial is Axial.COMPRESSION and model.timber.timber:
        yield from _bearing_of_a_column(model)


def _entered(member: Member) -> Iterator[tuple[str, Text]]:
    for path in _USED_IF:
        group, _, key = path.rpartition(".")
        owner: Model | None = getattr(member, group) if group else member
        if owner is not None and getattr(owner, key) != type(owner).model_fields[key].default:
            yield path, field_of(owner, key).title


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
