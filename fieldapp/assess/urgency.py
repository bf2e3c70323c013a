"""What cannot wait. A member or joint is judged as it stands, so FRP counts only once it is accepted."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.acceptance.findings import Findings, assess_alone, name_of
from fieldapp.assess.acceptance.verdicts import Acceptance, WorkVerdict
from fieldapp.assess.defect_rules import Repaired, is_unmeasured, rule_of
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.scope import records_on
from fieldapp.assess.tenon.danger import far_out
from fieldapp.assess.tenon.model import tenon_of
from fieldapp.survey import Survey
from fieldapp.survey.kinds import Affects
from fieldapp.survey.members.defects import current
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Check, Choice, Finding, Text, Verdict
from fieldapp.working.rounding import rounded_ratio

_CANNOT_WAIT = (Repaired.MEND_BREAK, Repaired.PUT_BACK)
_GRAVE_VISUAL_STEP = 3

_OVERLOADED = Text("{check}: utilisation {ratio}", "{check}：利用率 {ratio}")
_NOTHING_LEFT = Text("{check}: no resistance is left", "{check}：已无承载力")
_NOT_REPAIRED = Text("{kind}, not yet repaired", "{kind}，尚未修复")
_RIGHT_OUT = Text("a tenon has pulled right out", "榫头已完全拔出")
_FAILS = Text("{what} fails", "{what}不合格")
_WORK_FAILED = Text("its FRP work failed, and must be redone", "纤维加固施工不合格，须返工")
_WHY_NO_FRP = {
    WorkVerdict.REWORK: Text("it cannot be accepted with the FRP that it has", "现有纤维加固不能通过验收"),
    WorkVerdict.INCOMPLETE: Text(
        "its FRP is designed but not yet accepted", "已有纤维加固设计，施工尚未通过验收"
    ),
}
_ON_ASSUMED_SIZE = Text("on an assumed size", "按推定尺寸计算")
_UNMEASURED = Text("{kind} that looks severe and is not measured", "{kind}目测严重，尚未实测")


class Urgency(Choice):
    """Worst first."""

    URGENT = "urgent", "Urgent", "须紧急处理"
    POSSIBLE = "possible", "May be urgent", "可能须紧急处理"
    """Grave damage whose effect is not calculated."""
    NONE = "none", "Not urgent", "无须紧急处理"


class WhyUrgent(NamedTuple):
    urgency: Urgency
    reasons: tuple[Text, ...] = ()


def urgency_of(
    subject: AnySubject, finding: Finding, work: Acceptance | None, survey: Survey, findings: Findings
) -> WhyUrgent:
    """`work` is the acceptance of its FRP, if it has any."""
    is_accepted = work is not None and work.verdict is WorkVerdict.ACCEPTED
    checks = finding.checks if is_accepted else checks_without_frp(subject, finding, survey)
    reasons = [*_giving_way(checks), *_unmended(subject), *_failing_connections(subject, survey, findings)]
    if not reasons:
        grave = tuple(dict.fromkeys(_grave_but_not_calculated(subject, survey)))
        return WhyUrgent(Urgency.POSSIBLE if grave else Urgency.NONE, grave)
    if subject.schemes and work and not is_accepted:
        reasons.append(_WORK_FAILED if work.work_failed else _WHY_NO_FRP[work.verdict])
    if subject.needs_measuring:
        reasons.append(_ON_ASSUMED_SIZE)
    return WhyUrgent(Urgency.URGENT, tuple(reasons))


def checks_without_frp(subject: AnySubject, finding: Finding, survey: Survey) -> tuple[Check, ...]:
    if isinstance(finding, MemberFinding):
        return finding.as_found
    if subject.schemes:
        return assess_alone("joints", subject.model_copy(update={"frp": None}), survey).checks
    return finding.checks


def _giving_way(checks: Sequence[Check]) -> Iterator[Text]:
    """Strength and stability. What only deflects too far, or is too slender, is not about to fall."""
    for check in checks:
        if check.verdict is not Verdict.FAIL or check.key == "deflection":
            continue
        if check.is_capacity and check.resistance is not None and check.resistance.value > 0:
            yield _OVERLOADED.format(check=check.title, ratio=rounded_ratio(check.utilisation or 0))
        elif check.key == "tenon_seated":
            yield _RIGHT_OUT
        elif check.is_capacity:
            yield _NOTHING_LEFT.format(check=check.title)
        elif check.key in ("net_area", "lean"):
            yield _FAILS.format(what=check.title)


def _unmended(subject: AnySubject) -> Iterator[Text]:
    """A break, or a purlin off its seat."""
    if not isinstance(subject, Joint):
        untreated = (defect for defect in current(subject.as_it_stands.defects) if not defect.treated)
        kinds = (each.title for each in untreated if rule_of(each).repaired in _CANNOT_WAIT)
        yield from (_NOT_REPAIRED.format(kind=kind) for kind in dict.fromkeys(kinds))


def _failing_connections(subject: AnySubject, survey: Survey, findings: Findings) -> Iterator[Text]:
    for key, record in records_on(subject, survey, Affects.STRENGTH):
        if findings.verdict(key, record) is Verdict.FAIL:
            governing = assess_alone(key, record, survey).governing
            if governing and governing.verdict is Verdict.FAIL:
                yield _FAILS.format(what=name_of(key, record))


def _grave_but_not_calculated(subject: AnySubject, survey: Survey) -> Iterator[Text]:
    if isinstance(subject, Joint):
        yield from far_out(tenon_of(subject, survey))
        return
    for defect in current(subject.as_it_stands.defects):
        if is_unmeasured(defect) and (getattr(defect, "visual_step", None) or 0) >= _GRAVE_VISUAL_STEP:
            yield _UNMEASURED.format(kind=defect.title)
