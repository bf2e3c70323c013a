"""What the checklists share. A blank is unanswered; "not applicable" has to be said."""

from typing import Annotated, Self

from pydantic import model_validator

from fieldapp.survey.schema.base import Attached, Date, Label, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

_NOT_ASKED = Text(
    "By another answer this item does not apply. Clear it, or change that answer.",
    "按其他各项的选择，本项不适用。请清空本项，或修改该选择。",
)


class Answer(Choice):
    YES = "yes", "Yes", "是"
    NO = "no", "No", "否"
    NOT_APPLICABLE = "not_applicable", "Not applicable", "不适用"


class BaseChecklist(Attached):
    date: Annotated[Date | None, Label("Date", "检查日期")] = None
    place: Annotated[Words, Label("Place", "检查部位")] = ""

    def ruled_out(self) -> set[str]:
        """The keys of the items that other answers make inapplicable."""
        return set()

    @model_validator(mode="after")
    def _nothing_recorded_goes_unjudged(self) -> Self:
        for key in sorted(self.ruled_out()):
            if getattr(self, key) not in (None, Answer.NOT_APPLICABLE):
                raise Refusal(_NOT_ASKED, key)
        return self
