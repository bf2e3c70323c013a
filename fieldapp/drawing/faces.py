"""A member's four faces laid flat, side by side. Positions are shares of a face's length and width."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from fieldapp.assess.defect_rules import Drawn, rule_of
from fieldapp.drawing.sketch import Point
from fieldapp.survey.members import defects as kinds
from fieldapp.survey.members.defects import AnyDefect, Face
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import Moisture

UNFOLDED = (Face.TOP, Face.LEFT, Face.BOTTOM, Face.RIGHT)
_ROUND_AN_UPRIGHT = (Face.LEFT, Face.TOP, Face.RIGHT, Face.BOTTOM)
_MARGIN = 0.08

Figure = Literal["spot", "line", "patch", "inside"]
"""`inside` is what cannot be seen on a face, or has no particular place."""

_OVER_A_STRETCH: dict[Drawn, Figure] = {
    Drawn.PATCH: "patch",
    Drawn.LINE: "line",
    Drawn.SPOT: "inside",
    Drawn.INSIDE: "inside",
    Drawn.OUTLINE: "inside",
}


class FaceMark(NamedTuple):
    number: int
    figure: Figure
    start: float
    end: float
    down: float
    """From the upper edge of the face as it is drawn; on an upright member, from the left edge."""

    def pin(self, is_upright: bool) -> Point:
        """Where its number belongs, in per cent of the drawn face from the top left corner."""
        along = self.end if self.figure == "inside" else (self.start + self.end) / 2
        return _drawn_at(along, self._across, is_upright)

    def box(self, is_upright: bool) -> tuple[float, float, float, float]:
        """Left, top, width and height, likewise. A line has no breadth."""
        edges = (self._across, self._across) if self.figure == "line" else (_MARGIN, 1 - _MARGIN)
        x, y = _drawn_at(self.start, edges[0], is_upright)
        to_x, to_y = _drawn_at(self.end, edges[1], is_upright)
        return x, min(y, to_y), round(to_x - x, 1), round(abs(to_y - y), 1)

    @property
    def _across(self) -> float:
        """Drawn towards the middle, so that a mark at an edge stays on its own face."""
        return 0.25 + self.down / 2


def _drawn_at(along: float, across: float, is_upright: bool) -> Point:
    x, y = (across, 1 - along) if is_upright else (along, across)
    return round(x * 100, 1), round(y * 100, 1)


def unfolded(is_upright: bool) -> tuple[Face, ...]:
    """From the top down; round an upright member, from left to right as one walks round it."""
    return _ROUND_AN_UPRIGHT if is_upright else UNFOLDED


def reading_mark(member: Member, reading: Moisture) -> FaceMark:
    """Its number is the moisture content. Without a position it stands in the middle."""
    along = 0.5 if reading.x_mm is None else min(reading.x_mm / member.length_mm, 1)
    return FaceMark(round(reading.value_percent), "spot", along, along, 0.5)


def face_marks(member: Member, numbered: Iterable[tuple[int, AnyDefect]]) -> dict[Face, list[FaceMark]]:
    """The longest come first, so that they hide none of the others."""
    defects = list(numbered)
    return {
        face: sorted(_marks_on(face, member, defects), key=lambda mark: mark.start - mark.end)
        for face in UNFOLDED
    }


def _marks_on(face: Face, member: Member, defects: list[tuple[int, AnyDefect]]) -> Iterator[FaceMark]:
    length = member.length_mm
    for number, defect in defects:
        if defect.face.covers(face):
            start, end = defect.extent(length)
            b, h = member.section.size_at(start, length)
            down = 0.5 - _above_middle(defect, face, h) / (h if face.is_side else b)
            if member.role.is_upright and face in (Face.LEFT, Face.TOP):
                down = 1 - down
            figure = _figure(defect, start == end)
            yield FaceMark(number, figure, start / length, end / length, down)


def _above_middle(defect: AnyDefect, face: Face, h: float) -> float:
    if isinstance(defect, kinds.Crack) and face.is_side and defect.height_mm is not None:
        return defect.height_mm - h / 2
    return (defect.offset_mm or 0) if isinstance(defect, kinds.Knot | kinds.Mortise) else 0


def _figure(defect: AnyDefect, is_point: bool) -> Figure:
    return "spot" if is_point else _OVER_A_STRETCH[rule_of(defect).drawn]
