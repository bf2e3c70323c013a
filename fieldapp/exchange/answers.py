"""The questions that an ambiguous file raises, and the answers that the user gives to them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto

from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

SKIP = "skip"
AS_REMARK = "note"
LEAVE_OUT = Text("Leave it out", "不导入")
KEEP_AS_REMARK = Text("Keep it in the remark", "并入备注")


class Topic(StrEnum):
    """Each is also the name of a command-line option."""

    ENCODING = auto()
    DECIMAL = auto()
    DATES = auto()
    SHEET = auto()
    COLUMN = auto()
    UNIT = auto()
    VALUE = auto()
    NOTE = auto()
    NUMBERS = auto()
    RESULT = auto()


Answers = Mapping[tuple[Topic, str], str]
"""By topic and subject: a sheet, a column, a building or some words; empty for the whole file."""


@dataclass(frozen=True, slots=True)
class Question(Problem):
    """A problem that a choice settles, with no change to the file."""

    topic: Topic = Topic.VALUE
    subject: str = ""
    options: Mapping[str, Text] = field(default_factory=dict)


class Unclear(Exception):
    """Raised where the place is not known. Whoever knows it makes the question."""

    def __init__(self, message: Text, topic: Topic, options: Mapping[str, Text], subject: str = "") -> None:
        super().__init__(message.en)
        self.message = message
        self.topic = topic
        self.options = options
        self.subject = subject

    def at(self, place: Text | None) -> Question:
        return Question((), self.message, place, self.topic, self.subject, self.options)
