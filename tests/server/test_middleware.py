"""Reverse proxies and stalled uploads. No socket is opened."""

import threading
from ipaddress import ip_network
from types import SimpleNamespace

import pytest
from flask import Flask, request, session
from werkzeug.test import EnvironBuilder, run_wsgi_app

from fieldapp.server import middleware
from fieldapp.web.plumbing.headers import SchemeAwareSessions

FORWARDED = {
    "X-Forwarded-For": "10.9.9.9, 10.0.0.7",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "a.lan",
}


@pytest.fixture
def app():
    app = Flask(__name__)
    app.secret_key, app.session_interface = "for this test", SchemeAwareSessions()

    @app.route("/", methods=["GET", "POST"])
    def echo():
        session["size"] = len(request.get_data())
        return f"{request.remote_addr} {request.url_root}"

    return app


@pytest.mark.parametrize(
    ("proxies", "peer", "seen"),
    [
        ([], "127.0.0.1", "127.0.0.1 http://localhost/"),
        (["127.0.0.1"], "127.0.0.2", "127.0.0.2 http://localhost/"),
        (["127.0.0.1"], "127.0.0.1", "10.0.0.7 https://a.lan/"),
        (["127.0.0.0/8"], "::ffff:127.0.0.2", "10.0.0.7 https://a.lan/"),
    ],
)
def test_forwarded_headers_count_only_from_a_named_proxy(app, proxies, peer, seen):
    app.wsgi_app = middleware.behind_proxies(app.wsgi_app, [*map(ip_network, proxies)])
    response = app.test_client().get("/", headers=FORWARDED, environ_base={"REMOTE_ADDR": peer})
    assert response.text == seen
    assert ("Secure" in response.headers["Set-Cookie"]) is ("https" in seen)


def test_an_upload_that_stalls_gives_its_thread_back(app, monkeypatch):
    monkeypatch.setattr(middleware, "STALL_SECONDS", 0.05)
    over = threading.Event()
    silent = SimpleNamespace(read=lambda size: over.wait(60) and b"")
    environ = EnvironBuilder(method="POST").get_environ() | {
        "CONTENT_LENGTH": "9999999",
        "wsgi.input": silent,
    }
    _, status, _ = run_wsgi_app(middleware.whole_bodies_only(app), environ)
    over.set()
    assert status.startswith("400")
