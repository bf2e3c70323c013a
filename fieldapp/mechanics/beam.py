"""Statics of a cantilever, or of one or two spans with any overhangs, in N and mm.

Loads and deflections are positive downwards, and a sagging moment is positive.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

_DEFLECTION_INTERVALS = 64


class Patch(NamedTuple):
    start: float
    end: float
    per_mm: float


class Point(NamedTuple):
    x: float
    force: float


class Peak(NamedTuple):
    value: float
    x: float


Stiffness = Sequence[tuple[float, float]]
"""From each x onwards, EI. The first x is 0."""
UNIFORM: Stiffness = ((0.0, 1.0),)


@dataclass(frozen=True, slots=True)
class Loading:
    patches: tuple[Patch, ...] = ()
    points: tuple[Point, ...] = ()

    def __add__(self, other: "Loading") -> "Loading":
        return Loading(self.patches + other.patches, self.points + other.points)

    def __mul__(self, factor: float) -> "Loading":
        return Loading(
            tuple(Patch(start, end, load * factor) for start, end, load in self.patches),
            tuple(Point(x, force * factor) for x, force in self.points),
        )

    def within(self, start: float, end: float) -> "Loading":
        patches = (Patch(max(a, start), min(b, end), load) for a, b, load in self.patches)
        return Loading(
            tuple(patch for patch in patches if patch.start < patch.end),
            tuple(point for point in self.points if start <= point.x <= end),
        )

    def moment(self, x: float) -> float:
        """At x, from the forces beyond it."""
        moment = 0.0
        for at, force in self.points:
            if at > x:
                moment -= force * (at - x)
        for start, end, load in self.patches:
            if end > x:
                near = max(start, x)
                moment -= load * (end - near) * ((near + end) / 2 - x)
        return moment

    def shear(self, x: float, *, before: bool = False) -> float:
        """Just after x, or just before it."""
        shear = 0.0
        for at, force in self.points:
            if at > x or (before and at == x):
                shear += force
        for start, end, load in self.patches:
            if end > x:
                shear += load * (end - max(start, x))
        return shear


class LoadedBeam:
    """One support alone is a fixed end, at 0."""

    def __init__(
        self, length: float, supports: Sequence[float], loading: Loading, stiffness: Stiffness = UNIFORM
    ) -> None:
        self.length = length
        self.supports = supports
        self._stiffness = stiffness
        inner: tuple[Point, ...] = ()
        if len(supports) == 3:
            inner = (Point(supports[1], -self._middle_reaction(loading)),)
        if len(supports) > 1:
            loads = loading + Loading(points=inner)
            about_first = loads.moment(0) + loads.shear(0, before=True) * supports[0]
            inner += (Point(supports[-1], about_first / (supports[-1] - supports[0])),)
        self._forces = loading + Loading(points=inner)
        self.reactions = (self._forces.shear(0, before=True), *(-point.force for point in inner))
        if supports[0] > 0:
            self._forces += Loading(points=(Point(supports[0], -self.reactions[0]),))
        self.moment = self._forces.moment
        self.shear = self._forces.shear
        edges = (x for patch in loading.patches for x in (patch.start, patch.end))
        self._breaks = sorted({0.0, length, *edges, *(point.x for point in self._forces.points)})

    def moment_range(self, start: float, end: float) -> tuple[Peak, Peak]:
        """The lowest and the highest moment between two stations."""
        stations = [start]
        for left, right in self._stretches(start, end):
            first = self.shear(left)
            last = self.shear(right, before=True)
            if first * last < 0:
                stations.append(left + (right - left) * first / (first - last))
            stations.append(right)
        moments = [Peak(self.moment(x), x) for x in stations]
        return min(moments), max(moments)

    def peak_shear(self, start: float, end: float) -> Peak:
        """The greatest magnitude between two stations."""
        peaks = []
        for left, right in self._stretches(start, end):
            peaks += [Peak(abs(self.shear(left)), left), Peak(abs(self.shear(right, before=True)), right)]
        return max(peaks, key=lambda peak: round(peak.value, 6))

    def deflections(self) -> list[Peak]:
        """Along the beam, by integrating M/EI twice. Each value is exact at its station."""
        grid = (self.length * n / _DEFLECTION_INTERVALS for n in range(1, _DEFLECTION_INTERVALS))
        slope = drop = 0.0
        moment = self.moment(0.0)
        line = [Peak(0.0, 0.0)]
        for left, right, rigidity in self._pieces(*grid):
            span = right - left
            first = moment / rigidity
            middle = self.moment((left + right) / 2) / rigidity
            moment = self.moment(right)
            last = moment / rigidity
            drop += slope * span - span**2 / 6 * (first + 2 * middle)
            slope -= span / 6 * (first + 4 * middle + last)
            line.append(Peak(drop, right))
        if len(self.supports) == 1:
            return line
        at = {x: value for value, x in line}
        first = self.supports[0]
        tilt = (at[self.supports[-1]] - at[first]) / (self.supports[-1] - first)
        return [Peak(value - at[first] - tilt * (x - first), x) for value, x in line]

    def _middle_reaction(self, loading: Loading) -> float:
        """By virtual work on the beam without that support. Simpson's rule is exact for these cubics."""
        ends = (self.supports[0], self.supports[2])
        middle = self.supports[1]
        loaded = LoadedBeam(self.length, ends, loading, self._stiffness)
        unit = LoadedBeam(self.length, ends, Loading(points=(Point(middle, 1.0),)))
        under_load = under_unit = 0.0
        for left, right, rigidity in loaded._pieces(middle):
            for x, weight in ((left, 1), ((left + right) / 2, 4), (right, 1)):
                virtual = weight * (right - left) * unit.moment(x) / rigidity
                under_load += virtual * loaded.moment(x)
                under_unit += virtual * unit.moment(x)
        return under_load / under_unit

    def _stretches(self, start: float, end: float) -> Iterator[tuple[float, float]]:
        return pairwise([start, *(x for x in self._breaks if start < x < end), end])

    def _pieces(self, *cuts: float) -> Iterator[tuple[float, float, float]]:
        """From, to and EI, such that neither the load nor EI changes within a piece."""
        starts = [x for x, _ in self._stiffness]
        for left, right in pairwise(sorted({*self._breaks, *starts, *cuts})):
            yield left, right, self._stiffness[bisect_right(starts, left) - 1][1]
