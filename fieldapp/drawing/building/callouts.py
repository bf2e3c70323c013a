"""Places the ringed numbers of a damage map, clear of one another and, where there is room, of members."""

import math
from collections.abc import Iterable, Iterator

from shapely import STRtree
from shapely.geometry import Point as Spot

from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.outlines import polygon_of
from fieldapp.drawing.sketch import Circle, Line, Mark, Pen, Point, Words
from fieldapp.drawing.title_block import ems
from fieldapp.working import Text

RED = "#a3261c"
LEADER = Pen(stroke=RED, width=0.5)
_RING = Pen(stroke=RED, fill="#ffffff", width=0.7)
_RADIUS = 6.5
_REACHES = (16, 22, 30, 40, 53, 67, 81)
_NEAR_REACHES = 4
_TURNS = tuple(map(math.radians, (45, 135, 315, 225, 90, 270, 0, 180, 20, 160, 200, 340)))


def callouts(draft: Draft, numbers: Iterable[tuple[Point, str]]) -> Iterator[Mark]:
    members = STRtree([polygon_of(draft.outline(shape)) for shape in draft.view.shapes])
    taken: list[Point] = []
    for at, number in numbers:
        free = _free_spots(draft, at, taken)
        near = (spot for spot in free if math.dist(spot, at) < _REACHES[_NEAR_REACHES])
        clear = (spot for spot in near if not len(members.query(Spot(spot), "dwithin", _RADIUS)))
        x, y = centre = next(clear, free[0] if free else (at[0] + _REACHES[0], at[1]))
        taken.append(centre)
        share = _RADIUS / math.dist(at, centre)
        size = min(8, 1.7 * _RADIUS / ems(number))
        yield Line((at, (x + share * (at[0] - x), y + share * (at[1] - y))), LEADER)
        yield Circle(centre, _RADIUS, _RING)
        yield Words((x, y + 0.36 * size), Text.same(number), size=size, colour=RED)


def _free_spots(draft: Draft, at: Point, taken: list[Point]) -> list[Point]:
    """Nearest first."""
    others = [other for other in taken if math.dist(at, other) < _REACHES[-1] + 3 * _RADIUS]
    spots = (
        (at[0] + reach * math.cos(turn), at[1] - reach * math.sin(turn))
        for reach in _REACHES
        for turn in _TURNS
    )
    on_paper = (
        (x, y) for x, y in spots if draft.left < x < draft.right - _RADIUS / 2 and _RADIUS < y < draft.bottom
    )
    return [spot for spot in on_paper if all(math.dist(spot, other) > 2 * _RADIUS + 1 for other in others)]
