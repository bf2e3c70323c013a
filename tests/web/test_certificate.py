"""The local authority's certificate comes in the form that each tablet's installer takes."""

import pytest

from fieldapp.server.certificates import CA_FILE, ensure_certificate

TO_SAVE, TO_INSTALL = "application/octet-stream", "application/x-x509-ca-cert"


@pytest.mark.parametrize(
    ("agent", "media_type"),
    [
        ("Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/120.0.0.0 Safari/537.36", TO_SAVE),
        ("Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/120.0.0.0 Safari/537.36", TO_SAVE),
        ("Mozilla/5.0 (Tablet; OpenHarmony 5.0) AppleWebKit/537.36 Chrome/114.0.0.0 Safari/537.36", TO_SAVE),
        ("Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Safari/605.1.15", TO_INSTALL),
        ("Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15", TO_INSTALL),
    ],
)
def test_only_apples_devices_are_sent_to_their_installer(site, tmp_path, agent, media_type):
    site.app.config["LOCAL_CA"] = ensure_certificate(tmp_path, ["10.1.2.3"]).with_name(CA_FILE)
    reply = site.client(None).get("/certificate/fieldapp-ca.crt", headers={"User-Agent": agent})
    assert reply.mimetype == media_type
