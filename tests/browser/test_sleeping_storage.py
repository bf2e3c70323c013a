"""A tablet that has slept, as behind the camera, may find that its database does not answer for a while."""

import json

import pytest
from playwright.sync_api import expect

from fieldapp.store.entries.photos import content_of
from tests.support.browser import next_page, reload, visit
from tests.support.installation import BEAM
from tests.support.jobs import eventually
from tests.support.pictures import photo
from tests.support.tablet import (
    attach,
    break_off,
    come_back,
    expect_all_sent,
    expect_unsent,
    is_kept,
    member_fields,
    open_member,
    record,
    stored,
    take_offline,
    type_in,
)

CAMERA = "#attachments [data-camera]"
NOTE_CONNECTIONS = """
    const open = IDBFactory.prototype.open;
    window.connections = [];
    IDBFactory.prototype.open = function (...given) {
        if (window.isAsleep) throw new DOMException("Connection to the database lost", "UnknownError");
        const request = open.apply(this, given);
        request.addEventListener("success", () => connections.push(request.result));
        return request;
    };
"""
CLOSE_CONNECTIONS = "connections.forEach((connection) => connection.close())"
FALL_ASLEEP = f"isAsleep = true; {CLOSE_CONNECTIONS}"
WAKE_UP = "isAsleep = false"
NO_ANSWER = "storage does not answer"


def photos_in(site):
    with site.database.session() as session:
        return [content_of(session, one.body["sha256"]) for one in stored(site, "attachments")]


@pytest.fixture
def tablet(tablet):
    tablet.add_init_script(NOTE_CONNECTIONS)
    return tablet


def start_asleep(page):
    page.add_init_script("window.isAsleep = true")


def next_warning(page):
    """A task in the background has given up for now."""
    return page.expect_console_message(lambda line: line.type == "warning" and "database lost" in line.text)


def test_a_photo_is_kept_though_the_database_closed_behind_the_camera(site, beam, tablet, link):
    open_member(tablet, beam)
    link.is_down = True
    with tablet.expect_file_chooser() as camera:
        tablet.tap(CAMERA)
    tablet.evaluate(CLOSE_CONNECTIONS)
    camera.value.set_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo()})
    expect_unsent(tablet, 1)
    expect(tablet.locator("#alert")).to_be_hidden()
    come_back(tablet, link)
    expect_all_sent(tablet)
    assert photos_in(site) == [photo()]


def test_a_photo_is_held_until_the_database_opens_again(site, beam, tablet, link):
    open_member(tablet, beam)
    link.is_down = True
    tablet.evaluate(FALL_ASLEEP)
    attach(tablet, CAMERA, photo())
    expect(tablet.locator("#held")).to_contain_text("Photos not saved yet: 1")
    with tablet.expect_download() as download:
        tablet.tap("[data-rescue-held]")
    assert json.loads(download.value.path().read_bytes())["entries"][0]["file"]["name"] == "IMG_0001.jpg"

    tablet.evaluate(WAKE_UP)
    expect_unsent(tablet, 1)
    expect(tablet.locator("#held")).to_be_hidden()
    come_back(tablet, link)
    expect_all_sent(tablet)
    assert photos_in(site) == [photo()]


def test_the_offline_copy_goes_on_by_itself(site, beam, tablet):
    tablet.clock.install()
    take_offline(tablet)
    with next_warning(tablet):
        tablet.evaluate(f"{FALL_ASLEEP}; dispatchEvent(new Event('online'))")
    added = site.save(kind="members", body=BEAM | {"id": "B2"}).node
    tablet.evaluate(WAKE_UP)
    tablet.clock.fast_forward("00:20")
    eventually(lambda: is_kept(tablet, f"/p/hall/items/{added.id}"), 60)


def test_a_page_that_opened_asleep_still_updates_the_copy(site, beam, tablet, link):
    take_offline(tablet)
    start_asleep(tablet)
    with next_warning(tablet):
        reload(tablet)
    added = site.save(kind="members", body=BEAM | {"id": "B2"}).node
    tablet.evaluate(WAKE_UP)
    come_back(tablet, link)
    eventually(lambda: is_kept(tablet, f"/p/hall/items/{added.id}"), 60)


def test_a_page_says_that_it_could_not_read_the_unsent_entries(beam, tablet, link):
    take_offline(tablet)
    link.is_down = True
    open_member(tablet, beam)
    record(tablet, x_mm=500, size_mm=20)
    start_asleep(tablet)
    reload(tablet)
    expect(tablet.locator("#unread")).to_be_visible()

    tablet.evaluate(WAKE_UP)
    expect(tablet.locator("#verdict .badge").first).to_have_text("Out of date")
    expect_unsent(tablet, 1)
    expect(tablet.locator("#unread")).to_be_hidden()


def test_an_unsent_entry_is_edited_once_it_can_be_read(site, beam, tablet, link):
    visit(tablet, "/p/hall/new/members")
    link.mid_upload = break_off
    type_in(tablet, "#entry", member_fields("B2"))
    tablet.tap("#entry .primary")
    tablet.tap("#queue summary")
    start_asleep(tablet)
    with next_page(tablet):
        tablet.tap("#queue [data-edit]")
    expect(tablet.locator("#unread")).to_be_visible()
    expect(tablet.locator("#entry")).to_have_attribute("inert", "")

    tablet.evaluate(WAKE_UP)
    expect(tablet.locator("#entry [name=id]")).to_have_value("B2")
    type_in(tablet, "#entry", {"length_mm": 5100})
    tablet.tap("#entry .primary")
    expect_unsent(tablet, 2)
    link.mid_upload = lambda _: None
    come_back(tablet, link)
    expect_all_sent(tablet)
    assert [one.body["length_mm"] for one in stored(site, "members")] == [BEAM["length_mm"], 5100]


def test_signing_out_warns_that_unsent_entries_could_not_be_counted(beam, tablet):
    start_asleep(tablet)
    visit(tablet, "/p/hall/members")
    expect(tablet.locator("#unread")).to_be_visible()
    warnings = []
    tablet.on("dialog", lambda question: warnings.append(question.message) or question.accept())
    with next_page(tablet):
        tablet.evaluate("document.getElementById('sign-out').requestSubmit()")
    assert [NO_ANSWER in warning for warning in warnings] == [True]


def test_a_database_that_never_opens_is_named(beam, tablet):
    """Giving up on it takes 40 s, which is longer than this test waits."""
    tablet.add_init_script("IDBFactory.prototype.open = () => ({})")
    tablet.goto(f"/p/hall/items/{beam.id}")
    expect(tablet.locator("#unread")).to_be_visible()


def test_taking_offline_says_that_it_failed(beam, tablet):
    visit(tablet, "/p/hall/members")
    expect(tablet.locator("#take-offline")).to_be_visible()
    tablet.evaluate(FALL_ASLEEP)
    tablet.tap("#take-offline")
    expect(tablet.locator("#alert")).to_contain_text(NO_ANSWER)
    tablet.evaluate(WAKE_UP)
    tablet.tap("#take-offline")
    expect(tablet.locator("#offline-state")).to_contain_text("Ready for use offline")


def test_removing_the_copy_says_that_it_failed(beam, tablet):
    take_offline(tablet)
    tablet.evaluate(FALL_ASLEEP)
    tablet.tap("[data-forget]")
    expect(tablet.locator("#alert")).to_contain_text(NO_ANSWER)
    assert is_kept(tablet, f"/p/hall/items/{beam.id}")


@pytest.mark.parametrize("button", ["[data-send]", "[data-discard]"])
def test_a_refused_entry_stays_when_its_buttons_fail(beam, tablet, link, button):
    visit(tablet, "/p/hall/new/members")
    link.is_down = True
    type_in(tablet, "#entry", member_fields(BEAM["id"]))
    tablet.tap("#entry .primary")
    expect_unsent(tablet, 1)
    come_back(tablet, link)
    tablet.tap("#queue summary")
    expect(tablet.locator("#queue [data-discard]")).to_be_visible()
    expect(tablet.locator("[data-obstacle]")).to_be_empty()

    tablet.on("dialog", lambda question: question.accept())
    tablet.evaluate(FALL_ASLEEP)
    tablet.tap(f"#queue {button}")
    expect(tablet.locator("#alert")).to_contain_text(NO_ANSWER)
    expect(tablet.locator("#queue li[data-state=refused]")).to_have_count(1)


def test_a_form_does_not_freeze_after_its_entry_was_kept(site, beam, tablet, link):
    take_offline(tablet)
    visit(tablet, f"/p/hall/entries/{beam.id}/edit")
    link.is_down = True
    type_in(tablet, "#entry", {"length_mm": 5100})
    tablet.evaluate(f"""() => {{
        const put = IDBObjectStore.prototype.put;
        IDBObjectStore.prototype.put = function (...given) {{
            if (this.name === "items") {{
                IDBObjectStore.prototype.put = put;
                this.transaction.addEventListener("complete", () => {{ {FALL_ASLEEP} }});
            }}
            return put.apply(this, given);
        }};
    }}""")
    tablet.tap("#entry .primary")
    expect(tablet.locator("#entry [data-note]")).to_contain_text("on this device")
    expect(tablet.locator("#entry")).not_to_have_attribute("inert", "")

    tablet.evaluate(WAKE_UP)
    come_back(tablet, link)
    expect_all_sent(tablet)
    assert stored(site, "members")[0].body["length_mm"] == 5100
