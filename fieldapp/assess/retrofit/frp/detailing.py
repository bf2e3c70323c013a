"""What a scheme must meet besides its resistance: anchorage, hoops, laps and strain."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.frp_products import CUT_WIDTH, LAP, product_checks
from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.assess.retrofit.frp.anchorage import anchorage_check
from fieldapp.assess.retrofit.frp.bonded import prestress_gain
from fieldapp.assess.retrofit.frp.fitted import FittedScheme, Flexural
from fieldapp.assess.retrofit.frp.gaps import wall_under
from fieldapp.assess.retrofit.frp.shear import plane_to_cross
from fieldapp.codes.cecs.design_limits import LIMITS
from fieldapp.codes.cecs.joints import allowed_strain
from fieldapp.codes.cecs.products import DESIGN_TABLES, Form
from fieldapp.codes.cecs.shear import SHEAR
from fieldapp.codes.cecs.symbols import defined
from fieldapp.codes.requirements import Limit, rule
from fieldapp.survey.members.frp import (
    ColumnWrap,
    NsmColumn,
    NsmFlexure,
    ShearLayout,
    SheetFlexure,
    SheetShear,
)
from fieldapp.working import Basis, Check, Standard, Step, Text, given, minimum, step
from fieldapp.working.units import KN_M, MM, MM3, MPA, ONE

_HOOPS = Limit(
    "frp_hoops",
    Text("Anchor hoops at each end", "每端锚固箍道数"),
    Standard.CECS.clause("4.6.2"),
    "n_h",
    ONE,
    least=1,
)
_WRAP_LAP = replace(LAP, clause=Standard.CECS.clause("4.6.4"))
_TRANSFER = Text("Timber under the prestress alone", "预张拉单独作用下的木材强度")
_EQUIVALENT = Text("Moment that gives the same edge stress", "产生相同边缘应力的等效弯矩")
_OUTLINE_MODULUS = Text("Section modulus (holes ignored)", "截面抵抗矩（不扣孔洞）")
_STRESS = Text("Stress in the FRP", "纤维材料应力")
_ALLOWED = Text("Stress allowed", "允许应力")
_WITHIN_THE_WALL = Text("The grooves stop short of the cavity", "木槽不穿透空洞外壁")
_WALL = Text("Thinnest sound wall round the cavity", "空洞外完好木壁的最小厚度")
_LAYOUT = Text("Layout of the sheet", "粘贴形式")
_CROSSING = Text("Sheet across the neutral axis", "纤维布跨过中和轴")
_PLANE = Text("Height of the neutral axis or the weakest plane", "中和轴或最弱剪切面的高度")


def detailing_checks(fitted: FittedScheme, others: Sequence[FittedScheme]) -> Iterator[Check]:
    scheme = fitted.scheme
    yield from product_checks(scheme, fitted.material)
    if fitted.anchorage and fitted.stress:
        yield anchorage_check(fitted, fitted.anchorage, others)
        if isinstance(scheme, Flexural) and (scheme.prestrain or not fitted.material.is_standard):
            yield _stress(fitted, fitted.stress)
    if isinstance(scheme, Flexural) and scheme.prestrain:
        stations = [station for station in fitted.stations(Mode.BENDING, any_face=True) if station.bare.value]
        if stations:
            yield _transfer(scheme, fitted, stations)
    match scheme:
        case SheetFlexure():
            yield from _bonded(scheme, fitted)
        case SheetShear():
            yield from _shear(scheme, fitted)
        case NsmFlexure() | NsmColumn():
            yield from _wall(scheme, fitted)
        case ColumnWrap():
            yield _WRAP_LAP.check(scheme.lap_mm)
            yield CUT_WIDTH.check(
                scheme.strip_width_mm and min(scheme.strip_width_mm, fitted.end - fitted.start)
            )


def _wall(scheme: NsmFlexure | NsmColumn, fitted: FittedScheme) -> Iterator[Check]:
    """A bar in a groove that breaks into a cavity has no timber behind it."""
    wall = wall_under(scheme, fitted.model)
    if wall is not None:
        yield Check(
            key="frp_wall",
            title=_WITHIN_THE_WALL,
            clause=Standard.CECS.clause("5.3.7"),
            demand=defined("d_g", scheme.groove_d_mm),
            resistance=given("t_w", wall, MM, _WALL, basis=Basis.MECHANICS),
            strict=True,
        )


def _bonded(scheme: SheetFlexure, fitted: FittedScheme) -> Iterator[Check]:
    """A log's hoops are closed, so they have laps even when the FRP along it has none."""
    is_sheet = fitted.material.form is Form.SHEET
    hoop = scheme.hoop_width_mm
    yield _HOOPS.check(scheme.end_hoops)
    if fitted.model.is_round or (is_sheet and not scheme.one_piece):
        yield LAP.check(scheme.lap_mm)
    yield CUT_WIDTH.check(hoop and min(hoop, scheme.width_mm if is_sheet else hoop))


def _shear(scheme: SheetShear, fitted: FittedScheme) -> Iterator[Check]:
    yield rule("frp_layout", _LAYOUT, Standard.CECS.clause("4.1.1"), True if scheme.layout else None)
    if scheme.layout is ShearLayout.CLOSED or scheme.lap_mm:
        yield LAP.check(scheme.lap_mm)
    yield CUT_WIDTH.check(fitted.end - fitted.start)
    stations = [station for station in fitted.stations(Mode.SHEAR) if station.section.net.area]
    if scheme.height_mm and stations:
        yield Check(
            key="frp_height",
            title=_CROSSING,
            clause=SHEAR,
            demand=given("y_v", max(map(plane_to_cross, stations)), MM, _PLANE, basis=Basis.CORRECTED),
            resistance=defined("h_f", scheme.height_mm),
            strict=True,
        )


def _stress(fitted: FittedScheme, stress: Step) -> Check:
    """Rods have no design values, so they are held to the strain that 4.5.2 allows."""
    material = fitted.material
    strain = material.design_strain
    allowed = material.e_f * (
        defined("ε_fd", strain) if strain else allowed_strain(material.elongation_percent / 100)
    )
    clause = DESIGN_TABLES.get(material.form)
    formula = minimum(allowed, material.f_f) if material.f_f else allowed
    limit = step("[σ_f]", formula, MPA, _ALLOWED, clause, Basis.PRINTED if clause else Basis.MECHANICS)
    return Check(key="frp_stress", title=_STRESS, clause=clause or LIMITS, demand=stress, resistance=limit)


def _transfer(scheme: Flexural, fitted: FittedScheme, stations: Sequence[Station]) -> Check:
    """The prestress alone, with no load to offset it, must not overstress the timber."""
    station = min(stations, key=lambda each: each.bare.value)
    outline = station.section.outline
    modulus = given("W_0", outline.inertia_x / outline.reach_y, MM3, _OUTLINE_MODULUS)
    moment = prestress_gain(scheme, fitted.material, station, opposed=False) * station.values.f_m * modulus
    demand = step("M_P", moment, KN_M, _EQUIVALENT, basis=Basis.MECHANICS)
    return Check(key="frp_transfer", title=_TRANSFER, clause=LIMITS, demand=demand, resistance=station.bare)
