"""Reading xlsx workbooks.

Calamine gives the values. It reports errors and uncalculated formulas as empty cells, knows nothing of number
formats, and allocates the whole rectangle that a sheet's cells span. So each sheet is looked over first.
"""

import io
import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.number_formats import display_of
from fieldapp.exchange.formats.sheets import Broken, Cell, Sheet, trimmed

WORKBOOK_PART = "xl/workbook.xml"
_BUILT_IN_FORMATS = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%"}
_Attributes = dict[str, str]
_Display = Callable[[float], Cell]
_WPS_PICTURE = "DISPIMG("


def read_xlsx(content: bytes) -> list[Sheet]:
    package = ZipFile(io.BytesIO(content))
    limits.UNPACKED_WORKBOOK.check(sum(part.file_size for part in package.infolist()))
    if any("\\" in name for name in package.namelist()):
        return read_xlsx(_with_slashes(package))
    parts = _sheet_parts(package)
    displays = _displays(package)
    limits.SHEETS.check(len(parts))
    sheets = []
    cells = 0
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        for about in workbook.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            scan = _Scan(displays)
            _parse(package, parts[about.name], scan.start, scan.text)
            limits.CELLS.check(cells := cells + scan.height * scan.width)
            values = workbook.get_sheet_by_name(about.name)
            sheet = Sheet(about.name, [], hidden=about.visible != SheetVisibleEnum.Visible)
            sheet.rows = values.to_python(skip_empty_area=False)  # type: ignore[assignment]
            scan.amend(sheet)
            sheet.spread(values.merged_cell_ranges or ())
            _read_attached(package, parts[about.name], sheet)
            sheets.append(sheet)
    return sheets


def _with_slashes(package: ZipFile) -> bytes:
    """Some Windows programs part the folders in a zip file with backslashes."""
    repacked = io.BytesIO()
    with ZipFile(repacked, "w") as mended:
        for part in package.infolist():
            mended.writestr(part.filename.replace("\\", "/"), package.read(part))
    return repacked.getvalue()


def _read_attached(package: ZipFile, part: str, sheet: Sheet) -> None:
    """Comments, text boxes and pictures are kept in parts of their own."""
    folder, name = posixpath.split(part)
    links = f"{folder}/_rels/{name}.rels"
    for _, link in _elements(package, links) if links in package.namelist() else ():
        target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        if link.get("Type", "").endswith(("/comments", "/drawing")) and target in package.namelist():
            attached = _Attached(sheet)
            _parse(package, target, attached.start, attached.text)
    sheet.comments = [(row, words) for row, words in sheet.comments if words.strip()]


@dataclass
class _Attached:
    sheet: Sheet
    _tag: str = ""

    def start(self, tag: str, attributes: _Attributes) -> None:
        self._tag = tag.rpartition(":")[2]
        if self._tag in ("comment", "p"):
            row = re.search(r"\d+", attributes.get("ref", ""))
            self.sheet.comments.append((int(row[0]) - 1 if row else None, ""))
            limits.GROUPS.check(len(self.sheet.comments))
        self.sheet.pictures += self._tag == "pic"

    def text(self, value: str) -> None:
        if self._tag == "t" and self.sheet.comments:
            row, words = self.sheet.comments[-1]
            self.sheet.comments[-1] = (row, (words + value)[:2000])


@dataclass
class _Scan:
    displays: dict[str, _Display]
    height: int = 0
    width: int = 0
    formatted: dict[tuple[int, int], _Display] = field(default_factory=dict)
    broken: dict[tuple[int, int], str] = field(default_factory=dict)
    pictures: list[tuple[int, int]] = field(default_factory=list)
    _row: int = -1
    _column: int = -1
    _type: str = ""
    _tag: str = ""

    def start(self, tag: str, attributes: _Attributes) -> None:
        self._tag = tag = tag.rpartition(":")[2]
        if tag == "c":
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._row = int(reference[len(letters) :]) - 1
                self._column = _column_of(letters)
            else:
                self._column += 1
            self._type = attributes.get("t", "n")
            if "vm" in attributes and self._type == "e":
                self.pictures.append((self._row, self._column))
            if display := self.displays.get(attributes.get("s", "0")):
                self.formatted[self._row, self._column] = display
        elif tag in ("v", "is", "f"):
            if self._row >= self.height or self._column >= self.width:
                self.height, self.width = max(self.height, self._row + 1), max(self.width, self._column + 1)
                limits.ROWS.check(self.height)
                limits.COLUMNS.check(self.width)
            if tag == "f" and self._type != "str":
                self.broken[self._row, self._column] = "=…"
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 2)) - 1
            self._column = -1

    def text(self, value: str) -> None:
        if self._tag == "f" and _WPS_PICTURE in value:
            self.pictures.append((self._row, self._column))
        elif self._tag == "v" and self._type == "e":
            self.broken[self._row, self._column] = value.strip() or "#N/A"
        elif self._tag == "v" and self.broken and value.strip():
            self.broken.pop((self._row, self._column), None)

    def amend(self, sheet: Sheet) -> None:
        rows = sheet.rows
        for (row, column), display in self.formatted.items():
            value = sheet.cell(row, column)
            if isinstance(value, int | float) and not isinstance(value, bool):
                rows[row][column] = display(value)
        sheet.pictures = len(self.pictures)
        mended: dict[tuple[int, int], Cell] = {place: Broken(error) for place, error in self.broken.items()}
        for (row, column), cell in (mended | dict.fromkeys(self.pictures, "")).items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = cell
        for index, cells in enumerate(rows):
            rows[index] = trimmed(cells)


@lru_cache(maxsize=1024)
def _column_of(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1])) - 1


def _sheet_parts(package: ZipFile) -> dict[str, str]:
    links = _elements(package, "xl/_rels/workbook.xml.rels")
    targets = {link["Id"]: link["Target"] for tag, link in links if tag == "Relationship"}
    return {
        sheet["name"]: posixpath.join("/xl", targets[value]).replace("/xl/xl/", "/xl/").lstrip("/")
        for tag, sheet in _elements(package, WORKBOOK_PART)
        for key, value in sheet.items()
        if tag == "sheet" and key.endswith(":id")
    }


def _displays(package: ZipFile) -> dict[str, _Display]:
    """By the index of a cell style."""
    if "xl/styles.xml" not in package.namelist():
        return {}
    codes = dict(_BUILT_IN_FORMATS)
    styles = []
    section = ""
    for tag, attributes in _elements(package, "xl/styles.xml"):
        if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(display_of(codes.get(attributes.get("numFmtId", ""), "")))
    return {str(index): display for index, display in enumerate(styles) if display}


def _elements(package: ZipFile, part: str) -> list[tuple[str, _Attributes]]:
    found: list[tuple[str, _Attributes]] = []

    def start(tag: str, attributes: _Attributes) -> None:
        found.append((tag.rpartition(":")[2], attributes))
        limits.GROUPS.check(len(found))

    _parse(package, part, start)
    return found


def _parse(
    package: ZipFile,
    part: str,
    start: Callable[[str, _Attributes], None],
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_: object) -> None:
        raise ValueError("no spreadsheet program writes a DOCTYPE")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.CharacterDataHandler = text
    parser.StartDoctypeDeclHandler = refuse_entities
    stored = {name.casefold(): name for name in package.namelist()}
    with package.open(stored[part.casefold()]) as stream:
        parser.ParseFile(stream)
