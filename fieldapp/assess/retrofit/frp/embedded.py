"""Plates or rods set in grooves in a beam's tension face (4.2.3), by strain compatibility.

N, mm and MPa.

    b, h  width and depth of the residual outline
    w, d  width of all the grooves together, and their depth
    k     modulus of the FRP ÷ that of the timber
    m     the timber's yield strain in compression ÷ its breaking strain in tension
    h_t   depth of the tension zone
"""

from functools import lru_cache

from fieldapp.assess.member.checks.reinforcement import Station
from fieldapp.assess.retrofit.frp.bonded import groove_start
from fieldapp.assess.retrofit.frp.gain import Gain, adopted_gain, after_bonding, modular_ratio, printed_gain
from fieldapp.codes.cecs import flexure
from fieldapp.codes.cecs.flexure import ASSUMPTIONS, CRUSHING_STRAIN, EMBEDDED
from fieldapp.codes.cecs.products import Material
from fieldapp.codes.cecs.symbols import defined
from fieldapp.mechanics import strain
from fieldapp.mechanics.figures import Circle
from fieldapp.mechanics.section import Section
from fieldapp.mechanics.strain import Failure, Groove, Profile, Ultimate
from fieldapp.survey.members.frp import NsmFlexure, TensionFace
from fieldapp.working import Basis, Step, Text, given, maximum, step
from fieldapp.working.units import MM, MM3, Unit

_SLABS = 64
_PER_MM = Unit("1/mm")

_FAILURES = {
    Failure.TENSION_ELASTIC: Text("breaks in tension while elastic", "受拉破坏，受压区处于弹性"),
    Failure.TENSION_AFTER_YIELD: Text("breaks in tension after yielding", "受拉破坏，受压区已进入塑性"),
    Failure.CRUSHING: Text("crushes", "受压破坏"),
}
_ZONES = {
    failure: Text(
        "Tension zone, from equilibrium; the beam {fails}", "由平衡条件求得的受拉区高度（{fails}）"
    ).format(fails=words)
    for failure, words in _FAILURES.items()
}
_CURVATURE = Text("Curvature at failure ÷ the breaking strain", "破坏时曲率与抗拉极限应变之比")
_BAR_HEIGHT = Text("From the tension face to the centre of the grooves", "受拉边至木槽中心的距离")
_BARE = Text("Moment per unit tensile strength: without grooves or FRP", "单位抗拉强度的弯矩：未开槽、未加固")
_TIMBER = Text(
    "Moment per unit tensile strength: the grooved timber's part", "单位抗拉强度的弯矩：开槽后木材承担的部分"
)
_REINFORCED = Text(
    "Moment per unit tensile strength: grooved and reinforced", "单位抗拉强度的弯矩：开槽并加固"
)
_GROOVED = Text("Moment per unit tensile strength: with grooves but no FRP", "单位抗拉强度的弯矩：仅开槽")
_GROOVE_LOSS = Text("Loss to grooves whose FRP is not credited here", "此处不计纤维作用的木槽引起的折减")
NO_ROOM = Text("The residual section has no room for the grooves", "剩余截面无法容纳木槽")

_MISPRINTED = Text(
    "The printed formula multiplies a moment per unit tensile strength by the compressive strength, which "
    "makes a reinforced beam weaker than a bare one. The gain comes from strain compatibility instead.",
    "原式以抗压强度乘单位抗拉强度的弯矩，致使加固梁反而弱于未加固梁，故改按应变协调计算提高系数。",
)
_OUT_OF_RANGE = Text(
    "The printed formula is for rectangles that break in tension after yielding. "
    "The gain comes from strain compatibility.",
    "原式仅适用于受压区屈服后受拉破坏的矩形梁，故按应变协调计算提高系数。",
)


def embedded_gain(scheme: NsmFlexure, material: Material, station: Station) -> Gain:
    section = station.section
    k = modular_ratio(material, station)
    if not _has_room(scheme, section):
        return Gain(given("η", 0, title=NO_ROOM, basis=Basis.MECHANICS))
    area = defined("A_f", scheme.area_mm2)
    working = after_bonding(area, scheme.left_on_kNm, station)
    groove = _groove(scheme, section, k.value * working.value)
    state = _solved(scheme, section, groove)
    h_t = given("h_t", state.tension_zone, MM, _ZONES[state.failure], ASSUMPTIONS)
    curvature = given("κ", state.curvature, _PER_MM, _CURVATURE, ASSUMPTIONS)
    lever = maximum(0, h_t - given("a_f", groove.centre, MM, _BAR_HEIGHT))
    timber = given("Z_w", state.base_moment, MM3, _TIMBER, ASSUMPTIONS)
    reinforced = step(
        "Z_f", maximum(0, timber + k * working * curvature * lever**2), MM3, _REINFORCED, ASSUMPTIONS
    )
    basis = Basis.MECHANICS if section.is_round else Basis.CORRECTED
    printed = _printed(scheme, material, station, k, area)
    gain = adopted_gain(reinforced / _bare(scheme, section), EMBEDDED, basis)
    in_range = printed is not None and flexure.is_within_4_2_3(
        state.tension_zone, section.outline.h, scheme.m
    )
    return Gain(gain, printed, _MISPRINTED if in_range else _OUT_OF_RANGE, is_in_range=in_range)


def groove_loss(scheme: NsmFlexure, section: Section) -> Step:
    """Grooves are taken on the tension side, where they cost most."""
    if not _has_room(scheme, section):
        return given("η_g", 0, title=NO_ROOM, basis=Basis.MECHANICS)
    moment = max(0.0, _solved(scheme, section, _groove(scheme, section, 0)).moment)
    ratio = given("Z_g", moment, MM3, _GROOVED, ASSUMPTIONS) / _bare(scheme, section)
    return step("η_g", ratio, title=_GROOVE_LOSS, clause=ASSUMPTIONS, basis=Basis.MECHANICS)


def _has_room(scheme: NsmFlexure, section: Section) -> bool:
    reach = groove_start(scheme, section) + scheme.groove_d_mm
    return scheme.groove_w_mm < section.outline.b and reach < section.outline.h * 2 / 3


def _groove(scheme: NsmFlexure, section: Section, bar_area: float) -> Groove:
    return Groove(scheme.groove_w_mm, scheme.groove_d_mm, bar_area, groove_start(scheme, section))


def _bare(scheme: NsmFlexure, section: Section) -> Step:
    return given("Z_0", _solved(scheme, section, Groove()).moment, MM3, _BARE, ASSUMPTIONS)


def _solved(scheme: NsmFlexure, section: Section, groove: Groove) -> Ultimate:
    return strain.ultimate(_profile(section, scheme.face), groove, scheme.m, CRUSHING_STRAIN * scheme.m)


@lru_cache(maxsize=64)
def _profile(section: Section, face: TensionFace) -> Profile:
    outline = section.outline
    if not section.is_round:
        return strain.Rectangle(outline.b, outline.h)
    if isinstance(outline, Circle):
        return strain.Disc(outline.h)
    heights = (outline.bounds.bottom + outline.h * (n + 0.5) / _SLABS for n in range(_SLABS))
    widths = tuple(outline.level(y).width for y in heights)
    return strain.Stack(widths if face is TensionFace.BOTTOM else widths[::-1], outline.h)


def _printed(scheme: NsmFlexure, material: Material, station: Station, k: Step, area: Step) -> Step | None:
    if station.section.is_round:
        return None
    b = station.section.b
    h = station.section.h
    values = station.values
    w = defined("w_g", scheme.groove_w_mm)
    d = defined("d_g", scheme.groove_d_mm)
    terms = (b, h, w, d, k, area, defined("m", scheme.m))
    h_t = flexure.embedded_tension_zone(*terms)
    if h_t is None:
        return None
    moment = flexure.embedded_moment(flexure.embedded_modulus(*terms, h_t), values.f_c, material.form)
    return printed_gain(maximum(0, moment) / (values.f_m * b * h**2 / 6), EMBEDDED)
