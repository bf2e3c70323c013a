"""Files into projects and out again, through the command and the store."""

import hashlib
import io
import json
from contextlib import closing
from zipfile import ZipFile

import pytest
from click.testing import CliRunner
from sqlmodel import select

from fieldapp.cli import main
from fieldapp.demo import install_demo
from fieldapp.exchange.formats.archive import imported_files
from fieldapp.store.entries.merging import merge_planned, plan_merge
from fieldapp.store.entries.photos import content_of
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import URL_VARIABLE
from fieldapp.store.issued.records import file_name, issued_records
from fieldapp.store.people.projects import find_project, projects_of
from fieldapp.store.tables.entries import Change
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput, Survey
from tests.support.installation import BEAM
from tests.support.issuing import issued
from tests.support.spreadsheets import MEMBERS

pytestmark = pytest.mark.slow

KNOTS = "构件编号,缺陷类型,尺寸(mm)\nB1,木节,30\nB1,木节,30\n"


def run(command, data, code, file, *options):
    arguments = [command, "--data", str(data), "--project", code, "--lang", "en", str(file), *options]
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def inside(data, look, code="hall"):
    with closing(Database(data)) as database, database.session() as session:
        return look(session, find_project(session, code))


def survey_in(data, code="hall"):
    return inside(data, lambda session, project: load_project(session, project).survey, code)


@pytest.fixture
def bring(tmp_path):
    def bring(text, *options):
        (tmp_path / "file.csv").write_text(text, encoding="utf-8")
        return run("import", tmp_path / "data", "hall", tmp_path / "file.csv", *options)

    return bring


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    with closing(Database(folder)) as database:
        install_demo(database)
    assert run("export", folder, "demo", folder / "demo.zip").exit_code == 0
    return folder


@pytest.mark.parametrize("form", ["xlsx", "json", "zip"])
def test_export_then_import_loses_nothing_and_again_adds_nothing(demo, tmp_path, form):
    file = tmp_path / f"demo.{form}"
    assert run("export", demo, "demo", file).exit_code == 0
    assert "Added: " in run("import", tmp_path, "hall", file).stdout
    assert survey_in(tmp_path).model_dump() == survey_in(demo, "demo").model_dump()
    for data, code in ((tmp_path, "hall"), (demo, "demo")):
        again = run("import", data, code, file)
        assert (again.stdout, "kept apart" in again.stderr) == (
            "No entry was added or changed: the project has them all.\n",
            False,
        )


def test_an_archives_photos_are_stored_and_its_history_and_records_are_kept_apart(demo, tmp_path):
    with ZipFile(demo / "demo.zip") as original, ZipFile(tmp_path / "in.zip", "w") as copy:
        papers = {n: original.read(n) for n in original.namelist() if n.startswith(("records/", "history"))}
        photos = {n: original.read(n) for n in original.namelist() if n.startswith("photos/")}
        for name in original.namelist():
            copy.writestr(name, original.read(name))
        copy.writestr("records/made-up.pdf", b"%PDF-1.4 accepted")
        copy.writestr("records/../../outside.pdf", b"%PDF-1.4 elsewhere")
    assert photos
    assert run("import", tmp_path, "hall", tmp_path / "in.zip").exit_code == 0

    def look(session, project):
        assert all(content_of(session, name[7:71]) == content for name, content in photos.items())
        assert not issued_records(session, project)
        assert {change.author for change in session.exec(select(Change))} == {""}
        return {name for _, name, _, _ in imported_files(session, project)}

    kept = inside(tmp_path, look)
    assert {"history.jsonl", "made-up.pdf"} <= kept and "outside.pdf" not in kept
    run("export", tmp_path, "hall", tmp_path / "out.zip")
    with ZipFile(tmp_path / "out.zip") as again:
        assert {again.read(n) for n in again.namelist() if n.startswith("imported/")} > set(papers.values())


def test_a_photo_that_was_swapped_is_refused(demo, tmp_path):
    with ZipFile(demo / "demo.zip") as original, ZipFile(tmp_path / "in.zip", "w") as copy:
        for name in original.namelist():
            copy.writestr(name, original.read(name) + b" " * name.startswith("photos/"))
    result = run("import", tmp_path, "hall", tmp_path / "in.zip")
    assert (result.exit_code, "do not match its hash" in result.stderr) == (2, True)
    assert inside(tmp_path, lambda _, project: project) is None


def test_a_new_project_is_given_to_the_administrators(tmp_path, bring):
    with closing(Database(tmp_path / "data")) as database, database.session() as session:
        session.add(admin := Account(username="admin", name="Administrator", password_hash="", is_admin=True))
        session.commit()
        assert bring(MEMBERS).stdout == "Added: Members 2.\n"
        assert [project.code for project in projects_of(session, admin)] == ["hall"]


def test_two_defects_that_are_alike_stay_two(tmp_path, bring):
    bring(MEMBERS)
    assert bring(KNOTS).stdout == "Added: Defects 2.\n"
    assert bring(KNOTS + "B1,木节,30\n").stdout == "Added: Defects 1.\n"
    assert len(survey_in(tmp_path / "data").members[0].defects) == 3


def test_one_bad_row_stops_everything(tmp_path, bring):
    bring(MEMBERS)
    result = bring(KNOTS + "Z1,木节,300\n")
    assert (result.exit_code, "row 4, column C" in result.stderr) == (2, True)
    assert survey_in(tmp_path / "data").members[0].defects == []


def test_other_values_need_overwriting_and_missing_columns_erase_nothing(tmp_path, bring):
    bring(MEMBERS)
    bring("构件编号,树种\nB1,杉木\n", "--overwrite")
    assert "No entry" in bring(MEMBERS).stdout
    refused = bring(MEMBERS.replace("4200", "4300"))
    assert "row 2, column D" in refused.stderr and "4200 mm → 4300 mm" in refused.stderr
    assert bring(MEMBERS.replace("4200", "4300"), "--overwrite").stdout == "Changed: Members 1.\n"
    beam = survey_in(tmp_path / "data").members[0]
    assert (beam.length_mm, beam.species) == (4300, "杉木")


def test_overwriting_must_leave_room_for_the_stored_defects(bring):
    bring(MEMBERS)
    bring(KNOTS)
    assert "at most 20 mm" in bring("构件编号,截面\nB1,20×20\n", "--overwrite").stderr


def test_a_question_names_the_option_that_answers_it(bring):
    bring(MEMBERS)
    text = "构件编号,缺陷类型,深度(mm)\nB1,腐朽,10\n"
    assert '--value "腐朽=…"' in bring(text).stderr
    assert bring(text, "--value", "腐朽=surface_decay").stdout == "Added: Defects 1.\n"


@pytest.mark.parametrize(
    ("code", "name", "cause"),
    [("none", "a.json", "no project none"), ("demo", "a.doc", ".xlsx"), ("demo", "no/a.json", "a.json")],
)
def test_an_export_that_cannot_be_made(demo, tmp_path, code, name, cause):
    result = run("export", demo, code, tmp_path / name)
    assert (result.exit_code, cause in result.stderr, list(tmp_path.iterdir())) == (2, True, [])


def merge_while(site, survey, meanwhile):
    """Merge, with something saved between the first plan and its writing. Gives the number of plans."""
    plans = []

    def plan(stored):
        plans.append(plan_merge(stored, Survey.read(survey)))
        if len(plans) == 1:
            meanwhile()
        return plans[-1]

    with site.database.session() as session:
        merge_planned(session, site.project, None, plan)
    return len(plans)


WITH_KNOT = {"members": [BEAM | {"defects": [{"kind": "knot", "size_mm": 30, "x_mm": 3900}]}]}


def test_an_inspector_saves_while_an_import_is_planned(site, beam):
    def measure():
        site.save("inspector", kind="moisture", parent_id=beam.id, body={"value_percent": 14})

    assert merge_while(site, WITH_KNOT, measure) == 1
    (member,) = site.snapshot().survey.members
    assert (len(member.defects), len(member.moisture)) == (1, 1)


def test_the_same_file_imported_twice_at_once_is_added_once(site, beam):
    assert merge_while(site, WITH_KNOT, lambda: site.load(WITH_KNOT)) == 2
    assert len(site.snapshot().survey.members[0].defects) == 1


def test_a_member_shortened_meanwhile_stops_the_import(site, beam):
    def shorten():
        site.save(
            kind="members", action="update", entry_id=beam.id, base_version=1, body=BEAM | {"length_mm": 3000}
        )

    with pytest.raises(BadInput, match="other values"):
        merge_while(site, WITH_KNOT, shorten)
    assert site.snapshot().survey.members[0].defects == []


def test_work_on_another_member_does_not_make_an_import_start_again(site, beam):
    assert merge_while(site, WITH_KNOT, lambda: site.save(kind="members", body=BEAM | {"id": "B2"})) == 1


def test_a_number_taken_meanwhile_is_not_added_twice(site):
    assert merge_while(site, WITH_KNOT, lambda: site.save(kind="members", body=BEAM)) == 2
    assert [len(member.defects) for member in site.snapshot().survey.members] == [1]


def test_a_large_import_is_never_planned_under_the_lock(site, beam, monkeypatch):
    monkeypatch.setattr("fieldapp.store.entries.merging._MOST_PLANNED_UNDER_THE_LOCK", 1)
    monkeypatch.setattr("fieldapp.store.entries.merging._is_overtaken", lambda *_: True)
    with pytest.raises(BadInput, match="kept changing"):
        site.load(WITH_KNOT)
    assert site.snapshot().survey.members[0].defects == []


def test_an_import_that_fails_at_its_end_leaves_nothing(site):
    def fail():
        raise OSError("disk full")

    with site.database.session() as session, pytest.raises(OSError, match="disk full"):
        merge_planned(
            session, site.project, None, lambda stored: plan_merge(stored, Survey.read(WITH_KNOT)), fail
        )
    assert site.snapshot().survey.members == []
    site.load(WITH_KNOT)
    assert [len(member.defects) for member in site.snapshot().survey.members] == [1]


def test_a_failed_test_is_overwritten_only_with_a_reason(tmp_path, bring):
    failed = "组号,破坏荷载(kN),破坏形式\nG1,2.1,B\nG1,2.2,B\nG1,2.3,B\n"
    bring(failed)
    passed = failed.replace(",2.", ",4.")
    assert "--reason" in bring(passed, "--overwrite").stderr
    assert bring(passed, "--overwrite", "--reason", "Copied wrongly").exit_code == 0
    assert [each.reason for each in survey_in(tmp_path / "data").corrections] == ["Copied wrongly"]


def test_the_archives_history_has_every_change(demo):
    with ZipFile(demo / "demo.zip") as archive:
        lines = [json.loads(line) for line in io.BytesIO(archive.read("history.jsonl"))]
        records = [
            name for name in archive.namelist() if name.endswith(".pdf") and name.startswith("records/")
        ]
    stored = inside(demo, lambda session, _: session.exec(select(Change).order_by(Change.position)).all())
    assert [(line["id"], line["new"]) for line in lines] == [(change.id, change.new) for change in stored]
    assert len(records) == len(inside(demo, issued_records, "demo"))


@pytest.mark.parametrize(
    ("table", "rows", "old", "new"),
    [
        (
            "frp",
            "构件编号,加固方式,纤维材料,层数,单层厚度,粘贴宽度\nB1,sheet_flexure,carbon_sheet_I,1,0.167,100",
            ",1,",
            ",2,",
        ),
        ("defects", "构件编号,缺陷类型,尺寸\nB1,木节,30", ",30", ",45"),
    ],
)
def test_a_part_edited_in_an_export_replaces_the_stored_one(tmp_path, bring, table, rows, old, new):
    bring(MEMBERS)
    assert bring(rows).exit_code == 0
    run("export", tmp_path / "data", "hall", tmp_path / "out.csv", "--table", table)
    edited = (tmp_path / "out.csv").read_text(encoding="utf-8").replace(old, new)
    assert "--overwrite" in bring(edited).stderr
    assert bring(edited, "--overwrite").stdout.startswith("Changed: ")
    assert len(getattr(survey_in(tmp_path / "data").members[0], table)) == 1


def test_an_issued_record_is_archived_and_known_again(site, beam, tmp_path, database_url, monkeypatch):
    monkeypatch.setenv(URL_VARIABLE, database_url or "")
    issued(site, kind="inspection")
    data = site.database.folder
    run("export", data, "hall", tmp_path / "hall.zip")
    (record,) = inside(data, issued_records)
    with ZipFile(tmp_path / "hall.zip") as archive:
        assert hashlib.sha256(archive.read(f"records/{file_name(record)}")).hexdigest() == record.sha256
        assert archive.read("records/seal-certificate.pem").startswith(b"-----BEGIN CERTIFICATE")
    assert run("import", data, "hall", tmp_path / "hall.zip").exit_code == 0
    assert inside(data, imported_files) == []
