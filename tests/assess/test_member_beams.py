"""Beams against separate calculations. The default beam has W = 1.152e6 mm³ and I = 1.3824e8 mm⁴."""

import math

import pytest
from pytest import approx

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import Credit, Mode, Reinforcement
from fieldapp.assess.member.finding import finding_of
from fieldapp.survey import Survey
from fieldapp.working import Verdict, step
from tests.support.members import (
    assessed,
    cavity,
    crack,
    demand,
    knot,
    log,
    member,
    note_keys,
    rect,
    resistance,
    rot,
    udl,
)

LOADED = {"loads": udl(2, 1.5)}
Q, EI = 4.85, 1.3824e12


def notch(face, depth, start=0, end=150):
    return {"kind": "notch", "face": face, "depth_mm": depth, "from_mm": start, "to_mm": end}


def test_shear_is_checked_over_the_whole_depth():
    hollow = {"section": rect(140, 300), "defects": [cavity(100, offset_up_mm=60)]}
    hole = math.pi * 50**2
    centre = -hole * 60 / (42000 - hole)
    inertia = 140 * 300**3 / 12 - hole * (50**2 / 4 + 60**2) - (42000 - hole) * centre**2

    def on_plane(y):
        half_chord = math.sqrt(50**2 - (y - 60) ** 2)
        segment = 50**2 * math.acos((y - 60) / 50) - (y - 60) * half_chord
        above = 140 * (150 - y) * ((150 + y) / 2 - centre) - 2 / 3 * half_chord**3 - segment * (60 - centre)
        return 1.5 * inertia * (140 - 2 * half_chord) / above / 1e3

    # 14.70 kN through the cavity's centre, and 14.65 kN on the weakest plane just below it.
    assert on_plane(60) == approx(14.70, abs=0.005)
    assert resistance("shear", **hollow) == approx(min(on_plane(y / 10) for y in range(101, 1100)), rel=3e-4)


def test_rot_at_a_support_cuts_shear_and_bearing_but_not_midspan_bending():
    finding = assessed(**LOADED, bearing_length_mm=100, defects=[rot("top", 60, 0, 300)])
    assert finding.check("bending").resistance.in_unit == approx(14.976)
    assert finding.check("shear").resistance.in_unit == approx(28.8 * 0.75)
    assert finding.check("bearing").resistance.in_unit == approx(1.9 * 120 * 100 * 0.75 / 1e3)
    assert finding.check("bearing").demand.in_unit == approx(Q * 2)


def test_bare_actions_put_every_loss_at_one_section():
    apart = [rot("top", 20, 0, 300), rot("bottom", 20, 3000, 3300)]
    assert resistance("bending", defects=apart) == approx(13 * 120 * 200**2 / 6e6)


def test_deflection_integrates_the_stiffness_along_the_span():
    def inertia(x):
        return 120 * (190 if 1800 < x < 2200 else 240) ** 3 / 12

    by_virtual_work = sum(
        3.5 * x * (4000 - x) / 2 * min(x, 4000 - x) / 2 / (1e4 * inertia(x))
        for x in (n + 0.5 for n in range(4000))
    )
    assert demand("deflection", **LOADED, defects=[rot("top", 50, 1800, 2200)]) == approx(
        by_virtual_work, rel=1e-5
    )


@pytest.mark.parametrize("conditions", [[], ["permanent_load"]])
def test_the_dead_load_factor_is_applied_once(conditions):
    finding = assessed(loads=udl(4, 0), conditions=conditions)
    assert finding.check("bending").resistance.in_unit == approx(14.976 * 0.8)
    assert finding.check("deflection").demand.value == approx(5 * 4 * 4000**4 / 384 / (0.8 * EI))


@pytest.mark.parametrize(("code", "factor", "load"), [("GB50005-2003", 1.2, 1.0), ("GBJ5-88", 1.3, 0.8)])
def test_a_light_rafter_is_governed_by_the_construction_load(code, factor, load):
    finding = assessed(role="rafter", code=code, section=rect(50, 70), length_mm=1200, loads=udl(0.3, 0.2))
    assert finding.check("bending").demand.in_unit == approx(0.39 * 1.2**2 / 8 + 1.5 * load * 1.2 / 4)
    assert finding.check("bending").resistance.value == approx(factor * 13 * 50 * 70**2 / 6)
    assert finding.check("shear").demand.in_unit == approx(0.39 * 0.6 + 1.5 * load, rel=1e-5)
    assert finding.check("deflection").resistance.value == 8


@pytest.mark.parametrize(("length", "limit"), [(3300, 16.5), (3500, 14)])
def test_the_deflection_limit_of_a_purlin(length, limit):
    assert resistance("deflection", role="purlin", length_mm=length, **LOADED) == approx(limit)


def test_point_loads_and_the_importance_factor():
    loads = udl(1, 0, points=[{"x_mm": 1000, "dead_kN": 4, "live_kN": 6}])
    assert demand("bending", loads=loads, safety_class="one") == approx(1.1 * (14.2 * 0.75 + 1.3 * 1.5))


def test_loads_beside_a_support_are_left_out_only_on_request_and_never_at_a_notch():
    loads = udl(2, 1.5, on_top_face=True)
    assert demand("shear", loads=loads) == approx(Q * (2 - 0.24))
    assert demand("shear", loads=loads, code="GBJ5-88") == demand("shear", **LOADED) == approx(Q * 2)
    assert demand("notch_shear", loads=loads, defects=[notch("bottom", 40)]) == approx(Q * 2)


@pytest.mark.parametrize("loss", [notch("bottom", 60), rot("bottom", 60, 3900, 4000)])
def test_a_notch_or_rot_under_a_support(loss):
    finding = assessed(**LOADED, defects=[loss])
    assert finding.check("notch_shear").resistance.value == approx(1.5 * 2 * 120 * 180 / 3 * 180 / 240)
    assert finding.check("notch_depth").verdict is Verdict.PASS
    assert assessed(**LOADED, defects=[loss | {"depth_mm": 61}]).check("notch_depth").verdict is Verdict.FAIL


def test_a_cantilever_has_its_tension_on_top():
    cantilever = {"supports": "cantilever", "length_mm": 1500, **LOADED}
    finding = assessed(**cantilever, defects=[rot("top", 30, 0, 200)])
    assert finding.check("bending").demand.in_unit == approx(Q * 1.5**2 / 2)
    assert finding.check("bending").station.hogging
    assert finding.check("notch_depth").demand.value == 30
    assert (
        assessed(**cantilever, defects=[notch("bottom", 10)]).check("notch_at_hogging").verdict
        is Verdict.FAIL
    )


def test_two_spans_take_live_load_on_one_span_alone():
    finding = assessed(supports="two_span", length_mm=8000, bearing_length_mm=100, **LOADED)
    assert finding.check("bending").demand.in_unit == approx(Q * 4**2 / 8)
    assert finding.check("bearing").demand.in_unit == approx(1.25 * Q * 4)
    end_reaction = (3 / 8 * 2.6 + 7 / 16 * 2.25) * 4
    sagging = max(piece.demand for piece in finding.diagram(Mode.BENDING) if not piece.hogging)
    assert sagging / 1e6 == approx(end_reaction**2 / (2 * Q))


def test_a_tilted_purlin_bends_about_both_axes():
    finding = assessed(role="purlin", roof_slope_deg=30, **LOADED)
    down, across = math.cos(math.radians(30)), 0.5
    assert finding.check("biaxial_bending").utilisation == approx(9.7 * (down / 14.976 + across / 7.488))
    expected = 5 * 3.5 * 4000**4 / 384 / EI * math.hypot(down, 4 * across)
    assert finding.check("deflection").demand.value == approx(expected)
    idle_point = udl(2, 1.5, points=[{"x_mm": 10}])
    assert demand("deflection", role="purlin", roof_slope_deg=30, loads=idle_point) == approx(expected)


def test_a_tapered_log_is_close_to_and_never_above_the_exact_answer():
    def utilisation(x):
        return Q * x * (4000 - x) / 2 / (14.95 * math.pi * (200 + 0.009 * x) ** 3 / 32)

    found = assessed(section=log(200, taper_mm_per_m=9), **LOADED).check("bending").utilisation
    assert 1 <= found / max(map(utilisation, range(4000))) < 1.025


def test_knots_are_holes_if_dead_or_over_the_required_grade():
    assert resistance("bending", defects=[knot("bottom", 2000, 40)]) == approx(14.976)
    area, centre = 28800 - 60 * 120, 60 * 120 * 60 / (28800 - 60 * 120)
    inertia = 1.3824e8 - 60 * 120**3 / 3 - area * centre**2
    expected = 13 * inertia / (120 + centre) / 1e6
    assert resistance("bending", defects=[knot("bottom", 2000, 60)]) == approx(expected)
    pair = [knot("bottom", 1900, 30), knot("bottom", 2050, 30)]
    assert resistance("bending", defects=pair, **LOADED) == approx(expected)
    assert resistance("bending", defects=[knot("bottom", 2000, 20, dead=True)]) < 14.9


def test_a_side_knot_of_unknown_height_is_taken_at_the_worst_height_for_each_check():
    def both(offset):
        defects = [knot("left", 2000, 40, dead=True, offset_mm=offset)]
        return resistance("bending", defects=defects), resistance("shear", defects=defects)

    # At mid-depth it leaves 60 mm of the width. Only where its height is known may shear pass round it.
    inertia = (120 * 240**3 - 60 * 40**3) / 12
    first_moment = (120 * 120**2 - 60 * 20**2) / 2
    assert both(None) == approx((both(-100)[0], 1.5 * inertia * 60 / first_moment / 1e3))
    assert both(0)[1] == approx(1.5 * 120 * 240 / 1.5 * 200 / 240 / 1e3)


def test_cracks_do_not_cost_a_log_its_uncut_factor():
    assert resistance("bending", section=log(240), defects=[crack("left", 40)]) == approx(20.2897, rel=1e-5)


def test_glulam_gets_its_size_factor_once():
    glulam = {"glulam": {"lamination_mm": 30}, "section": rect(150, 400)}
    assert resistance("bending", **glulam) == approx(1.1 * 13 * 4)
    assert resistance("shear", **glulam) == approx(1.1 * 1.5 * 40)
    assert (
        assessed(**glulam | {"section": rect(100, 610)}).check("glulam_depth_ratio").verdict is Verdict.FAIL
    )
    assert (
        assessed(**glulam | {"section": rect(250, 1300)}).check("glulam_size").verdict is Verdict.INCOMPLETE
    )


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({}, "bending"),
        ({"actions": {"M_kNm": 1}}, "shear"),
        ({"loads": udl(2, None)}, "bending"),
        ({"loads": udl(0, 0)}, "deflection"),
        (LOADED | {"strength_class": None, "species": "楠木"}, "bending"),
        (LOADED | {"defects": [rot("top", None, visual_step=2)]}, "bending"),
        (LOADED | {"defects": [{"kind": "heart_decay"}]}, "shear"),
        (LOADED | {"defects": [rot("top", 5, 0, 100)]}, "bearing"),
        (LOADED | {"section": log(240), "bearing_length_mm": 100}, "bearing"),
        (LOADED | {"section": rect(70, 300)}, "lateral_stability"),
    ],
)
def test_missing_data_is_incomplete_and_named(keys, check):
    found = assessed(**keys).check(check)
    assert found.verdict is Verdict.INCOMPLETE
    assert found.needs


def test_a_sound_beam_passes_and_says_what_was_not_checked():
    finding = assessed(actions={"M_kNm": -12, "V_kN": -15})
    assert finding.verdict is Verdict.PASS
    assert note_keys(finding) == {"bearing_not_checked", "deflection_not_checked", "dead_share"}
    complete = assessed(**LOADED, bearing_length_mm=100)
    assert (complete.verdict, note_keys(complete)) == (Verdict.PASS, set())
    deep = assessed(**LOADED, section=rect(70, 300), compression_edge_restrained=True, bearing_length_mm=100)
    assert (deep.verdict, note_keys(deep)) == (Verdict.PASS, {"depth_ratio"})


def test_a_credit_counts_only_where_it_is_given():
    class MiddleHalf(Reinforcement):
        cuts = (1000, 3000)

        def credit(self, site):
            covered = site.mode is Mode.BENDING and site.from_mm >= 1000 and site.to_mm <= 3000
            return Credit(step("M_Rf", 1.4 * site.bare)) if covered else None

    finding = finding_of(Assessment(member(**LOADED), Survey()), MiddleHalf())
    assert finding.check("bending").utilisation == approx(0.75 * 9.7 / 14.976)
    assert finding.as_found[0].utilisation == approx(9.7 / 14.976)


def test_the_section_view_shows_the_damaged_station():
    view = assessed(**LOADED, defects=[rot("top", 50, 1000, 1200), crack("left", 30)]).section_view
    assert len(view.cracks) == 1
    assert max(y for _, y in assessed(defects=[rot("top", 50)]).section_view.residual[0]) == 70


def test_what_rests_on_mechanics_alone_is_to_be_confirmed():
    seated = {"bearing_length_mm": 100, "bearing_width_mm": 100, "defects": [rot("bottom", 10)], **LOADED}
    assert note_keys(assessed(**seated)) == {"bearing_by_mechanics"}
    assert "notch_shear_by_mechanics" in note_keys(assessed(**seated, section=log(240)))


def test_a_given_hogging_moment_puts_the_top_in_tension_at_the_supports():
    finding = assessed(actions={"M_kNm": -5, "V_kN": 5}, defects=[rot("top", 70, 0, 200)])
    assert finding.check("notch_depth").verdict is Verdict.FAIL
