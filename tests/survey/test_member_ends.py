"""Which end of which member a joint is."""

import pytest

from fieldapp import check
from fieldapp.survey import BadInput, Survey
from tests.support.buildings import timber
from tests.support.halls import hall

TIE = timber("tie", grid="A1-A2", level_mm=3000)
PURLIN = timber("purlin", grid="A1-A2", level_mm=3300)
ACROSS = timber("across", grid="B1-A1", level_mm=3000)
JOINT = {"id": "J", "b_mm": 200, "h_mm": 300}


def end_of(joint, *others, members=(TIE, PURLIN, ACROSS)):
    survey = Survey.read({"members": list(members), "joints": [JOINT | joint, *others]})
    return survey.end_of(survey.joints[0])


@pytest.mark.parametrize(
    "changes",
    [{}, {"verandas": "front", "short_rear_slope": True}, {"frame": "through_tie", "verandas": "none"}],
)
def test_a_templates_joints_name_the_ends_that_their_places_show(changes):
    named = hall(**changes)
    data = named.as_data()
    for joint in data["joints"]:
        del joint["member"], joint["end"]
    placed = Survey.read(data)
    assert named.joints
    for joint, same in zip(named.joints, placed.joints, strict=True):
        seat = named.find("members", joint.member).rests_on[joint.end == "end"]
        assert named.find("members", seat.member).grid == joint.grid
        assert placed.end_of(same) == (joint.member, joint.end)


@pytest.mark.parametrize(
    ("place", "end"),
    [
        ({"grid": "A1", "towards": "A2", "level_mm": 3000}, ("tie", "start")),
        ({"grid": "2/A", "towards": "A1", "level_mm": 3040}, ("tie", "end")),
        ({"grid": "A1", "towards": "A2", "level_mm": 3300}, ("purlin", "start")),
        ({"grid": "A1", "towards": "B1"}, ("across", "end")),
        ({"grid": "B1"}, ("across", "start")),
        ({"grid": "A1", "towards": "A2"}, None),
        ({"grid": "A1", "level_mm": 3000}, None),
        ({"grid": "A1", "towards": "A2", "level_mm": 1000}, None),
        ({"grid": "C7"}, None),
        ({}, None),
    ],
)
def test_a_place_matches_only_where_it_leaves_no_doubt(place, end):
    assert end_of(place) == end


@pytest.mark.parametrize("other", [{"grid": "B1"}, {"member": "across", "end": "start"}])
def test_an_end_is_not_matched_twice(other):
    assert end_of({"grid": "B1"}, JOINT | {"id": "other"} | other) is None


def test_a_place_in_another_building_is_another_place():
    survey = {
        "buildings": [{"id": "gate"}],
        "members": [ACROSS],
        "joints": [JOINT | {"grid": "B1", "building": "gate"}],
    }
    joint = check(survey)["joints"]["J"]
    assert "member" not in joint
    assert "joint_has_no_member" in [note["key"] for note in joint["notes"]]


@pytest.mark.parametrize(
    ("links", "key"),
    [
        ([{"member": "nothing", "end": "end"}], "member"),
        ([{"end": "end"}], "member"),
        ([{"member": "tie"}], "end"),
        ([{"member": "tie", "end": "end"}] * 2, "end"),
    ],
)
def test_a_link_that_cannot_be_is_refused_at_its_field(links, key):
    with pytest.raises(BadInput) as refused:
        Survey.read(
            {"members": [TIE], "joints": [JOINT | link | {"id": f"J{n}"} for n, link in enumerate(links)]}
        )
    assert refused.value.problems[0].path == ("joints", len(links) - 1, key)
