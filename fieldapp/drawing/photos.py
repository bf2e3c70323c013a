"""A photo as it is meant to be seen: upright, in 8-bit colour and on white, however the camera wrote it."""

import hashlib
import io
import re
from collections.abc import Sequence

from PIL import ExifTags, Image

FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF")

_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
"""By EXIF orientation. Pillow's `exif_transpose` writes the tags back, and fails on a mistyped one."""
_JPEG_START = b"\xff\xd8"
_JPEG_END = b"\xff\xd9"
_MARKER = re.compile(rb"\xff[^\x00\xd0-\xd7\xff]")
_EXIF_SEGMENT = re.compile(rb"\xff\xe1(..)Exif\0\0", re.DOTALL)
_START_OF_SCAN = 0xDA
_BETWEEN_SCANS = (0xC4, 0xDB, 0xDD, _START_OF_SCAN)
_NOISE = bytes(range(255)) * 8


class UnreadablePhoto(Exception):
    """The bytes are not a whole picture in one of the formats."""


class OversizedPhoto(UnreadablePhoto):
    pass


def upright(
    content: bytes, longest_px: int, formats: Sequence[str] = FORMATS, most_pixels: int = 10**9
) -> Image.Image:
    """In RGB, scaled down to fit `longest_px` each way. Its `format` is the file's."""
    exif = b""
    if is_jpeg := content.startswith(_JPEG_START):
        content, exif = _without_exif(content.rstrip(b"\0"))
    try:
        try:
            return _decoded(content, exif, longest_px, formats, most_pixels)
        except OSError:
            if not is_jpeg:
                raise
            return _decoded(_with_end_marker(content), exif, longest_px, formats, most_pixels)
    except Image.DecompressionBombError as error:
        raise OversizedPhoto from error
    except UnreadablePhoto:
        raise
    except Exception as error:  # On damaged files Pillow raises nearly anything.
        raise UnreadablePhoto from error


def _decoded(
    content: bytes, exif: bytes, longest_px: int, formats: Sequence[str], most_pixels: int
) -> Image.Image:
    with Image.open(io.BytesIO(content), formats=list(formats)) as original:
        if original.width * original.height > most_pixels:
            raise OversizedPhoto
        picture = _in_eight_bits(original)
        picture.thumbnail((longest_px, longest_px))
        picture = picture.convert("RGBA")
        turn = _turn_of(original, exif)
    if turn is not None:
        picture = picture.transpose(turn)
    on_white = Image.new("RGB", picture.size, "white")
    on_white.paste(picture, mask=picture)
    on_white.format = original.format
    return on_white


def _in_eight_bits(picture: Image.Image) -> Image.Image:
    """Pillow scales 1-bit and palette pictures by dropping pixels, and with them a scan's thin strokes.

    Its own conversion clips 16-bit grey to white.
    """
    if picture.mode in ("1", "P"):
        is_opaque = picture.mode == "1" and not picture.has_transparency_data
        return picture.convert("L" if is_opaque else "RGBA")
    if not picture.mode.startswith("I"):
        return picture
    return picture.convert("I").point(lambda level: level / 257 + 0.5).convert("L")


def _turn_of(picture: Image.Image, exif: bytes) -> Image.Transpose | None:
    """None also where the EXIF data cannot be read: the photo matters more than its tags."""
    try:
        tags = picture.getexif()
        if exif:
            tags = Image.Exif()
            tags.load(exif)
        return _TURNS.get(int(tags.get(ExifTags.Base.Orientation, 1)))
    except Exception:
        return None


def _without_exif(jpeg: bytes) -> tuple[bytes, bytes]:
    """The picture and its EXIF data. Pillow does not open a JPEG with certain faults in that data."""
    segment = _EXIF_SEGMENT.search(jpeg, 0, 2**18)
    if segment is None:
        return jpeg, b""
    end = segment.start(1) + int.from_bytes(segment[1])
    return jpeg[: segment.start()] + jpeg[end:], jpeg[segment.end() : end]


def _with_end_marker(jpeg: bytes) -> bytes:
    """Some phones' panoramas lack the end marker. So does a file that was cut short.

    The decoder would finish either. Only a whole picture is the same whatever follows its data.
    """
    data = jpeg[: _end_of_scans(jpeg)].rstrip(b"\0")
    if _digest(data + _JPEG_END) != _digest(data + _NOISE + _JPEG_END):
        raise UnreadablePhoto
    return data + _JPEG_END


def _end_of_scans(jpeg: bytes) -> int:
    """Where the first marker stands that cannot belong to the picture, as in a maker's trailer."""
    position = len(_JPEG_START)
    has_scan = False
    while marker := _MARKER.search(jpeg, position):
        code = marker[0][1]
        if has_scan and code not in _BETWEEN_SCANS:
            return marker.start()
        has_scan = has_scan or code == _START_OF_SCAN
        position = marker.end() + int.from_bytes(jpeg[marker.end() : marker.end() + 2])
    return len(jpeg)


def _digest(jpeg: bytes) -> bytes:
    with Image.open(io.BytesIO(jpeg), formats=["JPEG"]) as picture:
        picture.draft(None, (picture.width // 2, picture.height // 2))
        return hashlib.sha256(picture.tobytes()).digest()
