"""Files as cameras make them."""

import io

from PIL import Image

HEIC = b"\x00\x00\x00\x18ftypheic\x00\x00\x00\x00mif1heic" + bytes(200)
_ORIENTATION, _TURN_CLOCKWISE = 0x0112, 6


def photo(shade=0, size=(800, 600), format="JPEG", portrait=False):
    """Its left half is red. A portrait one is stored on its side, so that upright the red is on top."""
    picture = Image.new("RGB", size, (0, shade, 255))
    picture.paste((255, 0, 0), (0, 0, size[0] // 2, size[1]))
    exif = Image.Exif()
    exif[_ORIENTATION] = _TURN_CLOCKWISE if portrait else 1
    written = io.BytesIO()
    picture.save(written, format, exif=exif)
    return written.getvalue()
