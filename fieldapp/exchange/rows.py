"""The rows of a table, gathered into the items of a survey."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from fieldapp.exchange.answers import AS_REMARK, Topic, Unclear
from fieldapp.exchange.draft import Draft, Spot, TracedData, loosely
from fieldapp.exchange.formats.sheets import Cell, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.cells import NO_DEFECT
from fieldapp.exchange.recognise.layouts import Column, Keys, Layout
from fieldapp.exchange.recognise.mapping import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.tables import Table
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.problems import REQUIRED, Problem, Refusal
from fieldapp.working import Text

FORMULA_STARTS = ("=", "+", "-", "@", "'")
"""In an exported CSV file, text that starts with one of these has an apostrophe put before it."""

_NO_COLUMN = Text("A column “{column}” is needed.", "缺少“{column}”列。")
_DISAGREES = Text("This disagrees with what is given at: {other}.", "与以下位置给出的内容不一致：{other}。")
_NO_OWNER = Text("Nothing above says what this belongs to.", "上方没有该内容所属的记录。")
_FILLED_DOWN = Text(
    "Rows with an empty “{column}” are read as belonging to the row above, as under a merged cell.",
    "“{column}”为空的行按合并单元格处理，归入其上一行。",
)


@dataclass(frozen=True, slots=True)
class _Value:
    column: Column
    value: Any
    spot: Spot
    slot: str = ""
    variant: str = ""
    is_copy: bool = False


@dataclass
class _Gathering:
    table: Table
    layout: Layout
    draft: Draft
    report: Report
    above: dict[int, Cell] = field(default_factory=dict)
    known: dict[tuple[int, str], object] = field(default_factory=dict)
    """Most columns repeat a few words, each of which is read once."""

    def run(self) -> None:
        number = self._number_source()
        if lacking := (None if number else self.layout.number) or self._lacking_voids():
            message = _NO_COLUMN.format(column=lacking.title)
            self.report.refuse(Problem((), message, self.table.sheet.place(self.table.header.top)))
            return
        item = None if number else self.draft.project(Spot(self.table, self.table.rows[0], None))
        fills_down = number is not None and self._fills_down(number)
        for row in self.table.rows:
            if self.report.is_full:
                return
            values = [value for source in self.table.sources if (value := self._value(source, row))]
            if number:
                item = self._item(number, row, values, item if fills_down else None)
            if item is not None:
                self._take(item, [value for value in values if value.column.path != ("id",)])

    def _number_source(self) -> Source | None:
        """Void surveys and tests without numbers of their own go by their member's."""
        paths = {source.match.column.path: source for source in self.table.sources if source.match}
        return paths.get(("id",)) or (paths.get(("member",)) if self.layout.number else None)

    def _lacking_voids(self) -> Column | None:
        """An empty column says that there are no voids. A missing one must not say the same."""
        voids = self.layout.columns.get("voids_mm2")
        named = [
            match.column for heading in self.table.header.headings for match in heading.matches(self.layout)
        ]
        return None if voids in named or any(s.fate == "voids_mm2" for s in self.table.sources) else voids

    def _fills_down(self, number: Source) -> bool:
        """An empty number means "as above", unless the sheet's habit is to repeat its numbers."""
        cells = [self.table.sheet.cell(row, number.index) for row in self.table.rows]
        if "" not in cells or any(this == following != "" for this, following in pairwise(cells)):
            return False
        self.report.tell(_FILLED_DOWN.format(column=number.heading), self.table.sheet.place())
        return True

    def _item(
        self, number: Source, row: int, values: list[_Value], previous: TracedData | None
    ) -> TracedData | None:
        spot = Spot(self.table, row, number.index)
        name = next((value.value for value in values if value.spot.column == number.index), None)
        if name is not None:
            return self.draft.item(self.layout.root.key, name, spot, self._is_loose)
        continues = any(value.column.rows or value.column.takes_rows for value in values)
        if previous is not None and continues:
            return previous
        if values and self.table.sheet.cell(row, number.index) == "":
            self.report.refuse(Problem((), REQUIRED, spot.place))
        return None

    @property
    def _is_loose(self) -> bool:
        """Whether b1 may stand for B1. On the sheet that lists the members, they are two."""
        return not (self.table.header.is_export or self.layout.kind.is_subject)

    def _value(self, source: Source, row: int) -> _Value | None:
        sheet = self.table.sheet
        cell = sheet.cell(row, source.index)
        if cell == "":
            return None
        if isinstance(cell, str) and self.table.header.is_export:
            cell = cell[1:] if sheet.separator and cell[0] == "'" and cell[1:2] in FORMULA_STARTS else cell
        elif cell in synonyms.DITTO:
            cell = self.above.get(source.index, cell)
        self.above[source.index] = cell
        spot, is_copy = Spot(self.table, row, source.index), (row, source.index) in sheet.copies
        if source.fate == AS_REMARK:
            return _Value(
                self.layout.columns["remark"], f"{source.heading}: {shown(cell)}", spot, "", "", is_copy
            )
        if not source.match or (value := self._read(source, cell, spot)) is None:
            return None
        return _Value(source.match.column, value, spot, source.match.slot, source.match.variant, is_copy)

    def _read(self, source: Source, cell: Cell, spot: Spot) -> object:
        key = (source.index, repr(cell))
        try:
            if key not in self.known and source.read:
                self.known[key] = source.read(cell)
        except Refusal as refusal:
            self.report.refuse(Problem((), refusal.message, spot.place))
        except Unclear as unclear:
            unclear.subject = source.subject if unclear.topic is Topic.UNIT else unclear.subject
            self.report.refuse(unclear.at(spot.place))
        return self.known.get(key)

    def _take(self, item: TracedData, values: list[_Value]) -> None:
        lists: dict[Keys, list[_Value]] = defaultdict(list)
        for value in values:
            lists[value.column.rows].append(value)
        for value in lists.pop((), ()):
            self._set(item, value.column.path, value)
        for path in sorted(lists, key=len):
            for element in _elements(lists[path]):
                self._append(item, path, element)

    def _append(self, item: TracedData, path: Keys, values: list[_Value]) -> None:
        spot, holder = values[0].spot, item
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
            if (
                value.column.is_tag
                and folded(shown(self.above[value.spot.column or 0])) in synonyms.DEAD_KNOTS
            ):
                self._put(element, "dead", True, value.spot)

    def _set(self, holder: TracedData, path: Keys, given: _Value) -> None:
        value, spot = given.value, given.spot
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
            holder[key], holder.spots[key] = value, spot
        elif holder[key] != value and not (
            isinstance(value, str) and loosely(value) == loosely(str(holder[key]))
        ):
            other = holder.spots.get(key, holder.spot).place
            self.report.refuse(Problem((), _DISAGREES.format(other=other), spot.place))


def _elements(values: list[_Value]) -> Iterable[list[_Value]]:
    """One row's values for one list, as elements. There are several where they stand side by side."""
    if all(value.is_copy for value in values):
        return []
    if any(value.value is NO_DEFECT for value in values):
        values = [value for value in values if value.value is not NO_DEFECT]
        if not any(value.column.shape is Shape.NUMBER and value.value for value in values):
            return []
    is_named = any(value.column.is_tag for value in values)
    slots: dict[str, list[_Value]] = defaultdict(list)
    for value in values:
        # Under "Crack depth", a zero says that there is no crack.
        if not (value.variant and value.value == 0 and not is_named and _only_zeros(values, value.variant)):
            slots[value.slot + ("" if is_named else value.variant)].append(value)
    shared = slots.pop("", [])
    if slots or any(value.variant for value in values if not is_named):
        return [[*own, *shared] for own in slots.values()]
    return [shared]


def _only_zeros(values: list[_Value], variant: str) -> bool:
    return not any(value.value for value in values if value.variant == variant)


def gather(table: Table, draft: Draft, report: Report) -> None:
    if table.layout and table.rows:
        _Gathering(table, table.layout, draft, report).run()
