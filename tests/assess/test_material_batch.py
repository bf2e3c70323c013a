"""Chapter 3: deliveries against their limits."""

import pytest

from tests.support.accepted_work import BATCHES, batch, finding_on, lab_group, not_passing, note_kinds
from tests.support.schemes import WITH_HYBRID

OWN = {
    "id": "own",
    "form": "sheet",
    "fibre": "carbon",
    "strength_MPa": 2500,
    "modulus_MPa": 250_000,
    "elongation_percent": 1.5,
    "design_strength_MPa": 1000,
}


def judge(kind, lists=None, **changes):
    return finding_on("material_batches", batch(kind, **changes), **lists or {})


@pytest.mark.parametrize(
    ("kind", "key", "passes", "fails"),
    [
        ("sheet", "strength_MPa", 3500, 3499),
        ("sheet", "modulus_MPa", 230_000, 229_999),
        ("sheet", "elongation_percent", 1.6, 1.59),
        ("sheet", "fibre_permitted", True, False),
        ("plate", "strength_MPa", 2400, 2399),
        ("rod", "modulus_MPa", 140_000, 139_999),
        ("rod", "fibre_volume_percent", 60, 59),
        ("primer", "viscosity_mPa_s", 2000, 2001),
        ("primer", "tensile_MPa", 30, 29),
        ("putty", "tensile_MPa", 30, 29),
        ("putty", "bond_MPa", 2.5, 2.49),
        ("putty", "fails_in_timber", True, False),
        ("adhesive", "viscosity_mPa_s", 4000, 3999),
        ("adhesive", "viscosity_mPa_s", 10_000, 10_001),
        ("adhesive", "shear_MPa", 10, 9.9),
        ("adhesive", "tensile_MPa", 40, 39),
        ("adhesive", "flexural_MPa", 50, 49),
        ("adhesive", "compressive_MPa", 70, 69),
        ("adhesive", "modulus_MPa", 2500, 2499),
        ("adhesive", "elongation_percent", 1.8, 1.79),
        ("adhesive", "heat_distortion_C", 50.1, 50),
        ("adhesive", "ageing_h", 4000, 3999),
        ("adhesive", "ageing_loss_percent", 10, 10.1),
        ("adhesive", "damp_heat_loss_percent", 10, 10.1),
        ("adhesive", "is_epoxy", True, False),
    ],
)
def test_each_limit(kind, key, passes, fails):
    found = [not_passing(judge(kind, **{key: value})) for value in (passes, fails, None)]
    assert found == [{}, {key: "fail"}, {key: "incomplete"}]


@pytest.mark.parametrize(("passes", "fails", "t"), [(151, 150, 0.083), (300, 301, 0.167)])
def test_the_limits_of_areal_mass(passes, fails, t):
    found = [not_passing(judge("sheet", t_mm=t, areal_mass_g_per_m2=mass)) for mass in (passes, fails, None)]
    unknown = dict.fromkeys(["areal_mass_g_per_m2", "thickness_from_mass"], "incomplete")
    assert found == [{}, {"areal_mass_g_per_m2": "fail"}, unknown]


@pytest.mark.parametrize(
    ("product", "mass", "most"),
    [("carbon_sheet_I", 200, 0.11666), ("aramid_sheet", 280, 0.20416), ("glass_sheet", 440, 0.17769)],
)
def test_a_declared_thickness_is_at_most_5_percent_over_mass_by_density(product, mass, most):
    """Densities of 1.8, 1.44 and 2.6 g/cm³, from table 2 of the commentary."""

    def found(t, **more):
        return not_passing(judge("sheet", product=product, areal_mass_g_per_m2=mass, t_mm=t, **more))

    assert "thickness_from_mass" not in found(most)
    assert found(most + 0.0001)["thickness_from_mass"] == "fail"
    assert found(most + 0.0001, density_kg_per_m3=1000)["thickness_from_mass"] == "fail"


def test_a_hybrid_needs_its_density_only_if_that_of_carbon_would_fail_it():
    def verdict(mass, **more):
        finding = judge("sheet", WITH_HYBRID, product="hybrid", areal_mass_g_per_m2=mass, **more)
        return finding.check("thickness_from_mass").verdict

    assert [verdict(300), verdict(260), verdict(260, density_kg_per_m3=1600)] == [
        "pass",
        "incomplete",
        "pass",
    ]
    assert verdict(200, density_kg_per_m3=1600) == "fail"
    assert verdict(None) == "incomplete"


@pytest.mark.parametrize("kind", BATCHES)
def test_a_batch_needs_its_certificate(kind):
    assert not_passing(judge(kind, attachments=[])) == {"papers": "incomplete"}


def test_only_carbon_may_weigh_as_much_as_its_limit():
    assert note_kinds(judge("sheet", areal_mass_g_per_m2=300)) == {"areal_mass": "advisory"}
    assert not_passing(judge("sheet", product="glass_sheet", areal_mass_g_per_m2=450)) == {
        "areal_mass_g_per_m2": "fail"
    }


def test_plate_sizes_are_advice():
    finding = judge("plate", t_mm=2.5, width_mm=200, fibre_volume_percent=55)
    assert finding.verdict == "pass"
    assert [note.text("en") for note in finding.notes] == [
        "Thickness of the plate is 2.5 mm; it should be ≤ 2 mm.",
        "Fibre by volume is 55 %; it should be ≥ 60 %.",
    ]


@pytest.mark.parametrize(("diameter", "verdict"), [(10, "fail"), (12, "pass"), (None, "incomplete")])
def test_a_thin_glass_rod_must_be_stronger(diameter, verdict):
    assert judge("rod", product="glass_rod", d_mm=diameter, strength_MPa=650).verdict == verdict


@pytest.mark.parametrize(
    ("coupons", "reported", "found"),
    [
        # Mean 3900, s = 50, k = 6.578: 3571.
        ([3850, 3850, 3900, 3950, 3950], None, {}),
        # Every coupon is over 3500, but mean 3900 and s = 100 give 3242.
        ([3800, 3800, 3900, 4000, 4000], 3600, {"coupons": "fail"}),
        ([4000], 3600, {"coupons": "incomplete"}),
    ],
)
def test_coupons(coupons, reported, found):
    assert not_passing(judge("sheet", coupons_MPa=coupons, strength_MPa=reported)) == found


def test_an_own_product_must_reach_both_its_own_figures_and_the_table():
    finding = judge("sheet", {"products": [OWN]}, product="own", strength_MPa=2900)
    assert not_passing(finding) == {"strength_MPa": "fail", "modulus_MPa": "fail"}


def test_an_untabulated_fibre_is_for_the_engineer_to_confirm():
    finding = judge("sheet", {"products": [OWN | {"fibre": "other"}]}, product="own")
    assert note_kinds(finding) == {"untabulated_fibre": "confirm"}


def test_an_own_product_of_another_form_fails():
    assert not_passing(judge("rod", {"products": [OWN]}, product="own"))["form"] == "fail"


@pytest.mark.parametrize(
    ("groups", "reported", "verdict"),
    [
        ([lab_group()], None, "pass"),
        ([lab_group("AAAAB")], 3, "fail"),
        ([lab_group("AAAAB"), lab_group(id="LAB2")], None, "fail"),
        ([lab_group("AADDD"), lab_group(id="LAB2", retest_of="LAB1")], None, "pass"),
        ([lab_group(batch="primer")], None, "incomplete"),
    ],
)
def test_laboratory_groups_judge_their_batch(groups, reported, verdict):
    finding = judge("adhesive", {"pull_off_groups": groups}, bond_MPa=reported, fails_in_timber=None)
    assert finding.verdict == verdict
