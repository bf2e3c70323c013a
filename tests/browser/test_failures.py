"""Nine ways in which field apps have lost or spoilt entries, and a server that cannot write."""

import json
import re
import threading
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qs

from playwright.sync_api import expect
from sqlalchemy import event
from sqlalchemy.exc import OperationalError
from sqlmodel import select

from fieldapp.store.entries.photos import content_of
from fieldapp.store.tables.entries import Change
from tests.support.browser import QUIET, next_page, reload, sign_in, visit
from tests.support.installation import PASSWORD
from tests.support.jobs import eventually
from tests.support.pictures import HEIC, photo
from tests.support.tablet import (
    INSECURE_HOST,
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
    tablet_options,
    type_in,
    watched,
)

CAMERA = "#attachments [data-camera]"


def sizes(site):
    return [defect.body["size_mm"] for defect in stored(site, "defects")]


def test_1_slow_replies_and_retries_make_one_entry(site, beam, tablet, link):
    open_member(tablet, beam)
    released = threading.Event()
    link.loses_reply = lambda _: released.wait(30) and len(link.posted) < 4
    start(tablet, "Knot", x_mm=500, size_mm=20)
    tablet.dblclick("#quick .primary")
    eventually(lambda: link.posted)
    reload(tablet)
    released.set()
    expect_all_sent(tablet)
    assert len(link.posted) >= 4
    assert sizes(site) == [20]

    same_id = {name: values[0] for name, values in parse_qs(link.posted[0].decode()).items()}
    site.client("inspector").post("/p/hall/entries", data=same_id | {"size_mm": "35"})
    visit(tablet, "/p/hall/conflicts")
    expect(tablet.locator("tr.differs td")).to_have_text(["20 mm", "35 mm"])


def test_2_each_photo_stays_until_its_own_receipt(site, beam, tablet, link):
    photos = [photo(shade) for shade in (0, 100, 200)]
    open_member(tablet, beam)
    link.is_down = True
    attach(tablet, "#attachments [data-photo-of]:not([data-camera])", *photos)
    expect_unsent(tablet, 3)
    link.loses_reply = lambda _: len(link.posted) > 1
    come_back(tablet, link)
    eventually(lambda: len(link.posted) >= 3)
    expect_unsent(tablet, 2)
    link.loses_reply = lambda _: False
    reload(tablet)
    expect_all_sent(tablet)
    with site.database.session() as session:
        assert [content_of(session, one.body["sha256"]) for one in stored(site, "attachments")] == photos


def test_3_an_expired_sign_in_is_not_offline_and_a_portal_is_no_receipt(site, beam, tablet, link):
    open_member(tablet, beam)
    link.is_captive = True
    record(tablet, x_mm=500, size_mm=20)
    expect_unsent(tablet, 1)
    tablet.context.clear_cookies()
    come_back(tablet, link)
    expect(tablet.locator("#sign-in-again")).to_be_visible()
    assert (sizes(site), on_device(tablet)) == ([], 1)

    # Signed in again from outside this page, whose token is therefore the old one.
    token = re.search(r'name="csrf_token" value="([^"]+)', tablet.request.get("/sign-in").text())[1]
    tablet.request.post("/sign-in", form={"username": "inspector", "password": PASSWORD, "csrf_token": token})
    come_back(tablet, link)
    expect_all_sent(tablet)
    expect(tablet.locator("#sign-in-again")).to_be_hidden()
    assert sizes(site) == [20]


def test_4_refused_entries_block_nothing_and_can_be_corrected(site, beam, tablet, link):
    open_member(tablet, beam)
    link.is_down = True
    for x, size in ((3900, 11), (500, 12), (900, 13)):
        record(tablet, x_mm=x, size_mm=size)
    shortened = beam.body | {"length_mm": 3000}
    site.save(kind="members", action="update", entry_id=beam.id, base_version=1, body=shortened)
    tablet.evaluate("""async () => {
        const storage = await import(document.querySelector("link[href$='storage.js']").href);
        const item = (await storage.allItems())[1];
        item.fields.find(([name]) => name === "_format")[1] = "2";
        await storage.putItem(item);
    }""")
    come_back(tablet, link)
    expect(tablet.locator("#defects li")).to_have_count(1)
    refused = tablet.locator("#unsent-here [data-state=refused]")
    expect(refused).to_contain_text(["newer release", "Distance from the start: This lies beyond"])
    refused.last.get_by_text("Correct").tap()
    type_in(tablet, "#quick", {"x_mm": 900})
    save(tablet)
    expect_unsent(tablet, 1)
    assert sizes(site) == [13, 11]


def test_5_a_rescue_file_brings_unsent_entries_home(site, beam, new_tablet, link, tmp_path):
    tablet = new_tablet()
    tablet.add_init_script("navigator.storage.persist = async () => (window.askedToPersist = true) && false")
    tablet.clock.set_system_time(datetime.now(UTC) - timedelta(days=3, hours=1))
    open_member(tablet, beam)
    link.is_down = True
    record(tablet, x_mm=500, size_mm=20)
    attach(tablet, "#unsent-here [data-camera]", photo())
    expect_unsent(tablet, 2)
    assert tablet.evaluate("window.askedToPersist")
    tablet.clock.set_system_time(datetime.now(UTC))
    tablet.tap("#queue summary")
    expect(tablet.locator("#queue")).to_contain_text("Oldest: 3 days ago")
    expect(tablet.locator("[data-evictable]")).to_be_visible()
    with tablet.expect_download() as download:
        tablet.tap("[data-rescue]")
    download.value.save_as(tmp_path / "rescue.json")
    assert json.loads((tmp_path / "rescue.json").read_bytes())["fieldapp_rescue"] == 1
    tablet.context.close()

    link.is_down = False
    desk = new_tablet()
    visit(desk, "/p/hall/rescue")
    for _ in range(2):
        desk.set_input_files("#file", tmp_path / "rescue.json")
        with next_page(desk):
            desk.get_by_role("button", name="Import", exact=True).tap()
        expect(desk.locator("#rescued")).to_contain_text("Stored, now or before: 2")
    (knot,), (file,) = stored(site, "defects"), stored(site, "attachments")
    assert file.parent_id == knot.id


def test_6_plain_http_works_online_and_keeps_failed_saves(site, beam, playwright, chromium_path, link):
    rules = [f"--host-resolver-rules=MAP {INSECURE_HOST} 127.0.0.1", "--no-proxy-server"]
    browser, errors = playwright.chromium.launch(executable_path=chromium_path, args=QUIET + rules), []
    try:
        tablet = watched(browser.new_context(**tablet_options(f"http://{INSECURE_HOST}:{link.port}")), errors)
        sign_in(tablet, "inspector")
        visit(tablet, "/p/hall/members")
        assert (
            tablet.evaluate("[isSecureContext, !!crypto.randomUUID, !!navigator.serviceWorker]")
            == [False] * 3
        )
        expect(tablet.locator("#insecure")).to_be_visible()
        expect(tablet.locator("#take-offline")).to_be_hidden()
        open_member(tablet, beam)
        record(tablet, x_mm=500, size_mm=20)
        link.is_down = True
        record(tablet, x_mm=900, size_mm=21)
        expect_unsent(tablet, 1)
        link.is_down = False
        visit(tablet, f"/p/hall/new/bond_surveys?parent={beam.id}")
        expect_all_sent(tablet)
        link.is_down = True
        for count, area in enumerate((1.5, 2.5), start=1):
            type_in(tablet, "#entry", {"id": "V1", "bonded_area_m2": area})
            tablet.tap("#entry .primary")
            expect_unsent(tablet, count)
            expect(tablet.locator("#entry:not([aria-busy], [inert]) [data-note]")).to_contain_text("Kept on")
        come_back(tablet, link)
        expect_all_sent(tablet)
    finally:
        browser.close()
    assert (sizes(site), errors) == ([20, 21], [])
    assert [survey.body["bonded_area_m2"] for survey in stored(site, "bond_surveys")] == [2.5]


def test_7_a_portrait_photo_is_upright_and_heic_is_explained(site, beam, tablet):
    open_member(tablet, beam)
    attach(tablet, CAMERA, photo(portrait=True))
    thumbnail = tablet.locator("#attachments img")
    thumbnail.scroll_into_view_if_needed()
    expect(thumbnail).to_have_js_property("naturalHeight", 400)
    expect(thumbnail).to_have_js_property("naturalWidth", 300)
    attach(tablet, CAMERA, HEIC, name="IMG_0002.jpg")
    expect(tablet.locator("#alert")).to_contain_text("HEIC")
    expect(tablet.locator("#unsent-here [data-state=refused]")).to_contain_text("IMG_0002.jpg")
    assert len(stored(site, "attachments")) == 1


def test_8_any_keypad_can_type_a_decimal(site, beam, new_tablet):
    tablet = new_tablet(locale="zh-CN")
    open_member(tablet, beam)
    start(tablet, "含水率")
    reading = tablet.locator("[name=value_percent]")
    expect(reading).to_have_js_property("type", "text")
    expect(reading).to_have_attribute("inputmode", "decimal")
    reading.fill("１２。５")
    save(tablet)
    assert stored(site, "moisture")[0].body["value_percent"] == 12.5


def test_9_a_wrong_clock_is_kept_beside_the_right_one(site, beam, new_tablet):
    tablet = new_tablet(timezone_id="Asia/Shanghai")
    tablet.clock.set_fixed_time(datetime(2001, 1, 1, 20, 30, tzinfo=UTC))
    open_member(tablet, beam)
    expect(tablet.locator("#wrong-clock")).to_be_visible()
    before = datetime.now(UTC)
    record(tablet, x_mm=500, size_mm=20)
    with site.database.session() as session:
        change = session.exec(select(Change).where(Change.kind == "defects")).one()
    assert change.device_time == "2001-01-02T04:30:00+08:00"
    assert before <= change.at <= datetime.now(UTC)


def test_a_server_that_cannot_write_loses_nothing(site, beam, tablet):
    def full_disk(_connection, _cursor, statement, *_):
        if is_full and statement.startswith("INSERT"):
            raise OperationalError(statement, None, OSError("database or disk is full"))

    # The listener stays, as SQLAlchemy cannot take one away while another thread runs a statement.
    is_full = False
    event.listen(site.database.engine, "before_cursor_execute", full_disk)
    open_member(tablet, beam)
    is_full = True
    record(tablet, x_mm=500, size_mm=20)
    tablet.tap("#queue summary")
    expect(tablet.locator("#queue")).to_contain_text("its disk is full")

    tablet.evaluate(
        "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }; 0"
    )
    start(tablet, "Knot", x_mm=900, size_mm=21)
    tablet.tap("#quick .primary")
    expect(tablet.locator("#alert")).to_contain_text("this device cannot store it")
    expect(tablet.locator("[name=size_mm]")).to_have_value("21")

    is_full = False
    expect_all_sent(tablet)
    save(tablet)
    expect_all_sent(tablet)
    assert sorted(sizes(site)) == [20, 21]
