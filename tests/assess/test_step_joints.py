"""Expected values are worked from GBJ 5-88 5.1 for TC13A: f_c 12, f_c,90 2.9, f_v 1.5, f_t 8.5, f_m 13."""

import math

import pytest
from pytest import approx
from shapely import Point, box

from fieldapp.survey.schema.problems import BadInput
from tests.support.desk import DOUBLE_STEP, M16, SINGLE_STEP, finding, log, rect, without

COS_30 = math.sqrt(3) / 2
F_30 = 12 / (1 + (12 / 2.9 - 1) * 20 / 80 * 0.5)


def joint(base=SINGLE_STEP, **changes):
    return finding("connections", base | changes)


def resistance(found, key):
    return found.check(key).resistance.value


def test_single_step():
    found = joint()
    assert found.verdict == "pass"
    assert resistance(found, "bearing") == approx(F_30 * 150 * 50 / COS_30)
    assert found.check("shear").demand.value == approx(50_000 * COS_30)
    assert resistance(found, "shear") == approx(0.64 * 1.5 * 400 * 150)
    assert resistance(found, "net_tension") == approx(8.5 * 134 * 150)
    assert found.check("safety_bolt").demand.value == approx(50_000 / math.sqrt(3))
    assert resistance(found, "safety_bolt") == approx(1.25 * 157 * 170)


def test_double_step_bears_on_both_faces_and_shears_on_the_second():
    found = joint(DOUBLE_STEP)
    assert found.verdict == "pass"
    assert resistance(found, "bearing") == approx(F_30 * 150 * 95 / COS_30)
    assert resistance(found, "shear") == approx(0.85 * 1.5 * 480 * 150)
    assert resistance(found, "safety_bolt") == approx(2 * 1.25 * 157 * 170)


def test_two_bolts_are_reduced_in_a_single_step_only():
    assert resistance(joint(safety_bolts=2), "safety_bolt") == approx(2 * 0.85 * 1.25 * 157 * 170)


@pytest.mark.parametrize(
    ("length", "counted", "psi"),
    [
        (225, 225, 0.95),
        (250, 250, 0.89),
        (275, 275, 0.83),
        (300, 300, 0.77),
        (350, 350, 0.70),
        (900, 400, 0.64),
    ],
)
def test_table_5_1_2(length, counted, psi):
    assert resistance(joint(shear_length_mm=length), "shear") == approx(psi * 1.5 * counted * 150)


@pytest.mark.parametrize(
    ("length", "counted", "psi"),
    [(300, 300, 1), (360, 360, 1), (420, 420, 0.93), (540, 540, 0.78), (900, 600, 0.71)],
)
def test_table_5_1_3(length, counted, psi):
    found = joint(DOUBLE_STEP, second_shear_length_mm=length)
    assert resistance(found, "shear") == approx(psi * 1.5 * counted * 150)
    assert ("short_second_plane" in {note.key for note in found.notes}) == (length < 360)


def test_wet_timber_loses_50_mm_at_a_support():
    found = joint(conditions=["wet"], shear_length_mm=300)
    assert resistance(found, "shear") == approx(0.89 * 1.5 * 250 * 150)
    assert joint(conditions=["wet"], shear_length_mm=274).check("shear_length").verdict == "fail"
    between = joint(conditions=["wet"], shear_length_mm=300, position="intermediate")
    assert resistance(between, "shear") == approx(0.77 * 1.5 * 300 * 150)


@pytest.mark.parametrize(("strut", "width"), [(log(220), 200), (rect(100, 200), 100)])
def test_log_areas_agree_with_polygons(strut, width):
    found = joint(chord=log(200), strut=strut)
    circle = Point(0, 0).buffer(100, quad_segs=256)
    face = circle.intersection(box(-width / 2, 50, width / 2, 100))
    assert resistance(found, "bearing") == approx(F_30 * face.area / COS_30, rel=1e-4)
    assert resistance(found, "shear") == approx(0.64 * 1.5 * 400 * 200 * COS_30)
    net = circle.difference(box(-100, 50, 100, 100)).difference(box(-8, -100, 8, 100))
    assert resistance(found, "net_tension") == approx(8.5 * net.area, rel=1e-3)


def test_bearing_is_no_larger_than_the_strut():
    assert resistance(joint(strut=rect(100, 40)), "bearing") == approx(F_30 * 100 * 40)
    assert resistance(joint(strut=log(60)), "bearing") < F_30 * math.pi * 30**2


def test_axes_that_miss_bend_the_chord():
    found = joint(eccentricity_mm=25)
    force = resistance(found, "net_tension")
    assert force / (134 * 150) + force * 25 * 8.5 / (134 * 150**2 / 6 * 13) == approx(8.5)
    assert [note.key for note in found.notes] == ["eccentric"]


def test_a_steep_strut_puts_no_negative_force_in_the_bolt():
    check = joint(angle_deg=70).check("safety_bolt")
    assert (check.verdict, check.demand, check.is_capacity) == ("pass", None, False)


@pytest.mark.parametrize(
    ("base", "key", "holds", "breaks"),
    [
        (SINGLE_STEP, "notch", {"notch_mm": 20}, {"notch_mm": 19.9}),
        (SINGLE_STEP | {"chord": log(200)}, "notch", {"notch_mm": 30}, {"notch_mm": 29.9}),
        (SINGLE_STEP | {"chord": rect(150, 180)}, "notch_limit", {"notch_mm": 60}, {"notch_mm": 60.1}),
        (SINGLE_STEP | {"position": "intermediate"}, "notch_limit", {"notch_mm": 50}, {"notch_mm": 50.1}),
        (SINGLE_STEP, "shear_length", {"shear_length_mm": 225}, {"shear_length_mm": 224}),
        (DOUBLE_STEP, "shear_length", {"shear_length_mm": 157.5}, {"shear_length_mm": 157}),
        (DOUBLE_STEP, "second_notch", {"second_notch_mm": 55}, {"second_notch_mm": 54}),
        (DOUBLE_STEP, "notch_limit", {}, {"second_notch_mm": 67}),
        (SINGLE_STEP, "safety_bolt", {}, {"safety_bolts": 0}),
        (SINGLE_STEP, "clear_of_pith", {}, {"clear_of_pith": False}),
        (SINGLE_STEP, "face_square", {}, {"face_square": False}),
        (SINGLE_STEP, "strut_centred", {}, {"strut_centred": False}),
        (SINGLE_STEP, "bolt_square", {}, {"bolt_square": False}),
        (SINGLE_STEP, "block_nailed", {}, {"block_nailed": "no"}),
        (SINGLE_STEP, "sound_timber", {}, {"sound_timber": False}),
        (
            SINGLE_STEP,
            "double_nuts",
            {"safety_bolt": M16 | {"d_mm": 20, "double_nuts": True}},
            {"safety_bolt": M16 | {"d_mm": 20, "double_nuts": False}},
        ),
    ],
)
def test_detailing_limits(base, key, holds, breaks):
    assert joint(base | holds).check(key).verdict == "pass"
    assert joint(base | breaks).check(key).verdict == "fail"


def test_steel_strength_has_no_default():
    check = joint(safety_bolt=without(M16, "strength_MPa")).check("safety_bolt")
    assert (check.verdict, check.resistance) == ("incomplete", None)


def test_a_timber_without_tensile_strength_cannot_pass_at_a_support():
    found = joint(without(SINGLE_STEP, "strength_class"), species="榆木", N_kN=10)
    assert found.check("net_tension").verdict == "incomplete"


def test_a_notch_through_the_chord_is_refused_at_its_field():
    with pytest.raises(BadInput) as refused:
        joint(DOUBLE_STEP, second_notch_mm=200)
    assert refused.value.problems[0].path[-1] == "second_notch_mm"


PURLIN = {"id": "M", "role": "tie", "strength_class": "TC11B", "section": rect(150, 200), "length_mm": 6000}


def on_member(item, **member):
    return finding("connections", item | {"member": "M"}, members=[PURLIN | member])


def test_takes_its_members_timber_conditions_and_importance():
    found = on_member(without(SINGLE_STEP, "strength_class"), conditions=["outdoor"], gamma_0=1.1)
    assert resistance(found, "shear") == approx(0.64 * 1.2 * 0.9 * 400 * 150)
    assert found.check("bearing").demand.value == approx(55_000)


def test_its_own_class_does_not_shed_the_members_conditions_or_tests():
    found = on_member(SINGLE_STEP, conditions=["outdoor"], clear_wood_MPa={"f_v": 2})
    assert resistance(found, "shear") == approx(0.64 * 0.531 * 2 * 0.9 * 400 * 150, rel=1e-3)


def test_decay_on_its_member_must_be_confirmed():
    found = on_member(SINGLE_STEP, defects=[{"kind": "surface_decay", "depth_mm": 10}])
    assert ("damaged_member", "confirm") in [(note.key, note.kind) for note in found.notes]
