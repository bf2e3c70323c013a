"""Sheet across a beam's neutral axis (4.3.1).

Each row of the table "Shear" in docs/readings/frp.md is one function here. N, mm and MPa.

    b, h, d  width and depth of the residual outline, or its diameter
    n, t     number of layers, and the thickness of one
    h_f      height of the sheet on the outline
    k        modulus of the FRP ÷ that of the timber
    α        the draft's factor for the fibre
"""

from collections.abc import Callable
from typing import NamedTuple

from fieldapp.assess.member.checks.reinforcement import Station
from fieldapp.assess.retrofit.frp.gain import (
    Gain,
    adopted_gain,
    after_bonding,
    modular_ratio,
    no_gain,
    printed_gain,
)
from fieldapp.codes.cecs.products import Fibre, Material
from fieldapp.codes.cecs.shear import (
    HYBRID_FACTOR,
    SHEAR,
    circle_shear_area,
    printed_factor,
    rectangle_shear_area,
)
from fieldapp.codes.cecs.symbols import defined
from fieldapp.mechanics.figures import Figure
from fieldapp.mechanics.section import Section
from fieldapp.survey.members.frp import SheetShear
from fieldapp.working import PI, Basis, Expression, Step, Text, given, less_than, maximum, minimum
from fieldapp.working.units import MM

_ABOVE_THE_SHEET = Text(
    "Gain at which the plane above the sheet governs", "纤维布上缘以上截面控制时的提高系数"
)
_DIAMETER = Text("Diameter of the sound timber", "完好木材的直径")
_TOO_LOW = Text(
    "The sheet does not cross the neutral axis and the weakest plane, and is not credited.",
    "纤维布未跨过中和轴及最弱剪切面，不计其作用。",
)
_HYBRID = Text(
    "The printed α for two layers of hybrid sheet gives 70 % with no fibre, so 0.988 is used for any "
    "number, and the gain is never under 1.",
    "原式两层混杂纤维布的 α 在纤维用量为零时仍提高 70%，故各层数均取 0.988，且提高系数不小于 1。",
)
_NO_FACTOR = Text(
    "The draft has no α for this fibre or shape, so the equivalent section is used without one.",
    "规程未给出该纤维或截面形状的 α，故直接按等效截面计算。",
)
_PART_HEIGHT = Text("The timber above the sheet limits the gain.", "提高幅度受纤维布上缘以上木材的限制。")


def plane_to_cross(station: Station) -> float:
    """The height above the original soffit of the neutral axis or the weakest plane, whichever is higher."""
    section = station.section
    return max(section.net.y, section.shear_plane(station.residual.splits).level.y) + section.h_0 / 2


class _Beam(NamedTuple):
    """What the rows of the table work from."""

    scheme: SheetShear
    section: Section
    top: float
    """The sheet's upper edge, above the centre of the original section."""
    ratio: Expression
    """Shear area with the sheet ÷ that without, given the load left on during bonding."""
    printed: Step | None


def shear_gain(scheme: SheetShear, material: Material, station: Station) -> Gain:
    if scheme.height_mm and not less_than(plane_to_cross(station), scheme.height_mm):
        return _sheet_too_low()
    section = station.section
    top = min(section.outline.bounds.top, (scheme.height_mm or section.h_0) - section.h_0 / 2)
    k = modular_ratio(material, station)
    ratio = _area_ratio(scheme, section, top, after_bonding(k, scheme.left_on_kN, station))
    printed = _as_printed(scheme, material, section, top, k)
    row = _row(material, section)
    return row(_Beam(scheme, section, top, ratio, printed))


def _row(material: Material, section: Section) -> Callable[[_Beam], Gain]:
    if section.is_round:
        return _log_or_other_fibre
    return {Fibre.CARBON: _carbon, Fibre.HYBRID: _hybrid}.get(material.fibre, _log_or_other_fibre)


def _carbon(beam: _Beam) -> Gain:
    """As printed. Load left on during bonding has a note of its own."""
    why = None if beam.scheme.left_on_kN else _PART_HEIGHT
    return Gain(_adopted(beam, beam.ratio, Basis.PRINTED), beam.printed, why)


def _hybrid(beam: _Beam) -> Gain:
    ratio = defined("α", HYBRID_FACTOR) * beam.ratio
    return Gain(_adopted(beam, ratio, Basis.CORRECTED), beam.printed, _HYBRID)


def _log_or_other_fibre(beam: _Beam) -> Gain:
    return Gain(_adopted(beam, beam.ratio, Basis.MECHANICS), why=_NO_FACTOR)


def _sheet_too_low() -> Gain:
    return Gain(no_gain(SHEAR), why=_TOO_LOW)


def _adopted(beam: _Beam, ratio: Expression, basis: Basis) -> Step:
    """No more than the timber above a part-height sheet allows, and never a loss."""
    limit = _limit_above(beam.section.outline, beam.top)
    if limit and limit.value < ratio.value:
        ratio = minimum(ratio, limit)
    return adopted_gain(maximum(1, ratio) if ratio.value < 1 else ratio, SHEAR, basis)


def _as_printed(scheme: SheetShear, material: Material, section: Section, top: float, k: Step) -> Step | None:
    alpha = printed_factor(material.fibre, scheme.layers)
    if section.is_round or alpha is None:
        return None
    return printed_gain(defined("α", alpha) * _area_ratio(scheme, section, top, k), SHEAR)


def _area_ratio(scheme: SheetShear, section: Section, top: float, k: Step) -> Expression:
    n = defined("n", scheme.layers)
    t = defined("t", scheme.t_mm)
    if section.is_round:
        # A log with flats is taken as its whole circle, which gives the lesser gain.
        d = given("d", section.b_0 - 2 * section.trim.all, MM, _DIAMETER)
        return circle_shear_area(d, n, t, k) / (3 * PI * d**2 / 16)
    b = section.b
    h = section.h
    h_f = defined("h_f", top - section.outline.bounds.bottom)
    return rectangle_shear_area(b, h, n, t, h_f, k) / (2 * b * h / 3)


def _limit_above(outline: Figure, top: float) -> Step | None:
    """Just above a part-height sheet, the timber carries the shear alone."""
    edge = outline.level(top)
    axis = outline.level(outline.y)
    if not less_than(top, outline.bounds.top) or not edge.first_moment or not axis.width:
        return None
    ratio = edge.width / edge.first_moment * axis.first_moment / axis.width
    return given("η_top", ratio, title=_ABOVE_THE_SHEET, clause=SHEAR, basis=Basis.MECHANICS)
