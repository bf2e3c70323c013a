"""The grid of cells that every spreadsheet format is read into, and the reader of CSV files."""

import csv
import datetime
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, islice

from fieldapp.exchange.formats import limits
from fieldapp.survey import BadInput
from fieldapp.working import Text


@dataclass(frozen=True)
class Broken:
    """A cell that shows an error, or a formula that was never calculated."""

    shown: str

    def __str__(self) -> str:
        return self.shown


class Padded(float):
    """A number that its format shows with more zeros. As an item's number, 1.10 is not 1.1."""

    shown: str


Cell = str | float | bool | datetime.date | datetime.time | datetime.timedelta | Broken
Area = tuple[tuple[int, int], tuple[int, int]]
"""First and last cell, each as row and column from 0."""

_SEPARATORS = ",\t;|，"
_DECLARED = re.compile(r'"?sep=(.)"?[ ,;\t]*(?=[\r\n])', re.IGNORECASE)
_END = "\ue000end"
_OPEN_QUOTE = Text("Row {row}: a quotation mark is never closed.", "第 {row} 行：引号没有闭合。")
_SHEET = Text("Sheet “{name}”", "工作表“{name}”")
_ROW = Text("row {row}", "第 {row} 行")
_COLUMN = Text("column {letter}", "{letter} 列")


@dataclass
class Sheet:
    name: str
    rows: list[list[Cell]]
    """Rows may differ in length. An empty cell is an empty string."""
    separator: str | None = None
    """Of a CSV file."""
    hidden: bool = False
    copies: set[tuple[int, int]] = field(default_factory=set)
    """The cells that took their value from a merged cell above them."""
    reaches: dict[tuple[int, int], int] = field(default_factory=dict)
    """The last column of each merged cell."""
    comments: list[tuple[int | None, str]] = field(default_factory=list)
    """Those on cells, each with its row, and the words in text boxes."""
    pictures: int = 0

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row] if 0 <= row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def place(self, row: int | None = None, column: int | None = None, header: str = "") -> Text:
        parts = [_SHEET.format(name=self.name)]
        if row is not None:
            parts.append(_ROW.format(row=row + 1))
        if column is not None:
            named = Text(f" “{header}”", f"“{header}”") if header else ""
            parts.append(Text.join([_COLUMN.format(letter=letter_of(column)), named], "", ""))
        return Text.join(parts, ", ", "，")

    def spread(self, merged: Iterable[Area]) -> None:
        """Repeat a merged cell's value down its first column. Across columns it is still one value."""
        covered = 0
        for (top, left), (bottom, right) in merged:
            self.reaches[top, left] = right
            below = range(top + 1, min(bottom + 1, len(self.rows)))
            limits.CELLS.check(covered := covered + len(below))
            if (value := self.cell(top, left)) != "":
                for row in below:
                    self.rows[row] += [""] * (left + 1 - len(self.rows[row]))
                    self.rows[row][left] = value
                    self.copies.add((row, left))


def letter_of(column: int) -> str:
    ahead, last = divmod(column, 26)
    return (letter_of(ahead - 1) if ahead else "") + chr(ord("A") + last)


def shown(cell: Cell) -> str:
    """A cell as text, much as a spreadsheet shows it."""
    if isinstance(cell, Padded):
        return cell.shown
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def trimmed(cells: Iterable[Cell]) -> list[Cell]:
    row = [cell.strip() if isinstance(cell, str) else cell for cell in cells]
    while row and row[-1] == "":
        row.pop()
    return row


def read_csv(name: str, text: str) -> Sheet:
    declared = _DECLARED.match(text)
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator_of(text[:100_000])
    # The last line comes back as a row of its own only if no quotation mark was left open.
    lines = chain(io.StringIO(text[declared.end() if declared else 0 :], newline=""), [_END])
    rows: list[list[Cell]] = []
    cells = 0
    try:
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            limits.ROWS.check(len(rows))
            rows.append(trimmed(row))
            limits.COLUMNS.check(len(rows[-1]))
            limits.CELLS.check(cells := cells + len(row))
    except csv.Error:
        raise BadInput(_OPEN_QUOTE.format(row=len(rows) + 1)) from None
    if rows.pop() != [_END]:
        raise BadInput(_OPEN_QUOTE.format(row=len(rows) + 1))
    return Sheet(name, rows, separator)


def _separator_of(start: str) -> str:
    """The one that occurs most often in lines that it splits alike."""

    def evenness(separator: str) -> int:
        reader = csv.reader(io.StringIO(start, newline=""), delimiter=separator, skipinitialspace=True)
        widths = [len(row) for row in islice(reader, 60) if len(row) > 1]
        return max((widths.count(width) ** 2 * (width - 1) for width in widths), default=0)

    return max(_SEPARATORS, key=evenness)
