"""Reads Excel 97-2003 workbooks (.xls) into sheets, with xlrd."""

import io

import xlrd

from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.number_formats import display_of
from fieldapp.exchange.formats.sheets import Broken, Cell, Sheet, trimmed


def read_xls(content: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    limits.SHEETS.check(book.nsheets)
    sheets = []
    cells = 0
    for index in range(book.nsheets):
        source = book.sheet_by_index(index)
        limits.CELLS.check(cells := cells + sum(map(source.row_len, range(source.nrows))))
        rows = [trimmed(_value(book, cell) for cell in row) for row in source.get_rows()]
        sheet = Sheet(source.name, rows, hidden=bool(source.visibility))
        sheet.spread(((top, left), (end - 1, right - 1)) for top, end, left, right in source.merged_cells)
        sheet.comments = [(row, note.text) for (row, _), note in source.cell_note_map.items()]
        sheets.append(sheet)
        book.unload_sheet(index)
    return sheets


def _value(book: xlrd.book.Book, cell: xlrd.sheet.Cell) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Broken(xlrd.error_text_from_code.get(int(cell.value), "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        moment = xlrd.xldate_as_datetime(float(cell.value), book.datemode)
        return moment.time() if float(cell.value) < 1 else moment
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = book.format_map.get(book.xf_list[cell.xf_index or 0].format_key)
        if display := number_format and display_of(number_format.format_str or ""):
            return display(float(cell.value))
    return cell.value
