import io
import re

import pytest

from fieldapp.store.issued.records import records_of
from tests.support import accepted_work as work
from tests.support import issuing
from tests.support.jobs import finish
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow


def sign(client, address, step, **fields):
    seen = re.search(r'name="seen" value="(\w+)"', client.get(address).text)[1]
    return client.post(f"{address}/{step}", data={"seen": seen} | fields)


def check(client, content, address="/verify"):
    return client.post(address, data={"pdf": (io.BytesIO(content), "record.pdf")}).text


def test_a_long_record_is_issued_by_a_job_and_a_typed_signature_is_said(site):
    site.load(work.accepted_data(members=[work.beam(), *(work.beam(id=f"C{n}", frp=[]) for n in range(4))]))
    engineer, approver = site.client("engineer"), site.client("approver")
    address = engineer.post("/p/hall/records", data={"kind": "dossier", "language": "en"}).location
    assert "Draw your signature, or" in sign(engineer, address, "review").text
    assert sign(engineer, address, "review", typed="Engineer A").status_code == 303
    began = sign(approver, address, "issue", strokes=issuing.STROKES)
    assert began.location.startswith("/jobs/")
    assert finish(approver, began).location == address
    printed = Printed(site.client("authority").get(f"{address}/pdf").data)
    assert "Engineer A (signed by typing the name)" in printed and "http://localhost/v/" in printed


def test_a_record_is_a_watermarked_draft_until_issued_and_can_be_sent_back(site):
    beam = site.load(work.accepted_data()).find("members", "B1")
    address, approver = f"/p/hall/records/{issuing.reviewed(site, scope=beam.id).id}", site.client("approver")
    assert "Draft: not issued" in Printed(approver.get(f"{address}/pdf").data)
    assert approver.post(f"{address}/send-back", data={"reason": " "}).status_code == 422
    approver.post(f"{address}/send-back", data={"reason": "Add the photos"})
    page = approver.get(address).text
    assert "Approver A: Add the photos" in page and 'id="sign"' not in page


def test_the_record_of_a_deleted_member_still_opens(site, beam):
    draft, record = issuing.started(site, scope=beam.id), issuing.issued(site, "inspection", beam.id)
    site.save(action="delete", kind="members", entry_id=beam.id, base_version=1)
    client = site.client()
    assert "has been deleted" in client.get(f"/p/hall/records/{draft.id}").text
    assert client.get(f"/p/hall/records/{draft.id}/pdf").status_code == 400
    assert client.post(f"/p/hall/records/{draft.id}/review", data={"typed": "Engineer A"}).status_code == 422
    assert "Outdated" in client.get(f"/p/hall/records/{record.id}").text
    with site.database.session() as session:
        assert len(records_of(session, site.project)) == 2


def test_the_public_pages_tell_a_holder_only_whether_it_stands(site):
    beam = site.load(work.accepted_data()).find("members", "B1")
    first, visitor = issuing.issued(site, scope=beam.id), site.client(None)
    assert "Current" in visitor.get(f"/v/{first.token}").text
    issuing.change(site, "project", None, name="A later secret")
    second = issuing.issued(site, scope=beam.id)
    for page in (visitor.get(f"/v/{first.token}").text, check(visitor, issuing.pdf(site, first))):
        assert "Superseded" in page and "HALL-0001, revision 1" in page
        assert not any(
            words in page for words in ("later secret", "revision 2", second.token, first.id, "/p/hall")
        )
    assert "another record" in check(visitor, issuing.pdf(site, second), f"/v/{first.token}")
    for guess in ("HALL-0001", first.id, first.token[:-1], "%00"):
        assert visitor.get(f"/v/{guess}").status_code == 404
    refused = check(visitor, issuing.pdf(site, first) + b" ")
    assert "Not genuine" in refused and "HALL-0001" not in refused
