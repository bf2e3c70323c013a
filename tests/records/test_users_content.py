"""Whatever people type or attach is printed as it is, or named as left out."""

import datetime
import hashlib
from itertools import count

import pytest
from PIL import Image

from fieldapp.demo.hall import demo_survey
from fieldapp.records import Issue, RecordKind, Signer, render
from fieldapp.records.typesetting.paper import LEFT, RIGHT
from fieldapp.survey import Survey
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import Shape, fields_of
from fieldapp.working import Text
from tests.support import accepted_work as work
from tests.support.installation import BEAM
from tests.support.pdfs import Printed, bookmarks, images_in, packed, text_boxes
from tests.support.pictures import HEIC, photo

pytestmark = pytest.mark.slow

HOSTILE = "<b>&amp;{0}\"')\\榫卯栱㭼"


def with_hostile_text(model, typed, numbers):
    """The model's data with something of its own in every free-text field."""
    data = model.as_data()
    for key in data:
        value = getattr(model, key)
        if isinstance(value, Model):
            data[key] = with_hostile_text(value, typed, numbers)
        elif isinstance(value, list) and value and isinstance(value[0], Model):
            data[key] = [with_hostile_text(element, typed, numbers) for element in value]
    for spec in fields_of(type(model)):
        is_free = not (spec.label.hidden or spec.label.suggestions or spec.key in ("id", "axis", "member"))
        if spec.shape in (Shape.TEXT, Shape.LONG_TEXT) and is_free:
            data[spec.key] = f"{next(numbers)}:{HOSTILE}"
            typed[data[spec.key]] = f"{type(model).__name__}.{spec.key}"
    return data


def test_every_text_field_of_the_demo_is_printed_as_typed():
    typed = {}
    survey = Survey.read(with_hostile_text(demo_survey(), typed, count(10_000)))
    report = Printed(render(RecordKind.REPORT, survey, "zh"))
    assert len(set(typed.values())) > 40
    drawn_into_the_photo = {"PhotoMark.words"}
    written_by_the_app = {"Correction.of_list", "Correction.of_joint", "Wording.en"}
    missing = {field for words, field in typed.items() if words not in report}
    assert missing == drawn_into_the_photo | written_by_the_app


@pytest.mark.parametrize("kind", RecordKind)
def test_the_longest_names_stay_on_the_page(kind):
    name = ("㭼" * 200)[: 200 - len(HOSTILE)] + HOSTILE
    number = "W" * 60 + HOSTILE
    parties = dict.fromkeys(
        ["name", "address", "owner", "client", "designer", "contractor", "authority"], name
    )
    member = work.beam(id=number, name=name, remark="行\n" * 300 + "END")
    survey = Survey.read({"project": parties, "members": [member]})
    signers = (Signer(Text.same("Checked"), name),) * 4
    issue = Issue(number=number, date=datetime.date(2026, 1, 1), signers=signers)
    pdf = render(kind, survey, "en", survey.members[0], issue)
    assert HOSTILE in Printed(pdf)
    assert all(
        left > LEFT - 2 and right < RIGHT + 2 and bottom > 30 for left, bottom, right, _ in text_boxes(pdf)
    )


def test_a_name_keeps_its_characters_in_the_bookmarks():
    pdf = render(RecordKind.INSPECTION, Survey.read({"members": [BEAM | {"name": f"{HOSTILE}🙂"}]}), "en")
    assert any(title.endswith(f"{HOSTILE}🙂") for title, _, _ in bookmarks(pdf))
    assert f"{HOSTILE}[U+1F642]" in Printed(pdf)


def attached(content, media_type="image/jpeg"):
    return {"sha256": hashlib.sha256(content).hexdigest(), "media_type": media_type, "caption": "Seen here"}


def inspection_with(content):
    knot = {"kind": "knot", "face": "top", "x_mm": 5, "size_mm": 20, "attachments": [attached(content)]}
    survey = Survey.read({"members": [BEAM | {"defects": [knot]}]})
    return render(RecordKind.INSPECTION, survey, "en", files=lambda _: content)


def test_a_portrait_photo_is_upright_scaled_down_and_captioned():
    pdf = inspection_with(photo(size=(4000, 3000), portrait=True))
    (image,) = images_in(pdf)
    assert image.width < image.height < 1000
    red, _, blue = image.getpixel((image.width - 10, 10))
    assert red > 200 > blue
    assert "Photo 1. B1, Knot (no. 1): Seen here" in Printed(pdf)


def test_a_transparent_picture_is_printed_on_white():
    (image,) = images_in(inspection_with(packed(Image.new("RGBA", (50, 50)), "PNG")))
    assert image.getpixel((25, 25)) == (255, 255, 255)


@pytest.mark.parametrize("content", [b"", HEIC, photo()[:700]], ids=["missing", "heic", "cut short"])
def test_a_file_that_cannot_be_shown_is_listed_with_its_hash(content):
    record = Printed(inspection_with(content))
    assert "File not reproduced here" in record
    assert hashlib.sha256(content).hexdigest() in record


def dossier_with_certificate(content):
    batch = work.batch("sheet", attachments=[attached(content, "application/pdf")])
    return render(
        RecordKind.DOSSIER, Survey.read({"material_batches": [batch]}), "en", files=lambda _: content
    )


def test_every_page_of_a_pdf_certificate_is_in_the_dossier():
    first, second = (Image.new("RGB", (210, 297), colour) for colour in ("black", "white"))
    pdf = dossier_with_certificate(packed(first, "PDF", save_all=True, append_images=[second]))
    assert [image.getpixel((99, 99)) for image in images_in(pdf)] == [(0, 0, 0), (255, 255, 255)]
    assert "Seen here, page 2 of 2" in Printed(pdf)
    assert "not reproduced" not in Printed(pdf)


def test_a_broken_certificate_is_listed():
    assert "File not reproduced here" in Printed(dossier_with_certificate(b"%PDF-1.4 broken"))


def test_a_name_follows_the_language_but_a_remark_is_never_halved():
    member = BEAM | {"name": "五架梁 / Five-purlin beam", "remark": "梁头糟朽 / termites too"}
    record = Printed(render(RecordKind.INSPECTION, Survey.read({"members": [member]}), "zh"))
    assert ("Five-purlin" in record, "梁头糟朽 / termites too" in record) == (False, True)
