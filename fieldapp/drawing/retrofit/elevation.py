"""A member seen from the side or from a face, to scale: level from its start, or upright from its foot."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from fieldapp.assess.retrofit.frp import layout
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.drawing.retrofit.paper import FIGURE_SIZE, Scale, chain, figure
from fieldapp.drawing.sketch import DASHED, INK, THIN, TIMBER, Area, Line, Mark, Pen, Point, Words
from fieldapp.drawing.title_block import shortened
from fieldapp.survey.members.member import Member
from fieldapp.working import Text

ELEVATION = Text("Elevation", "立面图")
BAND = Pen(stroke="#10304f", fill="#a9c4e0", width=0.5)
HIDDEN_BAR = Pen(stroke="#10304f", width=1.2, dash=(5, 2))

_ROOM_ACROSS_THE_PAGE = 400.0
_ROOM_UP_THE_PAGE = 300.0
_ROOM_FOR_THE_DEPTH = 70.0
_WIDEST_PLACE_EMS = 4
_ROOM_FOR_A_NAME = 34.0
_HEAVY = Pen(stroke=INK, width=1.6)
_START = Text("Start", "起端")
_END = Text("End", "末端")
_FOOT = Text("Foot", "柱脚")


@dataclass(frozen=True)
class Elevation:
    """`x` is in mm along the member. `share` runs across it, from 0 at the soffit to 1 at the top."""

    member: Member
    scale: Scale
    is_plan: bool = False
    """It shows the member's width, and not its depth."""

    @classmethod
    def of(cls, member: Member, beyond_mm: float = 0) -> "Elevation":
        """`beyond_mm` is how far anything reaches past each end."""
        room = _ROOM_UP_THE_PAGE if member.role.is_upright else _ROOM_ACROSS_THE_PAGE
        ends = (member.section.size_at(x, member.length_mm) for x in (0, member.length_mm))
        across = Scale.to_fit(max(max(size) for size in ends), _ROOM_FOR_THE_DEPTH)
        return cls(member, max(Scale.to_fit(member.length_mm + 2 * beyond_mm, room), across))

    @property
    def length(self) -> float:
        return self.member.length_mm

    def size_at(self, x: float) -> float:
        on_the_member = min(max(x, 0), self.length)
        b, h = layout.size_of(self.member, (on_the_member, on_the_member))
        return b if self.is_plan else h

    def at(self, x: float, share: float, beyond: float = 0) -> Point:
        """`beyond` is in points, towards the top."""
        return self._point(x, self.scale.points((share - 0.5) * self.size_at(x)) + beyond)

    def clear_of(self, x: float, beyond: float) -> Point:
        """On a straight line this far over the member, or under it if `beyond` is negative."""
        half = self.scale.points(max(self.size_at(0), self.size_at(self.length))) / 2
        return self._point(x, beyond + half if beyond > 0 else beyond - half)

    def band(self, stretch: Stretch, pen: Pen, low: float = 0, high: float = 1) -> Area:
        start, end = stretch
        corners = (self.at(start, low), self.at(end, low), self.at(end, high), self.at(start, high))
        return Area((corners,), pen)

    def line(self, stretch: Stretch, share: float, pen: Pen, beyond: float = 0) -> Line:
        return Line(tuple(self.at(x, share, beyond) for x in stretch), pen)

    def chain(
        self, places: Iterable[float], beyond: float, figures: dict[float, Text] | None = None
    ) -> list[Mark]:
        """A dimension between each pair of neighbours. `figures` replaces those that start at its keys."""
        xs = sorted({round(x, 1) for x in places})
        near = 3 if beyond > 0 else -3
        witnesses = [
            Line((self.clear_of(x, beyond - 3 * near), self.clear_of(x, beyond + near / 2)), THIN) for x in xs
        ]
        texts = [(figures or {}).get(start) or figure(end - start) for start, end in pairwise(xs)]
        return [*witnesses, *chain([self.clear_of(x, beyond) for x in xs], texts)]

    def spanning(self, reach: Stretch) -> list[Mark]:
        """Nothing that shows. It keeps the views of one member in line with one another."""
        return [self.line(reach, 0.5, Pen())]

    def timber(self) -> list[Mark]:
        return [self.band((0, self.length), TIMBER)]

    def setting(self, reach: Stretch | None = None) -> list[Mark]:
        """Its supports, and which end is which. `reach` is what is drawn, if that goes past the ends."""
        member = self.member
        first, last = reach or (0, self.length)
        marks: list[Mark] = []
        if first < 0 or last > self.length:
            marks.append(self.band((first, last), DASHED))
        if member.role.is_upright or len(member.supports_mm) == 1:
            marks.append(Line((self.at(0, 0, -6), self.at(0, 1, 6)), _HEAVY))
        else:
            tips = (self.at(x, 0, -2) for x in member.supports_mm)
            marks += [Area((((x, y), (x + 4, y + 6), (x - 4, y + 6)),), THIN) for x, y in tips]
        if member.role.is_upright:
            x, y = self.at(0, 0.5)
            return [*marks, Words((x, y + 11), _FOOT, size=FIGURE_SIZE)]
        grid = member.grid.split("-")
        start, end = grid if len(grid) == 2 else ("", "")
        margin = _ROOM_FOR_A_NAME / self.scale.points(1)
        marks += self.spanning((first - margin, last + margin))
        return [*marks, *self._named(first, _START, start, "end"), *self._named(last, _END, end, "start")]

    def _named(self, end: float, name: Text, place: str, anchor: Literal["start", "end"]) -> list[Mark]:
        x, y = self.at(end, 0.5)
        x += 4 if anchor == "start" else -4
        if not place:
            return [Words((x, y + 2), name, anchor, FIGURE_SIZE)]
        grid = shortened(Text.same(place.strip()), _WIDEST_PLACE_EMS)
        return [Words((x, y - 1), name, anchor, FIGURE_SIZE), Words((x, y + 7), grid, anchor, FIGURE_SIZE)]

    def cut(self, x: float, letter: str = "A") -> list[Mark]:
        """The mark of a section, clear of the dimensions on either side."""
        at_x, at_y = self.at(x, 1, 8)
        label = (at_x + 3, at_y - 2) if self.member.role.is_upright else (at_x + 5, at_y + 5)
        strokes = [
            Line((self.at(x, share, 2.5 * side), self.at(x, share, 8 * side)), _HEAVY)
            for share, side in ((0, -1), (1, 1))
        ]
        return [*strokes, Words(label, Text.same(letter), size=FIGURE_SIZE)]

    def _point(self, x: float, across: float) -> Point:
        along = self.scale.points(x)
        return (-across, -along) if self.member.role.is_upright else (along, -across)
