"""Real servers on loopback, and a signed-in client that keeps its connection."""

import http.client
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.bench import PASSWORD, USERNAME

HOST = "127.0.0.1"
_START_SECONDS = 60


class Client:
    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection(HOST, port, timeout=120)
        self.headers = {"Accept-Language": "zh", "Content-Type": "application/x-www-form-urlencoded"}
        self.location = self.encoding = ""
        self._cookies: dict[str, str] = {}

    def ask(self, path: str, form: Mapping[str, object] | None = None, **headers: str) -> bytes:
        body = None if form is None else urlencode(form).encode()
        self._connection.request("GET" if form is None else "POST", path, body, self.headers | headers)
        response = self._connection.getresponse()
        content = response.read()
        if response.status >= 400:
            raise RuntimeError(f"{path}: {response.status} {content[:200]!r}")
        for cookie in response.headers.get_all("Set-Cookie", []):
            self._cookies[cookie.partition("=")[0]] = cookie.partition(";")[0]
            self.headers["Cookie"] = "; ".join(self._cookies.values())
        self.location = response.getheader("Location", "")
        self.encoding = response.getheader("Content-Encoding", "")
        return content

    def sign_in(self) -> "Client":
        self._take_token()
        self.ask("/sign-in", {"username": USERNAME, "password": PASSWORD})
        self._take_token()
        return self

    def first(self, pattern: str, path: str) -> str:
        return str(re.findall(pattern, self.ask(path).decode())[0])

    def _take_token(self) -> None:
        self.headers["X-CSRFToken"] = self.first(r'name="csrf_token" value="([^"]+)"', "/sign-in")


def fieldapp_server(data: Path) -> AbstractContextManager[int]:
    return server("fieldapp", "serve", "--data", str(data))


@contextmanager
def server(module: str, *arguments: str) -> Iterator[int]:
    """Run a module that takes --port and answers /healthz. Gives the port."""
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", module, *arguments, "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            _wait_for(port)
            yield port
        finally:
            process.terminate()


def _wait_for(port: int) -> None:
    deadline = time.monotonic() + _START_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError):
            Client(port).ask("/healthz")
            return
        time.sleep(0.2)
    raise TimeoutError("The server did not start")
