"""Numbers and dates as people type them. What could be read two ways is refused, not guessed."""

import re
import unicodedata
from datetime import date, datetime

from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

_NUMBER = re.compile(r"[+-]?([0-9]{1,20}(\.[0-9]{0,20})?|\.[0-9]{1,20})([eE][+-]?[0-9]{1,2})?")
_DATE = re.compile(r"([0-9]{4})\s*[-/.年]\s*([0-9]{1,2})\s*[-/.月]\s*([0-9]{1,2})\s*[日号]?")
_CLOCK = re.compile(r"[T\s]*([0-9]{1,2})[:时]([0-9]{2})分?(?::([0-9]{2}))?")

NOT_A_NUMBER = Text("Enter a number, such as 12.5.", "请输入数字，例如 12.5。")
COMMA = Text(
    "Write the number without a comma, with a point for decimals.", "数字中请勿使用逗号，小数请用小数点。"
)
_NOT_A_DATE = Text(
    "Enter a date as year-month-day, such as 2026-03-05.", "请按年-月-日填写，例如 2026-03-05。"
)
_NOT_A_TIME = Text(
    "Enter a date and time, such as 2026-03-05 14:30.", "请填写日期和时间，例如 2026-03-05 14:30。"
)


def narrowed(typed: str) -> str:
    """Full-width characters as their ASCII twins. Unlike NFKC, this leaves 10² alone."""
    if typed.isascii():
        return typed.strip()
    wide = (unicodedata.normalize("NFKC", c) if unicodedata.east_asian_width(c) == "F" else c for c in typed)
    return "".join(wide).replace("。", ".").replace("−", "-").strip()


def parse_number(typed: object) -> object:
    if isinstance(typed, bool):
        raise Refusal(NOT_A_NUMBER)
    if not isinstance(typed, str):
        return typed
    text = narrowed(typed)
    if not _NUMBER.fullmatch(text):
        raise Refusal(COMMA if _NUMBER.fullmatch(text.replace(",", "")) else NOT_A_NUMBER)
    return float(text)


def parse_date(typed: object) -> date:
    if isinstance(typed, datetime):
        return typed.date()
    if isinstance(typed, date):
        return typed
    match = _DATE.fullmatch(narrowed(typed)) if isinstance(typed, str) else None
    if match is None:
        raise Refusal(_NOT_A_DATE)
    year, month, day = map(int, match.groups())
    try:
        return date(year, month, day)
    except ValueError:
        raise Refusal(_NOT_A_DATE) from None


def parse_site_time(typed: object) -> datetime:
    """A time on the site's own clock, without a zone."""
    if isinstance(typed, datetime):
        return typed.replace(tzinfo=None)
    text = narrowed(typed) if isinstance(typed, str) else ""
    day = _DATE.match(text)
    clock = _CLOCK.fullmatch(text, day.end()) if day else None
    if day is None or clock is None:
        raise Refusal(_NOT_A_TIME)
    hour, minute, second = (int(part or 0) for part in clock.groups())
    try:
        return datetime.fromisoformat(f"{parse_date(day.group())}T{hour:02}:{minute:02}:{second:02}")
    except ValueError:
        raise Refusal(_NOT_A_TIME) from None
