"""Photos as cameras write them. Each is stored, and shown upright on pages and in print."""

import io
import random
from pathlib import Path

import pytest
from PIL import Image, ImageOps

from fieldapp.records.typesetting.pictures import opened
from fieldapp.store.entries import photos
from fieldapp.survey import BadInput

SAMPLES = Path(__file__).parent / "photos"
ORIENTATION = 0x0112
RED = (255, 0, 0)


def thumbnail(content):
    return Image.open(io.BytesIO(photos.examine(content).thumbnail))


def printed(content):
    return opened(content, (160, 160))


def saved(picture, format="JPEG", **options):
    picture.save(out := io.BytesIO(), format, **options)
    return out.getvalue()


def flag():
    """Blue, with a red corner at the top left."""
    picture = Image.new("RGB", (800, 600), "blue")
    picture.paste(RED, (0, 0, 200, 150))
    return picture


def red_corners(picture):
    corners = [(x, y) for x in (5, picture.width - 5) for y in (5, picture.height - 5)]
    return [picture.getpixel(corner)[0] > 200 for corner in corners]


def speckled(**options):
    return saved(Image.frombytes("RGB", (320, 240), random.Random(0).randbytes(320 * 240 * 3)), **options)


@pytest.mark.parametrize("shown", [thumbnail, printed])
@pytest.mark.parametrize("format", ["JPEG", "PNG", "WEBP"])
@pytest.mark.parametrize("orientation", range(10))
def test_every_orientation(shown, format, orientation):
    exif = Image.Exif()
    exif[ORIENTATION] = orientation
    content = saved(flag(), format, exif=exif)
    expected = ImageOps.exif_transpose(Image.open(io.BytesIO(content)))
    assert red_corners(shown(content)) == red_corners(expected)
    assert shown(content).size == (expected.width // 2, expected.height // 2)


@pytest.mark.parametrize("shown", [thumbnail, printed])
@pytest.mark.parametrize(
    "name",
    ["10-exif-text-resolution", "10b-exif-text-unit", "15-no-end-marker", "15b-no-end-marker-trailer"],
)
def test_mistyped_tags_and_missing_end_markers(shown, name):
    assert shown((SAMPLES / f"{name}.jpg").read_bytes()).size == (400, 300)


@pytest.mark.parametrize("shown", [thumbnail, printed])
@pytest.mark.parametrize("name", ["09-gray16", "09b-gray16-large"])
def test_sixteen_bit_grey_keeps_its_shades(shown, name):
    shades = shown((SAMPLES / f"{name}.png").read_bytes()).convert("L").getextrema()
    assert shades == pytest.approx((2000 / 257, 60000 / 257), abs=3)


@pytest.mark.parametrize(
    ("mode", "format", "options"),
    [
        ("CMYK", "JPEG", {}),
        ("P", "PNG", {}),
        ("RGBA", "PNG", {}),
        ("RGB", "JPEG", {"progressive": True}),
        ("RGB", "MPO", {"save_all": True, "append_images": [Image.new("RGB", (80, 60))]}),
    ],
)
def test_colour_modes_and_second_frames(mode, format, options):
    content = saved(flag().convert(mode), format, **options)
    assert thumbnail(content).getpixel((5, 5)) == pytest.approx(RED, abs=10)
    assert photos.examine(content).media_type == ("image/png" if format == "PNG" else "image/jpeg")


def test_each_sample_can_be_uploaded(site, beam):
    client = site.client("inspector")
    files = sorted(SAMPLES.iterdir())
    for file in files:
        form = {"file": (io.BytesIO(file.read_bytes()), file.name)}
        assert client.enter("attachments", form, parent=beam.id).status_code == 303
    assert [each.name for each in site.snapshot().survey.members[0].attachments] == [f.name for f in files]


def test_broken_exif_never_loses_the_photo():
    exif = Image.Exif()
    exif.update({ORIENTATION: 6, 0x010F: "Maker", 0x011A: 72.0, 0x011B: 72.0, 0x0128: 2})
    chance = random.Random(0)
    for _ in range(200):
        tags = bytearray(exif.tobytes())
        for _ in range(3):
            tags[chance.randrange(6, len(tags))] = chance.choice([0, 1, 2, 5, 7, 255])
        content = saved(Image.new("RGB", (40, 30)), exif=bytes(tags))
        assert sorted(thumbnail(content).size) == [30, 40]


@pytest.mark.parametrize("options", [{}, {"progressive": True}, {"restart_marker_rows": 1}])
def test_only_a_whole_jpeg_may_lack_its_end_marker(options):
    whole = speckled(**options)
    assert thumbnail(whole[:-2]).tobytes() == thumbnail(whole).tobytes()
    half = whole[: len(whole) // 2]
    for cut in (half, half + bytes(len(half)), whole[: len(whole) * 9 // 10]):
        with pytest.raises(BadInput, match="damaged"):
            photos.examine(cut)


@pytest.mark.parametrize("brands", [b"heic\0\0\0\0mif1", b"mif1\0\0\0\0heic", b"MiHE\0\0\0\0heic"])
def test_heic_is_named_whichever_brand_comes_first(brands):
    with pytest.raises(BadInput, match="HEIC"):
        photos.examine(b"\0\0\0\x14ftyp" + brands + bytes(200))
