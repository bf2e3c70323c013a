"""No record passes what nobody examined, and the acceptance record says what it rests on."""

import pytest

from fieldapp.assess.results import results
from fieldapp.records import RecordKind, render
from fieldapp.survey import Survey
from tests.support import accepted_work as work
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow

ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 10}


def bare(id, extent=None, **changes):
    return work.beam(id=id, frp=[], examinations=[{"extent": extent}] if extent else [], **changes)


@pytest.mark.parametrize("kind", RecordKind)
def test_every_record_gives_the_four_counts(kind):
    members = [work.beam(), bare("W", "whole"), bare("P1", "part"), bare("P2", "part"), bare("N", "none")]
    printed = Printed(render(kind, work.accepted(members=members), "en"))
    assert "1 examined, 2 seen in part, 1 out of reach, 1 not visited" in printed


@pytest.mark.parametrize("extent", [None, "none"])
def test_what_nobody_saw_gets_no_grade_and_no_pass(extent):
    survey = Survey.read({"members": [bare("B1", extent, moisture=[], role="column", loads=None)]})
    record = Printed(render(RecordKind.INSPECTION, survey, "zh"))
    assert "未勘察" in record
    assert "合格" not in record.text.replace("不等于合格", "")
    assert "评为" not in record
    for kind in (RecordKind.CALCULATION, RecordKind.REPORT):
        sheet = Printed(render(kind, Survey.read({"members": [bare("B1", extent)]}), "en"))
        assert "Not examined" in sheet
        assert "Grade I" not in sheet


def test_every_member_that_is_not_a_pass_stands_beside_the_verdict_without_blocking_it():
    members = [
        work.beam(examinations=[{"extent": "whole"}]),
        bare("SOUND", "whole"),
        bare("UNSEEN"),
        bare("NO-LOADS", "whole", loads=None),
        bare("ROTTEN", defects=[ROT]),
    ]
    survey = work.accepted(members=members)
    acceptance = results(survey)["acceptance"]
    assert acceptance["verdict"] == "accepted"
    assert {one["id"]: one["status"] for one in acceptance["not_passing"]} == {
        "UNSEEN": "not_examined",
        "NO-LOADS": "incomplete",
        "ROTTEN": "repair",
    }
    printed = Printed(render(RecordKind.ACCEPTANCE, survey, "en"))
    assert all(
        words in printed for words in ("Incomplete 1 NO-LOADS", "Repair 1 ROTTEN", "examined 1 UNSEEN")
    )
    assert "SOUND" not in printed


def test_the_acceptance_record_names_supervisor_batches_place_and_confirmations():
    decision = {"note": "bearing_not_checked", "reason": "It sits on a stone pad", "by": "Engineer A"}
    survey = work.accepted(
        project=work.project(supervisor="Watchful Ltd"),
        buildings=[{"id": "b7", "name": "East hall"}],
        members=[work.beam(building="b7", grid="B2-C2", bearing_length_mm=None, decisions=[decision])],
    )
    for subject in (None, survey.members[0]):
        printed = Printed(render(RecordKind.ACCEPTANCE, survey, "en", subject))
        assert printed.count("Supervisor Watchful Ltd") == 2, "Among the parties, and with a place to stamp"
        assert "X-1 2603 Maker A R-1" in printed
        assert "East hall B2-C2" in printed
        assert "b7" not in printed
        assert "It sits on a stone pad Engineer A" in printed
    assert "adhesive X-1 #2603" in Printed(render(RecordKind.DOSSIER, survey, "en"))


@pytest.mark.parametrize("groups", range(6))
def test_signatures_never_stand_alone_on_a_page(groups):
    survey = work.accepted(bond_surveys=[work.voids(id=f"V{n}") for n in range(groups)])
    last = Printed(render(RecordKind.ACCEPTANCE, survey, "en")).pages[-1]
    assert "Basisandlimits" in last
    assert "Inspectedby" in last
