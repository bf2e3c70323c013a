"""Records of an earlier release whose verdicts no longer hold are pointed out."""

import json
import shutil
from pathlib import Path

import pytest
from sqlmodel import select

from fieldapp.assess.results import results
from fieldapp.codes.heritage.tables import Rating
from fieldapp.issuing import lapsed
from fieldapp.issuing.lapsed import lapsed_verdicts
from fieldapp.records import RecordKind
from fieldapp.store.tables.records import Record
from fieldapp.survey import Survey
from fieldapp.web import create_app
from tests.support import accepted_work as work
from tests.support.commands import fieldapp
from tests.support.installation import Client
from tests.support.issuing import issued, status

pytestmark = pytest.mark.slow

FIRST_RELEASE = Path(__file__).parents[1] / "fixtures" / "release-1.0.0"
SEEN = {"examinations": [{"extent": "whole"}]}
WEAK = work.specimens("CCC", 0.5, 0.5, 0.5)
PASSED = {"members": {"B1": {"verdict": "pass", "grade": "I", "notes": []}}}


def lapsed_with(kind, frozen, **member):
    survey = Survey.read({"members": [work.beam(**{"frp": []} | member)]})
    return [words.en for words in lapsed_verdicts(kind, frozen, results(survey), survey)]


def test_a_pass_that_is_still_given_holds():
    assert lapsed_with("calculation", PASSED, **SEEN) == []


@pytest.mark.parametrize(
    ("kind", "frozen"), [("calculation", PASSED), ("inspection", {"members": {"B1": {"grade": "I"}}})]
)
def test_a_pass_or_grade_of_what_nobody_examined_does_not(kind, frozen):
    assert lapsed_with(kind, frozen) == ["Graded or passed, though no examination or defect is recorded: B1."]


def test_an_acceptance_record_never_vouched_for_the_members_beside_the_work():
    assert lapsed_with("acceptance", PASSED) == []


def test_a_changed_verdict_and_a_new_confirmation_are_named():
    heavy = {"dead_kN_per_m": 60, "live_kN_per_m": 2}
    assert lapsed_with("calculation", PASSED, loads=heavy, **SEEN) == [
        "Member B1: “Pass” in the record, “Fail” today."
    ]
    (words,) = lapsed_with(
        "calculation", PASSED, bearing_length_mm=None, loads={"dead_kN_per_m": 7, "live_kN_per_m": 3}, **SEEN
    )
    assert "B1" in words and "confirm" in words


def test_work_that_would_not_be_accepted_today():
    frozen = {"acceptance": {"members": {"B1": {"verdict": "accepted"}}}}
    assert lapsed_with("acceptance", frozen, frp=[work.SHEET]) == [
        "The work on B1: “Accepted” in the record, “Incomplete” today."
    ]


def test_the_app_and_the_command_point_them_out(tmp_path, monkeypatch):
    def stricter(survey):
        data = results(survey)
        for work_on_one in data["acceptance"]["members"].values():
            work_on_one["verdict"] = "rework"
        return data

    monkeypatch.setattr("fieldapp.issuing.frozen.results", stricter)
    folder = shutil.copytree(FIRST_RELEASE / "data", tmp_path / "data")
    password = json.loads((FIRST_RELEASE / "contents.json").read_text(encoding="utf-8"))["password"]
    app = create_app(folder, config={"TESTING": True})
    client = Client(app, use_cookies=True)
    client.environ_base["HTTP_ACCEPT_LANGUAGE"] = "en"
    client.fetch_token()
    client.post("/sign-in", data={"username": "admin", "password": password})
    with app.extensions["database"].session() as session:
        sealed = session.exec(select(Record).where(Record.stage == "issued")).all()
        record = next(each for each in sealed if each.kind == "dossier")
        token, id, number = record.token, record.id, record.number
        for each in sealed:
            lapsed.lapsed_in(session, each)

    monkeypatch.setattr(lapsed, "results_today", None)  # Each was worked out once, and is remembered.
    for page in ("/p/demo/", "/p/demo/records", f"/p/demo/records/{id}", f"/v/{token}"):
        text = client.get(page).text
        assert "no longer hold" in text, page
        assert "Outdated" in text or page == "/p/demo/"
        assert "Current:" not in text
    app.extensions["database"].close()

    fieldapp("records", "--data", folder, "--out", tmp_path / "out")
    verified = fieldapp(
        "verify", next((tmp_path / "out").glob(f"{number}-*")), "--data", folder, "--lang", "en"
    )
    assert verified.exit_code == 0
    assert "Genuine" in verified.output
    assert "no longer hold" in verified.output
    assert "the results are the same" not in verified.output


def as_1_1_0_froze(kind, **member):
    """A sound beam that passed, with the changes that make it otherwise."""
    surveyed = {"condition": "sound", "seen": "whole", "grade": "I"}
    judged = {"status": "pass", "verdict": "pass", "urgency": "none", "notes": []}
    frozen = surveyed | ({} if kind == "inspection" else judged)
    return {"members": {"B1": frozen | {key: value for key, value in member.items() if key in frozen}}}


@pytest.mark.parametrize("kind", RecordKind)
def test_a_rating_that_a_record_never_gave_does_not_mark_it(kind):
    assert lapsed_with(kind, as_1_1_0_froze(kind), **SEEN) == []


@pytest.mark.parametrize("kind", RecordKind)
def test_a_pass_that_is_now_to_be_confirmed_marks_what_printed_it(kind):
    doubtful = {"bearing_length_mm": None, "loads": {"dead_kN_per_m": 7, "live_kN_per_m": 3}}
    found = lapsed_with(kind, as_1_1_0_froze(kind), **doubtful, **SEEN)
    gave_no_pass = kind in ("inspection", "retrofit")
    assert found == ([] if gave_no_pass else ["Member B1: “Pass” in the record, “To confirm” today."])


@pytest.mark.parametrize(
    ("then", "printed_in"),
    [
        ({"status": "repair", "verdict": "repair"}, set(RecordKind) - {"inspection"}),
        ({"urgency": "possible"}, {"survey_report", "report"}),
        ({"grade": "II"}, {"survey_report", "inspection", "calculation", "report"}),
        ({"condition": "damaged"}, {"survey_report", "inspection", "report"}),
    ],
)
def test_any_other_result_marks_the_kinds_that_print_it(then, printed_in):
    assert {
        kind for kind in RecordKind if lapsed_with(kind, as_1_1_0_froze(kind, **then), **SEEN)
    } == printed_in


def test_a_rating_that_it_gave_marks_it():
    frozen = as_1_1_0_froze("calculation")
    frozen["members"]["B1"]["rating"] = Rating.B.value
    (words,) = lapsed_with("calculation", frozen, **SEEN)
    assert f"“{Rating.B.label.en}” in the record, “{Rating.A.label.en}” today" in words


@pytest.mark.parametrize("kind", RecordKind)
def test_an_upgrade_outdates_only_what_no_longer_holds(site, kind, monkeypatch):
    beam = site.load(work.accepted_data(members=[work.beam(**SEEN)])).find("members", "B1").id
    record = issued(site, kind, beam)
    monkeypatch.setattr(lapsed, "__version__", "99.0")
    assert status(site, record) == "issued"
    site.save(kind="pull_off_groups", parent_id=beam, body=work.pull_off(id="P2", specimens=WEAK))
    assert status(site, record) == ("issued" if kind == "inspection" else "outdated")
