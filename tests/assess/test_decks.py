"""What a roof or floor weighs."""

import math

import pytest
from pytest import approx

from fieldapp.survey import BadInput
from fieldapp.survey.building.decks import Deck
from tests.support.buildings import checked, reactions, strip, timber

KGF = 9.80665e-3
OWN_WEIGHT = 0.3


def dead_line_load(deck, **carried):
    """On a beam 4 m long, each of whose ends takes 2 m of it."""
    beam = timber("B", carries=[strip(**carried)])
    return reactions(checked(beam, decks=[{"id": "floor", "live_kN_per_m2": 0.5} | deck])["B"])[0] / 2


def test_a_sloping_strip_weighs_more_than_its_plan():
    layers = [{"name": "泥背", "thickness_mm": 100, "unit_weight_kN_per_m3": 18}, {"weight_kN_per_m2": 1.2}]
    found = dead_line_load({"layers": layers}, width=1200, slope_deg=30)
    assert found == approx(3.0 * 1.2 / math.cos(math.radians(30)) + OWN_WEIGHT)


@pytest.mark.parametrize(
    ("covering", "weight", "framing"),
    [
        ("clay_tile", 55, 15),
        ("asbestos_sheet", 15, 10),
        ("asbestos_tile", 20, 10),
        ("slate", 20, 15),
        ("cement_tile", 45, 15),
        ("galvanised_iron", 6, 10),
        ("corrugated_iron", 8, 5),
        ("glass", 10, 10),
    ],
)
def test_table_6_1(covering, weight, framing):
    assert dead_line_load({"covering": covering}) == approx((weight + framing) * KGF + OWN_WEIGHT)
    assert dead_line_load({"covering": covering, "framing": False}) == approx(weight * KGF + OWN_WEIGHT)


@pytest.mark.parametrize(
    ("layer", "key"),
    [
        ({"thickness_mm": 50}, "unit_weight_kN_per_m3"),
        ({"thickness_mm": 50, "weight_kN_per_m2": 1}, "thickness_mm"),
    ],
)
def test_no_weight_is_silently_left_out(layer, key):
    with pytest.raises(BadInput) as refused:
        Deck.read({"id": "roof", "layers": [layer]})
    assert refused.value.problems[0].path[-1] == key
