"""A combination of loads is a row of a table."""

import pytest
from pytest import approx

import fieldapp
from fieldapp.assess import combinations
from fieldapp.assess.combinations import COMBINATIONS, Combination, Load
from fieldapp.working import Text
from tests.support.buildings import WALL, checked, on, post, strip, timber

HEAVY = Combination(Text("a heavier row", "较重的组合"), {Load.DEAD: 2.0, Load.LIVE: 3.0})


@pytest.mark.parametrize(("rows", "dead", "live"), [([], 1.3, 1.5), ([HEAVY], 2.0, 3.0)])
def test_a_row_reaches_a_beam_its_seat_and_its_column(monkeypatch, rows, dead, live):
    """The beam has 1 + 0.3 kN/m of dead load and 2 of live, over 4 m. The column weighs 0.2 kN."""
    monkeypatch.setattr(combinations, "COMBINATIONS", [*COMBINATIONS, *rows])
    found = checked(timber("B", carries=[strip()], rests_on=[on("C"), WALL]), post("C"))
    line = dead * 1.3 + live * 2
    assert found["B"]["checks"]["bending"]["demand"] == approx(line * 4**2 / 8)
    assert found["B"]["checks"]["bearing"]["demand"] == approx(line * 2)
    assert found["C"]["checks"]["compression"]["demand"] == approx(line * 2 + dead * 0.2)


def test_what_is_typed_on_a_member_does_not_weaken_another_row(monkeypatch):
    monkeypatch.setattr(combinations, "COMBINATIONS", [*COMBINATIONS, HEAVY])
    beam = timber("B", carries=[strip()], rests_on=[on("C"), WALL], loads={"dead_factor": 1.35})
    found = checked(beam, post("C", actions={"N_kN": 10}))
    line = 2.0 * 1.3 + 3.0 * 2
    assert found["B"]["checks"]["bending"]["demand"] == approx(line * 4**2 / 8)
    assert found["C"]["checks"]["compression"]["demand"] == approx(line * 2 + 2.0 * 0.2)


@pytest.mark.parametrize("load", Load)
def test_every_kind_of_load_reaches_a_purlin(monkeypatch, load):
    """A row that names a load which nothing brings is passed over without a word."""

    def moment(factor):
        row = Combination(HEAVY.title, {Load.DEAD: 1.3, Load.LIVE: 1.5, load: factor})
        monkeypatch.setattr(combinations, "COMBINATIONS", [*COMBINATIONS, row])
        found = checked(timber("P", "purlin", carries=[strip()], rests_on=[WALL, WALL]))
        return found["P"]["checks"]["bending"]["demand"]

    assert moment(200) > moment(100)


def test_proposing_for_a_column_in_tension_leaves_it_as_it_is():
    """200 × 200 in TC13A resists under 400 kN of tension, and no scheme adds to that."""
    survey = {"members": [post("C", actions={"N_kN": 900, "axial": "tension"})]}
    assert fieldapp.check(survey)["members"]["C"]["verdict"] == "fail"
    assert fieldapp.design(survey).members[0].frp == []
