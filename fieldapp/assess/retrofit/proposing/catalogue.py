"""The schemes that a proposal chooses from: fully detailed, in trade sizes. Millimetres.

A family is a list of rungs, by number of layers or size of bar. A rung is one scheme with the changes
that size it, from the least FRP to the most, so that it can be searched by halving.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fieldapp.codes.cecs import design_limits as limits
from fieldapp.codes.cecs.products import NOMINAL_THICKNESSES, PRODUCTS, Fibre, Form
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    NsmColumn,
    NsmFlexure,
    ShearLayout,
    SheetFlexure,
    SheetShear,
    TensionFace,
)

SHEET = "carbon_sheet_I"
PLATE = "carbon_plate_I"
ROD = "carbon_rod"
GLASS_SHEET = "glass_sheet"
SHEET_THICKNESSES = NOMINAL_THICKNESSES[Fibre.CARBON]
WIDTH_STEP = 10

_PLATE_THICKNESSES = (1.2, 1.4)
_NARROWEST_PLATE = 50
_ROD_DIAMETERS = (6, 8, 10, 12, 16)
_STRIP_THICKNESS = 1.4
_STRIP_DEPTHS = (15, 20, 30)
_STRIP_GROOVE = 6
_BESIDE_A_ROD = 3
_COVER = 5
"""5.3.11: the filler between the adhesive and the surface."""
_PITCH = 20
"""The least distance between the centres of grooves; they also take at most half of the face."""
_HOOP_WIDTH = 150.0


class Rung(NamedTuple):
    scheme: AnyScheme
    sizes: Sequence[dict[str, float]] = ({},)

    def sized(self, index: int) -> AnyScheme:
        return self.scheme.model_copy(update=self.sizes[index])


class _Bar(NamedTuple):
    product: str
    area: float
    groove_w: float
    groove_d: float

    def times(self, count: int) -> dict[str, float]:
        return {
            "grooves": count,
            "area_mm2": round(count * self.area, 1),
            "groove_w_mm": count * self.groove_w,
        }


_RODS = [
    _Bar(ROD, math.floor(math.pi * d**2 / 4 * 10) / 10, d + 2.0 * _BESIDE_A_ROD, d + 2.0 * _COVER)
    for d in _ROD_DIAMETERS
]
_STRIPS = [
    _Bar(PLATE, _STRIP_THICKNESS * depth, float(_STRIP_GROOVE), depth + _COVER) for depth in _STRIP_DEPTHS
]


def _only_if_top(face: TensionFace) -> dict[str, TensionFace]:
    return {"face": face} if face is TensionFace.TOP else {}


def bonded_flexure(product: str, face: TensionFace, room: float) -> Iterator[Rung]:
    """`room` is the width of sound timber, or the arc, that can be covered."""
    form = PRODUCTS[product].form
    fibre = PRODUCTS[product].fibre
    thicknesses = NOMINAL_THICKNESSES[fibre]
    least = limits.LEAST_SHEET_WIDTH
    if form is Form.PLATE:
        thicknesses = _PLATE_THICKNESSES
        least = _NARROWEST_PLATE
        room = min(room, limits.PLATE_WIDTH)
    widths = sorted({*range(int(least), int(room), WIDTH_STEP), int(room)}) if room >= least else []
    sizes = [{"width_mm": float(width)} for width in widths]
    details = {"end_hoops": 1, "hoop_width_mm": _HOOP_WIDTH, "lap_mm": limits.LEAST_LAP, **_only_if_top(face)}
    for layers in range(1, limits.FLEXURE_LAYERS[form] + 1) if sizes else ():
        for t in thicknesses:
            data = {"product": product, "layers": layers, "t_mm": t, "width_mm": least, **details}
            yield Rung(SheetFlexure.read(data), sizes)


def embedded_flexure(form: Form, face: TensionFace, width: float, depth: float) -> Iterator[Rung]:
    """`depth` is that of the sound timber, or of a hollow member's wall. A groove takes up to a quarter."""
    for bar in _RODS if form is Form.ROD else _STRIPS:
        most = min(24, int(width / max(2 * bar.groove_w, _PITCH)))
        if most and bar.groove_d <= depth / 4:
            data = {"product": bar.product, "groove_d_mm": bar.groove_d, **bar.times(1), **_only_if_top(face)}
            yield Rung(NsmFlexure.read(data), [bar.times(count) for count in range(1, most + 1)])


def bonded_shear(is_round: bool) -> Iterator[Rung]:
    """One layer: in 4.3.1 a second adds nothing. A more open layout is for where the last cannot be laid."""
    for layout in (*([ShearLayout.CLOSED] if is_round else []), ShearLayout.U, ShearLayout.SIDES):
        lap = {"lap_mm": limits.LEAST_LAP} if layout is ShearLayout.CLOSED else {}
        for t in SHEET_THICKNESSES:
            yield Rung(SheetShear.read({"product": SHEET, "layers": 1, "t_mm": t, "layout": layout, **lap}))


def column_wraps() -> Iterator[Rung]:
    """Two layers: 4.6.4 advises no fewer, and 4.4.1 credits no more."""
    details = {"strip_width_mm": _HOOP_WIDTH, "strip_spacing_mm": 2 * _HOOP_WIDTH, "lap_mm": limits.LEAST_LAP}
    for t in SHEET_THICKNESSES:
        yield Rung(
            ColumnWrap.read({"product": SHEET, "layers": limits.LEAST_WRAP_LAYERS, "t_mm": t, **details})
        )


def embedded_column(width: float, depth: float, wall: float = math.inf) -> Iterator[Rung]:
    """In fours, so that the bars stay symmetrical. `wall` is the sound timber round any cavity."""
    for bar in _RODS:
        counts = [count for count in (4, 8, 12) if count * bar.groove_w <= (width + depth) / 2]
        if counts and bar.groove_d <= min(width, depth, wall) / 4:
            data = {"product": bar.product, "groove_d_mm": bar.groove_d, **bar.times(4)}
            yield Rung(NsmColumn.read(data), [bar.times(count) for count in counts])
