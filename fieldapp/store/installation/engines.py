"""Which database an installation uses, and how it is connected to."""

import json
import os
import sqlite3
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError

from fieldapp.survey import BadInput
from fieldapp.working import Text

SQLITE_FILE = "fieldapp.sqlite3"
JOBS_FILE = "jobs.sqlite3"
SETTINGS_FILE = "settings.toml"
URL_VARIABLE = "FIELDAPP_DATABASE_URL"
APPLICATION_NAME = "fieldapp"
LOCK_WAIT_SECONDS = 15

_OPTIONS: dict[str, Any] = {
    "json_serializer": partial(json.dumps, ensure_ascii=False, separators=(",", ":")),
    "pool_size": 8,
    "max_overflow": 16,
    # A failed statement is logged. What people entered, and keys, must not be.
    "hide_parameters": True,
}
_OLDEST_SQLITE = (3, 35)
"""The first with RETURNING."""
_OLD_SQLITE = Text(
    "fieldapp needs SQLite 3.35 or later, and this Python has {found}. Install a newer Python.",
    "fieldapp 需要 SQLite 3.35 或更高版本，当前 Python 自带的是 {found}。请安装较新的 Python。",
)
_NO_INSTALLATION = Text("There is no fieldapp data in {folder}.", "{folder} 中没有 fieldapp 数据。")
_BAD_URL = Text(
    "The database address must have the form postgresql://USER:PASSWORD@HOST/DATABASE.",
    "数据库地址应写成 postgresql://用户:密码@主机/数据库 的形式。",
)
_BAD_SETTINGS = Text(
    '{file} must hold one line, database_url = "postgresql://…", or nothing.',
    '{file} 只能为空，或只含一行 database_url = "postgresql://…"。',
)
_NO_DRIVER = Text(
    'PostgreSQL needs its driver: pip install "psycopg[binary]"',
    '使用 PostgreSQL 需安装驱动：pip install "psycopg[binary]"',
)


def configured_url(folder: Path) -> str | None:
    """The environment's PostgreSQL address, else the folder's. None means SQLite."""
    if url := os.environ.get(URL_VARIABLE):
        return url
    file = folder / SETTINGS_FILE
    try:
        settings = tomllib.loads(file.read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        return None
    except ValueError:
        raise BadInput(_BAD_SETTINGS.format(file=file)) from None
    url = settings.pop("database_url", "")
    if settings or not isinstance(url, str):
        raise BadInput(_BAD_SETTINGS.format(file=file))
    return url or None


def is_installation(folder: Path) -> bool:
    """Whether the folder has a database, or names one. Nothing is opened."""
    return bool(configured_url(folder)) or (folder / SQLITE_FILE).exists()


def require_installation(folder: Path) -> None:
    if not is_installation(folder):
        raise BadInput(_NO_INSTALLATION.format(folder=folder))


def engine_for(folder: Path, url: str | None) -> Engine:
    return sqlite_engine(folder / SQLITE_FILE) if url is None else postgres_engine(url)


@contextmanager
def connected(folder: Path, url: str | None) -> Iterator[Engine]:
    """The database as it is, without migrating it."""
    engine = engine_for(folder, url)
    try:
        yield engine
    finally:
        engine.dispose()


def sqlite_files(name: str) -> list[str]:
    """A database and its logs, which must never be parted."""
    return [name + ending for ending in ("", "-wal", "-shm", "-journal")]


def is_sqlite(engine: Engine) -> bool:
    return engine.dialect.name == "sqlite"


def sqlite_engine(file: Path) -> Engine:
    """A commit has reached the disk when it returns."""
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise BadInput(_OLD_SQLITE.format(found=sqlite3.sqlite_version))
    if not file.exists():
        file.touch(mode=0o600)
    url = URL.create("sqlite", database=str(file))
    engine = create_engine(url, connect_args={"timeout": LOCK_WAIT_SECONDS}, **_OPTIONS)
    event.listen(engine, "connect", _make_durable)
    return engine


def postgres_engine(address: str) -> Engine:
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise BadInput(_BAD_URL) from None
    if url.get_backend_name() not in ("postgres", "postgresql"):
        raise BadInput(_BAD_URL)
    arguments = {"application_name": APPLICATION_NAME, "connect_timeout": 10, "client_encoding": "utf8"}
    try:
        engine = create_engine(
            url.set(drivername="postgresql+psycopg"), connect_args=arguments, pool_pre_ping=True, **_OPTIONS
        )
    except ImportError:
        raise BadInput(_NO_DRIVER) from None
    event.listen(engine, "connect", _set_session)
    return engine


def _make_durable(connection: sqlite3.Connection, _record: object) -> None:
    # `fullfsync` matters on macOS, whose plain fsync stops at the drive's cache.
    for pragma in ("journal_mode = WAL", "synchronous = FULL", "fullfsync = ON", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")
    # One large import must not leave its log on the disk for good.
    connection.execute(f"PRAGMA journal_size_limit = {64 * 2**20}")


def _set_session(connection: Any, _record: object) -> None:
    """SQLite holds times in UTC without saying so, and gives up on a lock. PostgreSQL is to do likewise."""
    connection.execute(f"SET TIME ZONE 'UTC'; SET lock_timeout = '{LOCK_WAIT_SECONDS}s'")
    connection.commit()
