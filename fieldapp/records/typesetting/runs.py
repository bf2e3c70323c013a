"""The one embedded font, and the runs of text and strokes that make up a line.

Lengths are shares of the font size, and heights count up from the baseline.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from fieldapp.assets import STATIC

FONT = "NotoSansSC"
_FOOT, _HEAD = -0.14, 0.84
"""How far the font's characters reach."""
_BEYOND_FOUR_DIGITS = re.compile("<([0-9A-F]{5,6})>")
_UNSEEN = re.compile(r"[\u200b-\u200d\u2060\ufe00-\ufe0f\ufeff\U000e0100-\U000e01ef]")
"""Variation selectors and joiners, which have no shape of their own."""


class Run(NamedTuple):
    text: str
    scale: float = 1.0
    rise: float = 0.0
    advance: float = 0.0
    """How far the pen moves on after the text. It moves back to start a denominator."""
    stroke: tuple[tuple[float, float], ...] = ()
    """A fraction's bar, a root sign or a tall bracket, from where the run starts."""


Runs = tuple[Run, ...]


class _Font(TTFont):
    def addObjects(self, doc: Any) -> None:
        """ReportLab maps a character beyond U+FFFF to five digits, where PDF readers need UTF-16."""
        super().addObjects(doc)
        for name, stream in doc.idToObject.items():
            if name.startswith("toUnicodeCMap:"):
                stream.content = _BEYOND_FOUR_DIGITS.sub(_in_utf16, stream.content)


def _in_utf16(code: re.Match[str]) -> str:
    return f"<{chr(int(code[1], 16)).encode('utf-16-be').hex().upper()}>"


@cache
def glyph_widths() -> dict[str, float]:
    """Register the font. Returns the width at size 1 of every character that it can draw."""
    font = _Font(FONT, str(STATIC / "fonts" / "NotoSansSC-Regular.ttf"))
    # The font's multiplication dot is a whole character wide, which tears kN·m apart: use its narrow twin.
    for by_code in (font.face.charToGlyph, font.face.charWidths):
        by_code[ord("·")] = by_code[ord("･")]
    pdfmetrics.registerFont(font)
    return {chr(code): width / 1000 for code, width in font.face.charWidths.items() if code >= ord(" ")}


def drawable(words: str) -> str:
    """The words, with a character that the font lacks written as its code point."""
    known = glyph_widths()
    if all(map(known.__contains__, words)):
        return words
    return "".join(c if c in known else _stand_in(c) for c in _composed(words))


def undrawable_in(words: str) -> list[str]:
    """The characters that `drawable` writes as code points, each once."""
    known = glyph_widths()
    return [c for c in dict.fromkeys(_composed(words)) if c not in known and not c.isspace()]


def _composed(words: str) -> str:
    return unicodedata.normalize("NFC", _UNSEEN.sub("", words))


def _stand_in(character: str) -> str:
    return " " if character.isspace() else f"[U+{ord(character):04X}]"


def width_of(runs: Iterable[Run]) -> float:
    width = glyph_widths().__getitem__
    return sum(sum(map(width, run.text)) * run.scale + run.advance for run in runs)


def extent_of(runs: Iterable[Run]) -> tuple[float, float]:
    """The lowest and the highest that they reach."""
    heights = []
    for run in runs:
        heights += [run.rise + y for _, y in run.stroke]
        if run.text:
            heights += [run.rise + _FOOT * run.scale, run.rise + _HEAD * run.scale]
    return min(heights, default=_FOOT), max(heights, default=_HEAD)


def overshoot_of(line: Runs) -> tuple[float, float]:
    """The room that a line needs above and below that of plain text."""
    if len(line) < 2 or not any(run.stroke for run in line):
        return 0.0, 0.0
    foot, head = extent_of(line)
    return max(head - _HEAD, 0), max(_FOOT - foot, 0)
