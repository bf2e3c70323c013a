"""The canvas: runs of text, table cells, outlines, and pages that are compressed once finished."""

import zlib
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import IO, Any

from reportlab.lib.colors import toColor
from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from fieldapp.drawing.sketch import Pen, Point
from fieldapp.records.typesetting.runs import FONT, Runs, width_of

_BOLD_STROKE = 1 / 45
_FORMULA_STROKE = 1 / 17
_CELL_STROKE = "0.4"
_K = 4 * (2**0.5 - 1) / 3
_QUARTERS = (
    ((1, _K), (_K, 1), (0, 1)),
    ((-_K, 1), (-1, _K), (-1, 0)),
    ((-1, -_K), (-_K, -1), (0, -1)),
    ((_K, -1), (1, -_K), (1, 0)),
)
"""The Bézier curves of a circle of radius 1."""

paint = cache(toColor)


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{part:.4f}" for part in paint(colour).rgb())


@cache
def _dashes(dash: tuple[float, ...]) -> str:
    return f"[{' '.join(f'{length:.2f}' for length in dash)}] 0"


@lru_cache(maxsize=4096)
def _length(points: float) -> str:
    """The cells of a table share their edges, and writing a number is much of the cost of drawing one."""
    return f"{points + 0.0:.2f}"  # The cache takes -0.0 for 0.0, so both must be written alike.


def _through(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.2f} {y:.2f} {'l' if index else 'm'}" for index, (x, y) in enumerate(points))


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
                    shown = self._shown(run.text, size * run.scale)
                    code.append(f"BT {_length(x)} {_length(baseline)} Td {shown} ET")
                if run.stroke:
                    points = [(x + dx * size, baseline + dy * size) for dx, dy in run.stroke]
                    code.append(f"{_rgb(colour)} RG {size * _FORMULA_STROKE:.3f} w 1 j [] 0 d")
                    code.append(f"{_through(points)} S")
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
        box = f"{_length(x)} {_length(y)} {_length(width)} {_length(height)}"
        outline = f"{_CELL_STROKE} w {_rgb(stroke)} RG {box} re"
        self.addLiteral(f"q {_rgb(fill)} rg {outline} B Q" if fill else f"q {outline} S Q")

    def outline(self, paths: Iterable[Sequence[Point]], pen: Pen, is_closed: bool) -> None:
        """Straight lines through each path's points. Only closed ones are filled."""
        traced = (_through(points) + (" h" if is_closed else "") for points in paths if points)
        self._paint(" ".join(traced), pen.stroke, pen.fill if is_closed else None, pen)

    def ring(self, centre: Point, radius: float, pen: Pen) -> None:
        x, y = centre
        arcs = (
            " ".join(f"{x + radius * dx:.2f} {y + radius * dy:.2f}" for dx, dy in arc) + " c"
            for arc in _QUARTERS
        )
        self._paint(f"{x + radius:.2f} {y:.2f} m {' '.join(arcs)} h", pen.stroke, pen.fill, pen)

    def _paint(self, path: str, stroke: str | None, fill: str | None, pen: Pen) -> None:
        if path and (stroke or fill):
            filling = f"{_rgb(fill)} rg" if fill else ""
            stroking = f"{_rgb(stroke)} RG {pen.width:.2f} w {_dashes(pen.dash)} d" if stroke else ""
            operator = "B*" if stroke and fill else "S" if stroke else "f*"
            self.addLiteral(f"q {filling} {stroking} {path} {operator} Q")

    def showPage(self) -> None:
        """ReportLab holds every page uncompressed until the end, 27 kB each, and has no public way not to."""
        super().showPage()
        page = self._doc.Pages[-1]
        packed = zlib.compress(page.stream.encode("latin-1"))
        page.Contents = pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Filter": "/FlateDecode"}), packed)
        page.stream = None
