"""The demo's attachments. They are drawn here, and say that they are made up."""

import hashlib
import io
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from fieldapp.assets import STATIC

_CERTIFICATE = (
    "产品合格证及检测报告\nCertificate and test report\n"
    "虚构示例，不作证明之用\nFictitious: it certifies nothing"
)
_NOT_A_PHOTO = "绘制的示意图，并非照片\nA drawing, not a real photo"


@cache
def certificate() -> bytes:
    page = Image.new("L", (840, 420), "white")
    ImageDraw.Draw(page).rectangle((12, 12, 827, 407), outline="black", width=3)
    return _lettered(page, (420, 210), _CERTIFICATE)


@cache
def decayed_purlin() -> bytes:
    page = Image.new("RGB", (840, 560), "#e9e4da")
    pen = ImageDraw.Draw(page)
    pen.rectangle((0, 110, 840, 330), "#c39a62")
    for y in range(128, 330, 24):
        pen.line([(x, y + (x * 7 + y * 3) % 11 - 5) for x in range(0, 841, 60)], "#a67c46", 2)
    rot = [(210, 110), (260, 150), (330, 160), (400, 192), (470, 178), (540, 165), (590, 135), (630, 110)]
    pen.polygon(rot, "#4a3420")
    for x in range(290, 560, 30):
        pen.circle((x, 215 + x * 13 % 80), 4, "#2b1d10")
    return _lettered(page, (420, 445), _NOT_A_PHOTO)


@cache
def decayed_column() -> bytes:
    page = Image.new("RGB", (840, 560), "#e9e4da")
    pen = ImageDraw.Draw(page)
    pen.rectangle((60, 0, 250, 490), "#9c3d2e")
    pen.polygon([(60, 330), (100, 300), (140, 345), (190, 290), (250, 320), (235, 490), (80, 490)], "#4a3420")
    pen.rectangle((25, 490, 285, 560), "#8d8d88")
    return _lettered(page, (560, 200), _NOT_A_PHOTO)


def attached(png: bytes, name: str, caption: str) -> dict[str, str]:
    """The picture as a survey names it."""
    return {
        "sha256": hashlib.sha256(png).hexdigest(),
        "media_type": "image/png",
        "name": name,
        "caption": caption,
    }


def _lettered(page: Image.Image, centre: tuple[int, int], words: str) -> bytes:
    font = ImageFont.truetype(STATIC / "fonts" / "NotoSansSC-Regular.ttf", 40)
    ImageDraw.Draw(page).multiline_text(centre, words, "black", font, anchor="mm", align="center", spacing=30)
    page.save(file := io.BytesIO(), "PNG")
    return file.getvalue()
