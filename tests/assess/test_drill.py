"""The zones are put into the curves by the tests, and the cavities' chords are worked out by Pythagoras."""

import hashlib
import random

import pytest

from fieldapp import Survey, check
from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.suggestion import suggest
from fieldapp.survey import BadInput
from fieldapp.survey.drill.curve import Curve
from tests.support import drills

COLUMN = {
    "id": "C1",
    "role": "column",
    "strength_class": "TC13A",
    "section": {"shape": "round", "d_mm": 300},
    "length_mm": 3000,
    "actions": {"N_kN": 50},
    "examinations": [{"extent": "whole"}],
}
DEEP_BEAM = COLUMN | {"section": {"shape": "rect", "b_mm": 150, "h_mm": 400}}


def suggested(**timber):
    return suggest(Curve("IML", drills.PER_MM, tuple(drills.timber(**timber))))


def zones(found):
    return [depth for zone in found for depth in (zone.from_mm, zone.to_mm)]


def trace(face, *weak, through=300, state="confirmed", decay="heart_decay", **more):
    """The needle meets the timber after 10 mm. `weak` zones are given below the face."""
    what = {"decay": decay} if state == "confirmed" else {}
    found = [{"from_mm": 10 + start, "to_mm": 10 + end} | what for start, end in weak]
    passage = {state: {"entry_mm": 10, "exit_mm": 10 + through, "weak_zones": found}} if state else {}
    return {"x_mm": 400, "face": face, "sha256": hashlib.sha256(face.encode()).hexdigest()} | passage | more


def shown(*traces, member=COLUMN):
    (read,) = Survey.read({"members": [member | {"drill_traces": list(traces)}]}).members
    found = decay_shown(read)
    Survey.read({"members": [member | {"defects": [decay.as_data() for decay in found]}]})
    return found


def result(*traces, **more):
    return check(Survey.read({"members": [COLUMN | {"drill_traces": list(traces)} | more]}))["members"]["C1"]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("friction", [0.15, 0.46])
def test_sound_timber_gives_entry_exit_and_no_zone_though_friction_holds_the_tail_up(seed, friction):
    found = suggested(seed=seed, friction=friction)
    assert (found.entry_mm, found.exit_mm) == pytest.approx((10, 250), abs=2)
    assert found.weak_zones == found.outer_zones == []


def test_a_ring_shake_is_no_weak_zone():
    assert suggested(weak=[(120, 123, 0.7, False)]).weak_zones == []


@pytest.mark.parametrize("share", [0, 0.3, 0.6, 0.94])
@pytest.mark.parametrize("place", [(110, 135), (90, 170), (28, 232)])
def test_a_void_is_found_at_any_level(share, place):
    found = suggested(weak=[(*place, share, True)])
    assert zones(found.weak_zones) == pytest.approx(place, abs=4)
    assert (found.entry_mm, found.exit_mm) == pytest.approx((10, 250), abs=2)


@pytest.mark.parametrize("share", [0.3, 0.76])
@pytest.mark.parametrize("place", [(100, 140), (60, 200)])
def test_soft_timber_that_keeps_its_rings_is_found(share, place):
    assert zones(suggested(weak=[(*place, share, False)]).weak_zones) == pytest.approx(place, abs=4)


def test_two_pockets_stay_two():
    found = suggested(weak=[(50, 80, 0.5, False), (160, 200, 0.7, True)])
    assert zones(found.weak_zones) == pytest.approx([50, 80, 160, 200], abs=4)


@pytest.mark.parametrize("place", [(10, 50), (205, 250)])
def test_deep_decay_at_a_face_is_a_zone_and_not_a_later_entry_or_an_earlier_exit(place):
    assert zones(suggested(weak=[(*place, 0.3, False)]).weak_zones) == pytest.approx(place, abs=3)


def test_a_thin_soft_skin_is_pointed_out():
    assert zones(suggested(weak=[(10, 22, 0.3, False)]).outer_zones) == pytest.approx([10, 22], abs=1)


def test_any_shape_of_curve_gives_ordered_zones_within_the_timber_or_a_refusal():
    chance = random.Random(0)
    outcomes = set()
    for _ in range(150):
        values = []
        for _ in range(chance.randint(1, 30)):
            level = chance.choice([0, -3, 1, 30, 50, 900])
            ripple = chance.choice([0, 0.01, 5])
            values += [level + chance.gauss(0, ripple) for _ in range(chance.choice([1, 4, 12, 30]))]
        try:
            found = suggest(Curve("IML", 1, tuple(values)))
        except BadInput:
            outcomes.add("refused")
            continue
        depths = [0, found.entry_mm, *zones(found.weak_zones), found.exit_mm, len(values)]
        assert depths == sorted(depths)
        outcomes.add("weak" if found.weak_zones else "clear")
    assert outcomes == {"refused", "weak", "clear"}


def test_new_timber_is_not_held_up_by_the_traces_of_the_old():
    old = trace("left", (100, 160), state="suggested", date="2026-03-10")
    replaced = {
        "treatments": [{"measure": "replace", "done_on": "2026-05-01"}],
        "examinations": [{"extent": "whole", "date": "2026-05-02"}],
    }
    found = result(old, **replaced)
    assert (found["status"], found["condition"]) == ("pass", "sound")


def test_two_crossing_traces_give_a_cavitys_size_and_offset():
    # Radius 50, centred 30 right and 40 up. Half chords: √(50² − 40²) = 30 level, √(50² − 30²) = 40 upright.
    level = trace("left", (150 + 30 - 30, 150 + 30 + 30))
    upright = trace("top", (150 - 40 - 40, 150 - 40 + 40))
    (cavity,) = shown(level, upright)
    assert (cavity.diameter_mm, cavity.offset_right_mm, cavity.offset_up_mm) == (100, 30, 40)
    assert set(cavity.traces.split()) == {level["sha256"][:8], upright["sha256"][:8]}
    (from_behind,) = shown(trace("right", (90, 150)), trace("bottom", (150, 230)))
    assert (from_behind.diameter_mm, from_behind.offset_right_mm, from_behind.offset_up_mm) == (100, 30, 40)


def test_a_needle_beside_the_centre_of_a_log_meets_it_later():
    # 90 mm up, the log is 2·√(150² − 90²) = 240 thick, so the middle of that chord lies 120 in.
    (cavity,) = shown(trace("left", (100, 140), through=240, offset_mm=90))
    assert (cavity.diameter_mm, cavity.offset_right_mm, cavity.offset_up_mm) == (40, 0, 90)


def test_traces_in_different_sections_give_a_cavity_each():
    assert len(shown(trace("left", (100, 200)), trace("top", (100, 200), x_mm=2000))) == 2


def test_a_cavity_taller_than_the_beam_is_wide_is_covered_from_end_to_end():
    circles = shown(trace("top", (50, 350), through=400), member=DEEP_BEAM)
    assert max(each.offset_up_mm + each.diameter_mm / 2 for each in circles) == 150
    assert min(each.offset_up_mm - each.diameter_mm / 2 for each in circles) == -150


def test_surface_decay_goes_to_the_nearer_face():
    found = shown(trace("left", (0, 25), (260, 300), decay="surface_decay"))
    assert [(each.face, each.depth_mm) for each in found] == [("left", 25), ("right", 40)]


@pytest.mark.parametrize(
    ("one", "status"),
    [
        (trace("left", state="suggested"), "pass"),
        (trace("left", (100, 160), decay="none"), "pass"),
        (trace("left", (100, 160), state="suggested"), "incomplete"),
        (trace("left", state=None), "incomplete"),
        (trace("left", state="suggested", through=120), "incomplete"),
        (trace("left", state="suggested", through=400), "incomplete"),
        (trace("left", (100, 160)), "incomplete"),
    ],
    ids=["clear", "set aside", "unconfirmed", "unread", "early exit", "other member's", "its decay deleted"],
)
def test_a_trace_that_may_hide_decay_leaves_the_member_incomplete(one, status):
    assert result(one)["status"] == status


def test_a_member_is_not_called_sound_over_an_unconfirmed_weak_zone():
    assert result(trace("left", (100, 160), state="suggested"))["condition"] == "damaged"
    assert result(trace("left", (100, 160), decay="none"))["condition"] == "sound"


def test_a_cavity_sized_from_one_trace_is_to_be_confirmed_until_another_crosses_it():
    def asks(*traces):
        defects = [decay.as_data() for decay in shown(*traces)]
        return any(note["key"].startswith("drill") for note in result(*traces, defects=defects)["notes"])

    assert asks(trace("left", (100, 160)))
    assert not asks(trace("left", (100, 160)), trace("top", (120, 180)))


@pytest.mark.parametrize("wrong", [{"x_mm": 3001}, {"offset_mm": 150}, {"face": "all"}])
def test_a_place_that_the_member_lacks_is_refused(wrong):
    with pytest.raises(BadInput, match=next(iter(wrong))):
        result(trace("left") | wrong)
