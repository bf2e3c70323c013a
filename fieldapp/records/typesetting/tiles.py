"""Lines of working set side by side, each under its name, in reading order."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fieldapp.records.typesetting.lines import Formula, Runs, width_of
from fieldapp.records.typesetting.paper import LEFT, WIDTH, Paper, Style
from fieldapp.records.typesetting.runs import overshoot_of

_FORMULA = Style(8)
_COLUMNS = 48
"""Tiles start on this many places across the page, so that they line up."""
_BETWEEN = 9.0
_INDENT = 4.0
_UNDER = 1.0
_ROOM = WIDTH - _INDENT


class Tile(NamedTuple):
    name: object
    style: Style
    """Of its name."""
    formula: Formula


class _Set(NamedTuple):
    name: Sequence[Runs]
    style: Style
    formula: Sequence[Runs]
    width: float


def flow(paper: Paper, tiles: Iterable[Tile], indent: float = 0.0, down_to: float = 0.0) -> None:
    """With `indent`, they leave that much free on the left until the page is filled `down_to` there."""
    row: list[_Set] = []
    page = paper.page

    def left() -> float:
        return indent if paper.page == page and paper.y > down_to else 0.0

    for tile in tiles:
        one = _set(paper, tile)
        if row and left() + sum(each.width for each in row) + one.width > _ROOM + _BETWEEN:
            _draw(paper, row, left())
            row = []
        if not row and left() + one.width > _ROOM + _BETWEEN:
            paper.y = down_to
        row.append(one)
    if row:
        _draw(paper, row, left())
    if left():
        paper.y = down_to


def _set(paper: Paper, tile: Tile) -> _Set:
    formula = paper.lines(tile.formula, _FORMULA, _ROOM)
    width = _FORMULA.size * max(map(width_of, formula))
    # A long name breaks once rather than stretch a short formula's tile.
    whole = tile.style.size * max(map(width_of, paper.lines(tile.name, tile.style, _ROOM)))
    width = min(_ROOM, max(width, whole if whole < WIDTH / 2 else 0.6 * whole))
    pitch = WIDTH / _COLUMNS
    width = min(_ROOM + _BETWEEN, math.ceil((width + _BETWEEN) / pitch) * pitch)
    return _Set(paper.lines(tile.name, tile.style, width - _BETWEEN + 1), tile.style, formula, width)


def _draw(paper: Paper, row: Sequence[_Set], indent: float) -> None:
    names = max(each.style.height_of(each.name) for each in row)
    paper.make_room(names + max(_FORMULA.height_of(each.formula[:2]) for each in row))
    for x, each in _placed(row, indent):
        paper.draw(each.name, each.style, x, paper.y)
    paper.y -= names
    # A formula that takes several lines has the row to itself, and may run over the page.
    for index in range(max(len(each.formula) for each in row)):
        lines = [(x, each.formula[index]) for x, each in _placed(row, indent) if index < len(each.formula)]
        above = max(overshoot_of(line)[0] for _, line in lines) * _FORMULA.size
        below = max(overshoot_of(line)[1] for _, line in lines) * _FORMULA.size
        paper.make_room(above + _FORMULA.leading + below)
        for x, line in lines:
            paper.draw([line], _FORMULA, x, paper.y - above + overshoot_of(line)[0] * _FORMULA.size)
        paper.y -= above + _FORMULA.leading + below
    paper.y -= _UNDER


def _placed(row: Sequence[_Set], indent: float) -> Iterator[tuple[float, _Set]]:
    x = LEFT + _INDENT + indent
    for each in row:
        yield x, each
        x += each.width
