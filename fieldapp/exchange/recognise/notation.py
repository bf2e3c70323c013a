"""Parses a sheet's numbers and dates. 1,234 and 01/02/2026 are read only if the sheet shows how."""

import datetime
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from fieldapp.exchange.answers import Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, shown
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.survey.schema.parsing import narrowed, parse_date, parse_site_time
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

DECIMALS = {
    "point": Text("Decimal point: 1,234 is over a thousand", "小数点为“.”：1,234 即一千二百三十四"),
    "comma": Text("Decimal comma: 1,234 is just over one", "小数点为“,”：1,234 即一点二三四"),
}
DATE_ORDERS = {"dmy": Text("Day, month, year", "日/月/年"), "mdy": Text("Month, day, year", "月/日/年")}

_QUANTITY = re.compile(r"([+-]?)([0-9.,](?:[0-9.,]|[ \xa0\u202f'][0-9]){0,60})([eE][+-]?[0-9]{1,3})?\s*(.*)")
_SPACED = "[ \xa0\u202f']"
_WRITTEN = {
    ".": re.compile(rf"([0-9]+|[1-9][0-9]{{0,2}}((,|{_SPACED})[0-9]{{3}})+)(\.[0-9]*)?|\.[0-9]+"),
    ",": re.compile(rf"([0-9]+|[1-9][0-9]{{0,2}}((\.|{_SPACED})[0-9]{{3}})+)(,[0-9]+)?"),
}
_DIGITS = re.compile(r"[0-9][0-9.,]*")
_YEAR_LAST = re.compile(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})")
_COMPACT = re.compile(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})")
_MONTHS = "january february march april may june july august september october november december"
_NAMED_MONTH = re.compile(r"(?:([0-9]{1,2})[ -])?([a-z]{3,9})\.?[ -](?:([0-9]{1,2}),? )?([0-9]{4})")
_CLOCK = re.compile(
    r"(?<![0-9])([0-9]{1,2}[:时][0-9]{2}分?(?::[0-9]{2})?)(?:\.[0-9]+)?(?: ?(?:Z|[+-][0-9]{2}:?[0-9]{2}))?$"
)
_LONGEST = 100

_NOT_A_NUMBER = Text("“{shown}” is not a number.", "“{shown}”不是数字。")
_WHICH_MARK = Text(
    "In “{shown}”, is the mark a decimal mark or between thousands? Write it without one between thousands.",
    "无法确定“{shown}”中的符号是小数点还是千位分隔符。请去掉千位分隔符，小数用“.”。",
)
_WHICH_ORDER = Text(
    "In “{shown}”, is the day or the month first? Write it as year-month-day.",
    "无法确定“{shown}”是日在前还是月在前。请按年-月-日填写。",
)
_SERIAL = Text(
    "{shown} looks like a spreadsheet's count of days. Format the column as dates and save the file again.",
    "{shown} 像是表格软件的日期序列号。请将该列设为日期格式后重新保存。",
)
_NOT_A_DATE = Text("“{shown}”: {reason}", "“{shown}”：{reason}")


@dataclass(frozen=True)
class Notation:
    decimal: str = ""
    """The decimal mark; empty if nothing shows it, "both" if the sheet is at odds with itself."""
    date_order: str = ""

    def quantity(self, cell: Cell) -> tuple[Decimal, str]:
        """A number, and the unit written after it."""
        if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
            return Decimal(repr(cell)), ""
        text = narrowed(shown(cell)[:_LONGEST]).removeprefix("'")
        match = _QUANTITY.fullmatch(text)
        unit = unit_named(match[4]) if match and match[4] else ""
        readings = _readings(match[2]) if match else {}
        if match is None or unit is None or not readings or len(shown(cell)) > _LONGEST:
            raise Refusal(_NOT_A_NUMBER.format(shown=text))
        if len(set(readings.values())) == 1:
            digits = next(iter(readings.values()))
        elif self.decimal in readings:
            digits = readings[self.decimal]
        elif not self.decimal and "," not in match[2]:
            digits = readings["."]
        else:
            raise Unclear(_WHICH_MARK.format(shown=text), Topic.DECIMAL, DECIMALS)
        return Decimal(match[1] + digits + (match[3] or "")), unit

    def moment(self, cell: Cell, with_time: bool) -> str:
        """A date, or a date and time, in ISO form."""
        if isinstance(cell, datetime.date):
            if not isinstance(cell, datetime.datetime):
                cell = datetime.datetime.combine(cell, datetime.time())
            # Spreadsheets keep times as fractions of a day, a hair off the second.
            rounded = cell + datetime.timedelta(seconds=0.5 if cell.year < datetime.MAXYEAR else 0)
            return rounded.isoformat(timespec="seconds") if with_time else rounded.date().isoformat()
        text = narrowed(shown(cell)[:_LONGEST])
        if re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", text):
            raise Refusal(_SERIAL.format(shown=text))
        clock = _CLOCK.search(text)
        try:
            day = parse_date(self._year_first(text[: clock.start()].rstrip("T ") if clock else text))
            return (parse_site_time(f"{day} {clock[1] if clock else ''}") if with_time else day).isoformat()
        except Refusal as refusal:
            raise Refusal(_NOT_A_DATE.format(shown=text, reason=refusal.message)) from None

    def _year_first(self, text: str) -> str:
        if compact := _COMPACT.fullmatch(text):
            return "-".join(compact.groups())
        if named := _NAMED_MONTH.fullmatch(text.lower()):
            months = (n for n, name in enumerate(_MONTHS.split(), start=1) if name.startswith(named[2]))
            return f"{named[4]}-{next(months, 0)}-{(named[1] or '') + (named[3] or '')}"
        if not (match := _YEAR_LAST.fullmatch(text)):
            return text
        first, second, year = map(int, match.groups())
        order = self.date_order or _order_shown(text)
        if not order and first != second:
            raise Unclear(_WHICH_ORDER.format(shown=text), Topic.DATES, DATE_ORDERS)
        return f"{year}-{first}-{second}" if order == "mdy" else f"{year}-{second}-{first}"


def notation_of(numbers: Iterable[str], dates: Iterable[str], separator: str | None) -> Notation:
    """What the cells that can be read in only one way say about the others."""
    marks: set[str] = set()
    for text in numbers:
        for digits in _DIGITS.findall(narrowed(text[:_LONGEST])):
            if len(readings := _readings(digits)) == 1:
                marks.update(readings)
    if not marks and separator == ",":
        # Where the comma is the decimal mark, spreadsheets separate cells with a semicolon.
        marks = {"."}
    orders = {_order_shown(narrowed(text[:_LONGEST])) for text in dates} - {""}
    return Notation("both" if len(marks) > 1 else "".join(marks), orders.pop() if len(orders) == 1 else "")


def _readings(digits: str) -> dict[str, str]:
    """The plain digits under each decimal mark that makes sense of them."""
    return {
        mark: re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".")
        for mark, pattern in _WRITTEN.items()
        if pattern.fullmatch(digits)
    }


def _order_shown(text: str) -> str:
    match = _YEAR_LAST.match(text)
    return "" if match is None else "dmy" if int(match[1]) > 12 else "mdy" if int(match[2]) > 12 else ""
