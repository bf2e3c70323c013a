"""Bearing where one member rests on another: at its own seats, and under what rests on it.

Rot in either member cuts the area for both. Each is checked on its own strength, and one that has lost
timber there on the weaker of the two.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from fieldapp.assess.combinations import BASIC, DEAD_ALONE, Load, combinations_of
from fieldapp.assess.load_path.contacts import Contact, Known, contact_of, is_on_the_side
from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS
from fieldapp.assess.load_path.reactions import added
from fieldapp.assess.load_path.take_down import Arriving, fits
from fieldapp.assess.member.bearing.contact_checks import Pressed, bearing_findings
from fieldapp.assess.member.bearing.seats import BEARING, seat_at, seat_strength
from fieldapp.assess.member.demands.arrangements import factored
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.contact_rot import (
    Rot,
    may_reach,
    sound_share,
    spot_above,
    spot_beneath,
)
from fieldapp.assess.member.section.residual import Residual
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.gb50005.strength import LARGE_SECTION_MM
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.defects import Face
from fieldapp.survey.members.member import Member, Rect
from fieldapp.working import Check, Note, Step, Text, at_most, given
from fieldapp.working.units import KN

_UNDER_LOAD = Text("Bearing under what rests on it", "上部构件下的局部承压")
_AT_SUPPORT = Text("At support {letter}", "支座 {letter} 处")
_AT_THE_FOOT = Text("At its foot", "柱脚处")
_AT_THE_HEAD = Text("At its head", "柱顶处")
_AT = Text("At {x} mm", "距起端 {x} mm 处")
_FORCE = Text("Design force on the contact", "接触面压力设计值")


def seat_findings(model: MemberModel, contacts: dict[int, Contact]) -> Iterator[Check | Note]:
    pressed = _at_the_foot(model, contacts) if model.member.stands else _at_supports(model, contacts)
    return bearing_findings(model, "bearing", BEARING, list(pressed))


def contact_findings(model: MemberModel) -> Iterator[Check | Note]:
    """Under what rests on it, and at a column's foot. A beam's own seats go with its other supports."""
    if model.take_down.is_linked or model.member.rests_on:
        if model.member.stands:
            yield from seat_findings(model, model.contacts)
        yield from bearing_findings(model, "bearing_under_load", _UNDER_LOAD, list(_under_loads(model)))


def _lower(model: MemberModel, support: int) -> Member | None:
    return model.survey.links.members.get(model.member.rests_on[support].member or "")


def _rot_at(model: MemberModel, contacts: Iterable[tuple[str, int]]) -> list[Rot]:
    found = model.rot_across
    return [found[contact] for contact in contacts if contact in found] if found else []


def _at_supports(model: MemberModel, contacts: dict[int, Contact]) -> Iterator[Pressed]:
    """A sound tenon that has been measured is left to the check of its own seat."""
    member = model.member
    measured = {tenon.support for tenon in model.tenons if tenon.length and tenon.width}
    for support, contact in contacts.items():
        x = member.supports_mm[support]
        seat = seat_at(model, *spot_above(member, support, contact))
        share = sound_share(member, seat)
        across = _rot_at(model, [(member.id, support)])
        if contact.known is Known.TENON and support in measured and share == 1 and not across:
            continue
        place = _AT_SUPPORT.format(letter=SUPPORT_LETTERS[support])
        for case in model.cases:
            if (force := case.reaction(support).value) is None:
                continue
            strength = seat_strength(model, model.values(seat, case.condition))
            if share < 1:
                strength = _weaker(
                    model, strength, case.condition, _lower(model, support), member.rests_on[support].x_mm
                )
            written = partial(case.reaction_term, force, x)
            yield Pressed(place, case.title, contact, force, written, strength, share, across)


def _at_the_foot(model: MemberModel, contacts: dict[int, Contact]) -> Iterator[Pressed]:
    """End grain is far stronger than the beam under it, so a foot on a beam, both sound, needs no check."""
    actions = model.demands.actions
    if not contacts or actions is None or actions.axial_force is None:
        return
    lower = _lower(model, 0)
    seat = seat_at(model, *spot_above(model.member, 0, contacts[0]))
    share = sound_share(model.member, seat, contacts[0])
    across = _rot_at(model, [(model.member.id, 0)])
    if share == 1 and not across and _is_checked_across_the_grain(lower):
        return
    forces = {BASIC: actions.axial_force, DEAD_ALONE: actions.axial_force * (actions.dead_share or 0)}
    for row in combinations_of((Load.DEAD, Load.LIVE)):
        if row not in forces and (from_above := model.demands.from_above(row)):
            forces[row] = from_above.under(row)
    for row, force in forces.items():
        strength = model.values(seat, row.condition).f_c
        if share < 1:
            strength = _weaker(model, strength, row.condition, lower, model.member.rests_on[0].x_mm)
        written = partial(given, "F", force, KN, _FORCE)
        yield Pressed(_AT_THE_FOOT, row.title, contacts[0], force, written, strength, share, across)


def _under_loads(model: MemberModel) -> Iterator[Pressed]:
    member = model.member
    for x, contact, group in _places(model):
        at, reach = spot_beneath(member, x, contact)
        seat = seat_at(model, at, reach)
        is_whole = member.stands or not seat.defects
        at_end = None if is_on_the_side(x, member) else contact
        on_top = seat if is_whole else seat.keeping(partial(may_reach, member, Face.TOP, seat.defects))
        share = sound_share(member, on_top, at_end)
        across = _rot_at(model, ((one.upper.member.id, one.support) for one in group))
        uppers = [one.upper.member for one in group]
        if member.stands and share == 1 and not across and all(map(_is_checked_across_the_grain, uppers)):
            continue
        force = added([one.force for one in group])
        place = _AT_THE_HEAD if x is None else _AT.format(x=x)
        for row in combinations_of((Load.DEAD, Load.LIVE)):
            strength = _strength_under(model, seat, row.condition, at)
            for upper in uppers if share < 1 else ():
                strength = _weaker(model, strength, row.condition, upper, None)
            written = partial(factored, force, row, "F", _FORCE)
            yield Pressed(place, row.title, contact, force.under(row), written, strength, share, across)


def _places(model: MemberModel) -> Iterator[tuple[float | None, Contact, Sequence[Arriving]]]:
    """Members that end on the same spot share its area, unless each is given its own."""
    shared: dict[float | None, list[tuple[Contact, Arriving]]] = defaultdict(list)
    for one in model.take_down.arriving:
        contact = contact_of(one.upper.member, one.support, model.member)
        if contact is None or not fits(one.seat, model.member):
            continue
        if contact.known is Known.GIVEN or is_on_the_side(one.seat.x_mm, model.member):
            yield one.seat.x_mm, contact, [one]
        else:
            shared[one.seat.x_mm].append((contact, one))
    for x, group in shared.items():
        largest = max((contact for contact, _ in group), key=lambda contact: contact.area)
        trusted = min(largest.area, sum(contact.trusted for contact, _ in group))
        yield x, largest._replace(trusted=trusted), [one for _, one in group]


def _is_checked_across_the_grain(member: Member | None) -> bool:
    return member is not None and member.role.is_calculated and not member.stands


def _strength_under(
    model: MemberModel, seat: Residual, condition: ServiceCondition | None, x: float | None
) -> Step:
    values = model.values(seat, condition)
    return values.f_c if model.member.stands else _across_the_grain(values, model.member, x)


def _across_the_grain(values: DesignValues, member: Member, x: float | None) -> Step:
    """The local strength needs one depth of timber beyond the load, both ways. Without x, it is not used."""
    if x is None:
        return values.f_c90
    depth = member.section.size_at(x, member.length_mm)[1]
    return values.f_c90_local if at_most(depth, min(x, member.length_mm - x)) else values.f_c90


def _weaker(
    model: MemberModel, own: Step, condition: ServiceCondition | None, other: Member | None, x: float | None
) -> Step:
    if other is None or not _is_checked_across_the_grain(other):
        return own
    b, h = other.least_size
    is_large = isinstance(other.section, Rect) and not other.glulam and at_most(LARGE_SECTION_MM, min(b, h))
    values = TimberInService(other, model.survey, other.building).values(condition, large_section=is_large)
    return min(own, _across_the_grain(values, other, x), key=float) if values else own
