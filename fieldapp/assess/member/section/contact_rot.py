"""The rot that one member has where it meets another. It cuts the area on which both of them bear."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from fieldapp.assess.defect_rules import SPOILING_KINDS, Takes, is_spoilt, rule_of, size_taken
from fieldapp.assess.load_path.contacts import Contact, contact_of, is_on_the_side
from fieldapp.assess.load_path.take_down import fits
from fieldapp.assess.member.section.residual import Residual, is_in_a_ring, reach_of
from fieldapp.survey.building.links import Links, Resting
from fieldapp.survey.members.defects import AnyDefect, Face, HeartDecay
from fieldapp.survey.members.load_path import Seat
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.revisits import in_force
from fieldapp.survey.schema.base import short_digest


class Spot(NamedTuple):
    """Where a contact is along a member, and how far either way a defect counts as being at it."""

    x: float
    reach: float


class Rot(NamedTuple):
    """One member's, at one contact."""

    member: Member
    defects: tuple[AnyDefect, ...]
    share: float
    """Of the area, which it leaves sound."""
    seat: Seat

    @property
    def essence(self) -> str:
        """All that the member across the contact is judged by. It holds nobody's name."""
        sizes = sorted({(defect.kind, float(size_taken(defect))) for defect in self.defects})
        return f"{self.seat.x_mm} {sizes} {self.share:.6f}"


RotAcross = Mapping[tuple[str, int], Rot]
"""By contact: the number of its upper member, and which support of that one it is."""


def spot_above(upper: Member, support: int, contact: Contact) -> Spot:
    if upper.stands:
        return Spot(0.0, upper.least_size[0])
    return Spot(upper.supports_mm[support], contact.length)


def spot_beneath(lower: Member, x_mm: float | None, contact: Contact) -> Spot:
    return Spot(lower.length_mm if x_mm is None else x_mm, max(contact.length, lower.least_size[0]) / 2)


def has_seats(member: Member) -> bool:
    """A cantilever's fixed end is more than a seat."""
    return member.stands or len(member.supports_mm) > 1


def may_reach(member: Member, face: Face, defects: Sequence[AnyDefect], defect: AnyDefect) -> bool:
    """The top or the bottom of a level member. A layer off the one reaches the other only round a log."""
    opposite = Face.BOTTOM if face is Face.TOP else Face.TOP
    if member.stands or defect.face is not opposite or rule_of(defect).takes is not Takes.LAYER:
        return True
    return isinstance(member.section, Round) and is_in_a_ring(defect, defects, member.length_mm)


def sound_share(member: Member, seat: Residual, at_end: Contact | None = None) -> float:
    """Rot takes its share of the area. In a level member, any loss of width takes its own too.

    `at_end` is the contact on a column's head or under its foot, of which a cavity may take a greater share.
    """
    if not seat.defects:
        return 1.0
    section = seat.section
    rotten = seat.keeping(is_spoilt).section
    share = rotten.net.area / rotten.original.area
    cavities = [defect.diameter_mm or 0.0 for defect in seat.defects if isinstance(defect, HeartDecay)]
    cavity = max(cavities, default=0.0)
    if member.stands and at_end and cavity:
        share = min(share, 1 - at_end.share_in_cavity(cavity))
    if not member.stands:
        web = section.outline.b - (section.outline.narrowest_web - section.net.narrowest_web)
        if seat.is_round:
            web = section.outline.b - cavity
        share = min(share, web / seat.b)
    return 1.0 if share > 1 - 1e-6 else max(0.0, share)


def rot_across(member: Member, links: Links) -> RotAcross:
    """What the other members have at this one's contacts, where it has a bearing check."""
    return dict(_rot_across(member, links))


def digest_of(across: RotAcross) -> str:
    """Empty if there is none."""
    if not across:
        return ""
    places = sorted((support, rot.essence) for (_, support), rot in across.items())
    return short_digest(places)


def _rot_across(member: Member, links: Links) -> Iterator[tuple[tuple[str, int], Rot]]:
    if not member.role.is_calculated:
        return
    for support, seat in enumerate(member.rests_on):
        lower = links.members.get(seat.member or "")
        if lower is None or not _may_have_rot(lower) or not has_seats(member):
            continue
        if rot := _rot_in(lower, Resting(member, support), lower):
            yield (member.id, support), rot
    for one in links.resting_on(member.id):
        if _may_have_rot(one.member) and (rot := _rot_in(one.member, one, member)):
            yield (one.member.id, one.support), rot


def _may_have_rot(member: Member) -> bool:
    return any(defect.kind in SPOILING_KINDS for defect in member.defects)


def _rot_in(member: Member, resting: Resting, lower: Member) -> Rot | None:
    """`member` is either of the two that meet."""
    if not fits(resting.seat, lower):
        return None
    contact = contact_of(resting.member, resting.support, lower)
    if contact is None:
        return None
    seat = resting.seat
    if member is lower:
        at_end = None if is_on_the_side(seat.x_mm, lower) else contact
        return _rot_at(member, seat, spot_beneath(lower, seat.x_mm, contact), Face.TOP, at_end)
    return _rot_at(member, seat, spot_above(member, resting.support, contact), Face.BOTTOM, contact)


def _rot_at(member: Member, seat: Seat, spot: Spot, face: Face, at_end: Contact | None) -> Rot | None:
    length = member.length_mm
    first = spot.x - spot.reach
    last = spot.x + spot.reach

    def is_there(defect: AnyDefect) -> bool:
        if defect.kind not in SPOILING_KINDS:
            return False
        start, end = reach_of(defect, length)
        return start < last and end > first

    # Most rot is nowhere near, which is quicker to see than what is still in force.
    if not any(map(is_there, member.defects)):
        return None
    near = [
        each for each in in_force(member.as_it_stands.defects, length) if is_spoilt(each) and is_there(each)
    ]
    found = [each for each in near if may_reach(member, face, near, each)]
    if not found:
        return None
    size = min(member.section.size_at(min(max(x, 0), length), length) for x in (first, last))
    left = Residual(*size, isinstance(member.section, Round), length, tuple(filter(size_taken, found)))
    return Rot(member, tuple(found), sound_share(member, left, at_end), seat)
