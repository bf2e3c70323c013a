"""A batch's certificate is shown whole, and its original travels in the sealed record."""

import io
from hashlib import sha256

import pypdfium2
import pytest
from PIL import Image, ImageDraw
from reportlab.lib import colors
from reportlab.pdfbase import cidfonts, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from fieldapp.issuing import originals
from fieldapp.issuing.verification import Genuine, verify_here
from fieldapp.records.typesetting.pdf_pages import pdf_pages
from fieldapp.store.entries.photos import examine, keep
from tests.support import accepted_work as work
from tests.support.issuing import issued, pdf, reviewed
from tests.support.pdfs import Printed, images_in, packed

pytestmark = pytest.mark.slow

UNDRAWABLE = "\ue7c7\ue7c8"
"""Private characters, which no installed font draws."""


def certificate(words="", pages=1):
    """400 × 300 points, with a red field where a seal would be, and a filled-in one to its right."""
    file = io.BytesIO()
    page = Canvas(file, (400, 300), invariant=True)
    page.drawString(20, 270, "Certificate of conformity")
    page.acroForm.textfield(name="seal", x=20, y=20, width=100, height=100, fillColor=colors.red)
    plain = {"fillColor": colors.white, "borderWidth": 0, "textColor": colors.black}
    page.acroForm.textfield(value="3512 MPa", name="strength", x=200, y=20, width=150, height=40, **plain)
    if words:
        pdfmetrics.registerFont(cidfonts.UnicodeCIDFont("STSong-Light"))
        page.setFont("STSong-Light", 14)
        page.drawString(20, 200, words)
    for _ in range(pages):
        page.showPage()
    page.save()
    return file.getvalue()


def attach(site, *contents):
    files = [examine(content) for content in contents]
    with site.database.session() as session:
        for file in files:
            keep(session, file)
        session.commit()
    listed = [
        {"sha256": file.sha256, "media_type": file.media_type, "name": f"paper-{number}"}
        for number, file in enumerate(files, start=1)
    ]
    site.load(work.accepted_data(material_batches=work.batches_with(work.batch("sheet", attachments=listed))))


def attached_to(content):
    with pypdfium2.PdfDocument(content) as document:
        files = map(document.get_attachment, range(document.count_attachments()))
        return {file.get_name(): bytes(file.get_data()) for file in files}


def page_before_issue(site, kind="dossier"):
    return site.client("approver").get(f"/p/hall/records/{reviewed(site, kind).id}").text


@pytest.mark.parametrize("kind", ["dossier", "report"])
def test_the_seal_and_the_filled_in_value_are_shown_and_the_original_is_attached(site, kind):
    original = certificate()
    attach(site, original)
    assert "paper-1" not in page_before_issue(site, kind)
    sealed = pdf(site, issued(site, kind))
    (shown,) = (image.resize((400, 300)) for image in images_in(sealed) if image.size == (1600, 1200))
    red, green, _ = shown.getpixel((70, 230))
    assert red > 200 and green < 60
    assert shown.crop((202, 242, 348, 278)).convert("L").getextrema()[0] < 130
    assert attached_to(sealed)[f"{sha256(original).hexdigest()}.pdf"] == original
    with site.database.session() as session:
        assert isinstance(verify_here(session, sealed), Genuine)


def test_a_record_that_does_not_print_it_does_not_carry_it(site):
    attach(site, certificate())
    assert set(attached_to(pdf(site, issued(site, "survey_report")))) == {"record.json", "survey.json"}


def test_a_certificate_with_a_seal_of_its_own_does_not_spoil_the_records(site):
    site.load({"members": [work.beam(id="B0", frp=[])]})
    attach(site, pdf(site, issued(site, "inspection")))
    sealed = pdf(site, issued(site, "dossier"))
    with site.database.session() as session:
        assert verify_here(session, sealed).particulars["kind"] == "dossier"


@pytest.mark.parametrize("mode", ["1", "P"])
def test_every_thin_stroke_of_a_scan_is_shown(site, mode):
    scan = Image.new("1", (4800, 4800), 1)
    places = [200 + 100 * number for number in range(40)]
    for x in places:
        ImageDraw.Draw(scan).line([(x, 0), (x, 4800)], 0)
    original = packed(scan.convert(mode), "PNG")
    attach(site, original)
    sealed = pdf(site, issued(site, "dossier"))
    (shown,) = (image.convert("L") for image in images_in(sealed) if image.size == (1600, 1600))
    assert all(shown.crop((x // 3 - 2, 800, x // 3 + 3, 801)).getextrema()[0] < 215 for x in places)
    assert attached_to(sealed)[f"{sha256(original).hexdigest()}.png"] == original


def test_text_that_cannot_be_drawn_is_warned_of_and_the_dossier_says_so(site):
    attach(site, certificate(UNDRAWABLE))
    assert "Some of the text of paper-1 cannot be drawn, on page 1" in page_before_issue(site)
    assert "Some of its text could not be drawn" in Printed(pdf(site, issued(site, "dossier")))


def test_what_cannot_be_shown_or_carried_is_warned_of(site, monkeypatch):
    long = certificate(pages=31)
    monkeypatch.setattr(originals, "MOST_BYTES", len(long) + 100)
    attach(site, long, b"%PDF-1.4 nothing %%EOF", certificate())
    page = page_before_issue(site)
    assert "cannot show all of paper-1" in page and "cannot show all of paper-2" in page
    assert "without that of paper-3" in page
    assert len(attached_to(pdf(site, issued(site, "dossier")))) == 4


def test_the_standard_fonts_lack_nothing():
    assert [page.lacks_text for page in pdf_pages(certificate(pages=2), 100)] == [False, False]
