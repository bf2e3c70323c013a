"""A view put on paper at a scale, with its axes, dimensions, levels and north."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from fieldapp.drawing.building.spacing import Spacing
from fieldapp.drawing.building.views import Form, Shape, View
from fieldapp.drawing.sketch import (
    INK,
    OUTLINE,
    THIN,
    Area,
    Circle,
    Line,
    Mark,
    Pen,
    Point,
    Words,
    box,
)
from fieldapp.working import Text

MM_PER_POINT = 25.4 / 72
_SCALES = (50, 100, 150, 200, 300, 500, 1000, 2000, 5000)
_AXIS = Pen(stroke="#7d847f", width=0.4, dash=(9, 2, 1, 2))
_GROUND = Pen(stroke=INK, width=1.4)
_BUBBLE = 8.0
_JOINT = 5.5
_TEXT = 8.0
_MARGIN = 10.0
_BESIDE_DIMENSIONS = 56.0
_BESIDE_NORTH = 32.0
_BESIDE_LEVELS = 46.0
_CHAIN = 17.0
_OVERALL = 29.0
"""How far the two rows of dimensions lie from what is drawn."""
_INSET = 6.0
"""At the left, figures stand outside their line, so the rows lie nearer."""
_AROUND_MM = 200

NOT_TO_SCALE = Text("not to scale", "示意，未按比例")
_NORTH = Text("N", "北")


class Dimension(NamedTuple):
    start: Point
    end: Point
    figure: Text


class Draft:
    """In points, y downwards. The drawing is `scale` times smaller than the building."""

    def __init__(self, view: View, scale: float) -> None:
        self.view = view
        self.scale = scale
        self._left_mm, self._bottom_mm, right_mm, self._top_mm = _bounds(view)
        self.left = _BESIDE_DIMENSIONS if view.up else _MARGIN
        self.right, self.bottom = self.on_paper((right_mm, self._bottom_mm))
        self.width = self.right + (_BESIDE_NORTH if view.up else _BESIDE_LEVELS)
        self.height = self.bottom + _BESIDE_DIMENSIONS

    @classmethod
    def fitting(cls, view: View, width: float, height: float) -> "Draft":
        """At the largest usual scale at which it fits."""
        drafts = (cls(view, scale) for scale in _SCALES)
        fits = (draft for draft in drafts if draft.width <= width and draft.height <= height)
        return next(fits, None) or cls.filling(view, width)

    @classmethod
    def filling(cls, view: View, width: float) -> "Draft":
        """For a screen, where the scale need not be a round figure."""
        left, bottom, right, top = _bounds(view)
        room = width - _BESIDE_DIMENSIONS - _BESIDE_NORTH
        return cls(view, max(right - left, (top - bottom) / 1.5, 6000) / MM_PER_POINT / room)

    @property
    def is_to_scale(self) -> bool:
        return self.view.across.is_to_scale and (self.view.up is None or self.view.up.is_to_scale)

    @property
    def scale_in_words(self) -> Text:
        return Text.same(f"1:{self.scale:.0f}") if self.is_to_scale else NOT_TO_SCALE

    def length(self, mm: float) -> float:
        return mm / self.scale / MM_PER_POINT

    def on_paper(self, point: Point) -> Point:
        return self.left + self.length(point[0] - self._left_mm), _MARGIN + self.length(
            self._top_mm - point[1]
        )

    def along(self, shape: Shape, share: float = 0.5) -> Point:
        (x1, y1) = shape.start
        (x2, y2) = shape.end
        return self.on_paper((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))

    def outline(self, shape: Shape, pen: Pen = OUTLINE) -> Area | Circle:
        x, y = self.on_paper(shape.start)
        width, height = map(self.length, shape.size)
        if shape.form is Form.MARK:
            return Area((((x - _JOINT, y), (x, y - _JOINT), (x + _JOINT, y), (x, y + _JOINT)),), pen)
        if shape.form is Form.CUT and shape.piece.is_round:
            return Circle((x, y), width / 2, pen)
        if shape.form is Form.CUT:
            return box(x - width / 2, y - height / 2, width, height, pen)
        x2, y2 = self.on_paper(shape.end)
        angle = math.atan2(y2 - y, x2 - x)
        dx = -math.sin(angle) * width / 2
        dy = math.cos(angle) * width / 2
        return Area((((x + dx, y + dy), (x2 + dx, y2 + dy), (x2 - dx, y2 - dy), (x - dx, y - dy)),), pen)

    def axes(self) -> Iterator[Mark]:
        for spacing, upright in self._spacings():
            places = [self._place(spacing.at[axis], upright) for axis in spacing.axes]
            for axis, place, ring in zip(spacing.axes, places, _spread(places), strict=True):
                # Inner axes stop short of the overall dimension, whose figure they would strike through.
                reach = 3 + (_OVERALL if axis in (spacing.axes[0], spacing.axes[-1]) else _CHAIN)
                if upright:
                    yield Line(((self.left - reach + _INSET, place), (self.right, place)), _AXIS)
                else:
                    yield Line(((place, _MARGIN), (place, self.bottom + reach)), _AXIS)
                if ring is not None:
                    yield from self._axis_name(axis.name, place, ring, upright)

    def _axis_name(self, name: str, place: float, ring: float, upright: bool) -> Iterator[Mark]:
        if upright:
            x = _BUBBLE + 1
            y = ring
            yield Line(((x + _BUBBLE, y), (x + _BUBBLE + 4, place)), THIN)
        else:
            x = ring
            y = self.height - _BUBBLE - 1
            yield Line(((x, y - _BUBBLE), (place, y - _BUBBLE - 6)), THIN)
        size = _TEXT + 1 if len(name) < 3 else _TEXT - 1
        yield Circle((x, y), _BUBBLE, THIN)
        yield Words((x, y + 0.36 * size), Text.same(name), size=size)

    def dimensions(self) -> Iterator[Dimension]:
        """From axis to axis, and overall. A distance that is only a guess gets none."""
        for spacing, upright in self._spacings():
            axes = spacing.axes
            if not all(spacing.figure(*pair) for pair in pairwise(axes)):
                axes = [axis for axis in axes if not axis.sub]
            rows = [(pair, _CHAIN) for pair in pairwise(axes)]
            if len(axes) > 2:
                rows.append(((axes[0], axes[-1]), _OVERALL))
            for pair, away in rows:
                one, other = (self._place(spacing.at[axis], upright) for axis in pair)
                figure = spacing.figure(*pair)
                if figure and abs(other - one) > 2 * _BUBBLE and upright:
                    yield Dimension(
                        (self.left - away + _INSET, one), (self.left - away + _INSET, other), figure
                    )
                elif figure and abs(other - one) > 2 * _BUBBLE:
                    yield Dimension((one, self.bottom + away), (other, self.bottom + away), figure)

    def surroundings(self) -> Iterator[Mark]:
        """North on a plan; the floor, the line of the rafters and the levels on a section."""
        view = self.view
        if view.north_deg is not None:
            yield from _north((self.width - 15, _MARGIN + 16), view.north_deg)
        if view.up:
            return
        floor = self.on_paper((0, 0))[1]
        yield Line(((self.left - 6, floor), (self.right + 6, floor)), _GROUND)
        if len(view.roof) > 2:
            yield Line(tuple(map(self.on_paper, view.roof)), THIN)
        last = math.inf
        for level in view.levels:
            y = self.on_paper((0, level))[1]
            if last - y > _TEXT + 4:
                yield from _level((self.right + 10, y), level)
                last = y

    def _spacings(self) -> list[tuple[Spacing, bool]]:
        return [(self.view.across, False), *([(self.view.up, True)] if self.view.up else [])]

    def _place(self, at_mm: float, upright: bool) -> float:
        return self.on_paper((0, at_mm))[1] if upright else self.on_paper((at_mm, 0))[0]


def _spread(places: list[float]) -> Iterator[float | None]:
    """Where each axis's ring goes. One that is crowded moves aside a little, or else is left out."""
    onwards = 1 if places[-1] >= places[0] else -1
    last = -math.inf
    for place in places:
        ring = max(onwards * place, last + 2 * _BUBBLE)
        if ring - onwards * place > _BUBBLE:
            yield None
        else:
            last = ring
            yield onwards * ring


def _bounds(view: View) -> tuple[float, float, float, float]:
    """Left, bottom, right and top, in mm."""
    xs = [view.across.at[axis] for axis in view.across.axes]
    ys = [view.up.at[axis] for axis in view.up.axes] if view.up else [0.0]
    for shape in view.shapes:
        half = max(shape.size) / 2
        for x, y in (shape.start, shape.end):
            xs += [x - half, x + half]
            ys += [y - half, y + half] if view.up else [y, y + half]
    below = _AROUND_MM if view.up else 0
    return min(xs) - _AROUND_MM, min(ys) - below, max(xs) + _AROUND_MM, max(ys) + _AROUND_MM


def _north(centre: Point, degrees: float) -> Iterator[Mark]:
    def point(radius: float, turn: float) -> Point:
        angle = math.radians(degrees + turn)
        return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)

    yield Circle(centre, 10, THIN)
    yield Area(((point(10, 0), point(10, 162), point(5, 180), point(10, 198)),), Pen(fill=INK))
    letter_y = centre[1] - 13 if math.cos(math.radians(degrees)) > -0.5 else centre[1] + 20
    yield Words((centre[0], letter_y), _NORTH, size=_TEXT + 1)


def _level(tip: Point, level_mm: float) -> Iterator[Mark]:
    x, y = tip
    yield Line(((x + 32, y - 3), (x - 3, y - 3), (x, y), (x + 3, y - 3)), THIN)
    yield Words((x + 32, y - 5), Text.same(f"{level_mm / 1000:.3f}" if level_mm else "±0.000"), "end", _TEXT)
