"""Sheet or plate bonded to a beam's tension face (4.2.2), and prestress in any flexural FRP.

Each row of the table "Bending" in docs/readings/frp.md is one function here. N, mm and MPa.

    b, h      width and depth of the residual outline
    f_m       design bending strength of the timber
    k         modulus of the FRP ÷ that of the timber
    n, t      number of layers, and the thickness of one
    a_f       area of the FRP
    y_c, y_n  from the tension face to the outline's centroid, and to the neutral axis with the FRP
    i_0, i_n  second moments of the outline, and of the transformed section
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from fieldapp.assess.member.checks.reinforcement import Station
from fieldapp.assess.retrofit.frp.gain import Gain, adopted_gain, after_bonding, modular_ratio, printed_gain
from fieldapp.codes.cecs.design_limits import LIMITS
from fieldapp.codes.cecs.flexure import BONDED, SHEET_FACTORS, THIN_CARBON, SheetFactors, bonded_moment
from fieldapp.codes.cecs.products import Fibre, Form, Material
from fieldapp.codes.cecs.symbols import defined
from fieldapp.mechanics.figures import Circle
from fieldapp.mechanics.section import Section
from fieldapp.survey.members.frp import NsmFlexure, SheetFlexure, TensionFace
from fieldapp.working import Basis, Expression, Step, Text, given, maximum, step
from fieldapp.working.units import KN, KN_M, MM, MM2, MM4

_AREA = Text("Area of the FRP", "纤维材料截面面积")
_PLAIN = Text(
    "Moment resistance without FRP, for the ratio only (holes ignored)",
    "未加固时的抗弯承载力（不扣孔洞，仅用于求提高系数）",
)
_CENTROID = Text(
    "From the tension face to the centroid (holes ignored)", "受拉边至截面形心的距离（不扣孔洞）"
)
_INERTIA = Text("Second moment of area (holes ignored)", "截面惯性矩（不扣孔洞）")
_ARC = Text("From the tension face to the centroid of the FRP", "受拉边至纤维材料形心的距离")
_ARC_INERTIA = Text("Second moment of the arc about its own centroid", "弧形纤维材料对自身形心的惯性矩")
_AXIS = Text("From the tension face to the neutral axis", "受拉边至换算截面中和轴的距离")
_TRANSFORMED = Text("Second moment of the transformed section", "换算截面惯性矩")
_ELASTIC = Text("Gain by elastic mechanics", "按弹性换算截面的提高系数")
_FORCE = Text("Prestressing force", "有效预张拉力")
_PRESTRESS = Text("Gain from the prestress", "预张拉引起的提高系数增量")

_THICK_CARBON = Text(
    "The printed coefficients for 3 or 4 layers give 1.54 times the bare beam with no fibre at all, "
    "so those for 1 or 2 layers are used with the true area.",
    "原式 3～4 层的系数在纤维用量为零时仍得出 1.54 倍承载力，故改用 1～2 层的系数并按实际纤维面积计算。",
)
_MANY_LAYERS = Text(
    "The draft has no coefficients for more than 4 layers, and asks for a separate check of peeling.",
    "规程未给出超过 4 层的系数，并要求另行验算剥离。",
)
_PEELING = Text("Make that check, and confirm that the sheet does not peel.", "请验算并确认纤维布不会剥离。")
_HYBRID = Text(
    "The printed coefficients for hybrid sheet give over three times the gain of mechanics, "
    "so the elastic transformed section is used.",
    "混杂纤维布的原式系数所得增量超过力学计算的 3 倍，故按弹性换算截面计算。",
)
_NO_COEFFICIENTS = Text(
    "The draft has no coefficients for this product or shape, so the elastic transformed section is used.",
    "规程未给出该材料或截面形状的系数，故按弹性换算截面计算。",
)


class _Beam(NamedTuple):
    """What the rows of the table work from."""

    station: Station
    k: Step
    area: Step
    working_area: Step
    """The part of the area that counts, given the load left on during bonding."""
    mechanics: Step
    factors: SheetFactors | None
    """The draft's coefficients for this fibre and number of layers, where it has any."""


def bonded_gain(scheme: SheetFlexure, material: Material, station: Station) -> Gain:
    k = modular_ratio(material, station)
    area = _area(scheme)
    working_area = after_bonding(area, scheme.left_on_kNm, station)
    mechanics = _elastic_gain(scheme, station.section, k, working_area)
    factors = SHEET_FACTORS.get((material.fibre, scheme.layers))
    row = _row(material, station.section, factors)
    return row(_Beam(station, k, area, working_area, mechanics, factors))


def _row(material: Material, section: Section, factors: SheetFactors | None) -> Callable[[_Beam], Gain]:
    if section.is_round or material.form is not Form.SHEET:
        return _log_or_other_product
    if material.fibre is not Fibre.CARBON:
        return _hybrid_sheet if factors else _log_or_other_product
    if factors is THIN_CARBON:
        return _carbon_in_one_or_two_layers
    return _carbon_in_three_or_four_layers if factors else _carbon_in_five_or_more_layers


def _carbon_in_one_or_two_layers(beam: _Beam) -> Gain:
    """As printed. Load left on during bonding is all that corrects it."""
    if beam.working_area is not beam.area:
        return Gain(_with_thin_factors(beam), _as_printed(beam), mechanics=beam.mechanics)
    gain = adopted_gain(_moment_ratio(beam, beam.area, THIN_CARBON, Basis.PRINTED), BONDED, Basis.PRINTED)
    return Gain(gain, printed=gain, mechanics=beam.mechanics)


def _carbon_in_three_or_four_layers(beam: _Beam) -> Gain:
    return Gain(_with_thin_factors(beam), _as_printed(beam), _THICK_CARBON, beam.mechanics)


def _carbon_in_five_or_more_layers(beam: _Beam) -> Gain:
    return Gain(_with_thin_factors(beam), why=_MANY_LAYERS, mechanics=beam.mechanics, to_check=_PEELING)


def _hybrid_sheet(beam: _Beam) -> Gain:
    return Gain(beam.mechanics, _as_printed(beam), _HYBRID)


def _log_or_other_product(beam: _Beam) -> Gain:
    """The last two rows: glass, aramid and bonded plates, and anything on a log."""
    return Gain(beam.mechanics, why=_NO_COEFFICIENTS)


def _with_thin_factors(beam: _Beam) -> Step:
    ratio = _moment_ratio(beam, beam.working_area, THIN_CARBON, Basis.CORRECTED)
    return adopted_gain(ratio, BONDED, Basis.CORRECTED)


def _as_printed(beam: _Beam) -> Step | None:
    if beam.factors is None:
        return None
    return printed_gain(_moment_ratio(beam, beam.area, beam.factors, Basis.PRINTED, ",p"), BONDED)


def _moment_ratio(beam: _Beam, a_f: Step, factors: SheetFactors, basis: Basis, mark: str = "") -> Expression:
    """The moment of 4.2.2 ÷ that of the same outline without FRP."""
    b = beam.station.section.b
    h = beam.station.section.h
    f_m = beam.station.values.f_m
    plain = step("M_0", f_m * b * h**2 / 6, KN_M, _PLAIN)
    return bonded_moment(b, h, f_m, beam.k, a_f, factors, basis, mark) / plain


def prestress_gain(
    scheme: SheetFlexure | NsmFlexure, material: Material, station: Station, *, opposed: bool
) -> Step:
    """The stress that the force puts on the face in tension, as a share of f_m.

    Where the moment is `opposed`, that face is the far one, and the share is a loss.
    """
    section = station.section
    if isinstance(scheme, SheetFlexure):
        area = _area(scheme)
        inset, _ = _arc(scheme, section)
    else:
        area = defined("A_f", scheme.area_mm2)
        inset = groove_start(scheme, section) + scheme.groove_d_mm / 2
    force = step("P", material.e_f * defined("ε_p", scheme.prestrain) * area, KN, _FORCE, LIMITS)
    y_c = _centroid(section, scheme.face)
    i_0 = given("I_0", section.outline.inertia_x, MM4, _INERTIA)
    lever = y_c - given("a_f", inset, MM, _ARC)
    direct = 1 / section.outline_area
    bending = lever * (section.h - y_c if opposed else y_c) / i_0
    stress = -maximum(0, bending - direct) if opposed else direct + bending
    return step(
        "Δη", force * stress / station.values.f_m, title=_PRESTRESS, clause=LIMITS, basis=Basis.MECHANICS
    )


def groove_start(scheme: NsmFlexure, section: Section) -> float:
    """How far inside a log's lowest fibre its grooves start, spread over twice their own width."""
    return _arc_inset(section, scheme.face, 2 * scheme.groove_w_mm)[0] if section.is_round else 0.0


def _area(scheme: SheetFlexure) -> Step:
    n = defined("n", scheme.layers)
    t = defined("t", scheme.t_mm)
    return step("A_f", n * t * defined("w_f", scheme.width_mm), MM2, _AREA)


def _centroid(section: Section, face: TensionFace) -> Step:
    outline = section.outline
    reach = (
        outline.y - outline.bounds.bottom if face is TensionFace.BOTTOM else outline.bounds.top - outline.y
    )
    return given("y_c", reach, MM, _CENTROID)


def _arc(scheme: SheetFlexure, section: Section) -> tuple[float, float]:
    return _arc_inset(section, scheme.face, scheme.width_mm) if section.is_round else (0.0, 0.0)


def _arc_inset(section: Section, face: TensionFace, length: float) -> tuple[float, float]:
    """An arc on a log: its centroid's distance from the tension face, and its own I ÷ its area."""
    radius = section.b_0 / 2 - section.trim.all
    bounds = section.outline.bounds
    angle = min(max(length / 2 / radius, 1e-6), math.pi / 2)
    reach = radius * math.sin(angle) / angle
    spread = radius**2 * (1 + math.sin(2 * angle) / (2 * angle)) / 2 - reach**2
    to_face = -bounds.bottom if face is TensionFace.BOTTOM else bounds.top
    return max(0.0, to_face - reach), max(0.0, spread) if isinstance(section.outline, Circle) else 0.0


def _elastic_gain(scheme: SheetFlexure, section: Section, k: Step, a_f: Step) -> Step:
    """The transformed section's modulus at the tension face ÷ the outline's."""
    area = section.outline_area
    y_c = _centroid(section, scheme.face)
    i_0 = given("I_0", section.outline.inertia_x, MM4, _INERTIA)
    if section.is_round:
        inset, spread = _arc(scheme, section)
        a = given("a_f", inset, MM, _ARC)
        own = given("I_f", spread * a_f.value, MM4, _ARC_INERTIA)
        y_n = step("y_n", (area * y_c + k * a_f * a) / (area + k * a_f), MM, _AXIS)
        of_frp = k * (own + a_f * (y_n - a) ** 2)
    else:
        y_n = step("y_n", area * y_c / (area + k * a_f), MM, _AXIS)
        of_frp = k * a_f * y_n**2
    i_n = step("I_n", i_0 + area * (y_c - y_n) ** 2 + of_frp, MM4, _TRANSFORMED)
    return step("η_m", i_n * y_c / (i_0 * y_n), title=_ELASTIC, clause=BONDED, basis=Basis.MECHANICS)
