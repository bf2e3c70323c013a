"""A drawing as plain shapes. Coordinates are points on paper, x to the right and y downwards."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from fieldapp.working import Text

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Pen:
    stroke: str | None = None
    fill: str | None = None
    width: float = 0.8
    dash: tuple[float, ...] = ()


_KEY_PITCH = 58

INK = "#1f2421"
OUTLINE = Pen(stroke=INK)
THIN = Pen(stroke="#59615c", width=0.4)
DASHED = Pen(stroke="#59615c", width=0.5, dash=(3, 2))
TIMBER = Pen(stroke=INK, fill="#ecd9b4")
LOSS = Pen(stroke="#a3261c", fill="#f3c4bd", width=0.5, dash=(2, 1.5))
DEFECT = Pen(stroke="#a3261c", width=1.4)
FRP = Pen(stroke="#10304f", fill="#35618f", width=0.5)
DEMAND = Pen(stroke="#10304f", fill="#d5e3f1")
RESISTANCE = Pen(stroke="#1c6b3c", width=1.4)


@dataclass(frozen=True, slots=True)
class Line:
    points: tuple[Point, ...]
    pen: Pen = OUTLINE


@dataclass(frozen=True, slots=True)
class Area:
    """An outer ring and any holes in it."""

    rings: tuple[tuple[Point, ...], ...]
    pen: Pen = OUTLINE


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    pen: Pen = OUTLINE


@dataclass(frozen=True, slots=True)
class Words:
    at: Point
    """On the baseline."""
    text: Text
    anchor: Literal["start", "middle", "end"] = "middle"
    size: float = 9
    upright: bool = False
    """Turned to read from the bottom up."""
    colour: str = INK


Mark = Line | Area | Circle | Words


@dataclass(frozen=True, slots=True)
class Sketch:
    title: Text
    width: float
    """At most 480, the width of a PDF page's text."""
    height: float
    marks: tuple[Mark, ...]


def box(x: float, y: float, width: float, height: float, pen: Pen = OUTLINE) -> Area:
    return Area((((x, y), (x + width, y), (x + width, y + height), (x, y + height)),), pen)


def dimension(start: Point, end: Point, text: Text) -> list[Mark]:
    """A level or upright dimension line with its ticks and figure."""
    middle_x = (start[0] + end[0]) / 2
    middle_y = (start[1] + end[1]) / 2
    upright = start[0] == end[0]
    ticks = [Line(((x - 2, y + 2), (x + 2, y - 2))) for x, y in (start, end)]
    figure_at = (middle_x - 3, middle_y) if upright else (middle_x, middle_y - 3)
    return [Line((start, end), THIN), *ticks, Words(figure_at, text, size=8, upright=upright)]


def legend(keys: Sequence[tuple[Pen, Text]], width: float, baseline: float) -> Iterator[Mark]:
    """One row of samples with their meanings, centred."""
    for index, (pen, meaning) in enumerate(keys):
        x = (width - _KEY_PITCH * len(keys)) / 2 + index * _KEY_PITCH + 4
        yield (
            box(x, baseline - 6, 12, 6, pen)
            if pen.fill
            else Line(((x, baseline - 3), (x + 12, baseline - 3)), pen)
        )
        yield Words((x + 15, baseline), meaning, "start", size=7.5)
