"""The ultimate moment of a reinforced section by strain compatibility.

Plane sections stay plane. The base material is elastic until it breaks in tension, and elastic then
plastic in compression. Heights are measured from the tension face. Strains and stresses are given as
shares of those at which it breaks in tension, so a moment has the unit of a section modulus.
"""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Protocol

from fieldapp.mechanics.roots import bracket

_HALVINGS = 36
"""To one part in 10¹¹ of the depth."""

Moments = tuple[float, float, float]
"""Area, and its first and second moments about the tension face."""


class Profile(Hashable, Protocol):
    @property
    def depth(self) -> float: ...

    def below(self, height: float) -> Moments:
        """Of the part between the tension face and this height."""


@dataclass(frozen=True, slots=True)
class Rectangle:
    width: float
    depth: float

    def below(self, height: float) -> Moments:
        return _slab(self.width, 0, height)


@dataclass(frozen=True, slots=True)
class Disc:
    depth: float

    def below(self, height: float) -> Moments:
        r = self.depth / 2
        angle = math.acos(max(-1.0, 1 - height / r))
        area = r**2 * (angle - math.sin(2 * angle) / 2)
        first = -2 / 3 * (r * math.sin(angle)) ** 3
        second = r**4 / 4 * (angle - math.sin(4 * angle) / 4)
        return area, first + r * area, second + 2 * r * first + r**2 * area


@dataclass(frozen=True)
class Stack:
    """Any other shape, as slabs of equal thickness from the tension face up."""

    widths: tuple[float, ...]
    depth: float

    def below(self, height: float) -> Moments:
        thickness = self.depth / len(self.widths)
        index = min(int(height / thickness), len(self.widths) - 1)
        return _added(self._under_slabs[index], _slab(self.widths[index], index * thickness, height))

    @cached_property
    def _under_slabs(self) -> list[Moments]:
        thickness = self.depth / len(self.widths)
        slabs = (_slab(width, n * thickness, (n + 1) * thickness) for n, width in enumerate(self.widths))
        return list(accumulate(slabs, _added, initial=(0.0, 0.0, 0.0)))


def _slab(width: float, low: float, high: float) -> Moments:
    return width * (high - low), width * (high**2 - low**2) / 2, width * (high**3 - low**3) / 3


def _added(one: Moments, other: Moments) -> Moments:
    return one[0] + other[0], one[1] + other[1], one[2] + other[2]


@dataclass(frozen=True, slots=True)
class Groove:
    """A slot cut out of the section, with a bar at its centre."""

    width: float = 0.0
    depth: float = 0.0
    bar_area: float = 0.0
    """Transformed into the base material. The bar carries no compression."""
    start: float = 0.0

    @property
    def centre(self) -> float:
        return self.start + self.depth / 2

    def below(self, height: float) -> Moments:
        return _slab(self.width, self.start, min(max(height, self.start), self.start + self.depth))


class Failure(Enum):
    TENSION_ELASTIC = auto()
    TENSION_AFTER_YIELD = auto()
    CRUSHING = auto()


@dataclass(frozen=True, slots=True)
class Ultimate:
    tension_zone: float
    curvature: float
    base_moment: float
    bar_moment: float
    failure: Failure

    @property
    def moment(self) -> float:
        return self.base_moment + self.bar_moment


@lru_cache(maxsize=256)
def ultimate(profile: Profile, groove: Groove, yield_strain: float, crushing_strain: float) -> Ultimate:
    """The state in which either face reaches its ultimate strain, with no axial force."""
    depth = profile.depth

    def net_below(height: float) -> Moments:
        gross = profile.below(height)
        cut = groove.below(height)
        return gross[0] - cut[0], gross[1] - cut[1], gross[2] - cut[2]

    whole = net_below(depth)

    def resultants(axis: float) -> tuple[float, float, float, float]:
        curvature = min(1 / axis, crushing_strain / (depth - axis))
        area, first, second = net_below(min(depth, axis + yield_strain / curvature))
        plastic_area = whole[0] - area
        plastic_first = whole[1] - first
        lever = max(0.0, axis - groove.centre)
        force = curvature * (axis * area - first + groove.bar_area * lever) - yield_strain * plastic_area
        elastic = curvature * (axis**2 * area - 2 * axis * first + second)
        plastic = yield_strain * (plastic_first - axis * plastic_area)
        return force, curvature, elastic + plastic, curvature * groove.bar_area * lever**2

    axis = (
        sum(bracket(lambda trial: resultants(trial)[0] < 0, depth * 1e-6, depth * (1 - 1e-6), _HALVINGS)) / 2
    )
    _, curvature, base_moment, bar_moment = resultants(axis)
    if crushing_strain / (depth - axis) < 1 / axis:
        failure = Failure.CRUSHING
    elif curvature * (depth - axis) > yield_strain:
        failure = Failure.TENSION_AFTER_YIELD
    else:
        failure = Failure.TENSION_ELASTIC
    return Ultimate(axis, curvature, base_moment, bar_moment, failure)
