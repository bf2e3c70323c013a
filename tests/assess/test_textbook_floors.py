"""木結構設計, chapter 6. The slips of its example 6-1 are noted where they occur."""

import pytest
from pytest import approx

from fieldapp.survey.schema.problems import BadInput
from tests.support.desk import BOARDS, GIRDER, JOIST, finding, without

KGF, CM = 9.80665, 10
KGF_CM = KGF * CM


def floor(base, **changes):
    return finding("original_designs", base | changes)


def working(check):
    return {line.symbol: line.value for line in check.steps}


def round_joist(tip):
    return floor(JOIST, section={"shape": "round", "tip_cm": tip})


def test_example_6_1_boards():
    # 6-4 prints l³ in the board's moment and thickness; the example rightly squares it.
    bending, deflection = floor(BOARDS).checks
    assert bending.demand.value / KGF_CM == approx(425, abs=0.5)
    assert working(bending)["W_req"] / CM**3 == approx(4.73, abs=0.006)
    # The example writes W = b·t³/6, but then takes a square root, for a thickness of 0.53 cm.
    assert floor(BOARDS, thickness_cm=0.53, live_kgf_per_m2=210 - 2.65).check(
        "bending"
    ).utilisation == approx(1, abs=0.01)
    assert deflection.demand.value == approx(0.00019, abs=0.000005)
    assert deflection.resistance.value == 0.004


def test_example_6_1_sawn_joist():
    found = floor(JOIST)
    bending = found.check("bending")
    # 122 × 3.6² ÷ 8 is 19 764 kgf·cm. The book cuts it to 19 700, and so has 219 cm³ for 219.6.
    assert bending.demand.value / KGF_CM == approx(19_764)
    assert bending.demand.value / KGF_CM == approx(19_700, rel=0.004)
    assert working(bending)["W_req"] / CM**3 == approx(219, rel=0.004)
    assert working(bending)["W"] / CM**3 == approx(333, abs=0.5)
    assert found.check("deflection").demand.value == approx(0.0022, abs=0.00005)
    assert found.check("deflection").resistance.value == 1 / 350
    assert found.check("bearing").demand.value / CM == approx(3.14, abs=0.005)
    assert found.verdict == "pass"


def test_example_6_1_round_joist():
    # Strength needs 13.1 cm at midspan, which is 1.44 cm more than the tip.
    assert round_joist(13.1 - 1.44).check("bending").utilisation == approx(1, abs=0.02)
    # Deflection needs 15.5 cm. On the way the book prints l⁸ for l³, and 0.173 for its own 0.177.
    # It weighs the log at its tip (7.5 kgf/m, where 9.4 is right), and rounds 15.47 up.
    expected = (117 + 9.43) / (117 + 7.5) * (15.47 / 15.5) ** 4
    assert round_joist(14.06).check("deflection").utilisation == approx(expected, rel=0.004)
    assert working(round_joist(14.06).check("deflection"))["d"] / CM == approx(15.5)
    # It then rounds the tip down from 14.06 to 14 cm, which sags more than 1/350 even at 7.5 kgf/m.
    chosen = round_joist(14)
    assert chosen.check("deflection").utilisation == approx(1.025, abs=0.002)
    assert chosen.verdict == "fail"
    # Its seat, 224 ÷ (14/3 × 14), is 3.43 cm and printed as 3.48. The true weight happens to give 3.48.
    assert chosen.check("bearing").demand.value / CM == approx((117 + 9.36) * 1.8 / (14 / 3 * 14), rel=1e-3)


@pytest.mark.parametrize(
    ("spans", "moment", "sag"), [("many", 0.105, 0.00651), ("two", 1 / 8, 0.00555), ("one", 1 / 8, 5 / 384)]
)
def test_continuity(spans, moment, sag):
    bending, deflection = floor(BOARDS, spans=spans).checks
    assert bending.demand.value / KGF_CM == approx(moment * 2.1 * 45**2)
    assert deflection.demand.value == approx(sag * 2.1 * 45**3 / (100_000 * 100 * 2**3 / 12), rel=1e-3)


def test_girder_on_bolsters():
    dead = 0.0075 * 360 + 0.0005 * 22 * 32
    q = dead + 0.02 * 360
    found = floor(GIRDER)
    assert found.check("bending").demand.value / KGF_CM == approx(q * (500 - 2 * 60 * dead / q) ** 2 / 8)
    assert found.check("bolster_bending").demand.value / KGF_CM == approx(q * 250 * 50)
    assert found.check("bolster_bending").resistance.value / KGF_CM == approx(110 * 22 * 400 / 6)
    assert found.check("bolster_bearing").utilisation == approx((q * 500 + 3000) / (25 * 400))
    assert found.check("shear").utilisation == approx(q * 250 / (12 * 2 / 3 * 22 * 32))
    assert floor(without(GIRDER, "bolster")).check("bending").demand.value / KGF_CM == approx(q * 500**2 / 8)


def test_the_girder_is_never_held_beyond_the_bolsters_working_arm():
    bending = floor(GIRDER, live_kgf_per_m2=0).check("bending")
    assert (working(bending)["l_0"] / CM, bending.basis) == (approx(400), "corrected")


def test_old_units_stand_beside_si():
    bending = floor(JOIST).check("bending")
    assert bending.demand.shown() == "1.938 kN·m"
    assert bending.reason.en == "19764 kgf·cm ≤ 30000 kgf·cm."
    assert "Section modulus (333.3 cm³)" in [line.title.en for line in bending.steps]


def test_entered_stresses_win_over_the_preset():
    assert floor(JOIST, allowable_bending=50).check("bending").verdict == "fail"


def test_long_or_narrow_joists_are_advised_against():
    found = floor(JOIST, span_cm=610, section={"shape": "rect", "b_cm": 4, "h_cm": 40})
    assert [note.key for note in found.notes if note.kind == "advisory"] == ["long_joist", "narrow_joist"]


@pytest.mark.parametrize("changes", [{"live_kgf_per_m2": 2.0}, {"thickness_cm": 20}, {"span_cm": 0.45}])
def test_si_figures_are_refused_in_old_units(changes):
    with pytest.raises(BadInput) as refused:
        floor(BOARDS | changes)
    assert refused.value.problems[0].path[-1] in changes
