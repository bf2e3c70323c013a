"""3.5.9: when strengthened work is inspected in service."""

import calendar
import datetime


def first_inspection_years(*, outdoor: bool) -> float:
    """3.5.9: the first inspection in service is within 10 years indoors and 5 outdoors."""
    return 5 if outdoor else 10


def years_after(start: datetime.date, years: float) -> datetime.date:
    """The same day so many years on, in whole months; a day that the month lacks becomes its last."""
    year, month = divmod(start.year * 12 + start.month - 1 + int(years * 12), 12)
    if year > datetime.MAXYEAR:
        return datetime.date.max
    return datetime.date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1]))
