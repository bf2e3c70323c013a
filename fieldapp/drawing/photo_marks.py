"""A photo with its marks drawn in, for print. Pages draw the same shapes with photo-marks.js."""

import math
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageFont

from fieldapp import assets
from fieldapp.drawing.sketch import Point
from fieldapp.survey.schema.base import Figure, PhotoMark

_FONT = assets.STATIC / "fonts" / "NotoSansSC-Regular.ttf"
_RED = "#e01b0e"
_HALO = "#ffffff"
# Shares of the photo's longer side.
_LINE = 0.007
_BARB = 0.04
_LETTERS = 0.045
_BARB_ANGLE = math.radians(28)
_CORNERS_OF_A_CIRCLE = 72


def marked(photo: Image.Image, marks: Sequence[PhotoMark]) -> Image.Image:
    """`photo` is upright, and is left as it is."""
    if not marks:
        return photo
    drawn = photo.convert("RGB")
    pen = ImageDraw.Draw(drawn)
    width = max(round(_LINE * max(drawn.size)), 1)
    lines = [line for mark in marks for line in _lines(mark, drawn)]
    # A white edge keeps red legible on red lacquer.
    for colour, thickness in ((_HALO, 2 * width), (_RED, width)):
        for line in lines:
            pen.line(line, colour, thickness, joint="curve")
    for mark in marks:
        if mark.figure is Figure.WORDS:
            _write(pen, mark, drawn, halo=max(width // 2, 1))
    return drawn


def _lines(mark: PhotoMark, photo: Image.Image) -> list[list[Point]]:
    start = (mark.x * photo.width, mark.y * photo.height)
    end = (mark.to_x * photo.width, mark.to_y * photo.height)
    if mark.figure is Figure.ARROW:
        back = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = [_step(end, back + turn, _BARB * max(photo.size)) for turn in (-_BARB_ANGLE, _BARB_ANGLE)]
        return [[start, end], [barbs[0], end, barbs[1]]]
    if mark.figure is Figure.CIRCLE:
        angles = (math.tau * corner / _CORNERS_OF_A_CIRCLE for corner in range(_CORNERS_OF_A_CIRCLE + 2))
        return [[_step(start, angle, math.dist(start, end)) for angle in angles]]
    return []


def _step(start: Point, angle: float, distance: float) -> Point:
    return start[0] + distance * math.cos(angle), start[1] + distance * math.sin(angle)


def _write(pen: ImageDraw.ImageDraw, mark: PhotoMark, photo: Image.Image, halo: int) -> None:
    """Centred on its place, but shrunk and moved as far as it takes to stay on the photo."""
    words = " ".join(mark.words.split())
    font = ImageFont.truetype(_FONT, max(_LETTERS * max(photo.size), 1))
    room = max(photo.width - 2 * halo, 1)
    if font.getlength(words) > room:
        font = font.font_variant(size=max(font.size * room / font.getlength(words), 1))
    x = _within(mark.x * photo.width, font.getlength(words) / 2, photo.width)
    y = _within(mark.y * photo.height, font.size * 0.6, photo.height)
    pen.text((x, y), words, _RED, font, anchor="mm", stroke_width=halo, stroke_fill=_HALO)


def _within(place: float, margin: float, size: float) -> float:
    return min(max(place, margin), size - margin)
