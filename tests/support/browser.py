"""Real Chromium against the app on loopback."""

import os
import shutil
import threading

import pytest
from playwright.sync_api import sync_playwright
from werkzeug.serving import make_server

from tests.support.commands import missing
from tests.support.installation import PASSWORD

TABLET = {"width": 820, "height": 1180}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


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
    context.set_default_timeout(20_000)
    errors = []
    context.on("weberror", lambda error: errors.append(error.error))
    yield context.new_page()
    context.close()
    assert errors == []


def sign_in(page, username="engineer", password=PASSWORD):
    page.goto("/sign-in")
    page.fill("#username", username)
    page.fill("#password", password)
    with page.expect_navigation():
        page.press("#password", "Enter")
