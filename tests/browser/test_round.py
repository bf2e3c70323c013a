"""An inspector's round of a hall, without a signal."""

from collections import Counter

import pytest
from playwright.sync_api import expect

from fieldapp.assess.condition import condition_of, seen_of
from tests.support.browser import next_page, visit
from tests.support.halls import hall
from tests.support.installation import BEAM
from tests.support.tablet import (
    add_member,
    come_back,
    expect_all_sent,
    follow,
    record,
    save,
    stored,
    take_offline,
    type_in,
)

COUNT_TAPS = "addEventListener('pointerdown', () => localStorage.taps = +(localStorage.taps ?? 0) + 1, true)"
# By the member's place in the round: the tile, where it is tapped along a face, and the numbers to type.
DEFECTS = {
    1: [("Surface decay", (0.02, 0.15), "", "60"), ("Lean", (), "25", "10")],
    8: [("Crack", (0.2, 0.8), "40", "8"), ("Knot", (0.5,), "20")],
    15: [("Heart decay", (0.05, 0.3), "", "80"), ("Insect holes", (0.6, 0.7), "10")],
    26: [("Crack", (0.3, 0.6), "20", "4"), ("Charring", (0.1, 0.4), "12")],
    40: [("Knot", (0.4,), "15"), ("Knot", (0.7,), "12")],
}
NOT_ALL_SEEN = {4: "Partly seen, next", 20: "Partly seen, next", 33: "Out of reach, next"}


def hall_of_49():
    """Three bays and five purlins, with all of its columns, posts, beams and purlins and six of its ties."""
    data = hall(verandas="none", steps_mm=[1200, 1200], rises=[0.5, 0.7]).as_data()
    ties = [member for member in data["members"] if member["role"] == "tie_beam"]
    left_out = {tie["id"] for tie in ties[6:]}
    return data | {
        "members": [member for member in data["members"] if member["id"] not in left_out],
        "joints": [joint for joint in data["joints"] if joint["member"] not in left_out],
    }


def tap_face(page, share):
    face = page.locator("[data-face=left]")
    box = face.bounding_box()
    is_upright = box["height"] > box["width"]
    x, y = (0.1, 1 - share) if is_upright else (share, 0.08)
    face.tap(position={"x": box["width"] * x, "y": box["height"] * y})


def add_defect(page, title, places, *numbers):
    """By taps and the keyboard alone. Moving on to another field is a tap."""
    for share in places[:1]:
        tap_face(page, share)
    tile = page.locator("#tiles").get_by_text(title, exact=True)
    if not tile.is_visible():
        page.tap("#tiles summary")
    tile.tap()
    expect(page.locator("#quick form")).to_be_visible()
    for share in places[1:]:
        tap_face(page, share)
    fields = page.locator("#quick [inputmode]:not([name=x_mm], [name=from_mm], [name=to_mm]):visible")
    for field, number in zip(fields.all(), numbers, strict=False):
        if number and not field.evaluate("field => field === document.activeElement"):
            field.tap()
        page.keyboard.type(number)
    save(page)


def go_on(page, words):
    with next_page(page):
        page.locator("#examine").get_by_role("button", name=words).tap()


def test_49_members_with_ten_defects_take_at_most_110_taps(site, tablet, link):
    members = site.load(hall_of_49()).children(None, "members")
    assert len(members) == 49
    take_offline(tablet)
    link.is_down = True
    tablet.add_init_script(COUNT_TAPS)
    visit(tablet, "/")
    follow(tablet, "Main hall")
    expect(tablet.locator("#copy-notice")).to_be_visible()
    follow(tablet, "Start the round")
    visited = []
    for place in range(49):
        visited.append(tablet.url.rsplit("/", 1)[1])
        for defect in DEFECTS.get(place, ()):
            add_defect(tablet, *defect)
        if place in NOT_ALL_SEEN:
            tablet.get_by_role("button", name="Not all seen").tap()
        go_on(tablet, NOT_ALL_SEEN.get(place, "All recorded, next" if place in DEFECTS else "Sound, next"))
    taps = int(tablet.evaluate("localStorage.taps"))
    assert 49 + 2 * 10 <= taps <= 110

    # Each once: frame 1, then the bay beyond it, then frame 2, and so on.
    grids = {member.id: member.body["grid"] for member in members}
    assert sorted(visited) == sorted(grids)
    axes = [sorted(int(end[-1]) for end in grids[id].split("-")) for id in visited]
    assert [(each[0], each[-1]) for each in axes] == sorted((each[0], each[-1]) for each in axes)

    progress = tablet.locator("[data-progress-of=members]")
    found = tablet.locator("#findings [data-found]")
    expect(progress).to_contain_text("46 examined, 2 seen in part, 1 out of reach, 0 left")
    unseen = ["Out of reach", "Sound, seen in part", "Sound, seen in part"]
    expect(found).to_have_text(["Defects, not graded yet"] * 5 + unseen)
    expect(tablet.locator(f".plan [data-entry='{visited[0]}']").first).to_contain_class("sound")
    expect(tablet.locator(f".plan [data-entry='{visited[1]}']").first).to_contain_class("ungraded")

    come_back(tablet, link)
    expect_all_sent(tablet, 120)
    expect(found.first).to_have_text("Damaged")
    expect(found.nth(4)).to_have_text("Minor defects")
    survey = site.snapshot().survey
    assert Counter(seen_of(member).value for member in survey.members) == {"whole": 46, "part": 2, "none": 1}
    assert sum(condition_of(member) == "sound" for member in survey.members) == 43
    assert (len(stored(site, "examinations")), len(stored(site, "defects"))) == (49, 10)


@pytest.fixture
def three(site):
    grids = {"B3": "A3-B3", "B1": "A1-B1", "B2": "A2-B2"}
    nodes = [
        site.save(kind="members", body=BEAM | {"id": id, "grid": grid}).node for id, grid in grids.items()
    ]
    return sorted(nodes, key=lambda node: node.label)


def test_with_a_signal_next_skips_the_visited_and_a_slip_is_undone(site, three, tablet):
    site.save(kind="examinations", parent_id=three[1].id, body={"extent": "whole"})
    visit(tablet, f"/p/hall/items/{three[0].id}")
    expect(tablet.locator("#grade .badge")).to_have_text("Not graded")
    go_on(tablet, "Sound, next")
    expect(tablet.locator("h1")).to_contain_text("B3")
    with next_page(tablet):
        tablet.tap("#toast [data-undo]")
    expect(tablet.locator("h1")).to_contain_text("B1")
    assert [one.parent_id for one in stored(site, "examinations")] == [three[1].id]

    tablet.get_by_role("button", name="Not all seen").tap()
    tablet.fill("#examine [name=remark]", "Behind the ceiling")
    go_on(tablet, "Out of reach, next")
    go_on(tablet, "Sound, next")
    expect(tablet.locator("[data-progress-of=members]")).to_contain_text("3 / 3")
    assert stored(site, "examinations")[1].body["remark"] == "Behind the ceiling"


def test_a_later_round_visits_each_again(site, three, tablet):
    for member in three:
        site.save(kind="examinations", parent_id=member.id, body={"extent": "whole", "date": "2020-05-01"})
    visit(tablet, "/p/hall/round")
    follow(tablet, "Go round again")
    for number in ("B1", "B2", "B3"):
        expect(tablet.locator("h1")).to_contain_text(number)
        go_on(tablet, "Sound, next")
    expect(tablet.locator("#round")).to_be_visible()


def test_a_member_added_offline_joins_the_round(site, three, tablet, link):
    take_offline(tablet)
    link.is_down = True
    visit(tablet, "/p/hall/round")
    add_member(tablet, "B9")
    record(tablet, x_mm=500, size_mm=20)
    go_on(tablet, "All recorded, next")
    expect(tablet.locator("h1")).to_contain_text("B1")
    tablet.tap("#examine [data-round]")
    expect(tablet.locator("[data-progress-of=members]")).to_contain_text("1 / 4")
    expect(tablet.locator("#findings li")).to_contain_text(["B9"])


def test_joints_are_surveyed_as_quickly_and_keep_the_engineers_values(site, tablet, link):
    joint = {"strength_class": "TC13A", "b_mm": 150, "h_mm": 300, "tenon_length_mm": 80}
    joints = [site.save(kind="joints", body=joint | {"id": f"J{n}"}).node for n in (1, 2, 3)]
    take_offline(tablet)
    link.is_down = True
    loaded = joints[1].body | {"actions": {"M_kNm": 2}}
    site.save(kind="joints", action="update", entry_id=joints[1].id, base_version=1, body=loaded)
    visit(tablet, "/p/hall/round")
    follow(tablet, "Start on the joints")
    go_on(tablet, "Sound, next")

    tablet.get_by_role("link", name="Tenon pulled out").tap()
    type_in(tablet, "#quick", {"pull_out_mm": 300})
    tablet.tap("#quick .primary")
    expect(tablet.locator("#e-pull_out_mm")).to_contain_text("at most 80")
    type_in(tablet, "#quick", {"pull_out_mm": 30})
    save(tablet)
    tablet.get_by_role("link", name="Loose, split").tap()
    expect(tablet.locator("[name=pull_out_mm]")).to_have_value("30")
    save(tablet)
    go_on(tablet, "All recorded, next")
    go_on(tablet, "Sound, next")
    expect(tablet.locator("[data-progress-of=joints]")).to_contain_text("3 / 3")

    come_back(tablet, link)
    expect_all_sent(tablet)
    assert stored(site, "joints")[1].body == loaded | {"pull_out_mm": 30, "damaged": True}
    assert [condition_of(each) for each in site.snapshot().survey.joints] == ["sound", "damaged", "sound"]


def test_a_mended_tenon_is_recorded_in_two_taps(site, tablet):
    joint = {"id": "J", "b_mm": 150, "h_mm": 300, "tenon_length_mm": 80, "pull_out_mm": 40, "damaged": True}
    visit(tablet, f"/p/hall/items/{site.save(kind='joints', body=joint).node.id}")
    mended = tablet.get_by_role("link", name="Reseated and sound")
    mended.tap()
    save(tablet)
    expect_all_sent(tablet)
    assert stored(site, "joints")[0].body == joint | {"pull_out_mm": 0, "damaged": False}
    expect(mended).to_have_count(0)


def test_offline_it_comes_back_to_a_defect_with_no_examination_and_keeps_what_was_seen(
    site, three, tablet, link
):
    take_offline(tablet)
    link.is_down = True
    visit(tablet, "/p/hall/round")
    follow(tablet, "Start the round")
    first = tablet.url
    add_defect(tablet, "Knot", (0.5,), "15")
    tablet.get_by_role("button", name="Not all seen").tap()
    go_on(tablet, "Skip for now")
    go_on(tablet, "Sound, next")
    go_on(tablet, "Sound, next")
    assert tablet.url == first

    tablet.get_by_role("button", name="Not all seen").tap()
    tablet.get_by_label("Its bearings").tap()
    go_on(tablet, "Partly seen, next")
    expect(tablet.locator("[data-progress-of=members]")).to_contain_text(
        "1 seen in part, 0 out of reach, 0 left"
    )
    come_back(tablet, link)
    expect_all_sent(tablet)
    examinations = (each for member in site.snapshot().survey.members for each in member.examinations)
    assert sorted((each.extent, each.bearings_seen) for each in examinations) == [
        ("part", True),
        ("whole", False),
        ("whole", False),
    ]
