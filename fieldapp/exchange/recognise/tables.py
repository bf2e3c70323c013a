"""Understands a sheet as a table: its kind, its rows of data, and a reader for each column."""

from dataclasses import dataclass, field
from functools import cached_property

from fieldapp.exchange.answers import LEAVE_OUT, SKIP, Answers, Topic, Unclear
from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.sheets import Sheet, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.asides import has_numbers, sort_rows
from fieldapp.exchange.recognise.extras import DAMAGE
from fieldapp.exchange.recognise.headers import Header, Heading, find_header, is_about_damage, kinds_named
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, Layout, layout_of
from fieldapp.exchange.recognise.mapping import map_columns
from fieldapp.exchange.recognise.notes import Given, Notes, is_weighty
from fieldapp.exchange.recognise.readers import add_readers, meanings_in
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.report import Report
from fieldapp.working import Text

SHEET_OPTIONS = {key: kind.title for key, kind in SHEET_KINDS.items()} | {SKIP: LEAVE_OUT}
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
_WEIGHTY_PROSE = Text(
    "This sheet is no table, but “{words}” may bear on the results. Put what it says into the tables, "
    "or leave the sheet out.",
    "该工作表不是数据表，但其中的“{words}”可能影响结果。请将其内容填入数据表，或确认不导入该表。",
)
_PICTURES = Text(
    "Pictures in a spreadsheet are not imported: {count} here. Add them on the members' pages.",
    "表格中的图片不会导入（本表有 {count} 张），请在构件页面中添加。",
)
_COMMENTS = Text(
    "Comments and text boxes are not imported: {count} here.", "批注和文本框不会导入（本表有 {count} 处）。"
)
_NOT_READ = Text("Not read.", "未读取。")
_ROWS_NOT_READ = Text(
    "Taken for titles, totals or notes, and not for data: rows {rows}.",
    "第 {rows} 行视为标题、合计或附注，不作为数据读取。",
)


@dataclass
class Table:
    sheet: Sheet
    layout: Layout | None = None
    """None for a sheet that is not read."""
    header: Header = field(default_factory=lambda: Header(0, 0, ()))
    rows: list[int] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    totals: dict[int, str] = field(default_factory=dict)
    unit: str = ""
    """Of the sizes in descriptions."""
    given: list[Given] = field(default_factory=list)
    answers: dict[tuple[Topic, str], str] = field(default_factory=dict)
    """Those that are about this form, and so worth remembering. Columns go by sheet and letter."""
    remembered: dict[tuple[Topic, str], str] = field(default_factory=dict)
    """Those of them that come from an earlier import."""
    rows_of: dict[int, list[int]] = field(default_factory=dict)
    """The rows of each item, by its `id()`, once they are gathered."""

    @cached_property
    def source_at(self) -> dict[int | None, Source]:
        return {source.index: source for source in self.sources}

    def heading(self, column: int | None) -> str:
        return str(self.source_at[column].heading) if column in self.source_at else ""

    def place(self, row: int | None, column: int | None) -> Text:
        return self.sheet.place(row if row is None or row >= 0 else None, column, self.heading(column))

    @cached_property
    def meanings(self) -> dict[str, str]:
        return meanings_in(self.answers)

    @cached_property
    def lists_damage(self) -> bool:
        columns = [source.match.column for source in self.sources if source.match]
        has_damage = any(column.path[0] in ("defects", DAMAGE) for column in columns)
        return not self.header.is_export and (has_damage or is_about_damage(self.sheet))

    def is_answered(self, source: Source) -> bool:
        return (Topic.COLUMN, source.subject) in self.answers


def table_of(sheet: Sheet, answers: Answers, report: Report, recalled: Answers | None = None) -> Table:
    """`recalled` is what was answered for this form before. What is said now overrides it."""
    table = Table(sheet, remembered=dict(recalled or {}))
    about_kind = (Topic.SHEET, sheet.name)
    if kind := answers.get(about_kind) or answers.get((Topic.SHEET, "")):
        table.answers[about_kind] = kind
        if table.remembered.pop(about_kind, kind) != kind:
            table.remembered.clear()
    try:
        found = _kind_of(sheet, kind or table.remembered.get(about_kind))
    except Unclear as unclear:
        report.refuse(unclear.at(sheet.place()))
        return table
    if found is None:
        report.tell(_NOT_READ, sheet.place())
        return table
    table.header, table.layout = found
    _read_table(table, table.layout, answers, report)
    return table


def _read_table(table: Table, layout: Layout, answers: Answers, report: Report) -> None:
    sheet = table.sheet
    _refuse_too_many(table, layout)
    rows = sort_rows(sheet, table.header, layout)
    table.rows = rows.data
    table.totals = rows.totals
    table.sources = _sources(table)
    _tell_what_is_not_data(table, rows.notes, report)
    _take_answers(table, answers)
    map_columns(table.sources, layout, table.answers, report)
    notes = Notes(
        sheet, layout, table.sources, {**table.answers, **answers}, report, max(table.rows, default=0)
    )
    notes.read(rows.notes, table.header.top)
    table.given = notes.given
    table.answers |= {(Topic.NOTE, words): SKIP for words in notes.asked}
    table.unit = add_readers(table.sheet, table.sources, table.answers, notes, report)


def _refuse_too_many(table: Table, layout: Layout) -> None:
    """At once, before each row is read."""
    rows = table.sheet.rows[table.header.end :]
    for index, heading in enumerate(table.header.headings if len(rows) > limits.ITEMS.most else ()):
        is_serial = folded(heading.own) in synonyms.SERIALS | {"编号"} and layout.kind.key != "members"
        if not is_serial and any(match.column is layout.number for match in heading.matches(layout)):
            limits.ITEMS.check(len({cells[index] for cells in rows if len(cells) > max(index, 1)}))


def _sources(table: Table) -> list[Source]:
    sheet = table.sheet
    width = max((len(sheet.rows[row]) for row in table.rows), default=0)
    headings = [*table.header.headings, *[Heading("")] * (width - len(table.header.headings))]
    sources = []
    for index, heading in enumerate(headings):
        cells = [cell for row in table.rows if (cell := sheet.cell(row, index)) != ""]
        if table.layout and any(match.column.is_stated for match in heading.matches(table.layout)):
            cells += [cell for row in table.totals if (cell := sheet.cell(row, index)) != ""]
        if cells:
            sources.append(Source(sheet, index, heading, cells))
    return sources


def _tell_what_is_not_data(table: Table, notes: list[int], report: Report) -> None:
    sheet = table.sheet
    below = [row for row in notes if row >= table.header.end or has_numbers(sheet.rows[row])]
    if left_out := [row + 1 for row in sorted([*below, *table.totals])]:
        report.tell(_ROWS_NOT_READ.format(rows=Text.join(left_out[:30])), sheet.place())
    for message, count in ((_PICTURES, sheet.pictures), (_COMMENTS, len(sheet.comments))):
        if count:
            report.tell(message.format(count=count), sheet.place())


def _take_answers(table: Table, answers: Answers) -> None:
    said = table.answers
    for source in table.sources:
        about_field = (Topic.COLUMN, source.subject)
        said |= {
            (t, source.subject): a for t in (Topic.COLUMN, Topic.UNIT) if (a := source.answer(t, answers))
        }
        # A column that held nothing of note last time may tell of damage now.
        if table.remembered.get(about_field) == SKIP and source.tells_of_damage():
            del table.remembered[about_field]
    words = {
        folded(subject): (topic, subject) for topic, subject in answers if topic in (Topic.VALUE, Topic.NOTE)
    }
    cells = (
        {folded(shown(cell)) for source in table.sources for cell in set(source.cells)} if words else set()
    )
    said |= {key: answers[key] for word, key in words.items() if any(word in cell for cell in cells)}
    said |= {key: answers[key] for key in ((Topic.DECIMAL, ""), (Topic.DATES, "")) if key in answers}
    table.remembered = {key: answer for key, answer in table.remembered.items() if key not in said}
    table.answers = table.remembered | said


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
        if sheet.separator or sum(len(row) > 1 and has_numbers(row) for row in sheet.rows) > 1:
            raise Unclear(_NO_HEADER, Topic.SHEET, SHEET_OPTIONS, sheet.name)
        cells = (cell[:200] for row in sheet.rows for cell in row if isinstance(cell, str))
        if weighty := next(filter(is_weighty, cells), None):
            raise Unclear(_WEIGHTY_PROSE.format(words=weighty), Topic.SHEET, SHEET_OPTIONS, sheet.name)
        return None
    header, fitting = found
    if len(fitting) > 1:
        words = _WHICH_KIND.format(kinds=Text.join(layout.kind.title for layout in fitting))
        raise Unclear(words, Topic.SHEET, SHEET_OPTIONS, sheet.name)
    if sheet.hidden and not answer:
        raise Unclear(_HIDDEN, Topic.SHEET, SHEET_OPTIONS, sheet.name)
    return header, fitting[0]
