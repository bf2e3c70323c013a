"""Which release wrote a database, and migrating it."""

import pkgutil
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, Engine, delete, insert, inspect, text
from sqlmodel import col, select

from fieldapp import __version__
from fieldapp.store.installation.engines import is_sqlite
from fieldapp.store.tables.installation import Setting
from fieldapp.survey import BadInput
from fieldapp.working import Text

if TYPE_CHECKING:
    from alembic.config import Config

VERSION_TABLE = "alembic_version"
_RELEASE = "release"
_ADVISORY_LOCK = int.from_bytes(b"fieldapp")
_EMPTY = Text("The database holds no fieldapp data.", "该数据库中没有 fieldapp 数据。")
_NEWER = Text(
    "This data was written by fieldapp {theirs} (format {revision}), which is newer than this fieldapp "
    "{ours} (format {head}). Nothing was changed. Install the newer release.",
    "此数据由 fieldapp {theirs}（格式 {revision}）写入，比当前的 fieldapp {ours}（格式 {head}）更新。"
    "数据未作任何改动。请安装较新的版本。",
)


@dataclass(frozen=True)
class Stamp:
    release: str
    revision: str
    """The last migration that was applied."""

    def refuse_if_newer(self) -> None:
        if self.revision not in revisions() or _numbers(self.release) > _numbers(__version__):
            words = {"theirs": self.release, "revision": self.revision, "ours": __version__}
            raise BadInput(_NEWER.format(**words, head=revisions()[-1]))


@cache
def revisions() -> list[str]:
    """Read from the file names, as Alembic is slow to load and seldom needed."""
    versions = Path(__file__).parent.with_name("migrations") / "versions"
    return sorted(module.name.partition("_")[0] for module in pkgutil.iter_modules([str(versions)]))


def current_stamp() -> Stamp:
    return Stamp(__version__, revisions()[-1])


def stamp_of(connection: Connection) -> Stamp | None:
    """None for a database that holds no installation."""
    if not inspect(connection).has_table(VERSION_TABLE):
        return None
    revision = connection.scalar(text(f"SELECT version_num FROM {VERSION_TABLE}"))
    release = connection.scalar(select(Setting.value).where(Setting.key == _RELEASE))
    return Stamp(release or "0", revision)


def readable_stamp(connection: Connection) -> Stamp:
    if (stamp := stamp_of(connection)) is None:
        raise BadInput(_EMPTY)
    stamp.refuse_if_newer()
    return stamp


@contextmanager
def restructuring(engine: Engine) -> Iterator[Connection]:
    """A transaction in which tables may be changed, all or nothing, by one process at a time."""
    with engine.connect() as connection:
        try:
            if is_sqlite(engine):
                # SQLite alters a table by replacing it, which its foreign keys would forbid.
                connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
                connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_ADVISORY_LOCK})")
            yield connection
            connection.commit()
        finally:
            connection.invalidate()  # Its settings must not return to the pool.


def migrate(connection: Connection, to: Stamp) -> None:
    found = stamp_of(connection)
    if found is None or found.revision != to.revision:
        from alembic import command

        command.upgrade(alembic_config(connection), to.revision)
    connection.execute(delete(Setting).where(col(Setting.key) == _RELEASE))
    connection.execute(insert(Setting), {"key": _RELEASE, "value": to.release})


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "fieldapp.store:migrations")
    return config


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]
