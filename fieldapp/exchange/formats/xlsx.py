"""Reads .xlsx workbooks into sheets with openpyxl's cell parser, in one pass over each sheet.

`load_workbook` would lose entries: it drops text boxes, shows a formula that was never calculated as an empty
cell, and has no merged cells or comments when it streams. It also refuses a whole file over one odd font.
"""

import datetime
import io
import posixpath
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, VALUE_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.xml.constants import ARC_SHARED_STRINGS, ARC_STYLE, ARC_WORKBOOK, REL_NS, SHEET_MAIN_NS

from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.number_formats import display_of
from fieldapp.exchange.formats.sheets import Broken, Cell, Sheet, trimmed

# openpyxl lacks the built-in dates of Chinese Excel, such as 2026年3月5日.
_BUILT_IN_FORMATS = BUILTIN_FORMATS | dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy-mm-dd")
_STRICT_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": SHEET_MAIN_NS.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": REL_NS.encode(),
}
_DOCTYPES = (b"<!DOCTYPE", b"<\0!\0D\0O\0C\0T\0Y\0P\0E")
_IN_A_SHEET = f"{{{SHEET_MAIN_NS}}}"
_LONGEST_COMMENT = 2000
_Display = Callable[[float], Cell]


def read_xlsx(content: bytes) -> list[Sheet]:
    return _Workbook(content).sheets()


class _Workbook:
    """The zip file, with a part for each sheet and for what the sheets share."""

    def __init__(self, content: bytes) -> None:
        self._zip = ZipFile(io.BytesIO(content))
        # Some Windows programs write backslashes in the names of the parts, or change their case.
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def sheets(self) -> list[Sheet]:
        limits.UNPACKED_WORKBOOK.check(sum(part.file_size for part in self._zip.infolist()))
        listed = [dict(sheet.attrib) for sheet in self._elements(ARC_WORKBOOK, "sheet")]
        limits.SHEETS.check(len(listed))
        links = self._links(ARC_WORKBOOK)
        has_strings = ARC_SHARED_STRINGS in self
        strings = [_words(text) for text in self._elements(ARC_SHARED_STRINGS, "si")] if has_strings else []
        cells = _CellReader(strings, self._displays())
        sheets = []
        for about in listed:
            kind, part = links[about[f"{{{REL_NS}}}id"]]
            if kind == "worksheet":
                sheet = Sheet(about["name"], [], hidden=about.get("state", "visible") != "visible")
                cells.fill(sheet, self._elements(part, "row", "mergeCell"))
                self._add_attached(sheet, part)
                sheets.append(sheet)
        return sheets

    def _xml(self, part: str) -> bytes:
        xml = self._zip.read(self._parts[part.lower()])
        if any(doctype in xml for doctype in _DOCTYPES):
            raise ValueError("No spreadsheet program writes a DOCTYPE, and its entities can fill the memory.")
        # Excel's "Strict Open XML" has the same elements in other namespaces.
        for strict, usual in _STRICT_NAMESPACES.items():
            xml = xml.replace(strict, usual)
        return xml

    def _elements(self, part: str, *names: str) -> Iterator[Element]:
        """The elements of these names. Each is emptied after use, which keeps a large sheet small."""
        held = 0
        for _, element in iterparse(io.BytesIO(self._xml(part))):
            limits.XML_ELEMENTS.check(held := held + 1)
            if element.tag.rpartition("}")[2] in names:
                yield element
                held -= len(element.findall(".//*"))
                element.clear()

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and name of each part that this one refers to, by the link's id."""
        folder, name = posixpath.split(part)
        listing = f"{folder}/_rels/{name}.rels"
        links = {}
        for link in self._elements(listing, "Relationship") if listing in self else ():
            target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            links[link.attrib["Id"]] = (posixpath.basename(link.get("Type", "")), target)
        return links

    def _displays(self) -> list[_Display | None]:
        """How each cell style shows a number, by the style's index."""
        systems = [about.get("date1904") for about in self._elements(ARC_WORKBOOK, "workbookPr")]
        epoch = MAC_EPOCH if "1" in systems or "true" in systems else WINDOWS_EPOCH
        codes = dict(_BUILT_IN_FORMATS)
        used = []
        for group in self._elements(ARC_STYLE, "numFmts", "cellXfs") if ARC_STYLE in self else ():
            if group.tag.endswith("numFmts"):
                codes |= {int(each.attrib["numFmtId"]): each.get("formatCode", "") for each in group}
            else:
                used = [int(style.get("numFmtId", 0)) for style in group]
        return [_display(codes.get(number, ""), epoch) for number in used]

    def _add_attached(self, sheet: Sheet, part: str) -> None:
        """Comments, text boxes and floating pictures are kept in parts of their own."""
        for kind, target in self._links(part).values():
            if kind not in ("comments", "drawing") or target not in self:
                continue
            for element in self._elements(target, "comment", "p", "pic"):
                if element.tag.endswith("}pic"):
                    sheet.pictures += 1
                elif (words := _words(element)).strip():
                    cell = element.get("ref", "").partition(":")[0]
                    row = coordinate_to_tuple(cell)[0] - 1 if cell else None
                    sheet.comments.append((row, words[:_LONGEST_COMMENT]))


class _CellReader:
    """Fills the sheets of one workbook, and stops at the first cell that lies beyond a limit."""

    def __init__(self, strings: list[str], displays: list[_Display | None]) -> None:
        self._parser = WorkSheetParser(io.BytesIO(), strings, data_only=True)
        self._displays = dict(enumerate(displays))
        self._cells = 0

    def fill(self, sheet: Sheet, elements: Iterator[Element]) -> None:
        merged = []
        width = self._parser.row_counter = 0
        for element in elements:
            if element.tag.endswith("}mergeCell"):
                area = CellRange(element.attrib["ref"])
                merged.append(((area.min_row - 1, area.min_col - 1), (area.max_row - 1, area.max_col - 1)))
                continue
            for row, column, value in self._values(sheet, element):
                if row > len(sheet.rows) or column > width:
                    limits.ROWS.check(row)
                    limits.COLUMNS.check(width := max(width, column))
                    sheet.rows += [[] for _ in range(row - len(sheet.rows))]
                    limits.CELLS.check(self._cells + len(sheet.rows) * width)
                cells = sheet.rows[row - 1]
                cells += [""] * (column - len(cells))
                cells[column - 1] = value
        self._cells += len(sheet.rows) * width
        sheet.rows = [trimmed(cells) for cells in sheet.rows]
        sheet.spread(merged)

    def _values(self, sheet: Sheet, row: Element) -> Iterator[tuple[int, int, Cell]]:
        """Row and column, both from 1, and value of each cell that holds something."""
        parser = self._parser
        parser.row_counter = int(row.get("r", parser.row_counter + 1))
        parser.col_counter = 0
        for element in row:
            kind = element.get("t", "n")
            cell = self._parsed(element)
            value = cell["value"]
            formula = element.findtext(FORMULA_TAG)
            # WPS keeps a picture in a cell as a formula, and Excel as an error with metadata.
            if "DISPIMG(" in (formula or "") or (kind == "e" and "vm" in element.attrib):
                sheet.pictures += 1
                value = ""
            elif kind == "e":
                value = Broken(value or "#N/A")
            elif kind == "str":
                value = _unescaped(value or "")
            elif formula is not None and value in (None, ""):
                value = Broken("=…")
            elif kind == "n" and isinstance(value, int | float):
                value = (self._displays.get(cell["style_id"]) or float)(float(value))
            if cell["row"] < 1 or not element.tag.startswith(_IN_A_SHEET):
                raise ValueError("This is no cell of a sheet.")
            if value is not None:
                yield cell["row"], cell["column"], value

    def _parsed(self, element: Element) -> dict[str, Any]:
        parser = self._parser
        # Taken out before openpyxl sees it, which would check the fonts of rich text.
        if (inline := element.find(INLINE_STRING)) is not None:
            element.remove(inline)
            return parser.parse_cell(element) | {"value": _words(inline)}
        column = parser.col_counter
        try:
            return parser.parse_cell(element)
        except ValueError:
            # Some programs write NaN or words as a number. As text, it is refused at its own cell.
            parser.col_counter = column
            element.set("t", "str")
            return parser.parse_cell(element) | {"value": element.findtext(VALUE_TAG, "").strip()}


def _display(code: str, epoch: datetime.datetime) -> _Display | None:
    if is_date_format(code):
        return partial(_moment, epoch=epoch, is_duration=is_timedelta_format(code))
    return display_of(code)


def _moment(serial: float, epoch: datetime.datetime, is_duration: bool) -> Cell:
    try:
        moment: Cell = from_excel(serial, epoch, timedelta=is_duration)
    except (OverflowError, ValueError):
        return serial  # Such as 20260305, typed into a cell that is formatted as a date.
    return moment.date() if isinstance(moment, datetime.datetime) and serial.is_integer() else moment


def _words(holder: Element) -> str:
    """The text of a string, a comment or a paragraph, without its phonetic guide."""
    runs = (child for child in holder if not child.tag.endswith("}rPh"))
    return _unescaped(
        "".join(part.text or "" for run in runs for part in run.iter() if part.tag.endswith("}t"))
    )


def _unescaped(text: str) -> str:
    """A rare character may be escaped in two halves, which have to be joined."""
    return (
        unescape(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace") if "_x" in text else text
    )
