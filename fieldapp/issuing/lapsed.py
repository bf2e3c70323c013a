"""Finds the verdicts of an issued record that a later release no longer gives."""

import json
import time
from collections.abc import Iterator, Mapping
from typing import Any

from sqlalchemy.exc import IntegrityError
from sqlmodel import Session

from fieldapp import __version__
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.status import Condition, Seen, Status
from fieldapp.assess.urgency import Urgency
from fieldapp.codes.heritage.tables import Rating
from fieldapp.codes.timber import Grade
from fieldapp.issuing.current import covered_now, digests_now
from fieldapp.issuing.frozen import RECORD_FILE, SURVEY_FILE, results_today
from fieldapp.issuing.judgement import verdict_named
from fieldapp.records import RecordKind
from fieldapp.store.issued.records import Stage, issued_records, pdf_of, successor_of
from fieldapp.store.tables.installation import Setting
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.records import Recheck, Record
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS, SUBJECTS
from fieldapp.working import Choice, NoteKind, Text, Verdict

NO_LONGER_HOLDS = Text(
    "Some of its verdicts no longer hold: fieldapp {ours} gives others today. "
    "An engineer should review it and issue a new revision.",
    "该记录的部分结论已不再成立：fieldapp {ours} 现给出不同的评定。应由工程师复核并签发新版本。",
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
_COMPARED: dict[str, type[Choice]] = {
    "status": Status,
    "verdict": Verdict,
    "urgency": Urgency,
    "rating": Rating,
    "grade": Grade,
    "condition": Condition,
}
_EVERYTHING = set(_COMPARED)
_Results = Mapping[str, Any]


def lapsed_verdicts(kind: str, frozen: _Results, today: _Results, survey: Survey) -> list[Text]:
    """`frozen` are the results in a record of this kind, and `today` those of its survey now."""
    found = list(_of_work(frozen.get("acceptance", {}), today["acceptance"]))
    unexamined = []
    to_confirm = []
    for key in (key for key, listed in KINDS.items() if listed.is_assessed):
        for id, then in frozen.get(key, {}).items():
            now = today[key][id]
            item = survey.find(key, id)
            printed = _printed_of(kind, item, then, now, survey) if key in SUBJECTS else _EVERYTHING
            if not printed:
                continue
            if change := next(_changes(printed, then, now), None):
                name = Text.join([item.title, id], " ", " ")
                found.append(_CHANGED.format(item=name, then=change[0], now=change[1]))
            elif _was_vouched_for_unseen(then, now):
                unexamined.append(id)
            elif then.get("status", then.get("verdict")) in _PASSES and _asks(now) - _asks(then):
                to_confirm.append(id)
    lists = ((_UNEXAMINED, unexamined), (_TO_CONFIRM, to_confirm))
    return [*found, *(words.format(ids=_some_of(ids)) for words, ids in lists if ids)]


def is_of_this_release(record: Record) -> bool:
    return record.software == __version__ and bool(record.results)


def lapsed_in(session: Session, record: Record) -> list[Text]:
    """Only for a record that another release issued.

    While its entries stand it is judged in its project, which may hold more than its release attached to it.
    """
    if record.stage != Stage.ISSUED or is_of_this_release(record):
        return []
    digests = digests_now(session, record)
    state = digests.state if digests.fingerprint == record.fingerprint else ""
    row = session.get(Recheck, record.id)
    if row and row.engine == _engine(session) + state:
        return [Text(*pair) for pair in row.lapsed]
    return _recheck(session, record)


def records_that_lapsed(session: Session, project: Project, seconds: float = 1.5) -> list[Record]:
    """Those that no revision has replaced. What takes longer than this is left to the next call."""
    deadline = time.monotonic() + seconds
    engine = _engine(session)
    lapsed = []
    for record in issued_records(session, project):
        if is_of_this_release(record) or successor_of(session, record):
            continue
        # The overview is opened after every save, so it takes what this release last found.
        row = session.get(Recheck, record.id)
        if row and row.engine.startswith(engine):
            lapsed += [record] if row.lapsed else []
        elif time.monotonic() < deadline and lapsed_in(session, record):
            lapsed.append(record)
    return lapsed


def _of_work(then: _Results, now: _Results) -> Iterator[Text]:
    verdicts = [(_ALL_WORK, then, now)] if "verdict" in then else []
    for key in SUBJECTS:
        verdicts += [(_WORK_ON.format(id=id), one, now[key][id]) for id, one in then.get(key, {}).items()]
    for name, old, new in verdicts:
        if old["verdict"] != new["verdict"]:
            yield _CHANGED.format(item=name, then=_named(old["verdict"]), now=_named(new["verdict"]))


def _printed_of(kind: str, subject: Any, then: _Results, now: _Results, survey: Survey) -> set[str]:
    """Which of a member's or joint's results a record of this kind gives, or would give now."""
    if kind in (RecordKind.REPORT, RecordKind.SURVEY_REPORT):
        return _EVERYTHING
    if kind == RecordKind.INSPECTION:
        return {"grade", "condition"}
    if kind == RecordKind.CALCULATION or (subject.schemes and kind != RecordKind.ACCEPTANCE):
        return {"status", "verdict", "rating", "grade"}
    if kind == RecordKind.RETROFIT:
        # It printed no pass for what needed no work, so a new matter to confirm there contradicts nothing.
        is_quiet = now["status"] in (Status.PASS, Status.NOT_EXAMINED, Status.TO_CONFIRM)
        is_left_out = is_quiet and then["verdict"] == Verdict.PASS and not repair_list(subject, survey)
        return set() if is_left_out else {"status"}
    # Release 1.0.0 froze no status, and did not list what is not a pass beside the verdict on the work.
    return {"status"} & then.keys()


def _changes(printed: set[str], then: _Results, now: _Results) -> Iterator[tuple[object, object]]:
    """The gravest first."""
    status = now.get("status", now["verdict"])
    if "status" in printed and "status" not in then:
        # Release 1.0.0 printed the verdict in its place.
        is_no_pass = then["verdict"] == Verdict.PASS and status not in (Status.NOT_EXAMINED, *_PASSES)
        if is_no_pass or then["verdict"] != now["verdict"]:
            yield _named(then["verdict"]), _named(status)
    for fact, choices in _COMPARED.items():
        if fact in printed and then.get(fact) and then[fact] != now.get(fact):
            words: dict[object, object] = {choice.value: choice for choice in choices}
            yield words.get(then[fact], then[fact]), words.get(now.get(fact), now.get(fact) or "—")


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
    return f"{__version__} {stored.value if stored else ''} "


def _recheck(session: Session, record: Record) -> list[Text]:
    from fieldapp.records.seal.sealing import attachments_of  # pyHanko is slow to load.

    attached = attachments_of(pdf_of(session, record), (SURVEY_FILE, RECORD_FILE))
    covered = covered_now(session, record)
    if covered and covered.fingerprint != record.fingerprint:
        covered = None
    try:
        survey = covered.survey if covered else Survey.read(json.loads(attached[SURVEY_FILE]))
    except BadInput:
        lapsed = [_UNREADABLE]
    else:
        frozen = json.loads(attached[RECORD_FILE])["results"]
        lapsed = lapsed_verdicts(record.kind, frozen, results_today(survey), survey)
    engine = _engine(session) + (covered.state if covered else "")
    pairs = [[words.en, words.zh] for words in lapsed]
    try:
        session.merge(Recheck(record_id=record.id, engine=engine, lapsed=pairs))
        session.commit()
    except IntegrityError:  # Another request has just stored the same.
        session.rollback()
    return lapsed
