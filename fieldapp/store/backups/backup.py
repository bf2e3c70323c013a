"""Backups: one zip file with the database as a SQLite file, the folder's keys, and a list of hashes."""

import hashlib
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
    with TemporaryDirectory(prefix=WORK_PREFIX, dir=file.parent) as work:
        snapshot = Path(work, SQLITE_FILE)
        stamp = _take_snapshot(engine, snapshot)
        files = {SQLITE_FILE: snapshot} | {path.relative_to(folder).as_posix(): path for path in keys(folder)}
        manifest = Manifest(stamp=stamp, made=now(), sha256={name: digest(files[name]) for name in files})
        with (
            private_file(file) as stream,
            zipfile.ZipFile(
                stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
            ) as archive,
        ):
            archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
            for name, path in files.items():
                archive.write(path, name)


def automatic_backup(folder: Path, engine: Engine, occasion: str) -> Path:
    file = Path(f"{kept_name(folder, occasion)}.zip")
    _write_backup(folder, engine, file)
    return file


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


def _take_snapshot(engine: Engine, file: Path) -> Stamp:
    isolation = "SERIALIZABLE" if is_sqlite(engine) else "REPEATABLE READ"
    with engine.connect().execution_options(isolation_level=isolation) as source:
        stamp = readable_stamp(source)
        if isinstance(live := source.connection.driver_connection, sqlite3.Connection):
            with closing(sqlite3.connect(file)) as copy:
                live.backup(copy)
        else:
            with restructuring(sqlite_engine(file)) as target:
                copy_installation(source, target)
    return stamp
