"""Whether FRP runs far enough past the last section that needs it (4.5.4, applied to members)."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fieldapp.assess.member.checks.buckling import NO_FORCE
from fieldapp.assess.member.checks.flexure import NO_MOMENT, sideways_resistance
from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.assess.retrofit.frp.fitted import FittedScheme, Flexural
from fieldapp.assess.retrofit.frp.need import Stretch, is_overloaded, overloaded_stretches
from fieldapp.codes.cecs.design_limits import BOND_LENGTH
from fieldapp.working import Check, Step, Text, given
from fieldapp.working.units import MM

_NO_DEMAND = Text("a load or action above 0 for the FRP to resist", "纤维材料所承担的荷载或内力（应大于 0）")
_ANCHORAGE = Text("Anchorage", "锚固")
_AVAILABLE = Text("Length beyond the last section that needs the FRP", "不需要纤维材料的截面以外的延伸长度")
_HALF = Text("Half the length of the bars", "纤维材料长度的一半")
_ASSUMED = Text("The moment is taken to vary as under a uniform load.", "弯矩分布按均布荷载假定。")


def anchorage_check(fitted: FittedScheme, required: Step, others: Sequence[FittedScheme]) -> Check:
    scheme = fitted.scheme
    length = fitted.model.length
    check = Check(key="frp_anchorage", title=_ANCHORAGE, clause=BOND_LENGTH, demand=required)
    demands = [station.demand for station in fitted.assessment.stations(fitted.modes[0])]
    unloaded = () if any(demands) else (_NO_DEMAND,)
    if not isinstance(scheme, Flexural):
        half = given("L", (fitted.end - fitted.start) / 2, MM, _HALF)
        return replace(check, resistance=half, needs=(NO_FORCE,) if None in demands else unloaded)
    stations = [unaided(fitted, station) for station in fitted.stations(Mode.BENDING)]
    found = [stretch for stretch in overloaded_stretches(stations) if fitted.reaches(*stretch)]
    assumed = [
        _assumed_need(fitted, station)
        for station in stations
        if station.x_mm is None and is_overloaded(station)
    ]
    at_start = fitted.start == 0
    at_end = fitted.end >= length
    first = fitted.start - scheme.beyond_ends_mm * at_start
    last = fitted.end + scheme.beyond_ends_mm * at_end
    room = [(last - first) / 2]
    if not _is_taken_over(fitted, fitted.start, others):
        room += [start - first for start, _ in found + assumed * at_start]
    if not _is_taken_over(fitted, fitted.end, others):
        room += [last - end for _, end in found + assumed * at_end]
    return replace(
        check,
        resistance=given("L", max(0.0, min(room)), MM, _AVAILABLE),
        reason=_ASSUMED if assumed and (at_start or at_end) else None,
        needs=(NO_MOMENT,) if None in demands else (*fitted.model.needs, *unloaded),
    )


def unaided(fitted: FittedScheme, station: Station, utilisation: float = 1.0) -> Station:
    """The station with what its timber carries alone at a utilisation: less grooves and sideways bending."""
    model = fitted.model
    actions = model.demands.actions
    if not station.bare.value:
        return station
    moment = station.bare.value * math.prod(loss.value for loss in fitted.losses(station))
    direct = model.timber.gamma_0.value * abs(actions.sideways_moment or 0) if actions else 0.0
    is_biaxial = station.mode is Mode.BENDING and (model.tilt or direct)
    sideways = sideways_resistance(model, station.residual, station.case).value if is_biaxial else 0.0
    share = utilisation
    if sideways:
        share = max(0.0, utilisation - direct / sideways) / (1 + moment * math.tan(model.tilt) / sideways)
    return replace(station, bare=given("M_R", moment * share))


def _is_taken_over(fitted: FittedScheme, x: float, others: Sequence[FittedScheme]) -> bool:
    """Where a cut-off lies inside other FRP on the same face, the bending check alone judges it."""
    return any(other.face is fitted.face and other.start < x < other.end for other in others)


def _assumed_need(fitted: FittedScheme, station: Station) -> Stretch:
    """For a moment without a position: a parabola over the shorter span, or falling from a fixed end."""
    supports = fitted.model.member.supports_mm
    length = fitted.model.length
    share = station.bare.value / (station.demand or 1.0)
    if len(supports) == 1:
        return 0.0, length * (1 - math.sqrt(share))
    if station.hogging and len(supports) == 2:
        return 0.0, length
    span = min(supports[1], length - supports[-2])
    inset = span / 2 * (1 - math.sqrt(1 - share))
    return inset, length - inset
