"""The real `fieldapp serve` in processes of its own, on loopback, and a plain HTTP client for it."""

import http.client
import os
import re
import signal
import socket
import ssl
import subprocess
import sys
import tempfile
from contextlib import closing
from functools import partial
from http.cookies import SimpleCookie
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from fieldapp.store.installation.engines import URL_VARIABLE
from tests.support.installation import PASSWORD
from tests.support.jobs import eventually

ROOT = Path(__file__).parents[2]
PROGRAM = (sys.executable, "-m", "fieldapp")


class Server:
    """It keeps its port when it is started again."""

    def __init__(self, folder, *options, url=None, program=PROGRAM, cwd=ROOT):
        self.folder, self.port, self.cwd = folder, 0, cwd
        self.command = [*program, "serve", "--data", str(folder), "--lang", "en", *map(str, options)]
        self.environment = os.environ | ({URL_VARIABLE: url} if url else {})

    def __enter__(self):
        self._logs = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._log = Path(self._logs.name, "output")
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.stop()
        self._logs.cleanup()

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8")

    def start(self):
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [*self.command, "--host", "127.0.0.1", "--port", str(self.port)],
                stdout=log,
                stderr=log,
                env=self.environment,
                cwd=self.cwd,
                start_new_session=True,
            )
        self.address = eventually(self._announced)[0]
        self.port = urlsplit(self.address).port
        eventually(self.is_listening)

    def _announced(self):
        assert self.process.poll() is None, self.output
        return re.search(r"https?://127\.0\.0\.1:\d+(?=\s)", self.output)

    def is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def kill(self):
        """kill -9, of the server and all its workers at once."""
        if os.name == "posix":
            os.killpg(self.process.pid, signal.SIGKILL)
        else:
            self.process.kill()
        self.process.wait()
        eventually(lambda: not self.is_listening())

    def stop(self):
        self.process.terminate()
        return self.process.wait(60)


class Visitor:
    """Keeps its cookies and its CSRF token, and follows no redirect."""

    def __init__(self, address, ca_file=None):
        self.address, self.cookies, self.token = address, SimpleCookie(), ""
        self.tls = ssl.create_default_context(cafile=ca_file) if ca_file else None
        if self.tls:
            self.tls.verify_flags |= ssl.VERIFY_X509_STRICT

    def headers(self):
        cookies = "; ".join(f"{name}={morsel.value}" for name, morsel in self.cookies.items())
        return {
            "Cookie": cookies,
            "X-CSRFToken": self.token,
            "Referer": self.address,
            "Accept-Language": "en",
        }

    def request(self, path, form=None, headers=None):
        """The response, with its `content` read."""
        place = urlsplit(self.address).netloc
        connect = (
            partial(http.client.HTTPSConnection, context=self.tls) if self.tls else http.client.HTTPConnection
        )
        sent = self.headers() | {"Content-Type": "application/x-www-form-urlencoded"} | (headers or {})
        with closing(connect(place, timeout=90)) as connection:
            connection.request("POST" if form else "GET", path, urlencode(form) if form else None, sent)
            response = connection.getresponse()
            response.content = response.read()
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return response

    def text(self, path):
        response = self.request(path)
        assert response.status == 200, (path, response.status)
        return response.content.decode()

    def sign_in(self, username="engineer", password=PASSWORD):
        self._fetch_token("/sign-in")
        assert self.request("/sign-in", {"username": username, "password": password}).status == 303
        self._fetch_token("/")
        return self

    def _fetch_token(self, path):
        self.token = re.search(r'name="csrf_token" value="([^"]+)', self.text(path))[1]
