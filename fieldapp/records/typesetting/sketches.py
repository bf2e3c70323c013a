"""Sketches as vectors on the page."""

from collections.abc import Iterable, Sequence
from threading import Lock

from PIL import Image

from fieldapp.drawing.sketch import Area, Circle, Line, Mark, Sketch, Words
from fieldapp.records.typesetting.ink import paint
from fieldapp.records.typesetting.paper import GAP, GREY, LEFT, WIDTH, Paper, Style
from fieldapp.working import Language

CAPTION = Style(8, GREY, align="middle")
PDFIUM = Lock()
"""PDFium is not thread-safe."""
_TALLEST = 560.0
_PIXELS_PER_POINT = 300 / 72


def sketches(paper: Paper, drawings: Iterable[Sketch]) -> None:
    """Each over its title, side by side where they fit."""
    row: list[Sketch] = []
    for sketch in drawings:
        if row and sum(other.width for other in row) + sketch.width > WIDTH:
            _draw_row(paper, row)
            row = []
        row.append(sketch)
    if row:
        _draw_row(paper, row)


def beside(paper: Paper, sketch: Sketch) -> tuple[float, float]:
    """At the left, without moving down. Gives the width that it takes, and the level of its foot."""
    paper.make_room(sketch.height + 2 * CAPTION.leading)
    top = paper.y
    _draw_row(paper, [sketch], sketch.width)
    foot = paper.y + GAP / 2
    paper.y = top
    return sketch.width, foot


def whole_page(paper: Paper, sheet: Sketch) -> None:
    """A drawing sheet, never reduced, so that its scales stay true."""
    paper.make_room(sheet.height)
    paper.canvas.saveState()
    paper.canvas.translate(LEFT + (WIDTH - sheet.width) / 2, paper.y)
    paper.canvas.setLineJoin(1)
    for mark in sheet.marks:
        _draw_mark(paper, mark)
    paper.canvas.restoreState()
    paper.y -= sheet.height + GAP


def picture_of(sketch: Sketch, language: Language) -> Image.Image:
    """Without its title, for a format that holds no vectors."""
    import pypdfium2  # type: ignore[import-untyped]

    paper = Paper(language, lambda _: None)
    paper.canvas.setPageSize((sketch.width, sketch.height))
    paper.canvas.translate(0, sketch.height)
    paper.canvas.setLineJoin(1)
    for mark in sketch.marks:
        _draw_mark(paper, mark)
    with PDFIUM, pypdfium2.PdfDocument(paper.finish()) as document:
        bitmap = document[0].render(scale=_PIXELS_PER_POINT)
        picture: Image.Image = bitmap.to_pil().convert("RGB")
        bitmap.close()
    return picture


def _draw_row(paper: Paper, row: Sequence[Sketch], room: float = WIDTH) -> None:
    canvas = paper.canvas
    wide, tall = sum(sketch.width for sketch in row), max(sketch.height for sketch in row)
    scale = min(1, room / wide, _TALLEST / tall)
    spare = (room - wide * scale) / len(row)
    captions = [paper.lines(sketch.title, CAPTION, sketch.width * scale + spare - GAP) for sketch in row]
    height = tall * scale + max(map(len, captions)) * CAPTION.leading
    paper.make_room(height)
    x = LEFT
    for sketch, caption in zip(row, captions, strict=True):
        canvas.saveState()
        canvas.translate(x + spare / 2, paper.y - (tall - sketch.height) * scale)
        canvas.scale(scale, scale)
        canvas.setLineJoin(1)
        for mark in sketch.marks:
            _draw_mark(paper, mark)
        canvas.restoreState()
        paper.draw(caption, CAPTION, x, paper.y - tall * scale, sketch.width * scale + spare)
        x += sketch.width * scale + spare
    paper.y -= height + GAP


def _draw_mark(paper: Paper, mark: Mark) -> None:
    paper.canvas.saveState()
    if isinstance(mark, Words):
        paper.canvas.translate(mark.at[0], -mark.at[1])
        if mark.upright:
            paper.canvas.rotate(90)
        style = Style(mark.size, mark.colour, align=mark.anchor)
        paper.label(mark.text, style, 0, style.ascent)
    else:
        _draw_shape(paper, mark)
    paper.canvas.restoreState()


def _draw_shape(paper: Paper, shape: Line | Area | Circle) -> None:
    canvas, pen, path = paper.canvas, shape.pen, paper.canvas.beginPath()
    if isinstance(shape, Circle):
        path.circle(shape.centre[0], -shape.centre[1], shape.radius)
    else:
        for points in filter(None, shape.rings if isinstance(shape, Area) else [shape.points]):
            path.moveTo(points[0][0], -points[0][1])
            for x, y in points[1:]:
                path.lineTo(x, -y)
            if isinstance(shape, Area):
                path.close()
    fill = None if isinstance(shape, Line) else pen.fill
    if fill:
        canvas.setFillColor(paint(fill))
    if pen.stroke:
        canvas.setStrokeColor(paint(pen.stroke))
        canvas.setLineWidth(pen.width)
        canvas.setDash(list(pen.dash))
    canvas.drawPath(path, stroke=bool(pen.stroke), fill=bool(fill))
