"""The sheets of the retrofit design, as printed."""

import datetime
import io

import pypdfium2
import pytest

from fieldapp.records import Issue, Signer, render
from fieldapp.working import Text
from tests.support import accepted_work as work
from tests.support.pdfs import Printed

TIMBER = (0xEC, 0xD9, 0xB4)


def design(issue=None, **changes):
    return render("retrofit", work.accepted(members=[work.beam(**changes)]), "en", issue=issue)


def test_the_elevation_measures_on_paper_what_its_scale_says():
    pdf = design()
    assert "Elevation 1:30" in Printed(pdf)
    (page,) = (
        page
        for page in pypdfium2.PdfDocument(io.BytesIO(pdf))
        if "Drawing number" in page.get_textpage().get_text_range()
    )
    pixels_per_mm = 4
    picture = page.render(scale=pixels_per_mm * 25.4 / 72).to_pil().convert("RGB")
    top_third = [(x, y) for y in range(0, picture.height // 3, 3) for x in range(picture.width)]
    xs = [x for x, y in top_third if picture.getpixel((x, y)) == TIMBER]
    # Between the two outer hoops, each 100 mm wide.
    assert (max(xs) - min(xs)) / pixels_per_mm == pytest.approx(3800 / 30, abs=0.7)


def test_the_title_block_of_an_issued_design():
    signers = (Signer(Text.same("Reviewed by"), "Engineer A"), Signer(Text.same("Approved by"), "Engineer B"))
    printed = Printed(
        design(Issue(number="R-7", date=datetime.date(2026, 6, 1), revision=3, signers=signers))
    )
    for words in (
        "Drawing number S-01",
        "Version 3",
        "Date 2026-06-01",
        "Reviewed by Engineer A Approved by Engineer B",
    ):
        assert words in printed


def test_a_design_that_fails_is_not_for_construction():
    assert "Not for construction" not in Printed(design())
    assert "Not for construction" in Printed(design(frp=[work.SHEET | {"lap_mm": 20}]))
