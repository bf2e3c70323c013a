"""A sketch as inline SVG."""

from html import escape

from fieldapp.drawing.sketch import Area, Circle, Line, Mark, Pen, Point, Sketch
from fieldapp.working import Language

_PIXELS_PER_POINT = 1.6


def svg(sketch: Sketch, language: Language) -> str:
    marks = "".join(svg_mark(mark, language) for mark in sketch.marks)
    return (
        f'<svg class="sketch" role="img" aria-label="{escape(sketch.title(language))}" '
        f'width="{sketch.width * _PIXELS_PER_POINT:.0f}" viewBox="0 0 {sketch.width:g} {sketch.height:g}">'
        f"{marks}</svg>"
    )


def svg_mark(mark: Mark, language: Language) -> str:
    if isinstance(mark, Line):
        return f'<path d="{_path(mark.points)}" {_paint(mark.pen, filled=False)}/>'
    if isinstance(mark, Area):
        rings = "".join(f"{_path(ring)}Z" for ring in mark.rings)
        return f'<path d="{rings}" fill-rule="evenodd" {_paint(mark.pen)}/>'
    if isinstance(mark, Circle):
        x, y = mark.centre
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{mark.radius:.1f}" {_paint(mark.pen)}/>'
    x, y = mark.at
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if mark.upright else ""
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" font-size="{mark.size:g}" text-anchor="{mark.anchor}" '
        f'fill="{mark.colour}"{turn}>{escape(mark.text(language))}</text>'
    )


def _path(points: tuple[Point, ...]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _paint(pen: Pen, filled: bool = True) -> str:
    paint = f'fill="{pen.fill if filled and pen.fill else "none"}"'
    if pen.stroke:
        paint += f' stroke="{pen.stroke}" stroke-width="{pen.width:g}"'
    if pen.dash:
        paint += f' stroke-dasharray="{" ".join(map(str, pen.dash))}"'
    return paint
