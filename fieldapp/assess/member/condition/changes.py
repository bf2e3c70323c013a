"""How cracks, decay and moisture have changed between inspections."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple

from fieldapp.assess.defect_rules import rule_of
from fieldapp.survey.members.faces import stance_of
from fieldapp.survey.members.member import Member
from fieldapp.working import Text

_MOISTURE = Text("Moisture content", "含水率")


class Series(NamedTuple):
    """One quantity at one place, on two days or more. Of several readings on a day, the highest."""

    title: Text
    place: Text
    unit: str
    readings: tuple[tuple[datetime.date, float], ...]

    @property
    def change(self) -> float:
        """Since the inspection before the last."""
        return self.readings[-1][1] - self.readings[-2][1]


def changes_of(member: Member) -> list[Series]:
    """A defect is followed by its tag, and moisture by its purpose and place."""
    places: dict[tuple[str, Text, str], Text] = {}
    found: dict[tuple[str, Text, str], dict[datetime.date, float]] = {}
    for key, place, date, value in _readings(member.as_it_stands):
        places[key] = place
        by_day = found.setdefault(key, {})
        by_day[date] = max(value, by_day.get(date, value))
    return [
        Series(key[1], places[key], key[2], tuple(sorted(by_day.items())))
        for key, by_day in found.items()
        if len(by_day) > 1
    ]


def _readings(member: Member) -> Iterator[tuple[tuple[str, Text, str], Text, datetime.date, float]]:
    stance = stance_of(member)
    for defect in member.defects:
        start, end = defect.extent(member.length_mm)
        place = Text("{face}, {start}–{end} mm", "{face}，{start}～{end} mm").format(
            face=stance.name(defect.face), start=start, end=end
        )
        for key, title in rule_of(defect).followed.items():
            if defect.tag and defect.date and (value := getattr(defect, key)) is not None:
                yield (f"{defect.tag} {defect.kind} {defect.face}", title, "mm"), place, defect.date, value
    for reading in member.moisture:
        if reading.date:
            where = stance.place(reading)
            place = Text.join([reading.purpose, where], ", ", "，") if where.en else reading.purpose.label
            yield (str(reading.place), _MOISTURE, "%"), place, reading.date, reading.value_percent
