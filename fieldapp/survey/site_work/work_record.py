"""What the records of strengthening work share: a date, and a link to the record that they repeat."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.schema.base import Attached, Date, Id, Label, LongText, Number, Percent, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

Temperature = Annotated[Number, Field(ge=-40, le=80)]
AirTemperature = Annotated[Temperature | None, Label("Air temperature", "环境温度")]
Humidity = Annotated[Percent | None, Label("Relative humidity", "相对湿度")]
Inspector = Annotated[Words, Label("Inspector", "检查人员")]
RETEST_OF = Label(
    "Retest of the record",
    "复验的原记录",
    hint=Text(
        "An earlier record on the same member that this one closes, if it passes",
        "同一构件的先前记录；本次合格后即予闭合",
    ),
    advanced=True,
)


class WorkRecord(Attached):
    date: Annotated[Date | None, Label("Date", "日期")] = None
    retest_of: Id | None = None
    """Each kind of record refers to its own list."""
    rework: Annotated[
        LongText,
        Label(
            "What rework was done",
            "返工情况",
            hint=Text("Needed to close a record that failed", "闭合不合格记录时须填写"),
            advanced=True,
        ),
    ] = ""

    @model_validator(mode="after")
    def _repeats_another(self) -> Self:
        if self.retest_of == self.id:
            raise Refusal(Text("A record cannot repeat itself.", "不能以本记录作为原记录。"), "retest_of")
        return self


class WorkTest(WorkRecord):
    """An inspection or test, which vouches only for the FRP that was there that day."""

    bonded_again: Annotated[
        bool | None,
        Label(
            "Whether FRP was bonded again",
            "是否重新粘贴了纤维材料",
            hint=Text(
                "For a retest. If so, it needs a new site log. Treating voids does not count",
                "复验时填写；如是，须另填施工记录。空鼓注胶、补贴不在此列",
            ),
            advanced=True,
        ),
    ] = None
