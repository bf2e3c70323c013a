"""What is to be done to a member, and the day on which it was done."""

import datetime
from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.schema.base import Date, Label, Number, Observation, Whole
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

_Along = Annotated[Number, Field(ge=0, le=40000)]
_BACKWARDS = Text("The end must lie beyond the start.", "终点必须大于起点。")


class Measure(Choice):
    """From the least intervention to the most."""

    WATCH = "watch", "Leave and watch", "保留观察"
    FILL = "fill", "Fill", "嵌补"
    HOOP = "hoop", "Hoop", "加箍"
    SPLICE = "splice", "Splice", "墩接"
    PROP = "prop", "Prop", "支顶"
    FRP = "frp", "FRP", "纤维加固"
    REPLACE = "replace", "Replace", "更换"


class Treatment(Observation):
    title = Text("What is to be done", "处理措施")

    measure: Annotated[
        Measure,
        Label(
            "Choice",
            "处理方式",
            hint=Text("The choice does not change the result of any check", "所选措施不改变验算结论"),
        ),
    ]
    done_on: Annotated[
        Date | None,
        Label(
            "Done on",
            "完成日期",
            hint=Text(
                "Empty until it is done. After a replacement, entries dated earlier become history",
                "完成前留空。更换完成后，此前日期的记录转为历史记录",
            ),
        ),
    ] = None
    from_mm: Annotated[
        _Along | None,
        Label(
            "From",
            "起点",
            hint=Text("The part to hoop, prop or splice", "加箍、支顶或墩接的范围"),
            advanced=True,
        ),
    ] = None
    to_mm: Annotated[_Along | None, Label("To", "终点", advanced=True)] = None
    count: Annotated[
        Annotated[Whole, Field(ge=1, le=100)] | None,
        Label("Number of hoops or props", "铁箍或支顶的数量", advanced=True),
    ] = None

    def extent(self, length_mm: float) -> tuple[float, float] | None:
        """None if neither end is given."""
        if self.from_mm is None and self.to_mm is None:
            return None
        return self.from_mm or 0.0, length_mm if self.to_mm is None else self.to_mm

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.to_mm is not None and self.to_mm < (self.from_mm or 0):
            raise Refusal(_BACKWARDS, "to_mm")
        return self


def last_choice(treatments: Sequence[Treatment]) -> Treatment | None:
    """Of those on one day, the last that was entered. An undated one counts as the earliest."""
    return max(
        reversed(treatments), key=lambda each: each.done_on or each.date or datetime.date.min, default=None
    )


def as_of(treatments: Sequence[Treatment], today: datetime.date) -> list[Treatment]:
    """The choices made so far. One that is to be done on a later day is not done."""
    return [
        each.model_copy(update={"done_on": None}) if each.done_on and each.done_on > today else each
        for each in treatments
        if not each.is_after(today)
    ]


def last_replacement(treatments: Sequence[Treatment]) -> datetime.date | None:
    days = (each.done_on for each in treatments if each.measure is Measure.REPLACE and each.done_on)
    return max(days, default=None)
