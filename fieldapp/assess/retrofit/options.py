"""What a proposal is."""

from collections.abc import Iterable
from dataclasses import dataclass

from fieldapp.assess.findings import failures, needs_of
from fieldapp.assess.retrofit.quantities import sheet_volume_mm3
from fieldapp.assess.retrofit.specification import specification
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import AnyScheme, Embedded, extent_of
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Choice, Finding, Text

_NEEDS = Text("Still needed: {needs}.", "尚缺：{needs}。")
_CUTS = Text(
    "Cuts out {cut} cm³ of timber; adds {added} cm³ of FRP.", "剔除木材 {cut} cm³，纤维材料用量 {added} cm³。"
)
_CUTS_NOTHING = Text("Cuts no timber; adds {added} cm³ of FRP.", "不剔除木材，纤维材料用量 {added} cm³。")
_FAILS = Text("Still fails: {checks}.", "尚不满足：{checks}。")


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
    timber_cut_cm3: float
    frp_added_cm3: float

    @property
    def rank(self) -> tuple[float, float]:
        """Least first: historic timber cannot be put back, so cutting it weighs most."""
        return self.timber_cut_cm3, self.frp_added_cm3

    @property
    def intervention(self) -> Text:
        """The figures that it is ranked by."""
        words = _CUTS if self.timber_cut_cm3 else _CUTS_NOTHING
        return words.format(cut=self.timber_cut_cm3, added=self.frp_added_cm3)

    @property
    def schemes(self) -> tuple[AnyScheme | JointSheet, ...]:
        return self.subject.schemes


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


def option_of(subject: Member | Joint, finding: Finding, survey: Survey) -> Option:
    lines = Text.join((specification(scheme, survey)[0] for scheme in subject.schemes), "; ", "；")
    summary = Text("{lines}.", "{lines}。").format(lines=lines)
    runs = _embedded_runs(subject)
    cut_mm3 = sum(bars.groove_w_mm * bars.groove_d_mm * run for bars, run in runs)
    added_mm3 = sheet_volume_mm3(subject, survey) + sum(bars.area_mm2 * run for bars, run in runs)
    return Option(subject, summary, finding, cut_mm3 / 1e3, added_mm3 / 1e3)


def still_open(checks: Iterable[Check]) -> tuple[Text, ...]:
    """What keeps these checks from passing, in a sentence or two."""
    listed = list(checks)
    failing = [check.title for check in failures(listed)]
    is_lacking = any(check.needs for check in listed)
    return (
        *([_FAILS.format(checks=Text.join(failing))] if failing else []),
        *([_NEEDS.format(needs=needs_of(listed))] if is_lacking else []),
    )


def _embedded_runs(subject: Member | Joint) -> list[tuple[Embedded, float]]:
    """Each embedded scheme with its length."""
    if isinstance(subject, Joint):
        return []
    placed = ((s, *extent_of(s, subject.length_mm)) for s in subject.frp if isinstance(s, Embedded))
    return [(scheme, end - start) for scheme, start, end in placed]
