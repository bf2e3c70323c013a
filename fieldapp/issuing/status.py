"""Whether a record is a draft, reviewed, issued, outdated or superseded.

It is worked out from the data each time, so no change can forget to mark it.
"""

from sqlmodel import Session, select

from fieldapp import __version__
from fieldapp.issuing.scope import Covered, covered_by
from fieldapp.records import RecordKind
from fieldapp.store.issued.records import Stage, successor_of
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.records import Record
from fieldapp.working import Choice, Text

_MOST_REMEMBERED = 5000
_fingerprints: dict[tuple[str, int, str, str], str] = {}
"""By the project's revision, which every change raises."""


class RecordStatus(Choice):
    DRAFT = "draft", "Draft", "草稿"
    SENT_BACK = "sent_back", "Sent back", "已退回"
    REVIEWED = "reviewed", "Reviewed", "已审核"
    ISSUED = "issued", "Issued", "已签发"
    OUTDATED = "outdated", "Outdated", "已过时"
    SUPERSEDED = "superseded", "Superseded", "已被替代"
    DISCARDED = "discarded", "Discarded", "已放弃"


FOR_THE_HOLDER = {
    RecordStatus.ISSUED: Text(
        "Current: nothing that it covers has changed since it was issued.",
        "现行有效：签发之后，记录所涉数据未有改动。",
    ),
    RecordStatus.OUTDATED: Text(
        "Outdated: what it covers has changed since it was issued.",
        "已过时：签发之后，记录所涉数据已有改动。",
    ),
    RecordStatus.SUPERSEDED: Text(
        "Superseded: a later revision replaces it. Ask the issuer for that one.",
        "已被替代：该记录已有新版本，请向签发单位索取。",
    ),
    None: Text(
        "This file is not among this installation's records, so whether it is current is not known.",
        "本系统的记录中没有此文件，无法确定其是否现行有效。",
    ),
}
_UNCHANGED = Text(
    "Nothing that it covers has changed since it was issued.", "签发之后，记录所涉数据未有改动。"
)


def for_the_holder(status: RecordStatus | None, has_lapsed: bool) -> Text:
    """A record whose verdicts no longer hold is not called current."""
    return _UNCHANGED if has_lapsed and status is RecordStatus.ISSUED else FOR_THE_HOLDER[status]


def covered_now(session: Session, record: Record) -> Covered | None:
    project = session.get_one(Project, record.project_id)
    return covered_by(session, project, RecordKind(record.kind), record.scope)


def is_as_reviewed(session: Session, record: Record) -> bool:
    return record.software == __version__ and _fingerprint_now(session, record) == record.fingerprint


def status_of(session: Session, record: Record) -> RecordStatus:
    if record.stage == Stage.ISSUED:
        if successor_of(session, record):
            return RecordStatus.SUPERSEDED
        return (
            RecordStatus.ISSUED
            if _fingerprint_now(session, record) == record.fingerprint
            else RecordStatus.OUTDATED
        )
    if record.stage == Stage.REVIEWED:
        return RecordStatus.REVIEWED if is_as_reviewed(session, record) else RecordStatus.SENT_BACK
    if record.stage == Stage.DRAFT:
        return RecordStatus.SENT_BACK if record.remark else RecordStatus.DRAFT
    return RecordStatus.DISCARDED


def revision_now(session: Session, project_id: str) -> int:
    return session.exec(select(Project.revision).where(Project.id == project_id)).one()


def _fingerprint_now(session: Session, record: Record) -> str:
    key = (record.project_id, revision_now(session, record.project_id), record.kind, record.scope)
    if (found := _fingerprints.get(key)) is None:
        if len(_fingerprints) >= _MOST_REMEMBERED:
            _fingerprints.clear()
        covered = covered_now(session, record)
        found = _fingerprints[key] = covered.fingerprint if covered else "deleted"
    return found
