"""Locks on a data folder. They are SQLite's, which every system has and which end with their process."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import Engine, text

from fieldapp.store.installation.engines import APPLICATION_NAME, is_sqlite
from fieldapp.survey import BadInput
from fieldapp.working import Text

GATE_FILE = "opening.lock"
USE_FILE = "in-use.lock"
_LONGEST_UPGRADE_SECONDS = 3600
_IN_USE = Text(
    "The data in {folder} is in use. Stop every fieldapp server that uses it, then try again.",
    "{folder} 中的数据正在使用。请先停止所有使用该数据的 fieldapp 服务器，然后重试。",
)
_OTHER_CONNECTIONS = text(
    "SELECT count(*) FROM pg_stat_activity"
    " WHERE datname = current_database() AND application_name = :name AND pid <> pg_backend_pid()"
).bindparams(name=APPLICATION_NAME)


@contextmanager
def gate(folder: Path) -> Iterator[None]:
    """One process at a time opens, upgrades or replaces an installation. The others wait here."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with closing(_open(folder / GATE_FILE, _LONGEST_UPGRADE_SECONDS)) as lock:
        lock.execute("BEGIN EXCLUSIVE")
        yield


def mark_in_use(folder: Path) -> sqlite3.Connection:
    """The folder is in use until the result is closed. Any number of processes may hold one."""
    lock = _open(folder / USE_FILE, 0)
    lock.execute("BEGIN")
    lock.execute("SELECT * FROM sqlite_master").fetchall()
    return lock


def refuse_if_in_use(folder: Path, engine: Engine | None = None) -> None:
    """Call it inside the `gate`. With an engine, servers on other machines count too."""
    try:
        with closing(_open(folder / USE_FILE, 1)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
        raise BadInput(_IN_USE.format(folder=folder)) from None
    if engine and not is_sqlite(engine):
        with engine.connect() as connection:
            if connection.scalar(_OTHER_CONNECTIONS):
                raise BadInput(_IN_USE.format(folder=folder))


def _open(file: Path, wait_seconds: float) -> sqlite3.Connection:
    if not file.exists():
        file.touch()  # Unlike SQLite, this says why a folder cannot be written to.
    lock = sqlite3.connect(file, wait_seconds, isolation_level=None, check_same_thread=False)
    lock.execute("PRAGMA journal_mode = MEMORY")
    return lock
