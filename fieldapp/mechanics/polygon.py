"""Irregular figures. Imported on first use, so that plain sections do without shapely and numpy."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from fieldapp.mechanics.figures import NOTHING, UNIT_CIRCLE, Bounds, Circle, Figure, Level, Ring

_Array = NDArray[np.float64]
_UNIT_CIRCLE = np.array(UNIT_CIRCLE)
_SLIVER_MM2 = 0.01
_DECIMALS = 6
_EXTRA_LEVELS = 200


class Polygon(Figure):
    """One or more pieces, with or without holes. Properties come from Green's theorem."""

    def __init__(self, pieces: list[BaseGeometry]) -> None:
        oriented = shapely.orient_polygons(np.array(pieces))
        self.shape: BaseGeometry = shapely.MultiPolygon(list(oriented))
        # Rounding makes level edges exactly level.
        self._rings = [shapely.get_coordinates(r).round(_DECIMALS) for r in shapely.get_rings(oriented)]
        self._edges = np.concatenate([np.hstack((ring[:-1], ring[1:])) for ring in self._rings]).T
        z0, y0, z1, y1 = self._edges
        self.bounds = Bounds(float(z0.min()), float(y0.min()), float(z0.max()), float(y0.max()))
        cross = z0 * y1 - z1 * y0
        self.area = float(cross.sum()) / 2
        self.z = float(cross @ (z0 + z1)) / 6 / self.area
        self.y = float(cross @ (y0 + y1)) / 6 / self.area
        z0 = z0 - self.z
        y0 = y0 - self.y
        z1 = z1 - self.z
        y1 = y1 - self.y
        cross = z0 * y1 - z1 * y0
        self.inertia_x = float(cross @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12
        self.inertia_y = float(cross @ (z0 * z0 + z0 * z1 + z1 * z1)) / 12
        self.inertia_xy = float(cross @ (z0 * y1 + 2 * z0 * y0 + 2 * z1 * y1 + z1 * y0)) / 24

    def rings(self) -> tuple[Ring, ...]:
        return tuple(tuple((z, y) for z, y in ring[:-1].tolist()) for ring in self._rings)

    def level(self, y: float) -> Level:
        heights, widths, moments = self._profile
        width = min(np.interp(y + nudge, heights, widths) for nudge in (-1e-7, 1e-7))
        return Level(y, float(width), float(np.interp(y, heights, moments)))

    def weakest_level(self) -> Level:
        heights, widths, moments = self._profile
        loaded = moments > 1e-6 * moments.max()
        at = np.where(loaded, widths / np.where(loaded, moments, 1), np.inf).argmin()
        return Level(float(heights[at]), float(widths[at]), float(moments[at]))

    @property
    def narrowest_web(self) -> float:
        return float(self._profile[1].min())

    @cached_property
    def _profile(self) -> tuple[_Array, _Array, _Array]:
        """Height, width and first moment at the foot and head of each slab, in which width is linear."""
        z0, y0, z1, y1 = self._edges[:, self._edges[1] != self._edges[3]]
        extra = np.linspace(self.bounds.bottom, self.bounds.top, _EXTRA_LEVELS)
        levels = np.unique(np.concatenate((y0, y1, extra, [self.y])).round(_DECIMALS))
        first, last = (np.searchsorted(levels, end(y0, y1)) for end in (np.minimum, np.maximum))
        side = np.sign(y1 - y0)
        slope = (z1 - z0) / (y1 - y0)

        def summed(of_edges: _Array) -> _Array:
            """For each slab, over the edges that cross it."""
            starts, stops = (np.bincount(at, side * of_edges, len(levels)) for at in (first, last))
            return np.cumsum(starts - stops, dtype=np.float64)[:-1]

        constant = summed(z0 - slope * y0)
        gradient = summed(slope)
        foot = levels[:-1]
        head = levels[1:]
        below, above = (np.maximum(constant + gradient * y, 0) for y in (foot, head))
        lever = below * (2 * foot + head - 3 * self.y) + above * (foot + 2 * head - 3 * self.y)
        moments = np.append(np.cumsum((lever * (head - foot) / 6)[::-1])[::-1], 0).clip(0)

        def paired(at_foot: _Array, at_head: _Array) -> _Array:
            return np.column_stack((at_foot, at_head)).ravel()

        return paired(foot, head), paired(below, above), paired(moments[:-1], moments[1:])


def clipped(figure: Figure, bounds: Bounds) -> Figure:
    return _figure(shapely.intersection(_shape(figure), shapely.box(*bounds)))


def without(figure: Figure, holes: Iterable[Figure]) -> Figure:
    shape = _shape(figure)
    for hole in holes:
        shape = shapely.difference(shape, _shape(hole))
    return _figure(shape)


def _shape(figure: Figure) -> BaseGeometry:
    if isinstance(figure, Polygon):
        return figure.shape
    if isinstance(figure, Circle):
        return shapely.Polygon(_UNIT_CIRCLE * figure.d / 2 + (figure.z, figure.y))
    return shapely.box(*figure.bounds)


def _figure(shape: BaseGeometry) -> Figure:
    pieces = [piece for piece in shapely.get_parts(shape) if piece.area > _SLIVER_MM2]
    return Polygon(pieces) if pieces else NOTHING
