"""Plane figures and their properties, in mm. z runs to the right and y upwards."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

Ring = tuple[tuple[float, float], ...]

SIDES = 256
"""Of a polygon that stands for a circle."""


class Level(NamedTuple):
    """A horizontal cut: the figure's width there, and the first moment of the part above it."""

    y: float
    width: float
    first_moment: float


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


class Figure(ABC):
    """Second moments are about the centroid (z, y): `inertia_x` resists bending under vertical load."""

    area: float
    z: float
    y: float
    inertia_x: float
    inertia_y: float
    inertia_xy: float = 0.0
    bounds: Bounds

    @abstractmethod
    def rings(self) -> tuple[Ring, ...]:
        """Closed boundaries: outer ones anticlockwise, holes clockwise."""

    @abstractmethod
    def level(self, y: float) -> Level: ...

    def weakest_level(self) -> Level:
        """Where the shear stress is highest."""
        return self.level(self.y)

    @property
    def narrowest_web(self) -> float:
        """The least width that is left beside any hole."""
        return self.b

    @property
    def b(self) -> float:
        return self.bounds.right - self.bounds.left

    @property
    def h(self) -> float:
        return self.bounds.top - self.bounds.bottom

    @property
    def reach_y(self) -> float:
        """From the centroid to the furthest fibre above or below it."""
        return max(self.bounds.top - self.y, self.y - self.bounds.bottom)

    @property
    def reach_z(self) -> float:
        return max(self.bounds.right - self.z, self.z - self.bounds.left)

    @property
    def least_inertia(self) -> float:
        """About the weaker principal axis."""
        mean = (self.inertia_x + self.inertia_y) / 2
        half_gap = (self.inertia_x - self.inertia_y) / 2
        return max(0.0, mean - math.hypot(half_gap, self.inertia_xy))


@dataclass
class Rectangle(Figure):
    bounds: Bounds

    def __post_init__(self) -> None:
        b = self.b
        h = self.h
        self.z, self.y = self.bounds.left + b / 2, self.bounds.bottom + h / 2
        self.area = b * h
        self.inertia_x = b * h**3 / 12
        self.inertia_y = h * b**3 / 12

    def rings(self) -> tuple[Ring, ...]:
        left, bottom, right, top = self.bounds
        return (((left, bottom), (right, bottom), (right, top), (left, top)),) if self.area else ()

    def level(self, y: float) -> Level:
        return Level(y, self.b, max(0.0, self.b / 2 * (self.h**2 / 4 - (y - self.y) ** 2)))


@dataclass
class Circle(Figure):
    d: float
    z: float = 0.0
    y: float = 0.0

    def __post_init__(self) -> None:
        radius = self.d / 2
        self.bounds = Bounds(self.z - radius, self.y - radius, self.z + radius, self.y + radius)
        self.area = math.pi * radius**2
        self.inertia_x = self.inertia_y = math.pi * self.d**4 / 64

    def rings(self) -> tuple[Ring, ...]:
        radius = self.d / 2
        return (tuple((self.z + radius * z, self.y + radius * y) for z, y in UNIT_CIRCLE),)

    def level(self, y: float) -> Level:
        chord = math.sqrt(max(0.0, self.d**2 - 4 * (y - self.y) ** 2))
        return Level(y, chord, chord**3 / 12)


NOTHING = Rectangle(Bounds(0, 0, 0, 0))

_TURN = 2 * math.pi / SIDES
# Slightly enlarged, so that the polygon has the circle's area.
_SCALE = math.sqrt(_TURN / math.sin(_TURN))
UNIT_CIRCLE = tuple((_SCALE * math.cos(n * _TURN), _SCALE * math.sin(n * _TURN)) for n in range(SIDES))
