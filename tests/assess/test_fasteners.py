"""Worked from GBJ 5-88 5.2 and 6.1.5 for TC13A: f_c 12, f_c,90 2.9 locally and 3.8 under washers."""

import math

import pytest
from pytest import approx

from tests.support.desk import BOLTED, CLAMPING_WASHER, M16, NAILED, TENSION_WASHER, finding
from tests.support.members import member_data

ROOT = math.sqrt(12)
STEEL = {"steel_plates": True, "side_mm": 8, "plate_end_mm": 32, "plate_edge_mm": 24}


def connection(base, **changes):
    return finding("connections", base | changes)


def resistance(base, key="shear", **changes):
    return connection(base, **changes).check(key).resistance.value


@pytest.mark.parametrize(
    ("a", "k_v"), [(40, 5.5), (48, 5.5), (64, 6.1), (72, 6.4), (80, 6.7), (96, 7.5), (200, 7.5)]
)
def test_bolt_coefficients(a, k_v):
    assert resistance(BOLTED, side_mm=a) == approx(6 * 2 * k_v * 256 * ROOT)


@pytest.mark.parametrize(("a", "k_v"), [(16, 7.6), (24, 8.4), (32, 9.1), (40, 10.2), (44, 11.1), (60, 11.1)])
def test_nail_coefficients(a, k_v):
    assert resistance(NAILED, side_mm=a, length_mm=a + 80) == approx(8 * k_v * 16 * ROOT)


def test_steel_plates_take_the_largest_coefficient_unless_the_timber_is_wet():
    assert resistance(BOLTED | STEEL) == approx(12 * 7.5 * 256 * ROOT)
    assert resistance(BOLTED | STEEL, conditions=["wet"]) == approx(12 * 6.7 * 256 * ROOT)
    assert "steel_plates" in [note.key for note in connection(BOLTED | STEEL).notes if note.kind == "confirm"]


@pytest.mark.parametrize(
    ("d", "angle", "psi"),
    [
        (16, 10, 1),
        (16, 45, 0.89),
        (12, 80, 0.84),
        (14, 90, 0.81),
        (18, 90, 0.75),
        (20, 90, 0.73),
        (22, 90, 0.71),
        (24, 0, 1),
    ],
)
def test_table_5_2_4(d, angle, psi):
    assert resistance(BOLTED, d_mm=d, side_mm=150, angle_deg=angle) == approx(12 * psi * 7.5 * d**2 * ROOT)


def test_no_factor_is_invented_beyond_table_5_2_4():
    check = connection(BOLTED, d_mm=24, side_mm=150, angle_deg=30).check("shear")
    assert (check.verdict, check.resistance) == ("incomplete", None)


def test_a_thin_piece_in_single_shear_is_limited_by_crushing():
    single = BOLTED | {"shear": "single", "side_mm": 50, "main_mm": 45, "angle_deg": 90}
    assert resistance(single) == approx(6 * 0.3 * 50 * 16 * 0.78**2 * 12)
    assert resistance(single, side_mm=112) == approx(6 * 0.78 * 5.5 * 256 * ROOT)


@pytest.mark.parametrize("changes", [{"side_mm": 39}, {"main_mm": 79}, {"d_mm": 18, "side_mm": 71}])
def test_pieces_that_are_too_thin_have_no_resistance(changes):
    found = connection(BOLTED | changes)
    assert (found.verdict, found.check("shear").resistance) == ("fail", None)


@pytest.mark.parametrize(
    ("base", "key", "least"),
    [
        (BOLTED, "end", 112),
        (BOLTED | {"conditions": ["wet"]}, "end", 182),
        (BOLTED, "along", 112),
        (BOLTED, "across", 56),
        (BOLTED, "edge", 48),
        (BOLTED | {"pattern": "staggered"}, "along", 160),
        (BOLTED | {"pattern": "staggered"}, "across", 40),
        (BOLTED | STEEL, "plate_end", 32),
        (BOLTED | STEEL, "plate_edge", 24),
        (NAILED, "end", 60),
        (NAILED | {"side_mm": 16}, "along", 100),
        (NAILED | {"side_mm": 28}, "along", 80),
        (NAILED | {"side_mm": 40}, "along", 60),
        (NAILED | {"side_mm": 40, "main_mm": 28}, "along", 80),
        (NAILED | {"side_mm": 40, "wood": "soft_broadleaf"}, "along", 75),
        (NAILED | {"wood": "soft_broadleaf"}, "end", 75),
        (NAILED, "across", 16),
        (NAILED | {"pattern": "staggered"}, "across", 12),
        (NAILED, "edge", 16),
        (CLAMPING_WASHER, "size", 42),
        (CLAMPING_WASHER | {"outline": "round"}, "size", 48),
    ],
)
def test_least_distances(base, key, least):
    assert connection(base | {f"{key}_mm": least}).check(key).verdict == "pass"
    assert connection(base | {f"{key}_mm": least - 0.1}).check(key).verdict == "fail"


@pytest.mark.parametrize(
    "item",
    [
        BOLTED | {"pattern": "other"},
        BOLTED | {"count": 1, "N_kN": 1},
        BOLTED | {"chord_splice": True, "side_mm": 74},
        BOLTED | STEEL | {"chord_splice": True, "side_mm": 5},
        BOLTED | {"chord_splice": True, "shear": "single", "N_kN": 1},
        NAILED | {"count": 1, "N_kN": 0.1},
        NAILED | {"wood": "larch", "predrilled": False},
        NAILED | {"species": "新疆落叶松", "predrilled": False},
        NAILED | {"length_mm": 45, "N_kN": 0.1},
        NAILED | {"length_mm": 20, "N_kN": 0.1},
        NAILED | {"shear": "double", "main_mm": 40, "length_mm": 85},
        NAILED | {"shear": "double", "steel_plates": True, "side_mm": 3, "main_mm": 100},
        TENSION_WASHER | {"rod": M16 | {"double_nuts": False}, "main_rod": True},
    ],
)
def test_rules_that_fail_a_connection(item):
    assert connection(item).verdict == "fail"


def test_a_nail_counts_less_its_point_whether_or_not_it_comes_through():
    def held(**changes):
        return connection(NAILED | changes).check("side_thickness").resistance.value

    assert held(side_mm=50, length_mm=80) == 24
    assert held(side_mm=50, main_mm=30, length_mm=120) == 24
    assert held(shear="double", main_mm=40, length_mm=86) == 16


def test_tension_washer():
    assert resistance(TENSION_WASHER, "bearing") == approx(6400 * 2.9)
    assert resistance(TENSION_WASHER, "bearing", away_from_end=True) == approx(6400 * 3.8)
    assert resistance(TENSION_WASHER, "bearing", angle_deg=0) == approx(6400 * 12)
    assert resistance(TENSION_WASHER, "bearing", outline="round") == approx(math.pi * 1600 * 2.9)
    assert math.sqrt(resistance(TENSION_WASHER, "plate") / (2 * 215)) == approx(7)
    assert resistance(TENSION_WASHER, "rod", paired=True) == approx(0.85 * 157 * 170)


@pytest.mark.parametrize(
    ("item", "key"),
    [
        (CLAMPING_WASHER | {"thickness_mm": 3}, "thin_washer"),
        (BOLTED | {"chord_splice": True, "count": 4, "N_kN": 10}, "few_splice_bolts"),
        (TENSION_WASHER | {"N_kN": 5, "rod": M16 | {"d_mm": 10, "net_area_mm2": 58}}, "thin_rod"),
    ],
)
def test_a_should_is_only_advice(item, key):
    found = connection(item)
    assert found.verdict == "pass"
    assert [note.key for note in found.notes if note.kind == "advisory"] == [key]


@pytest.mark.parametrize(
    ("item", "answer"),
    [
        (BOLTED | {"side_mm": 70}, {"chord_splice": False}),
        (TENSION_WASHER | {"rod": M16 | {"net_area_mm2": 110}}, {"paired": False}),
        (NAILED | {"strength_class": "TB15"}, {"wood": "hard_broadleaf", "predrilled": True}),
    ],
)
def test_a_question_that_would_change_the_verdict_must_be_answered(item, answer):
    assert (connection(item).verdict, connection(item | answer).verdict) == ("incomplete", "pass")


@pytest.mark.parametrize(("condition", "factor"), [("outdoor", 0.9), ("temporary", 1)])
def test_only_conditions_that_lower_the_strength_come_from_the_member(condition, factor):
    def resistance(conditions):
        owner = member_data(id="M", conditions=conditions)
        found = finding("connections", BOLTED | {"member": "M"}, members=[owner])
        return found.check("shear").resistance.value

    assert resistance([condition]) == pytest.approx(resistance([]) * factor**0.5)
