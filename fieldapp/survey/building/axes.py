"""The axes of a building's grid, named as on Chinese drawings: A, B, … from the front, 1, 2, … from the left.

A sub-axis is written as a fraction: 1/B is the first after B, 2/3 the second after 3, and 1/0A lies before A.
"""

import re
import unicodedata
from functools import lru_cache
from typing import Annotated, NamedTuple

from pydantic import AfterValidator, Field

from fieldapp.survey.schema.base import Id, Label, Model, Number, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

_AXIS = re.compile(r"(?:([0-9]{1,2})/(0(?=.))?)?(?:([A-Z]{1,2})|([0-9]{1,6}))")
_BEFORE = -100
_NOT_AN_AXIS = Text(
    "Give a letter, a number or a sub-axis such as 1/B.", "请填写字母轴号、数字轴号或附加轴号（如 1/B）。"
)


class Axis(NamedTuple):
    """Axes of one direction sort in the order in which they lie."""

    is_lettered: bool
    main: int
    sub: int
    name: str


@lru_cache(maxsize=4096)
def axis_named(name: str) -> Axis | None:
    match = _AXIS.fullmatch(unicodedata.normalize("NFKC", name).upper().strip("() 轴"))
    if match is None:
        return None
    fraction, before, letters, digits = match.groups()
    main = int(letters, 36) if letters else int(digits)
    main_name = letters or str(main)
    if fraction is None:
        return Axis(bool(letters), main, 0, main_name)
    sub = int(fraction) + (_BEFORE if before else 0)
    return Axis(bool(letters), main, sub, f"{int(fraction)}/{before or ''}{main_name}")


def _an_axis(name: str) -> str:
    if axis_named(name) is None:
        raise Refusal(_NOT_AN_AXIS)
    return name


class GridLine(Model):
    title = Text("Axis", "轴线")

    axis: Annotated[Id, AfterValidator(_an_axis), Label("Axis", "轴号")]
    at_mm: Annotated[Number, Field(ge=-1e6, le=1e6), Label("Position", "位置")]
    name: Annotated[Words, Label("Name of the frame", "梁架名称")] = ""


def refuse_clashes(lines: list[GridLine]) -> None:
    """Two lines may share neither a name nor, if they run the same way, a position."""
    names: set[Axis] = set()
    positions: set[tuple[bool, float]] = set()
    for index, line in enumerate(lines):
        axis = axis_named(line.axis)
        assert axis is not None
        if axis in names:
            raise Refusal(Text("This axis is listed twice.", "该轴号重复。"), "axes", index, "axis")
        if (axis.is_lettered, line.at_mm) in positions:
            raise Refusal(Text("Another axis lies here.", "该位置已有其他轴线。"), "axes", index, "at_mm")
        names.add(axis)
        positions.add((axis.is_lettered, line.at_mm))
