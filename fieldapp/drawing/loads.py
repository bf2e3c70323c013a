"""A member's load diagram: its supports, and the loads by the numbers that its working gives them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from fieldapp.assess.load_path import TakeDown
from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS
from fieldapp.assess.load_path.working import point_loads
from fieldapp.drawing.sketch import (
    DEMAND,
    INK,
    OUTLINE,
    THIN,
    TIMBER,
    Area,
    Line,
    Mark,
    Pen,
    Point,
    Sketch,
    Words,
    box,
)
from fieldapp.working import Text, rounded

WIDTH, HEIGHT = 160.0, 80.0
"""Three of these stand side by side on a page."""
LEFT = 12.0
RIGHT = WIDTH - 12
SMALL = 6.5

_BLUE = "#10304f"
_ARROW = Pen(stroke=_BLUE, fill=_BLUE, width=0.8)
_FINE = replace(OUTLINE, width=0.5)
_TOP = 34.0
_BOTTOM = 39.0
_TITLE = Text("Characteristic loads, dead + live", "荷载标准值（恒＋活）")
_MOST_FIGURED = 4
_DIGIT = 0.55 * SMALL


def load_sketch(take_down: TakeDown) -> Sketch | None:
    """None for a member that has no characteristic loads."""
    if not (take_down.points or take_down.line.dead or take_down.line.live):
        return None
    marks = _column(take_down) if take_down.member.stands else _beam(take_down)
    return Sketch(_TITLE, WIDTH, HEIGHT, tuple(marks))


def _words(x: float, y: float, text: str, colour: str = INK) -> Words:
    """Moved in from the edge if it would not fit."""
    half = min(len(text) * _DIGIT, WIDTH) / 2
    return Words((min(max(x, half), WIDTH - half), y), Text.same(text), size=SMALL, colour=colour)


def _pair(dead: float, live: float) -> str:
    return f"{rounded(dead, 3)} + {rounded(live, 3)}" if live else rounded(dead, 3)


def _arrow(start: Point, tip: Point) -> Iterator[Mark]:
    """Upright, either way."""
    x, y = tip
    back = y + (3.5 if start[1] > y else -3.5)
    yield Line((start, (x, back)), _ARROW)
    yield Area((((x, y), (x - 1.4, back), (x + 1.4, back)),), _ARROW)


def _beam(take_down: TakeDown) -> Iterator[Mark]:
    member = take_down.member

    def at(x: float) -> float:
        return LEFT + (RIGHT - LEFT) * x / member.length_mm

    yield box(LEFT, _TOP, RIGHT - LEFT, _BOTTOM - _TOP, replace(TIMBER, width=0.5))
    if take_down.line.dead or take_down.line.live:
        yield box(LEFT, _TOP - 7, RIGHT - LEFT, 7, replace(DEMAND, width=0.4))
        yield from (Line(((x, _TOP - 7), (x, _TOP)), THIN) for x in (LEFT + n * 8.5 for n in range(1, 16)))
        yield _words(
            WIDTH / 2,
            6.5 if take_down.points else _TOP - 10,
            f"{_pair(take_down.line.dead, take_down.line.live)} kN/m",
            colour=_BLUE,
        )
    loads = sorted(point_loads(take_down), key=lambda load: load.x)
    places = [(x, list(group)) for x, group in groupby(loads, key=lambda load: load.x)]
    free_from = 0.0
    for x, group in places:
        yield from _arrow((at(x), 17), (at(x), _TOP))
        name = ", ".join(f"P{load.number}" for load in group)
        if at(x) - len(name) * _DIGIT / 2 >= free_from:
            yield _words(at(x), 15, name, colour=_BLUE)
            free_from = at(x) + len(name) * _DIGIT / 2
    for letter, x, force in zip(SUPPORT_LETTERS, member.supports_mm, take_down.reactions, strict=False):
        if len(member.supports_mm) == 1:
            yield Line(((LEFT, _TOP - 9), (LEFT, _BOTTOM + 7)), replace(OUTLINE, width=2))
        else:
            yield Area((((at(x), _BOTTOM), (at(x) + 3.5, _BOTTOM + 6), (at(x) - 3.5, _BOTTOM + 6)),), _FINE)
        yield _words(at(x) + (8 if at(x) < WIDTH - 20 else -8), _BOTTOM + 7.5, letter)
        if not take_down.unknown:
            unit = " kN" if len(member.supports_mm) < 3 else ""
            yield _words(at(x), _BOTTOM + 15, _pair(force.dead / 1e3, force.live / 1e3) + unit)
    cuts = {0.0, member.length_mm, *member.supports_mm, *(x for x, _ in places[: 2 * _MOST_FIGURED])}
    yield from _chain([(x, at(x)) for x in sorted(cuts)])


def _chain(stations: list[tuple[float, float]]) -> Iterator[Mark]:
    """A figure that has no room between its ticks goes below the line, or is left to the table."""
    y = HEIGHT - 12
    yield Line(((LEFT, y), (RIGHT, y)), THIN)
    yield from (Line(((x - 1.5, y + 1.5), (x + 1.5, y - 1.5)), _FINE) for _, x in stations)
    free_from = 0.0
    for (start, left), (end, right) in pairwise(stations):
        figure = str(round(end - start))
        middle = (left + right) / 2
        half = len(figure) * _DIGIT / 2
        if 2 * half < right - left:
            yield _words(middle, y - 2, figure)
        elif middle - half >= free_from:
            yield _words(middle, y + 8, figure)
            free_from = middle + half


def _column(take_down: TakeDown) -> Iterator[Mark]:
    length = take_down.member.length_mm
    middle = WIDTH / 2 - 20
    head = 18.0
    foot = HEIGHT - 14
    yield box(middle - 4, head, 8, foot - head, replace(TIMBER, width=0.5))
    yield Line(((middle - 12, foot), (middle + 12, foot)), replace(OUTLINE, width=1.4))
    yield Line(((middle - 20, head), (middle - 20, foot)), THIN)
    yield from (Line(((middle - 21.5, y + 1.5), (middle - 18.5, y - 1.5)), _FINE) for y in (head, foot))
    yield Words((middle - 23, (head + foot) / 2), Text.same(str(round(length))), size=SMALL, upright=True)
    loads = sorted(point_loads(take_down), key=lambda load: -load.x)
    written = 0.0
    for x, group in groupby(loads, key=lambda load: min(load.x, length)):
        y = foot - (foot - head) * x / length
        side = middle if x == length else middle + 7
        yield from _arrow((side, y - (14 if x == length else 8)), (side, y))
        written = max(y - (8 if x == length else 2), written + 7.5)
        if written < foot:
            names = ", ".join(f"P{load.number}" for load in list(group)[:6])
            yield Words((middle + 12, written), Text.same(names), "start", SMALL, colour=_BLUE)
    if not take_down.unknown:
        (force,) = take_down.reactions
        yield _words(middle, foot + 10, f"{_pair(force.dead / 1e3, force.live / 1e3)} kN")
