"""The contact that governs, written up as a check, with what was assumed about its area."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.defect_rules import is_unmeasured
from fieldapp.assess.load_path.contacts import Contact, Known
from fieldapp.assess.member.bearing.seats import ON_DAMAGE, bearing_area
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.contact_rot import Rot
from fieldapp.codes.gb50005.bending import bearing_resistance
from fieldapp.working import Check, Expression, Note, NoteKind, Step, Text, given, step
from fieldapp.working.checks import ratio
from fieldapp.working.units import KN, MM2

_WHERE = Text("{place}, under {case}.", "{place}，{case}。")
_AREAS = {
    Known.GIVEN: Text("Area of contact, as given", "接触面积（按所填）"),
    Known.OVERLAP: Text("Area of contact: the overlap of {between}", "接触面积（{between}的重叠部分）"),
    Known.LOG: Text("Greatest possible area of contact", "可能的最大接触面积"),
    Known.TENON: Text("Greatest possible area of contact", "可能的最大接触面积"),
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
_ROT_ACROSS = Text(
    "{place}, it meets damaged timber in {id}: {kinds}.", "{place}与之接触的 {id} 有残损：{kinds}。"
)
_UNMEASURED = Text("the measured size of: {kind} in {id}", "{id} 的{kind}的实测尺寸")
_CONFIRM = Text(
    " Measure the seat, or confirm that it is that large.", "请实测承压面，或确认其不小于所需面积。"
)


class Pressed(NamedTuple):
    """One contact under one load case."""

    place: Text
    case: Text
    contact: Contact
    force: float
    written: Callable[[], Expression]
    """The force with its working, which only the contact that governs needs."""
    strength: Step
    share: float
    """Of the area, which is sound in this member."""
    across: Sequence[Rot] = ()
    """In the members across the contact."""

    @property
    def worst_across(self) -> Rot | None:
        """Members that end on one spot each have a part of it, so the worst stands for them all."""
        return min(self.across, key=lambda rot: rot.share, default=None)

    @property
    def share_of_both(self) -> float:
        worst = self.worst_across
        return max(0.0, self.share + worst.share - 1) if worst else self.share

    @property
    def unmeasured(self) -> list[Text]:
        return [
            _UNMEASURED.format(kind=defect.title, id=rot.member.id)
            for rot in self.across
            for defect in filter(is_unmeasured, rot.defects)
        ]

    @property
    def needed(self) -> float:
        share = self.share_of_both if self.across else self.share
        return ratio(self.force, self.strength.value * share)


def bearing_findings(
    model: MemberModel, key: str, title: Text, pressed: Sequence[Pressed]
) -> Iterator[Check | Note]:
    """A log or a tenon of unknown seat gets a check only if no seat that it could have would do."""
    gamma_0 = model.timber.gamma_0.value
    # A seat that is only ever lifted is left to the check of uplift.
    pressed = [one for one in pressed if one.force > 0 or one.unmeasured]
    checked = [
        one
        for one in pressed
        if one.contact.known in (Known.GIVEN, Known.OVERLAP) or gamma_0 * one.needed > one.contact.area
    ]
    rotten = [one for one in pressed if one.across]
    checked += [one for one in rotten if one.unmeasured]
    if checked:
        needs = dict.fromkeys(need for one in rotten for need in one.unmeasured)
        governing = max(checked, key=lambda one: one.needed / one.contact.area)
        yield _check(model, key, title, governing, (*model.needs, *needs))
    if rotten or any(one.share < 1 for one in pressed):
        words = Text.join([*_whose_rot(rotten), ON_DAMAGE], " ", "")
        yield Note(f"{key}_by_mechanics", NoteKind.CONFIRM, words)
    doubted = [
        one
        for one in pressed
        if one.contact.known is not Known.GIVEN or gamma_0 * one.needed > one.contact.trusted
    ]
    doubted = [one for one in doubted if gamma_0 * one.needed <= one.contact.area]
    if doubted:
        worst = max(doubted, key=lambda one: one.needed / one.contact.trusted)
        yield _area_note(f"{key}_area", worst, gamma_0 * worst.needed)


def _whose_rot(pressed: Sequence[Pressed]) -> Iterable[Text]:
    return dict.fromkeys(
        _ROT_ACROSS.format(
            place=one.place,
            id=rot.member.id,
            kinds=Text.join(dict.fromkeys(defect.title for defect in rot.defects)),
        )
        for one in pressed
        for rot in one.across
    )


def _check(model: MemberModel, key: str, title: Text, pressed: Pressed, needs: tuple[Text, ...]) -> Check:
    area = given(
        "A_b",
        pressed.contact.area,
        MM2,
        _AREAS[pressed.contact.known].format(between=pressed.contact.between),
    )
    edition = model.member.code
    intact = bearing_resistance(pressed.strength, area, edition)
    bare = intact
    if pressed.share_of_both < 1:
        left = bearing_area(area, pressed.share, pressed.worst_across)
        bare = bearing_resistance(pressed.strength, left, edition)
    return Check(
        key=key,
        title=title,
        clause=bare.clause,
        demand=step("F_d", model.timber.gamma_0 * pressed.written(), KN),
        resistance=bare,
        reason=_WHERE.format(place=pressed.place, case=pressed.case),
        needs=needs,
        is_capacity=True,
        intact=intact,
        bare=bare,
    )


def _area_note(key: str, pressed: Pressed, needed: float) -> Note:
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
