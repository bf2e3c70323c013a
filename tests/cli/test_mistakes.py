"""What people get wrong at the command line. Nothing is made or overwritten by a command that fails."""

import json
import subprocess
import sys

import pytest

from fieldapp.server.first_start import add_first_administrator
from fieldapp.store.installation.database import Database
from tests.support.commands import every_row, fieldapp, refusal
from tests.support.installation import BEAM
from tests.support.server import ROOT

READING = [
    ("export", "--project", "hall", "out.json"),
    ("records", "--out", "out"),
    ("verify", "survey.json"),
    ("backup", "out.zip"),
    ("seal",),
    ("users", "list"),
]


@pytest.fixture(autouse=True)
def survey(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "survey.json").write_text(json.dumps({"members": [BEAM]}))
    return tmp_path / "survey.json"


@pytest.mark.parametrize("command", READING, ids=lambda command: command[0])
@pytest.mark.parametrize("folder", ["typo", "."])
def test_a_command_that_reads_starts_no_installation(survey, command, folder):
    assert "no fieldapp data" in refusal(fieldapp(*command, "--data", folder))
    assert list(survey.parent.iterdir()) == [survey]


def test_a_command_that_reads_leaves_an_empty_postgres_empty(empty_postgres):
    for command in READING:
        assert "no fieldapp data" in refusal(fieldapp(*command, "--data", "data", url=empty_postgres))


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (("restore", "survey.json"), "not a fieldapp backup"),
        (("restore", "none.zip"), "No such file"),
        (("import", "survey.json"), "--project"),
        (("import", "survey.json", "--project", "大殿"), "letters, digits"),
        (("import", "bad.json", "--project", "hall"), "length_mm"),
    ],
)
def test_a_wrong_file_or_code_leaves_no_folder_behind(tmp_path, command, words):
    (tmp_path / "bad.json").write_text(json.dumps({"members": [BEAM | {"length_mm": -1}]}))
    assert words in refusal(fieldapp(*command, "--data", "new"))
    assert not (tmp_path / "new").exists()


def test_an_archive_names_its_own_project(tmp_path):
    assert fieldapp("import", "--data", "one", "--project", "hall", "survey.json").exit_code == 0
    assert fieldapp("export", "--data", "one", "--project", "hall", "all.zip").exit_code == 0
    assert fieldapp("import", "--data", "two", "all.zip").exit_code == 0
    assert [project.code for project in every_row(tmp_path / "two")["project"]] == ["hall"]


def test_a_backup_is_not_taken_for_an_archive():
    fieldapp("import", "--project", "hall", "survey.json")
    assert fieldapp("backup", "all.zip").exit_code == 0
    assert "fieldapp restore" in refusal(fieldapp("import", "all.zip"))


def test_an_export_names_the_projects_and_the_path_as_it_was_typed():
    fieldapp("import", "--project", "hall", "survey.json")
    assert "The projects are: hall" in refusal(fieldapp("export", "--project", "hal", "a.json"))
    assert "a.json: " in refusal(fieldapp("export", "--project", "hall", "none/a.json"))
    assert "a.json: " in refusal(fieldapp("export", "--project", "hall", "survey.json/a.json"))


def test_a_pdf_does_not_replace_the_file_that_is_checked(survey):
    assert "would replace" in refusal(fieldapp("check", survey, "--pdf", "survey.json"))
    assert json.loads(survey.read_text()) == {"members": [BEAM]}


def test_a_reader_that_stops_early_gets_no_complaint(survey):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "fieldapp", "check", survey], cwd=ROOT, **pipes) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_people_added_before_the_first_start_still_get_an_administrator(tmp_path):
    assert fieldapp("users", "add", "inspector-a").exit_code == 0
    database = Database(tmp_path / "data")
    with database.session() as session:
        assert add_first_administrator(session, "Administrator")
        assert add_first_administrator(session, "Administrator") is None
    database.close()
