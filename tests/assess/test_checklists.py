import pytest

from fieldapp.codes.gbj5.protection import Agent
from fieldapp.survey.schema.problems import BadInput
from tests.support.desk import (
    BOLT_FIT,
    CHECKLISTS,
    DAMP,
    ERECTION,
    FABRICATION,
    FIRE,
    MAINTENANCE,
    NAIL_FIT,
    PRESERVATIVE,
    STEP_JOINT_FIT,
    finding,
    without,
)

REFERENCE_SIZES = {"length_mm", "width_mm", "d_mm", "pack_mm", "span_mm", "height_mm", "strut_length_mm"}


def checklist(base, **changes):
    return finding("checklists", base | changes)


@pytest.mark.parametrize(
    "sheet", [FABRICATION, STEP_JOINT_FIT, BOLT_FIT, NAIL_FIT, ERECTION], ids=lambda s: s["kind"]
)
def test_every_tolerance_holds_on_its_limit_and_fails_just_beyond(sheet):
    assert checklist(sheet).verdict == "pass"
    for key in sheet.keys() - REFERENCE_SIZES:
        if "_mm" in key:
            assert checklist(sheet | {key: sheet[key] * 1.01}).verdict == "fail", key


@pytest.mark.parametrize("sheet", CHECKLISTS, ids=lambda sheet: sheet["kind"])
def test_every_question_is_judged(sheet):
    for key in (key for key, answer in sheet.items() if answer == "yes"):
        found = checklist(sheet | {key: "no"})
        advised = key in [note.key for note in found.notes if note.kind == "advisory"]
        assert (found.verdict, advised) == (
            ("pass", True) if key in ("slow_burning", "coated") else ("fail", False)
        )


LOG = {
    "kind": "fabrication",
    "stock": "log",
    "length_mm": 6000,
    "tip_error_mm": -5,
    "length_error_mm": -5,
    "bow_mm": 20,
    "not_applicable": ["sideways_bow_mm"],
}
NO_CHIMNEY = without(FIRE, "chimney_clearance_mm", "chimney_wall_mm", "chimney_insulation") | {
    "chimney": "none"
}
METAL_CHIMNEY = without(FIRE, "chimney_wall_mm") | {"chimney": "metal"}
CLAMPING = {"kind": "bolt_fit", "d_mm": 12, "clamping_only": True, "hole_mm": 14}
UNTREATED = {"kind": "preservative", "agent": "none", "exposure": "dry", "at_risk": False}


@pytest.mark.parametrize(
    ("item", "verdict"),
    [
        (LOG, "pass"),
        (LOG | {"length_error_mm": -5.1}, "fail"),
        (LOG | {"tip_error_mm": 5.1}, "fail"),
        (LOG | {"bow_mm": 20.1}, "fail"),
        (FABRICATION | {"stock": "light"}, "fail"),
        (FABRICATION | {"stock": "light", "width_error_mm": 2, "depth_error_mm": -2}, "pass"),
        (ERECTION | {"span_mm": 15001, "length_error_mm": 15}, "pass"),
        (ERECTION | {"span_mm": 15001, "height_error_mm": 15.1}, "fail"),
        (BOLT_FIT | {"pack_mm": 400, "exit_across_error_mm": 8.1}, "fail"),
        (BOLT_FIT | {"d_mm": 8, "hole_mm": 9, "exit_along_error_mm": 0, "exit_across_error_mm": 0}, "fail"),
        (CLAMPING, "pass"),
        (CLAMPING | {"hole_mm": 14.1}, "fail"),
        (NAIL_FIT | {"pilot_hole_mm": 3.9}, "fail"),
        (NAIL_FIT | {"pilot_hole_mm": 0, "larch_or_hardwood": False}, "pass"),
        (NAIL_FIT | {"pilot_hole_mm": 0, "larch_or_hardwood": False, "d_mm": 7}, "fail"),
        (NAIL_FIT | {"pilot_hole_mm": 0, "larch_or_hardwood": None}, "incomplete"),
        (MAINTENANCE | {"nuts": "found"}, "repair"),
        (MAINTENANCE | {"supports": "dangerous", "nuts": None}, "fail"),
        (MAINTENANCE | {"rods": "not_applicable"}, "pass"),
        (NO_CHIMNEY, "pass"),
        (FIRE | {"chimney_clearance_mm": 119}, "fail"),
        (FIRE | {"chimney_wall_mm": 239}, "fail"),
        (METAL_CHIMNEY | {"chimney_clearance_mm": 239}, "fail"),
        (METAL_CHIMNEY | {"chimney_clearance_mm": 240}, "pass"),
        (FIRE | {"pipe_clearance_mm": 49}, "fail"),
        (FIRE | {"pipes": "hot"}, "fail"),
        (FIRE | {"linings": "no"}, "fail"),  # The one "shall" among the "shoulds" of 8.2.1(5).
        (FIRE | {"slow_burning": "no"}, "pass"),
        (FIRE | {"pipes": "insulated", "pipe_clearance_mm": None}, "pass"),
        (FIRE | {"coating_approved": "not_applicable"}, "incomplete"),
        (UNTREATED, "pass"),
        (UNTREATED | {"at_risk": None}, "incomplete"),
        (UNTREATED | {"at_risk": True, "agent": "bitumen"}, "fail"),
        (UNTREATED | {"exposure": "outdoors"}, "fail"),
        (UNTREATED | {"exposure": "hidden_damp"}, "pass"),
        (PRESERVATIVE | {"agent": "unknown"}, "incomplete"),
        (PRESERVATIVE | {"agent": "other"}, "incomplete"),
        (PRESERVATIVE | {"agent": "OS-2"}, "fail"),
        (PRESERVATIVE | {"agent": "W-1", "exposure": "outdoors"}, "fail"),
        (PRESERVATIVE | {"sapwood_penetration_percent": 89}, "fail"),
    ],
)
def test_verdicts(item, verdict):
    assert checklist(item).verdict == verdict


def test_hot_pipes_need_an_engineer():
    found = checklist(FIRE, pipes="hot", pipe_clearance_mm=100)
    assert (found.verdict, [note.kind for note in found.all_notes]) == ("pass", ["confirm"])


@pytest.mark.parametrize(
    "item",
    [
        dict.fromkeys(DAMP, "not_applicable") | {"kind": "damp"},
        dict.fromkeys(MAINTENANCE, "not_applicable") | {"kind": "maintenance"},
        {"kind": "erection", "not_applicable": sorted(ERECTION.keys() - REFERENCE_SIZES - {"kind"})},
        {key: "not_applicable" for key in NO_CHIMNEY if NO_CHIMNEY[key] == "yes"}
        | {"kind": "fire", "chimney": "none", "pipes": "none"},
    ],
)
def test_nothing_applicable_is_not_a_pass(item):
    found = checklist(item)
    assert (found.verdict, [check.key for check in found.checks]) == ("incomplete", ["nothing_applies"])


@pytest.mark.parametrize(
    ("item", "key"),
    [
        (NO_CHIMNEY | {"chimney_clearance_mm": 10}, "chimney_clearance_mm"),
        (LOG | {"sideways_bow_mm": 90}, "sideways_bow_mm"),
        (BOLT_FIT | {"hole_mm": 3}, "hole_mm"),
    ],
)
def test_a_measurement_that_would_go_unjudged_is_refused(item, key):
    with pytest.raises(BadInput) as refused:
        checklist(item)
    assert refused.value.problems[0].path[-1] == key


@pytest.mark.parametrize("agent", Agent)
def test_every_record_warns_and_each_toxic_agent_is_named(agent):
    notes = {
        note.key: note.text.en for note in checklist({"kind": "preservative", "agent": agent.value}).notes
    }
    assert "recommends no agent" in notes["old_agents"]
    assert ("toxic" in notes) == agent.startswith(("W-", "OS-", "P-"))
    assert ("arsenic" in notes.get("toxic", "")) == (agent in ("W-4A", "W-4B", "P-1"))


@pytest.mark.parametrize(
    ("agent", "exposure", "advised"),
    [
        ("W-1", "hidden_damp", True),
        ("E-1", "hidden_damp", True),
        ("W-1", "damp", False),
        ("W-3", "hidden_damp", False),
    ],
)
def test_an_agent_that_table_9_2_keeps_out_of_hidden_damp_is_pointed_out(agent, exposure, advised):
    notes = checklist(PRESERVATIVE, agent=agent, exposure=exposure).notes
    assert ("not_for_hidden_damp" in [note.key for note in notes]) == advised
