"""Losses that are worse than their net section shows. The beam is 120 × 240 TC13A: f_m 13, f_v 1.5 MPa."""

import math

import pytest
from pytest import approx

from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from tests.support.buildings import WALL, checked, on, timber
from tests.support.members import (
    assessed,
    cavity,
    crack,
    log,
    member_data,
    note_keys,
    rect,
    resistance,
    rot,
    udl,
)
from tests.support.schemes import bonded

LIGHT = {"loads": udl(0.5, 0.5), "bearing_length_mm": 150}
NET = 13 * 120 * 200**2 / 6e6
"""With 40 mm lost."""


def cut(face="bottom", start=1950, end=2050, kind="notch", **more):
    return {"kind": kind, "face": face, "depth_mm": 40, "from_mm": start, "to_mm": end, **more}


def cut_verdict(**keys):
    return next((each.verdict for each in assessed(**LIGHT | keys).checks if each.key == "tension_cut"), None)


class TestACutInTheTensionFace:
    @pytest.mark.parametrize(
        "defect",
        [
            cut(),
            cut(kind="break"),
            cut(kind="missing_part"),
            cut(kind="mortise", width_mm=120),
            cut(kind="earlier_repair", method="patch", loose=True),
            cut(treated=True),
            cut(start=0),
            cut(start=None, end=None),
            cut(start=0, end=100, place_unknown=True),
        ],
    )
    @pytest.mark.parametrize("demand", [{}, {"loads": None, "actions": {"M_kNm": 1, "V_kN": 1}}])
    def test_it_takes_the_factor_and_is_to_be_repaired_however_light_the_load(self, defect, demand):
        keys = LIGHT | demand | {"defects": [defect]}
        assert resistance("bending", **keys) == approx(NET * 200 / 240)
        assert cut_verdict(**keys) == "repair"

    @pytest.mark.parametrize(
        "defect",
        [
            cut("top"),
            cut(kind="surface_decay"),
            cut(kind="charring"),
            cut(kind="earlier_repair", method="patch"),
            cut(start=0, end=4000),
        ],
    )
    def test_other_losses_leave_their_net_section(self, defect):
        assert resistance("bending", defects=[defect], **LIGHT) == approx(NET)
        assert cut_verdict(defects=[defect]) is None

    @pytest.mark.parametrize(("end", "verdict"), [(390, None), (391, "repair")])
    def test_a_notch_at_a_seat_ends_one_depth_beyond_the_bearing(self, end, verdict):
        assert cut_verdict(defects=[cut(start=0, end=end)]) == verdict

    def test_a_mortise_that_leaves_cheeks_is_no_cut_until_rot_takes_them(self):
        mortise = cut(kind="mortise", width_mm=90)
        assert cut_verdict(defects=[mortise | {"width_mm": 91}]) == "repair"
        assert cut_verdict(defects=[mortise]) is None
        assert cut_verdict(defects=[mortise, rot("left", 15), rot("right", 15)]) == "repair"

    @pytest.mark.parametrize(
        "keys",
        [
            {"supports": "cantilever", "loads": udl(0.3, 0)},
            {"overhang_end_mm": 2800},
            {"loads": None, "actions": {"M_kNm": -1, "V_kN": 1}},
        ],
    )
    def test_under_hogging_the_top_is_that_face(self, keys):
        assert cut_verdict(defects=[cut("top")], **keys) == "repair"
        assert cut_verdict(defects=[cut("bottom")], **keys) is None

    def test_a_seat_cut_in_a_beams_unloaded_head_is_left_alone(self):
        loads = {"points": [{"x_mm": 2000, "dead_kN": 2, "live_kN": 1}]}
        assert cut_verdict(defects=[cut("top", 200, 400)], overhang_start_mm=300, loads=loads) is None

    def test_it_counts_beside_an_axial_force(self):
        actions = {"M_kNm": 2, "V_kN": 2, "N_kN": 20, "axial": "tension"}
        check = assessed(defects=[cut()], actions=actions).check("tension_with_bending")
        assert check.utilisation == approx(20e3 / (8.5 * 120 * 200) + (2 + 20 * 0.02) / (NET * 200 / 240))

    @pytest.mark.parametrize(
        ("scheme", "verdict"),
        [
            ({}, "pass"),
            ({"from_mm": 1000, "to_mm": 3000}, "pass"),
            ({"gaps_filled": False}, "repair"),
            ({"face": "top"}, "repair"),
            ({"from_mm": 1940, "to_mm": 3000}, "repair"),
        ],
    )
    def test_frp_bridges_it_only_if_it_is_anchored_on_both_sides(self, scheme, verdict):
        assert cut_verdict(defects=[cut()], frp=[bonded(gaps_filled=True) | scheme]) == verdict

    @pytest.mark.parametrize(
        ("plate", "verdict"),
        [
            ({}, "pass"),
            ({"loose": True}, "repair"),
            ({"to_mm": 2000}, "repair"),
            ({"method": "iron_hoop"}, "repair"),
        ],
    )
    def test_a_plate_bridges_it_if_it_runs_past_both_ends(self, plate, verdict):
        fixed = {"kind": "earlier_repair", "method": "plate", "from_mm": 1500, "to_mm": 2500} | plate
        assert cut_verdict(defects=[cut(), fixed]) == verdict

    def test_an_engineer_decides_on_a_plate(self):
        plate = {"kind": "earlier_repair", "method": "plate", "from_mm": 1500, "to_mm": 2500}
        assert assessed(defects=[cut(), plate], **LIGHT).check("defects_judged").verdict == "incomplete"

    @pytest.mark.parametrize(
        "keys",
        [
            {"defects": [cut()]},
            {"defects": [cut()], "section": log(240), "bearing_width_mm": 100},
            {"defects": [cut(), rot("top", 5, 0, 500)], "loads": None, "actions": {"M_kNm": 1, "V_kN": 1}},
            {"defects": [cut(start=600, end=700)], "loads": udl(5.5, 0.7), "length_mm": 3700},
            {"defects": [cut()], "frp": [bonded()]},
        ],
    )
    def test_every_proposal_bridges_it(self, keys):
        survey = Survey.read({"members": [member_data(**LIGHT | keys)]})
        options = propose(survey.members[0], survey).options
        assert {option.finding.check("tension_cut").verdict for option in options} == {"pass"}

    def test_one_that_cannot_be_filled_is_told_to_take_a_plate(self):
        survey = Survey.read({"members": [member_data(defects=[cut(at_joint=True)], **LIGHT)]})
        proposal = propose(survey.members[0], survey)
        assert (proposal.options, proposal.recommendation.en[:6]) == ((), "Splint")


class TestRotOnALog:
    RING = 13 * math.pi * 220**3 / 32e6
    """40 mm off all round a log of 300."""

    def bending(self, *defects):
        return resistance("bending", section=log(300), defects=list(defects), actions={"M_kNm": 5, "V_kN": 5})

    @pytest.mark.parametrize("faces", [("left", "right"), ("top", "bottom")])
    @pytest.mark.parametrize("kind", ["surface_decay", "insect_holes", "charring"])
    def test_opposite_faces_make_a_ring(self, faces, kind):
        one, other = rot(faces[0], 40, 1000, 2000), rot(faces[1], 40, 1900, 3000, kind=kind)
        assert self.bending(one, other) == approx(self.RING)
        assert "rot_all_round" in note_keys(assessed(section=log(300), defects=[one, other], **LIGHT))

    def test_the_deeper_side_keeps_its_flat(self):
        found = self.bending(rot("top", 40), rot("bottom", 70))
        assert found == approx(self.bending(rot("all", 40), rot("bottom", 70)))
        assert found < self.RING

    @pytest.mark.parametrize(
        "other", [rot("right", 40, 2500, 3000), rot("top", 40, 1000, 2000), cut("right", 1000, 2000)]
    )
    def test_anything_else_only_cuts_flats(self, other):
        assert self.bending(rot("left", 40, 1000, 2000), other) > 1.5 * self.RING

    def test_a_rectangle_has_no_ring(self):
        found = resistance("bending", defects=[rot("left", 10), rot("right", 10)], **LIGHT)
        assert found == approx(13 * 100 * 240**2 / 6e6)

    def test_frp_under_the_log_has_the_ring_beneath_it(self):
        sides = [rot(face, 10, 1500, 2500) for face in ("left", "right")]
        assert (
            not assessed(section=log(300), defects=sides, frp=[bonded()], **LIGHT)
            .check("bending")
            .is_strengthened
        )

    def test_both_members_at_a_contact_lose_the_ring(self):
        def left(*defects):
            upper = timber("U", loads=udl(2, 1), rests_on=[on("L", 2000, area_mm2=10_000), WALL])
            found = checked(upper, timber("L", section=log(300), defects=list(defects)))
            return [
                found[id]["checks"][key]["resistance"]
                for id, key in (("U", "bearing"), ("L", "bearing_under_load"))
            ]

        assert left(rot("top", 40), rot("bottom", 40)) == approx(left(rot("all", 40)))


class TestHolesInARow:
    """Holes 20 mm square. Whole, the beam resists 28.8 kN, and 26.4 kN round one of them."""

    def shear(self, force, *places):
        holes = [{"kind": "mortise", "face": "left", "width_mm": 20, "x_mm": x} for x in places]
        return resistance("shear", defects=holes, actions={"M_kNm": 1, "V_kN": force})

    @pytest.mark.parametrize(("force", "resisted"), [(25.9, 26.4), (26, 0), (None, 0)])
    def test_they_are_one_only_if_the_timber_between_them_shears(self, force, resisted):
        """At a pitch of 200 mm, 180 are left: 0.9 × 28.8 = 25.92 kN. As one, they are a long hole."""
        assert self.shear(force, 800, 1000, 1200) == approx(resisted)

    @pytest.mark.parametrize(("force", "resisted"), [(5, 26.4), (6, 0)])
    def test_a_close_row_shears_early(self, force, resisted):
        """5 mm in 25 are left: 5.76 kN."""
        assert self.shear(force, *range(800, 1101, 25)) == approx(resisted)


@pytest.mark.parametrize(
    ("force", "height", "verdict"),
    [(3, None, "pass"), (8, None, "incomplete"), (8, 150, "pass"), (8, 210, "fail")],
)
def test_a_crack_beside_a_cavity_needs_its_height_if_that_decides(force, height, verdict):
    """The cavity leaves 40 of 140 mm, which resist 14.65 kN. A crack 30 deep there leaves a quarter."""
    defects = [cavity(100, offset_up_mm=60), crack("left", 30, height_mm=height)]
    found = assessed(section=rect(140, 300), defects=defects, actions={"M_kNm": 1, "V_kN": force})
    assert found.check("shear").verdict == verdict
