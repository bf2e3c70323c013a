"""Columns and ties against separate calculations."""

import math

from pytest import approx

from fieldapp.working import Basis, Verdict
from tests.support.members import assessed, crack, log, note_keys, rect, resistance, rot

COLUMN = {"role": "column", "section": rect(140, 140), "length_mm": 2500}


def phi(depth, length=2500):
    return 1 / (1 + (length * math.sqrt(12) / depth / 65) ** 2)


def eccentric_resistance(force, b, h, eccentricity, moment=0):
    raised = b * h**2 / 6 * 13 * (1 + math.sqrt(force / (b * h * 12)))
    k, k_0 = (force * eccentricity + moment) / raised, force * eccentricity / raised
    return phi(h) * (1 - k) ** 2 * (1 - k_0) * 12 * b * h


def test_one_sided_rot_makes_a_column_eccentric():
    finding = assessed(**COLUMN, defects=[rot("left", 20)], actions={"N_kN": 50})
    stability = finding.check("stability")
    assert stability.resistance.value == approx(eccentric_resistance(50e3, 140, 120, 10))
    assert stability.basis is Basis.PROVISIONAL
    assert "eccentric_column" in note_keys(finding)
    stress = 50e3 / 16800 + 50e3 * 10 * 12 / (140 * 120**2 / 6 * 13)
    assert finding.check("compression_with_bending").utilisation == approx(stress / 12)


def test_without_a_force_an_eccentric_column_gives_the_force_it_can_carry():
    limit = resistance("stability", **COLUMN, defects=[rot("left", 20)]) * 1e3
    assert limit == approx(eccentric_resistance(limit, 140, 120, 10))


def test_a_bow_is_an_eccentricity():
    bowed = {"defects": [{"kind": "bow", "offset_mm": 15}], "actions": {"N_kN": 50}}
    assert resistance("stability", **COLUMN, **bowed) * 1e3 == approx(
        eccentric_resistance(50e3, 140, 140, 15)
    )


def test_compression_with_a_moment():
    check = assessed(**COLUMN, actions={"N_kN": 50, "M_kNm": 2, "V_kN": 0}).check("stability")
    assert check.resistance.value == approx(eccentric_resistance(50e3, 140, 140, 0, 2e6))
    assert check.basis is Basis.CORRECTED


def test_a_moment_past_k_of_one_leaves_no_resistance():
    check = assessed(**COLUMN, actions={"N_kN": 1, "M_kNm": 20, "V_kN": 0}).check("stability")
    assert (check.resistance.value, check.verdict) == (0, Verdict.FAIL)


def test_buckling_out_of_the_plane_of_bending_ignores_the_moment():
    deep = COLUMN | {"section": rect(100, 280), "actions": {"N_kN": 50, "M_kNm": 1, "V_kN": 0}}
    assert resistance("stability", **deep) * 1e3 == approx(phi(100) * 12 * 28000)


def test_notches_of_5_1_3():
    paired = [{"kind": "notch", "face": face, "depth_mm": 10, "x_mm": 900} for face in ("left", "right")]
    clamped = COLUMN | {"ends": "fixed-pinned", "defects": paired}
    assert resistance("stability", **clamped) * 1e3 == approx(phi(120, 2000) * 12 * 120 * 140)
    inner = [{"kind": "mortise", "face": "top", "width_mm": 10, "x_mm": 900}]
    assert resistance("stability", **COLUMN, defects=inner) * 1e3 == approx(phi(140) * 12 * 0.9 * 140**2)


def test_a_tapered_log_buckles_on_its_middle_and_crushes_at_its_small_end():
    finding = assessed(role="column", section=log(200, taper_mm_per_m=9), ends="fixed-pinned")
    assert finding.check("compression").resistance.value == approx(13.8 * math.pi * 100**2)
    assert finding.check("slenderness").demand.value == approx(0.8 * 4000 / (218 / 4))


def test_slenderness_is_a_finding_of_its_own():
    slender = {"role": "column", "section": log(120), "actions": {"N_kN": 1}}
    finding = assessed(**slender)
    assert (finding.check("stability").verdict, finding.verdict) == (Verdict.PASS, Verdict.FAIL)
    assert assessed(**slender, rank="general").verdict is Verdict.PASS


def test_a_column_that_is_split_through_buckles_as_two_halves():
    split = assessed(**COLUMN, actions={"N_kN": 10}, defects=[crack("top", 80), crack("bottom", 60)])
    assert split.check("stability").resistance.value == approx(2800 / (2500**2 * 12 / 70**2) * 12 * 140**2)
    assert "halves_not_tied" in note_keys(split)


def test_a_tie_with_a_one_sided_loss():
    finding = assessed(role="tie", actions={"N_kN": 80}, defects=[rot("top", 40)])
    assert finding.check("tension").resistance.value == approx(8.5 * 120 * 200)
    stress = 80e3 / 24000 + 80e3 * 20 * 8.5 / (120 * 200**2 / 6 * 13)
    assert finding.check("tension_with_bending").utilisation == approx(stress / 8.5)


def test_a_truss_member_keeps_its_net_area():
    def verdict(*defects):
        return assessed(role="tie", defects=list(defects)).check("net_area").verdict

    assert verdict(rot("top", 60), rot("bottom", 60)) is verdict(rot("top", 96)) is Verdict.PASS
    assert verdict(rot("top", 61), rot("bottom", 61)) is verdict(rot("top", 97)) is Verdict.FAIL


def test_a_newly_used_species_has_no_tensile_strength():
    finding = assessed(role="tie", strength_class=None, species="榆木", actions={"N_kN": 1})
    assert finding.check("tension").verdict is Verdict.INCOMPLETE
