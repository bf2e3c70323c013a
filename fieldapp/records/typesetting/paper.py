"""A4 pages filled from the top down in one pass. What depends on later pages is drawn last, as PDF forms."""

import io
import threading
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Final, Literal

from reportlab import rl_config
from reportlab.lib.colors import toColor
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from fieldapp.drawing.sketch import INK, Point
from fieldapp.records.typesetting.lines import Formula, lines_of
from fieldapp.records.typesetting.runs import FONT, Runs, glyph_widths, overshoot_of, width_of
from fieldapp.working import Language, Text, say

PAGE_WIDTH, PAGE_HEIGHT = A4
LEFT, WIDTH = 66.0, 484.0
"""The left margin is the wider, for binding."""
RIGHT = LEFT + WIDTH
TOP = PAGE_HEIGHT - 70
BOTTOM = 62.0
GREY = "#59615c"
RULE = "#8a908c"
SHADE = "#eef0ed"
ACCENT = "#10304f"
GAP = 8.0
_KEPT_TOGETHER = 6
_BOLD_STROKE = 1 / 45
_FORMULA_STROKE = 1 / 17
_FILLED_AND_STROKED: Final = 2
"""A text rendering mode of PDF."""

Align = Literal["start", "middle", "end"]
_SHIFT = {"start": 0.0, "middle": 0.5, "end": 1.0}

# ReportLab cuts every document's font subsets through one shared file position.
_SAVING = threading.Lock()
rl_config.useA85 = 0

# Given a colour as text, ReportLab parses it at every use, which is a fifth of a document's time.
paint = cache(toColor)


@dataclass(frozen=True, slots=True)
class Style:
    size: float = 8.5
    colour: str = INK
    bold: bool = False
    """For headings only: small characters would blot."""
    align: Align = "start"

    @property
    def leading(self) -> float:
        return self.size * 1.42

    @property
    def ascent(self) -> float:
        """From the top of a line to its baseline."""
        return self.size * 1.08

    def height_of(self, lines: Sequence[Runs]) -> float:
        """A line with a fraction or a root is taller than the leading."""
        taller = sum(sum(overshoot_of(line)) for line in lines)
        return len(lines) * self.leading + taller * self.size


BODY = Style(9.5)
SMALL = Style(7.5, GREY)
HEADINGS = (Style(14, ACCENT, bold=True), Style(11.5, ACCENT, bold=True), Style(9.5, ACCENT))


@dataclass(frozen=True, slots=True)
class _Heading:
    lines: Sequence[Runs]
    style: Style
    on_placed: Callable[[], None] | None

    @property
    def height(self) -> float:
        return len(self.lines) * self.style.leading + self.style.size


def trace(path: PDFPathObject, points: Sequence[Point]) -> None:
    """Add straight lines through the points to a path."""
    path.moveTo(*points[0])
    for point in points[1:]:
        path.lineTo(*point)


class Paper:
    """`y` is the top of the free part of the page."""

    def __init__(self, language: Language, decorate: Callable[["Paper"], None]) -> None:
        glyph_widths()
        self.language = language
        self._file = io.BytesIO()
        self.canvas = Canvas(
            self._file,
            pagesize=A4,
            invariant=True,
            pageCompression=1,
            initialFontName=FONT,  # type: ignore[arg-type]
            lang="zh-CN" if language == "zh" else "en",
        )
        self.y = TOP
        self.section = ""
        self.section_number = ""
        self.carried_over = ""
        """The section that this page opens in the middle of."""
        self.numbers: Counter[Text] = Counter()
        """The last number given in each series, such as that of the photos."""
        self._decorate = decorate
        self._headings: list[_Heading] = []
        self._postponed: dict[str, Callable[[], None]] = {}

    @property
    def page(self) -> int:
        return self.canvas.getPageNumber()

    @property
    def free(self) -> float:
        return self.y - BOTTOM

    def lines(self, content: object, style: Style, width: float = WIDTH) -> Sequence[Runs]:
        """A list is set one element under another."""
        if isinstance(content, list):
            return [line for element in content for line in self.lines(element, style, width)]
        words = content if isinstance(content, Formula) else say(content, self.language)
        return lines_of(words, width / style.size)

    def draw(self, lines: Sequence[Runs], style: Style, x: float, top: float, width: float = 0) -> None:
        """Lines downwards from `top`, aligned between x and x + width."""
        self.canvas.saveState()
        self.canvas.setFillColor(paint(style.colour))
        for line in lines:
            above, below = overshoot_of(line)
            start = x + _SHIFT[style.align] * (width - width_of(line) * style.size)
            self._draw_line(line, style, start, top - style.ascent - above * style.size)
            top -= style.leading + (above + below) * style.size
        self.canvas.restoreState()

    def _draw_line(self, line: Runs, style: Style, x: float, y: float) -> None:
        for run in line:
            baseline = y + run.rise * style.size
            if run.text:
                self.canvas.setFont(FONT, style.size * run.scale)
                if style.bold:
                    # The font has one weight: bold is its outline stroked as well as filled.
                    self._take_pen(style.colour, style.size * _BOLD_STROKE)
                self.canvas.drawString(x, baseline, run.text, _FILLED_AND_STROKED if style.bold else None)
            if run.stroke:
                self._take_pen(style.colour, style.size * _FORMULA_STROKE)
                self.canvas.setLineJoin(1)
                path = self.canvas.beginPath()
                trace(path, [(x + dx * style.size, baseline + dy * style.size) for dx, dy in run.stroke])
                self.canvas.drawPath(path)
            x += width_of([run]) * style.size

    def _take_pen(self, colour: str, weight: float) -> None:
        self.canvas.setStrokeColor(paint(colour))
        self.canvas.setLineWidth(weight)

    def label(self, content: object, style: Style, x: float, top: float) -> None:
        """Words that start, are centred or end at x."""
        self.draw(self.lines(content, style, PAGE_HEIGHT), style, x, top)

    def rule(self, y: float, weight: float = 0.4, start: float = LEFT, end: float = RIGHT) -> None:
        self._take_pen(INK, weight)
        self.canvas.line(start, y, end, y)

    def cell(self, x: float, bottom: float, width: float, height: float, shaded: bool = False) -> None:
        """The ruled box of a table's cell."""
        self._take_pen(RULE, 0.4)
        if shaded:
            self.canvas.setFillColor(paint(SHADE))
        self.canvas.rect(x, bottom, width, height, fill=shaded)

    def paragraph(self, content: object, style: Style = BODY) -> None:
        lines = self.lines(content, style)
        self.make_room(style.height_of(lines[:_KEPT_TOGETHER]))
        for line in lines:
            height = style.height_of([line])
            self.make_room(height)
            self.draw([line], style, LEFT, self.y, WIDTH)
            self.y -= height
        self.y -= GAP

    def heading(self, title: object, level: int = 2, on_placed: Callable[[], None] | None = None) -> None:
        """It waits for what follows, so that it never ends a page."""
        self._headings.append(_Heading(self.lines(title, HEADINGS[level]), HEADINGS[level], on_placed))

    def make_room(self, height: float) -> None:
        """Turn the page unless this much fits under the waiting headings, then draw those."""
        headings = self._headings
        self._headings = []
        if height + sum(heading.height for heading in headings) > self.free:
            self.new_page()
        for heading in headings:
            if heading.on_placed:
                heading.on_placed()
            self.draw(heading.lines, heading.style, LEFT, self.y - 0.5 * heading.style.size)
            self.y -= heading.height

    def new_page(self) -> None:
        if self.y < TOP:
            self._decorate(self)
            self.canvas.showPage()
            self.y, self.carried_over = TOP, self.section

    def postpone(self, name: str, draw: Callable[[], None]) -> None:
        """Draw here once the last page is known, when `page` is one past it. Pages may share a name."""
        self.canvas.doForm(name)
        self._postponed[name] = draw

    def finish(self) -> bytes:
        self.make_room(0)
        self.new_page()
        for name, draw in self._postponed.items():
            self.canvas.beginForm(name)
            draw()
            self.canvas.endForm()
        with _SAVING:
            self.canvas.save()
        return self._file.getvalue()
