"""Real Chromium against the app on loopback."""

import os
import shutil
import threading
from contextlib import contextmanager, suppress

import pytest
from playwright.sync_api import Error, expect, sync_playwright
from werkzeug.serving import make_server

from tests.support.commands import missing
from tests.support.installation import PASSWORD
from tests.support.jobs import eventually

TABLET = {"width": 820, "height": 1180}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
PATIENCE_MS = 30_000
"""Only a test that fails waits so long."""
_IS_SETTLED = """async (patience) => {
    const module = (name) => import(document.querySelector(`link[href$='/${name}.js']`).href);
    const hasStarted = async () => {
        await (await module("unseen")).loaded;
        await (await module("offline")).started;
        return true;
    };
    const late = new Promise((resolve) => setTimeout(resolve, patience, false));
    if (document.readyState !== "complete" || !(await Promise.race([hasStarted(), late]))) return false;
    const has = (selector) => document.querySelector(selector);
    const isAssessing = has("#assessed[hx-get]") && !has("#copy-notice");
    return !isAssessing && !has(".htmx-request, .htmx-swapping, .htmx-settling");
}"""

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def chromium_path():
    # The headless shell has no windows or toolbars to build, which saves a third of the time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    found = os.environ.get("FIELDAPP_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not found:
        missing("No Chromium on PATH, and FIELDAPP_CHROMIUM is not set")
    return found


@pytest.fixture(scope="session")
def playwright(chromium_path):
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright, chromium_path):
    launched = playwright.chromium.launch(executable_path=chromium_path, args=QUIET)
    yield launched
    launched.close()


@pytest.fixture
def address(site):
    """The site, served from a thread."""
    server = make_server("127.0.0.1", 0, site.app, threaded=True)
    thread = threading.Thread(target=server.serve_forever, args=(0.05,))
    thread.start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()
    thread.join()


@pytest.fixture
def page(browser, address):
    """An English tablet, not yet signed in. A script error fails the test."""
    context = browser.new_context(viewport=TABLET, locale="en", has_touch=True, base_url=address)
    context.set_default_timeout(PATIENCE_MS)
    errors = []
    context.on("weberror", lambda error: errors.append(error.error))
    yield context.new_page()
    context.close()
    assert errors == []


def settle(page):
    """Waits until the page's scripts listen, and have shown all that they show unasked.

    Before that a tap may go unheard, or land where a notice has just pushed its button away from.
    """

    def is_settled():
        with suppress(Error):  # It may be reloading to show new verdicts.
            return page.evaluate(_IS_SETTLED, PATIENCE_MS)

    eventually(is_settled, PATIENCE_MS / 1000)


@contextmanager
def next_page(page):
    """Waits for the page that follows to settle."""
    with page.expect_navigation():
        yield
    settle(page)


def visit(page, path):
    response = page.goto(path)
    settle(page)
    return response


def reload(page):
    page.reload()
    settle(page)


def sign_in(page, username="engineer", password=PASSWORD):
    visit(page, "/sign-in")
    page.fill("#username", username)
    page.fill("#password", password)
    with next_page(page):
        page.press("#password", "Enter")
