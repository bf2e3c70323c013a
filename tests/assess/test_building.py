"""A building's own finding, and what is urgent in it."""

import re

import pytest

import fieldapp
from fieldapp.assess.items import assess_item
from fieldapp.survey import Survey
from tests.support.buildings import timber
from tests.support.members import rect, udl
from tests.support.pdfs import pages_of
from tests.support.schemes import bonded

SEEN = {"examinations": [{"extent": "whole"}], "building": "hall"}
SOUND = timber("sound", loads=udl(1, 1), bearing_length_mm=200, **SEEN)
# 200 × 300 in TC13A resists 1.1 × 13 × 3e6 = 42.9 kN·m. These loads give 28 × 4² / 8 = 56.
OVERLOADED = SOUND | {"id": "overloaded", "loads": udl(10, 10)}
# It deflects by over 30 mm, where l/250 is 28. Its moment, 14 kN·m, is under the 19 that it resists.
SAGGING = SOUND | {"id": "sagging", "section": rect(200, 200), "length_mm": 7000, "loads": udl(0.6, 1)}
JOINT = {"id": "J", "b_mm": 200, "h_mm": 300, "tenon_length_mm": 100, **SEEN}
JOINT |= {"tenon_width_mm": 100, "tenon_depth_mm": 300}


def survey_of(*members, **more):
    return {
        "buildings": [{"id": "hall", "name": "Main hall"}, {"id": "gate"}],
        "members": list(members),
        **more,
    }


def hall_with(*members, **more):
    return fieldapp.check(survey_of(*members, **more))["buildings"]["hall"]


def test_members_that_pass_do_not_pass_the_building():
    hall = hall_with(SOUND)
    assert (hall["checks"]["members"]["verdict"], hall["verdict"]) == ("pass", "not_calculated")
    assert hall["urgency"] == "none"


@pytest.mark.parametrize(
    ("member", "verdict", "urgency"),
    [
        (OVERLOADED, "fail", "urgent"),
        (SAGGING, "fail", "none"),
        (SOUND | {"id": "unseen", "examinations": []}, "incomplete", "none"),
        (
            SOUND | {"id": "rotten", "defects": [{"kind": "surface_decay", "visual_step": 2}]},
            "incomplete",
            "none",
        ),
        (
            SOUND | {"id": "rotten", "defects": [{"kind": "heart_decay", "visual_step": 3}]},
            "incomplete",
            "possible",
        ),
    ],
)
def test_a_building_is_as_its_worst_member(member, verdict, urgency):
    found = fieldapp.check(survey_of(SOUND, member))
    hall = found["buildings"]["hall"]
    assert (hall["verdict"], hall["urgency"]) == (verdict, urgency)
    assert found["members"][member["id"]]["urgency"] == urgency
    assert found["members"]["sound"]["urgency"] == "none"


def test_frp_that_is_only_designed_does_not_save_the_building():
    weak = OVERLOADED | {"loads": udl(8, 8), "frp": [bonded(layers=2, width_mm=200)]}
    found = fieldapp.check(survey_of(weak))
    assert found["members"]["overloaded"]["status"] == "pass_as_designed"
    assert (found["buildings"]["hall"]["verdict"], found["buildings"]["hall"]["urgency"]) == (
        "fail",
        "urgent",
    )


@pytest.mark.parametrize(
    ("pull_out", "verdict", "urgency"),
    [(40, "repair", "none"), (41, "repair", "possible"), (100, "fail", "urgent")],
)
def test_joints_count_in_their_members_building(pull_out, verdict, urgency):
    joint = JOINT | {"pull_out_mm": pull_out, "building": None, "member": "sound", "end": "end"}
    hall = hall_with(SOUND, joints=[joint])
    assert (hall["verdict"], hall["urgency"]) == (verdict, urgency)


def test_another_buildings_members_do_not_count():
    found = fieldapp.check(survey_of(SOUND, OVERLOADED | {"building": "gate"}))["buildings"]
    assert (found["hall"]["verdict"], found["gate"]["verdict"]) == ("not_calculated", "fail")


def test_a_building_of_which_nothing_or_only_a_part_is_known_is_incomplete():
    assert hall_with()["verdict"] == hall_with(SOUND, surroundings={})["verdict"] == "incomplete"


def test_it_is_the_same_when_asked_for_alone():
    survey = Survey.read(survey_of(SOUND, OVERLOADED))
    check = assess_item("buildings", survey.buildings[0], survey).check("members")
    assert check.reason.en == "Urgent: 1 (overloaded). Fail: 1 (overloaded). Pass: 1."
    assert hall_with(SOUND, OVERLOADED)["checks"]["members"]["reason"] == check.reason.en


@pytest.mark.parametrize("kind", ["calculation", "report", "survey_report"])
def test_documents_on_the_whole_project_print_it_and_those_on_one_member_do_not(kind):
    def words(**options):
        pages = pages_of(fieldapp.render(kind, survey_of(SOUND, OVERLOADED), **options))
        return re.sub(r"\s+", " ", " ".join(pages))

    assert "Urgent: 1 (overloaded). Fail: 1 (overloaded). Pass: 1." in words()
    assert "as a whole” is not met" not in words()
    assert "Pass: 1." not in words(subject="sound")


def test_the_survey_report_shows_a_buildings_photos():
    photo = {"sha256": "0" * 64, "media_type": "image/jpeg", "caption": "From the south"}
    survey = {"buildings": [{"id": "hall", "attachments": [photo]}], "members": [SOUND]}
    assert "From the south" in re.sub(
        r"\s+", " ", " ".join(pages_of(fieldapp.render("survey_report", survey)))
    )


def test_page_one_lists_what_may_be_urgent():
    survey = survey_of(SOUND, joints=[JOINT | {"pull_out_mm": 97}])
    first = re.sub(r"\s+", " ", pages_of(fieldapp.render("survey_report", survey))[0])
    assert "the tenon is 97 mm out, of 100 mm" in first
    assert "is found to be urgent" not in first
