"""Working offline and the rescue file on WebKit, in Chinese."""

import base64
import io

import pytest

from fieldapp.store.entries.photos import content_of
from tests.support.installation import BEAM
from tests.support.pictures import photo
from tests.support.tablet import stored
from tests.support.webkit import display, webkit_tablet  # noqa: F401

pytestmark = pytest.mark.filterwarnings("ignore:setting remote_server_addr")

# WebDriver cannot work a camera. This hands the page a photo as the camera would.
TAKE_PHOTO = """(encoded) => {
    const input = document.getElementById("photo-input");
    input.click = () => {};
    document.querySelector("#attachments [data-camera]").click();
    const taken = new DataTransfer();
    const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
    taken.items.add(new File([bytes], "image.jpg", { type: "image/jpeg" }));
    input.files = taken.files;
    input.dispatchEvent(new Event("change"));
}"""
CLOSE_AT_NEXT_WRITE = """() => {
    const begin = IDBDatabase.prototype.transaction;
    IDBDatabase.prototype.transaction = function (stores, mode, options) {
        if (mode === "readwrite") {
            IDBDatabase.prototype.transaction = begin;
            this.close();
        }
        return begin.call(this, stores, mode, options);
    };
}"""


@pytest.fixture
def ipad(display, link, tmp_path):  # noqa: F811
    with webkit_tablet(display, link.address, tmp_path / "home") as tablet:
        tablet.sign_in("inspector")
        yield tablet


def go_offline(ipad, link):
    ipad.goto("/p/hall/round")
    ipad.tap("#take-offline")
    ipad.expect_text("#offline-state", "已可离线使用")
    link.is_down = True


def expect_unsent(ipad, count):
    ipad.until(lambda: ipad.find("#queue summary").text.startswith(f"{count} 条"))


def record_knot(ipad, size_mm):
    ipad.tap("[data-quick$=knot]")
    ipad.type_in("#quick [name=size_mm]", size_mm)
    ipad.tap("#quick .primary")


def take_photo(ipad, content):
    ipad.evaluate(TAKE_PHOTO, base64.b64encode(content).decode())


def photos_in(site):
    with site.database.session() as session:
        return [content_of(session, one.body["sha256"]) for one in stored(site, "attachments")]


def test_a_round_without_a_signal_arrives_exactly_once(site, beam, ipad, link):
    site.save(kind="members", body=BEAM | {"id": "B2"})
    go_offline(ipad, link)
    ipad.goto("/p/hall/round")
    ipad.find("#copy-notice")
    assert ipad.evaluate("() => document.getElementById('too-old').hidden")
    ipad.tap("[data-progress-of=members] a")
    record_knot(ipad, 900)
    ipad.expect_text("#e-size_mm", "不得大于 240 mm")
    ipad.type_in("#quick [name=size_mm]", 20)
    ipad.tap("#quick .primary")
    ipad.expect_text("#examine .primary", "记录完毕")
    ipad.tap("#examine .primary")
    ipad.expect_text("h1", "B2")
    link.is_captive = True
    ipad.tap("#examine .primary")
    ipad.expect_text("[data-progress-of=members]", "2 / 2")
    ipad.expect_text("#findings", "有缺陷，待评定")
    expect_unsent(ipad, 3)

    link.loses_reply = lambda _: len(link.posted) <= 2
    link.is_down = link.is_captive = False
    ipad.expect_text("#findings", "轻微缺陷")
    ipad.until(lambda: len(stored(site, "examinations")) == 2)
    assert [knot.body["size_mm"] for knot in stored(site, "defects")] == [20]
    assert len(link.posted) >= 5


def test_a_photo_outlives_a_closed_database_and_is_marked(site, beam, ipad, link):
    go_offline(ipad, link)
    ipad.goto(f"/p/hall/items/{beam.id}")
    ipad.evaluate(CLOSE_AT_NEXT_WRITE)
    take_photo(ipad, photo())
    expect_unsent(ipad, 1)
    ipad.goto(f"/p/hall/items/{beam.id}")
    ipad.tap("#unsent-here a[data-photo]")
    ipad.tap("#photo svg")
    ipad.expect_count("#photo .halo path", 1)
    ipad.tap("#photo .primary")
    expect_unsent(ipad, 2)

    link.is_down = False
    ipad.until(lambda: any(file.body.get("marks") for file in stored(site, "attachments")))
    assert photos_in(site) == [photo()]


def test_every_part_of_a_rescue_file_is_saved(site, beam, ipad, link):
    site.app.config["RESCUE_PART_BYTES"] = 1000
    photos = [photo(shade) for shade in (0, 100, 200)]
    go_offline(ipad, link)
    ipad.goto(f"/p/hall/items/{beam.id}")
    record_knot(ipad, 20)
    expect_unsent(ipad, 1)
    for count, content in enumerate(photos, start=2):
        take_photo(ipad, content)
        expect_unsent(ipad, count)
    ipad.tap("#queue summary")
    ipad.tap("#queue [data-rescue]")
    ipad.expect_count("#queue [data-parts] a", 3)

    desk = site.client("inspector")
    for number in (1, 2, 3):
        part = f"#queue [data-parts] a:nth-child({number})"
        ipad.expect_text(part, f"第 {number} 份，共 3 份")
        ipad.tap(part)
        page = desk.post(
            "/p/hall/rescue", data={"file": (io.BytesIO(ipad.saved(f"*-{number}-of-3.json")), "a")}
        )
        assert (f"Import part {number + 1} now" in page.text) == (number < 3)
    assert (photos_in(site), len(stored(site, "defects"))) == (photos, 1)
