"""`fieldapp serve`, as it is run."""

import http.client
import os
import re
import signal
import socket
import ssl
import subprocess
import sys
from contextlib import closing, suppress
from hashlib import sha256
from urllib.parse import urlencode

import pytest

from fieldapp.server import running
from fieldapp.server.certificates import CA_FILE, ensure_certificate
from fieldapp.server.site import Site
from fieldapp.store.clock import new_id
from tests.support.commands import fieldapp, refusal
from tests.support.jobs import eventually
from tests.support.server import Server, Visitor

posix_only = pytest.mark.skipif(os.name != "posix", reason="Needs POSIX signals")


def living_in_group(group):
    listed = subprocess.run(["ps", "-A", "-o", "pgid=,stat="], capture_output=True, text=True, check=True)
    rows = map(str.split, listed.stdout.splitlines())
    return sum(int(pgid) == group and not state.startswith("Z") for pgid, state in rows)


@pytest.mark.database
def test_the_first_start_prints_a_password_that_opens_the_demo_and_the_next_does_not(tmp_path, database_url):
    with Server(tmp_path / "数据 folder", "--demo", url=database_url) as server:
        password = re.search(r"Password: +(\S+)", server.output)[1]
        visitor = Visitor(server.address)
        assert visitor.text("/healthz") == "ok"
        assert "/p/demo/" in visitor.sign_in("admin", password).text("/")
        assert not visitor.cookies["fieldapp"]["secure"]
        assert "plain HTTP" in visitor.text("/certificate")
        assert visitor.request("/certificate/fieldapp-ca.crt").status == 404
        server.stop()
        server.start()
        assert password not in server.output
        assert "users reset admin" in server.output
        assert "/p/demo/" in visitor.text("/")


@posix_only
@pytest.mark.parametrize("ending", ["Ctrl-C", "SIGTERM", "SIGHUP", "SIGKILL"])
def test_no_process_outlives_the_server(site, ending):
    if ending == "SIGHUP" and signal.getsignal(signal.SIGHUP) is signal.SIG_IGN:
        pytest.skip("Under nohup the server is meant to go on")
    with Server(site.database.folder, url=site.database.url) as server:
        group = server.process.pid
        assert living_in_group(group) >= 2
        if ending == "Ctrl-C":
            os.killpg(group, signal.SIGINT)
        else:
            server.process.send_signal(getattr(signal, ending))
        assert server.process.wait(60) == (-signal.SIGKILL if ending == "SIGKILL" else 0)
        eventually(lambda: not living_in_group(group))
        assert "Traceback" not in server.output


def test_https_is_trusted_through_the_authority_whose_fingerprint_is_printed(site):
    folder = site.database.folder
    with Server(folder, "--lan", url=site.database.url) as server:
        with pytest.raises(ssl.SSLCertVerificationError):
            Visitor(server.address, ensure_certificate(folder.parent / "other", []).with_name(CA_FILE)).text(
                "/"
            )
        visitor = Visitor(server.address, folder / CA_FILE)
        offered = visitor.request("/certificate/fieldapp-ca.crt").content
        assert offered == ssl.PEM_cert_to_DER_cert((folder / CA_FILE).read_text())
        fingerprint = sha256(offered).digest().hex(" ").upper()
        assert fingerprint in server.output
        assert fingerprint in visitor.text("/certificate")
        with socket.create_connection(("127.0.0.1", server.port)):  # An idle one must stall nobody.
            assert "Main hall" in visitor.sign_in().text("/")
        assert all(cookie["secure"] for cookie in visitor.cookies.values())


def test_an_own_certificate_is_served_and_no_authority_is_made(site, tmp_path):
    certificate = ensure_certificate(tmp_path / "own", [])
    with Server(site.database.folder, "--lan", "--cert", certificate, url=site.database.url) as server:
        assert "nothing to install" in Visitor(server.address, certificate.with_name(CA_FILE)).text(
            "/certificate"
        )
    assert not (site.database.folder / CA_FILE).exists()
    mismatched = ("--cert", certificate, "--key", tmp_path / "own" / "ca-key.pem")
    assert "its own key" in refusal(fieldapp("serve", "--data", tmp_path / "new", *mismatched))


def test_a_running_server_takes_up_a_renewed_certificate(tmp_path):
    hasty = "import fieldapp.server.running as r, fieldapp.cli as c; r.WATCH_SECONDS = 0.2; c.main()"
    with Server(tmp_path, "--https", program=(sys.executable, "-c", hasty)) as server:

        def served():
            with suppress(OSError):
                return ssl.get_server_certificate(("127.0.0.1", server.port))

        first = served()
        renewed = ensure_certificate(tmp_path, ["192.168.1.20"]).read_text()
        assert first not in renewed
        eventually(lambda: (served() or first) in renewed)


def test_a_form_that_breaks_off_is_not_saved(site, beam):
    ids = {
        "_kind": "defects",
        "_variant": "knot",
        "_parent": beam.id,
        "_entry": new_id(),
        "_change": new_id(),
    }
    form = ids | {"face": "top", "x_mm": "900", "size_mm": "85"}
    with Server(site.database.folder, url=site.database.url) as server:
        visitor = Visitor(server.address).sign_in()
        body = urlencode(form).encode()
        headers = {"Content-Type": "application/x-www-form-urlencoded", "Content-Length": str(len(body))}
        with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
            connection.request("POST", "/p/hall/entries", body[:-1], visitor.headers() | headers)
            visitor.text("/")  # By now the app is waiting for the last digit.
            connection.sock.shutdown(socket.SHUT_WR)
            connection.sock.recv(1)
        visitor.text("/")
        assert site.snapshot().survey.members[0].defects == []
        assert visitor.request("/p/hall/entries", form | {"_unused": "x" * 200_000}).status == 303
    assert [knot.size_mm for knot in site.snapshot().survey.members[0].defects] == [85]


def test_a_port_in_use_is_explained_before_any_data_is_made(tmp_path):
    with socket.create_server(("127.0.0.1", 0), reuse_port=hasattr(socket, "SO_REUSEPORT")) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in refusal(
            fieldapp("serve", "--data", tmp_path / "d", "--port", port)
        )
    assert not (tmp_path / "d").exists()


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    folder = tmp_path / "file" / "data"
    assert str(folder.parent) in refusal(fieldapp("serve", "--data", folder, "--port", 0))


@pytest.mark.parametrize(
    ("options", "host", "secure"),
    [([], "127.0.0.1", False), (["--https"], "127.0.0.1", True), (["--lan"], "0.0.0.0", True)],
)
def test_only_lan_lets_the_network_in(tmp_path, monkeypatch, options, host, secure):
    served = []
    monkeypatch.setattr(Site, "on_free_port", lambda site: site)
    monkeypatch.setattr(running, "run", lambda site, announce: served.append(site))
    fieldapp("serve", "--data", tmp_path, *options)
    assert [(site.host, site.is_secure) for site in served] == [(host, secure)]
