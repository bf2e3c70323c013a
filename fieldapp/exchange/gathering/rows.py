"""Goes through the rows of a table, and gathers them into the items of a survey."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from fieldapp.exchange.answers import AS_REMARK, Topic, Unclear
from fieldapp.exchange.formats.sheets import Broken, Cell, Padded, shown
from fieldapp.exchange.gathering import stated
from fieldapp.exchange.gathering.draft import Spot, TracedData
from fieldapp.exchange.gathering.filling import Filling, Value
from fieldapp.exchange.gathering.numbering import Numbering
from fieldapp.exchange.gathering.row_extras import RowExtras
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.extras import DAMAGE
from fieldapp.exchange.recognise.layouts import Column, Layout
from fieldapp.exchange.recognise.notes import holding_for
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.tables import Table
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.problems import REQUIRED, Problem, Refusal
from fieldapp.working import Text

FORMULA_STARTS = ("=", "+", "-", "@", "'")
"""In an exported CSV file, text that starts with one of these has an apostrophe put before it."""

_NO_COLUMN = Text("A column “{column}” is needed.", "缺少“{column}”列。")
_NO_VOIDS = Text(
    "A column “{column}” is needed. Each void's own area decides its repair and the verdict, "
    "so a count or a total will not do. Write the areas in one cell (300; 1250), or give each a row.",
    "缺少“{column}”列。修补方法和结论取决于每一处空鼓的面积，只有处数或总面积是不够的。"
    "请在一个单元格内写出各处面积（如 300；1250），或每处占一行。",
)
_FILLED_DOWN = Text(
    "Rows with an empty “{column}” are read as belonging to the row above, as under a merged cell.",
    "“{column}”为空的行按合并单元格处理，归入其上一行。",
)


@dataclass
class _Gathering:
    table: Table
    layout: Layout
    numbering: Numbering
    report: Report
    above: dict[int, Cell] = field(default_factory=dict)
    known: dict[tuple[int, type, str], object] = field(default_factory=dict)
    """Most columns repeat a few words, each of which is read once."""

    def run(self) -> list[stated.Stated]:
        table = self.table
        number = self._number_column()
        if problem := self._lacking(number):
            self.report.refuse(Problem((), problem, table.sheet.place(table.header.top)))
            return []
        item = None if number else self.numbering.draft.project(Spot(table, table.rows[0], None))
        fills_down = number is not None and self._fills_down(number)
        extras = RowExtras(table, self.layout, Filling(self.layout, self.report), self.numbering.answers)
        for row in sorted([*table.rows, *table.totals]):
            if self.report.is_full:
                break
            if row in table.totals:
                extras.take_totals(item, row)
                continue
            values = [value for source in table.sources for value in self._values(source, row)]
            values += self._noted(row, values)
            if number:
                item = self._item(number, row, values, item if fills_down else None)
            if item is not None:
                if id(item) not in table.rows_of:
                    values = [_as_its_own(value) for value in values]
                table.rows_of.setdefault(id(item), []).append(row)
                extras.fill(item, self._with_owner(item, values))
        return extras.stated

    def _number_column(self) -> Column | None:
        """Tests without numbers of their own go by their member's, and members by names that all differ."""
        columns = [*(given.column for given in self.table.given), *self._sources]
        paths = {column.path: column for column in columns}
        name = paths.get(("name",)) if self.layout.kind.is_subject else None
        names = [shown(cell) for cell in self._sources[name].cells] if name else []
        by_name = name if len(set(names)) == len(names) else None
        return paths.get(("id",)) or (paths.get(("member",), by_name) if self.layout.number else None)

    @cached_property
    def _sources(self) -> dict[Column, Source]:
        return {source.match.column: source for source in self.table.sources if source.match}

    def _lacking(self, number: Column | None) -> Text | None:
        """An empty column says that there are no voids. A missing one must not say the same."""
        voids = self.layout.columns.get("voids_mm2")
        headings = self.table.header.headings
        named = [match.column for heading in headings for match in heading.matches(self.layout)]
        if voids and voids not in (*named, *self._sources):
            return _NO_VOIDS.format(column=voids.title)
        if self.layout.number and not number:
            return _NO_COLUMN.format(column=self.layout.number.title)
        return None

    def _fills_down(self, number: Column) -> bool:
        """An empty number means "as above", unless the sheet's habit is to repeat its numbers."""
        if (source := self._sources.get(number)) is None:
            return False
        cells = [self.table.sheet.cell(row, source.index) for row in self.table.rows]
        if "" not in cells or any(this == following != "" for this, following in pairwise(cells)):
            return False
        self.report.tell(_FILLED_DOWN.format(column=source.heading), self.table.sheet.place())
        return True

    def _item(
        self, number: Column, row: int, values: list[Value], previous: TracedData | None
    ) -> TracedData | None:
        own = [value for value in values if value.spot.column is not None]
        if name := next((value for value in values if value.column is number and own), None):
            is_listing = not self.layout.part and (
                self.layout.kind.key != "members" or any(value.column.path[0] == "section" for value in own)
            )
            try:
                return self.numbering.item(
                    self.layout.root.key, name.value, _building(values), name.spot, is_listing
                )
            except Unclear as unclear:
                self.report.refuse(unclear.at(name.spot.place))
                return None
        continues = (
            value.column.rows or value.column.takes_rows or value.column.key == DAMAGE for value in own
        )
        if previous is not None and any(continues):
            return previous
        source = self._sources.get(number)
        if own and not (source and self.table.sheet.cell(row, source.index) != "" and self.report.problems):
            self.report.refuse(Problem((), REQUIRED, self.table.place(row, source.index if source else None)))
        return None

    def _with_owner(self, item: TracedData, values: list[Value]) -> Iterator[Value]:
        """Each building's L1 is its own. A title that seems to name a building moves no member into it."""
        is_stored = item.get("id") in self.numbering.stored.get(self.layout.root.key, ())
        for value in values:
            if value.column.path == ("member",) and not self.table.header.is_export:
                try:
                    yield replace(
                        value, value=self.numbering.owner(value.value, _building(values), value.spot)
                    )
                except Unclear as unclear:
                    self.report.refuse(unclear.at(value.spot.place))
            elif value.column.key == "building" and value.spot.column is None:
                if self.numbering.places_in_buildings(item) and not is_stored and "building" not in item:
                    yield value
            elif value.column.path != ("id",):
                yield value

    def _noted(self, row: int, values: list[Value]) -> list[Value]:
        """A note fills a column that the table lacks. It also fills the gaps among dates and buildings."""
        if not self.table.given:
            return []
        filled = {value.column for value in values}
        return [
            Value(given.column, given.value, Spot(self.table, given.row, None), is_copy=True)
            for given in holding_for(row, self.table.given, self.table.rows)
            if given.column not in filled
            if given.column.key in ("date", "building") or given.column not in self._sources
        ]

    def _values(self, source: Source, row: int) -> Iterator[Value]:
        sheet = self.table.sheet
        cell = sheet.cell(row, source.index)
        if cell == "":
            return
        if isinstance(cell, str) and self.table.header.is_export:
            cell = cell[1:] if sheet.separator and cell[0] == "'" and cell[1:2] in FORMULA_STARTS else cell
        elif cell in synonyms.DITTO:
            cell = self.above.get(source.index, cell)
        self.above[source.index] = cell
        spot = Spot(self.table, row, source.index)
        is_copy = (row, source.index) in sheet.copies
        text = cell if isinstance(cell, str) else ""
        if source.fate == AS_REMARK:
            remark = f"{source.heading}: {shown(cell)}"
            yield Value(self.layout.columns["remark"], remark, spot, text, is_copy=is_copy, is_aside=True)
        match = source.match
        if not match or (match.column.is_stated and isinstance(cell, Broken)):
            return
        if (value := self._read(source, cell, spot)) is not None:
            yield Value(match.column, value, spot, text, match.slot, match.variant, is_copy)
            if match.location:
                location = self.layout.columns[match.column.key.replace("value_percent", "location")]
                yield Value(location, match.location, spot, slot=match.slot, is_copy=is_copy)

    def _read(self, source: Source, cell: Cell, spot: Spot) -> object:
        key = (source.index, type(cell), shown(cell) if isinstance(cell, Padded) else repr(cell))
        try:
            if key not in self.known and source.read:
                self.known[key] = source.read(cell)
        except Refusal as refusal:
            self.report.refuse(Problem((), refusal.message, spot.place))
        except Unclear as unclear:
            unclear.subject = source.subject if unclear.topic is Topic.UNIT else unclear.subject
            self.report.refuse(unclear.at(spot.place))
        return self.known.get(key)


def _as_its_own(value: Value) -> Value:
    """A cell that is merged over the rows of several members speaks of each of them."""
    return replace(value, is_copy=False) if value.is_copy and value.spot.column is not None else value


def _building(values: list[Value]) -> str:
    return next((str(value.value) for value in values if value.column.key == "building"), "")


def gather(table: Table, numbering: Numbering, report: Report) -> list[stated.Stated]:
    """Returns the results that the table states."""
    return _Gathering(table, table.layout, numbering, report).run() if table.layout and table.rows else []
