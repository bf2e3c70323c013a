"""What a scheme must meet besides its resistance: anchorage, hoops, laps and strain."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.member.reinforcement import Mode, Site
from fieldapp.assess.strengthening.material import CUT_WIDTH, LAP, product_checks
from fieldapp.assess.strengthening.need import Stretch, is_overloaded, overloaded_stretches
from fieldapp.assess.strengthening.placed import Flexural, Placed
from fieldapp.assess.strengthening.shear import plane_to_cross
from fieldapp.codes.cecs.design_limits import BOND_LENGTH, LIMITS
from fieldapp.codes.cecs.joints import allowed_strain
from fieldapp.codes.cecs.limits import Limit, rule
from fieldapp.codes.cecs.products import DESIGN_TABLES, Form
from fieldapp.codes.cecs.shear import SHEAR
from fieldapp.survey.frp import ColumnWrap, ShearLayout, SheetFlexure, SheetShear
from fieldapp.working import Basis, Check, Document, Step, Text, given, minimum, step
from fieldapp.working.units import MM, MPA, ONE

_HOOPS = Limit(
    "frp_hoops",
    Text("Anchor hoops at each end", "每端锚固箍道数"),
    Document.CECS.clause("4.6.2"),
    "n_h",
    ONE,
    least=1,
)
_WRAP_LAP = replace(LAP, clause=Document.CECS.clause("4.6.4"))
_ANCHORAGE = Text("Anchorage", "锚固")
_AVAILABLE = Text("Length beyond the last section that needs the FRP", "不需要纤维材料的截面以外的延伸长度")
_ASSUMED = Text("The moment is taken to vary as under a uniform load.", "弯矩分布按均布荷载假定。")
_NO_MOMENT = Text("loads, or the design moment M", "荷载，或弯矩设计值 M")
_STRESS = Text("Stress in the FRP", "纤维材料应力")
_ALLOWED = Text("Stress allowed", "允许应力")
_LAYOUT = Text("Layout of the sheet", "粘贴形式")
_CROSSING = Text("Sheet across the neutral axis", "纤维布跨过中和轴")
_PLANE = Text("Height of the neutral axis or the weakest plane", "中和轴或最弱剪切面的高度")


def detailing_checks(placed: Placed, others: Sequence[Placed]) -> Iterator[Check]:
    scheme = placed.scheme
    yield from product_checks(scheme, placed.material)
    if placed.anchorage and placed.stress:
        yield _anchorage(placed, placed.anchorage, others)
        if isinstance(scheme, Flexural) and (scheme.prestrain or not placed.material.is_standard):
            yield _stress(placed, placed.stress)
    match scheme:
        case SheetFlexure():
            yield from _bonded(scheme, placed)
        case SheetShear():
            yield from _shear(scheme, placed)
        case ColumnWrap():
            yield _WRAP_LAP.check(scheme.lap_mm)
            yield CUT_WIDTH.check(
                scheme.strip_width_mm and min(scheme.strip_width_mm, placed.end - placed.start)
            )


def _bonded(scheme: SheetFlexure, placed: Placed) -> Iterator[Check]:
    """A log's hoops are closed, so they have laps even when the FRP along it has none."""
    is_sheet, hoop = placed.material.form is Form.SHEET, scheme.hoop_width_mm
    yield _HOOPS.check(scheme.end_hoops)
    if placed.model.is_round or (is_sheet and not scheme.one_piece):
        yield LAP.check(scheme.lap_mm)
    yield CUT_WIDTH.check(hoop and min(hoop, scheme.width_mm if is_sheet else hoop))


def _shear(scheme: SheetShear, placed: Placed) -> Iterator[Check]:
    yield rule("frp_layout", _LAYOUT, Document.CECS.clause("4.1.1"), True if scheme.layout else None)
    if scheme.layout is ShearLayout.CLOSED or scheme.lap_mm:
        yield LAP.check(scheme.lap_mm)
    yield CUT_WIDTH.check(placed.end - placed.start)
    sites = [site for site in _sites(placed, Mode.SHEAR) if site.section.net.area]
    if scheme.height_mm and sites:
        yield Check(
            key="frp_height",
            title=_CROSSING,
            clause=SHEAR,
            demand=given("y_v", max(map(plane_to_cross, sites)), MM, _PLANE, basis=Basis.CORRECTED),
            resistance=given("h_f", scheme.height_mm, MM),
            strict=True,
        )


def _stress(placed: Placed, stress: Step) -> Check:
    """Rods have no design values, so they are held to the strain that 4.5.2 allows."""
    material = placed.material
    strain = material.design_strain
    allowed = material.e_f * (
        given("ε_fd", strain) if strain else allowed_strain(material.elongation_percent / 100)
    )
    clause = DESIGN_TABLES.get(material.form)
    formula = minimum(allowed, material.f_f) if material.f_f else allowed
    limit = step("[σ_f]", formula, MPA, _ALLOWED, clause, Basis.PRINTED if clause else Basis.MECHANICS)
    return Check(key="frp_stress", title=_STRESS, clause=clause or LIMITS, demand=stress, resistance=limit)


def _sites(placed: Placed, mode: Mode) -> list[Site]:
    sites = placed.assessment.sites(mode)
    return [site for site in sites if placed.reaches(site.from_mm, site.to_mm) and placed.is_in_tension(site)]


def _anchorage(placed: Placed, required: Step, others: Sequence[Placed]) -> Check:
    """From each end of the FRP to the nearest section that the bare timber cannot carry."""
    scheme, length = placed.scheme, placed.model.length
    check = Check(key="frp_anchorage", title=_ANCHORAGE, clause=BOND_LENGTH, demand=required)
    if not isinstance(scheme, Flexural):
        return replace(check, resistance=given("L", (placed.end - placed.start) / 2, MM, _AVAILABLE))
    sites = _sites(placed, Mode.BENDING)
    assumed = [_assumed_need(placed, site) for site in sites if site.x_mm is None and is_overloaded(site)]
    found = [stretch for stretch in overloaded_stretches(sites) if placed.reaches(*stretch)]
    first = placed.start - (scheme.beyond_ends_mm if placed.start == 0 else 0)
    last = placed.end + (scheme.beyond_ends_mm if placed.end >= length else 0)
    room = [(last - first) / 2]
    if not _is_taken_over(placed, placed.start, others):
        room += [start - first for start, _ in found + assumed * (placed.start == 0)]
    if not _is_taken_over(placed, placed.end, others):
        room += [last - end for _, end in found + assumed * (placed.end >= length)]
    has_demand = all(site.demand is not None for site in placed.assessment.sites(Mode.BENDING))
    return replace(
        check,
        resistance=given("L", max(0.0, min(room)), MM, _AVAILABLE),
        reason=_ASSUMED if assumed else None,
        needs=placed.model.needs if has_demand else (_NO_MOMENT,),
    )


def _is_taken_over(placed: Placed, x: float, others: Sequence[Placed]) -> bool:
    """Where a cut-off lies inside other FRP on the same face, the bending check alone judges it."""
    return any(
        isinstance(other.scheme, Flexural)
        and isinstance(placed.scheme, Flexural)
        and other.scheme.face is placed.scheme.face
        and other.start < x < other.end
        for other in others
    )


def _assumed_need(placed: Placed, site: Site) -> Stretch:
    """For a moment without a position: a parabola over the shorter span, or falling from a fixed end."""
    supports, length = placed.model.member.supports_mm, placed.model.length
    share = site.bare.value / (site.demand or 1.0)
    if len(supports) == 1:
        return 0.0, length * (1 - math.sqrt(share))
    if site.hogging and len(supports) == 2:
        return 0.0, length
    span = min(supports[1], length - supports[-2])
    inset = span / 2 * (1 - math.sqrt(1 - share))
    return inset, length - inset
