"""Checking a backup, and putting it in place. What it replaces is kept."""

import errno
import shutil
import sqlite3
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from pydantic import BaseModel, ValidationError

from fieldapp.store.backups.backup import (
    MANIFEST,
    Manifest,
    automatic_backup,
    digest,
    is_backup,
    is_key_name,
    kept_name,
)
from fieldapp.store.backups.transfer import copy_installation, drop_installation
from fieldapp.store.installation.engines import (
    JOBS_FILE,
    SQLITE_FILE,
    configured_url,
    connected,
    sqlite_files,
)
from fieldapp.store.installation.files import WORK_PREFIX, private_file
from fieldapp.store.installation.locks import gate, refuse_if_in_use
from fieldapp.store.installation.schema import Stamp, restructuring, stamp_of
from fieldapp.survey import BadInput
from fieldapp.working import Text

_LARGEST_MANIFEST = 2**20
_DAMAGED = Text(
    "{file} is not a fieldapp backup, or it is damaged. Nothing was changed.",
    "{file} 不是 fieldapp 备份，或已损坏。数据未作任何改动。",
)
_NO_ROOM = Text(
    "The backup needs {size} MB, more than its destination has free. Nothing was changed.",
    "恢复该备份需要 {size} MB，目标磁盘空间不足。数据未作任何改动。",
)
_OCCUPIED = Text(
    "{folder} already has data. Nothing was changed. Restore into another folder, or add --replace.",
    "{folder} 中已有数据，未作任何改动。请恢复到其他文件夹，或加上 --replace 替换。",
)
# What zipfile raises for a broken, encrypted or unknown kind of file, and the readers after it.
_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    RuntimeError,
    UnicodeError,
    ValidationError,
    sqlite3.DatabaseError,
)


class _AnyManifest(BaseModel):
    """What every release's manifest has."""

    stamp: Stamp


def check_backup(file: Path) -> Manifest:
    with _unpacked(file, None) as (manifest, _):
        return manifest


def restore_backup(file: Path, folder: Path, replace: bool) -> tuple[Manifest, Path | None]:
    """Into the database that `folder` is set to use. Also returns where the replaced data now is."""
    if not is_backup(file):  # Said before a folder is made for it.
        raise BadInput(_DAMAGED.format(file=file))
    with gate(folder), _unpacked(file, folder) as (manifest, work):
        url = configured_url(folder)
        keys = [name for name in manifest.sha256 if name != SQLITE_FILE]
        kept = _into_postgres(folder, url, work, keys, replace) if url else _make_way(folder, keys, replace)
        _move(keys, work, folder)
        if not url:
            # Last, so that a restore that is cut short cannot be taken for a finished one.
            _move([SQLITE_FILE], work, folder)
    return manifest, kept


def set_aside(folder: Path, occasion: str, keys: Iterable[str] = ()) -> Path:
    """Move the SQLite database away as it is, even if it is damaged. Its new place is a data folder."""
    kept = kept_name(folder, occasion)
    _move([*keys, *sqlite_files(SQLITE_FILE)], folder, kept)
    for name in sqlite_files(JOBS_FILE):
        (folder / name).unlink(missing_ok=True)
    return kept


def _make_way(folder: Path, keys: list[str], replace: bool) -> Path | None:
    refuse_if_in_use(folder)
    if not any((folder / name).exists() for name in (*keys, *sqlite_files(SQLITE_FILE))):
        return None
    if not replace:
        raise BadInput(_OCCUPIED.format(folder=folder))
    return set_aside(folder, "restore", keys)


def _into_postgres(folder: Path, url: str, work: Path, keys: list[str], replace: bool) -> Path | None:
    with connected(folder, url) as engine, connected(work, None) as backup:
        refuse_if_in_use(folder, engine)
        with restructuring(engine) as target, backup.connect() as source:
            has_data = stamp_of(target) is not None
            has_keys = any((folder / name).exists() for name in keys)
            if (has_data or has_keys) and not replace:
                raise BadInput(_OCCUPIED.format(folder=folder))
            kept = automatic_backup(folder, engine, "restore") if has_data else None
            drop_installation(target)
            copy_installation(source, target)
    return set_aside(folder, "restore", keys) if has_keys and not kept else kept


def _move(names: Iterable[str], source: Path, target: Path) -> None:
    for name in names:
        if (source / name).exists():
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).replace(target / name)


@contextmanager
def _unpacked(file: Path, inside: Path | None) -> Iterator[tuple[Manifest, Path]]:
    with TemporaryDirectory(prefix=WORK_PREFIX, dir=inside) as work, file.open("rb") as stream:
        try:
            with zipfile.ZipFile(stream) as archive:
                manifest = _unpack(archive, Path(work))
        except _UNREADABLE:
            raise BadInput(_DAMAGED.format(file=file)) from None
        except OSError as error:
            if error.errno not in (None, errno.EINVAL):  # These come of offsets and methods gone wrong.
                raise
            raise BadInput(_DAMAGED.format(file=file)) from None
        yield manifest, Path(work)


def _unpack(archive: zipfile.ZipFile, work: Path) -> Manifest:
    with archive.open(MANIFEST) as stream:
        written = stream.read(_LARGEST_MANIFEST)
    _AnyManifest.model_validate_json(written).stamp.refuse_if_newer()
    manifest = Manifest.model_validate_json(written)
    size = sum(archive.getinfo(name).file_size for name in manifest.sha256)
    if size > shutil.disk_usage(work).free:
        raise BadInput(_NO_ROOM.format(size=size // 2**20 + 1))
    _require(SQLITE_FILE in manifest.sha256)
    for name, sha256 in manifest.sha256.items():
        _require(name == SQLITE_FILE or (_stays_inside(name) and is_key_name(name)))
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        with archive.open(name) as packed, private_file(work / name) as unpacked:
            shutil.copyfileobj(packed, unpacked)
        _require(digest(work / name) == sha256)
    with closing(sqlite3.connect(work / SQLITE_FILE)) as database:
        _require(database.execute("PRAGMA integrity_check").fetchall() == [("ok",)])
        revision = database.execute("SELECT version_num FROM alembic_version").fetchall()
        _require(revision == [(manifest.stamp.revision,)])
    return manifest


def _stays_inside(name: str) -> bool:
    """On any system."""
    path = PureWindowsPath(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts and path.as_posix() == name


def _require(condition: bool) -> None:
    if not condition:
        raise zipfile.BadZipFile
