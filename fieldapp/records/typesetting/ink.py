"""The canvas: runs of text, table cells, and pages that are compressed as soon as they are finished."""

import zlib
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import IO, Any

from reportlab.lib.colors import toColor
from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from fieldapp.records.typesetting.runs import FONT, Runs, width_of

_BOLD_STROKE = 1 / 45
_FORMULA_STROKE = 1 / 17
_CELL_STROKE = 0.4

paint = cache(toColor)


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part:.4f}" for part in paint(colour).rgb())


class InkCanvas(Canvas):
    _doc: Any

    def __init__(self, file: IO[bytes], **options: Any) -> None:
        super().__init__(file, initialFontName=FONT, **options)  # type: ignore[arg-type]
        self._shown = lru_cache(maxsize=4096)(self._operators_for)

    def text(self, lines: Iterable[tuple[float, float, Runs]], size: float, colour: str, bold: bool) -> None:
        """Each line starts at its x and y.

        The operators are written here: ReportLab's text object spends most of its time formatting numbers.
        """
        code = [f"q {_rgb(colour)} rg"]
        if bold:
            # The font has one weight: bold is its outline stroked as well as filled.
            code.append(f"{_rgb(colour)} RG {size * _BOLD_STROKE:.3f} w 2 Tr")
        for x, y, runs in lines:
            for run in runs:
                baseline = y + run.rise * size
                if run.text:
                    code.append(f"BT {x:.2f} {baseline:.2f} Td {self._shown(run.text, size * run.scale)} ET")
                if run.stroke:
                    points = [f"{x + dx * size:.2f} {baseline + dy * size:.2f}" for dx, dy in run.stroke]
                    code.append(f"{_rgb(colour)} RG {size * _FORMULA_STROKE:.3f} w 1 j [] 0 d")
                    code.append(f"{points[0]} m {' l '.join(points[1:])} l S")
                if len(runs) > 1:
                    x += width_of([run]) * size
        self.addLiteral(" ".join(code) + " Q")

    def _operators_for(self, words: str, size: float) -> str:
        """The font is embedded in subsets of 256 characters, each a font of its own."""
        font: Any = pdfmetrics.getFont(FONT)
        return " ".join(
            f"{font.getSubsetInternalName(subset, self._doc)} {size:.2f} Tf <{codes.hex()}> Tj"
            for subset, codes in font.splitString(words, self._doc)
        )

    def cell(self, x: float, y: float, width: float, height: float, stroke: str, fill: str | None) -> None:
        outline = f"{_CELL_STROKE} w {_rgb(stroke)} RG {x:.2f} {y:.2f} {width:.2f} {height:.2f} re"
        self.addLiteral(f"q {_rgb(fill)} rg {outline} B Q" if fill else f"q {outline} S Q")

    def showPage(self) -> None:
        """ReportLab holds every page uncompressed until the end, 27 kB each, and has no public way not to."""
        super().showPage()
        page = self._doc.Pages[-1]
        packed = zlib.compress(page.stream.encode("latin-1"))
        page.Contents = pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Filter": "/FlateDecode"}), packed)
        page.stream = None
