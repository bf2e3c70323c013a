"""Rot at a contact reaches the member across it, and no other."""

import pytest
from sqlalchemy import event

from fieldapp.assess.decisions import fingerprint_of
from fieldapp.assess.items import assess_item
from fieldapp.assess.results import results
from fieldapp.store.entries.devices import changed_scopes
from fieldapp.store.entries.merging import merge_survey
from fieldapp.survey import Survey
from tests.store.test_load_path import Floor
from tests.support.members import crack, rot

pytestmark = pytest.mark.slow

UNDER_THE_JOIST = rot("top", 60, 1800, 2200, date="2020-01-01")


@pytest.fixture
def floor(site):
    return Floor(site)


def edit_defect(floor, action, **keys):
    (node,) = (node for node in floor.site.snapshot().nodes.values() if node.kind == "defects")
    body = {"body": node.body | keys} if keys else {}
    floor.site.save(action=action, kind="defects", entry_id=node.id, base_version=node.version, **body)
    return node


def test_rot_reaches_across_the_contacts_where_it_is_or_was(floor):
    floor.add("G1", "defects", UNDER_THE_JOIST)
    assert floor.stale() == {"G1", "J1"}
    edit_defect(floor, "update", remark="Damp")
    assert floor.stale() == {"G1"}
    edit_defect(floor, "update", face="left", from_mm=0, to_mm=100)
    assert floor.stale() == {"G1", "J1", "C1"}
    gone = edit_defect(floor, "delete")
    assert floor.stale() == {"G1", "C1"}
    floor.site.save(action="restore", kind="defects", entry_id=gone.id)
    assert floor.stale() == {"G1", "C1"}


@pytest.mark.parametrize(
    "ending",
    [
        ("defects", UNDER_THE_JOIST | {"depth_mm": 0, "date": "2021-01-01"}),
        ("treatments", {"measure": "replace", "done_on": "2021-01-01"}),
    ],
)
def test_what_ends_the_rot_reaches_across_too(floor, ending):
    floor.add("G1", "defects", UNDER_THE_JOIST)
    floor.stale()
    floor.add("G1", *ending)
    assert floor.stale() == {"G1", "J1"}


def test_imported_rot_reaches_across(floor):
    for defect, reached in [(rot("top", 60, 500, 900), {"G1"}), (UNDER_THE_JOIST, {"G1", "J1"})]:
        data = floor.site.snapshot().survey.as_data()
        next(each for each in data["members"] if each["id"] == "G1")["defects"] = [defect]
        with floor.site.database.session() as session:
            merge_survey(session, floor.site.project, None, Survey.read(data), overwrite=True)
        assert floor.stale() == reached


def test_only_rot_at_a_contact_costs_a_further_statement(floor):
    def statements(defect):
        sent = []

        def count(connection, cursor, statement, *rest):
            sent.append(statement)

        parent = floor.node("G1").id
        event.listen(floor.site.database.engine, "before_cursor_execute", count)
        floor.site.save(kind="defects", parent_id=parent, body=defect)
        event.remove(floor.site.database.engine, "before_cursor_execute", count)
        return len(sent)

    plain = statements(crack("left", 10))
    assert statements(rot("top", 60, 500, 900)) == plain
    assert floor.stale() == {"G1"}
    assert statements(UNDER_THE_JOIST) == plain + 1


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

    assert fetched_after("J1", rot("left", 30, 900, 1100)) == {"J1"}
    assert fetched_after("J1", rot("left", 30, 0, 300)) == {"J1", "G1"}
    assert fetched_after("C1", rot("all", 85, 800, 1000)) == {"C1", "G1", "J1"}
