"""What a proposal holds: its outcome, the options with their figures, and the remedy if there is none."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from fieldapp.assess.findings import failures, needs_of, sentence
from fieldapp.assess.member.checks.cuts import open_cuts
from fieldapp.assess.retrofit.frp.specification import infill, specification
from fieldapp.assess.retrofit.quantities import sheet_volume_mm3
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import AnyScheme, Embedded, extent_of
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Check, Choice, Finding, Text, at_most

_NEEDS = Text("Still needed: {needs}.", "尚缺：{needs}。")
_CUTS = Text(
    "Cuts out {cut} cm³ of timber; adds {added} cm³ of FRP.", "剔除木材 {cut} cm³，纤维材料用量 {added} cm³。"
)
_CUTS_NOTHING = Text("Cuts no timber; adds {added} cm³ of FRP.", "不剔除木材，纤维材料用量 {added} cm³。")
_NO_MARGIN = Text(
    "It passes with little margin: the utilisation is {found}, and no scheme of this kind reaches the "
    "project's target of {target}.",
    "本方案满足要求但余量很小：利用率为 {found}，此类方案均达不到本工程的目标值 {target}。",
)
_ONLY_EMPIRICAL = Text(
    "It passes only by the draft's empirical formula. By elastic mechanics the utilisation is {found}.",
    "本方案仅按规程草案的经验公式满足要求；按弹性力学计算，利用率为 {found}。",
)
_UNCHANGED = Text(
    "{check} stays at a utilisation of {found}, which FRP does not change.",
    "{check}的利用率仍为 {found}，纤维加固对此无效。",
)
_FAILS = Text("Still fails: {checks}.", "尚不满足：{checks}。")


class Outcome(Choice):
    NOT_POSSIBLE = "not_possible", "FRP is not feasible", "纤维加固不可行"
    INCOMPLETE = "incomplete", "More data is needed", "资料不全"
    PROPOSED = "proposed", "Scheme proposed", "已提出方案"
    NOT_NEEDED = "not_needed", "No new scheme is needed", "无需新增加固"


class Remedy(Choice):
    SPLICE = "splice", "Splice", "墩接"
    HOOP = "hoop", "Fill and hoop", "嵌补加箍"
    PROP = "prop", "Prop", "支顶"
    REPLACE = "replace", "Replace", "更换"


@dataclass(frozen=True, slots=True)
class Option:
    subject: AnySubject
    """A copy with its `frp` filled in."""
    summary: Text
    finding: Finding
    timber_cut_cm3: float
    frp_added_cm3: float
    utilisation: float = 0.0
    """The greatest among the checks that FRP can change."""
    by_mechanics: float = 0.0
    """The same, with no more gain than elastic mechanics gives."""
    target: float = 1.0

    @property
    def preference(self) -> tuple[float, bool, float, float]:
        """Least first: nearest to the target, then passing by mechanics too, then by `rank`."""
        shortfall = 0 if at_most(self.utilisation, self.target) else math.ceil(self.utilisation * 100)
        return shortfall, not at_most(self.by_mechanics, 1), *self.rank

    @property
    def cautions(self) -> tuple[Text, ...]:
        """What the engineer should know before accepting it."""
        found = []
        if not at_most(self.utilisation, self.target):
            found.append(_NO_MARGIN.format(found=f"{self.utilisation:.3f}", target=self.target))
        if not at_most(self.by_mechanics, 1):
            found.append(_ONLY_EMPIRICAL.format(found=f"{self.by_mechanics:.3f}"))
        other = self.finding.governing
        if other and not at_most(other.utilisation or 0.0, max(self.target, self.utilisation)):
            found.append(_UNCHANGED.format(check=other.title, found=f"{other.utilisation:.3f}"))
        return tuple(found)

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
    """In order of their `preference`."""
    reasons: tuple[Text, ...] = ()
    """What stops a scheme, or what is still missing beside one."""
    remedy: Remedy | None = None
    recommendation: Text | None = None

    @property
    def summary(self) -> Text:
        best = [words for option in self.options[:1] for words in (option.summary, *option.cautions)]
        advice = [self.recommendation] if self.recommendation else []
        return Text.join([*best, *self.reasons, *advice] or [self.outcome], " ", "")


def option_of(
    subject: AnySubject,
    finding: Finding,
    survey: Survey,
    utilisation: float = 0.0,
    by_mechanics: float = 0.0,
) -> Option:
    lines = Text.join((specification(scheme, survey)[0] for scheme in subject.schemes), "; ", "；")
    fills = dict.fromkeys(words for scheme in subject.schemes for words in infill(scheme))
    sentences = [sentence(lines), *map(sentence, fills)]
    runs = _embedded_runs(subject)
    cut_mm3 = sum(bars.groove_w_mm * bars.groove_d_mm * run for bars, run in runs)
    added_mm3 = sheet_volume_mm3(subject, survey) + sum(bars.area_mm2 * run for bars, run in runs)
    return Option(
        subject,
        Text.join(sentences, " ", ""),
        finding,
        cut_mm3 / 1e3,
        added_mm3 / 1e3,
        utilisation,
        by_mechanics,
        survey.project.target_utilisation,
    )


def still_open(checks: Iterable[Check]) -> tuple[Text, ...]:
    """What keeps these checks from passing, in a sentence or two."""
    listed = list(checks)
    failing = [check.title for check in failures(listed)]
    sentences = [_FAILS.format(checks=Text.join(failing))] if failing else []
    sentences += filter(None, (check.reason for check in open_cuts(listed)))
    if any(check.needs for check in listed):
        sentences.append(_NEEDS.format(needs=needs_of(listed)))
    return tuple(sentences)


def _embedded_runs(subject: AnySubject) -> list[tuple[Embedded, float]]:
    """Each embedded scheme with its length."""
    if isinstance(subject, Joint):
        return []
    placed = ((s, *extent_of(s, subject.length_mm)) for s in subject.frp if isinstance(s, Embedded))
    return [(scheme, end - start) for scheme, start, end in placed]
