"""Many writers, a server that is killed, and several servers on one database."""

import http.client
import os
import random
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest
from sqlmodel import select

from fieldapp.store.clock import new_id
from fieldapp.store.entries.photos import examine, keep
from fieldapp.store.tables.entries import Change, Entry
from tests.support.installation import BEAM
from tests.support.issuing import issued, pdf
from tests.support.jobs import eventually
from tests.support.pictures import photo
from tests.support.server import Server, Visitor

pytestmark = pytest.mark.database

WRITERS = 20
KILLS = int(os.environ.get("FIELDAPP_TEST_KILLS", "3"))
MOST_ENTRIES_EACH = 150


class Inspector:
    """Sends knots one by one. Like a tablet, it repeats one until it is acknowledged, and never after."""

    def __init__(self, visitor, member):
        self.visitor, self.member = visitor, member
        self.acknowledged, self.cut_off = {}, 0

    def record(self, stop):
        for position in range(1, MOST_ENTRIES_EACH):
            ids = {"_entry": new_id(), "_change": new_id(), "_parent": self.member.id}
            form = ids | {
                "_kind": "defects",
                "_variant": "knot",
                "face": "top",
                "x_mm": position,
                "size_mm": 9,
            }
            while not self.send(form):
                if stop.wait(0.2):
                    return
            self.acknowledged[ids["_entry"]] = position
            if stop.is_set():
                return

    def send(self, form):
        try:
            status = self.visitor.request("/p/hall/entries", form).status
        except ConnectionRefusedError:
            return False
        except (OSError, http.client.HTTPException):
            self.cut_off += 1
            return False
        assert status == 303
        return True


def inspectors_at(site, visitors):
    members = (site.save(kind="members", body=BEAM | {"id": f"W{number}"}).node for number in count())
    return [Inspector(visitor, member) for visitor, member in zip(visitors, members, strict=False)]


def wait_for_more(inspectors, entries, running):
    def total():
        return sum(len(inspector.acknowledged) for inspector in inspectors)

    goal = total() + entries
    eventually(lambda: total() >= goal or [work.result() for work in running if work.done()])


def assert_each_is_stored_once(site, inspectors):
    with site.database.session() as session:
        entries = session.exec(select(Entry).where(Entry.kind == "defects")).all()
        changes = session.exec(select(Change.entry_id).where(Change.kind == "defects")).all()
    sent = {id: (each.member.id, x) for each in inspectors for id, x in each.acknowledged.items()}
    assert {entry.id: (entry.parent_id, entry.body["x_mm"]) for entry in entries} == sent
    assert Counter(changes) == Counter(sent.keys())
    return len(sent)


def test_every_acknowledged_entry_is_there_once_however_often_the_server_is_killed(site):
    chance, stop = random.Random(6), threading.Event()
    with Server(site.database.folder, url=site.database.url) as server, ThreadPoolExecutor(WRITERS) as pool:
        inspectors = inspectors_at(site, [Visitor(server.address).sign_in()] * WRITERS)
        site.database.close()  # The server is to recover the database by itself.
        running = [pool.submit(inspector.record, stop) for inspector in inspectors]
        try:
            for _ in range(KILLS):
                wait_for_more(inspectors, chance.randint(10, 40), running)
                server.kill()
                server.start()
            before = [len(inspector.acknowledged) for inspector in inspectors]
            eventually(lambda: all(len(i.acknowledged) > n for i, n in zip(inspectors, before, strict=True)))
        finally:
            stop.set()
        for work in running:
            work.result()
    stored = assert_each_is_stored_once(site, inspectors)
    cut_off = sum(inspector.cut_off for inspector in inspectors)
    assert cut_off >= KILLS
    print(f"{KILLS} kills cut off {cut_off} requests; {stored} acknowledged entries are each there once")


def test_several_servers_share_sign_ins_projects_photos_and_records(site, beam, tmp_path):
    """On PostgreSQL they share nothing but the database."""
    url, stop, picture = site.database.url, threading.Event(), examine(photo())
    with site.database.session() as session:
        keep(session, picture)
        session.commit()
    file = {"sha256": picture.sha256, "media_type": picture.media_type}
    attachment = site.save(kind="attachments", parent_id=beam.id, body=file).node
    record = issued(site, "inspection", beam.id)
    with (
        Server(site.database.folder, "--workers", 2, url=url) as first,
        Server(tmp_path / "second" if url else site.database.folder, url=url) as second,
        ThreadPoolExecutor(6) as pool,
    ):
        here, there = Visitor(first.address).sign_in(), Visitor(second.address)
        there.cookies, there.token = here.cookies, here.token
        for visitor in (here, there):
            assert visitor.request(f"/p/hall/files/{attachment.id}").content == photo()
            assert visitor.request(f"/p/hall/records/{record.id}/pdf").content == pdf(site, record)
        inspectors = inspectors_at(site, [here, there] * 3)
        running = [pool.submit(inspector.record, stop) for inspector in inspectors]
        try:
            eventually(lambda: all(len(inspector.acknowledged) >= 8 for inspector in inspectors))
        finally:
            stop.set()
        for work in running:
            work.result()
        written_here = inspectors[0]
        page = there.text(f"/p/hall/items/{written_here.member.id}")
        assert all(entry_id in page for entry_id in written_here.acknowledged)
    assert_each_is_stored_once(site, inspectors)
