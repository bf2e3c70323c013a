"""A member's four faces laid flat, one under another. Positions are shares of a face's length and width."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from fieldapp.assess.defect_rules import Drawn, rule_of
from fieldapp.survey.members import defects as kinds
from fieldapp.survey.members.defects import AnyDefect, Face
from fieldapp.survey.members.member import Member

UNFOLDED = (Face.TOP, Face.LEFT, Face.BOTTOM, Face.RIGHT)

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
    """From the upper edge of the face as it is drawn."""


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
            yield FaceMark(number, _figure(defect, start == end), start / length, end / length, down)


def _above_middle(defect: AnyDefect, face: Face, h: float) -> float:
    if isinstance(defect, kinds.Crack) and face.is_side and defect.height_mm is not None:
        return defect.height_mm - h / 2
    return (defect.offset_mm or 0) if isinstance(defect, kinds.Knot | kinds.Mortise) else 0


def _figure(defect: AnyDefect, is_point: bool) -> Figure:
    return "spot" if is_point else _OVER_A_STRETCH[rule_of(defect).drawn]
