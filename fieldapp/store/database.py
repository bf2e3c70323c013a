"""Opening the database: SQLite in the data folder, or the one that a URL names."""

import json
import os
import sqlite3
from functools import partial
from pathlib import Path

from alembic import command
from alembic.config import Config
from sqlalchemy import URL, Engine, create_engine, event
from sqlmodel import Session

SQLITE_FILE = "fieldapp.sqlite3"
URL_VARIABLE = "FIELDAPP_DATABASE_URL"
_LOCK_WAIT_SECONDS = 15


class Database:
    def __init__(self, folder: Path, url: str | None = None) -> None:
        """Open the installation in `folder`, creating or migrating it as needed."""
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.folder = folder.resolve()
        self.engine = _engine(self.folder, url or os.environ.get(URL_VARIABLE))
        with self.engine.begin() as connection:
            config = Config(attributes={"connection": connection})
            config.set_main_option("script_location", "fieldapp.store:migrations")
            command.upgrade(config, "head")

    def session(self) -> Session:
        return Session(self.engine, expire_on_commit=False)

    def close(self) -> None:
        self.engine.dispose()


def _engine(folder: Path, url: str | None) -> Engine:
    to_json = partial(json.dumps, ensure_ascii=False, separators=(",", ":"))
    if url:
        return create_engine(url, json_serializer=to_json, pool_pre_ping=True)
    engine = create_engine(
        URL.create("sqlite", database=str(folder / SQLITE_FILE)),
        json_serializer=to_json,
        connect_args={"timeout": _LOCK_WAIT_SECONDS},
    )
    event.listen(engine, "connect", _make_durable)
    return engine


def _make_durable(connection: sqlite3.Connection, _record: object) -> None:
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")
