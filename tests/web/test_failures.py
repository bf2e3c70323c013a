"""A full disk or a locked database: a clear message, and nothing typed is lost."""

import errno
import html
import re
from contextlib import contextmanager

import pytest
from sqlalchemy import event, text

from fieldapp.store.clock import new_id
from fieldapp.store.installation import engines
from fieldapp.web.plumbing.access import Right, needs
from tests.support.browser import sign_in
from tests.support.commands import fieldapp, refusal

pytestmark = pytest.mark.slow

BROWSER = {"Accept": "text/html,*/*;q=0.8"}
KNOT = {"face": "top", "x_mm": "1234", "size_mm": "21"}


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(engines, "LOCK_WAIT_SECONDS", 1)


@contextmanager
def locked(site):
    """By another program, on a connection of its own."""
    with engines.connected(site.database.folder, site.database.url) as engine, engine.connect() as other:
        other.execute(text("LOCK project IN EXCLUSIVE MODE" if site.database.url else "BEGIN IMMEDIATE"))
        yield


@contextmanager
def full(site):
    """SQLite's own limit on its size gives the very error that a full disk does."""

    def limit(connection, _record):
        connection.execute("PRAGMA max_page_count = 1")

    engine = site.database.engine
    engine.dispose()
    event.listen(engine, "connect", limit)
    yield
    event.remove(engine, "connect", limit)
    engine.dispose()


def knots(site):
    return [defect.x_mm for defect in site.snapshot().survey.members[0].defects]


def test_a_locked_database_leaves_the_form_filled_in_to_be_sent_again(site, beam):
    client = site.client("inspector")
    envelope = {"variant": "knot", "parent": beam.id, "entry": new_id(), "change": new_id()}
    with locked(site):
        response = client.enter("defects", KNOT, **envelope)
    assert response.status_code == 503
    assert "Nothing was saved" in response.text
    assert 'value="1234"' in response.text
    assert knots(site) == []
    assert client.enter("defects", KNOT, **envelope).status_code == 303
    assert knots(site) == [1234]


def test_a_full_disk_is_named_and_the_same_entry_is_saved_once_there_is_room(site, beam):
    if site.database.url:
        pytest.skip("Only SQLite can be given a size limit")
    client = site.client("inspector", "zh")
    envelope = {"_kind": "defects", "_variant": "knot", "_parent": beam.id}

    def send(number):
        ids = {"_entry": f"{number:032x}", "_change": f"{number:032x}", "x_mm": str(number)}
        return client.post("/p/hall/entries", data=KNOT | envelope | ids, headers={"HX-Request": "true"})

    with full(site):
        number, response = next((n, sent) for n in range(1, 99) if (sent := send(n)).status_code >= 400)
    assert (response.status_code, response.mimetype) == (503, "text/plain")
    assert "磁盘已满" in response.text
    assert knots(site) == list(range(1, number))
    assert send(number).status_code < 400
    assert knots(site) == list(range(1, number + 1))


def test_any_other_form_is_kept_on_a_page_that_sends_it_again(site, page):
    sign_in(page)
    page.goto("/projects/new")
    page.evaluate("document.querySelector('main form').removeAttribute('hx-post')")
    page.fill("[name=name]", '东配殿 "<b>"')
    page.fill("[name=code]", "east")
    with locked(site), page.expect_navigation():
        page.evaluate("document.querySelector('main form').submit()")
    assert "locked" in page.get_by_role("alert").inner_text()
    with page.expect_navigation():
        page.get_by_role("button", name="Send it again").click()
    assert page.locator(".where").inner_text() == '东配殿 "<b>"'


@pytest.mark.parametrize(("form", "kept"), [({"note": "a<b"}, ["a<b"]), ({"new_password": "secret"}, [])])
def test_a_full_disk_outside_the_database_keeps_the_form_but_no_password(site, form, kept):
    @site.app.post("/spool")
    @needs(Right.PUBLIC)
    def spool():
        raise OSError(errno.ENOSPC, "No space left on device")

    site.app.config["PROPAGATE_EXCEPTIONS"] = False
    response = site.client(None).post("/spool", data=form, headers=BROWSER)
    assert response.status_code == 503
    assert "disk is full" in html.unescape(response.text)
    assert [html.unescape(value) for value in re.findall(r'value="([^"]*)"', response.text)] == kept


def test_a_command_explains_a_locked_database(site):
    with locked(site):
        result = fieldapp("demo", "--data", site.database.folder, url=site.database.url, language="zh")
    assert "锁定" in refusal(result)
