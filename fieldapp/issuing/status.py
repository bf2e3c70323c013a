"""Whether a record is a draft, reviewed, issued, outdated or superseded.

It is worked out from the data each time, so no change can forget to mark it.
"""

from sqlmodel import Session

from fieldapp.issuing.current import digests_now, results_now
from fieldapp.issuing.lapsed import is_of_this_release, lapsed_in
from fieldapp.store.issued.records import Stage, successor_of
from fieldapp.store.tables.records import Record
from fieldapp.working import Choice, Text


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
        "Current: its data and its verdicts are still as they were issued.",
        "现行有效：记录所涉数据及其结论与签发时一致。",
    ),
    RecordStatus.OUTDATED: Text(
        "Outdated: its data, or a result that it prints, has changed since it was issued.",
        "已过时：签发之后，记录所涉数据或所列结果已有变化。",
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


def status_of(session: Session, record: Record) -> RecordStatus:
    if record.stage == Stage.ISSUED:
        if successor_of(session, record):
            return RecordStatus.SUPERSEDED
        return RecordStatus.ISSUED if _still_holds(session, record) else RecordStatus.OUTDATED
    if record.stage == Stage.REVIEWED:
        is_as_reviewed = is_of_this_release(record) and _still_holds(session, record)
        return RecordStatus.REVIEWED if is_as_reviewed else RecordStatus.SENT_BACK
    if record.stage == Stage.DRAFT:
        return RecordStatus.SENT_BACK if record.remark else RecordStatus.DRAFT
    return RecordStatus.DISCARDED


def _still_holds(session: Session, record: Record) -> bool:
    if digests_now(session, record).fingerprint != record.fingerprint:
        return False
    if is_of_this_release(record):
        return results_now(session, record) == record.results
    # Another release words and works things otherwise, so only its verdicts can be compared.
    return not lapsed_in(session, record)
