"""Records of an earlier release whose verdicts no longer hold are pointed out."""

import json
import shutil
from pathlib import Path

import pytest
from sqlmodel import select

from fieldapp.assess.results import results
from fieldapp.issuing import lapsed
from fieldapp.issuing.lapsed import lapsed_verdicts
from fieldapp.store.tables.records import Record
from fieldapp.survey import Survey
from fieldapp.web import create_app
from tests.support import accepted_work as work
from tests.support.commands import fieldapp
from tests.support.installation import Client

pytestmark = pytest.mark.slow

FIRST_RELEASE = Path(__file__).parents[1] / "fixtures" / "release-1.0.0"
SEEN = {"examinations": [{"extent": "whole"}]}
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
        issued = session.exec(select(Record).where(Record.stage == "issued")).all()
        record = next(each for each in issued if each.kind == "dossier")
        token, id, number = record.token, record.id, record.number
        for each in issued:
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
