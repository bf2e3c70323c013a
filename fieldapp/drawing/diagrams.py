"""A member along its length: where its defects are, and demand against resistance."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from fieldapp.assess.defect_rules import Drawn, rule_of
from fieldapp.assess.member.finding import MemberFinding, Stretch
from fieldapp.assess.member.reinforcement import Mode
from fieldapp.drawing.faces import UNFOLDED
from fieldapp.drawing.section import section_sketch
from fieldapp.drawing.sketch import (
    DASHED,
    DEFECT,
    DEMAND,
    LOSS,
    OUTLINE,
    RESISTANCE,
    THIN,
    TIMBER,
    Area,
    Circle,
    Line,
    Mark,
    Pen,
    Point,
    Sketch,
    Words,
    box,
    legend,
)
from fieldapp.survey.members.defects import FOUR_FACES, AnyDefect, Knot, current, numbered
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Text, at_most, rounded
from fieldapp.working.units import KN, KN_M

_SMALL = 7.0
_RED = "#a3261c"
_OVERLOAD = Pen(fill=_RED)
_AS_FOUND = Pen(stroke="#8a5300", width=1, dash=(4, 1.5))
_SPREAD = replace(LOSS, fill=None)
_DEMAND = replace(DEMAND, width=0.4)

_PLOT_WIDTH, _PLOT_HEIGHT = 240.0, 158.0
_PLOT_TOP, _PLOT_FOOT = 14.0, 104.0
_PLOTS = {
    Mode.BENDING: (Text("Moment and resistance (kN·m)", "弯矩与抗弯承载力（kN·m）"), KN_M),
    Mode.SHEAR: (Text("Shear and resistance (kN)", "剪力与抗剪承载力（kN）"), KN),
}
_HOGGING = Text("{title}; hogging drawn as a magnitude", "{title}，负弯矩按绝对值绘制")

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
    plots = ((mode, finding.diagram(mode)) for mode in _PLOTS)
    return [
        *survey_sketches(member, finding),
        *(_plot(member, mode, pieces) for mode, pieces in plots if pieces),
    ]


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


def _plot(member: Member, mode: Mode, stretches: Sequence[Stretch]) -> Sketch:
    title, unit = _PLOTS[mode]
    pieces = sorted(stretches)
    axis = _Axis(30, _PLOT_WIDTH - 14, member.length_mm)
    highest = max(max(piece.demand, piece.intact, piece.resistance) for piece in pieces) or unit.size

    def level(value: float) -> float:
        return _PLOT_FOOT - (_PLOT_FOOT - _PLOT_TOP) * value / highest

    def steps(name: str) -> tuple[Point, ...]:
        return tuple((axis.at(x), level(getattr(p, name))) for p in pieces for x in (p.from_mm, p.to_mm))

    marks: list[Mark] = [
        Area((((axis.left, _PLOT_FOOT), *steps("demand"), (axis.right, _PLOT_FOOT)),), _DEMAND)
    ]
    over = [piece for piece in pieces if not at_most(piece.demand, piece.resistance)]
    for piece in over:
        x, top = axis.at(piece.from_mm), level(piece.demand)
        marks.append(box(x, top, axis.at(piece.to_mm) - x, level(piece.resistance) - top, _OVERLOAD))
    curves = _curves(pieces)
    marks += [Line(steps(name), pen) for name, pen, _ in curves]
    for value in _round_values(highest / unit.size):
        y = level(value * unit.size)
        marks.append(Line(((axis.left - 2, y), (axis.left, y)), THIN))
        marks.append(Words((axis.left - 4, y + 2.5), Text.same(rounded(value)), "end", _SMALL))
    marks.append(Line(((axis.left, _PLOT_TOP - 6), (axis.left, _PLOT_FOOT), (axis.right, _PLOT_FOOT)), THIN))
    marks += [*_member_bar(member, axis), *axis.figures(_PLOT_FOOT + 26)]
    keys = [(_DEMAND, Text("Demand", "作用效应")), *((pen, meaning) for _, pen, meaning in curves)]
    marks += legend(keys, _PLOT_WIDTH, _PLOT_HEIGHT - 14)
    extras = [
        *([(_OVERLOAD, Text("Overload", "超限"))] if over else []),
        *([(LOSS, Text("Defect", "缺陷位置"))] if member.defects else []),
    ]
    marks += legend(extras, _PLOT_WIDTH, _PLOT_HEIGHT - 4)
    hogs = mode is Mode.BENDING and any(piece.hogging for piece in pieces)
    return Sketch(_HOGGING.format(title=title) if hogs else title, _PLOT_WIDTH, _PLOT_HEIGHT, tuple(marks))


def _curves(pieces: Sequence[Stretch]) -> list[tuple[str, Pen, Text]]:
    """The resistances that differ from one another. The one that counts is last, so it is drawn on top."""
    damaged = any(not at_most(piece.intact, piece.bare) for piece in pieces)
    intact = [("intact", DASHED, Text("Intact", "完好"))] if damaged else []
    as_found = Text("As found", "现状抗力")
    if all(
        at_most(piece.resistance, piece.bare) and at_most(piece.bare, piece.resistance) for piece in pieces
    ):
        return [*intact, ("resistance", RESISTANCE, as_found)]
    return [*intact, ("bare", _AS_FOUND, as_found), ("resistance", RESISTANCE, Text("With FRP", "加固后"))]


def _round_values(highest: float) -> list[float]:
    """Multiples of 1, 2 or 5 × a power of ten, from zero."""
    power = 10.0 ** math.floor(math.log10(highest / 5))
    pitch = next(factor * power for factor in (1, 2, 5, 10) if highest / (factor * power) <= 5.5)
    return [count * pitch for count in range(int(highest / pitch) + 1)]


def _member_bar(member: Member, axis: _Axis) -> Iterator[Mark]:
    top, bottom = _PLOT_FOOT + 4, _PLOT_FOOT + 11
    yield box(axis.left, top, axis.right - axis.left, bottom - top, replace(TIMBER, width=0.5))
    extents = {
        defect.extent(member.length_mm)
        for defect in current(member.defects)
        if rule_of(defect).drawn is not Drawn.OUTLINE
    }
    for start, end in sorted(extents, key=lambda extent: (extent[0] - extent[1], extent)):
        yield box(axis.at(start) - 1, top, axis.at(end) - axis.at(start) + 2, bottom - top, LOSS)
    if len(member.supports_mm) == 1:
        yield Line(((axis.left, top - 3), (axis.left, bottom + 6)), replace(OUTLINE, width=2))
        return
    for x in map(axis.at, member.supports_mm):
        yield Area((((x, bottom), (x + 4, bottom + 6), (x - 4, bottom + 6)),), replace(OUTLINE, width=0.5))
