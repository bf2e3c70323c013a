"""Collects the problems that stop a file from being read, and the notices that do not."""

from dataclasses import dataclass, field

from fieldapp.exchange.answers import Question
from fieldapp.exchange.formats import limits
from fieldapp.survey import BadInput
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_MORE = Text("There are more problems. Mend these first.", "还有其他问题未列出，请先处理以上问题。")


@dataclass
class Report:
    problems: list[Problem] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)

    @property
    def is_full(self) -> bool:
        return len(self.problems) > limits.PROBLEMS_SHOWN

    def refuse(self, problem: Problem) -> None:
        """A question is put once, at the first place that raises it."""
        if self.is_full or problem in self.problems or any(_same_question(problem, p) for p in self.problems):
            return
        self.problems.append(problem if len(self.problems) < limits.PROBLEMS_SHOWN else Problem((), _MORE))

    def tell(self, message: Text, place: Text | None = None) -> None:
        self.notices.append(Problem((), message, place))

    def stop_if_refused(self) -> None:
        if self.problems:
            raise BadInput(self.problems)


def _same_question(one: Problem, other: Problem) -> bool:
    if not (isinstance(one, Question) and isinstance(other, Question)):
        return False
    return (one.topic, one.subject) == (other.topic, other.subject)
