"""The little that a report keeps of each assessment, so that a large survey is assessed only once."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from fieldapp.assess.damage_table import Damage, damage_rows, in_order
from fieldapp.assess.decisions import decided, unconfirmed
from fieldapp.assess.drill.checks import suspect_traces
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.scope import Name, key_of
from fieldapp.assess.status import Condition, Seen, Status
from fieldapp.assess.urgency import Urgency, checks_without_frp
from fieldapp.records.job import Job
from fieldapp.records.survey_report.photos import NumberedPhotos
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Decision
from fieldapp.working import Finding, Standard, Text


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
    urgency: Urgency
    why_urgent: tuple[Text, ...]
    work_failed: bool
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
        as_found = checks_without_frp(subject, finding, job.survey)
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
            urgency=status.urgency,
            why_urgent=status.why_urgent,
            work_failed=bool(status.acceptance and status.acceptance.work_failed),
            needs=() if status.status is Status.NOT_EXAMINED else tuple(dict.fromkeys(needs)),
            to_confirm=len(unconfirmed(subject, finding)),
            decisions=tuple(decided(subject, finding).values()),
        )
