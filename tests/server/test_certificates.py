"""The local certificate authority, judged by OpenSSL in a handshake held in memory."""

import socket
import ssl
from contextlib import suppress
from datetime import timedelta
from types import SimpleNamespace

import pytest
from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from fieldapp.server import addresses, certificates
from fieldapp.server.certificates import CA_FILE, CA_KEY_FILE, ensure_certificate
from fieldapp.store.clock import now
from fieldapp.survey import BadInput

PUBLIC = ["example.com", "notlocal", "local.example.com", "203.0.113.7", "172.32.0.1", "2001:db8::1"]


def shake_hands(file, host):
    """As a client that trusts only the authority beside `file`. No socket is opened."""
    serving = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    serving.load_cert_chain(file)
    trusting = ssl.create_default_context(cafile=file.with_name(CA_FILE))
    trusting.verify_flags |= ssl.VERIFY_X509_STRICT
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
    client, server = trusting.wrap_bio(down, up, server_hostname=host), serving.wrap_bio(up, down, True)
    for side in (client, server) * 3:
        with suppress(ssl.SSLWantReadError):
            side.do_handshake()
    return client.getpeercert()


@pytest.mark.parametrize("host", ["192.168.1.20", "10.1.2.3", "172.20.10.2", "fd00::5", "laptop.local"])
def test_a_client_that_trusts_the_authority_accepts_the_server(tmp_path, host):
    file = ensure_certificate(tmp_path, [host])
    assert all(shake_hands(file, name) for name in (host, "localhost", "127.0.0.1"))
    with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
        shake_hands(file, "192.168.9.9")


@pytest.mark.parametrize("host", PUBLIC)
def test_the_authority_cannot_vouch_for_a_public_site_even_if_it_signs(tmp_path, host, monkeypatch):
    with pytest.raises(BadInput, match="--cert"):
        ensure_certificate(tmp_path, [host])
    monkeypatch.setattr(certificates, "is_local", lambda host: True)
    with pytest.raises(ssl.SSLCertVerificationError, match="subtree"):
        shake_hands(ensure_certificate(tmp_path, [host]), host)


def test_the_certificate_meets_apples_rules(tmp_path):
    certificate = x509.load_pem_x509_certificate(ensure_certificate(tmp_path, ["a.local"]).read_bytes())
    extension = certificate.extensions.get_extension_for_class
    assert certificate.not_valid_after_utc - certificate.not_valid_before_utc <= timedelta(days=825)
    assert ExtendedKeyUsageOID.SERVER_AUTH in extension(x509.ExtendedKeyUsage).value
    assert x509.DNSName("a.local") in extension(x509.SubjectAlternativeName).value
    assert certificate.signature_hash_algorithm.name == "sha256"


def test_it_is_renewed_for_a_new_address_or_near_its_end_under_the_same_authority(tmp_path, monkeypatch):
    def issued(host, days_on=0):
        monkeypatch.setattr(certificates, "now", lambda: now() + timedelta(days=days_on))
        return ensure_certificate(tmp_path, [host]).read_bytes()

    first, authority = issued("192.168.1.20"), (tmp_path / CA_FILE).read_bytes()
    assert issued("192.168.1.20", days_on=300) == first
    moved = issued("10.0.0.8")
    assert shake_hands(tmp_path / certificates.SERVER_FILE, "10.0.0.8")
    assert len({first, moved, issued("10.0.0.8", days_on=340)}) == 3
    assert (tmp_path / CA_FILE).read_bytes() == authority


def test_an_authority_that_tablets_trust_is_replaced_only_when_it_is_deleted(tmp_path):
    ensure_certificate(tmp_path, [])
    (tmp_path / CA_KEY_FILE).unlink()
    with pytest.raises(BadInput, match="lost its key"):
        ensure_certificate(tmp_path, [])
    (tmp_path / CA_FILE).unlink()
    assert shake_hands(ensure_certificate(tmp_path, []), "localhost")


@pytest.mark.parametrize(("name", "local"), [("Site-PC.example.com", ["site-pc.local"]), ("勘察组", [])])
def test_the_machines_private_addresses_are_read_from_its_interfaces(monkeypatch, name, local):
    held = ["127.0.0.1", "172.17.0.1", "203.0.113.7", ("fe80::1", 0, 2), "192.168.1.20"]
    adapters = [SimpleNamespace(ips=[SimpleNamespace(ip=ip)]) for ip in held]
    monkeypatch.setattr(addresses.ifaddr, "get_adapters", lambda: adapters)
    monkeypatch.setattr(socket, "gethostname", lambda: name)
    assert addresses.reached_at("0.0.0.0") == ["192.168.1.20", "172.17.0.1", *local, "127.0.0.1"]
    assert addresses.reached_at("192.168.1.20") == ["192.168.1.20"]
