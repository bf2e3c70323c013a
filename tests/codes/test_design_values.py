import pytest
from pytest import approx

from fieldapp.codes.cecs.k_q import Stress, k_q
from fieldapp.codes.design_values import design_values
from fieldapp.codes.gb50005.importance import SafetyClass, importance_factor
from fieldapp.codes.gb50005.strength import bearing_at_angle
from fieldapp.codes.gbj5.glulam import curvature_factor, size_factor
from fieldapp.codes.heritage import tables
from fieldapp.codes.species import SUGGESTIONS, timber_of_class, timber_of_species
from fieldapp.codes.timber import Edition, ServiceCondition, StrengthClass
from fieldapp.working import Basis, given, working_of

NEW, OLD = Edition.GB50005, Edition.GBJ5


def values(edition=NEW, *conditions, life=50, name="TC13A", **more):
    return design_values(
        timber_of_class(edition, StrengthClass(name)),
        frozenset(map(ServiceCondition, conditions)),
        life,
        **more,
    )


@pytest.mark.parametrize(
    ("found", "f_m", "f_c", "f_v", "f_c90", "modulus"),
    [
        (values(), 13, 12, 1.5, 1.9, 10000),
        (values(NEW, "outdoor", "hot"), 9.36, 8.64, 1.08, 1.368, 6800),
        (values(NEW, "non_building"), 11.7, 10.8, 1.35, 1.71, 10000),
        (values(NEW, "temporary"), 15.6, 14.4, 1.8, 2.28, 10000),
        (values(OLD, "temporary"), 16.9, 15.6, 1.95, 2.47, 10000),
        (values(NEW, "wet"), 13, 12, 1.5, 1.71, 9000),
        (values(NEW, "wet", larch=True), 11.7, 12, 1.5, 1.71, 9000),
        (values(life=25), 13.65, 12.6, 1.575, 1.995, 10500),
        (values(life=70), 11.7, 10.8, 1.35, 1.71, 9000),
        (values(OLD, life=100), 13, 12, 1.5, 1.9, 10000),
        (values(uncut_log=True), 14.95, 13.8, 1.5, 1.9, 11500),
        (values(large_section=True), 14.3, 13.2, 1.65, 2.09, 10000),
        (values(OLD, large_section=True), 14.3, 12, 1.5, 1.9, 10000),
        (values(tests=(("f_m", 100), ("f_c", 60), ("f_v", 9))), 13, 12, 1.5, 1.9, 10000),
        (values(tests=(("f_m", 27), ("f_c", 10))), 6.5, 5.76, 0.75, 0.95, 10000),
        (values(NEW, "outdoor", tests=(("f_c", 10),)), 11.7, 5.184, 1.35, 1.71, 8500),
    ],
)
def test_adjustments(found, f_m, f_c, f_v, f_c90, modulus):
    lines = (found.f_m, found.f_c, found.f_v, found.f_c90, found.E)
    assert [line.value for line in lines] == approx([f_m, f_c, f_v, f_c90, modulus])
    assert found.E_table.value == 10000


def test_scanning_errors_are_marked_as_corrected():
    modulus, washer = values(name="TC13B").E, values(OLD, name="TB20").f_c90_washer
    assert (modulus.value, modulus.basis) == (9000, Basis.CORRECTED)
    assert (washer.value, washer.basis) == (8.4, Basis.CORRECTED)


def test_k_q_and_its_four_parts():
    assert [k_q(stress).value for stress in Stress] == approx([0.576, 0.321, 0.409, 0.531, 0.413], abs=5e-4)
    shown = [line.symbol for line in working_of(values(tests=(("f_v", 2),)).f_v)]
    assert {"K_Q1,v", "K_Q2,v", "K_Q3,v", "K_Q4,v"} <= set(shown)


@pytest.mark.parametrize(
    ("species", "in_2003", "in_1988"),
    [
        ("杉木", "TC11A", "TC11B"),
        ("chinese FIR", "TC11A", "TC11B"),
        ("柞木", "TB17", "TB20"),
        ("水曲柳", "TB15", "TB17"),
        ("桦木", "TB15", "TB15"),
        ("花旗松-落叶松", "TC15A", None),
        ("桤木", None, None),
        ("云杉", None, None),
    ],
)
def test_species(species, in_2003, in_1988):
    found = [timber_of_species(edition, species) for edition in Edition]
    assert [timber and timber.strength_class for timber in found] == [in_2003, in_1988]


def test_newly_used_species_are_weaker_than_their_class():
    pagoda, poplar = (design_values(timber_of_species(OLD, name)) for name in ("槐木", "杨木"))
    assert (pagoda.f_c.value, pagoda.E.value, pagoda.f_t) == (13, 9000, None)
    assert (poplar.f_v.value, poplar.f_c90.value) == approx((1.3 * 0.9, 2.1 * 0.6))


def test_every_suggested_species_has_a_class():
    assert all(timber_of_species(NEW, name) for name, _ in SUGGESTIONS)


@pytest.mark.parametrize(
    ("safety", "life", "expected"),
    [
        ("two", 50, 1),
        ("two", 5, 1),
        ("three", 5, 0.9),
        ("three", 25, 0.95),
        ("three", 100, 1.1),
        ("one", 100, 1.1),
        ("one", 101, 1.2),
    ],
)
def test_importance_factor(safety, life, expected):
    assert importance_factor(SafetyClass(safety), life).value == expected


@pytest.mark.parametrize(("angle", "expected"), [(0, 12), (10, 12), (30, 12 / 1.375), (90, 3)])
def test_bearing_at_an_angle(angle, expected):
    assert bearing_at_angle(given("f", 12), given("g", 3), given("α", angle)).value == approx(expected)


def test_glulam_factors():
    sizes = [(100, 400), (150, 140), (150, 500), (200, 650), (100, 900), (200, 1100)]
    assert [size_factor(*size).value for size in sizes] == approx([1, 1, 1.1, 0.925, 0.74, 0.75])
    assert curvature_factor(4000, 20).value == approx(0.96)
    assert curvature_factor(4800, 20) is None


def test_heritage_tables():
    on_f_c = [row[:2] for row in tables.AGEING]
    assert [tables.ageing_factor(age, on_f_c) for age in (0, 50, 200, 900)] == approx([1, 0.975, 0.9, 0.75])
    found = [tables.rating(1 / ratio, tables.MAIN_MEMBER_RATINGS) for ratio in (1, 0.95, 0.94, 0.89)]
    assert found == ["a_u", "b_u", "c_u", "d_u"]
