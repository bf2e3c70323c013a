"""The steps from a draft to an issued record. Each is checked again under the project's write lock."""

import hashlib
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from sqlmodel import Session, func, select

from fieldapp import __version__
from fieldapp.issuing.current import covered_now, revision_now
from fieldapp.issuing.judgement import Judgement, holds_on, judge
from fieldapp.issuing.printed_results import printed_results
from fieldapp.issuing.printing import print_and_seal
from fieldapp.issuing.scope import Covered, covered_by
from fieldapp.issuing.signing import Signature
from fieldapp.records import Progress, RecordKind
from fieldapp.store.clock import now
from fieldapp.store.entries.transactions import writing
from fieldapp.store.issued.records import Stage, predecessor_of, records_of
from fieldapp.store.issued.seal_keys import certificate_of, current_key, refuse_if_out_of_date
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.records import Record, RecordFile
from fieldapp.survey import BadInput
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Language, Text

OPEN = (Stage.DRAFT, Stage.REVIEWED)
NO_SUBJECT = Text("The member or joint has been deleted.", "该构件或节点已被删除。")

_MOST_HOLDS_NAMED = 20
_MOVED_ON = Text(
    "Somebody has dealt with this record meanwhile. Look at it once more.",
    "该记录的状态已有变化，请重新查看。",
)
_CHANGED = Text(
    "What the record covers has changed since you opened it. Look at it once more, then sign.",
    "您打开本页后，记录所涉数据已有改动。请重新查看后再签署。",
)
_NOT_AS_REVIEWED = Text(
    "Its data, its results or the software changed after the review. "
    "An engineer must review the record again.",
    "审核之后数据、结果或软件版本已有变动，须由工程师重新审核。",
)


def start(
    session: Session, project: Project, kind: RecordKind, scope: str, language: Language, by: str
) -> Record:
    """A document has one open draft at most. If it was issued before, the draft is its next revision."""
    covered = covered_by(session, project, kind, scope) if scope else None
    if scope and covered is None:
        raise BadInput(NO_SUBJECT)
    with writing(session, project):
        same = (
            record
            for record in records_of(session, project, scope)
            if (record.kind, record.language) == (kind, language) and record.stage != Stage.DISCARDED
        )
        latest = next(same, None)
        if latest and latest.stage in OPEN:
            return latest
        record = Record(
            project_id=project.id,
            kind=kind.value,
            language=language,
            scope=scope,
            subject_name=_subject_name(covered),
            started_by=by,
            revision=latest.revision + 1 if latest else 1,
            supersedes_id=latest.id if latest else None,
        )
        session.add(record)
    return record


def review(session: Session, record: Record, signature: Signature, seen: str) -> None:
    """`seen` is the state of what it covers, as the engineer was shown it."""
    basis = _basis(session, record)
    if basis.covered.state != seen:
        raise BadInput(_CHANGED)
    with _unchanged(session, record, basis, _CHANGED):
        if record.stage not in OPEN:
            raise BadInput(_MOVED_ON)
        record.stage = Stage.REVIEWED.value
        record.remark = ""
        record.fingerprint = basis.covered.fingerprint
        record.results = basis.results
        record.software = __version__
        record.verdict = basis.judgement.verdict.value if basis.judgement.verdict else ""
        record.project_name = basis.covered.survey.project.name
        record.subject_name = _subject_name(basis.covered)
        record.reviewer_id = signature.account_id
        record.reviewer = signature.name
        record.reviewed_at = now()
        record.reviewer_signature = signature.picture


def issue(
    session: Session,
    record: Record,
    signature: Signature,
    seen: str,
    address: str,
    progress: Progress | None = None,
) -> None:
    """`seen` is the state of what it covers, as the approver was shown it.

    Printing is slow, so it happens between two short transactions: one numbers, the other issues.
    """
    key = current_key(session)
    refuse_if_out_of_date(certificate_of(key))
    basis = _basis(session, record)
    with _unchanged(session, record, basis, _NOT_AS_REVIEWED):
        _refuse_unless_reviewed(record, basis)
        if basis.covered.state != seen:
            raise BadInput(_CHANGED)
        if record.serial is None:
            _give_number(session, record)
    approval = {
        "stage": Stage.ISSUED.value,
        "approver_id": signature.account_id,
        "approver": signature.name,
        "approver_signature": signature.picture,
        "issued_at": now(),
        "time_zone": basis.covered.survey.project.time_zone,
        "token": secrets.token_hex(16),
    }
    printed = Record(**record.model_dump()).sqlmodel_update(approval)
    pdf = print_and_seal(session, printed, basis.covered, key, address, progress)
    with _unchanged(session, record, basis, _NOT_AS_REVIEWED):
        _refuse_unless_reviewed(record, basis)
        if record.reviewed_at != printed.reviewed_at:
            raise BadInput(_MOVED_ON)
        record.sqlmodel_update(approval | {"sha256": hashlib.sha256(pdf).hexdigest()})
        session.add(RecordFile(record_id=record.id, content=pdf))


def send_back(session: Session, record: Record, by: str, reason: str) -> None:
    with _locked(session, record):
        if record.stage != Stage.REVIEWED:
            raise BadInput(_MOVED_ON)
        record.stage = Stage.DRAFT.value
        record.remark = f"{by}: {reason}"


def discard(session: Session, record: Record, by: str) -> None:
    with _locked(session, record):
        if record.stage not in OPEN:
            raise BadInput(_MOVED_ON)
        record.stage = Stage.DISCARDED.value
        record.remark = by
        record.serial = None
        record.number = ""


@dataclass
class _Basis:
    covered: Covered
    judgement: Judgement
    results: str
    revision: int
    """The project's, at which the data was last known to be this."""
    day: date


def _basis(session: Session, record: Record) -> _Basis:
    revision = revision_now(session, record.project_id)
    covered = covered_now(session, record)
    if covered is None:
        raise BadInput(NO_SUBJECT)
    day = covered.survey.project.today
    return _Basis(covered, judge(covered), printed_results(covered), revision, day)


@contextmanager
def _locked(session: Session, record: Record) -> Iterator[int]:
    with writing(session, session.get_one(Project, record.project_id)) as revision:
        session.refresh(record)
        yield revision


@contextmanager
def _unchanged(session: Session, record: Record, basis: _Basis, changed: Text) -> Iterator[None]:
    """A transaction in which the data is still the basis, and nothing holds the record up."""
    with _locked(session, record) as revision:
        project = session.get_one(Project, record.project_id)
        if project.today != basis.day:
            raise BadInput(_CHANGED)
        if revision != basis.revision + 1 and not _is_the_same(covered_now(session, record), basis):
            raise BadInput(changed)
        basis.revision = revision
        if holds := holds_on(session, project, basis.covered, basis.judgement):
            raise BadInput([Problem((), hold.text) for hold in holds[:_MOST_HOLDS_NAMED]])
        yield


def _is_the_same(covered: Covered | None, basis: _Basis) -> bool:
    if covered is None or covered.fingerprint != basis.covered.fingerprint:
        return False
    return covered.state == basis.covered.state or printed_results(covered) == basis.results


def _refuse_unless_reviewed(record: Record, basis: _Basis) -> None:
    if record.stage != Stage.REVIEWED:
        raise BadInput(_MOVED_ON)
    reviewed = (record.fingerprint, record.results, record.software)
    if reviewed != (basis.covered.fingerprint, basis.results, __version__):
        raise BadInput(_NOT_AS_REVIEWED)


def _give_number(session: Session, record: Record) -> None:
    project = session.get_one(Project, record.project_id)
    if earlier := predecessor_of(session, record):
        record.serial = earlier.serial
        record.number = earlier.number
        return
    highest = session.exec(select(func.max(Record.serial)).where(Record.project_id == project.id)).one()
    record.serial = (highest or 0) + 1
    record.number = f"{project.code.upper()}-{record.serial:04}"


def _subject_name(covered: Covered | None) -> str:
    subject = covered.subject if covered else None
    return f"{subject.id} {subject.name}".strip() if subject else ""
