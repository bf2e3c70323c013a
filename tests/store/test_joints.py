"""A stored joint follows its member, whether it names that member or is matched by its place."""

import shutil
from pathlib import Path

import pytest

from fieldapp.assess.results import results
from fieldapp.issuing.scope import covered_by
from fieldapp.records import RecordKind
from fieldapp.store.clock import new_id
from fieldapp.store.entries.devices import changed_scopes
from fieldapp.store.entries.framing import load_framing
from fieldapp.store.entries.snapshot import load_project, load_scopes
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import find_project
from fieldapp.store.results.summaries import in_building
from fieldapp.survey import BadInput, Survey
from tests.support.buildings import WALL, building, on, post, timber
from tests.support.members import rect

pytestmark = pytest.mark.slow

TENON = {"b_mm": 200, "h_mm": 300, "pull_out_mm": 20, "actions": {"M_kNm": 0}}
NAMING = {"id": "J-F1a", "member": "F1", "end": "start"} | TENON
PLACED = {"id": "north", "building": "hall", "grid": "B1", "towards": "A1", "level_mm": 800} | TENON


class Frames:
    def __init__(self, site):
        self.site = site
        columns = [post(f"Z-{grid}", grid=grid) for grid in ("A1", "B1", "A2", "B2")]
        tie = timber(
            "F1", "tie_beam", grid="A1-B1", level_mm=800, rests_on=[on("Z-A1", 800), on("Z-B1", 800)]
        )
        members = (member | {"building": "hall"} for member in (*columns, tie))
        site.load(building(*members) | {"buildings": [{"id": "hall"}], "joints": [NAMING, PLACED]})
        self.tie = site.snapshot().find("members", "F1")

    def save(self, action, node, **keys):
        version = self.site.snapshot().nodes.get(node.id, node).version
        body = {"body": node.body | keys} if keys else {}
        self.site.save(action=action, kind=node.kind, entry_id=node.id, base_version=version, **body)

    def joint(self, number):
        return self.site.snapshot().find("joints", number)

    def ends(self):
        survey = self.site.snapshot().survey
        return {joint.id: survey.end_of(joint) for joint in survey.joints}


@pytest.fixture
def frames(site):
    return Frames(site)


def test_joints_follow_a_new_number(frames):
    frames.save("update", frames.tie, id="Tie")
    assert frames.ends() == {"J-F1a": ("Tie", "start"), "north": ("Tie", "end")}


def test_joints_move_with_their_member(frames):
    frames.save("update", frames.tie, grid="A2-B2", level_mm=300)
    assert frames.ends() == {"J-F1a": ("F1", "start"), "north": ("F1", "end")}
    moved = frames.joint("north").body
    assert (moved["grid"], moved["towards"], moved["level_mm"], moved["pull_out_mm"]) == ("B2", "A2", 300, 20)


def test_joints_go_with_their_member_and_come_back_with_it_every_time(frames):
    before = frames.site.snapshot().survey
    for _ in range(2):
        frames.save("delete", frames.tie)
        assert frames.ends() == {}
        frames.save("restore", frames.tie)
        assert frames.site.snapshot().survey == before


def test_the_page_says_which_joints_went(frames):
    client = frames.site.client()
    deleted = client.enter("members", {}, action="delete", entry=frames.tie.id, version=frames.tie.version)
    assert "Its joints went with it: J-F1a, north." in client.get(deleted.location).text


def test_a_joint_that_was_deleted_earlier_stays_deleted(frames):
    frames.save("delete", frames.joint("north"))
    frames.save("delete", frames.tie)
    frames.save("restore", frames.tie)
    assert frames.ends().keys() == {"J-F1a"}


def test_a_joint_brought_back_without_its_member_does_not_pass(frames):
    joint = frames.joint("J-F1a")
    frames.save("update", joint, pull_out_mm=0, damaged=False)
    frames.save("delete", frames.tie)
    frames.save("restore", joint)
    assert (
        "the member F1, whose tenon it is"
        in frames.site.client().get(f"/p/hall/items/{joint.id}/capacity").text
    )


def test_a_copy_has_joints_of_its_own_with_nothing_found_on_them(frames):
    rows = {"entry": new_id(), "id": "F2", "grid": "A2-B2"}
    for _ in range(2):
        assert frames.site.client().post(f"/p/hall/items/{frames.tie.id}/copy", data=rows).status_code == 303
    assert frames.ends() == {
        "J-F1a": ("F1", "start"),
        "north": ("F1", "end"),
        "J-F2a": ("F2", "start"),
        "J-F2b": ("F2", "end"),
    }
    copy = frames.joint("J-F2b").body
    assert (copy["grid"], copy["towards"], copy["b_mm"], "pull_out_mm" in copy) == ("B2", "A2", 200, False)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ({"member": "F9", "end": "start"}, "no member F9"),
        ({"member": "F1", "end": "start"}, "already has the joint J-F1a"),
        ({"member": "F1"}, "which end"),
    ],
)
def test_a_link_that_cannot_be_is_refused(frames, link, words):
    with pytest.raises(BadInput, match=words):
        frames.site.save(kind="joints", body={"id": "new"} | TENON | link)


def test_an_import_cannot_give_an_end_a_second_joint(frames):
    with pytest.raises(BadInput, match="already has the joint J-F1a"):
        frames.site.load({"joints": [NAMING | {"id": "new"}], "surroundings": {}})


def test_a_joint_that_gives_no_place_is_listed_and_drawn_at_its_members_end(frames):
    site = frames.site
    with site.database.session() as session:
        assert {row.label: row.grid for row in in_building(session, site.project, "hall")}["J-F1a"] == "A1"
    page = site.client().get("/p/hall/plan").text
    assert frames.joint("J-F1a").id in page
    assert "Not on the drawings" not in page


@pytest.mark.parametrize(("number", "end"), [("J-F1a", "start"), ("north", "end")])
def test_a_joints_page_and_record_know_its_member(frames, number, end):
    site, joint = frames.site, frames.joint(number)
    page = site.client().get(f"/p/hall/items/{joint.id}").text
    assert f'At the {end} of <a href="/p/hall/items/{frames.tie.id}">' in page
    with site.database.session() as session:
        frozen = Survey.read(
            covered_by(session, site.project, RecordKind.CALCULATION, joint.id).survey.as_data()
        )
    assert frozen.end_of(frozen.joints[0]) == ("F1", end)


def test_the_hall_stored_by_release_1_1_0_has_its_links(tmp_path):
    """Its template numbered each joint after its member, with a for the start and b for the end."""
    stored = Path(__file__).parents[1] / "fixtures" / "release-1.1.0" / "data"
    database = Database(shutil.copytree(stored, tmp_path / "data"))
    with database.session() as session:
        project = find_project(session, "demo")
        survey = load_project(session, project).survey
        framing = load_framing(session, project, [member.as_data() for member in survey.members])
    database.close()
    assert len(survey.joints) == 38
    for joint in survey.joints:
        assert survey.end_of(joint) == (joint.id[2:-1], {"a": "start", "b": "end"}[joint.id[-1]])
    for member in survey.members:
        assert framing.resting_on([member.id]) == {
            one.member.id for one in survey.links.resting_on(member.id)
        }


def _alone_and_in_the_whole(site):
    whole = results(site.snapshot().survey)
    with site.database.session() as session:
        for node in site.snapshot().nodes.values():
            if node.kind in ("members", "joints"):
                alone = results(load_scopes(session, site.project, node.id).survey)
                yield alone[node.kind][node.label], whole[node.kind][node.label]


def test_a_member_or_joint_that_is_loaded_alone_has_the_result_that_it_has_in_the_whole(frames):
    tenon = {"tenon_length_mm": 200, "tenon_width_mm": 50, "tenon_depth_mm": 200}
    frames.save("update", frames.joint("north"), **tenon, pull_out_mm=199)
    beyond = timber("F2", "tie_beam", grid="B1-C1", building="hall", rests_on=[on("Z-B1", 800), WALL])
    frames.site.save(kind="members", body=beyond)
    pairs = list(_alone_and_in_the_whole(frames.site))
    assert sum(alone["status"] == "fail" for alone, _ in pairs) == 2
    assert all(alone == whole for alone, whole in pairs)


def test_a_joint_whose_match_is_in_doubt_is_no_better_matched_beside_one_of_its_candidates(frames):
    site = frames.site
    site.save(kind="members", body=frames.tie.body | {"id": "twin", "rests_on": []})
    with site.database.session() as session:
        part = load_scopes(session, site.project, frames.tie.id, frames.joint("north").id).survey
    assert part.end_of(part.joints[0]) is None
    assert all(alone == whole for alone, whole in _alone_and_in_the_whole(site))


def test_offline_copies_of_a_member_and_its_joints_follow_each_other(frames):
    site = frames.site

    def fetched_after(*edit, **keys):
        nodes = site.snapshot().nodes
        with site.database.session() as session:
            since = max(changed_scopes(session, site.project, 0).values())
        frames.save(*edit, **keys)
        with site.database.session() as session:
            return {nodes[id].label for id in changed_scopes(session, site.project, since)}

    site.save(kind="members", body=timber("above", building="hall", rests_on=[on("F1", 2000), WALL]))
    above, column = (site.snapshot().find("members", number) for number in ("above", "Z-B1"))
    assert fetched_after("update", above, length_mm=5000) >= {"F1", "J-F1a", "north"}
    assert "north" in fetched_after("update", column, section=rect(150, 150))
    assert fetched_after("update", frames.joint("J-F1a"), damaged=True) == {"J-F1a", "F1", "above"}
    assert "F1" in fetched_after("delete", frames.joint("north"))
