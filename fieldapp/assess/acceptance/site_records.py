"""The records of one member, one joint or the project itself: which stand, and which are closed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from fieldapp.assess.acceptance.findings import Findings, name_of, obstacle_at
from fieldapp.assess.acceptance.site_work.retests import closures, objection
from fieldapp.assess.acceptance.verdicts import About, Closed, Obstacle, Place, WorkVerdict
from fieldapp.assess.new_timber import is_of_former_timber
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS, Affects, kinds_affecting
from fieldapp.survey.schema.base import Subject
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.working import Standard, Text

_Record = TypeVar("_Record", bound=WorkRecord)


@dataclass
class Records:
    standing: list[tuple[WorkRecord, tuple[Obstacle, ...]]] = field(default_factory=list)
    """Those that no retest has closed, each with the obstacles that it raises."""
    closed: list[Closed] = field(default_factory=list)

    def of_type(self, wanted: type[_Record]) -> list[_Record]:
        return [record for record, _ in self.standing if isinstance(record, wanted)]

    @property
    def obstacles(self) -> list[Obstacle]:
        return [obstacle for _, raised in self.standing for obstacle in raised]


def records_of(subject: Subject | None, survey: Survey, findings: Findings) -> Records:
    """With None, the records of the project as a whole."""
    records = Records()
    listed = survey.attached_to(subject, WorkRecord)
    for key in kinds_affecting(Affects.WORK) if listed else ():
        of_kind = [record for record in listed if isinstance(record, KINDS[key].models)]
        former = [record for record in of_kind if is_of_former_timber(record, subject)]
        records.closed += [_gone_with_the_timber(key, record, findings) for record in former]
        _sort(key, [record for record in of_kind if record not in former], findings, records)
    return records


def _gone_with_the_timber(key: str, record: WorkRecord, findings: Findings) -> Closed:
    verdict = findings.verdict(key, record)
    text = Text(
        "{item} ({verdict}) is of timber that has been replaced.", "{item}（{verdict}）所属的构件已更换。"
    )
    place = Place.of(key, record)
    return Closed(place, verdict, place, None, text.format(item=name_of(key, record), verdict=verdict))


def _sort(key: str, listed: Sequence[WorkRecord], findings: Findings, records: Records) -> None:
    closed = closures(listed, lambda record: findings.outcome(key, record))
    retests = defaultdict(list)
    for record in listed:
        retests[record.retest_of].append(record)
    for record in listed:
        if record.id in closed:
            records.closed.append(_closed(key, record, closed[record.id], findings))
        elif raised := findings.obstacles(key, record):
            records.standing.append(
                (record, (*raised, *_idle_retests(key, record, retests[record.id], findings)))
            )
        else:
            records.standing.append((record, ()))


def _closed(key: str, record: WorkRecord, retests: list[WorkRecord], findings: Findings) -> Closed:
    verdict = findings.verdict(key, record)
    last = retests[-1]
    text = Text(
        "{item} ({verdict}) was closed by {retest} on {date}.",
        "{item}（{verdict}）已于 {date} 由 {retest} 复验闭合。",
    )
    words = [text.format(item=name_of(key, record), verdict=verdict, retest=last.id, date=last.date)]
    words += [
        Text("Rework done: {done}", "返工情况：{done}").format(done=retest.rework)
        for retest in retests
        if retest.rework
    ]
    return Closed(Place.of(key, record), verdict, Place.of(key, last), last.date, Text.join(words, " ", ""))


def _idle_retests(
    key: str, record: WorkRecord, retests: Sequence[WorkRecord], findings: Findings
) -> Iterator[Obstacle]:
    """Say why a retest has not closed the record that it names."""
    for retest in retests:
        if why := objection(retest, record, findings.verdict(key, record)):
            words = Text("it does not close {id}: {why}.", "不能闭合 {id}：{why}。").format(
                id=record.id, why=why
            )
            about = About("date" if retest.rework else "rework")
            yield obstacle_at(
                key, retest, WorkVerdict.INCOMPLETE, words, Standard.CECS.clause("6.1.2"), about
            )
