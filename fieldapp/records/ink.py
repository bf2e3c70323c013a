"""A canvas that sets text without the overhead of ReportLab's text objects, and packs each finished page.

This is the only module that writes PDF operators or reaches into ReportLab's document.
"""

import zlib
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import IO, Any

from reportlab.lib.colors import toColor
from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from fieldapp.records.typeset import FONT, Runs

_BOLD_STROKE = 1 / 45

paint = cache(toColor)


class InkCanvas(Canvas):
    _doc: Any

    def __init__(self, file: IO[bytes], **options: Any) -> None:
        super().__init__(file, initialFontName=FONT, **options)  # type: ignore[arg-type]
        self._encoded = lru_cache(maxsize=4096)(self._encode)

    def text(self, lines: Iterable[tuple[float, float, Runs]], size: float, colour: str, bold: bool) -> None:
        """Each line starts at its x and y."""
        rgb = _rgb(colour)
        # The font has one weight: bold is its outline stroked as well as filled.
        code = [f"q {rgb} rg {rgb} RG {size * _BOLD_STROKE:.2f} w BT 2 Tr" if bold else f"q {rgb} rg BT"]
        for x, y, runs in lines:
            code.append(f"1 0 0 1 {x:.2f} {y:.2f} Tm")
            for words, scale, rise in runs:
                shown = " ".join(
                    f"{font} {size * scale:.2f} Tf <{codes}> Tj" for font, codes in self._encoded(words)
                )
                code.append(f"{rise * size:.2f} Ts {shown} 0 Ts" if rise else shown)
        self.addLiteral(" ".join(code) + " ET Q")

    def cell(self, x: float, y: float, width: float, height: float, stroke: str, fill: str | None) -> None:
        outline = f"{_rgb(stroke)} RG .4 w {x:.2f} {y:.2f} {width:.2f} {height:.2f} re"
        self.addLiteral(f"q {_rgb(fill)} rg {outline} B Q" if fill else f"q {outline} S Q")

    def showPage(self) -> None:
        super().showPage()
        page = self._doc.Pages[-1]
        packed = zlib.compress(page.stream.encode("latin-1"))
        page.Contents = pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Filter": "/FlateDecode"}), packed)
        page.stream = None

    def _encode(self, words: str) -> list[tuple[str, str]]:
        """The font is embedded as subsets of 256 glyphs: each piece with the name of its subset."""
        font: Any = pdfmetrics.getFont(FONT)
        pieces = font.splitString(words, self._doc)
        return [(font.getSubsetInternalName(subset, self._doc), codes.hex()) for subset, codes in pieces]


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part:.3f}" for part in paint(colour).rgb())
