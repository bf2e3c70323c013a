"""The verdict on the work done to one member or joint."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.completeness import uncovered
from fieldapp.assess.acceptance.findings import Findings, obstacle_at
from fieldapp.assess.acceptance.site_records import Records, records_of
from fieldapp.assess.acceptance.site_work.site_log import batches_of
from fieldapp.assess.acceptance.verdicts import About, Obstacle, Place, SubjectAcceptance, WorkVerdict
from fieldapp.assess.new_timber import is_of_former_timber
from fieldapp.assess.scope import is_shared_with, key_of, records_on
from fieldapp.survey import Survey
from fieldapp.survey.checklist.base import BaseChecklist
from fieldapp.survey.kinds import Affects
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Attached
from fieldapp.survey.site_work.site_log import BaseLog
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.working import Standard, Text, Verdict

_clause = Standard.CECS.clause
_NO_SCHEME = Text(
    "no FRP scheme is recorded, so there is no design to accept work against.", "尚无加固方案，无从对照验收。"
)
_SIZE_ASSUMED = Text(
    "its size is assumed, so the design cannot be relied on until it is measured.",
    "尺寸为推算值，实测之前加固设计不能作为验收依据。",
)
_WITHDRAWN = Text(
    "it is marked as rejected, yet a site log names it.", "已标记为退场，但施工记录中仍有使用。"
)


def has_work(subject: AnySubject, survey: Survey) -> bool:
    """Whether there is anything to accept: an FRP scheme, or a record of work."""
    records = survey.attached_to(subject, WorkRecord)
    return bool(subject.schemes) or not all(is_of_former_timber(record, subject) for record in records)


def accept_subject(
    subject: AnySubject, survey: Survey, findings: Findings | None = None
) -> SubjectAcceptance:
    """Reads no other member's records, so a survey of this one and the project's own gives the same."""
    findings = findings or Findings(survey)
    return accept_with(subject, survey, findings, records_of(None, survey, findings))


def accept_with(
    subject: AnySubject, survey: Survey, findings: Findings, shared: Records
) -> SubjectAcceptance:
    key = key_of(subject)
    records = records_of(subject, survey, findings)
    if subject.schemes:
        design = findings.obstacles(key, subject)
    else:
        design = (obstacle_at(key, subject, WorkVerdict.INCOMPLETE, _NO_SCHEME, _clause("6.4.2")),)
    if subject.needs_measuring:
        design = (
            *design,
            obstacle_at(key, subject, WorkVerdict.INCOMPLETE, _SIZE_ASSUMED, None, About("size_assumed")),
        )
    before = (*design, *_also_carrying(subject, survey, findings))
    if not (records.standing or records.closed):
        # Work that has not begun cannot be redone. What is wrong must still be put right before it does.
        before = tuple(replace(obstacle, standing=WorkVerdict.INCOMPLETE) for obstacle in before)
    return SubjectAcceptance(
        place=Place.of(key, subject),
        obstacles=in_order(
            (
                *before,
                *records.obstacles,
                *uncovered(subject, records, survey),
                *_materials(records, shared, survey, findings),
            )
        ),
        closed=tuple(records.closed),
    )


def in_order(obstacles: Iterable[Obstacle]) -> tuple[Obstacle, ...]:
    """Each once, rework first."""
    return tuple(
        sorted(dict.fromkeys(obstacles), key=lambda obstacle: obstacle.standing is not WorkVerdict.REWORK)
    )


def is_put_right(key: str, record: Attached, survey: Survey, findings: Findings) -> bool:
    """Whether its timber was replaced, or it is a checklist with a later pass of its kind and place."""
    if is_of_former_timber(record, survey.owner_of(record)):
        return True
    if not isinstance(record, BaseChecklist) or record.date is None:
        return False
    return any(
        other.place == record.place
        and other.date is not None
        and record.date < other.date <= survey.project.today
        and findings.verdict(key, other) is Verdict.PASS
        for other in survey.attached_to(survey.owner_of(record), type(record))
    )


def _also_carrying(subject: AnySubject, survey: Survey, findings: Findings) -> Iterator[Obstacle]:
    """Its own connections and timber tests bear on its strength. So does a checklist that failed."""
    for key, record in records_on(subject, survey, Affects.STRENGTH):
        if not is_of_former_timber(record, subject):
            yield from findings.obstacles(key, record)
    for key, record in records_on(subject, survey, Affects.UPKEEP):
        if findings.verdict(key, record) is Verdict.FAIL and not is_put_right(key, record, survey, findings):
            yield from findings.obstacles(key, record)


def _materials(records: Records, shared: Records, survey: Survey, findings: Findings) -> Iterator[Obstacle]:
    """The batches used, and the project's own records: one that names no batch may concern any member."""
    used = {batch.id: batch for log in records.of_type(BaseLog) for batch in batches_of(log, survey)}
    for batch in used.values():
        yield from findings.obstacles("material_batches", batch)
        if batch.withdrawn:
            yield obstacle_at(
                "material_batches",
                batch,
                WorkVerdict.REWORK,
                _WITHDRAWN,
                _clause("6.1.1"),
                About("withdrawn"),
            )
    for record, obstacles in shared.standing:
        if is_shared_with(record, used):
            yield from obstacles
