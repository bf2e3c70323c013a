"""A member carries at least itself, and nothing passes against a demand of nothing."""

import pytest
from pytest import approx

from tests.support.buildings import WALL, checked, notes, on, post, reactions, timber
from tests.support.members import udl


class TestOwnWeight:
    """The beam is 4 m long, and weighs 0.3 kN/m."""

    @pytest.mark.parametrize(("typed", "carried"), [(0, 0.3), (0.1, 0.3), (0.3, 0.3), (0.5, 0.5)])
    def test_a_typed_dead_load_never_lowers_a_reaction(self, typed, carried):
        found = checked(timber("B", loads=udl(typed, 1), rests_on=[on("C"), WALL]), post("C"))
        assert reactions(found["B"]) == approx([2 * carried, 2, 2 * carried, 2])
        assert reactions(found["C"]) == approx([2 * carried + 0.2, 2])
        assert found["B"]["checks"]["bending"]["demand"] == approx((1.3 * carried + 1.5) * 2)

    def test_a_beam_by_itself_carries_its_weight_and_says_so(self):
        found = checked(timber("B", loads=udl(0.1, 1)))["B"]
        assert reactions(found) == approx([0.6, 2, 0.6, 2])
        assert found["checks"]["bending"]["demand"] == approx((1.3 * 0.3 + 1.5) * 2)
        assert "under_its_own_weight" in notes(found)

    def test_point_loads_come_on_top_of_it(self):
        found = checked(timber("B", loads={"points": [{"x_mm": 2000, "dead_kN": 1, "live_kN": 2}]}))["B"]
        assert found["checks"]["bending"]["demand"] == approx(1.3 * 0.3 * 2 + 1.3 + 1.5 * 2)

    def test_it_does_not_stand_in_for_a_dead_load_that_was_left_out(self):
        assert checked(timber("B", loads=udl(0, 1)))["B"]["verdict"] == "incomplete"

    def test_it_does_not_act_across_a_column(self):
        found = checked(post("C", 4000, loads=udl(0.1, 1), actions={"N_kN": 10}))["C"]
        assert found["checks"]["bending"]["demand"] == approx((1.3 * 0.1 + 1.5) * 2)
