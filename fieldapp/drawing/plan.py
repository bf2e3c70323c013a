"""Where members lie on a plan of the column grid, in pixels. The plan is a diagram, not to scale."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from fieldapp.drawing.sketch import Point
from fieldapp.survey.building.grid import crossings

TAG_WIDTH, TAG_HEIGHT = 88, 48
_MARGIN, _GAP, _BETWEEN_LINES = 40, 10, 7

_Thing = TypeVar("_Thing")


@dataclass(frozen=True)
class Placed(Generic[_Thing]):
    thing: _Thing
    tag: Point
    """The centre of its tag."""
    line: tuple[Point, Point] | None
    """None for what stands at a crossing."""


@dataclass(frozen=True)
class Plan(Generic[_Thing]):
    width: float
    height: float
    numbers: dict[int, float]
    """The x of each numbered axis, from the left."""
    letters: dict[str, float]
    """The y of each lettered axis, from the bottom, as on a drawing."""
    placed: list[Placed[_Thing]]
    unplaced: list[_Thing]


def lay_out(things: Iterable[tuple[_Thing, str]]) -> Plan[_Thing]:
    """Each thing with its grid position. Tags that share a place are stacked."""
    read = [(thing, crossings(grid)) for thing, grid in things]
    on_grid = [(thing, ends) for thing, ends in read if ends]
    numbers = sorted({end.number for _, ends in on_grid for end in ends})
    letters = sorted(
        {end.letter for _, ends in on_grid for end in ends}, key=lambda a: (len(a), a), reverse=True
    )
    # Cells are counted in half bays: even ones lie on an axis, odd ones between two.
    stacks = defaultdict(list)
    for thing, ends in on_grid:
        cells = sorted((2 * numbers.index(end.number), 2 * letters.index(end.letter)) for end in ends)
        stacks[(cells[0][0] + cells[1][0]) // 2, (cells[0][1] + cells[1][1]) // 2].append((thing, cells))
    xs, width = _centres(2 * len(numbers) - 1, [(column, TAG_WIDTH) for column, _ in stacks])
    ys, height = _centres(
        2 * len(letters) - 1, [(row, TAG_HEIGHT * len(stack)) for (_, row), stack in stacks.items()]
    )
    placed: list[Placed[_Thing]] = []
    drawn: Counter[tuple[int, int]] = Counter()
    for (column, row), stack in stacks.items():
        for level, (thing, (start, end)) in enumerate(stack):
            tag = (xs[column], ys[row] + (level - (len(stack) - 1) / 2) * TAG_HEIGHT)
            shift = _BETWEEN_LINES * ((drawn[column, row] + 1) // 2) * (-1) ** drawn[column, row]
            across, down = (shift, 0) if start[0] == end[0] else (0, shift)
            line = ((xs[start[0]] + across, ys[start[1]] + down), (xs[end[0]] + across, ys[end[1]] + down))
            drawn[column, row] += start != end
            placed.append(Placed(thing, tag, line if start != end else None))
    unplaced = [thing for thing, ends in read if not ends]
    return Plan(
        width,
        height,
        dict(zip(numbers, xs[::2], strict=True)),
        dict(zip(letters, ys[::2], strict=True)),
        placed,
        unplaced,
    )


def _centres(count: int, needs: Sequence[tuple[int, float]]) -> tuple[list[float], float]:
    """The centre of each row or column of cells, and the length of them all."""
    centres, edge = [], float(_MARGIN)
    for index in range(count):
        size = _GAP + max((need for cell, need in needs if cell == index), default=TAG_HEIGHT)
        centres.append(edge + size / 2)
        edge += size
    return centres, edge + _GAP
