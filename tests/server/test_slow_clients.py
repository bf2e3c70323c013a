"""Tablets that stop taking a download, and uploads that are too large."""

import http.client
import socket
from contextlib import ExitStack, closing

from flask import Flask

from fieldapp.exchange.formats.limits import MB
from fieldapp.server import replies
from fieldapp.server.running import THREADS
from tests.support.server import Server, Visitor


def test_stalled_downloads_leave_the_server_answering(site, database_url):
    with Server(site.database.folder, url=database_url) as server, ExitStack() as stalled:
        for _ in range(THREADS + 5):
            tablet = stalled.enter_context(socket.socket())
            tablet.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
            tablet.settimeout(60)
            tablet.connect(("127.0.0.1", server.port))
            tablet.sendall(b"GET /static/fonts/NotoSansSC-Regular.ttf HTTP/1.1\r\nHost: localhost\r\n\r\n")
            assert tablet.recv(12) == b"HTTP/1.1 200"
        assert Visitor(server.address).text("/healthz").strip() == "ok"


def test_only_so_many_large_downloads_run_at_once(monkeypatch):
    monkeypatch.setattr(replies, "LARGEST_HANDED_OVER", 10)
    app = Flask(__name__)
    app.get("/<int:size>")(lambda size: "x" * size)
    app.wsgi_app = replies.sparing_threads(app.wsgi_app, 2)
    client = app.test_client()
    first, second, third = (client.get("/11") for _ in range(3))
    assert [each.status_code for each in (first, second, third)] == [200, 200, 503]
    assert "large downloads" in third.text
    assert client.get("/10").text == "x" * 10
    first.close()
    assert client.get("/11").text == "x" * 11


def test_an_upload_that_is_too_large_gets_its_message(site, database_url):
    with Server(site.database.folder, url=database_url) as server:
        visitor = Visitor(server.address).sign_in()
        headers = {"Content-Type": "multipart/form-data; boundary=x", "Content-Length": str(210 * MB)}
        with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=90)) as connection:
            parts = (bytes(MB) for _ in range(210))
            connection.request("POST", "/verify", parts, visitor.headers() | headers)
            response = connection.getresponse()
            assert response.status == 413
            assert "200 MB" in response.read().decode()
