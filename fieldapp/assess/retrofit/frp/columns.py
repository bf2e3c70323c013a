"""Hoops round a column (4.4.1, 4.4.2), and bars set in grooves along it (4.4.3).

Each row of the table "Columns" in docs/readings/frp.md that decides a gain is one function here.
N, mm and MPa.

    f_c      design compressive strength of the timber
    f_theta  design strength of the sheet, or its characteristic strength in the formula as printed
    n, t     number of layers that count, and the thickness of one
    α        the share of the confinement that works
    d′       diameter of the circle that the hoops go round
    λ_1      the share of embedded bars that works
"""

from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.assess.retrofit.frp.gain import (
    Gain,
    adopted_gain,
    after_bonding,
    no_gain,
    printed_gain,
    timber_modulus,
)
from fieldapp.codes.cecs import columns
from fieldapp.codes.cecs.products import Fibre, Material
from fieldapp.codes.cecs.symbols import defined
from fieldapp.mechanics.section import Section
from fieldapp.survey.members.frp import ColumnWrap, NsmColumn
from fieldapp.working import Basis, Clause, Step, Text, at_most, given, maximum, sqrt, step
from fieldapp.working.units import MM, MM2, MPA

_DIAMETER = Text("Diameter of the circumscribed circle", "外接圆直径")
_THICKNESS = Text("Credited thickness of the hoops", "计入的环向纤维布厚度")
_ULTIMATE = Text("Characteristic strength of the sheet", "纤维布抗拉强度标准值")
_NET_OF_GROOVES = Text("Timber area net of grooves", "扣除木槽后的木材面积")
_STRAIN = Text("Strain of the bars", "纤维材料的压应变")
_GROOVE_LOSS = Text("Loss to grooves whose FRP is not credited here", "不计纤维作用的木槽引起的折减")

_DESIGN_STRENGTH = Text(
    "The printed formula adds a gain from the sheet's ultimate strength to a design strength, "
    "so the sheet's design strength is used.",
    "原式将按纤维布极限强度求得的增量与木材强度设计值相加，故改用纤维布抗拉强度设计值。",
)
_AS_TWO = Text(
    "The draft has no α for more than 2 layers: they count as 2.", "规程未给出超过 2 层的 α，按 2 层计。"
)
_OWN_ALPHA = Text("α for this fibre is the engineer's own.", "该纤维的 α 由工程师给定。")
_FROM_TESTS = Text(
    "Confirm the factor that was entered against the report of its tests.", "请对照试验报告确认所填系数。"
)
_NO_ALPHA = Text(
    "The draft gives α for carbon only. Without one from tests, the hoops are not credited.",
    "规程仅给出碳纤维的 α；未提供试验值时不计围束作用。",
)
_SLENDER = Text(
    "Above λ = {knee} the column buckles elastically, which hoops do not delay.",
    "λ 大于 {knee} 时柱为弹性失稳，环向围束不起作用。",
)
_HOLLOW = Text("Hoops confine nothing over an unfilled cavity.", "内部空洞未填实时，不计围束作用。")
_IN_COMPRESSION = Text(
    "Clause 4.4.3 puts FRP in compression, which 4.1.1 rules out, and gives no strain for it. The bars are "
    "given the timber's strain at its design strength, the grooves are deducted, and buckling is checked.",
    "第 4.4.3 条使纤维材料受压，与第 4.1.1 条相矛盾，且未给出压应变。"
    "现取木材达到抗压强度设计值时的应变，木材面积扣除木槽，并验算稳定。",
)
_NO_SHARE = Text(
    "The draft gives λ_1 for carbon only. Without one from tests, only the grooves count.",
    "规程仅给出碳纤维的 λ_1；未提供试验值时仅计木槽的削弱。",
)


def wrap_gain(scheme: ColumnWrap, material: Material, station: Station, knee: float) -> Gain:
    """`knee` is the slenderness above which a column of this class buckles elastically."""
    alpha = _alpha(scheme, material, station)
    if alpha is None or material.f_f is None:
        return _fibre_without_alpha(station)
    printed = _as_printed(scheme, material, station, alpha)
    if station.residual.has_unfilled_cavity and not scheme.cavity_filled:
        return _over_a_cavity(station, printed)
    if station.slenderness and not at_most(station.slenderness.value, knee):
        return _slender_column(station, printed, knee)
    gain = _confined(scheme, station, alpha, material.f_f)
    if material.fibre is not Fibre.CARBON:
        return Gain(gain, why=_OWN_ALPHA, to_check=_FROM_TESTS)
    return Gain(gain, printed, _DESIGN_STRENGTH if printed else _AS_TWO)


def _fibre_without_alpha(station: Station) -> Gain:
    return Gain(no_gain(_clause(station)), why=_NO_ALPHA)


def _over_a_cavity(station: Station, printed: Step | None) -> Gain:
    return Gain(no_gain(_clause(station)), printed, _HOLLOW)


def _slender_column(station: Station, printed: Step | None, knee: float) -> Gain:
    return Gain(no_gain(_clause(station)), printed, _SLENDER.format(knee=knee))


def _confined(scheme: ColumnWrap, station: Station, alpha: Step, f_theta: Step) -> Step:
    f_c = station.values.f_c
    thickness = after_bonding(_thinned_if_sparse(_thickness(scheme), scheme), scheme.left_on_kN, station)
    diameter = _circumscribed(station.section)
    strength = columns.confined_strength(f_c, alpha, f_theta, thickness, diameter, Basis.CORRECTED)
    return adopted_gain(strength / f_c, _clause(station), Basis.CORRECTED)


def _as_printed(scheme: ColumnWrap, material: Material, station: Station, alpha: Step) -> Step | None:
    if material.fibre is not Fibre.CARBON or scheme.layers > columns.CREDITED_LAYERS:
        return None
    f_c = station.values.f_c
    f_theta = given("f_fk", material.strength, MPA, _ULTIMATE)
    diameter = _circumscribed(station.section)
    strength = columns.confined_strength(
        f_c, alpha, f_theta, _thickness(scheme), diameter, Basis.PRINTED, "f_wc,p"
    )
    return printed_gain(strength / f_c, _clause(station))


def _clause(station: Station) -> Clause:
    return columns.LONG if station.mode is Mode.STABILITY else columns.SHORT


def _alpha(scheme: ColumnWrap, material: Material, station: Station) -> Step | None:
    """The draft's for carbon. For another fibre, the engineer's own if there is one."""
    is_long = station.mode is Mode.STABILITY
    if material.fibre is Fibre.CARBON:
        factors = columns.LONG_FACTORS if is_long else columns.SHORT_FACTORS
        return defined("α", factors[_credited_layers(scheme)])
    own = scheme.alpha_long if is_long else scheme.alpha_short
    return None if own is None else defined("α", own)


def _credited_layers(scheme: ColumnWrap) -> int:
    return min(scheme.layers, columns.CREDITED_LAYERS)


def _thickness(scheme: ColumnWrap) -> Step:
    return step("t_θ", defined("n", _credited_layers(scheme)) * defined("t", scheme.t_mm), MM, _THICKNESS)


def _circumscribed(section: Section) -> Step:
    """The original section's: hoops are credited only where every loss under them is made good."""
    if section.is_round:
        return given("d′", section.b_0, MM, _DIAMETER)
    sides = given("b_0", section.b_0, MM) ** 2 + given("h_0", section.h_0, MM) ** 2
    return step("d′", sqrt(sides), MM, _DIAMETER)


def _thinned_if_sparse(thickness: Step, scheme: ColumnWrap) -> Step:
    """The draft's α is for spaced hoops, at no stated spacing. Covering under half, they count pro rata."""
    width = scheme.strip_width_mm
    spacing = scheme.strip_spacing_mm
    if not width or not spacing or at_most(spacing, 2 * width):
        return thickness
    thinned = thickness * 2 * defined("w_h", width) / defined("s_h", spacing)
    return step("t_θ,s", thinned, MM, _THICKNESS, basis=Basis.MECHANICS)


def bar_gain(scheme: NsmColumn, material: Material, station: Station) -> Gain:
    share = columns.CARBON_SHARE if material.fibre is Fibre.CARBON else scheme.lambda_1
    f_c = station.values.f_c
    section = station.section
    strain = step(
        "ε′_f", f_c / timber_modulus(station), title=_STRAIN, clause=columns.EMBEDDED, basis=Basis.CORRECTED
    )
    own_modulus = scheme.compression_modulus_MPa
    modulus = defined("E′_f", own_modulus) if own_modulus else material.e_f
    bars = after_bonding(defined("A_f", scheme.area_mm2), scheme.left_on_kN, station)

    def gain_on(area: Step) -> Step:
        timber = _net_of_grooves(scheme, area)
        force = columns.embedded_resistance(f_c, timber, defined("λ_1", share or 0), modulus, strain, bars)
        return adopted_gain(force / (f_c * area), columns.EMBEDDED, Basis.CORRECTED)

    # A hole that buckling ignores must not make the bars a greater share of the column.
    areas = (section.area, section.outline_area) if station.mode is Mode.STABILITY else (section.area,)
    gain = min(map(gain_on, areas), key=float)
    is_own = share and material.fibre is not Fibre.CARBON
    return Gain(gain, why=_IN_COMPRESSION if share else _NO_SHARE, to_check=_FROM_TESTS if is_own else None)


def column_groove_loss(scheme: NsmColumn, section: Section) -> Step:
    ratio = _net_of_grooves(scheme, section.area) / section.area
    return step("η_g", ratio, title=_GROOVE_LOSS, clause=columns.EMBEDDED, basis=Basis.CORRECTED)


def _net_of_grooves(scheme: NsmColumn, area: Step) -> Step:
    grooves = defined("w_g", scheme.groove_w_mm) * defined("d_g", scheme.groove_d_mm)
    return step("A_w", maximum(0, area - grooves), MM2, _NET_OF_GROOVES)
