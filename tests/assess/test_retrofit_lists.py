"""The repair list and the bill of quantities."""

import math

import pytest

from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.survey import Survey
from tests.support.members import cavity, crack, log, member_data, rot, udl
from tests.support.schemes import CARBON, bonded, embedded, shear_sheet, wrap

SHEET = "Carbon sheet, grade I"


def survey_of(*members):
    return Survey.read({"members": [member_data(id=str(n), **keys) for n, keys in enumerate(members)]})


def bill(survey):
    return {line.item.en: line.amount for line in bill_of([*survey.members, *survey.joints], survey)}


def repairs(**keys):
    survey = survey_of(keys)
    return repair_list(survey.members[0], survey, propose(survey.members[0], survey))


@pytest.mark.parametrize(
    ("keys", "sheet", "covered"),
    [
        # Two layers with one lap each, and two U-hoops of 120 + 2 × 240.
        ({"frp": [bonded(layers=2)]}, 2 * 0.12 * 4.1 + 2 * 0.1 * 0.6, 0.12 * 4 + 2 * 0.1 * 0.48),
        ({"frp": [shear_sheet(to_mm=500)]}, 0.5 * 0.6, 0.5 * 0.6),
        ({"frp": [shear_sheet(to_mm=500, layout="closed", lap_mm=150)]}, 0.5 * 0.87, 0.5 * 0.72),
        # Six hoops of 100 at 200 centres take up 1100.
        (
            {"role": "column", "section": log(250), "frp": [wrap(to_mm=1100)]},
            2 * 0.6 * (0.25 * math.pi + 0.1),
            0.6 * 0.25 * math.pi,
        ),
    ],
)
def test_sheet_is_measured_with_its_laps_and_the_surface_without(keys, sheet, covered):
    survey = survey_of(keys)
    assert bill(survey)[SHEET] == pytest.approx(sheet)
    assert bonded_area_m2(survey.members[0], survey) == pytest.approx(covered)


def test_a_joint_has_two_strips_on_each_side_and_its_hoops():
    frp = CARBON | {"height_mm": 100, "bond_length_mm": 700, "hoops": 2, "hoop_width_mm": 100, "lap_mm": 100}
    survey = Survey.read({"joints": [{"id": "J", "b_mm": 140, "h_mm": 280, "frp": frp}]})
    assert bill(survey)[SHEET] == pytest.approx(4 * 0.7 * 0.1 + 2 * 0.1 * 0.94)


def test_like_items_are_summed_over_a_project():
    survey = survey_of(
        {"frp": [embedded()]}, {"frp": [embedded(to_mm=2000)], "defects": [cavity(100, to_mm=1000)]}
    )
    amounts = bill(survey)
    assert amounts["Carbon rod"] == pytest.approx(12)
    assert amounts["Structural adhesive in grooves"] == pytest.approx((640 - 157) * 6000 / 1e6)
    assert amounts["Cleaning and filling cavities"] == pytest.approx(math.pi * 2.5)
    assert bonded_area_m2(survey.members[0], survey) == 0


@pytest.mark.parametrize(("width", "words"), [(3, "sawdust"), (3.1, "timber strips"), (None, "measure")])
def test_cracks_are_filled_by_their_width(width, words):
    (repair,) = repairs(defects=[crack("left", 10, width_mm=width)])
    assert words in repair.text.en
    assert repair.clause.number.en == "3.1.5"


def test_treated_and_sound_timber_needs_no_repair():
    assert repairs(defects=[rot("top", 10, treated=True), rot("left", 0), cavity(30, filled=True)]) == []


@pytest.mark.parametrize(
    ("moisture", "words"), [(15, "dry the surface"), (14.9, "Read the surface moisture")]
)
def test_timber_is_dried_before_bonding(moisture, words):
    found = repairs(frp=[bonded()], moisture=[{"value_percent": moisture}])
    assert any(words in repair.text.en for repair in found)


def test_a_splice_brings_its_hoops_and_a_replacement_needs_no_repairs():
    spliced = repairs(loads=udl(2, 1), defects=[rot("bottom", 150, 0, 300)])
    assert spliced[1].clause.number.en == "4.6.6"
    (replaced,) = repairs(loads=udl(2, 1), defects=[rot("top", 100)])
    assert replaced.text.en.startswith("Replace")
