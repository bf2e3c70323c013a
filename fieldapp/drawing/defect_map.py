"""A member's defects on its unfolded faces, drawn as the member stands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fieldapp.assess.defect_rules import Drawn, rule_of
from fieldapp.drawing.faces import unfolded
from fieldapp.drawing.sketch import DEFECT, LOSS, TIMBER, Circle, Line, Mark, Pen, Point, Sketch, Words, box
from fieldapp.survey.members.defects import AnyDefect, Knot, numbered
from fieldapp.survey.members.faces import Stance
from fieldapp.survey.members.member import Member
from fieldapp.working import Text

_SMALL = 7.0
_RED = "#a3261c"
_WIDTH = 280.0
_BETWEEN_NUMBERS = 9.0
_LYING = Text("Defects on the unfolded faces, by number (mm)", "缺陷位置展开图（数字为缺陷序号，mm）")
_UPRIGHT = Text(
    "Defects on the unfolded faces, by number (mm above the foot)",
    "缺陷位置展开图（数字为缺陷序号，距柱脚 mm）",
)


@dataclass(frozen=True)
class _Sheet:
    """Places on the faces are given in points: `along` from the member's start, `across` all four faces."""

    is_upright: bool
    origin: Point
    length: float
    lane: float

    def at(self, along: float, across: float) -> Point:
        x, y = self.origin
        return (x + across, y - along) if self.is_upright else (x + along, y + across)

    def patch(self, start: float, end: float, middle: float, breadth: float, pen: Pen) -> Mark:
        x, y = self.at(start, middle - breadth / 2)
        to_x, to_y = self.at(end, middle + breadth / 2)
        return box(x, y, to_x - x, to_y - y, pen)


_ON_ITS_SIDE = _Sheet(is_upright=False, origin=(38, 8), length=228, lane=27)
_ON_ITS_FOOT = _Sheet(is_upright=True, origin=(34, 136), length=128, lane=58)


def defect_map(member: Member, stance: Stance) -> Sketch:
    sheet = _ON_ITS_FOOT if stance.is_upright else _ON_ITS_SIDE
    middles = {face: (index + 0.5) * sheet.lane for index, face in enumerate(unfolded(stance.is_upright))}
    frame: list[Mark] = [*_figures(sheet, member.length_mm)]
    for face, middle in middles.items():
        frame.append(sheet.patch(0, sheet.length, middle, sheet.lane, replace(TIMBER, width=0.5)))
        if stance.is_upright:
            frame.append(Words(sheet.at(-11, middle), stance.name(face), size=_SMALL - 1))
        else:
            frame.append(Words(sheet.at(-4, middle + 2.5), stance.name(face), "end", _SMALL))
    standing = set(map(id, member.current_defects))
    scale = sheet.length / member.length_mm
    placed = [
        (number, defect, [x * scale for x in defect.extent(member.length_mm)])
        for number, defect in numbered(member.defects)
        if id(defect) in standing
    ]
    shapes: list[Mark] = []
    labels: list[Words] = []
    # Short defects choose the place of their number first, and are drawn last.
    for number, defect, (start, end) in sorted(placed, key=lambda each: each[2][1] - each[2][0]):
        lanes = [middle + 3 for face, middle in middles.items() if defect.face.covers(face)]
        shapes += [_shape(sheet, defect, start, end, middle) for middle in lanes]
        labels += _free_label(number, _places_for_a_number(sheet, (start + end) / 2, lanes), labels)
    title = _UPRIGHT if stance.is_upright else _LYING
    return Sketch(title, _WIDTH, 154 if stance.is_upright else 146, (*frame, *reversed(shapes), *labels))


def _figures(sheet: _Sheet, length_mm: float) -> Iterator[Mark]:
    for quarter in range(5):
        along = sheet.length * quarter / 4
        figure = Text.same(str(round(length_mm * quarter / 4)))
        if sheet.is_upright:
            yield Words(sheet.at(along - 2.5, -4), figure, "end", _SMALL)
        else:
            yield Words(sheet.at(along, 4 * sheet.lane + 12), figure, size=_SMALL)


def _shape(sheet: _Sheet, defect: AnyDefect, start: float, end: float, middle: float) -> Mark:
    drawn = rule_of(defect).drawn
    if drawn is Drawn.SPOT and start == end:
        is_live_knot = isinstance(defect, Knot) and not defect.dead
        return Circle(sheet.at(start, middle), 3, Pen(stroke=_RED, fill="#ffffff" if is_live_knot else _RED))
    centre = (start + end) / 2
    start = min(start, centre - 1.5)
    end = max(end, centre + 1.5)
    if drawn is Drawn.LINE:
        return Line((sheet.at(start, middle), sheet.at(end, middle)), DEFECT)
    is_hidden = drawn in (Drawn.INSIDE, Drawn.OUTLINE)
    return sheet.patch(start, end, middle, 12, replace(LOSS, fill=None) if is_hidden else LOSS)


def _places_for_a_number(sheet: _Sheet, along: float, lanes: Sequence[float]) -> Iterator[Point]:
    """Beside its defect first, then further and further along the face."""
    sides = (-13, 13, -22) if sheet.is_upright else (-8,)
    for step in range(int(sheet.length / _BETWEEN_NUMBERS)):
        for place in (along + step * _BETWEEN_NUMBERS, along - step * _BETWEEN_NUMBERS):
            if 0 <= place <= sheet.length:
                baseline = min(max(place - 2.5, 2), sheet.length - _SMALL) if sheet.is_upright else place
                yield from (sheet.at(baseline, middle + side) for middle in lanes for side in sides)


def _free_label(number: int, places: Iterator[Point], taken: Sequence[Words]) -> list[Words]:
    """None on a face that is full."""
    for x, y in places:
        if all(max(abs(other.at[0] - x), abs(other.at[1] - y)) >= _BETWEEN_NUMBERS - 0.1 for other in taken):
            return [Words((x, y), Text.same(str(number)), size=_SMALL, colour=_RED)]
    return []
