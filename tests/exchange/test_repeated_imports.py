"""One file after another: what the project already holds, and what the office has already answered."""

import io
from contextlib import closing
from pathlib import Path

import pytest

import fieldapp
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import find_project
from fieldapp.survey.schema.base import latest
from tests.support import commands
from tests.support.jobs import finish
from tests.support.spreadsheets import MEMBERS

pytestmark = pytest.mark.slow

FORMS = Path(__file__).parent / "forms"
OWN_FORM = "构件编号,缺陷类型,钻入量,其他\nB1,腐朽,{depth},{other}\n注：按本所规程填写\n"
ANSWERS = (
    *("--column", "钻入量=depth_mm", "--unit", "钻入量=cm", "--column", "其他=skip"),
    *("--value", "腐朽=surface_decay", "--note", "按本所规程填写=skip"),
)


class Office:
    def __init__(self, folder):
        self.folder = folder

    def bring(self, source, *options, name="file.csv", project="hall"):
        file = source if isinstance(source, Path) else self.folder / name
        if file is not source:
            file.write_text(source, encoding="utf-8")
        return commands.fieldapp(
            "import", "--data", self.folder / "data", "--project", project, file, *options
        )

    def survey(self, project="hall"):
        with closing(Database(self.folder / "data")) as database, database.session() as session:
            return load_project(session, find_project(session, project)).survey


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


@pytest.mark.parametrize(("name", "width"), [("01b-crack-length", None), ("01c-crack-length-width", 12)])
def test_overwriting_with_a_table_of_cracks_leaves_the_beam_failing(office, name, width):
    office.bring(FORMS / "01a-members.csv")
    assert office.bring(FORMS / f"{name}.csv", "--overwrite").exit_code == 0
    (beam,) = office.survey().members
    (crack,) = beam.defects
    assert (beam.length_mm, beam.section.b_mm) == (5000, 200)
    assert (crack.to_mm - crack.from_mm, crack.width_mm, crack.depth_mm) == (1200, width, 40)
    found = fieldapp.check(office.survey())["members"]["L1"]
    assert (found["verdict"], found["checks"]["bending"]["utilisation"]) == (
        "fail",
        pytest.approx(1.15, abs=0.005),
    )


def test_the_date_in_the_title_makes_the_later_reading_current(office):
    office.bring(FORMS / "08a-march.csv")
    office.bring(FORMS / "08b-june.csv")
    readings = office.survey().members[0].moisture
    assert [str(reading.date) for reading in readings] == ["2026-03-05", "2026-06-05"]
    assert [reading.value_percent for reading in latest(readings, lambda each: each.location)] == [12]


@pytest.mark.parametrize("name", ["06-sheet-per-building.xlsx", "03-condition-text.csv"])
def test_a_second_import_adds_nothing(office, name):
    assert office.bring(FORMS / name).stdout.startswith("Added")
    assert office.bring(FORMS / name).stdout.startswith("No entry was added")


def test_a_second_halls_numbers_do_not_fall_on_the_first(office):
    office.bring(MEMBERS, name="东配殿.csv")
    assert "--numbers" in commands.refusal(office.bring(MEMBERS, "--overwrite", name="西配殿.csv"))
    office.bring(MEMBERS, "--numbers", "西配殿=separate", name="西配殿.csv")
    cracks = "构件编号,缺陷类型,深度\nB1,裂缝,20\n"
    assert "--numbers" in commands.refusal(office.bring(cracks))
    office.bring("西配殿残损表\n" + cracks)
    found = {member.id: len(member.defects) for member in office.survey().members}
    assert found == {"B1": 0, "Z1": 0, "西配殿-B1": 1, "西配殿-Z1": 0}


@pytest.fixture
def answered(office):
    office.bring(MEMBERS)
    assert office.bring(OWN_FORM.format(depth=1, other="甲"), *ANSWERS).exit_code == 0
    return office


def depths(office, project="hall"):
    return [(defect.kind, defect.depth_mm) for defect in office.survey(project).members[0].defects]


def test_answers_are_applied_to_the_same_form_and_shown(answered):
    answered.bring(MEMBERS, project="other")
    result = answered.bring(OWN_FORM.format(depth=2, other="乙"), name="june.csv", project="other")
    assert depths(answered, "other") == [("surface_decay", 20)]
    for words in ("“钻入量” → Depth", "“钻入量” → cm", "“腐朽” → Surface decay", "“按本所规程填写”"):
        assert words in result.stderr


def test_a_new_answer_replaces_the_remembered_one(answered):
    answered.bring(OWN_FORM.format(depth=2, other="乙"), "--unit", "钻入量=mm")
    answered.bring(OWN_FORM.format(depth=3, other="乙"))
    assert [depth for _, depth in depths(answered)] == [10, 2, 3]


@pytest.mark.parametrize(
    "text",
    [
        OWN_FORM.replace("钻入量,其他", "其他,钻入量").format(depth=2, other=3),
        "单位：mm\n" + OWN_FORM.format(depth=2, other="乙"),
    ],
    ids=["other columns", "another unit"],
)
def test_another_form_is_asked_about_afresh(answered, text):
    assert "not understood" in commands.refusal(answered.bring(text))


def test_a_column_that_was_left_out_is_read_once_it_tells_of_damage(answered):
    answered.bring(OWN_FORM.format(depth=2, other="梁端折断"))
    assert depths(answered)[1:] == [("surface_decay", 20), ("break", None)]


def test_a_finding_is_asked_about_every_time(office):
    text = "组号,破坏荷载(kN),破坏形式\nG1,3.52,B\n结论：不合格"
    assert office.bring(text, "--note", "结论:不合格=skip").exit_code == 0
    assert "--note" in commands.refusal(office.bring(text.replace("G1", "G2")))


def test_the_preview_shows_remembered_answers_and_lets_them_be_changed(site, beam):
    client = site.client()

    def send(address, **form):
        return finish(client, client.post(address, data=form)).headers["Location"]

    def upload(depth):
        text = f"构件编号,缺陷类型,深度\nB1,腐朽,{depth}\n"
        return send("/p/hall/imports", file=(io.BytesIO(text.encode()), "file.csv"))

    first = upload(10)
    send(first, **{"value:腐朽": "surface_decay"})
    assert "What does" in client.get(upload(20)).text, "only a confirmed import is remembered"
    send(first, confirm="")
    second = upload(20)
    page = client.get(second).text
    assert "Remembered from the last import" in page
    assert '<option value="surface_decay" selected>' in page
    send(second, **{"value:腐朽": "insect_holes"})
    assert send(second, confirm="") == "/p/hall/"
    assert [defect.kind for defect in site.snapshot().survey.members[0].defects] == [
        "surface_decay",
        "insect_holes",
    ]
