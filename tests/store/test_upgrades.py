"""Opening the data of other releases."""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from types import SimpleNamespace

import pytest
from alembic import command
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import inspect, text
from sqlmodel import SQLModel

from fieldapp import __version__
from fieldapp.store.backups import backup as backups
from fieldapp.store.backups import progress
from fieldapp.store.backups.restoring import check_backup
from fieldapp.store.installation import schema
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import SETTINGS_FILE, URL_VARIABLE, connected
from fieldapp.store.installation.schema import (
    Stamp,
    current_stamp,
    migrate,
    restructuring,
    revisions,
    stamp_of,
)
from fieldapp.store.jobs import Download, ledger
from fieldapp.store.tables.jobs import SCRATCH
from fieldapp.survey import BadInput
from fieldapp.working import Text
from tests.support.commands import every_row, fieldapp, refusal
from tests.support.server import ROOT

pytestmark = pytest.mark.slow

FIRST = Stamp("0.9.0", "0001")
OPEN = """
import pathlib, sys
from fieldapp.store.installation.database import Database
print(flush=True)
input()
Database(pathlib.Path(sys.argv[1]))
"""


@pytest.fixture
def old(tmp_path, database_url):
    """The folder of an installation that has had only the first migration."""
    with connected(tmp_path, database_url) as engine, restructuring(engine) as connection:
        migrate(connection, FIRST)
        connection.execute(text("INSERT INTO project VALUES ('p', 'hall', '大殿', 0)"))
    return tmp_path


def stamp_in(folder, url):
    with connected(folder, url) as engine, engine.connect() as connection:
        return stamp_of(connection)


def test_the_migrations_build_exactly_the_tables_of_the_code(tmp_path, database_url):
    options = {"include_name": lambda name, kind, _: not (kind == "table" and name in SCRATCH.tables)}
    with closing(Database(tmp_path, database_url)) as database, database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection, opts=options), SQLModel.metadata) == []
        scripts = ScriptDirectory.from_config(schema.alembic_config(connection))
    assert [script.revision for script in scripts.walk_revisions()] == revisions()[::-1]
    assert not (tmp_path / "backups").exists()


def test_processes_that_start_together_back_up_once_and_then_migrate(old, database_url):
    environment = os.environ | {URL_VARIABLE: database_url or ""}
    # On PostgreSQL they stand for separate machines, each with a folder of its own.
    folders = [old / str(number) if database_url else old for number in range(3)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    starters = [
        subprocess.Popen([sys.executable, "-c", OPEN, folder], cwd=ROOT, env=environment, **pipes)
        for folder in folders
    ]
    for starter in starters:
        starter.stdout.readline()
    for starter in starters:
        starter.stdin.write(b"\n")
        starter.stdin.flush()
    for starter in starters:
        starter.communicate(timeout=120)
    assert [starter.returncode for starter in starters] == [0, 0, 0]
    (backup,) = old.rglob("*before-upgrade-from-0.9.0.zip")
    assert check_backup(backup).stamp == FIRST
    assert stamp_in(old, database_url) == current_stamp()
    assert fieldapp("restore", "--data", old / "copy", backup).exit_code == 0
    assert [project.name for project in every_row(old / "copy")["project"]] == ["大殿"]


def test_a_release_that_changes_no_table_makes_no_backup(tmp_path, database_url):
    with connected(tmp_path, database_url) as engine, restructuring(engine) as connection:
        migrate(connection, Stamp("0.9.0", revisions()[-1]))
    Database(tmp_path, database_url).close()
    assert stamp_in(tmp_path, database_url) == current_stamp()
    assert not (tmp_path / "backups").exists()


def test_an_upgrade_without_room_for_its_backup_says_so_and_changes_nothing(old, database_url, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=3 * 2**20))
    assert "which has 3 MB" in refusal(fieldapp("demo", "--data", old, url=database_url))
    assert stamp_in(old, database_url) == FIRST
    assert not list((old / "backups").iterdir())


def test_a_large_upgrade_shows_its_progress_and_deflates_no_photo(old, database_url, monkeypatch, caplog):
    photos = [{"sha256": str(number), "content": os.urandom(2**20)} for number in range(12)]
    with connected(old, database_url) as engine, engine.begin() as connection:
        added = "INSERT INTO blob (sha256, media_type, content) VALUES (:sha256, 'image/jpeg', :content)"
        connection.execute(text(added), photos)
    for module in (backups, progress):
        monkeypatch.setattr(module, "LARGE_BYTES", 2**20)
    Database(old, database_url).close()
    assert re.findall(r"正在写入备份: (\d+) %", caplog.text) == [str(10 * tenth) for tenth in range(11)]
    (backup,) = (old / "backups").iterdir()
    with zipfile.ZipFile(backup) as archive:
        assert archive.getinfo("fieldapp.sqlite3").compress_type == zipfile.ZIP_STORED
    assert fieldapp("restore", "--data", old / "copy", backup).exit_code == 0
    restored = {row.sha256: row.content for row in every_row(old / "copy")["blob"]}
    assert restored == {photo["sha256"]: photo["content"] for photo in photos}


def test_an_old_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    assert "SQLite 3.35" in refusal(fieldapp("demo", "--data", tmp_path))


def test_the_file_of_long_work_shrinks_when_its_results_expire(tmp_path, monkeypatch):
    with closing(Database(tmp_path / "data")) as database:
        book = ledger.Ledger(database.jobs_engine)
        job = book.add("someone", None, Text.same("Export"), "/")
        book.finish(job, Download("a.zip", "application/zip", os.urandom(20 * 2**20)))
        file = tmp_path / "data" / "jobs.sqlite3"
        assert file.stat().st_size > 15 * 2**20
        monkeypatch.setattr(ledger, "KEPT_SECONDS", -1)
        book.clear_old()
        assert file.stat().st_size < 2**20


def test_a_migration_that_fails_leaves_the_data_as_it_was(old, database_url, monkeypatch):
    upgrade = command.upgrade

    def fail_at_the_end(config, revision):
        upgrade(config, revision)
        if revision != FIRST.revision:
            raise RuntimeError("power cut")

    def tables():
        with connected(old, database_url) as engine:
            return inspect(engine).get_table_names()

    before = tables()
    monkeypatch.setattr(command, "upgrade", fail_at_the_end)
    with pytest.raises(RuntimeError, match="power cut"):
        Database(old, database_url)
    assert (stamp_in(old, database_url), tables()) == (FIRST, before)


def test_a_newer_release_may_back_up_a_running_server_but_not_upgrade_it(site, database_url, monkeypatch):
    folder = site.database.folder
    monkeypatch.setattr(schema, "__version__", "99.0.0")
    assert fieldapp("backup", "--data", folder, folder.parent / "b.zip", url=database_url).exit_code == 0
    with pytest.raises(BadInput, match="in use"):
        Database(folder, database_url)
    assert stamp_in(folder, database_url).release == __version__


@pytest.mark.parametrize("revision", ["9999", revisions()[-1]])
def test_data_of_a_newer_release_is_refused_by_name(tmp_path, database_url, revision):
    with closing(Database(tmp_path, database_url)) as database, database.engine.begin() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = :to"), {"to": revision})
        connection.execute(text("UPDATE setting SET value = '10.2.0' WHERE key = 'release'"))
    assert "fieldapp 10.2.0" in refusal(fieldapp("demo", "--data", tmp_path, url=database_url))
    assert stamp_in(tmp_path, database_url) == Stamp("10.2.0", revision)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("database_url = postgres", "must hold one line"),
        ('database = "postgresql:///x"', "must hold one line"),
        ('database_url = "mysql://user:secret@127.0.0.1/x"', "must have the form"),
        ('database_url = "secret"', "must have the form"),
    ],
)
def test_a_mistaken_setting_is_explained_and_starts_no_empty_database(tmp_path, settings, words):
    (tmp_path / SETTINGS_FILE).write_text(settings)
    message = refusal(fieldapp("demo", "--data", tmp_path))
    assert words in message
    assert "secret" not in message
    assert not list(tmp_path.glob("*.sqlite3"))
