"""Who changed what, and when."""

from collections.abc import Sequence

from sqlmodel import Session, col, select

from fieldapp.store.tables.entries import Change, Entry
from fieldapp.store.tables.people import Project


def changes(
    session: Session, project: Project, scope: str | None, before: int | None, limit: int
) -> Sequence[tuple[Change, Entry]]:
    """Newest first: of one member or joint, or with no scope of the whole project."""
    query = (
        select(Change, Entry)
        .join(Entry, col(Entry.id) == Change.entry_id)
        .where(Change.project_id == project.id)
    )
    if scope is not None:
        query = query.where(Change.scope == scope)
    if before is not None:
        query = query.where(col(Change.position) < before)
    return session.exec(query.order_by(col(Change.position).desc()).limit(limit)).all()


def find_entry(session: Session, project: Project, entry_id: str) -> Entry | None:
    """Deleted or not."""
    if not entry_id.isalnum():
        return None
    return session.exec(select(Entry).where(Entry.id == entry_id, Entry.project_id == project.id)).first()
