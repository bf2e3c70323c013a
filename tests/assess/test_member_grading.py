import pytest

from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.working import Verdict
from tests.support.members import assessed, crack, knot, log, member, note_keys, rect, rot

BOARD, LOG = {"section": rect(60, 180)}, {"section": log(200)}
GLULAM = {"glulam": {"lamination_mm": 30}}


@pytest.mark.parametrize(
    ("keys", "defects", "grade"),
    [
        ({}, [knot("top", 1000, 25), knot("top", 1151, 25)], "I"),
        ({}, [knot("top", 1000.1, 25), knot("top", 1150.1, 25)], "III"),
        ({}, [knot("top", 1000, 48)], "II"),
        ({}, [knot("top", 1000, 60)], "III"),
        ({}, [knot("top", 1000, 60.01)], "below"),
        ({}, [knot("top", x, 9, dead=True) for x in range(0, 100, 20)], "II"),
        ({}, [knot("top", None, 25), knot("top", 3000, 20)], "II"),
        ({}, [knot("all", 500, 45)], "II"),
        ({}, [crack("left", 100)], "I"),
        ({}, [crack("left", 30, at_joint=True)], "I"),
        ({}, [crack("left", 20, at_joint=True), crack("right", 20)], "II"),
        ({}, [crack("left", 25, at_joint=True, to_mm=300), crack("right", 25, from_mm=900)], "I"),
        ({}, [crack("all", 25, at_joint=True)], "III"),
        ({}, [crack("left", 1, on_shear_plane=True)], "below"),
        ({}, [{"kind": "pith"}], "I"),
        ({}, [{"kind": "pith", "on_shear_plane": True}], "II"),
        ({}, [{"kind": "insect_holes"}], "below"),
        ({}, [{"kind": "surface_galleries"}], "I"),
        ({}, [rot("top", None, visual_step=0)], "I"),
        ({}, [rot("top", None, visual_step=1)], "below"),
        ({}, [rot("top", 4, visual_step=0)], "below"),
        ({}, [{"kind": "slope_of_grain", "mm_per_m": 121}], "below"),
        (BOARD, [knot("left", 100, 40, at_joint=True)], "II"),
        (BOARD, [{"kind": "pith"}], "below"),
        (BOARD, [crack("left", 2, at_joint=True)], "below"),
        (LOG, [knot("top", 100, 55, at_joint=True)], "II"),
        (LOG, [knot(face, 100, 60) for face in ("top", "bottom", "left", "right")], "III"),
        (LOG, [crack("left", 90, at_joint=True)], "I"),
        (GLULAM, [knot("top", 100, 12, at_finger_joint=True)], "below"),
        (GLULAM, [crack("left", 50)], "III"),
        (GLULAM, [{"kind": "slope_of_grain", "mm_per_m": 150}], "III"),
    ],
)
def test_grade(keys, defects, grade):
    assert grade_member(member(**keys, defects=defects)).grade == grade


@pytest.mark.parametrize(
    ("keys", "required"),
    [
        ({}, "II"),
        ({"rank": "minor"}, "III"),
        ({"role": "tie"}, "I"),
        ({"actions": {"N_kN": 5, "axial": "tension"}}, "I"),
        ({"role": "column"}, "III"),
        ({"role": "column", "loads": {"dead_factor": 1.3}}, "III"),
        ({"role": "column", "actions": {"M_kNm": 1}}, "II"),
        (GLULAM | {"section": rect(150, 600)}, "I"),
    ],
)
def test_required_grade(keys, required):
    assert grade_member(member(**keys)).required == required


def test_the_governing_defect_and_its_limit_are_named():
    grading = grade_member(
        member(defects=[knot("left", 200, 30), knot("bottom", 1490, 25), knot("bottom", 1520, 22)])
    )
    assert grading.governing.en == (
        "Knots total 47 mm in 150 mm (Bottom, from 1490 mm); grade I allows 40 mm (1/3 of 120 mm)"
    )


def test_only_a_later_record_with_the_same_tag_supersedes():
    def grade(tag, date):
        first = rot("top", 5, tag="a", date="2025-01-01")
        return grade_member(member(defects=[first, rot("top", 0, tag=tag, date=date)])).grade

    assert grade("a", "2026-01-01") == "I"
    assert grade("a", "2025-01-01") == grade("a", None) == grade("b", "2026-01-01") == "below"


def test_a_shortfall_never_passes_silently():
    loaded = {"actions": {"M_kNm": 5, "V_kN": 5}}
    assert assessed(**loaded, defects=[rot("top", 10, 1000, 1500)]).verdict is Verdict.REPAIR
    treated = assessed(**loaded, defects=[rot("top", 10, 1000, 1500, treated=True)])
    assert (treated.verdict, treated.facts["grade"]) == (Verdict.PASS, "below")
    assert "grade_after_treatment" in note_keys(treated)
    sloping = {"kind": "slope_of_grain", "mm_per_m": 100, "treated": True}
    check = assessed(**loaded, defects=[rot("top", 10, 1000, 1500), sloping]).check("grade")
    assert check.verdict is Verdict.FAIL
    assert "Slope of grain" in check.reason.en


@pytest.mark.parametrize(("x", "grade"), [(100, "III"), (250, "III"), (251, "I")])
def test_opposite_cracks_within_150_mm_add_up(x, grade):
    cracks = [crack("left", 25, x_mm=100, at_joint=True), crack("right", 25, x_mm=x, at_joint=True)]
    assert assessed(defects=cracks).facts["grade"] == grade
