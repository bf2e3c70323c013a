"""The area over which one member bears on another, in mm². It serves the bearing checks of both."""

import math
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Text, at_most, rounded

_FLAT_OF_A_LOG = 0.5
"""The width of the flat that a log is trusted to have, over its diameter. It is a fifteenth deep."""
_LEAST_TENON = 0.25
"""The thickness that a tenon is trusted to have, over its member's width."""


class Known(Enum):
    GIVEN = auto()
    OVERLAP = auto()
    """Not given, and taken as the overlap of the two sections."""
    LOG = auto()
    TENON = auto()
    """Not given, and a log's flat or a tenon is smaller than the overlap by an unknown amount."""


class Contact(NamedTuple):
    known: Known
    area: float
    """For a log or a tenon, the most that there can be."""
    trusted: float
    """The least that there plausibly is. If that would do, nobody is asked to confirm the area."""
    length: float
    """Along the upper member."""
    plans: "tuple[_Plan, _Plan] | None" = None

    @property
    def between(self) -> Text:
        """The two figures whose overlap it is."""
        return Text.join(map(_in_words, self.plans or ()), " on ", "与")

    def share_in_cavity(self, diameter: float) -> float:
        """Of a column's end, whose hollow middle is just where the contact is."""
        cavity = _Plan(diameter, diameter, is_round=True)
        within = [min(_overlaps(cavity, plan)) for plan in self.plans or ()]
        return min([math.pi * diameter**2 / 4, *within]) / self.area


class _Plan(NamedTuple):
    """A member seen from above, at a contact. One that lies level is endless one way."""

    b: float
    h: float
    is_round: bool


def contact_of(upper: Member, support: int, lower: Member | None) -> Contact | None:
    """None on a wall or the ground, unless an area is given there."""
    seat = upper.rests_on[support] if upper.rests_on else None
    if seat is None or lower is None:
        if seat and seat.area_mm2:
            return Contact(Known.GIVEN, seat.area_mm2, seat.area_mm2, seat.area_mm2 / upper.least_size[0])
        return None
    above = _plan(upper)
    below = _plan(lower)
    overlaps = _overlaps(above, below)
    if seat.area_mm2:
        return Contact(Known.GIVEN, seat.area_mm2, min(seat.area_mm2, max(overlaps)), seat.area_mm2 / above.b)
    area = min(overlaps)
    length = area / min(above.b, below.b) if lower.stands else below.b
    trusted = min(_overlaps(_flat(upper, above), _flat(lower, below))) * _share_seated(upper, support, length)
    if upper.bearing_length_mm and not upper.stands:
        area = min(area, upper.bearing_length_mm * min(upper.bearing_width_mm or above.b, above.b))
        trusted = min(trusted, upper.bearing_length_mm * _flat(upper, above).b)
        length = min(length, upper.bearing_length_mm)
        if upper.bearing_width_mm and not _is_log(lower):
            return Contact(Known.GIVEN, area, area, length)
    if is_on_the_side(seat.x_mm, lower):
        return Contact(Known.TENON, area, min(area, trusted * _LEAST_TENON), length)
    known = Known.LOG if _is_log(upper) or _is_log(lower) else Known.OVERLAP
    return Contact(known, area, min(area, trusted), length, (above, below))


def _in_words(plan: _Plan) -> Text:
    if math.isinf(plan.h):
        return Text("{b} wide", "宽 {b} 的构件").format(b=plan.b)
    size = f"Ø{rounded(plan.b)}" if plan.is_round else f"{rounded(plan.b)} × {rounded(plan.h)}"
    return Text(size, f" {size} 的截面")


def is_on_the_side(x_mm: float | None, lower: Member) -> bool:
    return lower.stands and x_mm is not None and not at_most(lower.length_mm, x_mm)


def _is_log(member: Member) -> bool:
    return isinstance(member.section, Round) and not member.stands


def _share_seated(upper: Member, support: int, length: float) -> float:
    """A member that ends over its support may stop at the middle of it."""
    if upper.stands or upper.bearing_length_mm:
        return 1.0
    x = upper.supports_mm[support]
    return min(1.0, 0.5 + min(x, upper.length_mm - x) / length)


def _plan(member: Member) -> _Plan:
    section = member.section
    b, h = member.least_size if isinstance(section, Round) else (section.b_mm, section.h_mm)
    if member.stands:
        return _Plan(b, h, isinstance(section, Round))
    return _Plan(b, math.inf, is_round=False)


def _flat(member: Member, plan: _Plan) -> _Plan:
    return plan._replace(b=plan.b * _FLAT_OF_A_LOG) if _is_log(member) else plan


@lru_cache(maxsize=1024)
def _overlaps(above: _Plan, below: _Plan) -> tuple[float, ...]:
    """Level members are taken to cross. Which way a post is turned is not known."""
    turned = _Plan(below.h, below.b, below.is_round)
    if math.isinf(above.h) and math.isinf(below.h):
        return (_overlap(above, turned),)
    return _overlap(above, below), _overlap(above, turned)


def _overlap(one: _Plan, other: _Plan) -> float:
    """Of two figures about one centre."""
    if one.is_round and other.is_round:
        return math.pi * min(one.b, other.b) ** 2 / 4
    if not (one.is_round or other.is_round):
        return min(one.b, other.b) * min(one.h, other.h)
    circle, rectangle = (one, other) if one.is_round else (other, one)
    radius = circle.b / 2
    if math.hypot(rectangle.b, rectangle.h) <= circle.b:
        return rectangle.b * rectangle.h
    beyond = sum(_segment(radius, side / 2) for side in (rectangle.b, rectangle.h))
    return math.pi * radius**2 - 2 * beyond


def _segment(radius: float, distance: float) -> float:
    """The area of a circle beyond a line at that distance from its centre."""
    if distance >= radius:
        return 0.0
    return radius**2 * math.acos(distance / radius) - distance * math.sqrt(radius**2 - distance**2)
