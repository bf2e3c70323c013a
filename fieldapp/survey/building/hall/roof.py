"""The lines of purlins from front to rear: where each lies, its name and how much roof it carries."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from fieldapp.survey.building.hall import names
from fieldapp.survey.building.hall.template import HallTemplate
from fieldapp.survey.members.joint import Frame
from fieldapp.working import Text

_LETTERS = "ABCDEFGHJ"
"""Drawings leave out I, which looks like 1."""


class Strip(NamedTuple):
    width_mm: float
    slope_deg: float


class _Step(NamedTuple):
    run_mm: float
    rise: float
    """Per unit of run; negative where the roof falls towards the rear."""


@dataclass(frozen=True)
class PurlinLine:
    number: int
    """From 1 at the front eave."""
    axis: str
    at_mm: float
    """From the front columns."""
    above_eave_mm: float
    side: Text | None
    """Front or rear. A single ridge has none."""
    tier: Text
    has_column: bool
    strips: tuple[Strip, ...]

    def grid(self, frame: int) -> str:
        return f"{self.axis}{frame}" if self.has_column else f"({self.axis}){frame}"


def purlin_lines(hall: HallTemplate) -> list[PurlinLine]:
    front = [_Step(run, rise) for run, rise in zip(hall.steps_mm, hall.rises, strict=True)]
    crown = [_Step(hall.ridge_step_mm, 0)] if hall.ridge_step_mm else []
    rear = [_Step(run, -rise) for run, rise in reversed(front[1:] if hall.short_rear_slope else front)]
    steps = [*front, *crown, *rear]
    places = list(accumulate((step.run_mm for step in steps), initial=0.0))
    heights = list(accumulate((step.run_mm * step.rise for step in steps), initial=0.0))
    columns = _lines_with_columns(hall, len(places))
    axes = list(_axis_names(len(places), columns))
    return [
        PurlinLine(
            number=index + 1,
            axis=axes[index],
            at_mm=places[index],
            above_eave_mm=round(heights[index]),
            side=side,
            tier=tier,
            has_column=index in columns,
            strips=_strips(steps, index, hall.eave_overhang_mm),
        )
        for index, (side, tier) in enumerate(_names(len(front), len(rear), is_rolled=bool(crown)))
    ]


def _lines_with_columns(hall: HallTemplate, count: int) -> set[int]:
    if hall.frame is Frame.THROUGH_TIE:
        return set(range(count))
    columns = {0, count - 1}
    if hall.verandas.in_front:
        columns.add(1)
    if hall.verandas.at_the_rear:
        columns.add(count - 2)
    return columns


def _axis_names(count: int, columns: set[int]) -> Iterator[str]:
    for index in range(count):
        before = [column for column in columns if column <= index]
        letter = _LETTERS[len(before) - 1]
        yield letter if index in columns else f"{index - max(before)}/{letter}"


def _names(front_steps: int, rear_steps: int, is_rolled: bool) -> list[tuple[Text | None, Text]]:
    front = [(names.FRONT, tier) for tier in names.tiers_of_a_slope(front_steps)]
    rear = [(names.REAR, tier) for tier in reversed(names.tiers_of_a_slope(rear_steps))]
    return [*front, *rear] if is_rolled else [*front[:-1], (None, names.RIDGE), *rear[1:]]


def _strips(steps: list[_Step], index: int, overhang_mm: float) -> tuple[Strip, ...]:
    """Half of each step beside it. An eave rafter levers on the eave purlin, and relieves no other."""
    is_eave = index in (0, len(steps))
    widths: dict[float, float] = {}
    for run, rise in steps[max(index - 1, 0) : index + 1]:
        slope = round(math.degrees(math.atan(abs(rise))), 2)
        width = (overhang_mm + run) ** 2 / (2 * run) if is_eave else run / 2
        widths[slope] = widths.get(slope, 0) + width
    return tuple(Strip(round(width, 1), slope) for slope, width in widths.items())
