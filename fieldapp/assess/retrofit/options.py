"""What a proposal is."""

from dataclasses import dataclass

from fieldapp.survey.frp import AnyScheme
from fieldapp.survey.joint import Joint, JointSheet
from fieldapp.survey.member import Member
from fieldapp.working import Choice, Finding, Text


class Outcome(Choice):
    NOT_POSSIBLE = "not_possible", "FRP is not enough", "纤维加固不可行"
    INCOMPLETE = "incomplete", "More data is needed", "资料不全"
    PROPOSED = "proposed", "Scheme proposed", "已提出方案"
    NOT_NEEDED = "not_needed", "No new scheme is needed", "无需新增加固"


class Remedy(Choice):
    SPLICE = "splice", "Splice", "墩接"
    PROP = "prop", "Prop", "支顶"
    REPLACE = "replace", "Replace", "更换"


@dataclass(frozen=True, slots=True)
class Option:
    subject: Member | Joint
    """A copy with its `frp` filled in."""
    summary: Text
    finding: Finding
    treated_area_m2: float
    """Timber surface covered, or opened by grooves."""

    @property
    def schemes(self) -> tuple[AnyScheme | JointSheet, ...]:
        if isinstance(self.subject, Member):
            return tuple(self.subject.frp)
        return (self.subject.frp,) if self.subject.frp else ()


@dataclass(frozen=True, slots=True)
class Proposal:
    id: str
    outcome: Outcome
    options: tuple[Option, ...] = ()
    """Least intervention first."""
    reasons: tuple[Text, ...] = ()
    """What stops a scheme, or what is still missing beside one."""
    remedy: Remedy | None = None
    recommendation: Text | None = None

    @property
    def summary(self) -> Text:
        best = [option.summary for option in self.options[:1]]
        advice = [self.recommendation] if self.recommendation else []
        return Text.join([*best, *self.reasons, *advice] or [self.outcome], " ", "")
