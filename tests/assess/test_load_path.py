"""Loads on their way down. Figures are from the worked cases, or are worked by hand beside each test."""

import json
from pathlib import Path

import pytest
from pytest import approx

from fieldapp import check
from fieldapp.assess.load_path import take_down_of
from fieldapp.survey import BadInput, Survey
from tests.support.buildings import (
    FLOOR,
    WALL,
    building,
    checked,
    needs,
    notes,
    on,
    post,
    reactions,
    strip,
    timber,
)
from tests.support.members import rect, rot, udl

CASES = Path(__file__).parents[1] / "cases" / "building"


def leaves(expected, found):
    if isinstance(expected, dict | list):
        for key in expected if isinstance(expected, dict) else range(len(expected)):
            yield from leaves(expected[key], found[key])
    else:
        yield expected, found


def refusal(*members, **keys):
    with pytest.raises(BadInput) as error:
        Survey.read(building(*members, **keys))
    return error.value.describe("en")


@pytest.mark.parametrize("name", ["hall", "floor"])
def test_worked_buildings(name):
    survey, expected = (
        json.loads((CASES / f"{name}.{part}.json").read_bytes()) for part in ("survey", "expected")
    )
    for wanted, found in leaves(expected, check(Survey.read(survey))):
        assert found == (wanted if isinstance(wanted, str) else approx(wanted, rel=0.002))


@pytest.mark.parametrize(
    ("slope", "share"),
    [(0, 1), (19, 1), (20, 1.25), (30, 1.0625), (32.5, 0.775), (45, 0.4), (58, 0.1), (70, 0.1)],
)
def test_the_greater_of_snow_and_live_load_counts(slope, share):
    roof = {"id": "roof", "dead_kN_per_m2": 0, "live_kN_per_m2": 0.1, "snow_kN_per_m2": 1}
    purlin = timber("P", "purlin", 2000, carries=[strip(1000, "roof", slope_deg=slope)])
    assert reactions(checked(purlin, decks=[roof])["P"])[1] == approx(share)


def test_a_deck_weighs_its_layers():
    """Tiles 1.1, 60 mm of mortar at 17, 100 mm of wet clay at 18, and 0.2 of rafters: 4.12 kN/m²."""
    layers = [
        {"material": "small_grey_tiles"},
        {"material": "lime_mortar", "thickness_mm": 60},
        {"material": "wet_clay", "thickness_mm": 100},
    ]
    roof = {"id": "roof", "layers": layers, "dead_kN_per_m2": 0.2, "use": "roof"}
    purlin = timber("P", "purlin", 2000, carries=[strip(1000, "roof", slope_deg=60)])
    assert reactions(checked(purlin, decks=[roof])["P"])[:2] == approx([4.12 * 2 + 0.3, 0.5])


def test_tiles_that_the_code_does_not_list_must_be_weighed():
    assert "Weigh" in refusal(decks=[{"id": "roof", "layers": [{"material": "glazed_tiles"}]}])


@pytest.mark.parametrize(
    ("species", "weight"), [("杉木", 4), ("红皮云杉", 5), ("Chinese pine", 6), ("柏木", 7)]
)
def test_own_weight_follows_the_species(species, weight):
    fang = timber("F", "tie_beam", species=species, strength_class=None, unit_weight_kN_per_m3=None)
    assert reactions(checked(fang)["F"]) == approx([weight * 0.06 * 2, 0] * 2)


def test_typed_loads_add_and_a_typed_dead_load_includes_own_weight():
    points = [{"x_mm": 1000, "dead_kN": 4, "live_kN": 8}]
    found = checked(
        timber("A", carries=[strip()], loads=udl(2, 1)),
        timber("B", carries=[strip()], loads={"points": points}),
    )
    assert reactions(found["A"]) == approx([6, 6, 6, 6])
    assert reactions(found["B"]) == approx([2.6 + 3, 4 + 6, 2.6 + 1, 4 + 2])


def test_low_typed_factors_do_not_reach_the_loads_from_above():
    found = checked(timber("A", carries=[strip()], loads={"dead_factor": 1.0, "live_factor": 1.0}))["A"]
    assert found["checks"]["bending"]["demand"] == approx((1.3 * 1.3 + 1.5 * 2) * 16 / 8)


def test_two_spans_pass_down_each_supports_own_greatest():
    """Tables for two equal spans: 3/8, 10/8 and 3/8 of ql, and 7/16 at an end with only its span loaded."""
    beam = timber("B", length=6000, supports="two_span", carries=[strip()], rests_on=[WALL, on("C"), WALL])
    found = checked(beam, post("C"))
    ends = [1.3 * 3 * 3 / 8, 2 * 3 * 7 / 16]
    assert reactions(found["B"]) == approx([*ends, 1.3 * 3 * 1.25, 7.5, *ends])
    assert reactions(found["C"]) == approx([1.3 * 3 * 1.25 + 0.2, 7.5])


def test_two_spans_say_when_rot_moves_load_to_a_support():
    keys = {"supports": "two_span", "carries": [strip()], "rests_on": [on("C"), WALL, WALL]}
    found = checked(timber("B", length=6000, defects=[rot("top", 150, 2400, 3600)], **keys), post("C"))
    assert notes(found["B"])["reaction_as_found_A"]["kind"] == "confirm"


def test_a_column_is_checked_under_dead_load_alone():
    """N = 1.3 × 100.2 kN on 0.8 × 12 × 1.1 MPa × 200²."""
    found = checked(timber("B", loads=udl(50, 0), rests_on=[on("C"), WALL]), post("C"))
    assert found["C"]["checks"]["compression"]["utilisation"] == approx(1.3 * 100.2 / (0.8 * 13.2 * 40))


def test_a_beam_in_a_columns_side_reaches_its_foot():
    light = checked(timber("B", loads=udl(1, 0), rests_on=[on("C", 2000), WALL]), post("C", 3000))["C"]
    heavy = checked(timber("B", loads=udl(35, 0), rests_on=[on("C", 2000), WALL]), post("C", 3000))["C"]
    assert reactions(heavy) == approx([70.6, 0])
    assert (notes(light)["loaded_at_its_side"]["kind"], notes(heavy)["loaded_at_its_side"]["kind"]) == (
        "info",
        "confirm",
    )


def test_a_cantilever_hands_its_moment_to_what_holds_it():
    """(1.3 × 1.3 + 1.5 × 2) × 2² / 2 = 9.38 kN·m."""
    arm = timber("A", length=2000, supports="cantilever", carries=[strip()])
    column = checked(arm | {"rests_on": [on("C", 2500)]}, post("C", 3000))["C"]
    assert column["checks"]["bending"]["demand"] == approx(9.38)
    beam = checked(arm | {"rests_on": [on("B", 2000)]}, timber("B"))["B"]
    assert beam["verdict"] == "incomplete"
    assert "9.38" in needs(beam)


@pytest.mark.parametrize(
    "upper",
    [
        timber("U", actions={"M_kNm": 5, "V_kN": 5}),
        timber("U", actions={"M_kNm": 5}, carries=[strip()]),
        timber("U", loads={"dead_kN_per_m": 2}),
        timber("U", "purlin"),
        timber("U", "joist"),
        timber("U", carries=[strip(deck="bare")]),
        timber("U", carries=[strip(deck="no live")]),
        post("U", actions={"N_kN": 10}),
    ],
)
def test_all_beneath_unknown_loads_is_incomplete_and_names_them(upper):
    seats = [on("B", 2000), WALL][: 1 if upper["role"] == "column" else 2]
    decks = [FLOOR, {"id": "bare", "live_kN_per_m2": 1}, {"id": "no live", "dead_kN_per_m2": 1}]
    beam = timber("B", carries=[strip()], rests_on=[on("C"), WALL])
    found = checked(
        upper | {"rests_on": seats}, beam, post("C"), timber("aside", carries=[strip()]), decks=decks
    )
    for lower in "BC":
        assert found[lower]["verdict"] == "incomplete"
        assert "for U," in needs(found[lower])
        assert "reactions" not in found[lower]
    assert found["aside"]["verdict"] == "pass"


def test_what_is_known_can_fail_a_member_under_unknown_loads():
    upper = timber("U", "purlin", rests_on=[on("B", 2000), WALL])
    assert checked(upper, timber("B", carries=[strip(9000)]))["B"]["verdict"] == "fail"


def test_typed_actions_alone_work_as_before():
    keys = {"actions": {"M_kNm": 5}}
    linked = checked(timber("U", rests_on=[on("C"), WALL], **keys), post("C"))["U"]
    alone = checked(timber("U", **keys))["U"]
    assert linked["checks"]["bending"] == alone["checks"]["bending"]
    assert linked["checks"]["shear"]["verdict"] == "incomplete"


@pytest.mark.parametrize(("typed", "force"), [(10, 1.3 * 100.2), (400, 400)])
def test_a_typed_force_never_hides_the_load_from_above(typed, force):
    beam = timber("B", loads=udl(50, 0), rests_on=[on("C"), WALL])
    assert checked(beam, post("C", actions={"N_kN": typed}))["C"]["checks"]["compression"][
        "demand"
    ] == approx(force)


@pytest.mark.parametrize("seat", [on("B"), on("B", 4001)])
def test_a_seat_without_a_place_leaves_both_incomplete(seat):
    found = checked(timber("U", carries=[strip()], rests_on=[seat, WALL]), timber("B", carries=[strip()]))
    assert {found["U"]["verdict"], found["B"]["verdict"]} == {"incomplete"}


def test_a_beam_that_only_timbers_reach_is_to_be_confirmed_but_a_fang_is_not():
    found = checked(
        timber("B", rests_on=[on("C"), WALL]),
        timber("F", "tie_beam", rests_on=[on("C", 500), WALL]),
        post("C"),
    )
    assert ["own_weight_alone" in notes(found[id]) for id in "BCF"] == [True, True, False]
    assert found["F"]["verdict"] == "pass"


def test_linking_a_member_does_not_hide_a_load_that_was_left_out():
    fang = timber("F", "tie_beam", rests_on=[on("B", 2000), WALL])
    assert "live load" in needs(checked(fang, timber("B", loads={"dead_kN_per_m": 2}))["B"])
    joist = timber("J", "joist", loads={"live_kN_per_m": 2}, rests_on=[on("B", 2000), WALL])
    assert notes(checked(joist, timber("B"))["J"])["no_dead_load"]["kind"] == "confirm"


def test_a_bracket_set_hands_its_load_down():
    bracket = timber("D", "bracket_set", 500, rect(200, 200), rests_on=[on("C")])
    found = checked(timber("B", loads=udl(5, 1), rests_on=[on("D"), WALL]), bracket, post("C"))
    assert reactions(found["C"]) == approx([10 + 0.1 + 0.2, 2])


def test_a_member_on_a_failing_one_says_so():
    found = checked(
        timber("U", carries=[strip()], rests_on=[on("B", 2000), WALL]), timber("B", loads=udl(40, 0))
    )
    assert (found["U"]["verdict"], found["B"]["verdict"]) == ("pass", "fail")
    assert "rests on B" in notes(found["U"])["rests_on_a_failing_member"]["text"]


def test_what_cannot_be_a_load_path_is_refused_by_name():
    ring = [post("A", rests_on=[on("B")]), post("B", rests_on=[on("C")]), post("C", rests_on=[on("A")])]
    assert any(loop in refusal(*ring) for loop in ("A → B → C → A", "B → C → A → B", "C → A → B → C"))
    assert "A → A" in refusal(post("A", rests_on=[on("A")]))
    assert "no ghost" in refusal(post("A", rests_on=[on("ghost")]))
    assert "no attic" in refusal(timber("A", carries=[strip(deck="attic")]))
    assert "3" in refusal(timber("A", supports="two_span", rests_on=[WALL, WALL]))
    assert "overhang" in refusal(timber("A", overhang_start_mm=2000, overhang_end_mm=2000))
    assert "carries" in refusal(post("A", carries=[strip()]))


def test_a_stack_may_be_deeper_than_pythons():
    stack = [post(f"P{n}", 100, rests_on=[on(f"P{n + 1}")]) for n in range(1200)]
    survey = Survey.read(building(post("P1200", 100), *stack))
    assert take_down_of(survey.members[0], survey).reactions[0].dead == approx(1201 * 20)
