"""Puts the sketches of `fieldapp.drawing` on a PDF's page as vectors, or makes pictures of them for Word."""

from collections.abc import Iterable, Iterator, Sequence
from threading import Lock

from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from fieldapp.drawing.sketch import Area, Circle, Line, Sketch, Words
from fieldapp.records.typesetting.paper import GAP, GREY, LEFT, WIDTH, Paper, Style, paint, trace
from fieldapp.working import Language

CAPTION = Style(8, GREY, align="middle")
PDFIUM = Lock()
"""PDFium is not thread-safe."""
_TALLEST = 560.0
_PIXELS_PER_POINT = 300 / 72


def sketches(paper: Paper, drawings: Iterable[Sketch], size: float = 1.0) -> None:
    """Each over its title, side by side where they fit, and at no more than `size` times its own size."""
    for row in rows_of(drawings):
        _draw_row(paper, row, size=size)


def rows_of(drawings: Iterable[Sketch]) -> Iterator[list[Sketch]]:
    row: list[Sketch] = []
    for sketch in drawings:
        if row and sum(other.width for other in row) + sketch.width > WIDTH:
            yield row
            row = []
        row.append(sketch)
    if row:
        yield row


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
    _draw_marks(paper, sheet)
    paper.canvas.restoreState()
    paper.y -= sheet.height + GAP


def picture_of(sketch: Sketch, language: Language) -> Image.Image:
    """Without its title, for a format that holds no vectors."""
    import pypdfium2  # type: ignore[import-untyped]

    paper = Paper(language, lambda _: None)
    paper.canvas.setPageSize((sketch.width, sketch.height))
    paper.canvas.translate(0, sketch.height)
    _draw_marks(paper, sketch)
    with PDFIUM, pypdfium2.PdfDocument(paper.finish()) as document:
        bitmap = document[0].render(scale=_PIXELS_PER_POINT)
        picture: Image.Image = bitmap.to_pil().convert("RGB")
        bitmap.close()
    return picture


def _draw_row(paper: Paper, row: Sequence[Sketch], room: float = WIDTH, size: float = 1.0) -> None:
    canvas = paper.canvas
    wide = sum(sketch.width for sketch in row)
    tall = max(sketch.height for sketch in row)
    scale = min(size, room / wide, _TALLEST / tall)
    spare = (room - wide * scale) / len(row)
    captions = [paper.lines(sketch.title, CAPTION, sketch.width * scale + spare - GAP) for sketch in row]
    height = tall * scale + max(map(len, captions)) * CAPTION.leading
    paper.make_room(height)
    x = LEFT
    for sketch, caption in zip(row, captions, strict=True):
        canvas.saveState()
        canvas.translate(x + spare / 2, paper.y - (tall - sketch.height) * scale)
        canvas.scale(scale, scale)
        _draw_marks(paper, sketch)
        canvas.restoreState()
        paper.draw(caption, CAPTION, x, paper.y - tall * scale, sketch.width * scale + spare)
        x += sketch.width * scale + spare
    paper.y -= height + GAP


def _draw_marks(paper: Paper, sketch: Sketch) -> None:
    """From the canvas's origin. A sketch's y runs downwards, and the page's upwards."""
    paper.canvas.setLineJoin(1)
    for mark in sketch.marks:
        paper.canvas.saveState()
        if isinstance(mark, Words):
            _draw_words(paper, mark)
        else:
            _draw_shape(paper.canvas, mark)
        paper.canvas.restoreState()


def _draw_words(paper: Paper, words: Words) -> None:
    paper.canvas.translate(words.at[0], -words.at[1])
    if words.upright:
        paper.canvas.rotate(90)
    style = Style(words.size, words.colour, align=words.anchor)
    paper.label(words.text, style, 0, style.ascent)


def _draw_shape(canvas: Canvas, shape: Line | Area | Circle) -> None:
    path = canvas.beginPath()
    if isinstance(shape, Circle):
        path.circle(shape.centre[0], -shape.centre[1], shape.radius)
    else:
        for points in filter(None, shape.rings if isinstance(shape, Area) else [shape.points]):
            trace(path, [(x, -y) for x, y in points])
            if isinstance(shape, Area):
                path.close()
    pen = shape.pen
    fill = None if isinstance(shape, Line) else pen.fill
    if fill:
        canvas.setFillColor(paint(fill))
    if pen.stroke:
        canvas.setStrokeColor(paint(pen.stroke))
        canvas.setLineWidth(pen.width)
        canvas.setDash(list(pen.dash))
    canvas.drawPath(path, stroke=bool(pen.stroke), fill=bool(fill))
