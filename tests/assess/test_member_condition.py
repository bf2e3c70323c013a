"""Moisture, heritage tables, notes on the timber, and change between inspections."""

import pytest
from pytest import approx

from fieldapp.assess.member.condition.changes import changes_of
from fieldapp.working import Basis, Verdict
from tests.support.members import assessed, crack, log, member, note_keys, rect, resistance, rot

ACTIONS = {"actions": {"M_kNm": 10, "V_kN": 10}}
BOARD = {"section": rect(60, 180)}


def heritage(age=300, **settings):
    return {"project": {"heritage": settings}, "buildings": [{"id": "hall", "age_years": age}]}


@pytest.mark.parametrize(
    ("keys", "purpose", "value", "verdict"),
    [
        ({}, "fabrication", 25, "pass"),
        ({}, "fabrication", 25.1, "fail"),
        ({"conditions": ["wet"]}, "fabrication", 30, "pass"),
        (BOARD | {"conditions": ["wet"]}, "fabrication", 30, "fail"),
        (BOARD, "fabrication", 19, "pass"),
        (BOARD | {"code": "GBJ5-88"}, "fabrication", 19, "fail"),
        ({}, "meter_at_20_mm", 18, "pass"),
        ({}, "before_bonding", 14.9, "pass"),
        ({"conditions": ["wet"]}, "before_bonding", 15, "fail"),
        ({}, "connector", 16, "fail"),
    ],
)
def test_moisture_limits(keys, purpose, value, verdict):
    finding = assessed(**keys, moisture=[{"value_percent": value, "purpose": purpose}])
    assert finding.check(f"moisture_{purpose}").verdict == verdict


def test_drying_clears_a_reading_only_at_the_same_place():
    def verdict(location):
        wet = {"value_percent": 22, "purpose": "before_bonding", "location": "end", "date": "2026-03-01"}
        dry = wet | {"value_percent": 12, "location": location, "date": "2026-04-01"}
        return assessed(moisture=[wet, dry]).check("moisture_before_bonding").verdict

    assert (verdict("end"), verdict("middle")) == (Verdict.PASS, Verdict.FAIL)


@pytest.mark.parametrize(
    ("keys", "note"),
    [
        ({"moisture": [{"value_percent": 22}], **BOARD}, "damp"),
        ({"clear_wood_MPa": {"f_m": 53}}, "weak_bending_test"),
        ({"conditions": ["wet"]}, "wet_larch"),
        ({"defects": [crack("top", 130), crack("bottom", 110)]}, "split_through"),
        ({"defects": [{"kind": "notch", "face": "bottom", "depth_mm": 9, "x_mm": 2000}]}, "notch_shape"),
        ({"species": "楠木"}, "unlisted_species"),
        ({"defects": [{"kind": "bow", "face": "bottom", "offset_mm": 17}]}, "measured_sag"),
        ({"defects": [{"kind": "bow", "face": "left", "offset_mm": 21}]}, "sideways_bow"),
    ],
)
def test_notes(keys, note):
    assert note_keys(assessed(**keys)) - note_keys(assessed()) == {note}


def test_an_importance_factor_under_the_code_fails():
    assert (
        assessed(**ACTIONS, design_life_years=100, gamma_0=1).check("importance_factor").verdict
        is Verdict.FAIL
    )


def test_an_age_is_used_and_the_ancient_building_factor_only_if_chosen():
    assert resistance("bending", heritage(), building="hall") == approx(14.976 * 0.8)


def test_ageing_is_provisional_until_it_is_confirmed():
    finding = assessed(heritage(ageing=True, ancient_building=True), building="hall", **ACTIONS)
    assert finding.check("bending").resistance.in_unit == approx(14.976 * 0.8 * 0.9)
    assert finding.check("bending").basis is Basis.PROVISIONAL
    confirmed = assessed(heritage(ageing=True, confirmed_by="Engineer A"), building="hall", **ACTIONS)
    assert confirmed.check("bending").basis is Basis.CHECKED


def test_ageing_needs_an_age_and_takes_the_projects_own_table():
    assert assessed(heritage(ageing=True), **ACTIONS).verdict is Verdict.INCOMPLETE
    own = [{"age_years": 600, "compression": 1, "bending": 0.5, "modulus": 1}]
    assert resistance("bending", heritage(ageing=True, ageing_table=own), building="hall") == approx(
        14.976 * 0.75
    )


@pytest.mark.parametrize(
    ("defects", "points"),
    [([rot("top", 10, 1000, 2000)], 0), ([rot("all", 10, 1000, 2000)], 1), ([rot("top", 2, 0, 100)], 1)],
)
def test_damage_points(defects, points):
    finding = assessed(heritage(damage_points=True), section=log(200), defects=defects)
    assert finding.check("damage_points").demand.value == points


def test_a_rating_never_lifts_a_failure():
    finding = assessed(actions={"M_kNm": 15.5, "V_kN": 1})
    assert (finding.facts["rating"], finding.verdict) == ("b_u", Verdict.FAIL)
    assert "rating" not in assessed().facts


def test_change_between_inspections():
    cracks = [
        crack("left", 30, width_mm=w, tag="c", date=day) for w, day in ((5, "2026-03-01"), (2, "2024-03-01"))
    ]
    readings = [
        {"value_percent": value, "date": day} for value, day in ((20, "2024-03-01"), (14, "2026-03-01"))
    ]
    found = changes_of(
        member(defects=[*cracks, rot("top", 5, tag="d", date="2026-03-01")], moisture=readings)
    )
    assert {series.title.en: series.change for series in found} == {
        "Crack width": 3,
        "Crack depth": 0,
        "Moisture content": -6,
    }
