"""Ruled tables that run over pages, repeating their head and splitting a row that is too tall to move."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain, islice, takewhile
from typing import NamedTuple

from fieldapp.records.typesetting.lines import Runs, width_of
from fieldapp.records.typesetting.paper import ACCENT, GAP, GREY, LEFT, WIDTH, Paper, Style
from fieldapp.working import say

PLAIN = Style()
CENTRED = Style(align="middle")
STRONG = Style(9, ACCENT)
HEAD = Style(8.5, ACCENT, align="middle")
_PAD_X = 4.0
_PAD_Y = 2.5
_PLACES = 12
_WHOLE_ROW = (3, 9)
_TALLEST_UNSPLIT = 110.0


@dataclass(frozen=True, slots=True)
class Cell:
    content: object
    style: Style | None = None
    """Its column's, unless given."""
    span: int = 1
    shaded: bool = False


class Column(NamedTuple):
    title: object
    share: float
    style: Style = PLAIN


Row = Sequence[object]
"""Cells, or their bare contents: a Text, a Choice, a Formula, a number or a user's words."""


class _Box(NamedTuple):
    x: float
    width: float
    lines: Sequence[Runs]
    style: Style
    shaded: bool
    height: float

    def holding(self, lines: Sequence[Runs]) -> "_Box":
        return self._replace(lines=lines, height=self.style.height_of(lines) + 2 * _PAD_Y)

    def lines_within(self, height: float) -> int:
        depths = accumulate(self.style.height_of([line]) for line in self.lines)
        return sum(1 for _ in takewhile(lambda depth: depth + 2 * _PAD_Y <= height, depths))


def table(paper: Paper, columns: Sequence[Column], rows: Iterable[Row], head: Row | None = None) -> bool:
    """Whether there were any rows to draw. The head is the columns' titles, unless it is given."""
    whole = sum(column.share for column in columns)
    edges = list(accumulate((WIDTH * column.share / whole for column in columns), initial=LEFT))
    if head is None:
        head = [Cell(column.title, HEAD, shaded=True) for column in columns if column.title is not None]
    top = _laid_out(paper, head, columns, edges)
    body = (_laid_out(paper, row, columns, edges) for row in rows)
    opening = list(islice(body, 2))
    if not opening:
        return False
    paper.make_room(_height(top) + sum(min(_height(row), _TALLEST_UNSPLIT) for row in opening))
    _draw(paper, top)
    for row in chain(opening, body):
        while (height := _height(row)) > paper.free:
            if height > _TALLEST_UNSPLIT and paper.free > _TALLEST_UNSPLIT / 3:
                row = _draw_what_fits(paper, row)
            paper.new_page()
            _draw(paper, top)
        _draw(paper, row)
    paper.y -= GAP
    return True


def fitted(paper: Paper, titles: Sequence[object], rows: Sequence[Row]) -> list[Column]:
    """Columns in which what is short, such as a date, stays on one line."""
    wanted = [
        3 * _PAD_X + PLAIN.size * max(width_of(line) for cell in cells for line in paper.lines(cell, PLAIN))
        for cells in zip(titles, *rows, strict=True)
    ]
    widest = WIDTH
    while sum(min(width, widest) for width in wanted) > WIDTH:
        widest *= 0.95
    widths = [min(width, widest) for width in wanted]
    widths[-1] += WIDTH - sum(widths)
    return [Column(title, width) for title, width in zip(titles, widths, strict=True)]


def particulars(paper: Paper, pairs: Iterable[tuple[object, object]], paired: bool = True) -> None:
    """Names and values, up to three pairs to a row where they are short."""
    columns = [Column(None, 1)] * _PLACES
    rows: list[list[Cell]] = []
    free = 0
    for name, value in pairs:
        spans = _spans(paper, name, value) if paired else _WHOLE_ROW
        if sum(spans) > free:
            rows.append([])
            free = _PLACES
        free -= sum(spans)
        rows[-1] += [Cell(name, span=spans[0], shaded=True), Cell(value, span=spans[1])]
    for row in rows:
        row[-1] = replace(row[-1], span=_PLACES - sum(cell.span for cell in row[:-1]))
    table(paper, columns, rows)


def in_one_row(paper: Paper, pairs: Sequence[tuple[object, object]]) -> None:
    """Values under their names. Where room is short, it is the names that break."""
    small = Style(7, GREY, align="middle")
    plain = Style(7.5, align="middle")

    def width(content: object, style: Style) -> float:
        return 2.1 * _PAD_X + style.size * max(map(width_of, paper.lines(content, style)))

    def broken(name: object) -> float:
        """Over two lines, but never within a word."""
        words = say(name, paper.language).split() if paper.language == "en" else []
        return max([0.55 * width(name, small), *(width(word, small) for word in words)])

    widths = [max(width(value, plain), width(name, small)) for name, value in pairs]
    if sum(widths) > WIDTH:
        widths = [max(width(value, plain), broken(name)) for name, value in pairs]
    if sum(widths) > WIDTH:
        particulars(paper, pairs)
        return
    head = [Cell(name, small, shaded=True) for name, _ in pairs]
    table(paper, [Column(None, share, plain) for share in widths], [[value for _, value in pairs]], head)


def _spans(paper: Paper, name: object, value: object) -> tuple[int, int]:
    def fits(content: object, span: int, lines: int) -> bool:
        return len(paper.lines(content, PLAIN, WIDTH * span / _PLACES - 2 * _PAD_X)) <= lines

    if fits(name, 2, 2) and fits(value, 2, 1):
        return 2, 2
    if fits(name, 2, 2) and fits(value, 6, 2):
        return 2, 6
    return (4, 4) if fits(value, 4, 2) else (2, 10) if fits(name, 2, 3) else (4, 8)


def _laid_out(paper: Paper, row: Row, columns: Sequence[Column], edges: Sequence[float]) -> list[_Box]:
    boxes = []
    at = 0
    for entry in row:
        cell = entry if isinstance(entry, Cell) else Cell(entry)
        style = cell.style or columns[at].style
        width = edges[at + cell.span] - edges[at]
        lines = paper.lines("—" if cell.content in (None, []) else cell.content, style, width - 2 * _PAD_X)
        boxes.append(_Box(edges[at], width, lines, style, cell.shaded, style.height_of(lines) + 2 * _PAD_Y))
        at += cell.span
    return boxes


def _height(row: Sequence[_Box]) -> float:
    return max((box.height for box in row), default=0)


def _draw_what_fits(paper: Paper, row: Sequence[_Box]) -> list[_Box]:
    cuts = [(box, box.lines_within(paper.free)) for box in row]
    _draw(paper, [box.holding(box.lines[:count]) for box, count in cuts])
    return [box.holding(box.lines[count:]) for box, count in cuts]


def _draw(paper: Paper, row: Sequence[_Box]) -> None:
    height = _height(row)
    top = paper.y
    paper.y -= height
    for box in row:
        paper.cell(box.x, paper.y, box.width, height, box.shaded)
        slack = (height - box.height) / 2 if height <= _TALLEST_UNSPLIT else 0
        paper.draw(box.lines, box.style, box.x + _PAD_X, top - _PAD_Y - slack, box.width - 2 * _PAD_X)
