"""Entries that disagree or leave something out, and that must not pass for it."""

import pytest
from pytest import approx

import fieldapp
from tests.support.members import log, member_data, rect, rot, udl

SEEN = {"examinations": [{"date": "2026-06-01", "extent": "whole"}]}
TENON = {"tenon_length_mm": 150, "tenon_width_mm": 80, "tenon_depth_mm": 150, "damaged": False}


def framed(joint=None, **beam):
    """A 140 × 300 beam tenoned into two columns of 300 mm, with a joint at its start."""
    columns = [member_data(id=id, role="column", section=log(300), **SEEN) for id in ("Z1", "Z2")]
    seats = [{"member": id, "x_mm": 2800} for id in ("Z1", "Z2")]
    member = member_data(**{"section": rect(140, 300), "loads": udl(0.3, 0.1), **SEEN} | beam, rests_on=seats)
    sizes = {"id": "J", "member": "B1", "end": "start", "b_mm": 140, "h_mm": 300, "column_mm": 300}
    found = fieldapp.check({"members": [*columns, member], "joints": [sizes | TENON | SEEN | (joint or {})]})
    return found["members"]["B1"], found["joints"]["J"]


def confirmations(found):
    return {note["key"] for note in found["notes"] if note["kind"] == "confirm"}


def test_a_joints_own_sizes_give_way_to_its_measured_member_and_column():
    """2/3 × 1.5 MPa × b × h, times h over the beam's 300 mm."""

    def shear(joint):
        return framed(joint, loads=udl(0.3, 1))[1]["checks"]["tenon_shear"]["resistance"]

    assert shear({"h_mm": 150}) == approx(80 * 150 * 150 / 300 / 1e3)
    assert shear({"b_mm": 200, "h_mm": 400, "tenon_width_mm": 200, "tenon_depth_mm": 400}) == approx(42)
    long = {"column_mm": 600, "tenon_length_mm": 600, "tenon_depth_mm": 300}
    assert framed(long)[1]["checks"]["joint_moment"]["intact_resistance"] == approx(1.9 * 80 * 300**2 / 4e6)


def test_rot_at_a_tenon_is_asked_about_on_its_joint():
    assert framed(defects=[rot("top", 20, 1000, 2000)])[1]["status"] == "pass"
    assert confirmations(framed(defects=[rot("top", 20, 0, 200)])[1]) == {"tenon_in_damage"}


def test_a_tenon_is_not_taken_to_hold_a_tie():
    member, _ = framed(role="tie", loads=None, actions={"N_kN": 200, "dead_share": 0.5})
    assert (member["status"], confirmations(member)) == ("to_confirm", {"tenon_in_tension"})


def test_a_joint_on_the_grid_that_matches_nothing_is_to_be_confirmed():
    lost = {"member": None, "end": None, "strength_class": "TC13A", "actions": {"V_kN": 1}}
    assert framed(lost)[1]["status"] == "pass"
    assert framed(lost | {"grid": "A1", "towards": "B1"})[1]["status"] == "to_confirm"


@pytest.mark.parametrize(("side", "expected"), [(40, {"construction_load"}), (70, set())])
def test_typed_actions_do_not_hide_the_construction_load(side, expected):
    """1.5 kN gives 0.56 kN·m over 1.5 m. With 1.2 for a short load, the two resist 0.17 and 0.89."""
    actions = {"M_kNm": 0.01, "V_kN": 0.1, "dead_share": 0.5}
    rafter = member_data(role="rafter", section=rect(side, side), length_mm=1500, actions=actions, **SEEN)
    assert confirmations(fieldapp.check({"members": [rafter]})["members"]["B1"]) == expected


@pytest.mark.parametrize(("slope", "verdict"), [(0, "pass"), (25, "fail")])
def test_whatever_carries_a_slope_takes_the_construction_load(slope, verdict):
    strip = {"deck": "R", "width_mm": 200, "slope_deg": slope}
    joist = member_data(role="joist", section=rect(40, 50), length_mm=1200, carries=[strip])
    data = {"members": [joist], "decks": [{"id": "R", "dead_kN_per_m2": 0.5, "live_kN_per_m2": 0.5}]}
    assert fieldapp.check(data)["members"]["B1"]["checks"]["bending"]["verdict"] == verdict


def test_no_frp_is_designed_for_a_cut_in_a_tie():
    cut = rot("bottom", 50, 1650, 1750, kind="notch")
    tie = member_data(
        role="tie", actions={"N_kN": 10, "M_kNm": 2, "V_kN": 1, "dead_share": 0.5}, defects=[cut]
    )
    assert fieldapp.design({"members": [tie]}).members[0].frp == []
