"""The survey tab's drawing, its forms and its photos."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from fieldapp.store.entries.photos import content_of
from tests.support.browser import next_page, visit
from tests.support.drills import rinntech_117, timber
from tests.support.installation import BEAM
from tests.support.pictures import photo
from tests.support.tablet import (
    attach,
    come_back,
    expect_all_sent,
    expect_unsent,
    on_device,
    open_member,
    record,
    save,
    start,
    stored,
    submit_page,
    take_offline,
    type_in,
)

PHONE = {"width": 360, "height": 740}
COLUMN = {
    "id": "Z1",
    "role": "column",
    "building": "H",
    "species": "油松",
    "section": {"shape": "round", "d_mm": 320},
    "length_mm": 3000,
}
BOXES = "pins => pins.map((pin) => pin.getBoundingClientRect().toJSON())"


@pytest.fixture
def column(site):
    site.save(kind="buildings", body={"id": "H", "north_deg": 0})
    return site.save(kind="members", body=COLUMN).node


def test_a_column_stands_upright_and_moisture_keeps_its_place(site, column, tablet):
    open_member(tablet, column)
    names = ["Left (west)", "Front (south)", "Right (east)", "Rear (north)"]
    expect(tablet.locator("#faces > [id^=face-]")).to_have_text(names)
    rear = tablet.get_by_role("button", name="Rear (north)")
    for share, value in ((0.9, 24), (0.3, 16)):
        rear.tap(position={"x": 8, "y": rear.bounding_box()["height"] * share})
        start(tablet, "Moisture reading", value_percent=value)
        expect(tablet.locator("label[for=f-x_mm]")).to_contain_text("Height above the foot")
        save(tablet)
    low, high = (one.body for one in stored(site, "moisture"))
    assert (low["face"], low["x_mm"], high["x_mm"]) == (
        "bottom",
        *(pytest.approx(x, abs=30) for x in (300, 2100)),
    )
    expect(tablet.locator("#marks-bottom .reading")).to_have_text(["24%", "16%"])
    expect(tablet.locator("#marks-bottom .high")).to_have_text("24%")
    expect(tablet.locator("#moisture li", has=tablet.locator(".high"))).to_contain_text("Rear (north)")
    at_foot, above = tablet.eval_on_selector_all("#marks-bottom [data-pin]", BOXES)
    assert at_foot["top"] > above["bottom"]


def test_no_pin_hides_another_and_each_opens(site, beam, new_tablet, link):
    for size in range(11, 31):
        knot = {"kind": "knot", "face": "left", "x_mm": 1000, "size_mm": size}
        site.save(kind="defects", parent_id=beam.id, body=knot)
    tablet = new_tablet(viewport=PHONE)
    open_member(tablet, beam)
    link.is_down = True
    record(tablet, face="left", x_mm=1000, size_mm=31)
    pins = tablet.locator("[data-face=left] [data-pin]")
    expect(pins).to_have_count(21)
    for one, other in combinations(pins.evaluate_all(BOXES), 2):
        assert max(abs(one["x"] - other["x"]), abs(one["y"] - other["y"])) >= 32
    for number in (1, 14, 21):
        pins.nth(number - 1).tap()
        expect(tablet.locator("#quick [name=size_mm]")).to_have_value(str(10 + number))
        tablet.tap("#quick [data-cancel]")


def test_an_impossible_size_is_refused_at_once_without_a_signal(site, column, tablet, link):
    def refused(name, value, words):
        type_in(tablet, "#quick", {name: value})
        tablet.tap("#quick .primary")
        expect(tablet.locator(f"#e-{name}")).to_contain_text(words)
        type_in(tablet, "#quick", {name: ""})

    take_offline(tablet)
    link.is_down = True
    open_member(tablet, column)
    start(tablet, "Surface decay", face="top")
    refused("depth_mm", 900, "at most 320 mm")
    refused("depth_mm", "1,5", "without a comma")
    refused("visual_step", 7, "at most 4")
    refused("to_mm", 3200, "beyond the member's end, at 3000 mm")
    type_in(tablet, "#quick", {"face": "all", "from_mm": 500})
    refused("depth_mm", 161, "at most 160 mm")
    refused("to_mm", 400, "beyond the start")
    tablet.tap("#quick [data-cancel]")
    assert on_device(tablet) == 0

    # A size that was measured on this device counts before the server has it.
    visit(tablet, f"/p/hall/entries/{column.id}/edit")
    type_in(tablet, "#entry", {"section.round.d_mm": 0.4})
    tablet.tap("#entry .primary")
    expect(tablet.locator("#entry .error")).to_contain_text("typed in metres")
    submit_page(tablet, {"section.round.d_mm": 400})
    record(tablet, "Surface decay", depth_mm=190)
    come_back(tablet, link)
    expect_all_sent(tablet)
    assert stored(site, "defects")[0].body["depth_mm"] == 190


def test_species_and_causes_are_suggested_and_an_unlisted_species_asks_for_a_class(
    site, column, tablet, link
):
    take_offline(tablet)
    link.is_down = True
    visit(tablet, "/p/hall/new/members")
    expect(tablet.locator("[name=building]")).to_have_value("H")
    asking, strength_class = tablet.locator(".asking"), tablet.locator("[name=strength_class]")
    tablet.fill("[name=species]", "落叶松")
    expect(asking).to_be_visible()
    tablet.locator(".suggestions").get_by_text("东北落叶松").tap()
    expect(tablet.locator("[name=species]")).to_have_value("东北落叶松")
    expect(strength_class).to_be_hidden()
    tablet.fill("[name=species]", "楠木")
    expect(asking).to_contain_text("does not list “楠木”")
    expect(strength_class).to_have_value("")
    sizes = {"section": "round", "section.round.d_mm": 200, "length_mm": 600}
    submit_page(tablet, {"id": "G1", "role": "post", "strength_class": "TB13", **sizes})

    expect(tablet.locator("#faces")).to_contain_class("upright")
    tablet.tap("#tiles summary")
    start(tablet, "Earlier repair", method="iron_hoop")
    tablet.tap("#quick [name=cause]")
    tablet.locator(".suggestions").get_by_text("Drying shrinkage").tap()
    save(tablet)
    come_back(tablet, link)
    expect_all_sent(tablet)
    post = site.snapshot().survey.find("members", "G1")
    assert (post.species, post.strength_class, post.defects[0].cause) == ("楠木", "TB13", "Drying shrinkage")


def test_a_drill_file_a_treatment_and_a_size_are_entered_offline(site, column, tablet, link):
    assumed = column.body | {"size_assumed": True, "actions": {"N_kN": 50}}
    site.save(kind="members", action="update", entry_id=column.id, base_version=1, body=assumed)
    take_offline(tablet)
    link.is_down = True
    open_member(tablet, column)
    tablet.get_by_role("link", name="Measure", exact=True).tap()
    type_in(tablet, "#quick", {"section.round.d_mm": 240, "length_mm": column.body["length_mm"]})
    save(tablet)
    expect(tablet.locator("#assumed")).to_have_count(0)

    with next_page(tablet):
        tablet.get_by_role("link", name="+ Drill trace").tap()
    tablet.get_by_label("Rear (north)").check()
    tablet.get_by_label("Height above the foot").fill("3500")
    tablet.tap("#entry .primary")
    expect(tablet.locator("#e-x_mm")).to_contain_text("beyond the member's end")
    tablet.set_input_files("#file", {"name": "a.dpa", "mimeType": "", "buffer": rinntech_117(timber())})
    submit_page(tablet, {"x_mm": 300})
    with next_page(tablet):
        tablet.get_by_role("link", name="+ What is to be done").tap()
    submit_page(tablet, {"measure": "watch"})
    expect_unsent(tablet, 3)

    come_back(tablet, link)
    expect_all_sent(tablet)
    (member,) = site.snapshot().survey.members
    assert (member.section.d_mm, member.size_assumed, member.actions.N_kN) == (240, False, 50)
    assert [(trace.face, trace.x_mm) for trace in member.drill_traces] == [("bottom", 300)]
    assert [each.measure for each in member.treatments] == ["watch"]


def test_a_photo_is_marked_offline_and_the_original_is_kept(site, tablet, new_tablet, link):
    def at(x, y):
        # The photo is 4:3, and as wide as the screen.
        box = tablet.locator("#photo svg").bounding_box()
        return box["x"] + box["width"] * x, box["y"] + box["height"] / 2 + box["width"] * 0.75 * (y - 0.5)

    beam, original = site.save(kind="members", body=BEAM).node, photo(size=(1600, 1200))
    open_member(tablet, beam)
    link.is_down = True
    attach(tablet, "#attachments [data-camera]", original)
    thumbnail = tablet.locator("#unsent-here a[data-photo]")
    expect(thumbnail.locator("img")).to_have_js_property("naturalWidth", 400)
    thumbnail.tap()
    tablet.mouse.move(*at(0.1, 0.2))
    tablet.mouse.down()
    tablet.mouse.move(*at(0.4, 0.6))
    tablet.mouse.up()
    tablet.get_by_label("Circle").check()
    for place in ((0.7, 0.5), (0.2, 0.2)):
        tablet.touchscreen.tap(*at(*place))
    tablet.tap("[data-unmark]")
    tablet.get_by_role("radio", name="Words").check()
    tablet.fill("#photo [name=words]", "<b>糟朽</b>")
    tablet.touchscreen.tap(*at(0.5, 0.9))
    tablet.tap("#photo .primary")
    expect_unsent(tablet, 2)
    expect(thumbnail.locator("text")).to_have_text("<b>糟朽</b>")

    come_back(tablet, link)
    expect_all_sent(tablet)
    (file,) = site.snapshot().survey.members[0].attachments
    arrow, circle, words = file.marks
    assert (arrow.x, arrow.y, arrow.to_x, arrow.to_y) == pytest.approx((0.1, 0.2, 0.4, 0.6), abs=0.01)
    assert (circle.figure, circle.x, words.words) == ("circle", pytest.approx(0.7, abs=0.01), "<b>糟朽</b>")
    with site.database.session() as session:
        assert content_of(session, file.sha256) == original

    reader = new_tablet("authority")
    visit(reader, f"/p/hall/items/{beam.id}")
    reader.tap("a[data-photo]")
    expect(reader.locator("#photo text")).to_have_text("<b>糟朽</b>")
    expect(reader.locator("#photo form")).to_have_count(0)
