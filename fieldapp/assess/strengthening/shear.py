"""Sheet across a beam's neutral axis (4.3.1)."""

from fieldapp.assess.member.reinforcement import Station
from fieldapp.assess.strengthening.gain import (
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
from fieldapp.mechanics.figures import Figure
from fieldapp.survey.members.frp import SheetShear
from fieldapp.working import PI, Basis, Expression, Step, Text, given, less_than, maximum, minimum
from fieldapp.working.units import MM

_ABOVE_THE_SHEET = Text(
    "Gain at which the plane above the sheet governs", "纤维布上缘以上截面控制时的提高系数"
)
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


def shear_gain(scheme: SheetShear, material: Material, station: Station) -> Gain:
    section, k = station.section, modular_ratio(material, station)
    top = min(section.outline.bounds.top, (scheme.height_mm or section.h_0) - section.h_0 / 2)
    if scheme.height_mm and not less_than(plane_to_cross(station), scheme.height_mm):
        return Gain(no_gain(SHEAR), why=_TOO_LOW)
    working = after_bonding(k, scheme.left_on_kN, station)
    ratio = _area_ratio(scheme, station, top, working)
    alpha = None if section.is_round else printed_factor(material.fibre, scheme.layers)
    basis, why, printed = Basis.MECHANICS, _NO_FACTOR, None
    if alpha is not None:
        as_printed = ratio if working is k else _area_ratio(scheme, station, top, k)
        printed, basis, why = printed_gain(given("α", alpha) * as_printed, SHEAR), Basis.PRINTED, _PART_HEIGHT
    if material.fibre is Fibre.HYBRID and not section.is_round:
        ratio, basis, why = given("α", HYBRID_FACTOR) * ratio, Basis.CORRECTED, _HYBRID
    if (limit := _limit_above(section.outline, top)) and limit.value < ratio.value:
        ratio = minimum(ratio, limit)
    gain = adopted_gain(maximum(1, ratio) if ratio.value < 1 else ratio, SHEAR, basis)
    return Gain(gain, printed, why if not scheme.left_on_kN or alpha != 1 else None)


def _area_ratio(scheme: SheetShear, station: Station, top: float, k: Step) -> Expression:
    section = station.section
    n, t = given("n", scheme.layers), given("t", scheme.t_mm, MM)
    if section.is_round:
        # A log with flats is taken as its whole circle, which gives the lesser gain.
        d = given("d", section.b_0 - 2 * section.trim.all, MM)
        return circle_shear_area(d, n, t, k) / (3 * PI * d**2 / 16)
    b, h, h_f = section.b, section.h, given("h_f", top - section.outline.bounds.bottom, MM)
    return rectangle_shear_area(b, h, n, t, h_f, k) / (2 * b * h / 3)


def _limit_above(outline: Figure, top: float) -> Step | None:
    """Just above a part-height sheet, the timber carries the shear alone."""
    edge, axis = outline.level(top), outline.level(outline.y)
    if not less_than(top, outline.bounds.top) or not edge.first_moment or not axis.width:
        return None
    ratio = edge.width / edge.first_moment * axis.first_moment / axis.width
    return given("η_top", ratio, title=_ABOVE_THE_SHEET, clause=SHEAR, basis=Basis.MECHANICS)
