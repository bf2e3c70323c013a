"""Rot at a contact reaches the member across it, on its page, in its record and on a tablet."""

import pytest

from fieldapp.assess.decisions import fingerprint_of
from fieldapp.assess.items import assess_item
from fieldapp.assess.results import results
from fieldapp.store.entries.devices import changed_scopes
from fieldapp.survey import Survey
from tests.store.test_load_path import Floor
from tests.support.members import crack, rot

pytestmark = pytest.mark.slow

UNDER_THE_JOIST = rot("top", 60, 1800, 2200, date="2020-01-01")


@pytest.fixture
def floor(site):
    return Floor(site)


@pytest.mark.parametrize(
    "ending",
    [
        ("defects", UNDER_THE_JOIST | {"depth_mm": 0, "date": "2021-01-01"}),
        ("treatments", {"measure": "replace", "done_on": "2021-01-01"}),
    ],
)
def test_what_ends_the_rot_reaches_across_too(floor, ending):
    def bearing_of_the_column():
        return results(floor.alone("C1")[1])["members"]["C1"]["checks"].get("bearing_under_load")

    at_the_column = {"face": "left", "from_mm": 0, "to_mm": 300}
    sound = bearing_of_the_column()
    floor.add("G1", "defects", UNDER_THE_JOIST | at_the_column)
    assert bearing_of_the_column() != sound
    kind, body = ending
    floor.add("G1", kind, body | at_the_column if kind == "defects" else body)
    assert bearing_of_the_column() == sound


@pytest.mark.parametrize(
    ("rotten", "defect", "across"),
    [
        ("J1", rot("left", 30, 0, 300), "G1"),
        ("G1", UNDER_THE_JOIST, "J1"),
        ("G1", rot("left", 30, 0, 300), "C1"),
    ],
)
def test_a_page_a_record_and_a_confirmation_see_the_rot_across(floor, rotten, defect, across):
    def fingerprints():
        member, survey = floor.alone(across)
        judged = fingerprint_of(member, assess_item("members", member, survey))
        return {judged, floor.covered(across).fingerprint}

    before = fingerprints()
    floor.add(rotten, "defects", rot("left", 5, 900, 1100))
    assert fingerprints() == before
    floor.add(rotten, "defects", defect)
    assert not fingerprints() & before
    whole = results(floor.site.snapshot().survey)["members"][across]
    assert results(floor.alone(across)[1])["members"][across] == whole
    assert results(Survey.read(floor.covered(across).survey.as_data()))["members"][across] == whole


def test_a_member_is_told_that_its_support_fails_on_a_third_members_rot(floor):
    floor.add("C1", "defects", rot("all", 85, 800, 1000))
    notes = results(floor.alone("J1")[1])["members"]["J1"]["notes"]
    assert "rests_on_a_failing_member" in {note["key"] for note in notes}


def test_offline_copies_follow_the_rot_across(floor):
    def fetched_after(label, defect):
        with floor.site.database.session() as session:
            since = max(changed_scopes(session, floor.site.project, 0).values())
        floor.add(label, "defects", defect)
        nodes = floor.site.snapshot().nodes
        with floor.site.database.session() as session:
            return {nodes[id].label for id in changed_scopes(session, floor.site.project, since)}

    assert fetched_after("J1", crack("left", 30)) == {"J1"}
    assert fetched_after("J1", rot("left", 30, 0, 300)) == {"J1", "G1"}
    assert fetched_after("C1", rot("all", 85, 800, 1000)) == {"C1", "G1", "J1"}
