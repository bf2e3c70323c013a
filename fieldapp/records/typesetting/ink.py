"""The canvas: runs of text, table cells, and pages that are compressed as soon as they are finished."""

import zlib
from collections.abc import Iterable
from functools import cache
from typing import IO, Any

from reportlab.lib.colors import toColor
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from fieldapp.records.typesetting.lines import FONT, Runs

_BOLD_STROKE = 1 / 45
_CELL_STROKE = 0.4

paint = cache(toColor)


class InkCanvas(Canvas):
    _doc: Any

    def __init__(self, file: IO[bytes], **options: Any) -> None:
        super().__init__(file, initialFontName=FONT, **options)  # type: ignore[arg-type]

    def text(self, lines: Iterable[tuple[float, float, Runs]], size: float, colour: str, bold: bool) -> None:
        """Each line starts at its x and y."""
        self.saveState()
        pen = self.beginText()
        pen.setFillColor(paint(colour))
        if bold:
            # The font has one weight: bold is its outline stroked as well as filled.
            self.setLineWidth(size * _BOLD_STROKE)
            pen.setStrokeColor(paint(colour))
            pen.setTextRenderMode(2)
        for x, y, runs in lines:
            pen.setTextOrigin(x, y)
            for words, scale, rise in runs:
                pen.setFont(FONT, size * scale)
                if rise:
                    pen.setRise(rise * size)
                pen.textOut(words)
                if rise:
                    pen.setRise(0)
        self.drawText(pen)
        self.restoreState()

    def cell(self, x: float, y: float, width: float, height: float, stroke: str, fill: str | None) -> None:
        self.saveState()
        self.setLineWidth(_CELL_STROKE)
        self.setStrokeColor(paint(stroke))
        if fill:
            self.setFillColor(paint(fill))
        self.rect(x, y, width, height, fill=bool(fill))
        self.restoreState()

    def showPage(self) -> None:
        """ReportLab holds every page uncompressed until the end, 27 kB each, and has no public way not to."""
        super().showPage()
        page = self._doc.Pages[-1]
        packed = zlib.compress(page.stream.encode("latin-1"))
        page.Contents = pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Filter": "/FlateDecode"}), packed)
        page.stream = None
