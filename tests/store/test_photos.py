import hashlib
import io

import pytest
from PIL import Image

from fieldapp.store.entries import photos
from fieldapp.survey import BadInput
from tests.support.pictures import HEIC, photo


@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP"])
def test_a_portrait_photo_gets_an_upright_thumbnail(format):
    file = photos.examine(photo(format=format, portrait=True))
    thumbnail = Image.open(io.BytesIO(file.thumbnail))
    assert file.media_type == f"image/{format.lower()}"
    assert thumbnail.size == (300, 400)
    assert thumbnail.getpixel((290, 10))[0] > 200 > thumbnail.getpixel((10, 390))[0]


def test_the_original_is_kept_once_under_its_hash(site):
    original = photo(portrait=True)
    with site.database.session() as session:
        for _ in range(2):
            photos.keep(session, photos.examine(original))
        session.commit()
        assert photos.content_of(session, hashlib.sha256(original).hexdigest()) == original
        assert photos.content_of(session, "0" * 64) is None


def test_a_pdf_has_no_thumbnail():
    file = photos.examine(photo(format="PDF"))
    assert (file.media_type, file.thumbnail) == ("application/pdf", None)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (HEIC, "HEIC"),
        (b"", "damaged"),
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a JPEG"),
        (photo()[:2000], "damaged"),
        (photo(format="PDF")[:2000], "damaged"),
    ],
    ids=["heic", "empty", "svg", "half a photo", "half a pdf"],
)
def test_other_files_are_refused_with_the_reason(content, words):
    with pytest.raises(BadInput, match=words):
        photos.examine(content)


def test_the_limits_are_stated():
    with pytest.raises(BadInput, match="40 MB"):
        photos.examine(bytes(photos.MAX_BYTES + 1))
    huge = io.BytesIO()
    Image.new("1", (9000, 9000)).save(huge, "PNG")
    with pytest.raises(BadInput, match="80 megapixels"):
        photos.examine(huge.getvalue())
