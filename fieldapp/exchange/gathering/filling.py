"""Puts the values of one row into the fields of an item."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from fieldapp.exchange.gathering.draft import Spot, TracedData, loosely
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.cells import IN_WORDS, NO_DEFECT
from fieldapp.exchange.recognise.layouts import Column, Keys, Layout
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_DISAGREES = Text("This disagrees with what is given at: {other}.", "与以下位置给出的内容不一致：{other}。")
_NO_OWNER = Text("Nothing above says what this belongs to.", "上方没有该内容所属的记录。")


@dataclass(frozen=True, slots=True)
class Value:
    column: Column
    value: Any
    spot: Spot
    text: str = ""
    """What the cell says, if it holds words."""
    slot: str = ""
    variant: str = ""
    is_copy: bool = False
    """It comes from a merged cell or a note, and so starts nothing by itself."""
    is_aside: bool = False
    """It is only kept in the remark, and starts nothing either."""


@dataclass
class Filling:
    layout: Layout
    report: Report

    def fill(self, item: TracedData, values: list[Value]) -> None:
        lists: dict[Keys, list[Value]] = defaultdict(list)
        for value in values:
            lists[value.column.rows].append(value)
        for value in lists.pop((), ()):
            self._set(item, value.column.path, value)
        for path in sorted(lists, key=len):
            for element in _elements(lists[path]):
                self._append(item, path, element)

    def _append(self, item: TracedData, path: Keys, values: list[Value]) -> None:
        spot = values[0].spot
        holder = item
        for depth, key in enumerate(path[:-1], start=1):
            if key not in holder and any(
                column.rows == path[:depth] for column in self.layout.columns.values()
            ):
                self.report.refuse(Problem((), _NO_OWNER, spot.place))
                return
            inner = holder.child(key, spot)
            holder = inner[-1] if isinstance(inner, list) else inner
        element = TracedData(spot)
        holder.setdefault(path[-1], []).append(element)
        for value in values:
            self._set(element, value.column.path[len(path) :], value)
            if value.variant:
                self._put(element, "kind", value.variant, value.spot)
            if value.column.is_tag and folded(value.text) in synonyms.DEAD_KNOTS:
                self._put(element, "dead", True, value.spot)

    def _set(self, holder: TracedData, path: Keys, given: Value) -> None:
        value = given.value
        spot = given.spot
        for key in path if isinstance(value, dict) else path[:-1]:
            holder = holder.child(key, spot)
        if isinstance(value, dict | tuple):
            parts = value if isinstance(value, dict) else {"from_mm": value[0], "to_mm": value[1]}
            for key, part in parts.items():
                self._put(holder, key, part, spot)
        elif given.column.takes_rows:
            holder.extend(path[-1], [] if given.is_copy else value, spot)
        elif given.column.shape is Shape.LONG_TEXT and path[-1] in holder:
            if f"\n{value}\n" not in f"\n{holder[path[-1]]}\n":
                holder[path[-1]] += f"\n{value}"
        else:
            self._put(holder, path[-1], value, spot)

    def _put(self, holder: TracedData, key: str, value: object, spot: Spot) -> None:
        if key not in holder:
            holder[key] = value
            holder.spots[key] = spot
        elif holder[key] != value and not (
            isinstance(value, str) and loosely(value) == loosely(str(holder[key]))
        ):
            other = holder.spots.get(key, holder.spot).place
            self.report.refuse(Problem((), _DISAGREES.format(other=other), spot.place))


def _elements(values: list[Value]) -> Iterable[list[Value]]:
    """One row's values for one list, as elements. There are several where they stand side by side."""
    if any(value.value is NO_DEFECT for value in values):
        values = [value for value in values if value.value is not NO_DEFECT]
        if not any(value.column.shape is Shape.NUMBER and value.value for value in values):
            return []
    values = [value for value in values if value.value is not IN_WORDS]
    if all(value.is_copy or value.is_aside for value in values):
        return []
    is_named = any(value.column.is_tag for value in values)
    slots: dict[str, list[Value]] = defaultdict(list)
    for value in values:
        # Under "Crack depth", a zero says that there is no crack.
        if not (value.variant and value.value == 0 and not is_named and _only_zeros(values, value.variant)):
            slots[value.slot + ("" if is_named else value.variant)].append(value)
    shared = slots.pop("", [])
    if slots or any(value.variant for value in values if not is_named):
        return [[*own, *shared] for own in slots.values()]
    return [shared]


def _only_zeros(values: list[Value], variant: str) -> bool:
    return not any(value.value for value in values if value.variant == variant)
