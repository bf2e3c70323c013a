"""An engineer's own conclusions, which reports print beside those that the app works out."""

from typing import Annotated, Self

from pydantic import model_validator

from fieldapp.survey.schema.base import Id, Item, Label, LongText, RefersTo
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

_EMPTY = Text("Write at least one of these three.", "以下三项至少填写一项。")


class Opinion(Item):
    title = Text("Engineer's conclusions", "工程师结论")

    conclusion: Annotated[
        LongText,
        Label(
            "Conclusion",
            "结论",
            hint=Text(
                "Printed at the head of the reports, beside the worked-out findings and never in their place",
                "列于报告开头，与软件得出的结论并列，不取代后者",
            ),
        ),
    ] = ""
    urgent: Annotated[LongText, Label("What is urgent", "须紧急处理的事项")] = ""
    advice: Annotated[LongText, Label("Advice", "建议")] = ""
    building: Annotated[
        Id | None,
        RefersTo("buildings"),
        Label("Building", "所指建筑", hint=Text("Empty for the whole project", "留空表示整个工程")),
    ] = None

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not (self.conclusion or self.urgent or self.advice):
            raise Refusal(_EMPTY, "conclusion")
        return self
