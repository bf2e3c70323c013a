"""Backing up, restoring, and moving to PostgreSQL."""

import hashlib
import json
import os
import random
import threading
import zipfile
from contextlib import closing

import pytest
from sqlalchemy import text

from fieldapp.store.backups.backup import MANIFEST
from fieldapp.store.backups.restoring import check_backup
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.photos import examine, keep
from fieldapp.store.entries.saving import save
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import SETTINGS_FILE, SQLITE_FILE, connected
from fieldapp.survey import BadInput
from tests.support.commands import every_row, fieldapp, refusal
from tests.support.installation import BEAM
from tests.support.pictures import photo

pytestmark = pytest.mark.slow


@pytest.fixture
def folder(site, beam):
    """An installation with history, a photo and a key."""
    site.save(
        action="update", kind="members", entry_id=beam.id, base_version=1, body=BEAM | {"name": "㭼'梁"}
    )
    with site.database.session() as session:
        keep(session, examine(photo()))
        session.commit()
    (site.database.folder / "keys").mkdir()
    (site.database.folder / "keys" / "own.pem").write_text("a key")
    return site.database.folder


@pytest.fixture
def backup(folder, database_url, tmp_path):
    file = tmp_path / "backup.zip"
    assert fieldapp("backup", "--data", folder, file, url=database_url).exit_code == 0
    return file


def rewritten(file, change):
    with zipfile.ZipFile(file) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members[MANIFEST])
    change(members, manifest)
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in (members | {MANIFEST: json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return file


def put(members, manifest, name, content):
    members[name] = content
    manifest["sha256"][name] = hashlib.sha256(content).hexdigest()


def test_a_restored_backup_has_every_row_and_key(folder, backup, database_url, tmp_path):
    copy = tmp_path / "copy"
    assert fieldapp("restore", "--data", copy, backup).exit_code == 0
    assert every_row(copy) == every_row(folder, database_url)
    assert (copy / "keys" / "own.pem").read_text() == "a key"
    if os.name == "posix":
        modes = {file.stat().st_mode & 0o777 for file in (backup, copy / SQLITE_FILE, copy / "keys/own.pem")}
        assert modes == {0o600}


def test_a_backup_made_among_writers_is_of_one_moment(site, folder, database_url, tmp_path):
    stop = threading.Event()

    def write():
        for number in range(2000):
            site.save(kind="members", body=BEAM | {"id": f"N{number}"})
            if stop.is_set():
                break

    writer = threading.Thread(target=write)
    writer.start()
    made = fieldapp("backup", "--data", folder, tmp_path / "b.zip", url=database_url)
    stop.set()
    writer.join()
    assert (
        made.exit_code == fieldapp("restore", "--data", tmp_path / "copy", tmp_path / "b.zip").exit_code == 0
    )
    rows = every_row(tmp_path / "copy")
    assert {entry.id for entry in rows["entry"]} == {change.entry_id for change in rows["change"]}
    assert rows["project"][0].revision == len(rows["change"]) - 1


def test_a_backup_leaves_out_other_backups_and_the_database_address(folder, database_url):
    (folder / SETTINGS_FILE).write_text("")
    for name in ("monday", "tuesday", "tuesday"):
        assert fieldapp("backup", "--data", folder, folder / name, url=database_url).exit_code == 0
    assert set(check_backup(folder / "tuesday").sha256) == {SQLITE_FILE, "keys/own.pem"}


def test_a_backup_overwrites_no_other_file_and_invents_no_installation(folder, database_url, tmp_path):
    key = folder / "keys" / "own.pem"
    assert "is not a backup" in refusal(fieldapp("backup", "--data", folder, key, url=database_url))
    assert key.read_text() == "a key"
    assert "没有 fieldapp 数据" in refusal(
        fieldapp("backup", "--data", tmp_path / "typo", "b", language="zh")
    )
    assert not (tmp_path / "typo").exists()


def test_restoring_waits_for_the_server_and_for_permission_and_keeps_what_it_replaces(
    site, folder, backup, database_url, tmp_path
):
    before = every_row(folder, database_url)
    site.save(kind="members", body=BEAM | {"id": "later"})
    after = every_row(folder, database_url)
    restore = ("restore", "--data", folder, backup)
    assert "in use" in refusal(fieldapp(*restore, "--replace", url=database_url))
    site.database.close()
    assert "--replace" in refusal(fieldapp(*restore, url=database_url))
    assert every_row(folder, database_url) == after
    assert fieldapp(*restore, "--replace", url=database_url).exit_code == 0
    assert every_row(folder, database_url) == before
    (kept,) = (folder / "backups").iterdir()
    if database_url:
        fieldapp("restore", "--data", tmp_path / "kept", kept)
    assert every_row(tmp_path / "kept" if database_url else kept) == after


def test_a_ruined_database_is_named_as_such_and_can_be_replaced(backup, tmp_path):
    ruined = tmp_path / "ruined"
    ruined.mkdir()
    (ruined / SQLITE_FILE).write_bytes(b"not a database" * 999)
    assert "restore --replace" in refusal(fieldapp("demo", "--data", ruined))
    assert fieldapp("restore", "--data", ruined, backup, "--replace").exit_code == 0
    assert len(every_row(ruined)["blob"]) == 1


@pytest.mark.parametrize(
    "change",
    [
        lambda members, manifest: members.update({"keys/own.pem": b"another key"}),
        lambda members, manifest: members.pop(SQLITE_FILE),
        lambda members, manifest: manifest["sha256"].pop(SQLITE_FILE),
        lambda members, manifest: manifest.pop("stamp"),
        lambda members, manifest: put(members, manifest, SQLITE_FILE, members[SQLITE_FILE][:20_000]),
        lambda members, manifest: put(members, manifest, "../outside", b""),
        lambda members, manifest: put(members, manifest, SETTINGS_FILE, b""),
    ],
    ids=["altered", "missing", "unlisted", "unstamped", "cut short", "outside", "settings"],
)
def test_a_damaged_backup_changes_nothing(backup, tmp_path, change):
    copy = tmp_path / "copy"
    assert "damaged" in refusal(fieldapp("restore", "--data", copy, rewritten(backup, change)))
    assert {file.suffix for file in copy.iterdir()} == {".lock"}


def test_no_changed_byte_gives_a_crash_or_other_data(backup):
    sound, whole, chance = check_backup(backup), backup.read_bytes(), random.Random(1)
    refused = 0
    # The headers are at the two ends.
    for position in [*chance.sample(range(400), 40), *chance.sample(range(-260, 0), 100)]:
        changed = bytearray(whole)
        changed[position] ^= chance.randrange(1, 256)
        backup.write_bytes(changed)
        try:
            assert check_backup(backup) == sound
        except BadInput:
            refused += 1
    assert refused > 40


def test_a_backup_of_a_newer_release_is_refused_by_name(backup):
    rewritten(
        backup, lambda _, manifest: manifest.update(format=2, stamp={"release": "99.1", "revision": "9"})
    )
    assert "fieldapp 99.1" in refusal(fieldapp("restore", "--check", backup))


def test_moving_to_postgres_keeps_every_row_and_goes_on_numbering(site, backup, tmp_path, empty_postgres):
    moved = tmp_path / "moved"
    fieldapp("restore", "--data", moved, backup)
    before = every_row(moved)
    with connected(moved, empty_postgres) as engine, engine.begin() as connection:
        connection.execute(text("CREATE TABLE not_ours AS SELECT 7 AS number"))
    with closing(Database(moved)):
        assert "in use" in refusal(fieldapp("move-to-postgres", "--data", moved, empty_postgres))
    assert fieldapp("move-to-postgres", "--data", moved, empty_postgres).exit_code == 0
    assert not (moved / SQLITE_FILE).exists()
    assert every_row(moved) == before
    with closing(Database(moved)) as database, database.session() as session:
        assert database.url == empty_postgres
        save(session, site.project, site.people["engineer"], Edit(kind="members", body=BEAM | {"id": "B2"}))
        assert session.scalar(text("SELECT number FROM not_ours")) == 7
    newest = max(every_row(moved)["entry"], key=lambda entry: entry.position)
    assert newest.label == "B2"

    fieldapp("restore", "--data", tmp_path / "second", backup)
    assert "already holds" in refusal(
        fieldapp("move-to-postgres", "--data", tmp_path / "second", empty_postgres)
    )
    assert every_row(tmp_path / "second") == before


def test_restoring_into_postgres_notices_a_server_with_another_folder(backup, tmp_path, empty_postgres):
    restore = ("restore", "--data", tmp_path / "here", backup, "--replace")
    with closing(Database(tmp_path / "elsewhere", empty_postgres)) as database, database.engine.connect():
        assert "in use" in refusal(fieldapp(*restore, url=empty_postgres))
    assert fieldapp(*restore, url=empty_postgres).exit_code == 0
    assert len(every_row(tmp_path / "elsewhere", empty_postgres)["blob"]) == 1
