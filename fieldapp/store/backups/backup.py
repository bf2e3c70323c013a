"""Backups: one zip file with the database as a SQLite file, the folder's keys, and a list of hashes."""

import hashlib
import shutil
import sqlite3
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from pydantic import BaseModel
from sqlalchemy import Engine

from fieldapp.store.backups.progress import LARGE_BYTES, Meter
from fieldapp.store.backups.transfer import copy_installation
from fieldapp.store.clock import now
from fieldapp.store.installation.engines import (
    JOBS_FILE,
    SETTINGS_FILE,
    SQLITE_FILE,
    configured_url,
    connected,
    is_sqlite,
    require_installation,
    sqlite_engine,
    sqlite_files,
)
from fieldapp.store.installation.files import WORK_PREFIX, private_file
from fieldapp.store.installation.locks import GATE_FILE, USE_FILE, gate, mark_in_use
from fieldapp.store.installation.schema import Stamp, readable_stamp, restructuring
from fieldapp.survey import BadInput
from fieldapp.working import Text

MANIFEST = "fieldapp-backup.json"
BACKUPS_FOLDER = "backups"
# The settings name a live database, to which a restored copy must not attach itself.
_NOT_COPIED = (SQLITE_FILE, JOBS_FILE, GATE_FILE, USE_FILE, SETTINGS_FILE, BACKUPS_FOLDER, WORK_PREFIX)
_SPARE_BYTES = 16 * 2**20
_COPYING = Text("Copying the database", "正在复制数据库")
_PACKING = Text("Writing the backup", "正在写入备份")
_NO_ROOM = Text(
    "The backup needs {needed} MB free in {folder}, which has {free} MB. Nothing was changed. "
    "Free some space, then try again.",
    "备份需要 {folder} 所在磁盘有 {needed} MB 空间，现仅剩 {free} MB。数据未作任何改动。请清理出空间后重试。",
)
_NO_FOLDER = Text("There is no folder {folder}.", "文件夹 {folder} 不存在。")
_OTHER_FILE = Text(
    "{file} exists and is not a backup. Choose another name.",
    "{file} 已存在，且不是备份文件。请换一个文件名。",
)


class Manifest(BaseModel):
    format: Literal[1] = 1
    stamp: Stamp
    made: datetime
    sha256: dict[str, str]
    """Of every other file in the backup, by its name."""


def back_up(folder: Path, file: Path) -> None:
    """Nothing is created or migrated, so a server of an earlier release may be running."""
    require_installation(folder)
    if not file.parent.is_dir():
        raise BadInput(_NO_FOLDER.format(folder=file.parent))
    if file.exists() and not (file.is_file() and (is_backup(file) or file.stat().st_size == 0)):
        raise BadInput(_OTHER_FILE.format(file=file))
    with gate(folder):
        in_use = mark_in_use(folder)
    with closing(in_use), connected(folder, configured_url(folder)) as engine:
        _write_backup(folder, engine, file)


def _write_backup(folder: Path, engine: Engine, file: Path) -> None:
    """The data as it stood at one moment, while others go on saving. `file` appears whole or not at all."""
    # The snapshot and the zip file that is made of it stand side by side for a while.
    size = _size_of(folder, engine)
    _require_room(file.parent, 2 * size)
    with TemporaryDirectory(prefix=WORK_PREFIX, dir=file.parent) as work:
        snapshot = Path(work, SQLITE_FILE)
        stamp = _take_snapshot(engine, snapshot, Meter(_COPYING, size))
        _pack(folder, snapshot, stamp, file)


def automatic_backup(folder: Path, engine: Engine, occasion: str) -> Path:
    file = Path(f"{kept_name(folder, occasion)}.zip")
    _write_backup(folder, engine, file)
    return file


def backup_at_rest(folder: Path, engine: Engine, occasion: str) -> Path:
    """Of a SQLite database that nobody uses, inside the `gate`. It needs no snapshot, so half the room."""
    with engine.connect() as connection:
        stamp = readable_stamp(connection)
        is_busy = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar()
    if is_busy:  # Another program has it open, so its file alone is not the whole of it.
        return automatic_backup(folder, engine, occasion)
    engine.dispose()  # Closing a plain handle on the file would drop the locks of open connections.
    file = Path(f"{kept_name(folder, occasion)}.zip")
    _require_room(file.parent, _size_of(folder, engine))
    _pack(folder, folder / SQLITE_FILE, stamp, file)
    return file


def _size_of(folder: Path, engine: Engine) -> int:
    if is_sqlite(engine):
        files = (folder / name for name in sqlite_files(SQLITE_FILE))
        return sum(file.stat().st_size for file in files if file.exists())
    with engine.connect() as connection:
        return int(connection.exec_driver_sql("SELECT pg_database_size(current_database())").scalar_one())


def _require_room(folder: Path, size: int) -> None:
    needed = size + _SPARE_BYTES
    free = shutil.disk_usage(folder).free
    if needed > free:
        raise BadInput(_NO_ROOM.format(folder=folder, needed=needed // 2**20 + 1, free=free // 2**20))


def _pack(folder: Path, database: Path, stamp: Stamp, file: Path) -> None:
    files = {SQLITE_FILE: database} | {path.relative_to(folder).as_posix(): path for path in keys(folder)}
    size = sum(path.stat().st_size for path in files.values())
    # A large database is nearly all photos, which do not shrink.
    method = zipfile.ZIP_STORED if size > LARGE_BYTES else zipfile.ZIP_DEFLATED
    meter = Meter(_PACKING, size)
    with private_file(file) as stream, zipfile.ZipFile(stream, "w", method, compresslevel=1) as archive:
        sha256 = {name: _pack_file(path, archive, name, meter) for name, path in files.items()}
        archive.writestr(MANIFEST, Manifest(stamp=stamp, made=now(), sha256=sha256).model_dump_json(indent=1))


def _pack_file(file: Path, archive: zipfile.ZipFile, name: str, meter: Meter) -> str:
    """Returns its SHA-256, so that it is read only once."""
    sha256 = hashlib.sha256()
    with file.open("rb") as source, archive.open(name, "w", force_zip64=True) as packed:
        while part := source.read(2**20):
            sha256.update(part)
            packed.write(part)
            meter.reach(meter.done + len(part))
    return sha256.hexdigest()


def kept_name(folder: Path, occasion: str) -> Path:
    """A new name under which to keep the data as it was before `occasion`."""
    (folder / BACKUPS_FOLDER).mkdir(mode=0o700, exist_ok=True)
    return folder / BACKUPS_FOLDER / f"{now():%Y%m%d-%H%M%S-%f}-before-{occasion}"


def keys(folder: Path) -> Iterator[Path]:
    """The folder's files apart from the database: its keys and certificates. Earlier backups are not."""
    for path in sorted(folder.rglob("*")):
        if path.is_file() and is_key_name(path.relative_to(folder).as_posix()) and not is_backup(path):
            yield path


def is_key_name(name: str) -> bool:
    return not name.lower().startswith(_NOT_COPIED)


def is_backup(file: Path) -> bool:
    try:
        with zipfile.ZipFile(file) as archive:
            return MANIFEST in archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
        return False


def digest(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _take_snapshot(engine: Engine, file: Path, meter: Meter) -> Stamp:
    isolation = "SERIALIZABLE" if is_sqlite(engine) else "REPEATABLE READ"
    with engine.connect().execution_options(isolation_level=isolation) as source:
        stamp = readable_stamp(source)
        if isinstance(live := source.connection.driver_connection, sqlite3.Connection):
            with closing(sqlite3.connect(file)) as copy:
                # Held open, a reader keeps the copy from starting again whenever somebody saves.
                live.execute("BEGIN")
                live.execute("SELECT count(*) FROM sqlite_master").fetchall()
                live.backup(copy, pages=2000, progress=lambda _, left, pages: meter.leave(left / pages))
        else:
            with restructuring(sqlite_engine(file)) as target:
                copy_installation(source, target)
    return stamp
