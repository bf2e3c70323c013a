"""Rot in either member cuts the area for both. Each figure is worked from the sizes and table strengths."""

import math

import pytest
from pytest import approx

from fieldapp.assess.items import assess_item
from fieldapp.survey import Survey
from fieldapp.working import working_of
from tests.support.buildings import WALL, building, checked, needs, notes, on, post, timber
from tests.support.members import cavity, crack, log, rot, udl

# In kN on 200 × 200 of TC13A: 0.8 for dead load alone, and 1.1 for a section of 150 mm or more.
FULL_SURFACE = 0.8 * 1.1 * 1.9 * 40
LOCAL = 0.8 * 1.1 * 2.9 * 40
END_GRAIN = 0.8 * 1.1 * 12 * 40


def crossing(upper=(), lower=(), **keys):
    """The start of beam U lies on the middle of beam B, and presses on it with 26 kN."""
    top = timber("U", loads=udl(10, 0), rests_on=[on("B", 2000), WALL], defects=list(upper), **keys)
    return top, timber("B", defects=list(lower))


def resistances(*members):
    found = checked(*members)
    above = found["U"]["checks"]["bearing"]
    return above["resistance"], found["B"]["checks"]["bearing_under_load"]["resistance"]


@pytest.mark.parametrize(
    ("upper", "lower", "share"),
    [
        ([], [rot("top", 60, 1800, 2200)], 240 / 300),
        ([rot("left", 50, 0, 300)], [], 150 / 200),
        ([rot("left", 50, 0, 300)], [rot("top", 60, 1800, 2200)], 1 - 50 / 200 - 60 / 300),
        ([rot("left", 120, 0, 300)], [rot("left", 120, 1800, 2200)], 0),
        ([rot("left", 50, 1000, 3000)], [rot("top", 60, 0, 1800)], 1),
        ([crack("left", 60)], [rot("bottom", 60)], 1),
        (
            [],
            [rot("top", 60, 1800, 2200, date="2020-01-01"), rot("top", 0, 1800, 2200, date="2021-01-01")],
            1,
        ),
    ],
)
def test_one_reduced_area_serves_both(upper, lower, share):
    above, beneath = resistances(*crossing(upper, lower))
    assert above == approx(share * FULL_SURFACE)
    # With rot of its own, the beam beneath also answers for the weaker timber above.
    assert beneath == approx(share * (FULL_SURFACE if lower and share < 1 else LOCAL))


def test_two_losses_fail_a_contact_that_either_alone_would_not():
    upper = [rot("left", 70, 0, 300)]
    lower = [rot("left", 70, 1800, 2200)]
    assert 0.3 * FULL_SURFACE < 26 < 0.65 * FULL_SURFACE
    assert checked(*crossing(upper))["U"]["checks"]["bearing"]["verdict"] == "pass"
    found = checked(*crossing(upper, lower))
    assert found["U"]["checks"]["bearing"]["verdict"] == "fail"
    assert found["B"]["checks"]["bearing_under_load"]["verdict"] == "fail"


def test_a_layer_off_the_top_of_the_upper_member_leaves_the_lower_its_area():
    assert resistances(*crossing([rot("top", 60)]))[1] == approx(LOCAL)


def test_a_replaced_member_has_no_rot_left():
    top, beam = crossing(lower=[rot("top", 60, date="2020-01-01")])
    beam["treatments"] = [{"measure": "replace", "done_on": "2021-01-01"}]
    assert resistances(top, beam)[0] == approx(FULL_SURFACE)


def stack(foot=(), beam=()):
    top = timber("T", loads=udl(15, 0), rests_on=[on("P"), WALL])
    return checked(
        top, post("P", rests_on=[on("B", 2000)], defects=list(foot)), timber("B", defects=list(beam))
    )


def test_a_hollow_post_fails_the_beam_beneath_and_the_beam_above():
    found = stack(foot=[cavity(190)])
    share = 1 - math.pi * 95**2 / 200**2
    beneath = found["B"]["checks"]["bearing_under_load"]
    assert beneath["utilisation"] == approx(1.3 * 30.2 / (share * LOCAL), 1e-3)
    assert found["T"]["checks"]["bearing"]["resistance"] == approx(share * FULL_SURFACE, 1e-3)
    assert found["B"]["verdict"] == found["T"]["verdict"] == "fail"


def test_a_cavity_takes_what_it_covers_of_a_contact_narrower_than_the_column():
    """A beam 200 wide crosses a Ø400 head. A Ø200 cavity, a quarter of the head, is wholly under it."""
    strip = 2 * (100 * math.sqrt(200**2 - 100**2) + 200**2 * math.asin(100 / 200))
    share = 1 - math.pi * 100**2 / strip

    def resistance(*defects):
        top = timber("T", loads=udl(15, 0), rests_on=[on("P"), WALL])
        found = checked(top, post("P", section=log(400), defects=list(defects)))
        return found["T"]["checks"]["bearing"]["resistance"]

    assert resistance(cavity(200)) == approx(share * resistance(), 2e-3)


def test_a_sound_post_on_rot_is_checked_on_its_end_grain():
    assert "bearing" not in stack()["P"]["checks"]
    found = stack(beam=[rot("top", 60, 1800, 2200)])["P"]
    assert found["checks"]["bearing"]["resistance"] == approx(0.8 * END_GRAIN)
    assert "damaged timber in B: Surface decay" in notes(found)["bearing_by_mechanics"]["text"]


def test_of_members_that_end_on_one_spot_the_worst_counts():
    top, beam = crossing([rot("left", 20, 0, 300)])
    other = top | {"id": "V", "defects": [rot("left", 50, 0, 300)]}
    assert resistances(top, other, beam) == approx((0.9 * FULL_SURFACE, 0.75 * LOCAL))


@pytest.mark.parametrize("keys", [{}, {"section": log(300)}])
def test_rot_that_is_not_measured_leaves_the_other_member_incomplete(keys):
    found = checked(*crossing(lower=[rot("top", None, 1800, 2200)], **keys))["U"]
    assert found["checks"]["bearing"]["verdict"] == "incomplete"
    assert "Surface decay in B" in needs(found)


def test_the_working_names_whose_rot_it_is():
    survey = Survey.read(building(*crossing([rot("left", 50, 0, 300)], [rot("top", 60, 1800, 2200)])))
    checks = assess_item("members", survey.members[0], survey).checks
    resistance = next(check.resistance for check in checks if check.key == "bearing")
    lines = {line.symbol: line for line in working_of(resistance)}
    assert "rot in B" in lines["η_r"].title.en
    assert [lines[symbol].value for symbol in ("η_s", "η_r", "η_c")] == approx([0.75, 0.8, 0.55])
