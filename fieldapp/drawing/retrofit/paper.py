"""Drafting aids for the construction drawings: scales, dimensions, notes, and arranging views on a sheet.

Lengths are points on paper.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from fieldapp.drawing.sketch import INK, THIN, Area, Circle, Line, Mark, Point, Sketch, Words
from fieldapp.drawing.title_block import ems
from fieldapp.working import Text, rounded

WIDTH = 480.0
TALLEST_ROW = 410.0
"""What a sheet has room for, over its key plan and title block."""
FIGURE_SIZE = 7.0
NOTE_SIZE = 7.5
UNTITLED = Text.same("")

_POINTS_PER_MM = 72 / 25.4
_SCALES = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1000)
_LEADING = 10.5
_CAPTION_HEIGHT = 18.0
_CAPTION = Text("{name}  1:{scale}", "{name}  1:{scale}")
_BREAKS = re.compile(r"[!-~Ø×]+ *|.[，。；：、）]*")
"""A word with the spaces after it, or one character with the marks that must not start a line."""


class Scale(int):
    """The n of 1:n."""

    @classmethod
    def to_fit(cls, size_mm: float, room: float) -> "Scale":
        """The largest of the usual scales at which it fits."""
        return cls(next((n for n in _SCALES if size_mm * _POINTS_PER_MM / n <= room), _SCALES[-1]))

    def points(self, millimetres: float) -> float:
        return millimetres * _POINTS_PER_MM / self


def figure(millimetres: float, prefix: str = "") -> Text:
    return Text.same(prefix + rounded(float(round(millimetres, 0 if millimetres >= 50 else 1))))


def dimension(start: Point, end: Point, text: Text, lift: float = 0) -> list[Mark]:
    """Level or upright. `lift` moves the figure away from the line, where a neighbour is in its way."""
    x = (start[0] + end[0]) / 2
    y = (start[1] + end[1]) / 2
    is_upright = abs(start[0] - end[0]) < abs(start[1] - end[1])
    ticks = [Line(((left - 1.5, top + 1.5), (left + 1.5, top - 1.5))) for left, top in (start, end)]
    at = (x - 2.5 - lift, y) if is_upright else (x, y - 2.5 - lift)
    return [Line((start, end), THIN), *ticks, Words(at, text, size=FIGURE_SIZE, upright=is_upright)]


def chain(points: Sequence[Point], figures: Sequence[Text]) -> list[Mark]:
    """Dimensions end to end. A figure that is longer than its dimension goes under the line, or above."""
    marks: list[Mark] = []
    crowded = 0
    for start, end, text in zip(points, points[1:], figures, strict=False):
        room = max(abs(start[0] - end[0]), abs(start[1] - end[1]))
        crowded = crowded + 1 if ems(text.en) * FIGURE_SIZE > room - 0.5 else 0
        marks += dimension(start, end, text, 0 if not crowded else -10.5 if crowded % 2 else 7.5)
    return marks


def view(name: Text, scale: Scale, marks: Iterable[Mark], least_width: float = 0) -> Sketch:
    """The marks, wherever they were drawn, over a caption that states their scale."""
    listed = list(marks)
    corners = [corner for mark in listed for corner in _corners(mark)]
    left = min(x for x, _ in corners)
    right = max(x for x, _ in corners)
    top = min(y for _, y in corners)
    bottom = max(y for _, y in corners)
    caption = _CAPTION.format(name=name, scale=int(scale))
    width = max(right - left + 8, least_width, _length(caption, 8) + 8)
    height = bottom - top + 4 + _CAPTION_HEIGHT
    placed = [_moved(mark, (width - right - left) / 2, 4 - top) for mark in listed]
    return Sketch(caption, width, height, (*placed, Words((width / 2, height - 6), caption, size=8)))


def note(words: Text, width: float = WIDTH, label: str = "", colour: str = INK) -> Sketch:
    """Wrapped to the width, with its label hanging at the left."""
    indent = max(12.0, ems(label) * NOTE_SIZE + 4) + 4 if label else 4.0
    room = (width - indent - 4) / NOTE_SIZE
    lines = list(zip_longest(_wrapped(words.en, room), _wrapped(words.zh, room), fillvalue=""))
    marks = [
        Words((indent, 8 + index * _LEADING), Text(en, zh), "start", NOTE_SIZE, colour=colour)
        for index, (en, zh) in enumerate(lines)
    ]
    if label:
        marks.append(Words((4, 8), Text.same(label), "start", NOTE_SIZE))
    return Sketch(UNTITLED, width, len(lines) * _LEADING + 1.5, tuple(marks))


def numbered_notes(notes: Iterable[Text], width: float = WIDTH) -> list[Sketch]:
    return [note(words, width, f"{number}.") for number, words in enumerate(notes, start=1)]


def stacked(sketches: Iterable[Sketch], title: Text = UNTITLED) -> Sketch:
    """One under another, centred."""
    listed = list(sketches)
    width = max((sketch.width for sketch in listed), default=0.0)
    marks: list[Mark] = []
    y = 0.0
    for sketch in listed:
        marks += placed_at(sketch, (width - sketch.width) / 2, y)
        y += sketch.height
    return Sketch(title, width, y, tuple(marks))


def beside(sketches: Iterable[Sketch]) -> Sketch:
    """Side by side, each centred in height."""
    listed = list(sketches)
    height = max(sketch.height for sketch in listed)
    marks: list[Mark] = []
    x = 0.0
    for sketch in listed:
        marks += placed_at(sketch, x, (height - sketch.height) / 2)
        x += sketch.width
    return Sketch(UNTITLED, x, height, tuple(marks))


def placed_at(sketch: Sketch, x: float, y: float) -> list[Mark]:
    return [_moved(mark, x, y) for mark in sketch.marks]


def _moved(mark: Mark, right: float, down: float) -> Mark:
    def moved(points: Iterable[Point]) -> tuple[Point, ...]:
        return tuple((x + right, y + down) for x, y in points)

    match mark:
        case Line():
            return replace(mark, points=moved(mark.points))
        case Area():
            return replace(mark, rings=tuple(map(moved, mark.rings)))
        case Circle():
            return replace(mark, centre=moved([mark.centre])[0])
        case Words():
            return replace(mark, at=moved([mark.at])[0])


def _length(words: Text, size: float) -> float:
    return max(ems(words.en), ems(words.zh)) * size


def _corners(mark: Mark) -> Iterable[Point]:
    match mark:
        case Line():
            return mark.points
        case Area():
            return mark.rings[0]
        case Circle():
            x, y = mark.centre
            return (x - mark.radius, y - mark.radius), (x + mark.radius, y + mark.radius)
        case Words():
            x, y = mark.at
            length = _length(mark.text, mark.size)
            before = length * {"start": 0, "middle": 0.5, "end": 1}[mark.anchor]
            if mark.upright:
                return (x - mark.size, y + before), (x, y + before - length)
            return (x - before, y - mark.size), (x - before + length, y + 2)


def _wrapped(words: str, most_ems: float) -> Iterator[str]:
    line = ""
    for word in _BREAKS.findall(" ".join(words.split())):
        # A word that is longer than a line is broken anywhere.
        for part in word if ems(word) > most_ems else [word]:
            if line and ems(line + part.rstrip()) > most_ems:
                yield line.rstrip()
                line = ""
            line = (line + part).lstrip()
    yield line.rstrip()
