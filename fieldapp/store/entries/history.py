"""Who changed what, and when."""

from collections.abc import Iterable, Sequence
from itertools import count

from sqlmodel import Session, col, select

from fieldapp.store.tables.entries import BulkEdit, Change, Entry
from fieldapp.store.tables.people import Project

LAST_POSITION = 2**31 - 1
"""The largest that PostgreSQL takes for a position."""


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
    else:
        # A bulk edit is listed once, by its first change.
        firsts = select(BulkEdit.first_change_id).where(BulkEdit.project_id == project.id)
        query = query.where(col(Change.bulk_edit_id).is_(None) | col(Change.id).in_(firsts))
    if before is not None:
        query = query.where(col(Change.position) < before)
    return session.exec(query.order_by(col(Change.position).desc()).limit(limit)).all()


def find_entry(session: Session, project: Project, entry_id: str) -> Entry | None:
    """Deleted or not."""
    if not entry_id.isalnum():
        return None
    return session.exec(select(Entry).where(Entry.id == entry_id, Entry.project_id == project.id)).first()


def latest_entries(session: Session, project: Project, kind: str, most: int) -> Sequence[Entry]:
    """Newest first."""
    live = select(Entry).where(
        Entry.project_id == project.id, Entry.kind == kind, col(Entry.label).is_not(None)
    )
    return session.exec(live.order_by(col(Entry.position).desc()).limit(most)).all()


def subject_numbers(session: Session, scopes: Iterable[str]) -> dict[str, str]:
    """The numbers of these members and joints, deleted or not."""
    bodies = select(Entry.id, Entry.body).where(col(Entry.id).in_(set(scopes)))
    return {id: body["id"] for id, body in session.exec(bodies)}


def free_number(session: Session, project: Project, kind: str, prefix: str) -> str:
    """The prefix with the lowest number that no entry of this kind has."""
    labels = select(Entry.label).where(
        Entry.project_id == project.id,
        Entry.kind == kind,
        col(Entry.label).startswith(prefix, autoescape=True),
    )
    taken = set(session.exec(labels))
    return next(label for number in count(1) if (label := f"{prefix}{number}") not in taken)
