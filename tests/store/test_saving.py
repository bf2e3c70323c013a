"""Edits are stored once, whole or not at all, with their history."""

import pytest
from sqlmodel import func, select

from fieldapp.store.clock import new_id
from fieldapp.store.entries.conflicts import Settlement, open_conflicts, settle
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.history import changes
from fieldapp.store.entries.saving import save
from fieldapp.store.people.projects import NewProject, add_project
from fieldapp.store.tables.entries import Entry
from fieldapp.survey import BadInput
from tests.support.installation import BEAM

KNOT = {"kind": "knot", "face": "bottom", "x_mm": 3000, "size_mm": 20}


def add_knot(site, beam, **edit):
    return site.save(**{"kind": "defects", "parent_id": beam.id, "body": KNOT} | edit)


def change(site, node, body, by="engineer"):
    edit = {"kind": node.kind, "entry_id": node.id, "base_version": node.version}
    return site.save(by, action="update", body=node.body | body, **edit)


def delete(site, node):
    return site.save(action="delete", kind=node.kind, entry_id=node.id, base_version=node.version)


def restore(site, node):
    return site.save(action="restore", kind=node.kind, entry_id=node.id)


def knots(site):
    return [knot.size_mm for knot in site.snapshot().survey.members[0].defects]


def settle_first(site, choice, version=None):
    with site.database.session() as session:
        conflict, entry = open_conflicts(session, site.project)[0]
        settle(session, site.project, site.people["engineer"], conflict, choice, version or entry.version)
        assert not open_conflicts(session, site.project)


def test_a_replayed_edit_is_stored_once(site, beam):
    ids = {"change_id": new_id(), "entry_id": new_id()}
    assert [add_knot(site, beam, **ids).conflict for _ in range(10)] == [None] * 10
    assert knots(site) == [20]


def test_two_equal_defects_with_their_own_ids_are_two(site, beam):
    add_knot(site, beam)
    add_knot(site, beam)
    assert knots(site) == [20, 20]


@pytest.mark.parametrize(
    ("choice", "sizes"), [(Settlement.STORED, [20]), (Settlement.INCOMING, [35]), (Settlement.BOTH, [20, 35])]
)
def test_the_same_id_with_other_content_waits_for_a_choice(site, beam, choice, sizes):
    ids = {"change_id": new_id(), "entry_id": new_id()}
    add_knot(site, beam, **ids)
    first, again = (add_knot(site, beam, **ids, body=KNOT | {"size_mm": 35}) for _ in range(2))
    assert first.conflict.id == again.conflict.id
    assert knots(site) == [20]
    settle_first(site, choice)
    assert knots(site) == sizes
    assert add_knot(site, beam, **ids, body=KNOT | {"size_mm": 35}).conflict is None
    assert knots(site) == sizes


def test_the_second_of_two_edits_does_not_overwrite_the_first(site, beam):
    knot = add_knot(site, beam).node
    assert change(site, knot, {"size_mm": 30}).conflict is None
    assert change(site, knot, {"size_mm": 40}, by="inspector").conflict.author == "Inspector A"
    assert knots(site) == [30]


def test_a_choice_made_on_an_outdated_comparison_is_refused(site, beam):
    knot = add_knot(site, beam).node
    changed = change(site, knot, {"size_mm": 30}).node
    change(site, knot, {"size_mm": 40})
    change(site, changed, {"size_mm": 50})
    with pytest.raises(BadInput, match="changed again"):
        settle_first(site, Settlement.INCOMING, version=changed.version)
    assert knots(site) == [50]


def test_an_edit_of_what_another_deleted_can_bring_it_back(site, beam):
    knot = add_knot(site, beam).node
    delete(site, knot)
    assert change(site, knot, {"size_mm": 40}).conflict
    settle_first(site, Settlement.INCOMING)
    assert knots(site) == [40]


def test_deleting_removes_no_row_and_undo_restores_only_what_went_with_it(site, beam):
    delete(site, add_knot(site, beam, body=KNOT | {"size_mm": 11}).node)
    add_knot(site, beam)
    delete(site, beam)
    assert site.snapshot().survey.members == []
    with site.database.session() as session:
        assert session.exec(select(func.count()).where(Entry.scope == beam.id)).one() == 3
    restore(site, beam)
    assert knots(site) == [20]


def test_a_number_is_unique_until_its_member_is_deleted(site, beam):
    with pytest.raises(BadInput) as refused:
        site.save(kind="members", body=BEAM)
    assert refused.value.problems[0].path == ("id",)
    delete(site, beam)
    site.save(kind="members", body=BEAM)
    with pytest.raises(BadInput, match="already in use"):
        restore(site, beam)


def test_a_defect_must_fit_its_member_and_a_member_its_defects(site, beam):
    with pytest.raises(BadInput) as refused:
        add_knot(site, beam, body=KNOT | {"x_mm": 4500})
    assert refused.value.problems[0].path == ("x_mm",)
    add_knot(site, beam)
    with pytest.raises(BadInput, match=r"defects\[1\].x_mm"):
        change(site, beam, {"length_mm": 2000})
    assert site.snapshot().survey.members[0].length_mm == 4000


def test_a_building_in_use_cannot_be_deleted(site, beam):
    building = site.save(kind="buildings", body={"id": "hall"}).node
    change(site, beam, {"building": "hall"})
    with pytest.raises(BadInput, match="B1"):
        delete(site, building)


def test_records_follow_a_renamed_member(site, beam):
    site.save(kind="bond_surveys", parent_id=beam.id, body={"id": "V1", "bonded_area_m2": 1, "voids_mm2": []})
    change(site, beam, {"id": "B9"})
    assert site.snapshot().survey.bond_surveys[0].member == "B9"


def test_another_projects_entries_are_out_of_reach(site, beam):
    engineer = site.people["engineer"]
    with site.database.session() as session:
        other = add_project(session, NewProject(name="Other", code="other"), engineer)
        for edit in (
            Edit(kind="defects", parent_id=beam.id, body=KNOT),
            Edit(action="delete", kind="members", entry_id=beam.id, base_version=1),
        ):
            with pytest.raises(BadInput):
                save(session, other, engineer, edit)
    assert knots(site) == []


def test_history_keeps_who_when_old_and_new(site, beam):
    knot = add_knot(site, beam, device_time="2019-01-02T23:30:00+08:00").node
    change(site, knot, {"size_mm": 30}, by="inspector")
    with site.database.session() as session:
        (edited, _), (added, _), _ = changes(session, site.project, beam.id, before=None, limit=10)
    assert (edited.author, edited.old["size_mm"], edited.new["size_mm"]) == ("Inspector A", 20, 30)
    assert added.device_time == "2019-01-02T23:30:00+08:00"
    assert added.at.year > 2019
