"""A member along its length: where its defects are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from fieldapp.assess.defect_rules import Drawn, rule_of
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.drawing.curves import curve_sketches
from fieldapp.drawing.faces import UNFOLDED
from fieldapp.drawing.section import section_sketch
from fieldapp.drawing.sketch import (
    DEFECT,
    LOSS,
    TIMBER,
    Circle,
    Line,
    Mark,
    Pen,
    Sketch,
    Words,
    box,
)
from fieldapp.survey.members.defects import FOUR_FACES, AnyDefect, Knot, current, numbered
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Text

_SMALL = 7.0
_RED = "#a3261c"
_SPREAD = replace(LOSS, fill=None)

_MAP_WIDTH, _MAP_TOP, _LANE = 280.0, 8.0, 27.0
_MAP = Text("Defects on the unfolded faces, by number (mm)", "缺陷位置展开图（数字为缺陷序号，mm）")


@dataclass(frozen=True)
class _Axis:
    left: float
    right: float
    length_mm: float

    def at(self, x_mm: float) -> float:
        return self.left + (self.right - self.left) * x_mm / self.length_mm

    def figures(self, baseline: float) -> Iterator[Mark]:
        for x in (self.length_mm * quarter / 4 for quarter in range(5)):
            yield Words((self.at(x), baseline), Text.same(str(round(x))), size=_SMALL)


def member_sketches(member: Member, finding: MemberFinding) -> list[Sketch]:
    """The residual section, the defects if there are any, and moment and shear if there are loads."""
    return [*survey_sketches(member, finding), *curve_sketches(finding)]


def survey_sketches(member: Member, finding: MemberFinding) -> list[Sketch]:
    section = section_sketch(finding.section_view, isinstance(member.section, Round))
    return [section, _defect_map(member)] if member.defects else [section]


def _defect_map(member: Member) -> Sketch:
    axis = _Axis(38, _MAP_WIDTH - 14, member.length_mm)
    foot = _MAP_TOP + _LANE * len(UNFOLDED)
    marks: list[Mark] = [*axis.figures(foot + 12)]
    for index, face in enumerate(UNFOLDED):
        top = _MAP_TOP + index * _LANE
        marks.append(box(axis.left, top, axis.right - axis.left, _LANE, replace(TIMBER, width=0.5)))
        marks.append(Words((axis.left - 4, top + _LANE / 2 + 2.5), face.label, "end", _SMALL))
    standing = {id(defect) for defect in current(member.defects)}
    placed = [
        (number, defect, defect.extent(member.length_mm))
        for number, defect in numbered(member.defects)
        if id(defect) in standing
    ]
    shapes: list[Mark] = []
    labels: list[Words] = []
    # Short defects choose the place of their number first, and are drawn last.
    for number, defect, extent in sorted(placed, key=lambda each: each[2][1] - each[2][0]):
        start, end = map(axis.at, extent)
        middles = [_MAP_TOP + (UNFOLDED.index(f) + 0.62) * _LANE for f in FOUR_FACES if defect.face.covers(f)]
        shapes += [_defect_mark(defect, start, end, middle) for middle in middles]
        labels += _free_label(number, start, end, [middle - 8 for middle in middles], labels)
    return Sketch(_MAP, _MAP_WIDTH, foot + 30, (*marks, *reversed(shapes), *labels))


def _defect_mark(defect: AnyDefect, start: float, end: float, middle: float) -> Mark:
    drawn = rule_of(defect).drawn
    if drawn is Drawn.SPOT and start == end:
        is_live_knot = isinstance(defect, Knot) and not defect.dead
        return Circle((start, middle), 3, Pen(stroke=_RED, fill="#ffffff" if is_live_knot else _RED))
    start, end = min(start, (start + end) / 2 - 1.5), max(end, (start + end) / 2 + 1.5)
    if drawn is Drawn.LINE:
        return Line(((start, middle), (end, middle)), DEFECT)
    return box(
        start, middle - 6, end - start, 12, _SPREAD if drawn in (Drawn.INSIDE, Drawn.OUTLINE) else LOSS
    )


def _free_label(
    number: int, start: float, end: float, baselines: Sequence[float], taken: Sequence[Words]
) -> list[Words]:
    """Over its defect if there is room, else just beside it, else left out."""
    middle = (start + end) / 2
    for x, y in product((middle, (start + middle) / 2, (middle + end) / 2, end + 9, start - 9), baselines):
        if not any(other.at[1] == y and abs(other.at[0] - x) < 9 for other in taken):
            return [Words((x, y), Text.same(str(number)), size=_SMALL, colour=_RED)]
    return []
