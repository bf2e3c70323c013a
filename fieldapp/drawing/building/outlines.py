"""Which parts of a view's members are not hidden by others, and where each has room for a mark.

Paper and screen paint one member over another, but CAD has only lines, so hidden parts must be cut away.
"""

from collections.abc import Iterator, Sequence

from shapely import Polygon, STRtree, get_parts, union_all
from shapely.geometry import Point as Spot

from fieldapp.drawing.building.drafting import Draft
from fieldapp.drawing.building.pieces import Key
from fieldapp.drawing.building.views import Form, Shape
from fieldapp.drawing.sketch import Area, Circle, Point

_CELL = 4
_SHARES = (0.5, 0.37, 0.63, 0.25, 0.75, 0.16, 0.84, 0.08, 0.92)
_SLIVER = 0.5
"""In square points."""


def polygon_of(outline: Area | Circle) -> Polygon:
    if isinstance(outline, Circle):
        return Spot(outline.centre).buffer(outline.radius, quad_segs=6)
    return Polygon(outline.rings[0])


def visible_parts(outlines: Sequence[Area | Circle]) -> list[Area | Circle]:
    """Each less what later ones cover. A circle stays a circle, and what is wholly hidden stays whole."""
    polygons = list(map(polygon_of, outlines))
    tree = STRtree(polygons)

    def visible(index: int, outline: Area) -> Area:
        over = [polygons[other] for other in tree.query(polygons[index]) if other > index]
        if not over:
            return outline
        parts = [
            part for part in get_parts(polygons[index].difference(union_all(over))) if part.area > _SLIVER
        ]
        rings = (ring for part in parts for ring in (part.exterior, *part.interiors))
        return Area(tuple(tuple(ring.coords[:-1]) for ring in rings) or outline.rings, outline.pen)

    return [each if isinstance(each, Circle) else visible(index, each) for index, each in enumerate(outlines)]


def clear_spots(draft: Draft) -> dict[Key, Point]:
    """A place on each member, near its middle, that nothing lies over."""
    covered: set[tuple[int, int]] = set()
    clear = {}
    for shape in reversed(draft.view.shapes):
        spots = [draft.along(shape, share) for share in (_SHARES if shape.form is Form.BAR else _SHARES[:1])]
        free = (spot for spot in spots if (int(spot[0] // _CELL), int(spot[1] // _CELL)) not in covered)
        clear[shape.piece.key] = next(free, spots[0])
        covered.update(_cells_under(draft, shape))
    return clear


def _cells_under(draft: Draft, shape: Shape) -> Iterator[tuple[int, int]]:
    (x1, y1) = draft.on_paper(shape.start)
    (x2, y2) = draft.on_paper(shape.end)
    if x1 != x2 and y1 != y2:
        return
    half = draft.length(max(shape.size)) / 2
    beside = (half if x1 == x2 else 0) + 2
    above = (half if y1 == y2 else 0) + 2
    for column in range(int((min(x1, x2) - beside) // _CELL), int((max(x1, x2) + beside) // _CELL) + 1):
        for row in range(int((min(y1, y2) - above) // _CELL), int((max(y1, y2) + above) // _CELL) + 1):
            yield column, row
