"""Installations that are made by the command and served on loopback, and a client that is signed in to one.

Nothing here knows how the data is stored, so the figures stay those of what people use.
"""

import http.client
import json
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

from benchmarks.palace import palace

HOST = "127.0.0.1"
CODE = "palace"
_USERNAME = "engineer"
_START_SECONDS = 60


class Client:
    def __init__(self, port: int) -> None:
        self._port = port
        self.headers = {"Accept-Language": "zh", "Content-Type": "application/x-www-form-urlencoded"}
        self.location = ""
        self._cookies: dict[str, str] = {}

    def ask(self, path: str, form: Mapping[str, object] | None = None, **headers: str) -> bytes:
        body = None if form is None else urlencode(form).encode()
        # The server closes a connection that waits through another project's turn, so none is kept.
        with closing(http.client.HTTPConnection(HOST, self._port, timeout=120)) as connection:
            connection.request("GET" if form is None else "POST", path, body, self.headers | headers)
            response = connection.getresponse()
            content = response.read()
        if response.status >= 400:
            raise RuntimeError(f"{path}: {response.status} {content[:200]!r}")
        for cookie in response.headers.get_all("Set-Cookie", []):
            self._cookies[cookie.partition("=")[0]] = cookie.partition(";")[0]
            self.headers["Cookie"] = "; ".join(self._cookies.values())
        self.location = response.getheader("Location", "")
        return content

    def sign_in(self, password: str) -> "Client":
        self._take_token()
        self.ask("/sign-in", {"username": _USERNAME, "password": password})
        self._take_token()
        return self

    def first(self, pattern: str, path: str) -> str:
        return str(re.findall(pattern, self.ask(path).decode())[0])

    def _take_token(self) -> None:
        self.headers["X-CSRFToken"] = self.first(r'name="csrf_token" value="([^"]+)"', "/sign-in")


@dataclass(frozen=True)
class Project:
    """A generated project, in an installation of its own."""

    folder: Path
    data: Path
    survey_file: Path
    client: Client

    def ask(self, path: str, form: Mapping[str, object] | None = None, **headers: str) -> bytes:
        return self.client.ask(f"/p/{CODE}/{path}", form, **headers)

    def entry_of(self, member: str) -> str:
        return self.client.first(r'data-entry="(\w+)"', f"/p/{CODE}/members?search={member}")


def command_line(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "fieldapp", *map(str, arguments)]


def run(*arguments: object) -> str:
    return subprocess.check_output(command_line(*arguments, "--lang", "en"), text=True)


@contextmanager
def served_palace(folder: Path, halls: int, as_one_building: bool = False) -> Iterator[Project]:
    folder.mkdir()
    data = folder / "data"
    survey_file = folder / "survey.json"
    survey_file.write_text(json.dumps(palace(halls, as_one_building)), encoding="utf-8")
    run("import", "--data", data, "--project", CODE, survey_file)
    with served(data, CODE) as client:
        yield Project(folder, data, survey_file, client)


@contextmanager
def served(data: Path, code: str) -> Iterator[Client]:
    """Serve the data folder. The client is an engineer of the project with this code."""
    password = run("users", "add", _USERNAME, "--admin", "--data", data).split()[-1]
    run("users", "role", _USERNAME, code, "engineer", "--data", data)
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    command = command_line("serve", "--data", data, "--port", port)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            _wait_for(port)
            yield Client(port).sign_in(password)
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
