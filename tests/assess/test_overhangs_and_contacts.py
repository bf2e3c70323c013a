"""Overhangs, uplift, and bearing where one member rests on another. Each figure is worked by hand."""

import pytest
from pytest import approx

from tests.support.buildings import WALL, checked, needs, notes, on, post, reactions, strip, timber
from tests.support.members import cavity, log, rect, rot, udl

EI = 10_000 * 200 * 300**3 / 12


def balcony(**keys):
    """A span of 2 m and an overhang of 1.5 m, under 1 kN/m dead and 2 kN/m live."""
    return timber("B", length=3500, overhang_end_mm=1500, loads=udl(1, 2), **keys)


def test_an_overhang_lifts_the_far_support_until_it_is_held_down():
    """1.0 × 1 × 2 / 2 − (1.3 × 1 + 1.5 × 2) × 1.5² / (2 × 2) = −1.419 kN."""
    loose = checked(balcony())["B"]
    assert loose["verdict"] == "incomplete"
    assert loose["checks"]["uplift"]["demand"] == approx(1.41875)
    assert "1.419 kN" in needs(loose)
    assert checked(balcony(rests_on=[WALL, {"held_down": True}]))["B"]["verdict"] == "incomplete"
    assert checked(balcony(rests_on=[{"held_down": True}, WALL]))["B"]["verdict"] == "pass"


def test_a_short_end_span_lifts_under_typed_loads():
    """Three moments, spans 1 and 4 m: M_B = (1 × 1³ + 4.3 × 4³) / (8 × 5), and R_A = 1 × 1 / 2 − M_B / 1."""
    beam = timber("B", length=5000, supports="two_span", middle_support_mm=1000, loads=udl(1, 2))
    assert checked(beam)["B"]["checks"]["uplift"]["demand"] == approx((1 + 4.3 * 64) / 40 - 0.5)


def test_what_lies_beneath_is_told_of_the_pull_and_still_gets_its_loads():
    found = checked(balcony(rests_on=[on("G", 2000, held_down=True), WALL]), timber("G"))
    assert "1.419 kN" in notes(found["G"])["pulled_from_above"]["text"]
    assert reactions(found["G"])[:2] == approx([0.6 + (1 - 1.5**2 / 4) / 2, 1])


def test_a_pull_can_lift_a_light_post():
    found = checked(balcony(rests_on=[on("C", held_down=True), WALL]), post("C"))
    assert found["C"]["checks"]["uplift"]["demand"] == approx(1.41875 - 0.2)


def test_live_load_is_tried_on_and_off_the_overhang():
    """The span sags most with the overhang bare: R_A = 4.3 × 2 − 1.3 × 1² / 8, and M = R_A² / (2 × 4.3)."""
    found = checked(timber("B", length=5000, overhang_end_mm=1000, loads=udl(1, 2)))["B"]
    assert found["checks"]["bending"]["demand"] == approx((8.6 - 1.3 / 8) ** 2 / 8.6)


def test_a_tip_is_limited_downwards_to_twice_its_length():
    """With live load on the overhang only: w = a·(q·a²·(4l + 3a) − g·l³) / (24·EI)."""
    check = checked(balcony())["B"]["checks"]["deflection"]
    assert check["demand"] == approx(1500 * (3 * 1500**2 * 12_500 - 2000**3) / (24 * EI))
    assert check["resistance"] == approx(3000 / 250)


def test_a_tip_that_rises_is_not_limited():
    found = checked(timber("B", length=6100, overhang_end_mm=100, loads=udl(2, 3)))["B"]
    assert found["checks"]["deflection"]["resistance"] == approx(6000 / 250)


def test_the_construction_load_stands_on_a_tip_and_is_not_passed_down():
    rafter = timber("R", "rafter", 2500, rect(60, 60), overhang_start_mm=1000, loads=udl(0.1, 0))
    found = checked(rafter)["R"]
    assert found["checks"]["bending"]["demand"] == approx(1.3 * 0.1 / 2 + 1.5 * 1.0)
    assert reactions(found)[1::2] == [0, 0]


def test_only_a_loaded_overhang_brings_in_the_rules_for_hogging():
    notch = {"kind": "notch", "face": "bottom", "depth_mm": 100, "from_mm": 200, "to_mm": 400}
    keys = {"overhang_start_mm": 300, "defects": [notch]}
    bare = checked(post("P", rests_on=[on("B", 2000)]), timber("B", **keys))["B"]["checks"]
    loaded = checked(post("P", rests_on=[on("B", 100)]), timber("B", **keys))["B"]["checks"]
    assert "notch_at_hogging" not in bare
    assert bare["notch_depth"]["verdict"] == "fail"
    assert loaded["notch_at_hogging"]["verdict"] == "fail"


def stacked(x=2000, seat=None, beam=(), upper=()):
    """20.2 kN of dead load reaches beam B through a post."""
    top = timber("T", loads=udl(10, 0), rests_on=[on("P"), WALL])
    return checked(
        top, post("P", rests_on=[on("B", x, **seat or {})], **dict(upper)), timber("B", **dict(beam))
    )


@pytest.mark.parametrize(("x", "strength"), [(300, 2.9), (299, 1.9), (3700, 2.9), (3750, 1.9)])
def test_the_local_strength_needs_one_depth_to_both_ends(x, strength):
    check = stacked(x, {"area_mm2": 10_000})["B"]["checks"]["bearing_under_load"]
    assert check["utilisation"] == approx(1.3 * 20.2 / (0.8 * 1.1 * strength * 10))


def test_without_an_area_the_overlap_is_taken_and_said():
    found = stacked(beam={"section": rect(160, 300)})["B"]
    assert found["checks"]["bearing_under_load"]["resistance"] == approx(0.8 * 1.1 * 2.9 * 160 * 200 / 1000)
    assert notes(found)["bearing_under_load_area"]["kind"] == "info"


def test_a_round_post_overlaps_a_beam_by_less_than_its_circle():
    """A circle of radius 100 less two segments beyond 80 mm: π·100² − 2 × 1635."""
    found = stacked(beam={"section": rect(160, 300)}, upper={"section": log(200)})["B"]
    assert found["checks"]["bearing_under_load"]["resistance"] == approx(0.8 * 1.1 * 2.9 * 28.146, 1e-3)


def test_an_area_that_cannot_be_there_is_doubted_only_if_it_matters():
    top = timber("T", loads=udl(45, 0), rests_on=[on("P"), WALL])
    found = checked(top, post("P", rests_on=[on("B", 2000, area_mm2=400_000)]), timber("B"))
    assert notes(found["B"])["bearing_under_load_area"]["kind"] == "confirm"
    assert "bearing_under_load_area" not in notes(stacked(seat={"area_mm2": 400_000})["B"])


def test_one_area_serves_both_members():
    found = checked(timber("U", loads=udl(10, 0), rests_on=[on("B", 2000, area_mm2=5000), WALL]), timber("B"))
    assert found["U"]["checks"]["bearing"]["utilisation"] == approx(26 / (0.8 * 1.1 * 1.9 * 5))
    assert found["B"]["checks"]["bearing_under_load"]["utilisation"] == approx(26 / (0.8 * 1.1 * 2.9 * 5))
    assert "bearing_not_checked" in notes(found["U"])


def test_members_that_end_on_one_spot_share_it():
    ends = [timber(id, loads=udl(10, 0), rests_on=[on("B", 2000), WALL]) for id in "UV"]
    assert checked(*ends, timber("B"))["B"]["checks"]["bearing_under_load"]["demand"] == approx(52)


def test_rot_takes_its_share_of_the_contact():
    sound = stacked()["B"]["checks"]["bearing_under_load"]["resistance"]
    rotten = stacked(beam={"defects": [rot("left", 50, 1800, 2200)]})["B"]["checks"]["bearing_under_load"]
    assert rotten["resistance"] == approx(0.75 * sound)


def test_a_hollow_post_crushes_the_beam_before_it_fails_itself():
    """A 190 mm cavity leaves 29 % of the post: ample along the grain, but not across the beam's."""
    checks = stacked(upper={"defects": [cavity(190)]})["P"]["checks"]
    assert checks["compression"]["verdict"] == "pass"
    assert checks["bearing_under_load"]["verdict"] == "fail"
    assert checks["bearing_under_load"]["resistance"] <= 0.8 * 1.1 * 1.9 * 40 * 0.292


@pytest.mark.parametrize(("dead", "kind"), [(3, "info"), (12, "confirm")])
def test_a_log_shows_the_seat_that_it_needs(dead, kind):
    purlin = timber(
        "U", "purlin", section=log(260), loads=udl(dead, 0), rests_on=[on("B", 2000), on("B", 1000)]
    )
    note = notes(checked(purlin, timber("B"))["U"])["bearing_area"]
    assert f"{round(1.3 * dead * 2000 / (0.8 * 1.9))} mm²" in note["text"]
    assert note["kind"] == kind


def test_a_log_fails_where_no_seat_would_do():
    purlin = timber(
        "U", "purlin", 1000, log(260), carries=[strip()], loads=udl(60, 0), rests_on=[on("B", 2000), WALL]
    )
    assert checked(purlin, timber("B", section=rect(60, 200)))["U"]["checks"]["bearing"]["verdict"] == "fail"
