"""Puts the sketches of `fieldapp.drawing` on a PDF's page as vectors, or makes pictures of them for Word."""

from collections.abc import Iterable, Iterator, Sequence
from threading import Lock

from PIL import Image

from fieldapp.drawing.sketch import Area, Circle, Mark, Sketch, Words
from fieldapp.records.typesetting.paper import GAP, GREY, LEFT, WIDTH, Paper, Style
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
        canvas.setLineJoin(1)
        for mark in sketch.marks:
            _draw_mark(paper, mark)
        canvas.restoreState()
        paper.draw(caption, CAPTION, x, paper.y - tall * scale, sketch.width * scale + spare)
        x += sketch.width * scale + spare
    paper.y -= height + GAP


def _draw_mark(paper: Paper, mark: Mark) -> None:
    """A sketch's y runs downwards, and the page's upwards."""
    if isinstance(mark, Words):
        _draw_words(paper, mark)
    elif isinstance(mark, Circle):
        paper.canvas.ring((mark.centre[0], -mark.centre[1]), mark.radius, mark.pen)
    else:
        paths = mark.rings if isinstance(mark, Area) else [mark.points]
        turned = ([(x, -y) for x, y in points] for points in paths)
        paper.canvas.outline(turned, mark.pen, is_closed=isinstance(mark, Area))


def _draw_words(paper: Paper, words: Words) -> None:
    style = Style(words.size, words.colour, align=words.anchor)
    x, y = words.at
    if words.upright:
        paper.canvas.saveState()
        paper.canvas.rotate(90)
        paper.label(words.text, style, -y, style.ascent - x)
        paper.canvas.restoreState()
    else:
        paper.label(words.text, style, x, style.ascent - y)
