"""Bearing where one member rests on another: at its own seats, and under what rests on it.

A member answers for its own rot. Where that shrinks a contact, it is checked against the strength of both
timbers, so that a defect never changes another member's result.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from fieldapp.assess.defect_rules import Takes, rule_of
from fieldapp.assess.load_path.contacts import Contact, Known, contact_of, is_on_the_side
from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS
from fieldapp.assess.load_path.reactions import added
from fieldapp.assess.load_path.take_down import Arriving, fits
from fieldapp.assess.member.arrangements import factored
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.residual import Residual
from fieldapp.assess.member.seats import BEARING, ON_DAMAGE, bearing_area, seat_at, seat_strength, sound_share
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.gb50005.bending import bearing_resistance
from fieldapp.codes.gb50005.strength import LARGE_SECTION_MM
from fieldapp.codes.timber import Condition
from fieldapp.survey.members.defects import AnyDefect, Face
from fieldapp.survey.members.loads import DEAD_FACTOR
from fieldapp.survey.members.member import Member, Rect
from fieldapp.working import Check, Expression, Note, NoteKind, Step, Text, at_most, given, step
from fieldapp.working.checks import ratio
from fieldapp.working.units import KN, MM2

_UNDER_LOAD = Text("Bearing under what rests on it", "上部构件下的局部承压")
_CASES = {
    None: Text("dead and live load", "恒荷载与活荷载"),
    Condition.PERMANENT_LOAD: Text("dead load alone", "仅恒荷载"),
}
_AT_SUPPORT = Text("At support {letter}", "支座 {letter} 处")
_AT_THE_FOOT = Text("At its foot", "柱脚处")
_AT_THE_HEAD = Text("At its head", "柱顶处")
_AT = Text("At {x} mm", "距起端 {x} mm 处")
_WHERE = Text("{place}, under {case}.", "{place}，{case}。")
_FORCE = Text("Design force on the contact", "接触面压力设计值")
_AREAS = {
    Known.GIVEN: Text("Area of contact, as given", "接触面积（按所填）"),
    Known.OVERLAP: Text("Area of contact: the overlap of {between}", "接触面积（{between}的重叠部分）"),
    Known.LOG: Text("The most that the contact can be", "可能的最大接触面积"),
    Known.TENON: Text("The most that the contact can be", "可能的最大接触面积"),
}
_OVERLAP = Text(
    "{place}, the area of contact is not given. It is taken as the overlap of the two sections, {area} mm², "
    "and {needed} mm² is needed.",
    "{place}未填写接触面积，按两截面重叠部分取 {area} mm²，所需面积为 {needed} mm²。",
)
_SEAT_NEEDED = Text(
    "{place}, the area of contact is not given. It needs a seat of {needed} mm², such as {width} mm wide "
    "and {length} mm long.",
    "{place}未填写接触面积。所需承压面为 {needed} mm²，如宽 {width} mm、长 {length} mm。",
)
_SMALL_SEAT = Text(
    "{place}, the area of contact is not given. It needs a seat of only {needed} mm².",
    "{place}未填写接触面积，所需承压面仅为 {needed} mm²。",
)
_SMALL_SEAT_MM2 = 2500
_TOO_LARGE = Text(
    "{place}, the area given, {area} mm², is more than the two sections overlap, and {needed} mm² is needed.",
    "{place}所填接触面积 {area} mm² 大于两截面的重叠部分，所需面积为 {needed} mm²。",
)
_CONFIRM = Text(
    " Measure the seat, or confirm that it is that large.", "请实测承压面，或确认其不小于所需面积。"
)


class _Pressed(NamedTuple):
    """One contact under one load case."""

    place: Text
    case: Text
    contact: Contact
    force: float
    written: Callable[[], Expression]
    """The force with its working, which only the contact that governs needs."""
    strength: Step
    share: float
    """Of the area, which is sound."""

    @property
    def needed(self) -> float:
        return ratio(self.force, self.strength.value * self.share)


def own_contacts(model: MemberModel) -> dict[int, Contact]:
    """By support. A cantilever's fixed end is more than a seat, and is left to its own note."""
    member = model.member
    if not member.rests_on or (len(member.supports_mm) == 1 and not member.stands):
        return {}
    found = ((n, contact_of(member, n, _lower(model, n))) for n in range(len(member.rests_on)))
    return {support: contact for support, contact in found if contact}


def seat_findings(model: MemberModel, contacts: dict[int, Contact]) -> Iterator[Check | Note]:
    pressed = _at_the_foot(model, contacts) if model.member.stands else _at_supports(model, contacts)
    return _findings(model, "bearing", BEARING, list(pressed))


def contact_findings(model: MemberModel) -> Iterator[Check | Note]:
    """Under what rests on it, and at a column's foot. A beam's own seats go with its other supports."""
    if model.take_down.is_linked or model.member.rests_on:
        if model.member.stands:
            yield from seat_findings(model, own_contacts(model))
        yield from _findings(model, "bearing_under_load", _UNDER_LOAD, list(_under_loads(model)))


def _lower(model: MemberModel, support: int) -> Member | None:
    return model.survey.links.members.get(model.member.rests_on[support].member or "")


def _at_supports(model: MemberModel, contacts: dict[int, Contact]) -> Iterator[_Pressed]:
    member = model.member
    for support, contact in contacts.items():
        x = member.supports_mm[support]
        seat = seat_at(model, x, contact.length)
        share = sound_share(model, seat)
        place = _AT_SUPPORT.format(letter=SUPPORT_LETTERS[support])
        for case in model.cases:
            if (force := case.reaction(support).value) is None:
                continue
            strength = seat_strength(model, model.values(seat, case.condition))
            if share < 1:
                strength = _weaker(
                    model, strength, case.condition, _lower(model, support), member.rests_on[support].x_mm
                )
            yield _Pressed(
                place, case.title, contact, force, partial(case.reaction_term, force, x), strength, share
            )


def _at_the_foot(model: MemberModel, contacts: dict[int, Contact]) -> Iterator[_Pressed]:
    """End grain is far stronger than the beam under it, so a sound foot on a beam needs no check."""
    actions = model.member.actions
    if not contacts or actions is None or actions.N_kN is None:
        return
    lower = _lower(model, 0)
    seat = seat_at(model, 0.0, model.member.least_size[0])
    share = sound_share(model, seat)
    if share == 1 and _is_checked_across_the_grain(lower):
        return
    forces = {
        None: actions.N_kN * 1e3,
        Condition.PERMANENT_LOAD: actions.N_kN * 1e3 * (actions.dead_share or 0),
    }
    for condition, force in forces.items():
        strength = _weaker(
            model, model.values(seat, condition).f_c, condition, lower, model.member.rests_on[0].x_mm
        )
        written = partial(given, "F", force, KN, _FORCE)
        yield _Pressed(_AT_THE_FOOT, _CASES[condition], contacts[0], force, written, strength, share)


def _under_loads(model: MemberModel) -> Iterator[_Pressed]:
    member = model.member
    for x, contact, group in _places(model):
        at = model.length if x is None else x
        reach = max(contact.length, member.least_size[0]) / 2
        seat = seat_at(model, at, reach)
        is_whole = member.stands or not seat.defects
        share = sound_share(model, seat if is_whole else seat.keeping(_may_reach_the_top))
        uppers = [one.upper.member for one in group]
        if member.stands and share == 1 and all(map(_is_checked_across_the_grain, uppers)):
            continue
        force = added(one.force for one in group)
        place = _AT_THE_HEAD if x is None else _AT.format(x=x)
        for condition, case in _CASES.items():
            strength = _strength_under(model, seat, condition, at)
            for upper in uppers if share < 1 else ():
                strength = _weaker(model, strength, condition, upper, None)
            value = DEAD_FACTOR * force.dead if condition else force.design
            yield _Pressed(
                place,
                case,
                contact,
                value,
                partial(factored, force, "F", _FORCE, with_live=condition is None),
                strength,
                share,
            )


def _may_reach_the_top(defect: AnyDefect) -> bool:
    """A layer off the soffit takes nothing from a contact on top."""
    return defect.face is not Face.BOTTOM or rule_of(defect).takes is not Takes.LAYER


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


def _strength_under(model: MemberModel, seat: Residual, condition: Condition | None, x: float | None) -> Step:
    values = model.values(seat, condition)
    return values.f_c if model.member.stands else _across_the_grain(values, model.member, x)


def _across_the_grain(values: DesignValues, member: Member, x: float | None) -> Step:
    """The local strength needs one depth of timber beyond the load, both ways. Without x, it is not used."""
    if x is None:
        return values.f_c90
    depth = member.section.size_at(x, member.length_mm)[1]
    return values.f_c90_local if at_most(depth, min(x, member.length_mm - x)) else values.f_c90


def _weaker(
    model: MemberModel, own: Step, condition: Condition | None, other: Member | None, x: float | None
) -> Step:
    if other is None or not _is_checked_across_the_grain(other):
        return own
    b, h = other.least_size
    is_large = isinstance(other.section, Rect) and not other.glulam and at_most(LARGE_SECTION_MM, min(b, h))
    values = TimberInService(other, model.survey, other.building).values(condition, large_section=is_large)
    return min(own, _across_the_grain(values, other, x), key=float) if values else own


def _findings(
    model: MemberModel, key: str, title: Text, pressed: Sequence[_Pressed]
) -> Iterator[Check | Note]:
    """A log or a tenon of unknown seat gets a check only if no seat that it could have would do."""
    gamma_0 = model.timber.gamma_0.value
    checked = [
        one
        for one in pressed
        if one.contact.known in (Known.GIVEN, Known.OVERLAP) or gamma_0 * one.needed > one.contact.area
    ]
    if checked:
        yield _check(model, key, title, max(checked, key=lambda one: one.needed / one.contact.area))
    if any(one.share < 1 for one in pressed):
        yield Note(f"{key}_by_mechanics", NoteKind.CONFIRM, ON_DAMAGE)
    doubted = [
        one
        for one in pressed
        if one.contact.known is not Known.GIVEN or gamma_0 * one.needed > one.contact.trusted
    ]
    doubted = [one for one in doubted if gamma_0 * one.needed <= one.contact.area]
    if doubted:
        worst = max(doubted, key=lambda one: one.needed / one.contact.trusted)
        yield _area_note(f"{key}_area", worst, gamma_0 * worst.needed)


def _check(model: MemberModel, key: str, title: Text, pressed: _Pressed) -> Check:
    area = given(
        "A_b",
        pressed.contact.area,
        MM2,
        _AREAS[pressed.contact.known].format(between=pressed.contact.between),
    )
    edition = model.member.code
    intact = bearing_resistance(pressed.strength, area, edition)
    bare = intact
    if pressed.share < 1:
        bare = bearing_resistance(pressed.strength, bearing_area(area, pressed.share), edition)
    return Check(
        key=key,
        title=title,
        clause=bare.clause,
        demand=step("F_d", model.timber.gamma_0 * pressed.written(), KN),
        resistance=bare,
        reason=_WHERE.format(place=pressed.place, case=pressed.case),
        needs=model.needs,
        is_capacity=True,
        intact=intact,
        bare=bare,
    )


def _area_note(key: str, pressed: _Pressed, needed: float) -> Note:
    contact = pressed.contact
    words = {Known.GIVEN: _TOO_LARGE, Known.OVERLAP: _OVERLAP}.get(contact.known, _SEAT_NEEDED)
    if words is _SEAT_NEEDED and needed < _SMALL_SEAT_MM2:
        words = _SMALL_SEAT
    length = contact.length if contact.known is Known.GIVEN else max(contact.length / 2, needed**0.5)
    length = min(length, contact.length)
    words = words.format(
        place=pressed.place,
        area=round(contact.area),
        needed=round(needed),
        width=max(1, round(needed / length)),
        length=round(length),
    )
    if needed <= contact.trusted:
        return Note(key, NoteKind.INFO, words)
    return Note(key, NoteKind.CONFIRM, Text.join([words, _CONFIRM], "", ""))
