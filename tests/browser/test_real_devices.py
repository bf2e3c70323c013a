"""What iPads, old Android tablets and a server's mishaps do to a tablet, imitated in Chromium."""

import base64
import hashlib
import ssl
from contextlib import closing

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from playwright.sync_api import Error, expect
from sqlalchemy import delete

from fieldapp.server.certificates import ensure_certificate
from fieldapp.store.people.accounts import Details, change_details
from fieldapp.store.tables.entries import Change, Entry
from fieldapp.store.tables.people import Account
from fieldapp.store.tables.summaries import Summary
from tests.support.browser import QUIET, reload, sign_in, visit
from tests.support.installation import BEAM
from tests.support.jobs import eventually
from tests.support.tablet import (
    come_back,
    expect_all_sent,
    is_kept,
    on_device,
    open_member,
    record,
    stored,
    tablet_options,
    take_offline,
    watched,
)


def set_disabled(site, disabled):
    with site.database.session() as session:
        account = session.get_one(Account, site.people["inspector"].id)
        change_details(session, account, Details.of(account, disabled=disabled), None)


def test_the_offline_copy_follows_a_restored_backup(site, beam, tablet, link):
    lost = site.save(kind="members", body=BEAM | {"id": "B2"}).node
    take_offline(tablet)
    link.is_down = True
    # The backup is from before B2. The next change takes the position in the history that B2 had.
    with site.database.session() as session:
        position = session.exec(delete(Change).where(Change.entry_id == lost.id).returning(Change.position))
        position = position.scalar_one()
        session.exec(delete(Summary).where(Summary.entry_id == lost.id))
        session.exec(delete(Entry).where(Entry.id == lost.id))
        session.commit()
    added = site.save(kind="members", body=BEAM | {"id": "B3"}).node
    with site.database.session() as session:
        session.exec(Change.__table__.update().where(Change.entry_id == added.id).values(position=position))
        session.commit()
    come_back(tablet, link)
    eventually(lambda: is_kept(tablet, f"/p/hall/items/{added.id}"), 30)
    assert not is_kept(tablet, f"/p/hall/items/{lost.id}")
    assert is_kept(tablet, f"/p/hall/items/{beam.id}")


def new_authority(folder):
    """A server's SSL context, and the hash of its key, by which Chromium can be told to trust it."""
    folder.mkdir()
    file = ensure_certificate(folder, [])
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(file)
    key = x509.load_pem_x509_certificates(file.read_bytes())[0].public_key()
    digest = hashlib.sha256(key.public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)).digest()
    return context, base64.b64encode(digest).decode()


def test_after_a_new_authority_the_browser_offers_its_own_way_on(
    beam, playwright, chromium_path, link, tmp_path
):
    """To the worker, a certificate that is not trusted looks like no network at all."""
    link.tls, trusted = new_authority(tmp_path / "first")
    context = playwright.chromium.launch_persistent_context(
        tmp_path / "profile",
        executable_path=chromium_path,
        args=[*QUIET, f"--ignore-certificate-errors-spki-list={trusted}"],
        **tablet_options(f"https://127.0.0.1:{link.port}"),
    )
    with closing(context):
        tablet = watched(context, [])
        sign_in(tablet, "inspector")
        take_offline(tablet)
        link.tls, _ = new_authority(tmp_path / "second")
        open_member(tablet, beam)
        record(tablet, x_mm=500, size_mm=20)
        visit(tablet, "/account")
        expect(tablet.locator("main")).to_contain_text("Do not clear the browser’s data")
        assert on_device(tablet) == 1
        guide = tablet.locator(".card").get_by_role("link", name="Set up a tablet").get_attribute("href")
        with pytest.raises(Error, match="ERR_CERT_AUTHORITY_INVALID"):
            tablet.goto(guide)


@pytest.mark.parametrize("is_reloaded", [False, True])
def test_a_disabled_account_loses_its_copy_and_keeps_its_entries(site, beam, tablet, link, is_reloaded):
    take_offline(tablet)
    link.is_down = True
    open_member(tablet, beam)
    record(tablet, x_mm=500, size_mm=20)
    set_disabled(site, True)
    if is_reloaded:
        tablet.goto("about:blank")
        link.is_down = False
        visit(tablet, "/p/hall/")
    else:
        come_back(tablet, link)
    eventually(lambda: tablet.evaluate("caches.keys()") == ["shell"], 30)
    assert (on_device(tablet), stored(site, "defects")) == (1, [])

    set_disabled(site, False)
    sign_in(tablet, "inspector")
    expect_all_sent(tablet)
    assert len(stored(site, "defects")) == 1


def test_an_expired_sign_in_keeps_its_copy(beam, tablet):
    take_offline(tablet)
    tablet.context.clear_cookies()
    with tablet.expect_response("**/session?of=*") as asked:
        visit(tablet, "/sign-in")
    assert asked.value.json() == {"disabled": False}
    assert is_kept(tablet, f"/p/hall/items/{beam.id}")


def test_a_browser_that_is_too_old_says_so(tablet):
    expect(tablet.locator("#too-old")).to_be_hidden()
    tablet.add_init_script("delete Array.prototype.findLast")
    reload(tablet)
    expect(tablet.locator("#too-old")).to_contain_text("too old")
