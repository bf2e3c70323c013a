"""Finds the verdicts of an issued record that a later release no longer gives for the same data."""

import json
import time
from collections.abc import Iterator, Mapping
from typing import Any

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session, col, select

from fieldapp import __version__
from fieldapp.assess.status import Seen, Status
from fieldapp.codes.timber import Grade
from fieldapp.issuing.frozen import RECORD_FILE, SURVEY_FILE, results_today
from fieldapp.issuing.judgement import verdict_named
from fieldapp.records import RecordKind
from fieldapp.store.issued.records import Stage, pdf_of, successor_of
from fieldapp.store.tables.installation import Setting
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.records import Recheck, Record
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS, SUBJECTS
from fieldapp.working import NoteKind, Text, Verdict

NO_LONGER_HOLDS = Text(
    "Some of its verdicts no longer hold: fieldapp {ours} judges the same data otherwise. "
    "An engineer should review it and issue a new revision.",
    "该记录的部分结论已不再成立：fieldapp {ours} 对同样的数据作出了不同的评定。应由工程师复核并签发新版本。",
).format(ours=__version__)

_CHANGED = Text("{item}: “{then}” in the record, “{now}” today.", "{item}：记录中为“{then}”，现为“{now}”。")
_WORK_ON = Text("The work on {id}", "{id} 的加固施工")
_ALL_WORK = Text("The work as a whole", "整个加固工程")
_UNEXAMINED = Text(
    "Graded or passed, though no examination or defect is recorded: {ids}.",
    "下列构件或节点既无查看记录也无缺陷记录，却给出了等级或合格结论：{ids}。",
)
_TO_CONFIRM = Text(
    "These now pass only if an engineer confirms something more: {ids}.",
    "下列各项现须经工程师另行确认方为合格：{ids}。",
)
_MORE = Text("{ids} and {count} more", "{ids}及另外 {count} 项")
_UNREADABLE = Text("This release cannot read the data that it froze.", "本版本无法读取该记录所附的数据。")
_MOST_NAMED = 30
_PASSES = (Status.PASS, Status.PASS_AS_DESIGNED)
_Results = Mapping[str, Any]


def lapsed_verdicts(kind: str, frozen: _Results, today: _Results, survey: Survey) -> list[Text]:
    """`frozen` are the results in a record of this kind, and `today` those of its survey now."""
    found = list(_of_work(frozen.get("acceptance", {}), today["acceptance"]))
    unexamined = []
    to_confirm = []
    for key in (key for key, listed in KINDS.items() if listed.is_assessed):
        for id, then in frozen.get(key, {}).items():
            now = today[key][id]
            is_printed = key not in SUBJECTS or _prints_status(kind, survey.find(key, id))
            if change := _change(then, now, is_printed):
                name = Text.join([survey.find(key, id).title, id], " ", " ")
                found.append(_CHANGED.format(item=name, then=change[0], now=change[1]))
            elif is_printed and _was_vouched_for_unseen(then, now):
                unexamined.append(id)
            elif is_printed and then.get("verdict") == Verdict.PASS and _asks(now) - _asks(then):
                to_confirm.append(id)
    lists = ((_UNEXAMINED, unexamined), (_TO_CONFIRM, to_confirm))
    return [*found, *(words.format(ids=_some_of(ids)) for words, ids in lists if ids)]


def lapsed_in(session: Session, record: Record) -> list[Text]:
    """Worked out once for each release, and only for a record that another release issued."""
    if record.stage != Stage.ISSUED or record.software == __version__:
        return []
    known = _known(session, record)
    return _recheck(session, record) if known is None else known


def records_that_lapsed(session: Session, project: Project, seconds: float = 1.5) -> list[Record]:
    """Those that no revision has replaced. What takes longer than this is left to the next call."""
    deadline = time.monotonic() + seconds
    earlier = select(Record).where(
        Record.project_id == project.id, Record.stage == Stage.ISSUED.value, Record.software != __version__
    )
    lapsed = []
    for record in session.exec(earlier.order_by(col(Record.position))).all():
        is_affordable = time.monotonic() < deadline or _known(session, record) is not None
        if is_affordable and not successor_of(session, record) and lapsed_in(session, record):
            lapsed.append(record)
    return lapsed


def _of_work(then: _Results, now: _Results) -> Iterator[Text]:
    verdicts = [(_ALL_WORK, then, now)] if "verdict" in then else []
    for key in SUBJECTS:
        verdicts += [(_WORK_ON.format(id=id), one, now[key][id]) for id, one in then.get(key, {}).items()]
    for name, old, new in verdicts:
        if old["verdict"] != new["verdict"]:
            yield _CHANGED.format(item=name, then=_named(old["verdict"]), now=_named(new["verdict"]))


def _prints_status(kind: str, subject: Any) -> bool:
    if kind in (RecordKind.RETROFIT, RecordKind.DOSSIER):
        return bool(subject.schemes)
    return kind != RecordKind.ACCEPTANCE


def _change(then: _Results, now: _Results, is_printed: bool) -> tuple[object, object] | None:
    """Release 1.0.0 froze no status, and printed the verdict in its place."""
    if "verdict" in then and then["verdict"] != now["verdict"]:
        return _named(then["verdict"]), _named(now.get("status", now["verdict"]))
    printed = then.get("status", then.get("verdict"))
    status = now.get("status")
    if is_printed and printed in _PASSES and status not in (None, Status.NOT_EXAMINED, *_PASSES):
        return _named(printed), _named(status)
    if is_printed and "grade" in then and then["grade"] != now["grade"]:
        return Grade(then["grade"]), Grade(now["grade"])
    return None


def _was_vouched_for_unseen(then: _Results, now: _Results) -> bool:
    if "seen" in then or "seen" not in now or Seen(now["seen"]).is_examined:
        return False
    return "grade" in then or then.get("verdict") == Verdict.PASS


def _asks(item: _Results) -> set[str]:
    return {note["key"] for note in item.get("notes", ()) if note["kind"] == NoteKind.CONFIRM}


def _named(value: Any) -> object:
    return verdict_named(value) or value


def _some_of(ids: list[str]) -> Text:
    named = Text.join(ids[:_MOST_NAMED])
    return _MORE.format(ids=named, count=len(ids) - _MOST_NAMED) if len(ids) > _MOST_NAMED else named


def _engine(session: Session) -> str:
    stored = session.get(Setting, "engine")
    return f"{__version__} {stored.value if stored else ''}"


def _known(session: Session, record: Record) -> list[Text] | None:
    row = session.get(Recheck, record.id)
    return [Text(*pair) for pair in row.lapsed] if row and row.engine == _engine(session) else None


def _recheck(session: Session, record: Record) -> list[Text]:
    from fieldapp.records.seal.sealing import attachments_of  # pyHanko is slow to load.

    attached = attachments_of(pdf_of(session, record))
    try:
        survey = Survey.read(json.loads(attached[SURVEY_FILE]))
    except BadInput:
        lapsed = [_UNREADABLE]
    else:
        frozen = json.loads(attached[RECORD_FILE])["results"]
        lapsed = lapsed_verdicts(record.kind, frozen, results_today(survey), survey)
    pairs = [[words.en, words.zh] for words in lapsed]
    try:
        session.merge(Recheck(record_id=record.id, engine=_engine(session), lapsed=pairs))
        session.commit()
    except IntegrityError:  # Another request has just stored the same.
        session.rollback()
    return lapsed
