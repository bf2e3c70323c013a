"""The load path in the store: a change makes its building stale, and no load is lost."""

import pytest
from pytest import approx
from sqlmodel import select

from fieldapp.assess.decisions import fingerprint_of, unconfirmed
from fieldapp.assess.items import assess_item
from fieldapp.assess.results import results
from fieldapp.issuing.scope import covered_by
from fieldapp.records import RecordKind
from fieldapp.store.clock import new_id
from fieldapp.store.entries.devices import changed_scopes
from fieldapp.store.entries.merging import merge_survey
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.summaries import refresh
from fieldapp.store.tables.summaries import STALE, Summary
from fieldapp.survey import BadInput, Survey
from tests.support.buildings import FLOOR, WALL, building, on, post, strip, timber
from tests.support.members import crack, rot, udl

pytestmark = pytest.mark.slow

ATTIC = FLOOR | {"id": "attic"}
MEMBERS = (
    timber("J1", "joist", carries=[strip()], rests_on=[on("G1", 2000), WALL], grid="A1-B1"),
    timber("J2", "joist", carries=[strip(deck="attic")], rests_on=[on("G2", 2000), WALL]),
    timber("G1", rests_on=[on("C1"), on("C2")], grid="A0-A2"),
    timber("G2", rests_on=[on("C2"), on("C3")], grid="A2-A4"),
    post("C1"),
    post("C2"),
    post("C3"),
)
HALL = {member["id"] for member in MEMBERS}
GATE = (
    timber("J9", "joist", carries=[strip()], rests_on=[on("C9"), WALL], building="gate"),
    post("C9", building="gate"),
)


class Floor:
    def __init__(self, site):
        self.site = site
        hall = (member | {"building": "hall"} for member in MEMBERS)
        site.load(
            building(*hall, *GATE, decks=[FLOOR, ATTIC]) | {"buildings": [{"id": "hall"}, {"id": "gate"}]}
        )
        self.stale()

    def node(self, label, kind="members"):
        return self.site.snapshot().find(kind, label)

    def change(self, label, kind="members", **keys):
        node = self.node(label, kind)
        self.site.save(
            action="update", kind=kind, entry_id=node.id, base_version=node.version, body=node.body | keys
        )

    def add(self, label, kind, body):
        self.site.save(kind=kind, parent_id=self.node(label).id, body=body)

    def delete(self, label):
        node = self.node(label)
        self.site.save(action="delete", kind="members", entry_id=node.id, base_version=node.version)
        return node

    def stale(self):
        """Who was stale. Afterwards every row must agree with the project assessed as a whole."""
        whole = results(self.site.snapshot().survey)
        with self.site.database.session() as session:
            found = set(session.exec(select(Summary.label).where(Summary.verdict == STALE)))
            refresh(session, self.site.project, seconds=60)
            for row in session.exec(select(Summary)):
                fresh = whole[row.kind][row.label]
                assert (row.verdict, row.utilisation) == (fresh["verdict"], approx(fresh.get("utilisation")))
        return found

    def alone(self, label):
        with self.site.database.session() as session:
            survey = load_scopes(session, self.site.project, self.node(label).id).survey
        return survey.members[0], survey

    def covered(self, label):
        with self.site.database.session() as session:
            return covered_by(session, self.site.project, RecordKind.CALCULATION, self.node(label).id)


@pytest.fixture
def floor(site):
    return Floor(site)


def test_a_change_makes_its_building_stale_and_no_other(floor):
    floor.change("J1", loads=udl(3, 1))
    assert floor.stale() == HALL
    floor.add("J9", "defects", rot("top", 30))
    assert floor.stale() == {"J9", "C9"}
    floor.change("attic", "decks", dead_kN_per_m2=4)
    assert floor.stale() == HALL
    floor.change("floor", "decks", dead_kN_per_m2=4)
    assert floor.stale() == {*HALL, "J9", "C9"}
    floor.change("gate", "buildings", age_years=300)
    assert floor.stale() == {"J9", "C9"}
    gone = floor.delete("J2")
    assert floor.stale() == HALL - {"J2"}
    floor.site.save(action="restore", kind="members", entry_id=gone.id)
    assert floor.stale() == HALL


@pytest.mark.parametrize(
    ("member", "joining", "parting"),
    [
        ("J9", {"rests_on": [on("C9"), on("C3")]}, {"rests_on": [on("C9"), WALL]}),
        ("C3", {"building": "gate"}, {"building": "hall"}),
    ],
)
def test_buildings_that_rest_on_one_another_are_stale_together_until_they_part(
    floor, member, joining, parting
):
    both = {*HALL, "J9", "C9"}
    floor.change(member, **joining)
    assert floor.stale() == both
    floor.add("J1", "defects", rot("top", 30))
    assert floor.stale() == both
    with pytest.raises(BadInput, match="rest on it"):
        floor.delete("C3")
    assert (
        results(floor.alone("C3")[1])["members"]["C3"]
        == results(floor.site.snapshot().survey)["members"]["C3"]
    )
    floor.change(member, **parting)
    assert floor.stale() == both
    floor.add("J1", "defects", rot("top", 30))
    assert floor.stale() == HALL


def test_the_round_waits_only_for_what_was_itself_changed(floor):
    floor.add("J1", "examinations", {"extent": "whole"})
    stops = floor.site.client().get(f"/p/hall/round/{floor.node('hall', 'buildings').id}/stops").json
    assert sorted(stop["seen"] for stop in stops) == ["not_visited"] * 6 + ["whole"]
    assert floor.stale() == HALL - {"J1"}


def test_a_members_page_reads_only_what_it_is_judged_by(floor):
    """G1 meets J1, C1 and C2, and whether C2 fails depends on G2 and J2."""
    assert {each.id for each in floor.alone("G1")[1].surroundings.members} == {"J1", "C1", "C2", "G2", "J2"}
    assert {each.id for each in floor.alone("C1")[1].surroundings.members} == {"G1", "J1"}


def test_what_rests_on_a_member_follows_its_new_number(floor):
    before = results(floor.site.snapshot().survey)["members"]["C2"]
    floor.change("G1", id="Girder")
    floor.stale()
    assert floor.node("J1").body["rests_on"] == [on("Girder", 2000), WALL]
    assert results(floor.site.snapshot().survey)["members"]["C2"]["reactions"] == before["reactions"]


def test_no_edit_loses_a_load_on_its_way_down(floor):
    with pytest.raises(BadInput, match="rest on it: G1, G2"):
        floor.delete("C2")
    with pytest.raises(BadInput, match="loop"):
        floor.change("C1", rests_on=[on("J1", 100)])
    with pytest.raises(BadInput, match="no member G9"):
        floor.change("J1", rests_on=[on("G9", 100), WALL])
    assert floor.stale() == set()


def test_imports_come_in_any_order(floor):
    def bring(*members):
        part = Survey.read(building(*members) | {"surroundings": {}})
        with floor.site.database.session() as session:
            merge_survey(session, floor.site.project, None, part, overwrite=True)

    bring(timber("U", carries=[strip()], rests_on=[on("later"), WALL]))
    assert floor.stale() == {"U"}
    assert assess_item("members", *floor.alone("U")).verdict == "incomplete"
    bring(post("later", rests_on=[on("G1", 1000)]))
    assert floor.stale() == {"U", "later", *HALL}
    assert assess_item("members", *floor.alone("U")).verdict == "pass"
    with pytest.raises(BadInput, match="loop"):
        bring(post("C1", rests_on=[on("U", 100)]))


def test_a_confirmation_lapses_when_the_loads_from_above_change(floor):
    def waiting():
        member, survey = floor.alone("G1")
        return {note.key for note in unconfirmed(member, assess_item("members", member, survey))}

    floor.add("G1", "defects", rot("left", 20, 1900, 2100))
    member, survey = floor.alone("G1")
    made_for = fingerprint_of(member, assess_item("members", member, survey))
    note = "bearing_under_load_by_mechanics"
    assert note in waiting()
    floor.add("G1", "decisions", {"note": note, "reason": "Seen", "made_for": made_for})
    floor.change("J1", id="Joist")
    floor.change("attic", "decks", dead_kN_per_m2=4)
    assert note not in waiting()
    floor.change("floor", "decks", dead_kN_per_m2=1.5)
    assert note in waiting()


def test_a_members_record_covers_what_its_loads_come_from(floor):
    issued = floor.covered("G1")
    frozen = results(Survey.read(issued.survey.as_data()))["members"]
    assert frozen == {"G1": results(floor.site.snapshot().survey)["members"]["G1"]}
    floor.add("J1", "defects", rot("top", 10))
    floor.add("C1", "defects", rot("top", 5, 0, 500))
    floor.change("attic", "decks", dead_kN_per_m2=4)
    assert floor.covered("G1").fingerprint == issued.fingerprint
    fingerprints = [issued.fingerprint]
    floor.change("floor", "decks", live_kN_per_m2=3)
    fingerprints.append(floor.covered("G1").fingerprint)
    floor.change("J1", length_mm=4200)
    fingerprints.append(floor.covered("G1").fingerprint)
    floor.add("C1", "defects", rot("all", 95))
    fingerprints.append(floor.covered("G1").fingerprint)
    assert len(set(fingerprints)) == 4


def test_offline_copies_follow_the_loads_and_what_fails_beneath(floor):
    def fetched_after(change):
        with floor.site.database.session() as session:
            since = max(changed_scopes(session, floor.site.project, 0).values())
        change()
        nodes = floor.site.snapshot().nodes
        with floor.site.database.session() as session:
            return {nodes[id].label for id in changed_scopes(session, floor.site.project, since)}

    assert fetched_after(lambda: floor.add("G1", "defects", crack("top", 250))) == {"G1", "J1"}
    assert fetched_after(lambda: floor.change("J1", rests_on=[WALL, WALL])) == {"J1", "G1", "C1", "C2", "G2"}


@pytest.mark.parametrize(
    ("grid", "seat"), [("A3-B3", on("G2", 2000)), ("A2-B2", {"x_mm": 2000, "unknown": True})]
)
def test_a_copy_rests_on_its_own_supports_or_says_that_it_does_not_know_them(floor, grid, seat):
    rows = {"entry": new_id(), "id": "J3", "grid": grid}
    assert floor.site.client().post(f"/p/hall/items/{floor.node('J1').id}/copy", data=rows).status_code == 303
    assert floor.node("J3").body["rests_on"] == [seat, WALL]
    verdict = assess_item("members", *floor.alone("J3")).verdict
    assert verdict == ("incomplete" if "unknown" in seat else "pass")
