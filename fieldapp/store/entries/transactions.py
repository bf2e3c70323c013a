"""Writing to a project, one writer at a time."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from sqlalchemy import update
from sqlalchemy.exc import OperationalError
from sqlmodel import Session, col

from fieldapp.store.installation import engines
from fieldapp.store.tables.people import Project

# SQLite makes a blocked writer sleep and poll. Threads of one process queue here instead.
_SQLITE_WRITER = threading.RLock()
_POLL_MS = 10


@contextmanager
def writing(session: Session, project: Project) -> Iterator[int]:
    """All or nothing, yielding the project's new revision.

    Raising the revision takes the write lock on either database, so what is read inside stays true.
    """
    with _turn(session) if session.get_bind().dialect.name == "sqlite" else nullcontext():
        try:
            raised = (
                update(Project).where(col(Project.id) == project.id).values(revision=Project.revision + 1)
            )
            yield session.connection().execute(raised.returning(col(Project.revision))).scalar_one()
            session.commit()
        except BaseException:
            session.rollback()
            raise


@contextmanager
def _turn(session: Session) -> Iterator[None]:
    """Behind a locked database each writer gives up in its own time, not after all those before it."""
    if not _SQLITE_WRITER.acquire(timeout=engines.LOCK_WAIT_SECONDS):
        busy = sqlite3.OperationalError("database is locked")
        busy.sqlite_errorname = "SQLITE_BUSY"
        raise OperationalError(None, None, busy)
    try:
        _begin(session.connection().connection.driver_connection)
        yield
    finally:
        _SQLITE_WRITER.release()


def _begin(driver: Any) -> None:
    """Take the lock as soon as another process lets go. Left to itself, SQLite looks only every 100 ms."""
    deadline = time.monotonic() + engines.LOCK_WAIT_SECONDS
    driver.execute(f"PRAGMA busy_timeout = {_POLL_MS}")
    try:
        while not driver.in_transaction:
            try:
                driver.execute("BEGIN IMMEDIATE")
            except sqlite3.Error as error:
                if error.sqlite_errorname != "SQLITE_BUSY" or time.monotonic() > deadline:
                    raise OperationalError(None, None, error) from error
    finally:
        driver.execute(f"PRAGMA busy_timeout = {engines.LOCK_WAIT_SECONDS * 1000}")
