"""Opening an installation: SQLite in the data folder, or the PostgreSQL database that is named."""

import logging
from pathlib import Path

from sqlalchemy import Engine
from sqlmodel import Session

from fieldapp import __version__
from fieldapp.store.backups.backup import automatic_backup, backup_at_rest
from fieldapp.store.installation.engines import (
    JOBS_FILE,
    configured_url,
    engine_for,
    is_sqlite,
    require_installation,
    sqlite_engine,
)
from fieldapp.store.installation.locks import gate, mark_in_use, refuse_if_in_use
from fieldapp.store.installation.schema import (
    Stamp,
    current_stamp,
    migrate,
    readable_stamp,
    restructuring,
    stamp_of,
)
from fieldapp.store.tables.jobs import SCRATCH

_log = logging.getLogger(__name__)


class Database:
    def __init__(self, folder: Path, url: str | None = None, *, create: bool = True) -> None:
        """Open the installation in `folder`. One with older tables is backed up and migrated.

        Without `create`, a mistyped folder or an empty database is refused and not made into a new one.
        """
        if not (create or url):
            require_installation(folder)
        self.folder = folder.resolve()
        with gate(self.folder):
            self.url = url or configured_url(self.folder)
            self.engine = engine_for(self.folder, self.url)
            # SQLite has one writer at a time. In a file of their own, jobs neither wait for a save nor
            # hold one up, and an import can report its progress from inside its transaction.
            self.jobs_engine = self.engine if self.url else sqlite_engine(self.folder / JOBS_FILE)
            try:
                self._bring_up_to_date(create)
            except BaseException:
                self._disconnect()
                raise
            self._in_use = mark_in_use(self.folder)

    def session(self) -> Session:
        return Session(self.engine, expire_on_commit=False)

    def close(self) -> None:
        self._disconnect()
        self._in_use.close()

    def _disconnect(self) -> None:
        self.engine.dispose()
        self.jobs_engine.dispose()

    def _bring_up_to_date(self, create: bool) -> None:
        with self.engine.connect() as connection:
            is_current = (stamp_of if create else readable_stamp)(connection) == current_stamp()
        if not is_current:
            self._upgrade()
        if not (is_current and _shrinks(self.jobs_engine)):
            _empty_jobs(self.jobs_engine)
        with restructuring(self.jobs_engine) as connection:
            SCRATCH.create_all(connection)

    def _upgrade(self) -> None:
        if is_sqlite(self.engine):  # The gate keeps every other process out.
            with self.engine.connect() as connection:
                found = stamp_of(connection)
            self._prepare_upgrade(found)
        with restructuring(self.engine) as connection:
            found = stamp_of(connection)
            if found == current_stamp():  # A process on another machine was first.
                return
            if not is_sqlite(self.engine):
                self._prepare_upgrade(found)
            migrate(connection, current_stamp())

    def _prepare_upgrade(self, found: Stamp | None) -> None:
        if found is None:
            return
        found.refuse_if_newer()
        refuse_if_in_use(self.folder)
        if found.revision != current_stamp().revision:
            back_up = backup_at_rest if is_sqlite(self.engine) else automatic_backup
            backup = back_up(self.folder, self.engine, f"upgrade-from-{found.release}")
            _log.warning("fieldapp %s → %s: backup / 升级前备份: %s", found.release, __version__, backup)


def _shrinks(engine: Engine) -> bool:
    if not is_sqlite(engine):
        return True
    with engine.connect() as connection:
        return bool(connection.exec_driver_sql("PRAGMA auto_vacuum").scalar())


def _empty_jobs(engine: Engine) -> None:
    with restructuring(engine) as connection:
        SCRATCH.drop_all(connection)
    if is_sqlite(engine):
        with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
            # From then on the file shrinks whenever a result is deleted.
            connection.exec_driver_sql("PRAGMA auto_vacuum = FULL")
            connection.exec_driver_sql("VACUUM")
