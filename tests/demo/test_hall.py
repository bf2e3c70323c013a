"""The story that the demo tells."""

import hashlib

import pytest

from fieldapp.assess.acceptance import accept_project, accept_subject
from fieldapp.assess.items import assess_survey
from fieldapp.assess.status import Condition, Seen, Status, status_of
from fieldapp.demo.hall import demo_files, demo_survey
from fieldapp.drawing.diagrams import survey_sketches
from fieldapp.drawing.sketch import Words
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.defects import current, numbered
from tests.support.desk import MAINTENANCE


@pytest.fixture(scope="module")
def survey():
    return demo_survey()


@pytest.fixture(scope="module")
def findings(survey):
    return {(key, item.id): finding for key, item, finding in assess_survey(survey)}


def test_which_members_do_not_pass_and_why(survey, findings):
    troubled = {
        member.id: (
            finding.verdict,
            {check.key for check in finding.checks if check.verdict == finding.verdict},
        )
        for member in survey.members
        if (finding := findings["members", member.id]).verdict != "pass"
    }
    assert len(survey.members) == 82
    assert troubled == {
        "Z-A1": ("repair", {"grade"}),
        "BT-A4": ("repair", {"grade"}),
        "F2-2": ("repair", {"danger_points"}),
        "T1-6": ("incomplete", {"bending", "shear", "deflection"}),
        "Z-C3": ("incomplete", {"drill"}),
        "L3-3": ("fail", {"bending"}),
        "T2-5": ("fail", {"bending"}),
        "Z-C4": ("fail", {"stability", "net_area"}),
        "T3-6": ("fail", {"bending", "deflection"}),
    }


def test_it_shows_every_state_that_a_survey_leaves(survey, findings):
    found = [status_of(member, findings["members", member.id], survey) for member in survey.members]
    assert {each.condition for each in found} == set(Condition)
    assert {each.seen for each in found} == set(Seen)
    assert {each.status for each in found} == set(Status) - {Status.RETEST, Status.NOT_CALCULATED}
    assert "Size not measured" in {each.cause.en for each in found}


def test_the_main_beam_carries_two_posts_and_two_purlins_at_each_end(survey):
    def resting_on(id):
        return [member.id for member in survey.members if id in (seat.member for seat in member.rests_on)]

    assert resting_on("L2-5") == ["GZ2-3", "GZ2-5", "T1-2", "T1-6", "T2-2", "T2-6"]
    assert survey.find("members", "L2-5").loads is None


def test_two_crossing_traces_gave_the_hollow_that_they_were_made_with(survey):
    (hollow,) = (defect for defect in survey.find("members", "Z-C4").defects if defect.kind == "heart_decay")
    assert (hollow.diameter_mm, len(hollow.traces.split())) == (pytest.approx(200, abs=10), 2)


def test_two_members_are_beyond_every_cap_and_two_within(findings):
    used = {
        name: findings["members", name].governing.utilisation for name in ("L3-3", "T2-5", "Z-C4", "T3-6")
    }
    assert max(used["L3-3"], used["T2-5"]) < 1.4 < 1.5 < min(used["Z-C4"], used["T3-6"])


def test_every_scheme_is_shown_on_a_member_that_fails_without_it(survey, findings):
    strengthened = [member for member in survey.members if member.frp]
    assert {type(scheme) for member in strengthened for scheme in member.frp} == set(KINDS["frp"].models)
    for member in strengthened:
        checks = findings["members", member.id].checks
        assert any(check.utilisation_of(check.bare) > 1 for check in checks if check.bare and check.demand), (
            member.id
        )


def test_acceptance(survey):
    project = accept_project(survey)
    assert (project.verdict, str(project.next_inspection)) == ("rework", "2031-05-12")
    assert {
        each.place.id: (each.verdict, {o.place.kind for o in each.obstacles}) for each in project.subjects
    } == {
        **{name: ("accepted", set()) for name in ("L2-5", "T2-1", "Z-A2", "J-F2-2a")},
        "L3-5": ("rework", {"site_logs", "work_inspections", "bond_surveys", "pull_off_groups"}),
        "L2-3": ("incomplete", {"work_inspections", "bond_surveys"}),
        "Z-A3": ("incomplete", {"members", "site_logs", "work_inspections"}),
    }
    assert {closed.place.id: closed.by.id for closed in project.closed} == {
        "SG-Z-A2": "SG-Z-A2-R",
        "LB-Z-A2": "LB-Z-A2-R",
        "CF-1": "CF-1",
    }


def test_the_other_kinds_have_finished_examples(findings):
    others = ("connections", "timber_tests", "checklists", "original_designs")
    assert {name: finding.verdict for (key, name), finding in findings.items() if key in others} == {
        **dict.fromkeys(("LJ-1", "LJ-2", "MC-1", "YS-1", "YS-2"), "pass"),
        "JC-1": "repair",
    }


def test_decay_was_measured_again_a_year_later(survey):
    defects = survey.find("members", "L3-3").defects
    assert ([defect.depth_mm for defect in defects], current(defects)) == ([45, 62], defects[1:])


def test_every_attachment_has_its_file(survey):
    owners = [item for _, item in survey.assessed()] + [
        d for member in survey.members for d in member.defects
    ]
    named = {attachment.sha256 for owner in owners for attachment in owner.attachments}
    assert named == {hashlib.sha256(content).hexdigest() for content in demo_files()}


def test_a_defect_measured_twice_has_one_number_on_the_map(survey, findings):
    member = survey.find("members", "L2-5")
    _, defect_map = survey_sketches(member, findings["members", "L2-5"])
    labels = {mark.text.en for mark in defect_map.marks if isinstance(mark, Words)}
    assert [number for number, _ in numbered(member.defects)] == [1, 1, 2]
    assert labels & {"1", "2", "3"} == {"1", "2"}


def test_a_wrapped_column_says_each_thing_once_and_why_its_grade_passes(findings):
    finding = findings["members", "Z-A2"]
    said = [note.text.en for note in finding.all_notes]
    assert sum("ultimate strength" in words for words in said) == 1
    assert finding.check("grade").reason.en.endswith("Treated, and the loss is deducted.")


@pytest.mark.parametrize(
    ("passed_on", "verdict"), [(None, "rework"), ("2026-07-01", "rework"), ("2026-07-02", "accepted")]
)
def test_a_failed_checklist_holds_up_its_member_until_a_later_one_passes(survey, passed_on, verdict):
    sound = MAINTENANCE | {"member": "L2-5", "date": passed_on}
    failed = sound | {"id": "C1", "supports": "dangerous", "date": "2026-07-01"}
    checked = survey.replaced(checklists=[failed, sound | {"id": "C2"}])
    assert accept_subject(checked.find("members", "L2-5"), checked).verdict == verdict
