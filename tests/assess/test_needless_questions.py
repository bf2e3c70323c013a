"""What is neither asked nor held against a member, beside the like case where it must be.

The timber is TC13A, and the beam is 120 × 240 over 4 m: it resists 13 × 120 × 240²/6 = 14.98 kN·m.
"""

import pytest
from pytest import approx

import fieldapp
from tests.support import accepted_work
from tests.support.buildings import checked, on, post, strip, timber
from tests.support.members import assessed, crack, member_data, rot, udl
from tests.support.schemes import bonded, embedded

SEATED = {"bearing_length_mm": 150}


def asked(**keys):
    return {note.key for note in assessed(**SEATED, **keys).all_notes if note.kind == "confirm"}


def result(**keys):
    member = member_data(**SEATED, loads=udl(2, 1), **keys)
    (found,) = fieldapp.check(fieldapp.Survey.read({"format": 1, "members": [member]}))["members"].values()
    return found


@pytest.mark.parametrize(("depth", "is_asked"), [(20, False), (43, False), (44, True), (200, True)])
def test_a_crack_at_a_point_is_questioned_only_if_a_break_there_would_fail(depth, is_asked):
    """M is 8.2 kN·m, which needs a depth of ∛(6 × 8.2e6 × 240 / (13 × 120)) = 196.3 mm at a break."""
    questions = asked(loads=udl(2, 1), defects=[crack("bottom", depth, x_mm=2000)])
    assert ("crack_across_the_grain" in questions) == is_asked


def test_a_crack_measured_as_shorter_than_it_is_deep_is_always_questioned():
    short = crack("bottom", 20, from_mm=2000, to_mm=2010)
    assert asked(loads=udl(2, 1), defects=[short]) == {"crack_across_the_grain"}


@pytest.mark.parametrize("scheme", [bonded(layers=5), embedded(m=0.3)])
def test_a_value_above_the_printed_one_is_confirmed_only_where_it_is_relied_on(scheme):
    def is_asked(**actions):
        questions = asked(actions={"V_kN": 5, **actions}, frp=[scheme])
        return any(key.endswith(("above_printed", "beyond_clause")) for key in questions)

    assert not is_asked(M_kNm=4)
    assert is_asked(M_kNm=15.5)
    # The bare beam passes, but not if this is dead load: 0.8 × 14.98 = 11.98.
    assert is_asked(M_kNm=12.5)
    assert is_asked()


def test_a_recorded_defect_counts_as_seen_even_if_the_rest_is_out_of_reach():
    out_of_reach = [{"date": "2026-06-01", "extent": "none"}]
    found = result(defects=[crack("top", 10)], examinations=out_of_reach)
    assert (found["status"], found["condition"]) == ("to_confirm", "minor")
    assert result(examinations=out_of_reach)["status"] == "not_examined"


def test_a_wide_crack_within_the_grade_is_minor_and_still_to_be_repaired():
    found = result(defects=[crack("top", 20, width_mm=8)])
    assert (found["status"], found["condition"]) == ("repair", "minor")


@pytest.mark.parametrize(("face", "share"), [("bottom", 1), ("top", 0.9)])
def test_rot_in_the_soffit_takes_nothing_from_a_contact_on_top(face, share):
    found = checked(
        timber("joist", "joist", carries=[strip()], rests_on=[on("post"), {}]),
        post("post", rests_on=[on("beam", 2000, area_mm2=10000)]),
        timber(
            "beam", section={"shape": "rect", "b_mm": 140, "h_mm": 300}, defects=[rot(face, 30, 1500, 2500)]
        ),
    )
    check = found["beam"]["checks"]["bearing_under_load"]
    assert check["resistance"] == approx(2.9 * 10 * share)


def test_a_count_of_layers_that_belongs_to_no_scheme_is_not_dropped():
    def verdict(layers):
        data = accepted_work.accepted_data(work_inspections=[accepted_work.inspection(layers=layers)])
        return fieldapp.check(fieldapp.Survey.read(data))["acceptance"]["verdict"]

    assert verdict([2]) == "accepted"
    assert verdict([2, 1]) == "incomplete"


def test_a_failing_design_shows_before_any_work_is_recorded():
    beam = accepted_work.beam(loads=udl(30, 2))
    found = fieldapp.check(fieldapp.Survey.read({"format": 1, "members": [beam]}))
    assert found["acceptance"]["verdict"] == "incomplete"
    assert found["acceptance"]["not_passing"] == [{"kind": "members", "id": beam["id"], "status": "fail"}]
    assert any("Bending" in obstacle["text"] for obstacle in found["acceptance"]["obstacles"])
