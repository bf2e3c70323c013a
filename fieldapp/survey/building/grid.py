"""Positions on a building's column grid: lettered axes one way, numbered axes the other."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from fieldapp.survey.building.axes import Axis, axis_named
from fieldapp.working import Text

_MAIN_AXES = re.compile(r"[A-Z]+|[0-9]+")
_WITH_SUB_AXES = re.compile(r"[0-9]+/0?[A-Z]+|[0-9]+/[0-9]+(?![0-9]|/0?[A-Z])|[A-Z]+|[0-9]+")
_RANGE_ON_A_LETTER = re.compile(r"([0-9]{1,6})\s*[-~–—至]\s*([0-9]{1,6})轴?/[A-Z]+[^0-9]*")
_LAST = Axis(False, 10**9, 0, "")


class Crossing(NamedTuple):
    letter: str
    number: int


class GridPoint(NamedTuple):
    numbered: Axis
    lettered: Axis

    def __str__(self) -> str:
        return "".join(f"({axis.name})" if axis.sub else axis.name for axis in (self.lettered, self.numbered))


@lru_cache(maxsize=16384)
def ends_of(grid: str) -> tuple[GridPoint, GridPoint] | None:
    """The two ends of "B2-C2", "1~2/A", "②/Ⓑ" or "(1/B)2-(1/B)3". A point has the same twice."""
    plain = unicodedata.normalize("NFKC", grid).upper().strip()
    # In "1~2/A" the stroke parts the numbers from the letter, and makes no sub-axis 2/A.
    numbers = _RANGE_ON_A_LETTER.fullmatch(plain)
    if numbers and int(numbers[1]) < int(numbers[2]):
        return _ends(_MAIN_AXES.findall(plain))
    return _ends(_WITH_SUB_AXES.findall(plain)) or _ends(_MAIN_AXES.findall(plain))


def _ends(names: list[str]) -> tuple[GridPoint, GridPoint] | None:
    axes = [axis for axis in map(axis_named, names) if axis]
    lettered = [axis for axis in axes if axis.is_lettered]
    numbered = [axis for axis in axes if not axis.is_lettered]
    if len(axes) < len(names) or not (0 < len(lettered) <= 2 and 0 < len(numbered) <= 2):
        return None
    return GridPoint(numbered[0], lettered[0]), GridPoint(numbered[-1], lettered[-1])


def shared_stretch(grid: str, other: str) -> tuple[tuple[Axis, Axis], tuple[Axis, Axis]] | None:
    """For two spans that overlap on one axis: the first one's ends, and those of the part that they share."""
    ends = ends_of(grid)
    others = ends_of(other)
    if ends is None or others is None:
        return None
    for line, along in ((0, 1), (1, 0)):
        if len({point[line] for point in (*ends, *others)}) == 1:
            start = max(min(point[along] for point in span) for span in (ends, others))
            end = min(max(point[along] for point in span) for span in (ends, others))
            return ((ends[0][along], ends[1][along]), (start, end)) if start < end else None
    return None


def crossings(grid: str) -> tuple[Crossing, Crossing] | None:
    """The two ends of a position on main axes. None for anything else."""
    ends = ends_of(grid)
    if ends is None or any(axis.sub for end in ends for axis in end):
        return None
    start, end = (Crossing(point.lettered.name, point.numbered.main) for point in ends)
    return start, end


def walk_key(grid: str) -> tuple[Axis, Axis, Axis, Axis]:
    """Sorts frame 1, the bay beyond it, frame 2 and so on, each from the front. The unplaced come last."""
    ends = ends_of(grid)
    if ends is None:
        return _LAST, _LAST, _LAST, _LAST
    left, right = sorted(end.numbered for end in ends)
    front, rear = sorted(end.lettered for end in ends)
    return left, right, front, rear


def stretch_of(grid: str) -> Text:
    """The frame or bay in which something lies."""
    left, right, _, _ = walk_key(grid)
    if left is _LAST:
        return Text("Not on the grid", "未定位")
    if left == right:
        return Text("Frame {axis}", "{axis} 轴梁架").format(axis=left.name)
    return Text("Bay {left}–{right}", "{left}～{right} 轴间").format(left=left.name, right=right.name)
