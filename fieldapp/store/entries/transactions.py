"""Writing to a project, one writer at a time."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from sqlalchemy import bindparam, update
from sqlalchemy.exc import OperationalError
from sqlmodel import Session, col

from fieldapp.store.installation import engines
from fieldapp.store.tables.people import Project

# SQLite makes a blocked writer sleep and poll. Threads of one process queue here instead.
_SQLITE_WRITER = threading.RLock()
_NEXT_REVISION = (
    update(Project)
    .where(col(Project.id) == bindparam("project"))
    .values(revision=col(Project.revision) + 1)
    .returning(col(Project.revision))
)


@contextmanager
def writing(session: Session, project: Project) -> Iterator[int]:
    """All or nothing, yielding the project's new revision.

    Raising the revision takes the write lock on either database, so what is read inside stays true.
    """
    with _turn() if session.get_bind().dialect.name == "sqlite" else nullcontext():
        try:
            yield session.connection().execute(_NEXT_REVISION, {"project": project.id}).scalar_one()
            session.commit()
        except BaseException:
            session.rollback()
            raise


@contextmanager
def _turn() -> Iterator[None]:
    """Behind a locked database each writer gives up in its own time, not after all those before it."""
    if not _SQLITE_WRITER.acquire(timeout=engines.LOCK_WAIT_SECONDS):
        busy = sqlite3.OperationalError("database is locked")
        busy.sqlite_errorname = "SQLITE_BUSY"
        raise OperationalError(None, None, busy)
    try:
        yield
    finally:
        _SQLITE_WRITER.release()
