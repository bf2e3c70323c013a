import math

import pytest
from pytest import approx

from fieldapp.assess.build_up import line_loads
from fieldapp.survey.building.build_up import BuildUp
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.problems import BadInput
from tests.support.desk import log, rect, without

G = 9.80665e-3
COS_30 = math.sqrt(3) / 2
TEMPLE_ROOF = {
    "spacing_mm": 1200,
    "slope_deg": 30,
    "live_kN_per_m2": 0.5,
    "timber": "pine",
    "dampness": "protected",
    "layers": [{"name": "泥背", "thickness_mm": 100, "unit_weight_kN_per_m3": 18}, {"weight_kN_per_m2": 1.2}],
}
BARE = TEMPLE_ROOF | {"spacing_mm": 1000, "slope_deg": 0, "layers": [{"weight_kN_per_m2": 0}]}
OWN_WEIGHT = 0.1 * 0.2 * 500 * G


def loads(build_up, role="purlin", section=None):
    member = Member.read({"id": "M", "role": role, "section": section or rect(100, 200), "length_mm": 4000})
    return line_loads(BuildUp.read(build_up), member)


def test_a_purlin_carries_the_sloping_strip_above_it():
    found = loads(TEMPLE_ROOF)
    assert found.dead.in_unit == approx(3.0 * 1.2 / COS_30 + OWN_WEIGHT)
    assert found.live.in_unit == approx(0.6)
    assert "泥背" in [line.title.zh for line in found.steps]


def test_a_rafter_gets_the_moment_of_its_span_on_plan():
    found = loads(TEMPLE_ROOF, "rafter")
    on_plan = (3.0 * 1.2 + OWN_WEIGHT) / COS_30, 0.6
    moments = [load * (4 * COS_30) ** 2 / 8 for load in on_plan]
    assert [found.dead.in_unit * 4**2 / 8, found.live.in_unit * 4**2 / 8] == approx(moments)


def test_the_joist_of_example_6_1_carries_122_kgf_a_metre():
    floor = BARE | {"spacing_mm": 450, "live_kN_per_m2": 200 * G, "layers": [{"weight_kN_per_m2": 60 * G}]}
    found = loads(floor, "joist", rect(50, 200))
    assert (found.dead.in_unit + found.live.in_unit) / G == approx(122)


@pytest.mark.parametrize(
    ("covering", "weight", "framing", "least_slope"),
    [
        ("clay_tile", 55, 15, 25),
        ("asbestos_sheet", 15, 10, 22),
        ("asbestos_tile", 20, 10, 22),
        ("slate", 20, 15, 25),
        ("cement_tile", 45, 15, 25),
        ("galvanised_iron", 6, 10, 12),
        ("corrugated_iron", 8, 5, 12),
        ("glass", 10, 10, 10),
    ],
)
def test_table_6_1(covering, weight, framing, least_slope):
    roof = BARE | {"covering": covering}
    assert loads(roof).dead.in_unit == approx((weight + framing) * G + OWN_WEIGHT)
    assert loads(roof | {"framing": False}).dead.in_unit == approx(weight * G + OWN_WEIGHT)
    for slope, advised in ((least_slope - 1, True), (least_slope, False), (51, covering == "clay_tile")):
        assert ("slope" in [note.key for note in loads(roof | {"slope_deg": slope}).notes]) == advised


@pytest.mark.parametrize(
    ("timber", "densities"),
    [
        ("pine", (500, 600, 850)),
        ("larch", (650, 800, 850)),
        ("hard_broadleaf", (700, 800, 1000)),
        ("soft_broadleaf", (500, 600, 850)),
    ],
)
def test_densities(timber, densities):
    found = [
        loads(BARE | {"timber": timber, "dampness": state}).dead.in_unit
        for state in ("protected", "exposed", "green")
    ]
    assert found == approx([0.02 * density * G for density in densities])


def test_timber_that_is_not_described_weighs_the_most_that_is_listed():
    assert loads(without(BARE, "timber")).dead.in_unit == approx(0.1 * 0.2 * 7)


def test_a_tapered_log_is_weighed_at_midspan_with_its_measured_density():
    found = loads(BARE | {"density_kg_per_m3": 700}, section=log(182) | {"taper_mm_per_m": 9})
    assert found.dead.in_unit == approx(math.pi * 0.1**2 * 700 * G)


@pytest.mark.parametrize(
    ("build_up", "key"),
    [
        (without(BARE, "layers"), "layers"),
        (without(BARE, "live_kN_per_m2"), "live_kN_per_m2"),
        (BARE | {"spacing_mm": 1.2}, "spacing_mm"),
        (BARE | {"layers": [{"thickness_mm": 50}]}, "unit_weight_kN_per_m3"),
        (BARE | {"layers": [{"thickness_mm": 50, "weight_kN_per_m2": 1}]}, "thickness_mm"),
    ],
)
def test_no_weight_is_silently_left_out(build_up, key):
    with pytest.raises(BadInput) as refused:
        loads(build_up)
    assert refused.value.problems[0].path[-1] == key
