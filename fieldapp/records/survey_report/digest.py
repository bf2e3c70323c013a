"""The little that a report keeps of each assessment, so that a large survey is assessed only once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from fieldapp.assess.acceptance import WorkVerdict
from fieldapp.assess.damage_table import Damage, damage_rows, in_order
from fieldapp.assess.defect_rules import Repaired, rule_of
from fieldapp.assess.drill.checks import suspect_traces
from fieldapp.assess.items import as_judged, assess_item, unconfirmed
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.scope import Name, key_of, records_on
from fieldapp.assess.status import Condition, Seen, Status
from fieldapp.records.job import Job, title_of
from fieldapp.records.survey_report.photos import NumberedPhotos
from fieldapp.survey.kinds import Affects
from fieldapp.survey.members.defects import current
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Decision
from fieldapp.working import Check, Finding, Standard, Text, Verdict
from fieldapp.working.rounding import rounded_ratio

_CANNOT_WAIT = (Repaired.MEND_BREAK, Repaired.PUT_BACK)
_OVERLOADED = Text("{check}: utilisation {ratio}", "{check}：利用率 {ratio}")
_NOTHING_LEFT = Text("{check}: no resistance is left", "{check}：已无承载力")
_NOT_REPAIRED = Text("{kind}, not yet repaired", "{kind}，尚未修复")
_FAILS = Text("{what} fails", "{what}不合格")
_NOT_YET_STRENGTHENED = Text("its FRP is designed but not yet accepted", "已有纤维加固设计，施工尚未通过验收")
_ON_ASSUMED_SIZE = Text("on an assumed size", "按推定尺寸计算")


@dataclass(frozen=True, slots=True)
class Result:
    subject: AnySubject
    status: Status
    condition: Condition
    seen: Seen
    cause: Text
    """What decides its status, where that is not a pass."""
    grade: object
    """None for a joint, and for timber that nobody has examined or that is suspected of decay."""
    governing: Text | None
    as_found: float | None
    """The highest utilisation without FRP."""
    strengthened: float | None
    urgent: tuple[Text, ...]
    """Why it cannot wait. Empty if it can."""
    needs: tuple[Text, ...]
    to_confirm: int
    decisions: tuple[Decision, ...]
    """Those that still stand."""


@dataclass
class Digest:
    job: Job

    @cached_property
    def subjects(self) -> list[AnySubject]:
        return in_order(self.job.survey, (subject for _, subject in self.job.subjects()))

    @property
    def members(self) -> Iterator[Member]:
        """As they stand: without what was recorded on timber that has since been replaced."""
        return (subject.as_it_stands for subject in self.subjects if isinstance(subject, Member))

    @cached_property
    def results(self) -> dict[Name, Result]:
        return {(key_of(subject), subject.id): self._result(subject) for subject in self.subjects}

    @cached_property
    def damage(self) -> list[Damage]:
        return damage_rows(self.job.survey, self.subjects)

    @cached_property
    def photos(self) -> NumberedPhotos:
        return NumberedPhotos(self.job, self.subjects, self.damage)

    def result_of(self, subject: AnySubject) -> Result:
        return self.results[key_of(subject), subject.id]

    def _result(self, subject: AnySubject) -> Result:
        job = self.job
        finding = job.finding(key_of(subject), subject)
        status = job.status(subject, finding)
        as_found = self._as_found(subject, finding)
        is_accepted = status.acceptance is not None and status.acceptance.verdict is WorkVerdict.ACCEPTED
        urgent = list(self._urgent(subject, finding.checks if is_accepted else as_found))
        if urgent and subject.schemes and not is_accepted:
            urgent.append(_NOT_YET_STRENGTHENED)
        if urgent and subject.needs_measuring:
            urgent.append(_ON_ASSUMED_SIZE)
        for check in finding.checks:
            job.cite(check.clause)
        if isinstance(subject, Member) and subject.carries:
            job.documents.update((Standard.GB50009, Standard.GB55001))
        governing = Finding(id=subject.id, checks=as_found).governing
        is_graded = status.seen.is_examined and not (
            isinstance(subject, Member) and suspect_traces(subject.as_it_stands)
        )
        needs = (need for check in finding.checks for need in check.needs)
        return Result(
            subject=subject,
            status=status.status,
            condition=status.condition,
            seen=status.seen,
            cause=status.cause,
            grade=finding.grading.grade if isinstance(finding, MemberFinding) and is_graded else None,
            governing=governing.title if governing else None,
            as_found=governing.utilisation if governing else None,
            strengthened=status.utilisation if subject.schemes else None,
            urgent=tuple(urgent),
            needs=() if status.status is Status.NOT_EXAMINED else tuple(dict.fromkeys(needs)),
            to_confirm=len(unconfirmed(subject, finding)),
            decisions=tuple(as_judged(subject, finding).decided.values()),
        )

    def _as_found(self, subject: AnySubject, finding: Finding) -> tuple[Check, ...]:
        if isinstance(finding, MemberFinding):
            return finding.as_found
        if subject.schemes:
            return assess_item("joints", subject.model_copy(update={"frp": None}), self.job.survey).checks
        return finding.checks

    def _urgent(self, subject: AnySubject, as_it_stands: Sequence[Check]) -> Iterator[Text]:
        """What may give way: an overload, a break, a purlin off its seat, a tenon out of its mortise."""
        for check in as_it_stands:
            if check.verdict is Verdict.FAIL and check.is_capacity:
                yield _overload(check)
            elif check.verdict is Verdict.FAIL and check.key.startswith("tenon"):
                yield check.reason or _FAILS.format(what=check.title)
        if isinstance(subject, Member):
            untreated = (defect for defect in current(subject.as_it_stands.defects) if not defect.treated)
            kinds = (each.title for each in untreated if rule_of(each).repaired in _CANNOT_WAIT)
            yield from (_NOT_REPAIRED.format(kind=kind) for kind in dict.fromkeys(kinds))
        for key, record in records_on(subject, self.job.survey, Affects.STRENGTH):
            governing = self.job.finding(key, record).governing
            if governing and governing.verdict is Verdict.FAIL:
                yield _FAILS.format(what=title_of(record))


def _overload(check: Check) -> Text:
    if check.resistance is None or check.resistance.value <= 0:
        return _NOTHING_LEFT.format(check=check.title)
    return _OVERLOADED.format(check=check.title, ratio=rounded_ratio(check.utilisation or 0))
