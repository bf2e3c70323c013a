"""Whether FRP runs far enough past the last section that needs it (4.5.4, applied to members)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fieldapp.assess.member.flexure import NO_MOMENT, sideways_resistance
from fieldapp.assess.member.reinforcement import Mode, Site
from fieldapp.assess.strengthening.need import Stretch, is_overloaded, overloaded_stretches
from fieldapp.assess.strengthening.placed import Flexural, Placed
from fieldapp.codes.cecs.design_limits import BOND_LENGTH
from fieldapp.working import Check, Step, Text, given
from fieldapp.working.units import MM

_ANCHORAGE = Text("Anchorage", "锚固")
_AVAILABLE = Text("Length beyond the last section that needs the FRP", "不需要纤维材料的截面以外的延伸长度")
_HALF = Text("Half the length of the bars", "纤维材料长度的一半")
_ASSUMED = Text("The moment is taken to vary as under a uniform load.", "弯矩分布按均布荷载假定。")


def anchorage_check(placed: Placed, required: Step, others: Sequence[Placed]) -> Check:
    scheme, length = placed.scheme, placed.model.length
    check = Check(key="frp_anchorage", title=_ANCHORAGE, clause=BOND_LENGTH, demand=required)
    if not isinstance(scheme, Flexural):
        return replace(check, resistance=given("L", (placed.end - placed.start) / 2, MM, _HALF))
    sites = [_unaided(placed, site) for site in placed.sites(Mode.BENDING)]
    found = [stretch for stretch in overloaded_stretches(sites) if placed.reaches(*stretch)]
    assumed = [_assumed_need(placed, site) for site in sites if site.x_mm is None and is_overloaded(site)]
    at_start, at_end = placed.start == 0, placed.end >= length
    first, last = placed.start - scheme.beyond_ends_mm * at_start, placed.end + scheme.beyond_ends_mm * at_end
    room = [(last - first) / 2]
    if not _is_taken_over(placed, placed.start, others):
        room += [start - first for start, _ in found + assumed * at_start]
    if not _is_taken_over(placed, placed.end, others):
        room += [last - end for _, end in found + assumed * at_end]
    has_demand = all(site.demand is not None for site in placed.assessment.sites(Mode.BENDING))
    return replace(
        check,
        resistance=given("L", max(0.0, min(room)), MM, _AVAILABLE),
        reason=_ASSUMED if assumed and (at_start or at_end) else None,
        needs=placed.model.needs if has_demand else (NO_MOMENT,),
    )


def _unaided(placed: Placed, site: Site) -> Site:
    """The site with the moment that its timber carries alone: less any grooves and any sideways bending."""
    model, actions = placed.model, placed.model.member.actions
    if not site.bare.value:
        return site
    moment = site.bare.value * math.prod(loss.value for loss in placed.losses(site))
    direct = model.timber.gamma_0.value * abs(actions.My_kNm or 0) * 1e6 if actions else 0.0
    if (model.tilt or direct) and (sideways := sideways_resistance(model, site.residual, site.case).value):
        moment *= max(0.0, 1 - direct / sideways) / (1 + moment * math.tan(model.tilt) / sideways)
    return replace(site, bare=given("M_R", moment))


def _is_taken_over(placed: Placed, x: float, others: Sequence[Placed]) -> bool:
    """Where a cut-off lies inside other FRP on the same face, the bending check alone judges it."""
    return any(other.face is placed.face and other.start < x < other.end for other in others)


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
