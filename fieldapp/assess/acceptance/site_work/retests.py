"""Which records are closed by rework and retest. A closed record stays in the survey."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from fieldapp.codes.cecs.pull_off import SPECIMENS, Method
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.survey.site_work.work_inspection import InService
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.working import Text, Verdict

_Record = TypeVar("_Record", bound=WorkRecord)


@dataclass(frozen=True, slots=True)
class Outcome:
    verdict: Verdict
    is_clear: bool
    """It passes, and nothing is left to record or confirm."""


def objection(retest: WorkRecord, earlier: WorkRecord, earlier_verdict: Verdict) -> Text | None:
    """Why `retest` cannot stand in for the record that it names, whatever its own result."""
    if (retest.member, retest.joint) != (earlier.member, earlier.joint) or not _same_test(retest, earlier):
        return Text("it is not the same test of the same work", "两者不是同一部位的同类检验")
    if retest.date is None or earlier.date is None:
        return Text("both need a date", "两份记录均须填写日期")
    if retest.date < earlier.date:
        return Text("it is dated earlier", "其日期早于原记录")
    if not (retest.rework or earlier_verdict is Verdict.RETEST or _is_larger_sample(retest, earlier)):
        return Text("it does not say what rework was done", "未填写返工情况")
    if earlier_verdict is Verdict.FAIL and _pulls_the_same_frp_again(retest, earlier):
        return Text(
            "FRP that was not bonded again needs a larger sample than the one that failed",
            "未重新粘贴时，须加大取样数量复验",
        )
    return None


def closures(
    records: Sequence[_Record], outcome_of: Callable[[_Record], Outcome]
) -> dict[str, list[_Record]]:
    """For the id of each closed record, the retests that lead from it to a clear one. One list, one owner."""
    by_id = {record.id: record for record in records}
    closed: dict[str, list[_Record]] = {}
    for last in records:
        line = _back_from(last, by_id)
        if not line[1:] or not outcome_of(last).is_clear:
            continue
        for depth, (retest, earlier) in enumerate(pairwise(line), start=1):
            if objection(retest, earlier, outcome_of(earlier).verdict):
                break
            closed.setdefault(earlier.id, line[:depth][::-1])
    return closed


def by_place(records: Sequence[_Record], among: Sequence[_Record]) -> list[list[_Record]]:
    """Those that repeat one another, directly or through any of `among`, test one place and go together."""
    by_id = {record.id: record for record in among}
    places: dict[str | None, list[_Record]] = {}
    for record in records:
        line = _back_from(record, by_id)
        places.setdefault(line[-1].id if line else None, []).append(record)
    return list(places.values())


def _back_from(record: _Record, by_id: dict[str, _Record]) -> list[_Record]:
    """The record, the one it repeats, and so on. Links that run in a circle give nothing."""
    line = {record.id: record}
    while earlier := by_id.get(record.retest_of or ""):
        if earlier.id in line:
            return []
        line[earlier.id] = record = earlier
    return list(line.values())


def _same_test(one: WorkRecord, other: WorkRecord) -> bool:
    if isinstance(one, PullOffGroup) and isinstance(other, PullOffGroup):
        return (one.method, one.batch) == (other.method, other.batch)
    # Rework may change the method, so one kind of log or completion inspection can follow another.
    return isinstance(one, InService) == isinstance(other, InService)


def _pulls_the_same_frp_again(retest: WorkRecord, earlier: WorkRecord) -> bool:
    """No other rework mends a weak bond, and three more dollies may only be luckier."""
    return (
        isinstance(retest, PullOffGroup)
        and retest.method is Method.SITE
        and retest.bonded_again is False
        and not _is_larger_sample(retest, earlier)
    )


def _is_larger_sample(retest: WorkRecord, earlier: WorkRecord) -> bool:
    """B.6.4 item 3 lets a failed site group be tested again with more specimens."""
    return (
        isinstance(retest, PullOffGroup)
        and isinstance(earlier, PullOffGroup)
        and retest.method is Method.SITE
        and len(retest.specimens) > max(len(earlier.specimens), SPECIMENS[Method.SITE])
    )
