"""What is left of a rectangle or circle after losses, with the working for its properties.

The origin is the centre of the original section. Losses that overlap count once.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from fieldapp.mechanics.figures import NOTHING, Bounds, Circle, Figure, Level, Rectangle
from fieldapp.working import PI, Basis, Expression, Step, Text, given, maximum, sqrt, step
from fieldapp.working.units import MM, MM2, MM3, MM4

_LEAST_MM = 0.1
_NEGLIGIBLE = 1e-6
_ON_THE_EDGE_MM = 1e-4

_WIDTH = Text("Residual width", "剩余宽度")
_DEPTH = Text("Residual depth", "剩余高度")
_DIAMETER = Text("Residual diameter", "剩余直径")
_OUTLINE = Text("Area of the section, with any holes counted as solid", "截面面积（孔洞按实心计）")
_HOLES = Text("Area of cavities and holes", "空洞及缺孔面积")
_NET = Text("Net area", "净截面面积")
_INERTIA = Text("Second moment of area", "截面惯性矩")
_OUTLINE_INERTIA = Text(
    "Second moment of area, with any holes counted as solid", "截面惯性矩（孔洞按实心计）"
)
_REACH = Text("From the centroid to the furthest fibre", "形心至最远边缘的距离")
_MODULUS = Text("Net section modulus", "净截面抵抗矩")
_TILTED_MODULUS = Text(
    "Net section modulus for a load at {angle}°, from the greatest stress at its edge",
    "荷载偏斜 {angle}° 时的净截面抵抗矩（按轮廓上的最大应力）",
)
_TILTED_INERTIA = Text(
    "Second moment that gives the whole deflection under a load at {angle}°",
    "荷载偏斜 {angle}° 时的等效惯性矩",
)
_GYRATION = Text("Radius of gyration", "回转半径")
_FIRST_MOMENT = Text(
    "First moment of the area above the shear plane, {y} mm above the underside",
    "剪切面（距底面 {y} mm）以上的面积矩",
)
_HALF_MOMENT = Text("First moment of half the section", "半截面对中和轴的面积矩")
_WIDTH_THERE = Text("Width at the shear plane", "剪切面处的木材宽度")
_CRACKED = Text("Depth of cracks at the shear plane", "剪切面处的裂缝深度")
_SOUND = Text("Sound width at the shear plane", "剪切面处的完好宽度")


class Axis(StrEnum):
    """The axis of bending: X under vertical load, Y under sideways load."""

    X = "x"
    Y = "y"


class Trim(NamedTuple):
    """Depths lost from each face, and from the whole perimeter."""

    top: float = 0.0
    bottom: float = 0.0
    left: float = 0.0
    right: float = 0.0
    all: float = 0.0


class Disc(NamedTuple):
    d: float
    z: float
    y: float


class Split(NamedTuple):
    """A crack in from each side, at a height; with none, at the neutral axis."""

    y: float | None
    left: float
    right: float


class ShearPlane(NamedTuple):
    section: "Section"
    level: Level
    cracked: float

    @property
    def effective_area(self) -> float:
        """I·b/S."""
        if not self.level.first_moment:
            return 0.0
        sound = max(0.0, self.level.width - self.cracked)
        return self.section.net.inertia_x * sound / self.level.first_moment

    def terms(self) -> tuple[Step, Step, Step]:
        """I, b and S."""
        title = _FIRST_MOMENT.format(y=self.level.y + self.section.h_0 / 2)
        width = given("b_y" if self.cracked else "b_v", self.level.width, MM, _WIDTH_THERE)
        if self.cracked:
            width = step("b_v", maximum(width - given("a_cr", self.cracked, MM, _CRACKED), 0), MM, _SOUND)
        section = self.section
        first_moment = given("S", self.level.first_moment, MM3, title)
        if isinstance(section.net, Rectangle | Circle) and math.isclose(
            self.level.y, section.net.y, abs_tol=1e-9
        ):
            is_round = isinstance(section.net, Circle)
            formula = section.b**3 / 12 if is_round else section.b * section.h**2 / 8
            first_moment = step("S", formula, MM3, _HALF_MOMENT)
        return section.inertia(Axis.X), width, first_moment


@dataclass(frozen=True)
class Section:
    b_0: float
    h_0: float
    is_round: bool = False
    trim: Trim = Trim()  # noqa: RUF009
    holes: tuple[Disc | Bounds, ...] = ()

    @cached_property
    def original(self) -> Figure:
        return Circle(self.b_0) if self.is_round else Rectangle(self._box(Trim()))

    @cached_property
    def outline(self) -> Figure:
        """After losses from the faces, taken as solid: a `Rectangle`, a `Circle` or a circle with flats."""
        box = self._box(self.trim)
        if min(box.right - box.left, box.top - box.bottom) < _LEAST_MM:
            return NOTHING
        if not self.is_round:
            return Rectangle(box)
        circle = Circle(self.b_0 - 2 * self.trim.all)
        if max(self.trim) == self.trim.all:
            return circle
        from fieldapp.mechanics.polygon import clipped

        return clipped(circle, box)

    @cached_property
    def net(self) -> Figure:
        if not self.holes or not self.outline.area:
            return self.outline
        from fieldapp.mechanics.polygon import without

        holes = (Circle(*hole) if isinstance(hole, Disc) else Rectangle(hole) for hole in self.holes)
        net = without(self.outline, holes)
        return net if net.area < self.outline.area * (1 - _NEGLIGIBLE) else self.outline

    @property
    def has_holes(self) -> bool:
        return self.net is not self.outline

    @property
    def has_loss(self) -> bool:
        return any(self.trim) or bool(self.holes)

    def eccentricity(self, axis: Axis) -> float:
        """How far the losses have moved the centroid off the axis."""
        shift = abs(self.net.y if axis is Axis.X else self.net.z)
        return shift if shift > self.h_0 * _NEGLIGIBLE else 0.0

    def shear_plane(self, splits: Iterable[Split] = ()) -> ShearPlane:
        """The plane with the least I·b/S. Cracks within a tenth of the depth lie on one plane."""
        net = self.net
        placed = [(net.y if y is None else y, left, right) for y, left, right in splits]
        planes = [ShearPlane(self, net.weakest_level(), 0.0)]
        for y, _, _ in placed:
            near = [(left, right) for other, left, right in placed if abs(other - y) <= self.h_0 / 10]
            if net.bounds.bottom < y < net.bounds.top and (level := net.level(y)).first_moment:
                planes.append(ShearPlane(self, level, sum(map(max, zip(*near, strict=True)))))
        return min(planes, key=lambda plane: plane.effective_area)

    @cached_property
    def b(self) -> Step:
        """The outline's width, which is a circle's diameter."""
        if isinstance(self.outline, Circle):
            return self._size("d", self.outline.b, self.b_0, _DIAMETER)
        return self._size("b", self.outline.b, self.b_0, _WIDTH)

    @cached_property
    def h(self) -> Step:
        return (
            self.b if isinstance(self.outline, Circle) else self._size("h", self.outline.h, self.h_0, _DEPTH)
        )

    @cached_property
    def outline_area(self) -> Step:
        if isinstance(self.outline, Rectangle):
            return step("A", self.b * self.h, MM2, _OUTLINE)
        if isinstance(self.outline, Circle):
            return step("A", PI * self.b**2 / 4, MM2, _OUTLINE)
        return given("A", self.outline.area, MM2, _OUTLINE)

    @cached_property
    def area(self) -> Step:
        if not self.has_holes:
            return step("A_n", self.outline_area, MM2, _NET)
        holes = given("A_h", self.outline.area - self.net.area, MM2, _HOLES)
        return step("A_n", maximum(self.outline_area - holes, 0), MM2, _NET)

    def inertia(self, axis: Axis) -> Step:
        return self._inertia(self.net, axis, f"I_{axis}", _INERTIA)

    def modulus(self, axis: Axis) -> Step:
        """The lesser of the two edges'."""
        width, depth = self._turned(axis)
        formula: Expression
        if isinstance(self.net, Rectangle):
            formula = width * depth**2 / 6 if self.net.area else given("0", 0)
        elif isinstance(self.net, Circle):
            formula = PI * depth**3 / 32
        else:
            reach = self.net.reach_y if axis is Axis.X else self.net.reach_z
            formula = self.inertia(axis) / given(f"c_{axis}", reach, MM, _REACH)
        return step("W_n" if axis is Axis.X else "W_ny", formula, MM3, _MODULUS)

    def tilted_modulus(self, degrees: float) -> Step:
        """For a load at this angle to the depth, to whichever side is worse."""
        net = self.net
        stress = max(
            abs((z - net.z) * per_z + (y - net.y) * per_y)
            for per_z, per_y in self._curvatures(degrees)
            for ring in net.rings()
            for z, y in ring
        )
        return given("W_α", 1 / stress, MM3, _TILTED_MODULUS.format(angle=degrees), basis=Basis.MECHANICS)

    def tilted_inertia(self, degrees: float) -> Step:
        curvature = max(math.hypot(*parts) for parts in self._curvatures(degrees))
        return given("I_α", 1 / curvature, MM4, _TILTED_INERTIA.format(angle=degrees), basis=Basis.MECHANICS)

    def turned(self) -> "Section":
        """Mirrored in its diagonal, so that width and depth change places."""
        top, bottom, left, right, ring = self.trim
        holes = tuple(
            Disc(hole.d, hole.y, hole.z)
            if isinstance(hole, Disc)
            else Bounds(hole.bottom, hole.left, hole.top, hole.right)
            for hole in self.holes
        )
        return Section(self.h_0, self.b_0, self.is_round, Trim(right, left, bottom, top, ring), holes)

    def halves(self, y: float) -> tuple[Figure, Figure]:
        """The net figure below and above a level inside it."""
        below = replace(self, trim=self.trim._replace(top=self.h_0 / 2 - y))
        above = replace(self, trim=self.trim._replace(bottom=self.h_0 / 2 + y))
        return below.net, above.net

    def with_notches(self) -> "Section":
        """The same timber, with any hole that takes the whole width of a face counted as a loss from it."""
        slots = [hole for hole in self.holes if isinstance(hole, Bounds)]
        if not slots or not self.net.area:
            return self
        net = self.net.bounds
        outline = self.outline.bounds
        depths = {}
        for face, opposite in (("top", "bottom"), ("bottom", "top"), ("left", "right"), ("right", "left")):
            edge = getattr(net, face)
            is_cut_back = abs(edge - getattr(outline, face)) > _LEAST_MM
            if is_cut_back and any(abs(edge - getattr(slot, opposite)) < _ON_THE_EDGE_MM for slot in slots):
                depths[face] = abs(edge - getattr(self._box(Trim()), face))
        if not depths:
            return self
        notched = replace(self, trim=self.trim._replace(**depths))
        return notched if notched.has_holes else replace(notched, holes=())

    def _curvatures(self, degrees: float) -> list[tuple[float, float]]:
        """Stress for each mm of z and of y under a unit moment, tilted each way, with no axis of symmetry."""
        net = self.net
        determinant = net.inertia_x * net.inertia_y - net.inertia_xy**2
        down = math.cos(math.radians(degrees))
        aside = math.sin(math.radians(degrees))
        return [
            (
                (net.inertia_x * across - net.inertia_xy * down) / determinant,
                (net.inertia_y * down - net.inertia_xy * across) / determinant,
            )
            for across in (aside, -aside)
        ]

    def radius_of_gyration(self, axis: Axis) -> Step:
        """Of the outline taken as solid. Where its principal axes are skew, the least."""
        outline = self.outline
        if abs(outline.inertia_xy) > _NEGLIGIBLE * outline.inertia_x:
            inertia = given("I_min", outline.least_inertia, MM4, _OUTLINE_INERTIA)
        else:
            inertia = self._inertia(outline, axis, f"I_0{axis}", _OUTLINE_INERTIA)
        return step(f"i_{axis}", sqrt(inertia / self.outline_area), MM, _GYRATION)

    def _inertia(self, figure: Figure, axis: Axis, symbol: str, title: Text) -> Step:
        width, depth = self._turned(axis)
        if isinstance(figure, Rectangle) and figure.area:
            return step(symbol, width * depth**3 / 12, MM4, title)
        if isinstance(figure, Circle):
            return step(symbol, PI * depth**4 / 64, MM4, title)
        return given(symbol, figure.inertia_x if axis is Axis.X else figure.inertia_y, MM4, title)

    def _turned(self, axis: Axis) -> tuple[Step, Step]:
        return (self.b, self.h) if axis is Axis.X else (self.h, self.b)

    def _box(self, trim: Trim) -> Bounds:
        top, bottom, left, right = (max(depth, trim.all) for depth in trim[:4])
        return Bounds(left - self.b_0 / 2, bottom - self.h_0 / 2, self.b_0 / 2 - right, self.h_0 / 2 - top)

    @staticmethod
    def _size(symbol: str, left: float, original: float, title: Text) -> Step:
        if left >= original * (1 - _NEGLIGIBLE):
            return given(symbol, left, MM)
        return step(
            symbol, given(f"{symbol}_0", original, MM) - given(f"Δ{symbol}", original - left, MM), MM, title
        )
