"""The import preview: how a file was understood, and what importing it would add or change."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from pydantic import TypeAdapter

from fieldapp.exchange.answers import SKIP, Answers, Question, Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, shown
from fieldapp.exchange.gathering.row_damage import statement_of
from fieldapp.exchange.gathering.stated import is_verdict
from fieldapp.exchange.recognise.cells import IN_WORDS
from fieldapp.exchange.recognise.damage import described
from fieldapp.exchange.recognise.earlier import earlier_answers
from fieldapp.exchange.recognise.extras import DAMAGE
from fieldapp.exchange.recognise.layouts import Column, layout_of
from fieldapp.exchange.recognise.mapping import column_options
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.tables import SHEET_OPTIONS, Table
from fieldapp.exchange.recognise.units import FRACTION, alternatives
from fieldapp.store.entries.merging import Differs, Merge
from fieldapp.survey.schema.fields import NO, YES
from fieldapp.survey.schema.problems import Problem, Refusal
from fieldapp.working import Text, rounded

_EXAMPLES = 3
_CHANGES_SHOWN = 100
_EXAMPLE_LENGTH = 60
_IN_THE_TABLE = (Topic.SHEET, Topic.COLUMN, Topic.UNIT)
_SOME_DAMAGE = Text("Damage", "有残损")
_NO_SIZES = Text("no sizes", "无尺寸")
_NO_DAMAGE = Text("No damage", "无残损")
_DETECTED = Text("As detected", "自动识别")
_FRACTION = Text("Fraction (0.18 is 18 %)", "小数（0.18 即 18%）")


def field_name(topic: Topic, subject: str) -> str:
    return f"{topic}:{subject}"


@dataclass
class Pick:
    """A choice that the person can make or change."""

    name: str
    chosen: str
    options: dict[str, Text]


@dataclass
class Remark:
    place: Text | None
    message: Text
    pick: Pick | None = None


@dataclass
class ColumnShown:
    letter: str
    header: str
    examples: list[tuple[str, Text | None]]
    """Cells, each with what it was read as."""
    name: str
    fate: str
    unit: Pick | None


@dataclass
class TableShown:
    sheet: str
    kind: Pick
    rows: int
    columns: list[ColumnShown]

    @property
    def fields(self) -> dict[str, Text]:
        return column_options(layout_of(self.kind.chosen))


@dataclass
class Preview:
    said: dict[str, str] = field(default_factory=dict)
    """The person's answers so far, by the names of their form fields."""
    overwrite: bool = False
    reason: str = ""
    needs_reason: bool = False
    tables: list[TableShown] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)
    settled: list[Remark] = field(default_factory=list)
    """Questions that were answered, and whose answers no table shows."""
    remembered: list[Remark] = field(default_factory=list)
    """The like, from an earlier import of the same form."""
    encoding: Remark | None = None
    """How a text file was decoded, with the choice of another encoding."""
    differs: bool = False
    added: dict[str, int] = field(default_factory=dict)
    changed: dict[str, int] = field(default_factory=dict)
    changes: list[Text] = field(default_factory=list)

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Preview":
        return _STORED.validate_python(data)

    def as_data(self) -> dict[str, Any]:
        data: dict[str, Any] = _STORED.dump_python(self, mode="json")
        return data

    @property
    def answers(self) -> Answers:
        named = ((name.partition(":"), value) for name, value in self.said.items())
        return {(Topic(topic), subject): value for (topic, _, subject), value in named}

    def picks(self) -> list[Pick]:
        remarks = (*self.problems, *self.settled, *self.remembered, self.encoding)
        picks = [remark.pick for remark in remarks if remark and remark.pick]
        for table in self.tables:
            picks.append(table.kind)
            picks += [Pick(column.name, column.fate, table.fields) for column in table.columns]
            picks += [column.unit for column in table.columns if column.unit]
        return picks

    def answered(self, form: dict[str, str], overwrite: bool) -> "Preview":
        """An empty preview with the choices that differ from what this one showed added to the answers."""
        news = {
            p.name: form[p.name] for p in self.picks() if form.get(p.name) in p.options.keys() - {p.chosen}
        }
        said = self.said | news
        for table in (table for table in self.tables if table.kind.name in news):
            # Another kind of table has other fields.
            names = {
                name for column in table.columns for name in (column.name, column.unit and column.unit.name)
            }
            said = {name: value for name, value in said.items() if name not in names}
        settled = [
            Remark(remark.place, remark.message, Pick(pick.name, said[pick.name], pick.options))
            for remark in (*self.settled, *self.remembered, *self.problems)
            if (pick := remark.pick) and pick.name in said
        ]
        return Preview(said, overwrite, form.get("_reason", "").strip()[:4000], settled=settled)

    def show_tables(self, tables: list[Table], notices: list[Problem], problems: list[Problem]) -> None:
        asked = {field_name(p.topic, p.subject) for p in problems if isinstance(p, Question)}
        self.tables = [_table(table, asked) for table in tables]
        self.settled = [remark for remark in self.settled if remark.pick and remark.pick.name not in asked]
        self.remembered = [
            Remark(table.sheet.place(), Text.same(each.about), Pick(name, each.answer, dict(each.options)))
            for table in tables
            for each in earlier_answers(table)
            if each.topic not in _IN_THE_TABLE and (name := field_name(each.topic, each.subject)) not in asked
        ]
        self.notices = [Remark(notice.place, notice.message) for notice in notices]
        self.problems = [Remark(problem.place, problem.message, _pick(problem)) for problem in problems]
        self.differs = any(isinstance(problem, Differs) for problem in problems)

    def show_encoding(self, notice: Question) -> None:
        name = field_name(notice.topic, notice.subject)
        chosen = self.said.get(name, "")
        options = dict(notice.options) if chosen else {"": _DETECTED, **notice.options}
        self.encoding = Remark(None, notice.message, Pick(name, chosen, options))
        self.settled = [remark for remark in self.settled if remark.pick and remark.pick.name != name]

    def show_merge(self, merge: Merge) -> None:
        self.added = dict(Counter(node.kind for node in merge.added))
        self.changed = dict(Counter(node.kind for node in merge.changed))
        self.changes = merge.changes[:_CHANGES_SHOWN]


_STORED = TypeAdapter(Preview)


def _pick(problem: Problem) -> Pick | None:
    """Questions about a sheet, a column or a unit are answered in the table."""
    if not isinstance(problem, Question) or problem.topic in _IN_THE_TABLE:
        return None
    return Pick(field_name(problem.topic, problem.subject), "", dict(problem.options))


def _table(table: Table, asked: set[str]) -> TableShown:
    name = field_name(Topic.SHEET, table.sheet.name)
    kind = table.layout.kind.key if table.layout else "" if name in asked else SKIP
    columns = [_column(table, source, asked) for source in table.sources]
    return TableShown(table.sheet.name, Pick(name, kind, SHEET_OPTIONS), len(table.rows), columns)


def _column(table: Table, source: Source, asked: set[str]) -> ColumnShown:
    name = field_name(Topic.UNIT, source.subject)
    unit = None
    if source.read and len(units := alternatives(source.unit_wanted)) > 1:
        options = {unit: _FRACTION if unit == FRACTION else Text.same(unit) for unit in units}
        unit = Pick(name, "" if name in asked else source.read.unit or source.unit_wanted, options)
    cells = list(dict.fromkeys(source.cells[:200]))[:_EXAMPLES]
    examples = [(shown(cell)[:_EXAMPLE_LENGTH], _understood(source, cell, table.unit)) for cell in cells]
    field = field_name(Topic.COLUMN, source.subject)
    return ColumnShown(
        source.letter, str(source.heading), examples, field, "" if field in asked else source.fate, unit
    )


def _understood(source: Source, cell: Cell, unit: str) -> Text | None:
    if source.read is None:
        return None
    try:
        value = source.read(cell)
    except (Refusal, Unclear):
        return Text.same("?")
    if value is IN_WORDS or (source.fate == DAMAGE and not is_verdict(cell)):
        return _damage_in(statement_of(shown(cell), str(source.heading)), source.read.unit or unit)
    return (
        None
        if str(value) == shown(cell) and not source.read.column.options
        else _in_words(source.read.column, value)
    )


def _damage_in(statement: str, unit: str) -> Text:
    columns = layout_of("defects").columns
    found = []
    for damage in described(statement, unit, is_condition=True).damage:
        sizes = [Text.join([columns[key].title, size, "mm"], " ", " ") for key, size in damage.sizes.items()]
        named = [
            columns["kind"].options.get(damage.kind, _SOME_DAMAGE),
            columns["face"].options.get(damage.face),
        ]
        found.append(Text.join([*filter(None, named), *(sizes or [_NO_SIZES])], ", ", "，"))
    return Text.join(found or [_NO_DAMAGE], "; ", "；")


def _in_words(column: Column, value: object) -> Text:
    if isinstance(value, list | tuple):
        mark = "; " if isinstance(value, list) else " – "
        return Text.join((_in_words(column, part) for part in value), mark, mark)
    if isinstance(value, dict) and "shape" in value:
        sizes = " × ".join(rounded(size, 10) for key, size in value.items() if key != "shape")
        return Text.same(f"{'Ø' if 'd_mm' in value else ''}{sizes} mm")
    if isinstance(value, bool | dict):
        return NO if value is False else YES
    if isinstance(value, float):
        return Text.same(f"{rounded(value, 10)} {column.unit}".rstrip())
    if isinstance(value, str):
        return column.options.get(value) or Text.same(value[:_EXAMPLE_LENGTH])
    return Text.same("—")
