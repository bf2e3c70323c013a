"""When a later measurement takes the place of an earlier one.

It must be of the same kind and on the same face, and have the same tag or, without tags, the same stated
position. It then supersedes the earlier one over the length that it covers, and no further.
"""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import TYPE_CHECKING

from fieldapp.codes.gbj5.grading import KNOT_WINDOW_MM

if TYPE_CHECKING:
    from fieldapp.survey.members.defects import AnyDefect

Stretch = tuple[float, float]

_GIVEN_BY_THE_STORE = re.compile("[0-9a-f]{8}")
"""The store tags each defect that has no tag, which does not say that it is a different one."""
_LEAST_LEFT_MM = 1.0


def with_successors(defects: Sequence["AnyDefect"]) -> Iterator[tuple["AnyDefect", list["AnyDefect"]]]:
    """Each defect with the measurements of it on later days. The undated have none."""
    if len({defect.date for defect in defects if defect.date}) < 2:  # Most members have had one visit.
        yield from ((defect, []) for defect in defects)
        return
    alike: dict[Hashable, list[AnyDefect]] = defaultdict(list)
    for defect in defects:
        for identity in _identities(defect):
            alike[identity].append(defect)
    for defect in defects:
        others = (other for identity in _identities(defect) for other in alike[identity])
        yield defect, [other for other in others if defect.date and other.date and other.date > defect.date]


def uncovered(defect: "AnyDefect", later: Sequence["AnyDefect"], length_mm: float) -> list[Stretch]:
    """The stretches of a defect that no later measurement reaches."""
    left = [defect.extent(length_mm)]
    if later and defect.kind == "knot" and left == [(0, length_mm)]:
        return []  # A knot has one place, and the later measurement has found it.
    for successor in later:
        first, last = successor.extent(length_mm)
        if first == last:
            first -= KNOT_WINDOW_MM / 2
            last += KNOT_WINDOW_MM / 2
        left = [part for stretch in left for part in _outside(stretch, first, last)]
    return left


def in_force(defects: Sequence["AnyDefect"], length_mm: float) -> list["AnyDefect"]:
    """What the checks work from. One that is superseded in part is replaced by copies of what is left."""
    found: list[AnyDefect] = []
    for defect, later in with_successors(defects):
        left = uncovered(defect, later, length_mm)
        if left == [defect.extent(length_mm)] or (left and defect.kind == "knot"):
            found.append(defect)
            continue
        places = ({"from_mm": start, "to_mm": end, "place_unknown": False} for start, end in left)
        found += [defect.model_copy(update=place) for place in places]
    return found


def current(defects: Sequence["AnyDefect"], length_mm: float = math.inf) -> list["AnyDefect"]:
    """As recorded, all but those that are wholly superseded."""
    return [
        each for each, later in with_successors(defects) if not later or uncovered(each, later, length_mm)
    ]


def _identities(defect: "AnyDefect") -> Iterator[Hashable]:
    if defect.date is None:
        return
    if defect.tag:
        yield defect.kind, defect.face, defect.tag
    along = (defect.x_mm, defect.from_mm, defect.to_mm)
    is_placed = along != (None, None, None) and not defect.place_unknown
    if is_placed and (not defect.tag or _GIVEN_BY_THE_STORE.fullmatch(defect.tag)):
        yield defect.kind, defect.face, along, tuple(getattr(defect, key) for key in defect.across)


def _outside(stretch: Stretch, first: float, last: float) -> list[Stretch]:
    start, end = stretch
    if end < first or start > last:
        return [stretch]
    parts = [(start, first), (last, end)]
    return [(low, high) for low, high in parts if high - low >= _LEAST_LEFT_MM]
