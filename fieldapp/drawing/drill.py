"""A drill's curve against the thickness of the member, and its needle's way through the section."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.needle import SAME_SECTION_MM, needle_of
from fieldapp.drawing.sketch import (
    DASHED,
    LOSS,
    OUTLINE,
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
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.drill.trace import DrillTrace, Passage, Zone
from fieldapp.survey.members.defects import HeartDecay
from fieldapp.survey.members.faces import face_names
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.project import Building
from fieldapp.working import Text, rounded

_WIDTH = 320.0
_HEIGHT = 138.0
_LEFT = 30.0
_RIGHT = 312.0
_TOP = 14.0
_FOOT = 104.0
_MOST_POINTS = 600
_SECTION_WIDTH = 156.0
_SECTION_SIZE = 84.0
_CENTRE = (78.0, 66.0)
_SMALL = 7.5

_DRILL = Pen(stroke="#10304f", width=0.7)
_FEED = Pen(stroke="#1c6b3c", width=0.4)
_SECTION = Pen(fill="#f5ead2")
_NEEDLE = Pen(stroke="#10304f", width=1)
_WEAK = Pen(stroke="#a3261c", width=3)

_CURVE = Text("Resistance (relative) by depth (mm)", "钻入阻力（相对值）与深度（mm）")
_THE_SECTION = Text("Section at {x} mm", "{x} mm 处截面")
_ENTRY = Text("Entry", "入针")
_EXIT = Text("Exit", "出针")


def curve_sketch(member: Member, trace: DrillTrace, curve: Curve) -> Sketch:
    """The member's thickness is laid off from the entry. The zones are the confirmed, else the suggested."""
    passage, zones = _as_read(trace)
    entry = passage.entry_mm if passage else 0.0
    far_face = entry + needle_of(member, trace).through_mm
    deepest = max(curve.depth_mm, far_face, passage.exit_mm if passage else 0)
    highest = 1.05 * max(*curve.drill, *curve.feed, 1)

    def x_of(depth_mm: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * depth_mm / deepest

    def band(start: float, end: float, pen: Pen) -> Area:
        return box(x_of(start), _TOP, x_of(end) - x_of(start), _FOOT - _TOP, pen)

    def line(values: Sequence[float], pen: Pen) -> Line:
        points = _thinned(values, curve.samples_per_mm)
        return Line(tuple((x_of(d), _FOOT - (_FOOT - _TOP) * max(v, 0) / highest) for d, v in points), pen)

    marks: list[Mark] = [band(entry, far_face, _SECTION)]
    marks += (band(zone.from_mm, zone.to_mm, LOSS) for zone in zones)
    keys = [(_SECTION, Text("Section", "截面厚度")), (LOSS, Text("Weak zone", "低阻区"))]
    keys.append((_DRILL, Text("Drill", "旋转阻力")))
    if curve.feed:
        marks.append(line(curve.feed, _FEED))
        keys.append((_FEED, Text("Feed", "进给阻力")))
    marks += [line(curve.drill, _DRILL), Line(((_LEFT, _TOP), (_LEFT, _FOOT), (_RIGHT, _FOOT)))]
    for depth in _ticks(deepest, 9):
        marks.append(Line(((x_of(depth), _FOOT), (x_of(depth), _FOOT + 3)), THIN))
        marks.append(Words((x_of(depth), _FOOT + 11), Text.same(rounded(depth)), size=_SMALL))
    for value in _ticks(highest, 4):
        y = _FOOT - (_FOOT - _TOP) * value / highest
        marks.append(Words((_LEFT - 3, y + 2.5), Text.same(rounded(value)), "end", _SMALL))
    if passage:
        for depth, name in ((passage.entry_mm, _ENTRY), (passage.exit_mm, _EXIT)):
            marks.append(Line(((x_of(depth), _TOP - 2), (x_of(depth), _FOOT)), DASHED))
            words = Text.join([name, depth], " ", " ")
            marks.append(Words((x_of(depth), _TOP - 4), words, "start" if name is _ENTRY else "end", _SMALL))
    return Sketch(_CURVE, _WIDTH, _HEIGHT, (*marks, *legend(keys, _WIDTH, _HEIGHT - 7)))


def needles_sketch(member: Member, trace: DrillTrace, building: Building | None = None) -> Sketch:
    """With the other traces in that section, and the cavities that the confirmed ones show."""
    b, h = member.section.size_at(trace.x_mm, member.length_mm)
    scale = _SECTION_SIZE / max(b, h)

    def placed(point: Point) -> Point:
        return _CENTRE[0] + point[0] * scale, _CENTRE[1] - point[1] * scale

    marks: list[Mark] = []
    if isinstance(member.section, Round):
        marks.append(Circle(_CENTRE, b * scale / 2, TIMBER))
    else:
        marks.append(box(*placed((-b / 2, h / 2)), b * scale, h * scale, TIMBER))
    near = [other for other in member.drill_traces if abs(other.x_mm - trace.x_mm) <= SAME_SECTION_MM]
    for decay in decay_shown(member):
        if isinstance(decay, HeartDecay) and any(other.mark in decay.traces for other in near):
            centre = placed((decay.offset_right_mm, decay.offset_up_mm))
            marks.append(Circle(centre, (decay.diameter_mm or 0) * scale / 2, LOSS))
    for other in near:
        needle = needle_of(member, other)
        passage, zones = _as_read(other)
        entry = passage.entry_mm if passage else 0.0
        reach = min(needle.through_mm, passage.exit_mm - entry if passage else needle.through_mm)
        start = placed(needle.point_at(-9 / scale))
        marks.append(Line((start, placed(needle.point_at(reach))), _NEEDLE if other is trace else DASHED))
        for zone in zones:
            ends = (min(depth - entry, needle.through_mm) for depth in (zone.from_mm, zone.to_mm))
            marks.append(Line(tuple(placed(needle.point_at(depth)) for depth in ends), _WEAK))
        if other is trace:
            marks.append(Circle(start, 1.8, OUTLINE))
            marks.append(_face_name(start, face_names(member, building)[trace.face], trace))
    return Sketch(_THE_SECTION.format(x=trace.x_mm), _SECTION_WIDTH, _HEIGHT, tuple(marks))


def _face_name(start: Point, name: Text, trace: DrillTrace) -> Words:
    x, y = start
    if trace.face.is_side:
        return Words((x - 5 if x < _CENTRE[0] else x + 11, y), name, size=_SMALL, upright=True)
    return Words((x, y - 5 if y < _CENTRE[1] else y + 11), name, size=_SMALL)


def _as_read(trace: DrillTrace) -> tuple[Passage | None, Sequence[Zone]]:
    if trace.confirmed:
        return trace.confirmed, trace.confirmed.decayed
    return trace.suggested, trace.suggested.weak_zones if trace.suggested else []


def _thinned(values: Sequence[float], samples_per_mm: float) -> Iterator[Point]:
    """Depth and mean value of each group of samples."""
    step = len(values) // _MOST_POINTS + 1
    for start in range(0, len(values), step):
        group = values[start : start + step]
        yield (start + len(group) / 2) / samples_per_mm, sum(group) / len(group)


def _ticks(most: float, count: int) -> list[float]:
    """From 0, at a round step that gives no more than `count` of them."""
    steps = (figure * 10.0**power for power in range(-1, 8) for figure in (1, 2, 5))
    step = next(step for step in steps if most / step <= count)
    return [index * step for index in range(int(most / step) + 1)]
