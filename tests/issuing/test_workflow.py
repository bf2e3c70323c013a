import io
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image

from fieldapp.assess.acceptance import accept_project, accept_subject
from fieldapp.assess.results import results
from fieldapp.demo.hall import demo_survey
from fieldapp.issuing import workflow
from fieldapp.issuing.current import covered_now
from fieldapp.issuing.frozen import results_to_freeze
from fieldapp.issuing.scope import covered_by
from fieldapp.issuing.signing import Signature
from fieldapp.records import RecordKind
from fieldapp.records.seal.sealing import attachments_of
from fieldapp.store.issued.records import find_record
from fieldapp.survey import BadInput
from tests.support import accepted_work as work
from tests.support import desk
from tests.support.installation import BEAM
from tests.support.issuing import STROKES, change, issue, issued, pdf, review, reviewed, started, status
from tests.support.pdfs import Printed, images_in

pytestmark = pytest.mark.slow

FAILED = work.pull_off(specimens=work.specimens("BBB", 1, 1, 1))


def load(site, **lists):
    """The id of the strengthened beam B1. B2 stands beside it."""
    data = work.accepted_data(members=[work.beam(), work.beam(id="B2", frp=[])]) | lists
    return site.load(data).find("members", "B1").id


def dispute(site, kind, label):
    node = site.snapshot().find(kind, label)
    edit = {"entry_id": node.id, "base_version": node.version + 5, "body": node.body | {"remark": "other"}}
    assert site.save(action="update", kind=kind, **edit).conflict


def step(site, function, record, *arguments):
    with site.database.session() as session:
        function(session, find_record(session, site.project, record.id), *arguments)


def test_an_issued_record_names_its_signers_and_freezes_inputs_and_results(site):
    record = issued(site, scope=load(site))
    content = pdf(site, record)
    printed, attached = Printed(content), attachments_of(content)
    assert (record.number, record.revision, record.verdict) == ("HALL-0001", 1, "accepted")
    for words in ("HALL-0001", "Engineer A", "Approver A", f"https://records.example/v/{record.token}"):
        assert words in printed
    assert "DRAFT" not in printed and "also the reviewer" not in printed
    assert images_in(content)
    assert [member["id"] for member in json.loads(attached["survey.json"])["members"]] == ["B1"]
    frozen = json.loads(attached["record.json"])["results"]
    assert frozen["pull_off_groups"]["P1"]["strengths_MPa"] == pytest.approx([3, 3, 3])
    assert list(frozen["acceptance"]) == ["members"], "One member says nothing for the project"
    change(site, "members", "B1", remark="later")
    assert pdf(site, record) == content


@pytest.mark.parametrize("kind", RecordKind)
@pytest.mark.parametrize("whole", [False, True])
def test_every_kind_can_be_issued(site, kind, whole):
    beam = load(site)
    record = issued(site, kind, "" if whole else beam, "zh")
    assert kind.label.zh in Printed(pdf(site, record))
    assert status(site, record) == "issued"


@pytest.mark.parametrize("kind", ["acceptance", "dossier"])
@pytest.mark.parametrize("whole", [False, True])
def test_a_failing_connection_outdates_an_acceptance_and_is_not_accepted_again(site, kind, whole):
    beam = load(site)
    scope = "" if whole else beam
    record = issued(site, kind, scope)
    assert record.verdict == "accepted"
    site.save(kind="connections", parent_id=beam, body=desk.BOLTED | {"id": "C1", "N_kN": 600})
    assert status(site, record) == "outdated"
    assert reviewed(site, kind, scope).verdict == "rework"


@pytest.mark.parametrize("kind", [RecordKind.ACCEPTANCE, RecordKind.DOSSIER])
def test_a_record_meets_the_obstacles_that_the_whole_project_shows(site, kind):
    """Every kind of record that a member can have is there, and none of them passes."""
    beam = load(
        site,
        connections=[desk.BOLTED | {"id": "C1", "member": "B1", "N_kN": 600}],
        timber_tests=[
            {
                "id": "T1",
                "member": "B1",
                "kind": "glue_line",
                "wood": "soft_pine",
                "specimens": desk.glue_specimens(load=100),
            }
        ],
        checklists=[desk.FIRE | {"id": "K1", "member": "B1", "wiring": "no"}],
        pull_off_groups=[FAILED],
    )
    everything = site.snapshot().survey
    shown = accept_subject(everything.find("members", "B1"), everything).obstacles
    assert {obstacle.place.kind for obstacle in shown} >= {
        "checklists",
        "connections",
        "timber_tests",
        "pull_off_groups",
    }
    with site.database.session() as session:
        one, whole = (covered_by(session, site.project, kind, scope) for scope in (beam, ""))
    assert accept_subject(one.subject, one.survey).obstacles == shown
    assert accept_project(whole.survey).obstacles == accept_project(everything).obstacles


def test_one_person_in_both_roles_is_shown(site):
    record = issue(site, reviewed(site, scope=load(site)), by="engineer")
    assert "also the reviewer" in Printed(pdf(site, record))


def test_a_draft_cannot_be_issued_and_an_issued_record_cannot_be_touched(site):
    record = started(site, scope=load(site))
    with pytest.raises(BadInput, match="dealt with"):
        issue(site, record)
    record = issue(site, review(site, record))
    for again in (
        lambda: issue(site, record),
        lambda: review(site, record),
        lambda: step(site, workflow.discard, record, "Engineer A"),
        lambda: step(site, workflow.send_back, record, "Approver A", "No"),
    ):
        with pytest.raises(BadInput, match="dealt with"):
            again()


def test_an_engineer_signs_only_what_they_were_shown(site):
    record = started(site, scope=load(site))
    with site.database.session() as session:
        seen = covered_now(session, record).state
    change(site, "members", "B1", length_mm=4100)
    with pytest.raises(BadInput, match="changed since you opened it"):
        review(site, record, seen)


def test_a_change_after_the_review_sends_it_back(site):
    record = reviewed(site, scope=load(site))
    change(site, "pull_off_groups", "P1", remark="later")
    assert status(site, record) == "sent_back"
    with pytest.raises(BadInput, match="review the record again"):
        issue(site, record)
    assert status(site, issue(site, review(site, record))) == "issued"


def test_an_upgrade_after_the_review_sends_it_back(site, monkeypatch):
    record = reviewed(site, scope=load(site))
    for module in ("lapsed", "workflow"):
        monkeypatch.setattr(f"fieldapp.issuing.{module}.__version__", "99.0")
    assert status(site, record) == "sent_back"
    with pytest.raises(BadInput, match="review the record again"):
        issue(site, record)


def test_a_change_while_it_is_printed_stops_it_and_loses_no_number(site):
    record = reviewed(site, scope=load(site))
    with pytest.raises(BadInput, match="review the record again"):
        issue(site, record, progress=lambda *_: change(site, "members", "B1", remark="meanwhile"))
    again = issue(site, review(site, record), progress=lambda *_: change(site, "members", "B2", remark="x"))
    assert again.number == "HALL-0001"


def test_an_approver_sends_it_back_and_an_engineer_discards_it(site):
    beam = load(site)
    record = reviewed(site, scope=beam)
    assert started(site, scope=beam).id == record.id
    step(site, workflow.send_back, record, "Approver A", "Photos are missing")
    assert status(site, record) == "sent_back"
    with pytest.raises(BadInput):
        issue(site, record)
    step(site, workflow.discard, record, "Engineer A")
    assert status(site, record) == "discarded"
    assert started(site, scope=beam).id != record.id


@pytest.mark.parametrize(
    ("kind", "label", "outdates"),
    [
        ("members", "B1", {"acceptance", "calculation", "project"}),
        ("project", None, {"acceptance", "calculation", "project"}),
        ("members", "B2", {"project"}),
        ("site_logs", "L1", {"acceptance", "project"}),
        ("material_batches", "adhesive", {"acceptance", "project"}),
        ("material_batches", "rod", {"project"}),
        ("pull_off_groups", "LAB1", {"acceptance", "project"}),
    ],
)
def test_only_a_change_to_what_it_covers_outdates_a_record(site, kind, label, outdates):
    beam = load(site, pull_off_groups=[work.pull_off(), work.lab_group()])
    records = {name: issued(site, name, beam) for name in ("acceptance", "calculation")}
    records["project"] = issued(site)
    change(site, kind, label, remark="later")
    assert {name for name, record in records.items() if status(site, record) == "outdated"} == outdates


def test_a_new_failed_group_of_the_project_or_deleting_the_member_outdates_it(site):
    beam = load(site)
    acceptance, calculation = issued(site, scope=beam), issued(site, "calculation", beam)
    site.load({"pull_off_groups": [FAILED | {"id": "P9", "member": None}]})
    assert (status(site, acceptance), status(site, calculation)) == ("outdated", "outdated")
    calculation = issued(site, "calculation", beam)
    site.save(action="delete", kind="members", entry_id=beam, base_version=1)
    assert status(site, calculation) == "outdated"


def test_the_covered_part_gives_the_results_that_the_whole_project_gives(site):
    stored = site.load(demo_survey())
    whole = results(stored.survey)
    worked = [
        ("members", "L2-5"),
        ("members", "L3-5"),
        ("members", "Z-A2"),
        ("members", "L2-3"),
        ("joints", "J-F2-2a"),
    ]
    with site.database.session() as session:
        for kind in (RecordKind.CALCULATION, RecordKind.DOSSIER):
            for key, label in worked:
                part = results(covered_by(session, site.project, kind, stored.find(key, label).id).survey)
                accepted = part.pop("acceptance")
                assert part.pop("buildings")["hall"]["verdict"] in ("fail", "incomplete")
                for name in (name for name, found in part.items() if isinstance(found, dict)):
                    assert part[name] == {id: whole[name][id] for id in part[name]}
                if kind is RecordKind.DOSSIER:
                    assert accepted[key] == {label: whole["acceptance"][key][label]}
        everything = covered_by(session, site.project, RecordKind.DOSSIER, "").survey
        calculation = covered_by(session, site.project, RecordKind.CALCULATION, "")
        alone = covered_by(session, site.project, RecordKind.CALCULATION, stored.find("members", "L2-5").id)
    assert results(everything)["acceptance"] == whole["acceptance"]
    assert results_to_freeze(calculation, "en")["buildings"] == whole["buildings"]
    assert "buildings" not in results_to_freeze(alone, "en")


def test_a_correction_is_a_new_revision_that_supersedes(site):
    beam = load(site)
    first = issued(site, scope=beam)
    draft = reviewed(site, scope=beam)
    assert status(site, first) == "issued"
    second = issue(site, draft)
    assert (second.number, second.revision) == (first.number, 2)
    assert "Supersedes HALL-0001, revision 1" in Printed(pdf(site, second))
    assert (status(site, first), status(site, second)) == ("superseded", "issued")


@pytest.mark.parametrize(
    ("lists", "verdict"), [({"pull_off_groups": [FAILED]}, "rework"), ({"bond_surveys": []}, "incomplete")]
)
def test_work_that_is_not_accepted_is_issued_as_such_even_in_a_conflict(site, lists, verdict):
    beam = load(site, **lists)
    dispute(site, "members", "B1")
    record = issued(site, scope=beam)
    assert record.verdict == verdict
    assert "Not accepted" in Printed(pdf(site, record))


@pytest.mark.parametrize("disputed", [("pull_off_groups", "P1"), ("material_batches", "sheet")])
@pytest.mark.parametrize("whole", [False, True])
def test_accepted_work_is_not_issued_while_an_edit_is_in_conflict(site, disputed, whole):
    beam = load(site)
    record = reviewed(site, scope="" if whole else beam)
    dispute(site, *disputed)
    with pytest.raises(BadInput, match="wait for a choice"):
        issue(site, record)


def test_a_conflict_on_another_member_holds_nothing_up(site):
    beam = load(site)
    dispute(site, "members", "B2")
    assert issued(site, scope=beam).verdict == "accepted"


def test_a_deleted_failure_that_somebody_else_edited_holds_it_up(site):
    beam = load(site, pull_off_groups=[work.pull_off(), FAILED | {"id": "P2"}])
    node = site.snapshot().find("pull_off_groups", "P2")
    edit = {"kind": node.kind, "entry_id": node.id, "base_version": 1}
    site.save(action="delete", reason="Entered on the wrong member", **edit)
    assert site.save(action="update", body=node.body | {"remark": "still there"}, **edit).conflict
    with pytest.raises(BadInput, match="wait for a choice"):
        reviewed(site, scope=beam)


def test_a_pass_is_not_signed_until_its_readings_are_confirmed(site):
    data = demo_survey().as_data()
    found = results(demo_survey())["members"]
    member = next(
        one for one in data["members"] if one.get("decisions") and found[one["id"]]["verdict"] == "pass"
    )
    decisions = member.pop("decisions")
    scope = site.load(data).find("members", member["id"]).id
    with pytest.raises(BadInput, match="only if an engineer confirms"):
        reviewed(site, "calculation", scope)
    assert reviewed(site, "acceptance", scope).verdict != "accepted"
    for decision in decisions:
        site.save(kind="decisions", parent_id=scope, body=decision)
    assert reviewed(site, "calculation", scope).verdict == "pass"


def test_records_issued_at_once_get_different_numbers_and_each_is_issued_once(site):
    stored = site.load({"members": [BEAM | {"id": f"B{n}"} for n in range(5)]})
    records = [reviewed(site, "inspection", node.id) for node in stored.children(None, "members")]

    def attempt(record):
        try:
            return issue(site, record).number
        except BadInput:
            return None

    with ThreadPoolExecutor(10) as threads:
        numbers = sorted(filter(None, threads.map(attempt, records * 2)))
    assert numbers == [f"HALL-000{n}" for n in range(1, 6)]


def test_a_signature_is_drawn_or_the_own_name_typed(site):
    person = site.people["engineer"]
    picture = Image.open(io.BytesIO(Signature.given(person, STROKES, "").picture))
    assert picture.getpixel((200, 40)) < 80 and picture.getpixel((10, 10)) == 255
    assert Signature.given(person, "", " engineer  a").picture is None
    for strokes in ("", "[]", "[[[5, 5]]]", "[[[0, 0], [9999, 0]]]", "[" * 5000, "[[[0, NaN]]]", "[[]]"):
        with pytest.raises(BadInput, match="Draw your signature"):
            Signature.given(person, strokes, "")
    with pytest.raises(BadInput, match="type your name exactly"):
        Signature.given(person, "", "Approver A")
