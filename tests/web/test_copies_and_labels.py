import re

import pypdfium2
import pytest
from reportlab.graphics.barcode import qrencoder

from fieldapp.survey import BadInput
from fieldapp.survey.members.duplicates import copies_along
from tests.support.installation import BEAM


@pytest.mark.parametrize(
    ("id", "grid", "axes", "expected"),
    [
        ("Z-B2", "B2", "1-3", [("Z-B1", "B1"), ("Z-B3", "B3")]),
        ("L09", "B2-C2", "３、５", [("L10", "B3-C3"), ("L11", "B5-C5")]),
        ("脊檩", "1~2/A", "c至d", [("脊檩-C1-C2", "C1-C2"), ("脊檩-D1-D2", "D1-D2")]),
    ],
)
def test_copies_move_along_the_grid(id, grid, axes, expected):
    assert copies_along(id, grid, axes) == expected


@pytest.mark.parametrize(("grid", "axes"), [("", "3"), ("B2", "3-C"), ("B2", "1-999"), ("B2-C2", "Z")])
def test_copies_that_have_no_place_are_refused(grid, axes):
    with pytest.raises(BadInput):
        copies_along("L1", grid, axes)


def test_a_member_is_copied_without_its_findings_once_or_not_at_all(site):
    member = site.save(kind="members", body=BEAM | {"grid": "B1-C1", "remark": "Repaired in 1956"}).node
    site.save(kind="defects", parent_id=member.id, body={"kind": "pith"})
    client, address = site.client("inspector"), f"/p/hall/items/{member.id}/copy"
    page = client.get(f"{address}?axes=2-4").text
    form = {name: re.findall(rf'name="{name}" value="([^"]*)"', page) for name in ("entry", "id", "grid")}

    refused = client.post(address, data=form | {"id": ["B2", "B3", "B1"]})
    assert (refused.status_code, "already in use" in refused.text) == (422, True)
    assert len(site.snapshot().survey.members) == 1
    for _ in range(2):
        assert client.post(address, data=form).status_code == 303
    _, *copies = site.snapshot().survey.members
    assert [copy.as_data() for copy in copies] == [
        BEAM | {"id": f"B{n}", "grid": f"B{n}-C{n}"} for n in (2, 3, 4)
    ]


def test_labels_fill_sheets_of_21(site):
    site.load({"members": [BEAM | {"id": f"L{n}", "name": "七架梁"} for n in range(1, 23)]})
    document = pypdfium2.PdfDocument(site.client("inspector").get("/p/hall/labels.pdf").data)
    first, second = (page.get_textpage().get_text_range() for page in document)
    assert first.count("七架梁") == 21
    assert second.split() == ["L22", "七架梁", "Main", "hall"]


def test_a_label_holds_the_address_of_its_member(site, beam):
    pdf = site.client("inspector").get(f"/p/hall/items/{beam.id}/label.pdf").data
    picture = pypdfium2.PdfDocument(pdf)[0].render(scale=4).to_pil().convert("L").crop((110, 190, 465, 590))
    dark = picture.point(lambda shade: 255 * (shade < 100))
    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(f"http://localhost/p/hall/items/{beam.id}")
    code.make()
    size = code.getModuleCount()
    printed = dark.crop(dark.getbbox()).resize((size, size), resample=0)
    assert all(bool(printed.getpixel((x, y))) == code.isDark(y, x) for x in range(size) for y in range(size))
