"""Danger points, net section, lean and ratings: what no calculation may pass, however light the load."""

import math

import pytest
from pytest import approx

from fieldapp.assess.results import results
from fieldapp.assess.retrofit.carpentry.defect_repairs import defect_repairs
from fieldapp.survey import Survey
from tests.support.members import cavity, crack, log, member_data, rect, rot, udl

SEEN = {"examinations": [{"date": "2026-06-01", "extent": "whole"}]}
BEAM = {"section": rect(200, 300), "length_mm": 3000, "loads": udl(0.5, 0.3), "bearing_length_mm": 150}
COLUMN = {"role": "column", "section": log(300), "length_mm": 3600, "actions": {"N_kN": 5, "dead_share": 0.5}}
SQUARE = COLUMN | {"section": rect(200, 300)}
TIE = {"role": "tie", "section": rect(200, 300), "length_mm": 3600, "actions": {"N_kN": 5, "dead_share": 0.5}}


def judged(member, *defects, survey=None, **keys):
    data = {"members": [member_data(**SEEN | member | keys, defects=list(defects))], **(survey or {})}
    return results(Survey.read(data))["members"]["B1"]


def bow(offset, face="bottom"):
    return {"kind": "bow", "face": face, "offset_mm": offset}


def slope(rise):
    return {"kind": "slope_of_grain", "mm_per_m": rise}


def lean(front, right=0):
    return {"kind": "lean", "to_front_mm": front, "to_right_mm": right}


def notch(face, depth, start=1000):
    return {"kind": "notch", "face": face, "depth_mm": depth, "from_mm": start, "to_mm": start + 200}


@pytest.mark.parametrize(
    ("member", "within", "beyond"),
    [
        (BEAM, [cavity(0)], [cavity(10)]),
        (BEAM, [crack("left", 100)], [crack("left", 101)]),
        (BEAM, [crack("left", 110, to_mm=2000)], [crack("left", 110, to_mm=2010)]),
        (
            BEAM,
            [crack("left", 110, to_mm=1500), crack("left", 110, from_mm=500, to_mm=1900)],
            [crack("left", 110, to_mm=1500), crack("left", 110, from_mm=1500, to_mm=2100)],
        ),
        (TIE, [slope(70)], [slope(71)]),
        (BEAM, [slope(100)], [slope(101)]),
        (BEAM, [crack("top", 20, mm_per_m=100)], [crack("top", 20, mm_per_m=101)]),
        (COLUMN, [slope(150), bow(5)], [slope(151), bow(5)]),
        (COLUMN, [slope(200)], [slope(201)]),
        (BEAM, [bow(20)], [bow(21)]),
        (BEAM | {"role": "purlin"}, [bow(30)], [bow(31)]),
        (TIE, [bow(30)], [bow(31)]),
        (COLUMN, [bow(24)], [bow(25)]),
        (BEAM | {"role": "joist"}, [rot("top", 5, 1000, 2000)], [rot("top", 5, 2900, 3000)]),
        (TIE, [rot("top", 5, 1000, 2000)], [rot("top", 5, 0, 100)]),
        # A ring of 15.8 mm takes a fifth of a 300 mm log.
        (COLUMN, [rot("all", 15.5, 0, 400)], [rot("all", 16, 0, 400)]),
        (
            SQUARE,
            [rot("top", 40, 0, 400), rot("bottom", 40, 900, 1200)],
            [rot("top", 40, 0, 400), {"kind": "insect_holes", "face": "bottom", "depth_mm": 40}],
        ),
        (
            COLUMN,
            [crack("left", 160, from_mm=2500, to_mm=3400)],
            [crack("left", 160, from_mm=2700, to_mm=3590)],
        ),
        (COLUMN, [bow(16), bow(16, "left")], [bow(18), bow(18, "left")]),
        (TIE, [crack("left", 110, from_mm=500, to_mm=900)], [crack("left", 110, to_mm=400)]),
        (BEAM, [rot("top", 120, 1000, 1400)], [rot("top", 121, 1000, 1400)]),
    ],
)
def test_each_danger_point_has_its_limit(member, within, beyond):
    assert not judged(member, *within)["dangerous"]
    found = judged(member, *beyond)
    assert found["dangerous"] and found["checks"]["danger_points"]["verdict"] == "repair"
    assert found["status"] in ("repair", "fail") and found["rating"] in ("c_u", "d_u")


def test_they_need_neither_loads_nor_a_species():
    found = judged(BEAM, cavity(40), loads=None, strength_class=None)
    assert (found["status"], found["rating"], found["dangerous"]) == ("incomplete", "c_u", True)


def test_rot_at_a_purlins_end_on_timber_is_not_in_a_wall():
    beam = member_data(id="L", **BEAM, rests_on=[{}, {}])
    seats = [{"member": "L", "x_mm": 1000}, {}]

    def is_dangerous(start):
        purlin = member_data(
            **BEAM, role="purlin", rests_on=seats, defects=[rot("top", 5, start, start + 99)]
        )
        return results(Survey.read({"members": [beam, purlin]}))["members"]["B1"]["dangerous"]

    assert (is_dangerous(0), is_dangerous(2900)) == (False, True)


def test_a_treated_one_leaves_the_verdict_and_counts_until_it_is_confirmed():
    treated = crack("left", 110, treated=True)
    found = judged(BEAM, treated)
    assert [found[key] for key in ("verdict", "status", "rating")] == ["pass", "to_confirm", "c_u"]
    found = judged(BEAM, treated, decisions=[{"note": "danger_point_treated", "reason": "Hooped."}])
    assert [found[key] for key in ("status", "rating", "dangerous")] == ["pass", "a_u", False]


@pytest.mark.parametrize(
    ("member", "slight", "heavy", "note"),
    [
        (
            BEAM,
            [],
            [{"kind": "break", "face": "top", "depth_mm": 9, "x_mm": 900, "treated": True}],
            "break_treated",
        ),
        (
            BEAM,
            [rot("top", 60, kind="missing_part", treated=True)],
            [rot("top", 62, kind="missing_part", treated=True)],
            "much_lost",
        ),
        (TIE, [notch("left", 40)], [notch("left", 42)], "much_lost"),
        (
            BEAM,
            [crack("left", 75), crack("right", 75)],
            [crack("left", 80), crack("right", 80, from_mm=1000, to_mm=1800)],
            "nearly_split",
        ),
        (COLUMN, [crack("left", 140), crack("top", 140)], [crack("all", 140)], "nearly_split"),
    ],
)
def test_heavy_damage_short_of_a_danger_point_is_to_be_confirmed(member, slight, heavy, note):
    assert judged(member, *slight)["status"] == "pass"
    found = judged(member, *heavy)
    assert found["status"] == "to_confirm" and note in {each["key"] for each in found["notes"]}


def test_a_deep_cut_counts_until_it_is_confirmed():
    assert judged(BEAM, notch("top", 120))["status"] == "pass"
    found = judged(BEAM, notch("top", 125))
    assert [found[key] for key in ("verdict", "status", "rating")] == ["pass", "to_confirm", "c_u"]


@pytest.mark.parametrize(("divisor", "is_dangerous"), [(250, True), (100, False)])
def test_a_project_keeps_a_stricter_limit_and_cannot_ease_one(divisor, is_dangerous):
    survey = {"project": {"heritage": {"damage_points": True, "column_bow_divisor": divisor}}}
    assert judged(COLUMN, bow(15), survey=survey)["dangerous"] is is_dangerous
    assert judged(COLUMN, bow(25), survey=survey)["dangerous"]


@pytest.mark.parametrize(
    ("defects", "verdict"),
    [
        ([notch("top", 120)], "pass"),
        ([notch("top", 121)], "fail"),
        ([notch("top", 75), notch("bottom", 75)], "pass"),
        ([notch("top", 76), notch("bottom", 76)], "fail"),
        ([notch("top", 100), notch("bottom", 40)], "pass"),
        ([notch("top", 100), notch("bottom", 100, start=2000)], "pass"),
        ([{"kind": "mortise", "face": "left", "width_mm": 140, "x_mm": 3000}], "pass"),
    ],
)
def test_a_column_keeps_half_its_section_and_three_fifths_against_one_face(defects, verdict):
    found = judged(SQUARE, *defects)
    assert found["checks"]["net_area"]["verdict"] == verdict
    assert (found["urgency"] == "urgent") is (verdict == "fail")


def test_hoops_do_not_waive_the_net_section():
    wrap = {"scheme": "column_wrap", "product": "carbon_sheet_I", "layers": 2, "t_mm": 0.167, "lap_mm": 150}
    found = judged(COLUMN, rot("all", 50, 0, 400, treated=True), frp=[wrap])
    assert found["checks"]["net_area"]["utilisation"] == approx(0.5 * 300**2 / 200**2)
    assert found["status"] == "fail"


@pytest.mark.parametrize(
    ("member", "defect", "status", "urgency"),
    [
        (COLUMN, lean(40), "pass", "none"),
        (COLUMN, lean(30, -30), "repair", "none"),
        (COLUMN, lean(150), "repair", "none"),
        (COLUMN, lean(110, 110), "fail", "urgent"),
        # Half its width is 100 mm sideways and 150 mm to the front; 3 % of its height is 108 mm.
        (SQUARE, lean(0, 105), "repair", "none"),
        (SQUARE, lean(0, 110), "fail", "urgent"),
        (SQUARE, lean(140), "repair", "none"),
        (COLUMN | {"role": "post", "length_mm": 450}, lean(9), "pass", "none"),
        (COLUMN | {"role": "post", "length_mm": 450}, lean(10), "repair", "none"),
    ],
)
def test_lean(member, defect, status, urgency):
    found = judged(member, defect)
    assert (found["status"], found["urgency"]) == (status, urgency)
    assert found["rating"] == {"pass": "a_u", "repair": "b_u", "fail": "c_u"}[status]


@pytest.mark.parametrize(("offset", "words"), [(30, "measure it at each inspection"), (60, "right it")])
def test_a_lean_is_watched_or_righted(offset, words):
    survey = Survey.read({"members": [member_data(**COLUMN, defects=[lean(offset)])]})
    (repair,) = defect_repairs(survey.members[0], survey)
    assert words in repair.text.en


@pytest.mark.parametrize(
    ("ratio", "rank", "rating", "is_dangerous"),
    [
        (1.01, "main", "a_u", False),
        (0.96, "main", "b_u", False),
        (0.91, "main", "c_u", False),
        (0.89, "main", "d_u", True),
        (0.89, "general", "c_u", False),
        (0.84, "general", "d_u", True),
    ],
)
def test_the_rating_by_capacity(ratio, rank, rating, is_dangerous):
    """A 120 × 240 TC13A beam resists 14.976 kN·m."""
    found = judged({"rank": rank, "actions": {"M_kNm": 14.976 / ratio, "V_kN": 1, "dead_share": 0.5}})
    assert (found["rating"], found["dangerous"]) == (rating, is_dangerous)


def test_anything_to_repair_is_rated_b_and_what_is_not_calculated_is_not_rated():
    assert judged(BEAM, crack("top", 20, width_mm=5))["rating"] == "b_u"
    assert "rating" not in judged(BEAM, crack("top", 20, width_mm=5), loads=None)
    assert "rating" not in judged(BEAM, role="hip_beam")


def test_a_stump_is_not_rated_by_its_light_load():
    found = judged(COLUMN, rot("all", 150 * (1 - math.sqrt(0.18)), 0, 400, treated=True))
    assert (found["status"], found["rating"]) == ("fail", "c_u")
