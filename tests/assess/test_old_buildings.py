"""What a building's age, protection and walls do to its members, and confirmations that hold back a pass."""

import pytest
from pytest import approx

import fieldapp
from fieldapp.survey import Survey
from tests.support import desk
from tests.support.halls import hall
from tests.support.members import assessed, log, member_data, note_keys, udl

SEEN = {"examinations": [{"date": "2026-06-01", "extent": "whole"}]}
MONUMENT = {"protection": "省级文物保护单位"}
WALLS = {"walls_across": True, "walls_along": True}
BEAM = {"loads": udl(2, 1), "bearing_length_mm": 150, **SEEN}


def within(building, **keys):
    return assessed({"buildings": [{"id": "H", **building}]}, building="H", **keys)


def status(building=None, **keys):
    data = {"buildings": [{"id": "H", **(building or {})}], "members": [member_data(building="H", **keys)]}
    return fieldapp.check(data)["members"]["B1"]["status"]


@pytest.mark.parametrize(
    ("building", "member", "factor"),
    [
        ({}, {}, 1),
        (MONUMENT, {}, 1.1 / 0.9),
        (MONUMENT, {"design_life_years": 50}, 1),
        (MONUMENT | {"design_life_years": 50}, {}, 1),
        ({"design_life_years": 100}, {}, 1.1 / 0.9),
        ({"age_years": 200}, {}, 1 / 0.85),
        ({"age_years": 600}, {"timber_age_years": 0}, 1),
        ({}, {"timber_age_years": 100}, 1 / 0.9),
        ({"age_years": 600, "ageing_waiver": "Tested."}, {}, 1),
        (MONUMENT | {"age_years": 600}, {}, 1.1 / 0.9 / 0.7),
    ],
)
def test_age_and_design_life(building, member, factor):
    """4.1 kN/m over 4 m is 8.2 kN·m, against 14.976 for new timber."""
    assert within(building, **BEAM, **member).check("bending").utilisation == approx(factor * 8.2 / 14.976)


def test_ageing_is_turned_off_only_by_a_reason_and_that_is_printed():
    survey = {"project": {"heritage": {"ageing": False}}, "buildings": [{"id": "H", "age_years": 300}]}
    assert assessed(survey, building="H", **BEAM).check("bending").resistance.in_unit == approx(0.8 * 14.976)
    notes = within({"age_years": 300, "ageing_waiver": "Cores were tested."}, **BEAM).all_notes
    assert any("Cores were tested." in note.text.zh for note in notes)


@pytest.mark.parametrize(
    ("building", "dead", "expected"),
    [
        ({}, 3, "pass"),
        (MONUMENT | {"age_years": 600}, 1, "pass"),
        (MONUMENT | {"age_years": 600}, 3, "to_confirm"),
    ],
)
def test_a_member_that_names_no_building_is_asked_about_if_it_could_fail_in_one(building, dead, expected):
    """The monument leaves 14.976 × 0.63 ÷ 1.1 = 8.58 kN·m, against 5.6 or 10.8."""
    data = {
        "buildings": [{"id": "H", **building}],
        "members": [member_data(**BEAM | {"loads": udl(dead, 1)})],
    }
    assert fieldapp.check(data)["members"]["B1"]["status"] == expected


def test_a_connection_is_as_old_as_its_member():
    def utilisation(building, **keys):
        data = {
            "buildings": [{"id": "H", **building}],
            "members": [member_data(building="H", **keys)],
            "connections": [desk.SINGLE_STEP | {"code": "GB50005-2003", "id": "C", "member": "B1"}],
        }
        return fieldapp.check(data)["connections"]["C"]["checks"]["shear"]["utilisation"]

    assert utilisation(MONUMENT | {"age_years": 300}) == approx(utilisation({}) * 1.1 / 0.9 / 0.8)
    assert utilisation({"age_years": 300}, timber_age_years=0) == approx(utilisation({}))


def test_a_confirmation_lapses_when_the_timber_turns_out_weaker():
    keys = BEAM | {"loads": udl(1, 1, dead_factor=1)}
    made_for = within({}, **keys).assessment.model.fingerprint
    keys |= {"decisions": [{"note": "low_load_factors", "reason": "Weighed.", "made_for": made_for}]}
    assert [status(each, **keys) for each in ({}, WALLS, MONUMENT, {"age_years": 100})] == [
        "pass",
        "pass",
        "to_confirm",
        "to_confirm",
    ]


def test_an_open_confirmation_on_a_connection_holds_back_its_member():
    def shown(**connection):
        heel = desk.SINGLE_STEP | {
            "code": "GB50005-2003",
            "id": "C",
            "member": "B1",
            "species": "楠木",
            "strength_class": "TC17A",
        }
        data = {"members": [member_data(**BEAM)], "connections": [heel | connection]}
        return fieldapp.check(data)["members"]["B1"]["status"]

    assert shown() == "to_confirm"
    assert shown(decisions=[{"note": "unlisted_species", "reason": "Tested."}]) == "pass"


def test_a_splice_that_was_made_needs_a_decision_and_so_does_the_next():
    first = {"measure": "splice", "to_mm": 900, "done_on": "2026-05-01"}
    assert status(**BEAM, treatments=[first | {"done_on": None}]) == "pass"
    assert status(**BEAM, treatments=[first]) == "incomplete"
    made_for = within({}, **BEAM, treatments=[first]).assessment.model.fingerprint
    decided = BEAM | {
        "decisions": [{"note": "defects_judged_earlier_repair", "reason": "x", "made_for": made_for}]
    }
    assert status(**decided, treatments=[first]) == "pass"
    assert status(**decided, treatments=[first, first | {"done_on": "2026-05-20"}]) == "incomplete"
    assert status(**BEAM, treatments=[first, {"measure": "replace", "done_on": "2026-05-20"}]) == "pass"


@pytest.mark.parametrize(
    ("building", "length", "force", "is_asked"),
    [
        # A 300 mm log has i = 75 mm, so twice 4500 mm is the limit of 120.
        ({}, 4500, 10, False),
        ({}, 4550, 10, True),
        ({"walls_across": True}, 4550, 10, True),
        (WALLS, 4550, 10, False),
        # At twice 3750 mm, φ = 2800/100² and it carries 0.28 × 11.5 MPa × 70,686 mm² = 227.6 kN.
        ({}, 3750, 225, False),
        ({}, 3750, 230, True),
    ],
)
def test_a_column_that_needs_its_head_held(building, length, force, is_asked):
    column = {"role": "column", "section": log(300), "length_mm": length, "strength_class": "TC13B"}
    finding = within(building, **column, actions={"N_kN": force, "dead_share": 0.5})
    assert finding.verdict == "pass"
    assert ("sway_buckling" in note_keys(finding)) is is_asked


@pytest.mark.parametrize("building", [{}, MONUMENT | {"age_years": 300}])
@pytest.mark.parametrize(
    "form", [{}, {"frame": "through_tie"}, {"verandas": "front", "steps_mm": [1000, 800, 800]}]
)
def test_a_sound_hall_with_its_walls_stated_needs_at_most_two_confirmations(form, building):
    data = hall(**form, **WALLS, **building).as_data()
    if "verandas" in form:  # Behind a single veranda the main beam hangs on a tenon, which must be measured.
        for joint in data["joints"]:
            column = joint["column_mm"]
            joint |= {
                "tenon_length_mm": column,
                "tenon_width_mm": column / 3,
                "tenon_depth_mm": joint["h_mm"],
            }
    for subject in (*data["members"], *data["joints"]):
        subject |= SEEN | {"size_assumed": False}
    found = fieldapp.check(Survey.read(data))
    subjects = [*found["members"].values(), *found["joints"].values()]
    assert sum(note["kind"] == "confirm" for each in subjects for note in each["notes"]) <= 2
    assert {each["status"] for each in subjects} <= {"pass", "to_confirm"}
