"""Moment and shear along a member, under the load case that governs each, against what resists them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from fieldapp.assess.defect_rules import Drawn, rule_of
from fieldapp.assess.member.checks.governing import Rated, rated, worst_of
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.demands.factored_loads import FactoredLoads
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.drawing.loads import HEIGHT, LEFT, RIGHT, SMALL, WIDTH
from fieldapp.drawing.sketch import (
    DASHED,
    DEMAND,
    LOSS,
    RESISTANCE,
    THIN,
    Area,
    Line,
    Mark,
    Pen,
    Point,
    Sketch,
    Words,
    box,
)
from fieldapp.working import Text, at_most, rounded
from fieldapp.working.units import KN, KN_M

_PLOTS = {
    Mode.BENDING: (Text("Moment (kN·m), {case}", "弯矩（kN·m），{case}"), KN_M),
    Mode.SHEAR: (Text("Shear (kN), {case}", "剪力（kN），{case}"), KN),
}
_SAMPLES = 48
_TOP = 9.0
_FOOT = HEIGHT - 17
_ROOMY = 2.5
"""A resistance more than this many times the demand is left off, or the curve would be flat."""
_OVERLOAD = Pen(fill="#a3261c")
_AS_FOUND = Pen(stroke="#8a5300", width=1, dash=(4, 1.5))
_DEMAND = replace(DEMAND, width=0.6)


class _Sample(NamedTuple):
    """The envelope at a station, with γ0. Sagging is positive."""

    x: float
    low: float
    high: float


class _Limit(NamedTuple):
    """The resistances of a stretch, on one side of the axis."""

    start: float
    end: float
    sign: int
    intact: float
    bare: float
    resistance: float


_Place = Callable[[float, float], Point]


def curve_sketches(finding: MemberFinding) -> Iterator[Sketch]:
    """None without characteristic loads."""
    for mode in _PLOTS:
        stations = finding.assessment.stations(mode, finding.reinforcement.cuts)
        loaded = rated(
            (each for each in stations if isinstance(each.case, FactoredLoads)), finding.reinforcement
        )
        if loaded and isinstance(case := worst_of(loaded).station.case, FactoredLoads):
            yield _plot(finding, mode, case, [each for each in loaded if each.station.case is case])


def _samples(
    finding: MemberFinding, mode: Mode, case: FactoredLoads, pieces: Sequence[Rated]
) -> list[_Sample]:
    member = case.member
    length = member.length_mm
    jumps = {*member.supports_mm, *(point.x for point in case.loads.points)}
    places = {length * n / _SAMPLES for n in range(_SAMPLES + 1)} | jumps
    places |= {x for station, _ in pieces for x in (station.from_mm, station.to_mm, station.x_mm or 0.0)}
    model = finding.assessment.model
    factor = model.timber.gamma_0.value
    if mode is Mode.BENDING:
        factor *= math.cos(model.tilt)
        found = [(x, case.moment_envelope(x)) for x in sorted(places)]
    else:
        sides = ((x, before) for x in sorted(places) for before in (True, False))
        inside = (side for side in sides if side not in ((0, True), (length, False)))
        found = [
            (x, case.shear_envelope(x, before=before))
            for x, before in inside
            if before or not x or x in jumps
        ]
    return [_Sample(x, factor * min(low, 0.0), factor * max(high, 0.0)) for x, (low, high) in found]


def _limits(mode: Mode, pieces: Sequence[Rated], samples: Sequence[_Sample]) -> list[_Limit]:
    limits = []
    for station, credit in pieces:
        signs = [-1 if station.hogging else 1]
        if mode is Mode.SHEAR:
            signs = [sign for sign in (1, -1) if any(_reach(each, sign) for each in samples)]
        values = (station.intact.value, station.bare.value, credit.resistance.value)
        limits += [_Limit(station.from_mm, station.to_mm, sign, *values) for sign in signs]
    return sorted(limits)


def _reach(sample: _Sample, sign: int) -> float:
    return sample.high if sign > 0 else -sample.low


def _plot(finding: MemberFinding, mode: Mode, case: FactoredLoads, pieces: Sequence[Rated]) -> Sketch:
    title, unit = _PLOTS[mode]
    samples = _samples(finding, mode, case, pieces)
    limits = _limits(mode, pieces, samples)
    peaks = {sign: max(samples, key=partial(_reach, sign=sign)) for sign in (1, -1)}
    greatest = max(_reach(peak, sign) for sign, peak in peaks.items()) or unit.size
    # A side that the curve hardly reaches, such as under a light overhang, gets no lines.
    sides = [sign for sign, peak in peaks.items() if _reach(peak, sign) > 0.05 * greatest]
    limits = [limit for limit in limits if limit.sign in sides]
    if all(limit.resistance > _ROOMY * greatest for limit in limits):
        limits = []
    most = 2 * _ROOMY * greatest
    room = {
        sign: max([_reach(peak, sign), *(min(most, max(each[3:])) for each in limits if each.sign == sign)])
        for sign, peak in peaks.items()
    }
    # A moment is drawn on the side that it stretches.
    down = 1 if mode is Mode.BENDING else -1
    scale = (_FOOT - _TOP) / (sum(room.values()) or 1)
    zero = _TOP + scale * room[-down]

    def place(x: float, value: float) -> Point:
        return LEFT + (RIGHT - LEFT) * x / case.member.length_mm, zero + down * scale * max(
            -most, min(most, value)
        )

    outline = [
        *(place(each.x, each.high) for each in samples),
        *(place(each.x, each.low) for each in samples[::-1]),
    ]
    marks: list[Mark] = [Area((tuple(outline),), _DEMAND)]
    overloads = list(_overloads(samples, limits, place))
    curves = _curves(limits)
    marks += overloads
    lines = [line for name, pen, _ in curves for line in _steps(limits, name, pen, place)]
    lines.append(Line(((LEFT, zero), (RIGHT, zero)), THIN))
    marks += lines
    defects = list(_defect_marks(finding, place, zero))
    marks += defects
    for sign in sides:
        x, y = place(peaks[sign].x, sign * _reach(peaks[sign], sign))
        figure = Text.same(rounded(_reach(peaks[sign], sign) / unit.size))
        marks.append(Words((x, _clear_baseline((x, y), sign == down, lines)), figure, size=SMALL))
    keys = [(pen, meaning) for _, pen, meaning in curves]
    keys += [(_OVERLOAD, Text("Overload", "超限"))] if overloads else []
    keys += [(LOSS, Text("Defect", "缺陷"))] if defects and len(keys) < 4 else []
    return Sketch(title.format(case=case.title), WIDTH, HEIGHT, (*marks, *_legend(keys)))


def _clear_baseline(peak: Point, hangs: bool, lines: Sequence[Line]) -> float:
    """For a peak's figure: outside the curve, or else the nearest place that no line runs through."""
    x, y = peak
    runs = (run for line in lines for run in pairwise(line.points))
    near = {a[1] for a, b in runs if a[1] == b[1] and a[0] < x + 2 * SMALL and b[0] > x - 2 * SMALL}
    levels = sorted(near | {y}, key=lambda level: abs(level - y))
    offsets = (7, -2) if hangs else (-2, 7)
    baselines = [level + offset for level in levels for offset in offsets]
    clear = (at for at in baselines if not any(at - SMALL < level < at + 1 for level in levels))
    return next(clear, baselines[0])


def _overloads(samples: Sequence[_Sample], limits: Sequence[_Limit], place: _Place) -> Iterator[Mark]:
    for limit in limits:
        within = [each for each in samples if limit.start <= each.x <= limit.end]
        if not all(at_most(_reach(each, limit.sign), limit.resistance) for each in within):
            curve = (
                place(each.x, limit.sign * max(_reach(each, limit.sign), limit.resistance)) for each in within
            )
            line = (place(x, limit.sign * limit.resistance) for x in (limit.end, limit.start))
            yield Area(((*curve, *line),), _OVERLOAD)


def _steps(limits: Sequence[_Limit], name: str, pen: Pen, place: _Place) -> Iterator[Line]:
    """A resistance does change in steps, where the section or the FRP does."""
    for sign in (1, -1):
        runs: list[list[Point]] = []
        reached = None
        for limit in (each for each in limits if each.sign == sign):
            if limit.start != reached:
                runs.append([])
            runs[-1] += [place(x, sign * getattr(limit, name)) for x in (limit.start, limit.end)]
            reached = limit.end
        yield from (Line(tuple(run), pen) for run in runs)


def _curves(limits: Sequence[_Limit]) -> list[tuple[str, Pen, Text]]:
    """The resistances that differ from one another. The one that counts is last, so it is drawn on top."""
    if not limits:
        return []
    damaged = any(not at_most(limit.intact, limit.bare) for limit in limits)
    intact = [("intact", DASHED, Text("Intact", "完好"))] if damaged else []
    if all(math.isclose(limit.resistance, limit.bare) for limit in limits):
        return [*intact, ("resistance", RESISTANCE, Text("Resistance", "现状抗力"))]
    return [
        *intact,
        ("bare", _AS_FOUND, Text("As found", "现状")),
        ("resistance", RESISTANCE, Text("With FRP", "加固后")),
    ]


def _defect_marks(finding: MemberFinding, place: _Place, zero: float) -> Iterator[Mark]:
    model = finding.assessment.model
    extents = {
        each.extent(model.length) for each in model.defects if rule_of(each).drawn is not Drawn.OUTLINE
    }
    for start, end in sorted(extents, key=lambda extent: (extent[0] - extent[1], extent)):
        left = place(start, 0)[0]
        right = place(end, 0)[0]
        yield box(left - 1, zero - 1.5, right - left + 2, 3, LOSS)


def _legend(keys: Sequence[tuple[Pen, Text]]) -> Iterator[Mark]:
    pitch = min(52.0, WIDTH / max(len(keys), 1))
    for index, (pen, meaning) in enumerate(keys):
        x = (WIDTH - pitch * len(keys)) / 2 + index * pitch + 1
        y = HEIGHT - 4
        yield box(x, y - 2, 8, 4, pen) if pen.fill else Line(((x, y), (x + 8, y)), pen)
        yield Words((x + 10, y + 2), meaning, "start", SMALL - 0.5)
