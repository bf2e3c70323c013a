"""Sheet or plate bonded to a beam's tension face (4.2.2), and prestress in any flexural FRP."""

import math

from fieldapp.assess.member.reinforcement import Station
from fieldapp.assess.strengthening.gain import Gain, adopted_gain, after_bonding, modular_ratio, printed_gain
from fieldapp.codes.cecs.design_limits import LIMITS
from fieldapp.codes.cecs.flexure import BONDED, SHEET_FACTORS, THIN_CARBON, bonded_moment
from fieldapp.codes.cecs.products import Fibre, Form, Material
from fieldapp.mechanics.figures import Circle
from fieldapp.mechanics.section import Section
from fieldapp.survey.members.frp import NsmFlexure, SheetFlexure, TensionFace
from fieldapp.working import Basis, Step, Text, given, maximum, step
from fieldapp.working.units import KN, KN_M, MM, MM2, MM4

_AREA = Text("Area of the FRP", "纤维材料截面面积")
_PLAIN = Text("Moment of the plain outline", "未加固外轮廓截面的抗弯承载力")
_CENTROID = Text("From the tension face to the outline's centroid", "受拉边至外轮廓形心的距离")
_INERTIA = Text("Second moment of the outline", "外轮廓截面惯性矩")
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
_HYBRID = Text(
    "The printed coefficients for hybrid sheet give over three times the gain of mechanics, "
    "so the elastic transformed section is used.",
    "混杂纤维布的原式系数所得增量超过力学计算的 3 倍，故按弹性换算截面计算。",
)
_NO_COEFFICIENTS = Text(
    "The draft has no coefficients for this product or shape, so the elastic transformed section is used.",
    "规程未给出该材料或截面形状的系数，故按弹性换算截面计算。",
)


def bonded_gain(scheme: SheetFlexure, material: Material, station: Station) -> Gain:
    section, k = station.section, modular_ratio(material, station)
    area = _area(scheme)
    working = after_bonding(area, scheme.left_on_kNm, station)
    mechanics = _elastic_gain(scheme, section, k, working)
    if section.is_round or material.form is not Form.SHEET:
        return Gain(mechanics, why=_NO_COEFFICIENTS)
    b, h, f_m = section.b, section.h, station.values.f_m
    plain = step("M_0", f_m * b * h**2 / 6, KN_M, _PLAIN)
    factors, printed = SHEET_FACTORS.get((material.fibre, scheme.layers)), None
    if factors is THIN_CARBON and working is area:
        gain = adopted_gain(
            bonded_moment(b, h, f_m, k, area, factors, Basis.PRINTED) / plain, BONDED, Basis.PRINTED
        )
        return Gain(gain, gain, mechanics=mechanics)
    if factors:
        printed = printed_gain(
            bonded_moment(b, h, f_m, k, area, factors, Basis.PRINTED, ",p") / plain, BONDED
        )
    if material.fibre is not Fibre.CARBON:
        return Gain(mechanics, printed, _HYBRID if printed else _NO_COEFFICIENTS)
    moment = bonded_moment(b, h, f_m, k, working, THIN_CARBON, Basis.CORRECTED)
    why = None if factors is THIN_CARBON else _THICK_CARBON if factors else _MANY_LAYERS
    return Gain(adopted_gain(moment / plain, BONDED, Basis.CORRECTED), printed, why, mechanics)


def prestress_gain(
    scheme: SheetFlexure | NsmFlexure, material: Material, station: Station, *, opposed: bool
) -> Step:
    """The stress that the force puts on the face in tension, as a share of f_m.

    Where the moment is `opposed`, that face is the far one, and the share is a loss.
    """
    section, outline = station.section, station.section.outline
    if isinstance(scheme, SheetFlexure):
        area, inset = _area(scheme), _arc(scheme, section)[0]
    else:
        area, inset = (
            given("A_f", scheme.area_mm2, MM2),
            groove_start(scheme, section) + scheme.groove_d_mm / 2,
        )
    force = step("P", material.e_f * given("ε_p", scheme.prestrain) * area, KN, _FORCE, LIMITS)
    y_c, inertia = _centroid(section, scheme.face), given("I_0", outline.inertia_x, MM4, _INERTIA)
    lever, direct = y_c - given("a_f", inset, MM, _ARC), 1 / section.outline_area
    bending = lever * (section.h - y_c if opposed else y_c) / inertia
    stress = -maximum(0, bending - direct) if opposed else direct + bending
    return step(
        "Δη", force * stress / station.values.f_m, title=_PRESTRESS, clause=LIMITS, basis=Basis.MECHANICS
    )


def groove_start(scheme: NsmFlexure, section: Section) -> float:
    """How far inside a log's lowest fibre its grooves start, spread over twice their own width."""
    return _arc_inset(section, scheme.face, 2 * scheme.groove_w_mm)[0] if section.is_round else 0.0


def _area(scheme: SheetFlexure) -> Step:
    n, t, width = given("n", scheme.layers), given("t", scheme.t_mm, MM), given("w_f", scheme.width_mm, MM)
    return step("A_f", n * t * width, MM2, _AREA)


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
    radius, bounds = section.b_0 / 2 - section.trim.all, section.outline.bounds
    angle = min(max(length / 2 / radius, 1e-6), math.pi / 2)
    reach = radius * math.sin(angle) / angle
    spread = radius**2 * (1 + math.sin(2 * angle) / (2 * angle)) / 2 - reach**2
    to_face = -bounds.bottom if face is TensionFace.BOTTOM else bounds.top
    return max(0.0, to_face - reach), max(0.0, spread) if isinstance(section.outline, Circle) else 0.0


def _elastic_gain(scheme: SheetFlexure, section: Section, k: Step, a_f: Step) -> Step:
    """The transformed section's modulus at the tension face ÷ the outline's."""
    area, y_c = section.outline_area, _centroid(section, scheme.face)
    i_0 = given("I_0", section.outline.inertia_x, MM4, _INERTIA)
    if section.is_round:
        inset, spread = _arc(scheme, section)
        a, own = given("a_f", inset, MM, _ARC), given("I_f", spread * a_f.value, MM4, _ARC_INERTIA)
        y_n = step("y_n", (area * y_c + k * a_f * a) / (area + k * a_f), MM, _AXIS)
        of_frp = k * (own + a_f * (y_n - a) ** 2)
    else:
        y_n = step("y_n", area * y_c / (area + k * a_f), MM, _AXIS)
        of_frp = k * a_f * y_n**2
    i_n = step("I_n", i_0 + area * (y_c - y_n) ** 2 + of_frp, MM4, _TRANSFORMED)
    return step("η_m", i_n * y_c / (i_0 * y_n), title=_ELASTIC, clause=BONDED, basis=Basis.MECHANICS)
