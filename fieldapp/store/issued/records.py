"""Finding a project's records, their PDFs, and the revisions that replace them."""

from collections.abc import Sequence

from sqlmodel import Session, col, select

from fieldapp.store.tables.people import Project
from fieldapp.store.tables.records import Record, RecordFile
from fieldapp.working import Choice


class Stage(Choice):
    DRAFT = "draft", "Draft", "草稿"
    REVIEWED = "reviewed", "Reviewed", "已审核"
    ISSUED = "issued", "Issued", "已签发"
    DISCARDED = "discarded", "Discarded", "已放弃"


def find_record(session: Session, project: Project, record_id: str) -> Record | None:
    if not record_id.isalnum():
        return None
    return session.exec(select(Record).where(Record.id == record_id, Record.project_id == project.id)).first()


def records_of(
    session: Session, project: Project, scope: str | None = None, skip: int = 0, most: int | None = None
) -> Sequence[Record]:
    """Newest first: all of the project's, or those on one member or joint."""
    query = select(Record).where(Record.project_id == project.id)
    if scope is not None:
        query = query.where(Record.scope == scope)
    return session.exec(query.order_by(col(Record.position).desc()).offset(skip).limit(most)).all()


def issued_records(session: Session, project: Project) -> Sequence[Record]:
    issued = select(Record).where(Record.project_id == project.id, Record.stage == Stage.ISSUED.value)
    return session.exec(issued.order_by(col(Record.position))).all()


def find_issued(session: Session, *, token: str = "", sha256: str = "") -> Record | None:
    """The record, of any project, that has this token or this PDF."""
    if not (token or sha256).isalnum():
        return None
    wanted = Record.token == token if token else Record.sha256 == sha256
    return session.exec(select(Record).where(wanted, Record.stage == Stage.ISSUED.value)).first()


def predecessor_of(session: Session, record: Record) -> Record | None:
    return session.exec(select(Record).where(Record.id == (record.supersedes_id or ""))).first()


def successor_of(session: Session, record: Record) -> Record | None:
    later = select(Record).where(Record.supersedes_id == record.id, Record.stage == Stage.ISSUED.value)
    return session.exec(later).first()


def pdf_of(session: Session, record: Record) -> bytes:
    return session.exec(select(RecordFile.content).where(RecordFile.record_id == record.id)).one()


def file_name(record: Record) -> str:
    return f"{record.number}-r{record.revision}-{record.kind}.pdf"
