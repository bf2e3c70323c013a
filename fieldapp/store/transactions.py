"""Writing to a project, one writer at a time."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from sqlalchemy import bindparam, update
from sqlmodel import Session, col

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
    with _SQLITE_WRITER if session.get_bind().dialect.name == "sqlite" else nullcontext():
        try:
            yield session.connection().execute(_NEXT_REVISION, {"project": project.id}).scalar_one()
            session.commit()
        except BaseException:
            session.rollback()
            raise
