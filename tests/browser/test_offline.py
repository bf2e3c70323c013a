"""A project taken offline, and two people on one project or one tablet."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import next_page, reload, sign_in, visit
from tests.support.installation import BEAM
from tests.support.jobs import eventually
from tests.support.pictures import photo
from tests.support.tablet import (
    add_member,
    attach,
    break_off,
    come_back,
    expect_all_sent,
    expect_unsent,
    follow,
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

KNOT = {"kind": "knot", "face": "top", "x_mm": 500, "size_mm": 20, "date": "2026-03-05"}
NOTE_PLACE_ON_CLOSING = """() => {
    window.placeNow = () => document.getElementById("add-records").offsetTop;
    const slot = document.getElementById("quick");
    const note = () => slot.children.length || (window.placeOnClosing = placeNow());
    new MutationObserver(note).observe(slot, { childList: true });
}"""


def kept_pages(page):
    return page.evaluate("async () => (await caches.keys()).filter((name) => name !== 'shell')")


def add_record(page, title, fields):
    if not page.get_by_role("link", name=title).count():
        page.locator("#add-records summary", has_text="Checklists").tap()
    follow(page, title)
    submit_page(page, fields)


def test_every_kind_of_site_record_is_made_offline_on_a_new_member(site, beam, tablet, link):
    other = site.save(kind="members", body=BEAM | {"id": "B2"}).node
    for member in (beam, other):
        site.save(kind="examinations", parent_id=member.id, body={"extent": "whole"})
    take_offline(tablet)
    link.is_down = True
    visit(tablet, "/")
    follow(tablet, "Main hall")
    expect(tablet.locator("#copy-notice")).to_be_visible()
    add_member(tablet, "B2")
    start(tablet, "Knot", x_mm=4500)
    tablet.tap("#quick .primary")
    expect(tablet.locator("[name=size_mm]:invalid")).to_be_visible()
    type_in(tablet, "#quick", {"size_mm": 30})
    save(tablet)
    record(tablet, "Moisture reading", value_percent=13)
    add_record(tablet, "+ Void survey", {"id": "V1", "bonded_area_m2": 1.2, "voids_mm2": "300 450"})
    add_record(tablet, "+ Maintenance inspection", {"id": "C1", "gutters": "found"})
    loads = {f"specimens.{row}.load_N": 3500 + row for row in range(3)}
    modes = {f"specimens.{row}.mode": "A" for row in range(3)}
    add_record(tablet, "+ Pull-off group", {"id": "P1", **loads, **modes})
    attach(tablet, "#unsent-here li:has-text('P1') [data-camera]", photo())
    expect_unsent(tablet, 7)

    open_member(tablet, beam)
    expect(tablet.locator("#verdict .badge").first).to_have_text("To confirm")
    record(tablet, "Surface decay", depth_mm=50)
    expect(tablet.locator("#verdict .badge").first).to_have_text("Out of date")
    expect(tablet.locator("#grade .badge")).to_have_text("Out of date")
    visit(tablet, "/p/hall/members")
    expect(tablet.locator("#directory .badge")).to_contain_text(["Out of date", "To confirm"])

    # The number B2 is taken. What hangs on that member waits for it; the rest goes.
    come_back(tablet, link)
    expect(tablet.locator(f"[data-entry='{beam.id}'] .badge")).to_have_text(["Damaged", "Fail"])
    expect(tablet.locator("#queue summary")).to_contain_text(re.compile("Not sent yet: 7.*Refused: 1"))
    expect(tablet.locator("#offline-state")).to_contain_text("Ready for use offline")
    tablet.tap("#queue summary")
    with next_page(tablet):
        tablet.locator("#queue").get_by_text("Correct").tap()
    expect(tablet.locator("[data-note]")).to_contain_text("already in use")
    submit_page(tablet, {"id": "B3"})
    expect_all_sent(tablet)
    survey = site.snapshot().survey
    added = survey.find("members", "B3")
    assert (len(added.defects), len(added.moisture), survey.find("members", other.label).defects) == (
        1,
        1,
        [],
    )
    records = (*survey.bond_surveys, *survey.checklists, *survey.pull_off_groups)
    assert [(one.member, len(one.attachments)) for one in records] == [("B3", 0), ("B3", 0), ("B3", 1)]
    assert [specimen.load_N for specimen in records[2].specimens] == [3500, 3501, 3502]


def test_nothing_moves_after_the_form_of_an_unsent_entry_has_closed(beam, tablet, link):
    open_member(tablet, beam)
    link.is_down = True
    tablet.evaluate(NOTE_PLACE_ON_CLOSING)
    for count in (1, 2, 3):
        record(tablet, x_mm=500 * count, size_mm=20)
        expect(tablet.locator("#unsent-here li")).to_have_count(count)
        expect_unsent(tablet, count)
        assert tablet.evaluate("placeOnClosing") == tablet.evaluate("placeNow()")


def test_a_copy_never_shows_a_verdict_from_before_a_save(site, beam, tablet, link):
    take_offline(tablet)
    open_member(tablet, beam)
    link.loses_reply = lambda _: setattr(link, "is_down", True)
    record(tablet, "Surface decay", depth_mm=50)
    reload(tablet)
    expect(tablet.locator("#verdict .badge").first).to_have_text("Out of date")
    expect(tablet.locator("#unsent-here")).to_contain_text("Surface decay")

    link.is_down = False
    reload(tablet)
    kept = "async () => (await (await caches.match(location.href, {ignoreVary: true})).text())"
    eventually(lambda: "Below grade III" in tablet.evaluate(kept) and not on_device(tablet, sent=True))
    link.is_captive = True
    reload(tablet)
    expect(tablet.locator("#copy-notice")).to_be_visible()
    expect(tablet.locator("#verdict .badge").first).to_have_text("Fail")

    link.is_captive = False
    manifest = tablet.context.new_cdp_session(tablet).send("Page.getAppManifest")
    assert manifest["errors"] == []
    assert [icon["sizes"] for icon in manifest["manifest"]["icons"]] == ["192x192", "512x512"]


@pytest.mark.database
def test_additions_merge_and_two_edits_meet_side_by_side(site, beam, tablet, link):
    def edit(section, row, size):
        tablet.locator(f"{section} li", has_text=row).get_by_text("Edit").tap()
        type_in(tablet, "#quick", {"size_mm": size})
        save(tablet)

    contested = site.save(kind="defects", parent_id=beam.id, body=KNOT).node
    site.save(kind="defects", parent_id=beam.id, body=KNOT | {"x_mm": 1500})
    open_member(tablet, beam)
    link.is_down = True
    edit("#defects", "start 500 mm", 25)
    # One person's own edits follow each other, and are no conflict.
    edit("#defects", "1500 mm", 26)
    edit("#defects", "1500 mm", 27)
    record(tablet, x_mm=2500, size_mm=28)
    edit("#unsent-here", "2500 mm", 29)
    theirs = {"kind": "defects", "body": KNOT | {"size_mm": 40}}
    site.save(**theirs, action="update", entry_id=contested.id, base_version=1)
    site.save(**theirs, parent_id=beam.id)

    come_back(tablet, link)
    expect_all_sent(tablet)
    assert [one.body["size_mm"] for one in stored(site, "defects")] == [40, 27, 40, 29]
    tablet.locator("#met-another a").tap()
    expect(tablet.locator("tr.differs td")).to_have_text(["40 mm", "25 mm"])


def test_signing_out_warns_clears_the_pages_and_lends_no_entry_to_another(site, beam, tablet, link):
    take_offline(tablet)
    link.is_down = True
    open_member(tablet, beam)
    record(tablet, x_mm=500, size_mm=20)
    warnings = []
    tablet.on("dialog", lambda dialog: warnings.append(dialog.message) or dialog.accept())
    tablet.evaluate("document.getElementById('sign-out').requestSubmit()")
    expect(tablet.locator("h1")).to_have_text("No connection")
    assert "not sent yet: 1" in warnings[0]
    assert kept_pages(tablet) == []

    # The server still has the session, and ends it as soon as it is reached.
    link.is_down, link.mid_upload = False, break_off
    tablet.goto("/", wait_until="commit")
    expect(tablet.locator("#password")).to_be_visible()
    link.mid_upload = lambda _: None
    sign_in(tablet, "engineer")
    open_member(tablet, beam)
    record(tablet, x_mm=900, size_mm=21)
    expect(tablet.locator("#queue summary")).to_contain_text("Entered by Inspector A")
    assert [one.body["size_mm"] for one in stored(site, "defects")] == [21]

    with next_page(tablet):
        tablet.evaluate("document.getElementById('sign-out').requestSubmit()")
    sign_in(tablet, "inspector")
    expect_all_sent(tablet)
    assert [one.body["size_mm"] for one in stored(site, "defects")] == [21, 20]
    assert len(warnings) == 1
