"""A day's work without the server, sent over a bad network to a server that dies."""

import random
import threading
from contextlib import contextmanager

from sqlmodel import func, select

from fieldapp.store.entries.photos import content_of
from fieldapp.store.tables.entries import Change, Conflict
from tests.support.browser import QUIET, sign_in, visit
from tests.support.link import Link
from tests.support.pictures import photo
from tests.support.server import Server
from tests.support.tablet import (
    add_member,
    attach,
    expect_all_sent,
    expect_unsent,
    open_member,
    stored,
    tablet_options,
    take_offline,
    watched,
)

# The page's own tile, fields and button, worked from inside it: 200 round trips of taps would take minutes.
RECORD_KNOTS = """async (places) => {
    const slot = document.getElementById("quick");
    const until = (isSo) => new Promise((resolve) => {
        if (isSo()) resolve();
        else new MutationObserver((_, observer) => isSo() && resolve(observer.disconnect()))
            .observe(slot, { childList: true });
    });
    for (const x of places) {
        document.querySelector("[data-quick$=knot]").click();
        await until(() => slot.firstChild);
        slot.querySelector("[name=x_mm]").value = x;
        slot.querySelector("[name=size_mm]").value = 12;
        slot.querySelector(".primary").click();
        await until(() => !slot.firstChild);
    }
}"""
FILES = "[data-photo-of]:not([data-camera])"


def test_200_entries_and_20_photos_arrive_exactly_once(site, beam, playwright, chromium_path, tmp_path):
    errors, chance = [], random.Random(4)
    places = list(range(10, 2000, 10))
    photos = [photo(shade * 12, size=(1600, 1200)) for shade in range(20)]

    @contextmanager
    def started_browser():
        context = playwright.chromium.launch_persistent_context(
            tmp_path / "profile", executable_path=chromium_path, args=QUIET, **tablet_options(link.address)
        )
        try:
            yield watched(context, errors)
        finally:
            context.close()

    with Server(site.database.folder, url=site.database.url) as server, Link(server.address) as link:
        with started_browser() as tablet:
            sign_in(tablet, "inspector")
            take_offline(tablet)
            server.kill()
            open_member(tablet, beam)
            tablet.evaluate(RECORD_KNOTS, places[:100])
            attach(tablet, FILES, *photos[:10])
            expect_unsent(tablet, 110)

        with started_browser() as tablet:
            visit(tablet, "/p/hall/")
            expect_unsent(tablet, 110)
            add_member(tablet, "B2")
            tablet.evaluate(RECORD_KNOTS, places[100:])
            attach(tablet, FILES, *photos[10:])
            expect_unsent(tablet, 220)

        killed = threading.Event()

        def kill_during_the_third_photo(body):
            if photos[2] in body and not killed.is_set():
                server.kill()
                killed.set()

        link.mid_upload = kill_during_the_third_photo
        link.loses_reply = lambda _: chance.random() < 0.1
        server.start()
        with started_browser() as tablet:
            open_member(tablet, beam)
            assert killed.wait(300)
            expect_unsent(tablet, 118)
            server.start()
            expect_all_sent(tablet, 300)

    assert errors == []
    assert len(link.posted) > 230
    assert [member.label for member in stored(site, "members")] == ["B1", "B2"]
    assert [knot.body["x_mm"] for knot in stored(site, "defects")] == places
    with site.database.session() as session:
        assert [content_of(session, one.body["sha256"]) for one in stored(site, "attachments")] == photos
        assert session.exec(select(func.count()).where(Change.author == "Inspector A")).one() == 220
        assert session.exec(select(Conflict)).all() == []
