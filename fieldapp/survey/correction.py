"""What a failing test, batch or site record said before it was changed or deleted, and why that was done."""

from typing import Annotated

from pydantic import Field

from fieldapp.survey.schema.base import Date, Item, Label, LongText, Model, Words
from fieldapp.working import Text

_LONGEST = 4000


class Wording(Model):
    """Kept as words, so that it reads the same whatever becomes of the entry or of the rules."""

    title = Text("Wording", "文字")

    en: Annotated[LongText, Label("Wording in English", "英文文字")]
    zh: Annotated[LongText, Label("Wording in Chinese", "中文文字")]

    @classmethod
    def of(cls, words: Text) -> "Wording":
        return cls(en=words.en[:_LONGEST], zh=words.zh[:_LONGEST])

    @property
    def text(self) -> Text:
        return Text(self.en, self.zh)


class Correction(Item):
    """The app writes it, and nobody can change it. It names items by number alone, so it outlives them."""

    title = Text("Correction of a failure", "不合格记录的更正")

    corrected_on: Annotated[Date, Label("Corrected on", "更正日期")]
    corrected_by: Annotated[Words, Label("Corrected by", "更正人")] = ""
    of_list: Annotated[Words, Label("List of the corrected record", "被更正记录的类别")]
    of_item: Annotated[Words, Label("Corrected record", "被更正的记录")]
    of_member: Annotated[Words, Label("Member of the corrected record", "被更正记录所属构件")] = ""
    of_joint: Annotated[Words, Label("Joint of the corrected record", "被更正记录所属节点")] = ""
    deleted: Annotated[bool, Label("The corrected record was deleted", "被更正的记录已删除")] = False
    failures: Annotated[list[Wording], Label("What had failed", "原不合格项")] = Field(default_factory=list)
    earlier: Annotated[list[Wording], Label("Earlier values", "更正前的数值")] = Field(default_factory=list)
    reason: Annotated[LongText, Label("Reason for the correction", "更正理由")] = ""
    """Only an edit that leaves every failure standing may be without one."""
