"""Opening an installation: SQLite in the data folder, or the PostgreSQL database that is named."""

import logging
from pathlib import Path

from sqlmodel import Session

from fieldapp import __version__
from fieldapp.store.backups.backup import automatic_backup
from fieldapp.store.installation.engines import (
    JOBS_FILE,
    configured_url,
    engine_for,
    require_installation,
    sqlite_engine,
)
from fieldapp.store.installation.locks import gate, mark_in_use, refuse_if_in_use
from fieldapp.store.installation.schema import current_stamp, migrate, readable_stamp, restructuring, stamp_of
from fieldapp.store.tables.jobs import SCRATCH

_log = logging.getLogger(__name__)


class Database:
    def __init__(self, folder: Path, url: str | None = None, *, create: bool = True) -> None:
        """Open the installation in `folder`. An older one is backed up and migrated.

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
        with restructuring(self.jobs_engine) as connection:
            if not is_current:
                SCRATCH.drop_all(connection)
            SCRATCH.create_all(connection)

    def _upgrade(self) -> None:
        with restructuring(self.engine) as connection:
            found = stamp_of(connection)
            if found == current_stamp():  # A process on another machine was first.
                return
            if found:
                found.refuse_if_newer()
                refuse_if_in_use(self.folder)
                backup = automatic_backup(self.folder, self.engine, f"upgrade-from-{found.release}")
                _log.warning("fieldapp %s → %s: backup / 升级前备份: %s", found.release, __version__, backup)
            migrate(connection, current_stamp())
