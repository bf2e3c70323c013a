"""A member's residual section inside its original outline."""

from collections.abc import Iterator, Sequence

from fieldapp.assess.member.finding import SectionView
from fieldapp.drawing.sketch import (
    DASHED,
    DEFECT,
    LOSS,
    OUTLINE,
    THIN,
    TIMBER,
    Area,
    Circle,
    Line,
    Mark,
    Point,
    Sketch,
    dimension,
    legend,
)
from fieldapp.working import Text, rounded

_WIDTH = 200.0
_HEIGHT = 176.0
_CENTRE = (100.0, 75.0)
_ROOM = (140.0, 106.0)
_CLEAR = 14.0
"""From the outline to a dimension line."""

_AT = Text("Residual section at {x} mm from the start (mm)", "距起端 {x} mm 处的剩余截面（mm）")
_ANYWHERE = Text("Residual section, all losses together (mm)", "剩余截面（各处损失合并，mm）")
_INTACT = Text("Section (mm)", "截面（mm）")


def section_sketch(view: SectionView, is_round: bool) -> Sketch:
    left, bottom, right, top = _bounds(view.original)
    scale = min(_ROOM[0] / (right - left), _ROOM[1] / (top - bottom))

    def placed(points: Sequence[Point]) -> tuple[Point, ...]:
        return tuple((_CENTRE[0] + z * scale, _CENTRE[1] - y * scale) for z, y in points)

    original = placed(view.original)
    remaining = tuple(map(placed, view.residual))
    has_loss = sum(map(_area, remaining)) < abs(_area(original)) * (1 - 1e-6)
    marks: list[Mark] = [Area((original,), LOSS)] if has_loss else []
    if remaining:
        marks += [Area(remaining, TIMBER), *_centroid(placed([view.centroid])[0], _bounds(original))]
    marks += [Line(placed(crack), DEFECT) for crack in view.cracks]
    marks += _dimensions(original, remaining, scale, is_round)
    keys = [
        *([(LOSS, Text("Loss", "损失"))] if has_loss else []),
        *([(DEFECT, Text("Crack", "裂缝"))] if view.cracks else []),
        *([(DASHED, Text("Centroid", "形心轴"))] if remaining else []),
    ]
    damaged = _ANYWHERE if view.x_mm is None else _AT.format(x=view.x_mm)
    title = damaged if has_loss or view.cracks else _INTACT
    return Sketch(title, _WIDTH, _HEIGHT, (*marks, *legend(keys, _WIDTH, _HEIGHT - 8)))


def _bounds(points: Sequence[Point]) -> tuple[float, float, float, float]:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _area(ring: Sequence[Point]) -> float:
    """On paper, where y runs downwards: positive for an outer ring and negative for a hole."""
    return sum(x2 * y1 - x1 * y2 for (x1, y1), (x2, y2) in zip(ring, (*ring[1:], ring[0]), strict=True)) / 2


def _centroid(at: Point, outline: tuple[float, float, float, float]) -> list[Mark]:
    (x, y) = at
    (left, top, right, bottom) = outline
    return [
        Line(((left - 4, y), (right + 4, y)), DASHED),
        Line(((x, top - 4), (x, bottom + 4)), DASHED),
        Circle(at, 2, OUTLINE),
    ]


def _dimensions(
    original: Sequence[Point], remaining: Sequence[Sequence[Point]], scale: float, is_round: bool
) -> Iterator[Mark]:
    """The original sizes below and to the left; what is left of them above and to the right."""
    left, top, right, bottom = _bounds(original)

    def figure(length: float, prefix: str = "") -> Text:
        return Text.same(prefix + rounded(round(length / scale, 1)))

    below = bottom + _CLEAR + 4
    yield from dimension((left, below), (right, below), figure(right - left, "Ø" if is_round else ""))
    if not is_round:
        yield from dimension((left - _CLEAR, top), (left - _CLEAR, bottom), figure(bottom - top))
    if not remaining:
        return
    x1, y1, x2, y2 = _bounds([point for ring in remaining for point in ring])
    if (right - left) - (x2 - x1) > 0.1 * scale:
        yield from (Line(((x, top - 10), (x, top - 2)), THIN) for x in (x1, x2))
        yield from dimension((x1, top - 8), (x2, top - 8), figure(x2 - x1))
    if (bottom - top) - (y2 - y1) > 0.1 * scale:
        beside = right + _CLEAR + 4
        yield from (Line(((right + 2, y), (beside + 2, y)), THIN) for y in (y1, y2))
        yield from dimension((beside, y1), (beside, y2), figure(y2 - y1))
