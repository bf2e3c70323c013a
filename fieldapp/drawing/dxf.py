"""Sketches as a CAD file: full size, in mm, in layers. ezdxf is slow to load, so import this late."""

import io
from collections.abc import Iterable
from typing import Any

from ezdxf import units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from fieldapp.drawing.building.drafting import MM_PER_POINT, Dimension
from fieldapp.drawing.cad_layers import Layer
from fieldapp.drawing.sketch import Area, Circle, Line, Mark, Point, Words
from fieldapp.working import Language

_FONT = "Hanzi"
_DIMENSIONS = "Survey"
_CAPITAL_HEIGHT = 0.72
"""CAD gives a text's height by its capitals."""
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_LINE_TYPES = {"CENTER": [9.0, 6.0, -1.0, 1.0, -1.0], "DASHED": [2.0, 1.3, -0.7], "DOT": [0.8, 0.2, -0.6]}
"""In mm on paper: the whole pattern, then each dash and gap."""
_BY_LAYER = 256
_DIMENSION_STYLE = {
    "dimtxsty": _FONT,
    "dimtxt": 2.2,
    "dimtsz": 0.8,
    "dimexe": 1.2,
    "dimexo": 0,
    "dimgap": 0.7,
    "dimtad": 1,
    "dimdec": 0,
    "dimlfac": 1,
    "dimclrd": _BY_LAYER,
    "dimclre": _BY_LAYER,
    "dimlwd": 13,
    "dimlwe": 13,
}
_WITNESS_LINE = 8


class CadFile:
    """Marks come in points from the top left of a sheet, and are drawn at the size of what they show."""

    def __init__(self, language: Language) -> None:
        self.language = language
        # R2010 is UTF-8, so that Chinese survives, and every office's program opens it.
        self._document = new("R2010", units=units.MM)
        self._document.styles.add(_FONT, font="simsun.ttc").set_extended_font_data("SimSun")
        self._document.dimstyles.new(_DIMENSIONS, dxfattribs=_DIMENSION_STYLE)
        for name, pattern in _LINE_TYPES.items():
            self._document.linetypes.add(name, pattern)
        for layer in Layer:
            added = self._document.layers.add(layer.code, color=layer.colour, lineweight=layer.weight)
            added.description = layer.meaning(language)
        self._model = self._document.modelspace()
        self._left = 0.0
        self._right = 0.0
        self._scale = 1.0

    def start_sheet(self, width: float, height: float, scale: float) -> None:
        """To the right of the last one. The file opens on the first."""
        is_first = not self._right
        self._scale = scale
        self._left = self._right
        self._right += 1.05 * self._length(width)
        if is_first:
            centre = self._full_size((width / 2, height / 2), (0, 0))
            self._document.set_modelspace_vport(1.1 * self._length(height), centre)

    def draw(self, layer: Layer, marks: Iterable[Mark], origin: Point = (0, 0)) -> None:
        for mark in marks:
            if isinstance(mark, Words):
                self._write(layer, mark, origin)
                continue
            attributes = {"layer": layer.code, "ltscale": self._scale, "linetype": _line_type(mark.pen.dash)}
            if isinstance(mark, Circle):
                self._model.add_circle(
                    self._full_size(mark.centre, origin), self._length(mark.radius), attributes
                )
            elif isinstance(mark, Line):
                self._model.add_lwpolyline(self._points(mark.points, origin), dxfattribs=attributes)
            elif mark.pen.stroke:
                for ring in mark.rings:
                    self._model.add_lwpolyline(self._points(ring, origin), close=True, dxfattribs=attributes)
            else:
                self._fill(layer, mark, origin)

    def hatch(self, layer: Layer, mark: Area | Circle, origin: Point, spacing_mm: float) -> None:
        """Slanting lines, this far apart on paper."""
        lines = [[45, (0, 0), (-spacing_mm / 2**0.5, spacing_mm / 2**0.5), []]]
        hatch = self._fill(layer, mark, origin)
        hatch.set_pattern_fill("SLANT", color=_BY_LAYER, scale=self._scale, pattern_type=2, definition=lines)

    def measure(self, dimension: Dimension, origin: Point) -> None:
        """A true dimension, whose figure CAD measures. Only an estimate is written over it."""
        (x1, y1), (x2, y2), figure = dimension
        is_upright = x1 == x2
        right = _WITNESS_LINE if is_upright else 0
        down = 0 if is_upright else -_WITNESS_LINE
        self._model.add_linear_dim(
            base=self._full_size((x1, y1), origin),
            p1=self._full_size((x1 + right, y1 + down), origin),
            p2=self._full_size((x2 + right, y2 + down), origin),
            angle=90 if is_upright else 0,
            text="<>" if figure.en.isdigit() else figure(self.language),
            dimstyle=_DIMENSIONS,
            override={"dimscale": self._scale},
            dxfattribs={"layer": Layer.DIMENSION.code},
        ).render()

    def content(self) -> bytes:
        self._document.write(stream := io.StringIO())
        return self._document.encode(stream.getvalue())

    def _write(self, layer: Layer, words: Words, origin: Point) -> None:
        # In CAD, %% starts a control code, and %%% is a plain per cent sign.
        plain = " ".join(words.text(self.language).split()).replace("%%", "%%%%%%")
        self._model.add_text(
            plain,
            height=self._length(words.size * _CAPITAL_HEIGHT),
            rotation=90 if words.upright else 0,
            dxfattribs={"layer": layer.code, "style": _FONT},
        ).set_placement(self._full_size(words.at, origin), align=_ALIGNMENTS[words.anchor])

    def _fill(self, layer: Layer, mark: Area | Circle, origin: Point) -> Any:
        hatch = self._model.add_hatch(color=_BY_LAYER, dxfattribs={"layer": layer.code})
        if isinstance(mark, Circle):
            hatch.paths.add_edge_path().add_arc(
                self._full_size(mark.centre, origin), self._length(mark.radius)
            )
        else:
            for ring in mark.rings:
                hatch.paths.add_polyline_path(self._points(ring, origin))
        return hatch

    def _length(self, points: float) -> float:
        return points * MM_PER_POINT * self._scale

    def _full_size(self, point: Point, origin: Point) -> Point:
        x = self._left + self._length(origin[0] + point[0])
        return round(x, 2), round(-self._length(origin[1] + point[1]), 2)

    def _points(self, points: Iterable[Point], origin: Point) -> list[Point]:
        return [self._full_size(point, origin) for point in points]


def _line_type(dash: tuple[float, ...]) -> str:
    if not dash:
        return "BYLAYER"
    if len(dash) > 2:
        return "CENTER"
    return "DOT" if dash[0] < dash[1] else "DASHED"
