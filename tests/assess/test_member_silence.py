"""What release 1.0.0 passed, or failed needlessly, for want of a rule. Figures are worked out here by hand.

The timber is TC13A: f_m 13, f_c 12, f_t 8.5, f_v 1.5 and f_c,90 1.9 MPa.
"""

import math

import pytest
from pytest import approx

from fieldapp.assess.results import results
from fieldapp.survey import Survey
from tests.support.accepted_work import accepted_data
from tests.support.accepted_work import beam as strengthened_beam
from tests.support.accepted_work import log as site_log
from tests.support.members import assessed, crack, knot, log, member_data, rect, resistance, rot, udl

SEATED = {"loads": udl(2, 1), "bearing_length_mm": 150}
ACTIONS = {"M_kNm": 5, "V_kN": 10}
COLUMN = {"role": "column", "section": log(240)}
EARLIER, LATER = {"date": "2025-06-01"}, {"date": "2026-06-01"}
SOUND_MOMENT, SOUND_SHEAR = 13 * 120 * 240**2 / 6e6, 1.5 * 120 * 240 / 1.5e3


def asked(survey=None, **keys):
    return {note.key for note in assessed(survey, **keys).all_notes if note.kind == "confirm"}


def hole(x, height, length=None, **more):
    place = {"from_mm": x, "to_mm": x + length} if length else {"x_mm": x}
    return {"kind": "mortise", "face": "left", "width_mm": height} | place | more


def phi(slenderness):
    return 1 / (1 + (slenderness / 65) ** 2) if slenderness <= 91 else 2800 / slenderness**2


class TestRevisits:
    ROT = rot("bottom", 60, 1000, 3000, tag="1", **EARLIER)

    @pytest.mark.parametrize(
        "later",
        [
            rot("top", 5, 1000, 3000, tag="1"),
            rot("bottom", 5, 1000, 3000, tag="1", kind="insect_holes"),
            rot("bottom", 5, 1000, 1500, tag="1"),
            rot("bottom", 5, 1000, 3000, tag="2"),
            rot("bottom", 5, 1000, 3000),
        ],
    )
    def test_another_kind_face_length_or_tag_supersedes_nothing_at_midspan(self, later):
        found = resistance("bending", defects=[self.ROT, later | LATER], **SEATED)
        assert found <= 13 * 120 * 180**2 / 6e6 + 1e-9

    def test_only_the_length_covered_is_superseded(self):
        later = rot("bottom", 10, 1200, 2800, tag="1", **LATER)
        check = assessed(defects=[self.ROT, later], **SEATED).check("bending")
        assert check.utilisation == approx(4.1 * 1200 * 2800 / 2 / (13 * 120 * 180**2 / 6))

    @pytest.mark.parametrize(("depth", "is_asked"), [(0, True), (59, True), (60, False), (70, False)])
    def test_a_loss_that_shrinks_is_to_be_confirmed(self, depth, is_asked):
        defects = [self.ROT, self.ROT | LATER | {"depth_mm": depth}]
        assert ("defect_shrank" in asked(defects=defects, **SEATED)) is is_asked

    @pytest.mark.parametrize("tags", [("", ""), ("0a1b2c3d", "9f8e7d6c")], ids=["untagged", "as stored"])
    def test_without_tags_only_an_equal_position_is_the_same_defect(self, tags):
        def grade(first, second):
            pair = [first | EARLIER | {"tag": tags[0]}, second | LATER | {"tag": tags[1]}]
            return assessed(defects=pair).facts["grade"]

        assert grade(knot("top", 900, 35), knot("top", 900, 35)) == "I"
        assert grade(knot("top", 900, 35), knot("top", 910, 35)) == "below"
        assert grade(knot("top", None, 35), knot("top", None, 35)) == "below"


class TestDeadLoadAlone:
    @pytest.mark.parametrize(
        ("keys", "check", "whole"),
        [
            ({"actions": {"M_kNm": 13, "V_kN": 5}}, "bending", 13 / SOUND_MOMENT),
            ({"actions": {"M_kNm": 1, "V_kN": -25}}, "shear", 25 / SOUND_SHEAR),
            ({"actions": {"M_kNm": 1, "V_kN": 20}, "bearing_length_mm": 100}, "bearing", 20 / 22.8),
            ({"role": "tie", "actions": {"N_kN": 210}}, "tension", 210e3 / (8.5 * 120 * 240)),
            ({"role": "post", "length_mm": 200, "actions": {"N_kN": 300}}, "compression", 300 / 345.6),
        ],
    )
    def test_the_share_is_checked_against_lower_strengths(self, keys, check, whole):
        def with_share(share):
            return keys | {"actions": keys["actions"] | {"dead_share": share}}

        assert assessed(**with_share(0.95)).check(check).utilisation == approx(whole * 0.95 / 0.8)
        assert assessed(**with_share(0.5)).check(check).utilisation == approx(whole)
        assert "dead_share" in asked(**keys) - asked(**with_share(0.5))

    def test_the_factor_is_never_applied_twice(self):
        keys = {"conditions": ["permanent_load"], "actions": {"M_kNm": 11, "V_kN": 5, "dead_share": 1}}
        assert assessed(**keys).check("bending").utilisation == approx(11 / SOUND_MOMENT / 0.8)
        assert "dead_share" not in asked(**keys | {"actions": {"M_kNm": 11, "V_kN": 5}})

    @pytest.mark.parametrize("moment", [2, 4, 5, 5.5, 6, 7])
    def test_a_bent_column_is_asked_exactly_when_dead_load_alone_would_fail_it(self, moment):
        actions = {"N_kN": 120, "M_kNm": moment, "V_kN": 1}
        passes = assessed(**COLUMN, actions=actions).verdict == "pass"
        fails_as_dead = assessed(**COLUMN, actions=actions | {"dead_share": 1}).verdict == "fail"
        assert ("dead_share" in asked(**COLUMN, actions=actions)) is (passes and fails_as_dead)


@pytest.mark.parametrize(
    ("loads", "is_asked"),
    [
        (udl(2, 1, dead_factor=1.2), True),
        (udl(2, 1, live_factor=1.4), True),
        (udl(2, 0, live_factor=1), False),
    ],
)
def test_low_load_factors_are_to_be_confirmed_where_they_act(loads, is_asked):
    assert ("low_load_factors" in asked(loads=loads)) is is_asked


class TestNotches:
    @pytest.mark.parametrize(("start", "is_checked"), [(0, True), (600, True), (620, False)])
    @pytest.mark.parametrize("far_end", [False, True])
    def test_the_rules_reach_one_depth_beyond_the_bearing(self, start, is_checked, far_end):
        left = 4000 - start - 50 if far_end else start
        defects = [rot("bottom", 70, left, left + 50, kind="notch")]
        finding = assessed(loads=udl(2, 1), bearing_length_mm=370, defects=defects)
        assert ("notch_depth" in {check.key for check in finding.checks}) is is_checked

    @pytest.mark.parametrize("kind", [{"kind": "break"}, {"kind": "mortise", "width_mm": 120}])
    def test_any_cut_across_a_hogging_support_fails(self, kind):
        defects = [{"face": "top", "x_mm": 2000, "depth_mm": 20} | kind]
        assert (
            assessed(supports="two_span", defects=defects, **SEATED).check("notch_at_hogging").verdict
            == "fail"
        )

    @pytest.mark.parametrize(("width", "is_asked"), [(115, True), (80, False), (120, False)])
    def test_a_cut_that_leaves_only_slivers_is_to_be_confirmed(self, width, is_asked):
        cut = {"kind": "mortise", "face": "bottom", "to_mm": 200, "width_mm": width, "depth_mm": 40}
        assert ("nearly_a_notch" in asked(defects=[cut], **SEATED)) is is_asked

    def test_a_gap_entered_as_a_crack_is_to_be_confirmed(self):
        assert asked(defects=[crack("bottom", 60, width_mm=120)], **SEATED) == {"crack_takes_timber"}

    def test_rot_across_a_hogging_support_is_to_be_confirmed(self):
        assert "loss_at_hogging" in asked(supports="cantilever", defects=[rot("top", 20, 100, 300)], **SEATED)


class TestHoles:
    def test_shear_passes_round_a_short_hole_and_bends_its_chords(self):
        finding = assessed(actions=ACTIONS, defects=[hole(900, 60, 100, offset_mm=20)])
        assert finding.check("shear").resistance.in_unit == approx(SOUND_SHEAR * 180 / 240)
        centroid = -60 * 20 / 180
        inertia = 120 * (240**3 / 12 + 240 * centroid**2 - 60**3 / 12 - 60 * (20 - centroid) ** 2)
        stress = 5e6 * (120 - centroid) / inertia + 10e3 * 100 / 4 / (120 * 70**2 / 6)
        assert finding.check("bending").utilisation == approx(stress / 13)

    @pytest.mark.parametrize(
        ("defects", "height"),
        [
            ([hole(900, 40, 240)], 40),
            ([hole(900, 40, 241)], 240),
            ([hole(900, 20, offset_mm=30), hole(925, 20, offset_mm=-30)], 80),
            ([hole(900, 20), hole(1150, 20)], 20),
            ([hole(900, 20, 120), hole(1040, 20, 120)], 240),
            ([hole(900, 20), hole(1170, 30)], 30),
            ([{"kind": "mortise", "face": "right", "width_mm": 30}], 30),
            ([hole(900, 40, depth_mm=115)], 40),
            ([hole(900, 40, depth_mm=60), hole(900, 40, depth_mm=60, face="right")], 40),
        ],
    )
    def test_which_holes_are_short(self, defects, height):
        found = resistance("shear", actions=ACTIONS, defects=defects)
        assert found == approx(SOUND_SHEAR * (240 - height) / 240, abs=1e-6)

    @pytest.mark.parametrize(("size", "is_asked"), [((50, 50), False), ((51, 20), True), ((20, 51), True)])
    def test_a_large_hole_is_to_be_confirmed(self, size, is_asked):
        assert ("hole_corners" in asked(defects=[hole(900, *size)], **SEATED)) is is_asked

    def test_a_hole_in_a_seat_leaves_the_bearing(self):
        assert resistance("bearing", defects=[hole(80, 20)], **SEATED) == approx(1.9 * 150 * 120 / 1e3)

    @pytest.mark.parametrize(("second", "lost"), [(640, 40), (700, 20)])
    @pytest.mark.parametrize("length", [None, 20])
    def test_holes_in_a_tie_add_up_within_150_mm(self, second, lost, length):
        defects = [hole(500, 20, length, offset_mm=40), hole(second, 20, length, offset_mm=-40)]
        found = resistance("tension", role="tie", actions={"N_kN": 50}, defects=defects)
        assert found == approx(8.5 * 120 * (240 - lost) / 1e3)


class TestColumns:
    @pytest.mark.parametrize(("start", "end"), [(0, 400), (3600, 4000), (1500, 2500), (0, 4000)])
    def test_rot_softens_a_pinned_column_by_its_place(self, start, end):
        places = [(n + 0.5) for n in range(4000)]
        radii = (45 if start < x < end else 60 for x in places)
        mean = sum(2 * math.sin(math.pi * x / 4000) ** 2 / i**2 for x, i in zip(places, radii, strict=True))
        slenderness = 4000 * math.sqrt(mean / 4000)
        finding = assessed(**COLUMN, defects=[rot("all", 30, start, end)])
        assert finding.check("slenderness").demand.value == approx(slenderness)
        assert finding.check("stability").resistance.value == approx(phi(slenderness) * 12 * math.pi * 90**2)

    def test_other_ends_keep_the_least_outline(self):
        finding = assessed(**COLUMN, ends="fixed-pinned", defects=[rot("all", 30, 0, 400)])
        assert finding.check("slenderness").demand.value == approx(0.8 * 4000 / 45)

    @pytest.mark.parametrize("faces", [("left", "right"), ("top", "bottom")])
    def test_the_timber_between_cracks_must_tie_the_halves(self, faces):
        needed = 100e3 / (60 * phi(4000 / 60))
        web = needed * (240**3 / 12) / (math.pi * 240**4 / 64) / 1.5

        def cracked(left, **place):
            cracks = [crack(faces[0], 100, **place), crack(faces[1], 140 - left, **place)]
            return COLUMN | {"actions": {"N_kN": 100, "dead_share": 0.5}, "defects": cracks}

        assert asked(**cracked(web * 1.01)) == {"nearly_split"}
        assert asked(**cracked(web * 0.99)) >= {"halves_not_tied"}
        gyration = 120 * math.sqrt(1 / 4 - 16 / (9 * math.pi**2))
        found = resistance("stability", **cracked(1, from_mm=500, to_mm=3500))
        assert found * 1e3 == approx(phi(3000 / gyration) * 13.8 * math.pi * 120**2, rel=1e-3)

    def test_cracks_that_do_not_overlap_do_not_add_up(self):
        cracks = [crack("left", 119, to_mm=1900), crack("right", 119, from_mm=2000)]
        assert asked(**COLUMN, actions={"N_kN": 100}, defects=cracks) == set()

    def test_a_cavity_takes_the_timber_that_would_tie_them(self):
        defects = [crack("left", 40), crack("right", 40), {"kind": "heart_decay", "diameter_mm": 158}]
        assert "halves_not_tied" in asked(**COLUMN, actions={"N_kN": 60}, defects=defects)

    def test_a_column_that_is_split_and_bent_cannot_pass(self):
        defects = [crack("top", 120), crack("bottom", 120)]
        finding = assessed(**COLUMN, actions={"N_kN": 10, "M_kNm": 1, "V_kN": 0}, defects=defects)
        assert finding.check("stability").verdict == "incomplete"

    def test_a_lean_is_an_eccentricity_if_the_head_is_free(self):
        lean = {"kind": "lean", "to_front_mm": 30, "to_right_mm": -40}
        keys = COLUMN | {"actions": {"N_kN": 100}, "defects": [lean]}
        assert asked(**keys) == set()
        assert "column_lean" in asked(**keys, ends="fixed-free")
        free = assessed(**keys, ends="fixed-free").check("compression_with_bending")
        by_hand = 100e3 / (13.8 * math.pi * 120**2) + 100e3 * 70 / (14.95 * math.pi * 240**3 / 32)
        assert free.utilisation == approx(by_hand)


@pytest.mark.parametrize("face", ["left", "right", "top", "bottom"])
def test_a_tilted_log_with_a_flat_is_checked_on_its_outline(face):
    """By summing over a grid of 1 mm squares."""
    towards = {"left": (-1, 0), "right": (1, 0), "top": (0, 1), "bottom": (0, -1)}[face]
    grid = [(z + 0.5, y + 0.5) for z in range(-100, 100) for y in range(-100, 100)]
    cells = [(z, y) for z, y in grid if math.hypot(z, y) < 100 and z * towards[0] + y * towards[1] < 50]
    middle = [sum(each) / len(cells) for each in zip(*cells, strict=True)]
    cells = [(z - middle[0], y - middle[1]) for z, y in cells]
    about_y, about_x = (sum(each**2 for each in axis) for axis in zip(*cells, strict=True))
    angle = math.radians(35)
    stress = max(abs(z) * math.sin(angle) / about_y + abs(y) * math.cos(angle) / about_x for z, y in cells)
    found = resistance("bending", section=log(200), roof_slope_deg=35, defects=[rot(face, 50)], **SEATED)
    assert found * 1e6 == approx(13 / stress, rel=0.012)


class TestSag:
    @staticmethod
    def sagging(offset, face="bottom", **keys):
        return {"defects": [{"kind": "bow", "face": face, "offset_mm": offset}], **SEATED, **keys}

    @pytest.mark.parametrize(
        ("role", "divisor"),
        [("beam", 150), ("tie_beam", 150), ("purlin", 120), ("joist", 120), ("rafter", 100)],
    )
    def test_over_its_limit_it_calls_for_repair(self, role, divisor):
        assert assessed(**self.sagging(4000 / divisor + 0.1, role=role)).verdict == "repair"
        under = self.sagging(4000 / divisor - 0.1, role=role)
        assert (assessed(**under).verdict, asked(**under)) == ("pass", {"measured_sag"})

    def test_it_is_measured_against_its_own_span(self):
        assert assessed(**self.sagging(14, supports="two_span")).verdict == "repair"
        drooping = self.sagging(30, "top", supports="cantilever")
        assert assessed(**drooping).check("measured_sag").verdict == "repair"

    @pytest.mark.parametrize(
        ("overhang", "place"),
        [("overhang_start_mm", {"x_mm": 0}), ("overhang_end_mm", {"from_mm": 3100, "to_mm": 4000})],
    )
    def test_an_overhang_that_droops_is_measured_against_twice_its_length(self, overhang, place):
        bow = {"kind": "bow", "face": "top", "offset_mm": 12.5} | place
        check = assessed(defects=[bow], **{overhang: 900}, **SEATED).check("measured_sag")
        assert (check.verdict, check.resistance.value) == ("repair", approx(1800 / 150))

    @pytest.mark.parametrize(
        ("face", "offset", "verdict", "notes"),
        [
            ("top", 4.9, "pass", set()),
            ("top", 5, "repair", set()),
            ("all", 5, "repair", set()),
            ("bottom", 4.9, "pass", set()),
            ("bottom", 30, "pass", {"upward_bow"}),
        ],
    )
    def test_an_overhang_counts_downwards_and_beyond_a_tapes_error(self, face, offset, verdict, notes):
        """Twice 300 mm allows 4 mm."""
        bow = {"kind": "bow", "face": face, "offset_mm": offset, "from_mm": 0, "to_mm": 300}
        keys = {"defects": [bow], "overhang_start_mm": 300, **SEATED}
        assert (assessed(**keys).verdict, asked(**keys)) == (verdict, notes)

    @pytest.mark.parametrize(("offset", "notes"), [(26, set()), (27, {"upward_bow"})])
    def test_an_upward_bow_is_asked_about_where_such_a_sag_needs_repair(self, offset, notes):
        bowed = self.sagging(offset, "top")
        assert (assessed(**bowed).verdict, asked(**bowed)) == ("pass", notes)

    @pytest.mark.parametrize("tables", [{"sag_limits": False}, {"purlin_sag_divisor": 60}])
    def test_the_limits_can_be_eased_but_not_past_the_danger_point(self, tables):
        """A purlin has l/120 for repair, and l/100 for danger."""
        survey = {"project": {"heritage": tables}}
        assert assessed(survey, **self.sagging(39, role="purlin")).verdict == "pass"
        assert asked(survey, **self.sagging(39, role="purlin")) == {"measured_sag"}
        assert assessed(survey, **self.sagging(41, role="purlin")).verdict == "repair"


@pytest.mark.parametrize(
    ("place", "is_asked"),
    [({"from_mm": 900, "to_mm": 970}, True), ({"x_mm": 2000}, True), ({"from_mm": 900, "to_mm": 990}, False)],
)
def test_a_crack_deeper_than_it_is_long_is_to_be_confirmed(place, is_asked):
    assert ("crack_across_the_grain" in asked(defects=[crack("top", 80, **place)], **SEATED)) is is_asked


class TestWetTimber:
    """4.1 kN/m bears with 8.2 kN. A seat 120 wide takes 0.228 kN for each mm, and 0.9 times that if wet."""

    @staticmethod
    def beam(seat, *readings, **keys):
        return {"loads": udl(2, 1), "bearing_length_mm": seat, "moisture": list(readings), **keys}

    @pytest.mark.parametrize(
        ("seat", "percent", "verdict"), [(39, 26, "fail"), (41, 26, "pass"), (39, 25, "pass")]
    )
    def test_timber_measured_as_wet_is_checked_as_wet(self, seat, percent, verdict):
        assert assessed(**self.beam(seat, {"value_percent": percent})).check("bearing").verdict == verdict

    def test_a_drier_reading_settles_it_and_the_factor_counts_once(self):
        wet, dry = {"value_percent": 30} | EARLIER, {"value_percent": 14} | LATER
        assert assessed(**self.beam(39, wet, dry)).check("bearing").verdict == "pass"
        assert resistance("bearing", **self.beam(39, wet, conditions=["wet"])) == approx(0.9 * 0.228 * 39)


class TestConfirmationsThatMatter:
    def test_bearing_is_asked_only_where_a_long_seat_is_needed(self):
        # 4.1 kN/m gives 8.2 kN, which needs 8200 / (1.9 × 120) = 36 mm.
        light = assessed(loads=udl(2, 1))
        assert asked(loads=udl(2, 1)) == set()
        assert "at least 36 mm" in light.all_notes[0].text.en
        assert asked(loads=udl(3, 2.2)) == {"bearing_not_checked"}
        assert "bearing_not_checked" in asked(loads=udl(2, 1), defects=[rot("bottom", 70, 300, 400)])

    @pytest.mark.parametrize(("moment", "is_asked"), [(8.8, False), (8.9, True)])
    def test_deflection_is_asked_only_where_it_could_govern(self, moment, is_asked):
        # M·l²/(8 × 0.8·E·I) reaches l/250 at 8.85 kN·m.
        assert ("deflection_not_checked" in asked(actions={"M_kNm": moment, "V_kN": 5})) is is_asked

    @pytest.mark.parametrize(("force", "is_asked"), [(45, False), (60, True)])
    def test_a_posts_bearing_is_asked_only_where_it_could_be_crushed(self, force, is_asked):
        post = {"role": "post", "section": rect(140, 200), "length_mm": 400, "bearing_length_mm": 200}
        assert asked(**post, actions={"N_kN": force}) == ({"bearing_unused"} if is_asked else set())


def test_frp_counts_in_the_rating_only_once_its_work_is_accepted():
    def rating(**lists):
        # 13.75 kN/m gives 27.5 kN·m. With 40 mm of its depth cut away, 24.2 kN·m are left.
        notch = rot("top", 40, 1500, 2500, kind="notch")
        member = strengthened_beam(loads=udl(5.5, 4.4), defects=[notch])
        data = accepted_data(members=[member], **lists)
        data["project"] |= {"heritage": {"rating": True, "confirmed_by": "An engineer"}}
        found = results(Survey.read(data))
        return found["acceptance"]["verdict"], *(
            found["members"]["B1"][key] for key in ("rating", "dangerous")
        )

    assert rating(site_logs=[site_log(jacked_kN=22)]) == ("accepted", "a_u", False)
    assert rating(site_logs=[]) == ("incomplete", "d_u", True)


def test_a_column_whose_crack_needs_strips_is_not_shown_as_a_pass():
    wide = crack("left", 90, width_mm=15, from_mm=300, to_mm=3000)

    def shown(defect):
        member = member_data(**COLUMN, actions={"N_kN": 100}, defects=[defect])
        found = results(Survey.read({"members": [member]}))["members"]["B1"]
        return found["grade"], found["status"], found["condition"]

    assert shown(wide) == ("I", "repair", "minor")
    assert shown(wide | {"treated": True}) == ("I", "pass", "minor")
