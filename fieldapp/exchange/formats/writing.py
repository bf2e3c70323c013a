"""Writes exports and empty templates as workbooks or CSV. Text is never written as a formula."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from fieldapp.exchange.flattening import flatten, word_for
from fieldapp.exchange.formats.sheets import Cell, letter_of
from fieldapp.exchange.gathering.rows import FORMULA_STARTS
from fieldapp.exchange.recognise.extras import DAMAGE, SEATS
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, TEMPLATE_KINDS, Column, Layout, layout_of
from fieldapp.exchange.recognise.vocabulary import matches
from fieldapp.survey.schema.fields import NO, YES, Shape
from fieldapp.working import Language, Text

Progress = Callable[[int, int], None]

_GUIDE = Text("#Guide", "#填写说明")
_ADVICE = (
    Text(
        "Fill in the sheets that you need. Columns can be left empty, moved or deleted.",
        "按需填写各工作表；各列可留空、调整顺序或删除。",
    ),
    Text(
        "Give each defect, reading, void and specimen a row, and repeat its member's or group's number.",
        "每处缺陷、每个读数、每处空鼓、每个试样各占一行，并重复填写构件编号或组号。",
    ),
    Text("Write a section as 150×300 (width × depth) or Φ240.", "截面写作 150×300（宽×高）或 Φ240。"),
    Text(
        "List a member's supports from its start: Z1; Z2 on two columns, L1@1200; wall on a beam and a wall.",
        "支座自构件起端起依次填写：支承于两根柱写作 Z1；Z2，支承于梁和墙写作 L1@1200；墙。",
    ),
    Text(
        "To use another unit, change it in the header or write it in the cell.",
        "如用其他单位，请修改列名中的单位，或在单元格内写明。",
    ),
)
_ALSO_IN_TEMPLATES = (
    *("date", "remark", "area_mm2", DAMAGE, SEATS),
    *("carries.deck", "carries.width_mm", "carries.slope_deg", "overhang_start_mm", "overhang_end_mm"),
)
_HEAD_FONT = Font(bold=True)
_KEY_FONT = Font(color="666666", size=8)
_HEAD_FILL = PatternFill("solid", fgColor="EFEADF")
_EXCEL_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)|\r")
_ROWS_PREPARED = 5000
_ROWS_PER_STEP = 2000
_LONGEST_LIST = 255


def write_workbook(survey: dict[str, Any], out: IO[bytes], language: Language, progress: Progress) -> None:
    workbook = Workbook(write_only=True)
    tables = {layout: flatten(survey, layout, language) for layout in map(layout_of, SHEET_KINDS)}
    done = 0
    total = sum(len(table.rows) for table in tables.values())
    for layout, table in tables.items():
        if table.rows or layout.kind.key == "members":
            sheet = _sheet(
                workbook, layout.kind.title(language), [c.header(language) for c in table.columns], 2
            )
            sheet.append([_styled(sheet, column.key, font=_KEY_FONT) for column in table.columns])
            for cells in table.cells():
                sheet.append([_stored(sheet, cell) for cell in cells])
                if (done := done + 1) % _ROWS_PER_STEP == 0:
                    progress(done, total)
    workbook.save(out)


def write_csv(survey: dict[str, Any], kind: str, out: IO[bytes], language: Language) -> None:
    table = flatten(survey, layout_of(kind), language)
    head = [[column.header(language) for column in table.columns], [column.key for column in table.columns]]
    out.write(_csv([*head, *table.cells()]))


def csv_template(kind: str, language: Language) -> bytes:
    return _csv([list(_template_columns(layout_of(kind), language))])


def workbook_template(language: Language) -> bytes:
    workbook = Workbook(write_only=True)
    guide = [[advice(language)] for advice in _ADVICE]
    for layout in map(layout_of, TEMPLATE_KINDS):
        columns = _template_columns(layout, language)
        sheet = _sheet(workbook, layout.kind.title(language), list(columns), 1, list(columns.values()))
        guide += [[], [layout.kind.title(language)]]
        for index, (header, column) in enumerate(columns.items()):
            words = _offered(column, language)
            if words and len(listed := ",".join(words)) <= _LONGEST_LIST:
                choices = DataValidation(type="list", formula1=f'"{listed}"', showErrorMessage=False)
                choices.add(f"{letter_of(index)}2:{letter_of(index)}{_ROWS_PREPARED}")
                sheet.data_validations.append(choices)
            if explained := " / ".join(words) or (column.hint and column.hint(language)):
                guide.append([header, explained])
    sheet = workbook.create_sheet(_GUIDE(language))
    sheet.column_dimensions["A"].width = 36
    for row in guide:
        sheet.append([_styled(sheet, row[0], font=_HEAD_FONT)] if len(row) == 1 else row)
    workbook.save(out := io.BytesIO())
    return out.getvalue()


def _template_columns(layout: Layout, language: Language) -> dict[str, Column]:
    """The everyday columns by their headers, which are as short as they can be without being mistaken."""
    columns = {}
    for column in layout.columns.values():
        is_whole = column.shape in (Shape.GROUP, Shape.ROWS)
        is_wanted = (column.everyday and column.key != "description") or column.key in _ALSO_IN_TEMPLATES
        if column.key == "section":
            columns[f"{column.title(language)} (mm)"] = column
        elif is_wanted and not is_whole and not column.key.startswith(("section.", "loads.points")):
            full = column.header(language)
            short = re.split(": |：", full, maxsplit=1)[-1]
            is_clear = [match.column for match in matches(layout, short)] == [column]
            columns[short if is_clear else full] = column
    return columns


def _offered(column: Column, language: Language) -> list[str]:
    if column.shape in (Shape.FLAG, Shape.YES_NO):
        return [YES(language), NO(language)]
    words = {value: word_for(column, value, language) for value in column.options}
    return [value if "," in word else word for value, word in words.items()]


def _sheet(
    workbook: Workbook, name: str, headers: list[str], fixed: int, columns: Sequence[Column] = ()
) -> Any:
    sheet = workbook.create_sheet(name)
    sheet.freeze_panes = f"B{fixed + 1}"
    for index, header in enumerate(headers):
        sheet.column_dimensions[letter_of(index)].width = min(max(len(header.encode("gb18030")) + 3, 13), 30)
    for index, column in enumerate(columns):
        if column.shape is Shape.TEXT or column.refers_to:
            # Or Excel would turn the number 3-5 into a date.
            sheet.column_dimensions[letter_of(index)].number_format = "@"
    wrapped = Alignment(wrap_text=True, vertical="center")
    sheet.append([_styled(sheet, h, font=_HEAD_FONT, fill=_HEAD_FILL, alignment=wrapped) for h in headers])
    return sheet


def _styled(sheet: Any, text: str, **style: object) -> Any:
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    for name, value in style.items():
        setattr(cell, name, value)
    return cell


def _stored(sheet: Any, cell: Cell) -> Any:
    if isinstance(cell, str):
        text = _EXCEL_ESCAPE.sub(lambda mark: f"_x{ord(mark[0]):04X}_", cell)
        # Marked as typed with an apostrophe, it stays text even when the cell is edited.
        return (
            _styled(sheet, text, quotePrefix=True)
            if text.startswith((*FORMULA_STARTS, "#"))
            else text or None
        )
    # openpyxl keeps 16 digits, and Excel has no dates before 1900.
    is_exact = (
        float(f"{cell:.16g}") == cell if isinstance(cell, float) else getattr(cell, "year", 2000) > 1900
    )
    return cell if is_exact else str(cell)


def _csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte-order mark, without which Chinese Excel takes the file for GBK."""
    out = io.StringIO(newline="")
    csv.writer(out).writerows([_in_csv(cell) for cell in row] for row in rows)
    return codecs.BOM_UTF8 + out.getvalue().encode()


def _in_csv(cell: Cell) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if cell.startswith(FORMULA_STARTS) else cell
    return str(cell).removesuffix(".0")
