"""Real WebKit, the engine of every browser on an iPad: WebKitGTK under Xvfb, through its WebDriver."""

import os
import shutil
import signal
import socket
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.common import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.client_config import ClientConfig

from tests.support.commands import missing
from tests.support.installation import PASSWORD
from tests.support.jobs import eventually

PATIENCE_SECONDS = 60
_CALL = """const done = arguments[arguments.length - 1];
    Promise.resolve().then(() => (%s)(...arguments)).then(
        (value) => done({ value }), (error) => done({ error: String(error) }));"""


class Tablet:
    """Every step waits for what it needs, so that a slow machine only makes it slower."""

    def __init__(self, driver, address, downloads):
        self.driver = driver
        self.address = address
        self.downloads = downloads

    def until(self, condition):
        def is_met():
            with suppress(WebDriverException):  # The page may be loading, or a row being redrawn.
                return condition()

        return eventually(is_met, PATIENCE_SECONDS)

    def evaluate(self, function, *arguments):
        outcome = self.driver.execute_async_script(_CALL % function, *arguments)
        assert "error" not in outcome, outcome["error"]
        return outcome.get("value")

    def goto(self, path):
        self.driver.get(self.address + path)
        self.until(self._is_loaded)

    def _is_loaded(self):
        return self.driver.execute_script("return document.readyState") == "complete"

    def find(self, selector):
        def shown():
            found = self.driver.find_elements(By.CSS_SELECTOR, selector)
            return next((element for element in found if element.is_displayed()), None)

        return self.until(shown)

    def tap(self, selector):
        def tapped():
            element = self.find(selector)
            self.driver.execute_script("arguments[0].scrollIntoView({ block: 'center' })", element)
            if not (self._is_loaded() and element.is_enabled()):
                return False
            element.click()
            return True

        self.until(tapped)

    def type_in(self, selector, value):
        field = self.find(selector)
        field.clear()
        field.send_keys(str(value))

    def expect_text(self, selector, words):
        self.until(lambda: words in self.driver.find_element(By.CSS_SELECTOR, selector).text)

    def expect_count(self, selector, count):
        self.until(lambda: len(self.driver.find_elements(By.CSS_SELECTOR, selector)) == count)

    def saved(self, pattern):
        """The content of a JSON download, once all of it is there."""

        def whole():
            contents = (path.read_bytes() for path in self.downloads.glob(pattern))
            return next((content for content in contents if content.endswith(b"]}")), None)

        return self.until(whole)

    def sign_in(self, username):
        self.goto("/sign-in")
        self.type_in("#username", username)
        self.type_in("#password", PASSWORD)
        self.tap("main .primary")
        self.expect_count("#sign-out", 1)


@contextmanager
def _running(command, **options):
    """In a process group of its own, which ends with everything that it has started."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, start_new_session=True, **(quiet | options)) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
            with suppress(subprocess.TimeoutExpired):
                process.wait(5)
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def display():
    if not (shutil.which("WebKitWebDriver") and shutil.which("Xvfb")):
        missing("WebKitWebDriver or Xvfb is not on PATH")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1400x24", "-nolisten", "tcp"]
    with _running(command, stdout=subprocess.PIPE, text=True) as server:
        yield f":{int(server.stdout.readline())}"


@contextmanager
def webkit_tablet(display, address, home: Path):
    """A tablet that has never been used. It names no language, and so gets Chinese."""
    downloads = home / "Downloads"
    downloads.mkdir(parents=True)
    (home / ".config").mkdir()
    (home / ".config" / "user-dirs.dirs").write_text(f'XDG_DOWNLOAD_DIR="{downloads}"\n', encoding="utf-8")
    environment = {
        "PATH": os.environ["PATH"],
        "HOME": str(home),
        "DISPLAY": display,
        "LANG": "C.UTF-8",
        "NO_AT_BRIDGE": "1",
        "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
    }
    port = _free_port()
    with _running(["WebKitWebDriver", f"--port={port}"], env=environment):
        eventually(lambda: _is_listening(port), PATIENCE_SECONDS)
        server = f"http://127.0.0.1:{port}"
        direct = webdriver.Proxy({"proxyType": "DIRECT"})
        settings = ClientConfig(server, proxy=direct, timeout=2 * PATIENCE_SECONDS)
        driver = webdriver.Remote(server, options=webdriver.WebKitGTKOptions(), client_config=settings)
        driver.set_page_load_timeout(PATIENCE_SECONDS)
        driver.set_script_timeout(PATIENCE_SECONDS)
        driver.set_window_size(820, 1300)
        yield Tablet(driver, address, downloads)
