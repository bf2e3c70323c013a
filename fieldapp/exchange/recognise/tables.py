"""A sheet understood as a table: its kind, its rows of data, and a reader for each column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from fieldapp.exchange.answers import LEAVE_OUT, SKIP, Answers, Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, Sheet, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.headers import Header, Heading, find_header, kinds_named, noted_units
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, Layout, layout_of
from fieldapp.exchange.recognise.mapping import Source, map_columns
from fieldapp.exchange.recognise.notation import Notation, notation_of
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.units import alternatives
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.parsing import narrowed
from fieldapp.working import Text

SHEET_OPTIONS = {key: kind.title for key, kind in SHEET_KINDS.items()} | {SKIP: LEAVE_OUT}
_NOTE = re.compile(r"#\s|(注|备注|说明|附注)\s*[0-9:]|[^0-9:]{1,16}:")
_NO_HEADER = Text(
    "No header row is recognised. Use the headers of a template, or start the sheet's name "
    "with # to leave it out.",
    "未能识别表头。请使用模板中的列名；不需导入的工作表，可在其名称前加 #。",
)
_WHICH_KIND = Text(
    "This may be a table of: {kinds}. Name the sheet after what it holds.",
    "无法确定该表的内容，可能是：{kinds}。请按内容为工作表命名。",
)
_HIDDEN = Text(
    "This sheet is hidden. Show it to have it read, or delete it.",
    "该工作表已隐藏。需导入时请取消隐藏，否则请删除。",
)
_NOT_READ = Text("Not read.", "未读取。")
_ROWS_NOT_READ = Text(
    "Taken for titles, totals or notes, and not read: rows {rows}.",
    "第 {rows} 行视为标题、合计或附注，未读取。",
)
_UNITS_ASSUMED = Text(
    "No unit is given, so these are read as: {columns}.", "以下各列未注明单位，按此读取：{columns}。"
)
_WHICH_UNIT = Text(
    "This column may be in {units}. Write its unit in its own header.",
    "该列的单位可能是 {units}，请在本列的列名中写明。",
)


@dataclass
class Table:
    sheet: Sheet
    layout: Layout | None = None
    """None for a sheet that is not read."""
    header: Header = field(default_factory=lambda: Header(0, 0, ()))
    rows: list[int] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)

    def place(self, row: int | None, column: int | None) -> Text:
        named = (str(source.heading) for source in self.sources if source.index == column)
        return self.sheet.place(row, column, next(named, ""))


def table_of(sheet: Sheet, answers: Answers, report: Report) -> Table:
    try:
        found = _kind_of(sheet, answers.get((Topic.SHEET, sheet.name)) or answers.get((Topic.SHEET, "")))
    except Unclear as unclear:
        report.refuse(unclear.at(sheet.place()))
        return Table(sheet)
    if found is None:
        report.tell(_NOT_READ, sheet.place())
        return Table(sheet)
    header, layout = found
    rows, asides = _data_rows(sheet, header)
    if left_out := [row + 1 for row in asides if row >= header.end or _has_numbers(sheet.rows[row])]:
        report.tell(_ROWS_NOT_READ.format(rows=Text.join(left_out[:30])), sheet.place())
    width = max((len(sheet.rows[row]) for row in rows), default=0)
    headings = [*header.headings, *[Heading("")] * (width - len(header.headings))]
    sources = [
        Source(sheet, index, heading, [cell for row in rows if (cell := sheet.cell(row, index)) != ""])
        for index, heading in enumerate(headings)
    ]
    table = Table(sheet, layout, header, rows, [source for source in sources if source.cells])
    map_columns(table.sources, layout, answers, report)
    _add_readers(table, noted_units(sheet, header, asides), answers, report)
    return table


def _kind_of(sheet: Sheet, answer: str | None) -> tuple[Header, Layout] | None:
    if answer == SKIP or (not answer and sheet.name.startswith("#") and not sheet.separator):
        return None
    layouts = [layout_of(key) for key in ([answer] if answer in SHEET_KINDS else SHEET_KINDS)]
    named = kinds_named(sheet, layouts)
    found = find_header(sheet, named) if named else None
    if not (found and found[0].is_export):
        # The headers count for more than a name, which only settles a tie.
        found = find_header(sheet, layouts) or found
    if found is None and answer in SHEET_KINDS:
        top = max(range(min(len(sheet.rows), 30)), key=lambda row: sum(c != "" for c in sheet.rows[row]))
        return Header(top, top + 1, [Heading(shown(cell)) for cell in sheet.rows[top]]), layouts[0]
    if found is None:
        if sheet.separator or sum(len(row) > 1 and _has_numbers(row) for row in sheet.rows) > 1:
            raise Unclear(_NO_HEADER, Topic.SHEET, SHEET_OPTIONS, sheet.name)
        return None
    header, fitting = found
    if len(fitting) > 1:
        words = _WHICH_KIND.format(kinds=Text.join(layout.kind.title for layout in fitting))
        raise Unclear(words, Topic.SHEET, SHEET_OPTIONS, sheet.name)
    if sheet.hidden and not answer:
        raise Unclear(_HIDDEN, Topic.SHEET, SHEET_OPTIONS, sheet.name)
    return header, fitting[0]


def _has_numbers(cells: list[Cell]) -> bool:
    return any(re.fullmatch(r"[0-9.,]+ ?[A-Za-z%]{0,3}", shown(cell)) for cell in cells)


def _data_rows(sheet: Sheet, header: Header) -> tuple[list[int], list[int]]:
    """The rows of data, and the others that are not empty: titles, repeated headers, totals and notes."""
    rows: list[int] = []
    asides = [row for row in range(header.top) if sheet.rows[row]]
    repeats = [*sheet.rows[: header.end]]
    for row in range(header.end, len(sheet.rows)):
        if cells := sheet.rows[row]:
            is_aside = not header.is_export and (cells in repeats or _is_aside(sheet, row))
            (asides if is_aside else rows).append(row)
    return rows, asides


def _is_aside(sheet: Sheet, row: int) -> bool:
    own = [c for n, c in enumerate(sheet.rows[row]) if c != "" and (row, n) not in sheet.copies]
    if not own or not isinstance(own[0], str):
        return False
    if folded(own[0]) in synonyms.TOTALS or own[0].startswith("```"):
        return True
    is_note = _NOTE.match(narrowed(own[0][:40])) and all(isinstance(cell, str) for cell in own)
    return bool(is_note) and sheet.cell(row, 0) != "" and not _has_numbers(own)


def _add_readers(table: Table, noted: list[str], answers: Answers, report: Report) -> None:
    notation, verbatim = _notation(table, answers), table.header.is_export
    meanings = {folded(words): value for (topic, words), value in answers.items() if topic is Topic.VALUE}
    assumed = []
    for source in table.sources:
        if match := source.match:
            answer = source.answer(Topic.UNIT, answers)
            unit = answer or match.unit or _noted_unit(source, noted, report)
            if not unit and source.unit_wanted not in ("", "%") and any(map(_lacks_unit, source.cells)):
                assumed.append(f"{source.heading} ({source.unit_wanted})")
            source.read = CellReader(
                match.column, notation, unit, bool(answer), match.depth_first, meanings, verbatim
            )
    if assumed:
        report.tell(_UNITS_ASSUMED.format(columns=Text.join(assumed)), table.sheet.place())


def _lacks_unit(cell: Cell) -> bool:
    return shown(cell)[-1].isdigit()


def _noted_unit(source: Source, noted: list[str], report: Report) -> str:
    doubtful = [source.heading.doubtful_unit, source.unit_wanted] if source.heading.doubtful_unit else []
    fitting = [unit for unit in dict.fromkeys(doubtful + noted) if unit in alternatives(source.unit_wanted)]
    if len(fitting) > 1 and any(map(_lacks_unit, source.cells)):
        words = _WHICH_UNIT.format(units=Text.join(fitting, " or ", " 或 "))
        options = {unit: Text.same(unit) for unit in fitting}
        report.refuse(Unclear(words, Topic.UNIT, options, source.subject).at(source.place))
    return fitting[0] if fitting else ""


def _notation(table: Table, answers: Answers) -> Notation:
    def texts(*shapes: Shape) -> Iterator[str]:
        sources = (source for source in table.sources if source.match and source.match.column.shape in shapes)
        return iter({cell for source in sources for cell in source.cells if isinstance(cell, str)})

    lists = (text for text in texts(Shape.NUMBERS) if table.sheet.separator == ";" or "," not in text)
    numbers = [*texts(Shape.NUMBER, Shape.GROUP), *lists]
    shown_by_cells = notation_of(numbers, texts(Shape.DATE, Shape.TIME), table.sheet.separator)
    said = {"point": ".", "comma": ","}.get(answers.get((Topic.DECIMAL, ""), ""))
    return replace(
        shown_by_cells,
        decimal=said or shown_by_cells.decimal,
        date_order=answers.get((Topic.DATES, "")) or shown_by_cells.date_order,
    )
