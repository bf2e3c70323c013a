import io
import re
from urllib.parse import unquote

import docx
import pytest

from fieldapp.records import RecordKind
from fieldapp.store.entries.photos import examine, keep
from tests.support.installation import BEAM
from tests.support.jobs import finish
from tests.support.pdfs import Printed, images_in
from tests.support.pictures import photo

pytestmark = pytest.mark.slow


def links_on(page):
    return re.findall(r'href="([^"]+\.pdf)"', page.text)


def test_every_document_of_a_project_and_of_a_member_opens_from_its_page(site, beam):
    client = site.client("authority")
    for address in ("/p/hall/records", f"/p/hall/items/{beam.id}/documents"):
        for kind, link in zip(RecordKind, links_on(client.get(address)), strict=True):
            response = client.get(link)
            assert response.mimetype == "application/pdf"
            printed = Printed(response.data)
            assert kind.label.en in printed
            assert "Draft: not issued" in printed


def test_a_member_s_document_leaves_the_others_out_and_follows_the_reader_s_language(site, beam):
    site.save(kind="members", body=BEAM | {"id": "OTHER"})
    response = site.client(language="zh").get(f"/p/hall/items/{beam.id}/documents/calculation.pdf")
    printed = Printed(response.data)
    assert "构件 B1" in printed
    assert "OTHER" not in printed
    assert "hall-B1-承载力验算书-草稿.pdf" in unquote(response.headers["Content-Disposition"])


def test_a_number_with_quotes_and_slashes_makes_a_safe_file_name(site):
    member = site.save(kind="members", body=BEAM | {"id": '../"B1"\n; x=1'}).node
    response = site.client().get(f"/p/hall/items/{member.id}/documents/inspection.pdf")
    assert re.fullmatch(r'inline; filename="[^"/\\\n]+\.pdf"', response.headers["Content-Disposition"])


def test_the_survey_report_comes_for_word_from_the_records_page(site, beam):
    client = site.client("authority", language="zh")
    (link,) = re.findall(r'href="([^"]+\.docx)"', client.get("/p/hall/records").text)
    response = finish(client, client.get(link))
    assert "hall-勘察报告-未签章副本.docx" in unquote(response.headers["Content-Disposition"])
    assert "残损现状表" in [
        paragraph.text for paragraph in docx.Document(io.BytesIO(response.data)).paragraphs
    ]


def test_a_stored_photo_is_printed(site, beam):
    file = examine(photo())
    with site.database.session() as session:
        keep(session, file)
        session.commit()
    body = {"sha256": file.sha256, "media_type": file.media_type, "caption": "North end"}
    site.save(kind="attachments", parent_id=beam.id, body=body)
    pdf = site.client().get(f"/p/hall/items/{beam.id}/documents/inspection.pdf").data
    assert len(images_in(pdf)) == 1
    assert "B1: North end" in Printed(pdf)


def test_a_long_document_is_made_in_the_background(site):
    site.load({"members": [BEAM | {"id": f"M{number}"} for number in range(45)]})
    client = site.client()
    started = client.get("/p/hall/documents/inspection.pdf")
    assert started.headers["Location"].startswith("/jobs/")
    assert "M44" in Printed(finish(client, started).data)


@pytest.mark.parametrize(
    ("person", "path"),
    [
        ("stranger", "documents/dossier.pdf"),
        ("engineer", "documents/unknown.pdf"),
        ("engineer", "items/unknown/documents/dossier.pdf"),
    ],
)
def test_what_is_unknown_or_not_theirs_is_not_found(site, person, path):
    assert site.client(person).get(f"/p/hall/{path}").status_code == 404
