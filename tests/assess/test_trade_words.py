"""The roles, defects and species of a traditional hall."""

import pytest

from fieldapp.assess.member.condition.damage import is_damaged, open_repairs
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.options import Outcome
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.drawing.diagrams import member_sketches
from fieldapp.survey import BadInput, Survey
from tests.support.members import assessed, crack, log, member, rot, udl

SURVEY = Survey.read({})
LOADED = {"loads": udl(2, 1), "bearing_length_mm": 150}
UNMEASURABLE = [
    {"kind": "break", "face": "bottom", "x_mm": 2000},
    {"kind": "charring"},
    {"kind": "missing_part", "description": "Beam head"},
    {"kind": "lean", "to_front_mm": 20, "to_right_mm": 0},
    {"kind": "settlement", "drop_mm": 30},
    {"kind": "rolled", "shift_mm": 25},
    {"kind": "earlier_repair", "method": "splice"},
    {"kind": "earlier_repair", "method": "patch"},
    {"kind": "other", "description": "Twisted", "treated": True},
]


def utilisations(finding):
    return {check.key: check.utilisation for check in finding.checks if check.key != "danger_points"}


@pytest.mark.parametrize("role", ["tie_beam", "board"])
def test_tie_beams_and_boards_are_checked_as_beams(role):
    assert utilisations(assessed(role=role, **LOADED)) == utilisations(assessed(**LOADED))


def test_a_post_is_checked_as_a_column():
    keys = {"section": log(200), "length_mm": 900, "actions": {"N_kN": 90}}
    assert utilisations(assessed(role="post", **keys)) == utilisations(assessed(role="column", **keys))


@pytest.mark.parametrize("role", ["hip_beam", "bracket_set"])
def test_what_is_not_calculated_never_passes(role):
    for keys in ({}, LOADED, {"actions": {"M_kNm": 1, "N_kN": 1}}, {"strength_class": None}):
        finding = assessed(role=role, **keys)
        assert (finding.verdict, finding.governing) == ("not_calculated", None)
    rotten = assessed(role=role, defects=[rot("top", 30)])
    assert rotten.verdict == "repair"
    assert member_sketches(rotten.assessment.model.member, rotten)
    assert propose(member(role=role), SURVEY).outcome is Outcome.INCOMPLETE
    sheet = {"scheme": "sheet_flexure", "product": "carbon_sheet_I", "layers": 1, "t_mm": 0.167}
    with pytest.raises(BadInput, match="not for this kind"):
        member(role=role, frp=[sheet | {"width_mm": 100}])


@pytest.mark.parametrize("defect", UNMEASURABLE, ids=lambda defect: defect["kind"])
def test_what_cannot_be_measured_is_incomplete_until_an_engineer_decides(defect):
    keys = {"defects": [defect], **LOADED}
    assert assessed(**keys).verdict == "incomplete"
    assert is_damaged(member(**keys))
    decision = {"note": f"defects_judged_{defect['kind']}", "reason": "Seen; it does no harm."}
    keys["decisions"] = [decision | {"made_for": member(**keys).fingerprint}]
    assert assessed(**keys).verdict == "pass"
    assert assessed(**keys | {"defects": [defect, defect]}).verdict == "incomplete"


def test_a_cause_does_not_make_a_decision_lapse():
    plain = member(defects=[rot("top", 10)])
    assert member(defects=[rot("top", 10, cause="Roof leak")]).fingerprint == plain.fingerprint


@pytest.mark.parametrize("kind", ["break", "charring", "missing_part"])
def test_measured_damage_is_deducted_and_listed_for_repair(kind):
    defect = {"kind": kind, "face": "bottom", "x_mm": 2000, "depth_mm": 40}
    bending = assessed(defects=[defect], **LOADED).check("bending")
    abrupt = 1 if kind == "charring" else 200 / 240
    assert bending.resistance.value == pytest.approx(13 * 120 * 200**2 / 6 * abrupt)
    assert open_repairs(member(defects=[defect]))
    assert len(repair_list(member(defects=[defect]), SURVEY)) == 1
    assert not open_repairs(member(defects=[defect | {"treated": True}]))


def test_an_iron_hoop_changes_nothing_unless_it_is_loose():
    hoop = {"kind": "earlier_repair", "method": "iron_hoop", "x_mm": 500}
    assert utilisations(assessed(defects=[hoop], **LOADED)) == utilisations(assessed(**LOADED))
    assert not repair_list(member(defects=[hoop]), SURVEY)
    assert open_repairs(member(defects=[hoop | {"loose": True}]))


@pytest.mark.parametrize(("width", "is_open"), [(None, False), (3, False), (15, True)])
def test_a_crack_that_needs_strips_awaits_repair(width, is_open):
    column = member(role="column", section=log(300), defects=[crack("left", 90, width_mm=width)])
    assert bool(open_repairs(column)) is is_open


@pytest.mark.parametrize(
    ("species", "asked"),
    [
        ("楠木", "a strength class for 楠木"),
        ("落叶松", "东北落叶松 (TC17B)"),
        ("落叶松", "新疆落叶松 (TC13A)"),
        ("larch", "东北落叶松 (TC17B)"),
        ("椴木", "大叶椴 (TB11)"),
    ],
)
def test_a_species_is_never_guessed(species, asked):
    bending = assessed(species=species, strength_class=None, **LOADED).check("bending")
    assert (bending.verdict, bending.resistance) == ("incomplete", None)
    assert asked in bending.needs[0]("en")
