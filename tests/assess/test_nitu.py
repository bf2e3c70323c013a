import pytest
from pytest import approx

from tests.support.desk import NITU, finding, log, rect

KGF_PER_CM2 = 0.0980665
SQUARE, BOARD, LOG = rect(120, 240), rect(60, 180), log(240)


def nitu(defects=(), section=SQUARE, role="beam", **changes):
    member = {"id": "M", "role": role, "section": section, "length_mm": 3600, "defects": list(defects)}
    item = NITU | {"member": "M", "edge_knots_at_joints": False} | changes
    return finding("original_designs", item, members=[member])


def strengths(**changes):
    return {line.symbol: line.value / KGF_PER_CM2 for line in nitu(**changes).values if line.unit.name}


def knot(size, x=1000, face="top", **more):
    return {"kind": "knot", "size_mm": size, "x_mm": x, "face": face, **more}


def crack(depth, length=100, face="left", start=0, **more):
    return {
        "kind": "crack",
        "depth_mm": depth,
        "face": face,
        "from_mm": start,
        "to_mm": start + length,
        **more,
    }


def clusters(gap):
    return [knot(5, x) for x in (500, 550, 550 + gap, 600 + gap)]


def slope(rise):
    return {"kind": "slope_of_grain", "mm_per_m": rise}


def test_table_8_is_table_4_times_table_6():
    products = {
        "R_m": 330 * 0.4,
        "R_t": 370 * 0.27,
        "R_c": 200 * 0.65,
        "R_c90": 20 * 0.9,
        "R_c90,l": 40 * 0.75,
        "R_v": 35 * 0.7,
        "R_v90": 17 * 0.7,
    }
    assert strengths() == approx(products | {"R_c,j": 150}, rel=0.021)


@pytest.mark.parametrize(
    ("species", "along", "across", "shear"),
    [
        ("larch", 1.2, 1.2, 1.0),
        ("siberian_pine", 0.9, 0.9, 0.9),
        ("fir", 0.8, 0.8, 0.8),
        ("oak", 1.3, 2.0, 1.3),
        ("maple_hornbeam", 1.3, 2.0, 1.6),
        ("locust", 1.5, 2.2, 1.8),
        ("beech", 1.1, 1.6, 1.3),
        ("elm", 1.0, 1.6, 1.0),
        ("aspen_poplar", 0.8, 1.0, 0.8),  # The scan has 9.8.
    ],
)
def test_species_factors(species, along, across, shear):
    found = strengths(species=species)
    assert (found["R_t"], found["R_c90"], found["R_v"]) == approx((100 * along, 18 * across, 24 * shear))


def test_factory_work_and_angles():
    assert strengths(factory_made=True)["R_m"] == approx(143)
    found = strengths(angle_deg=30)
    assert (found["R_cα"], found["R_cα,j"], found["R_vα"]) == approx((130 / (1 + 112 / 18 / 4), 75, 19.2))


def test_clear_specimens():
    assert nitu(species="larch", clear_compression=360, clear_bending=600).verdict == "pass"
    assert nitu(species="larch", clear_bending=599).verdict == "fail"


@pytest.mark.parametrize(
    ("section", "defects", "element"),
    [
        (SQUARE, [], "1"),
        (SQUARE, [knot(30)], "1"),
        (SQUARE, [knot(20), knot(20, 1200)], "2"),
        (SQUARE, [knot(20), knot(20, 1201)], "1"),
        (SQUARE, [knot(20), knot(20, None)], "2"),
        (SQUARE, [knot(60)], "3"),
        (SQUARE, [knot(61)], None),
        (SQUARE, [knot(60, face="left")], "1"),
        (SQUARE, [knot(21, at_joint=True)], "2"),
        (SQUARE, [knot(31, at_joint=True)], "3"),
        (SQUARE, [knot(20, dead=True)], "2"),
        (SQUARE, [knot(21, dead=True)], "3"),
        (SQUARE, [knot(10, x, dead=True) for x in (0, 1000)], "3"),
        (SQUARE, [knot(10, x, dead=True) for x in (0, 500, 1000)], None),
        (SQUARE, clusters(500), "1"),
        (SQUARE, clusters(400), "2"),
        (SQUARE, clusters(399), "3"),
        (SQUARE, [slope(70)], "1"),
        (SQUARE, [slope(100)], "2"),
        (SQUARE, [slope(151)], None),
        (SQUARE, [crack(30, 900)], "1"),
        (SQUARE, [crack(20), crack(20, face="right")], "2"),
        (SQUARE, [crack(20), crack(20, face="right", start=500)], "1"),
        (SQUARE, [crack(41)], "3"),
        (SQUARE, [crack(15, face="all")], "1"),
        (SQUARE, [crack(21, face="all")], "3"),
        (SQUARE, [crack(41, face="top")], "3"),
        (SQUARE, [crack(5, 1201)], "3"),
        (SQUARE, [crack(5, 700), crack(5, 700, start=2000)], "1"),
        (BOARD, [crack(5, 700), crack(5, 700, start=2000)], "3"),
        (SQUARE, [crack(5, on_shear_plane=True)], None),
        (SQUARE, [{"kind": "pith"}], "1"),
        (BOARD, [{"kind": "pith"}], "3"),
        (rect(180, 60), [{"kind": "pith"}], "2"),
        (SQUARE, [{"kind": "surface_galleries"}], "3"),
        (SQUARE, [{"kind": "insect_holes"}], None),
        (SQUARE, [{"kind": "surface_decay", "visual_step": 1}], None),
        (SQUARE, [{"kind": "surface_decay", "visual_step": 0}], "1"),
        (LOG, [knot(60, face=face) for face in ("top", "left", "right")], "1"),
        (LOG, [knot(80)], "2"),
        (LOG, [knot(81)], "3"),
        (LOG, [knot(48, at_joint=True)], "1"),
        (LOG, [knot(61, at_joint=True)], "3"),  # The scan allows 3/4 of the diameter in class 2.
        (LOG, [knot(48, dead=True)], "3"),
        (LOG, [knot(49, dead=True)], None),
        (LOG, [knot(10, x, dead=True) for x in (0, 2000)], None),
        (LOG, clusters(300), "2"),
        (LOG, [crack(60, 1200)], "1"),
        (LOG, [crack(80, 1800)], "2"),
    ],
)
def test_class_by_defects(section, defects, element):
    found = nitu(defects, section)
    assert found.facts["element_class"] == element
    assert found.verdict == ("pass" if element in ("1", "2") else "fail")


@pytest.mark.parametrize(
    ("duty", "verdict"), [("high_tension", "fail"), ("low_tension", "pass"), ("minor", "pass")]
)
def test_duty_sets_the_class(duty, verdict):
    assert nitu([knot(40)], duty=duty).verdict == verdict


@pytest.mark.parametrize("defects", [[slope(20)], [knot(50, x) for x in (0, 10, 20, 30)]])
def test_an_illegible_limit_is_never_met(defects):
    found = nitu(defects, LOG)
    assert found.verdict == "incomplete"
    assert any("illegible" in need.en for check in found.checks for need in check.needs)


def test_knots_raise_the_questions_that_the_survey_does_not_record():
    assert nitu([knot(10)], spike_knots=None).verdict == "incomplete"
    assert nitu([knot(10)], spike_knots=True).verdict == "fail"
    assert nitu([knot(10)], spike_knots=None, duty="minor").verdict == "pass"
    assert nitu([knot(10, at_joint=True)], edge_knots_at_joints=None).verdict == "incomplete"
    assert nitu([knot(10, at_joint=True)], edge_knots_at_joints=True).verdict == "fail"


def test_only_the_latest_measurement_counts():
    revisited = [crack(50, tag="c", date="2020-01-01"), crack(20, tag="c", date="2024-01-01")]
    assert nitu(revisited).facts["element_class"] == "1"


def test_without_a_member_there_are_strengths_but_no_class():
    found = finding("original_designs", NITU)
    assert (found.verdict, found.facts["element_class"]) == ("incomplete", None)
    assert "Bending (130 kgf/cm²)" in [line.title.en for line in found.values]


@pytest.mark.parametrize(
    "defects", [[{"kind": "crack", "depth_mm": 5, "x_mm": 100}], [knot(5, x) for x in (0, 100, 2000, None)]]
)
def test_a_defect_without_its_extent_leaves_the_class_open(defects):
    assert (nitu(defects).verdict, nitu(defects, duty="minor").verdict) == ("incomplete", "pass")


def test_a_tie_cannot_pass_under_a_milder_duty():
    assert nitu(role="tie").verdict == "incomplete"
    assert nitu(role="tie", duty="high_tension").verdict == "pass"
