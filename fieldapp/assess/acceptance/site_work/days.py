"""A record of work vouches only for days that have come, and for the FRP that is there now."""

import datetime
from collections.abc import Iterator, Sequence
from typing import TypeGuard

from fieldapp.assess.field_checks import blanks
from fieldapp.codes.cecs.pull_off import Method
from fieldapp.survey import Survey
from fieldapp.survey.schema.base import Assessed
from fieldapp.survey.schema.fields import field_of, references_in
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.survey.site_work.site_log import BaseLog, EmbeddedLog
from fieldapp.survey.site_work.work_inspection import EmbeddedWork, InService
from fieldapp.survey.site_work.work_record import WorkTest
from fieldapp.working import Check, Standard, Text, Verdict

NEW_LOG = "new_log"
"""The key of the check that only another record can put right."""

_REWORK = Standard.CECS.clause("6.1.2")
_HAS_COME = Text("{field} is not in the future", "{field}不晚于今天")
_AHEAD = Text(
    "{day} has not come, so the record counts only from then.", "{day} 尚未到来，本记录届时方可计入。"
)
_REBONDED = Text("FRP that was bonded again has its own site log", "重新粘贴后另有施工记录")
_NO_NEW_LOG = Text(
    "Add the site log of that work, dated between the earlier record and this one. "
    "The new FRP then needs its own inspections.",
    "请补录重新施工的施工记录，其日期应在原记录与本记录之间；新纤维材料须重新检验。",
)


def days_ahead(record: Assessed, survey: Survey) -> Iterator[Check]:
    """Keyed by the field."""
    for key, day in record:
        if isinstance(day, datetime.date) and day > survey.project.today:
            title = _HAS_COME.format(field=field_of(record, key).title)
            reason = _AHEAD.format(day=day)
            yield Check(key=key, title=title, clause=None, outcome=Verdict.INCOMPLETE, reason=reason)


def bonded_again(record: Assessed, survey: Survey) -> Iterator[Check]:
    """The words of `rework` are not interpreted, so the record is asked, unless a new log answers for it."""
    if not is_on_site(record):
        return
    is_unanswered = record.bonded_again is None and bool(record.rework)
    has_owner = bool(record.member or record.joint)
    if not (record.bonded_again or is_unanswered) or (has_owner and has_new_log(record, survey)):
        return
    if is_unanswered:
        yield Check(key="bonded_again", title=_REBONDED, clause=_REWORK, needs=blanks(record, "bonded_again"))
    elif has_owner:
        yield no_new_log()


def is_on_site(record: Assessed) -> TypeGuard[WorkTest]:
    """A test of the work itself, and not of a resin in the laboratory."""
    return record.method is Method.SITE if isinstance(record, PullOffGroup) else isinstance(record, WorkTest)


def no_new_log() -> Check:
    return Check(key=NEW_LOG, title=_REBONDED, clause=_REWORK, outcome=Verdict.INCOMPLETE, reason=_NO_NEW_LOG)


def has_new_log(test: WorkTest, survey: Survey) -> bool:
    """Of the work tested, since the record that it repeats. A test that names no member may be of any."""
    logs = _logs_tested_by(test, survey)
    named = (survey.find(to.key, name) for path, to, name in references_in(test) if "retest_of" in path)
    since = next((earlier.date for earlier in named if earlier.date), datetime.date.min)
    until = test.date or datetime.date.max
    return any(log.date and since <= log.date <= until and _follows_another(log, logs) for log in logs)


def _logs_tested_by(test: WorkTest, survey: Survey) -> list[BaseLog]:
    """Those of its own kind of work, and any that took their place."""
    owner = survey.owner_of(test)
    logs: list[BaseLog] = survey.attached_to(owner, BaseLog) if owner else list(survey.site_logs)
    if isinstance(test, InService) or owner is None:
        return logs
    alike = {log.id for log in logs if isinstance(log, EmbeddedLog) == isinstance(test, EmbeddedWork)}
    return [log for log in logs if not alike or log.id in alike or log.retest_of]


def _follows_another(log: BaseLog, logs: Sequence[BaseLog]) -> bool:
    days = (other.date for other in logs if (other.member, other.joint) == (log.member, log.joint))
    return any(day and log.date and day < log.date for day in days)
