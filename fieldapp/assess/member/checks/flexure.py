"""Bending and shear at every station, under every load case."""

import math
from collections.abc import Iterator, Sequence

from fieldapp.assess.member.checks.cuts import cut_checks, cuts_at
from fieldapp.assess.member.checks.governing import (
    Combined,
    Rated,
    combined_check,
    station_check,
    where,
    worst_of,
)
from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.assess.member.demands.cases import LoadCase, part_acting
from fieldapp.assess.member.demands.factored_loads import Effect, FactoredLoads
from fieldapp.assess.member.model import MemberModel, Segment
from fieldapp.assess.member.section import side_holes
from fieldapp.assess.member.section.residual import Residual
from fieldapp.assess.member.section.side_holes import Hole
from fieldapp.codes.gb50005.bending import moment_resistance, moment_resistance_at_a_cut, shear_resistance
from fieldapp.mechanics.section import Axis
from fieldapp.working import Check, Note, NoteKind, Step, Text, at_most, cos, given, sin, step
from fieldapp.working.units import DEGREE, KN, KN_M, MM

BENDING = Text("Bending", "抗弯")
SHEAR = Text("Shear", "抗剪")
NO_SHEAR = Text("loads, or the design shear V", "荷载，或剪力设计值 V")
NO_MOMENT = Text("loads, or the design moment M", "荷载，或弯矩设计值 M")
_BIAXIAL = Text("Bending about both axes", "双向受弯")
_CHORDS = Text(
    "Bending at a hole (FRP is not credited for the local moment above and below it)",
    "孔洞处抗弯（纤维材料不分担两肢的局部弯矩）",
)
_SHEAR_AT_THE_HOLE = Text("Greatest design shear along the hole", "孔洞范围内的最大剪力设计值")
_WITH_CHORDS = Text("Design moment, with that from the hole", "计入孔洞影响的弯矩设计值")
_NET_DEPTH = Text("Net depth", "净截面高度")
_SLOPE = Text("Roof slope", "屋面坡度")
_SIDEWAYS = Text("Sideways design moment", "侧向弯矩设计值")
_CRACK_HEIGHT = Text(
    "the height of the crack beside the cavity: where the wall is thinnest, it would fail the member",
    "空洞旁裂缝的高度位置（若位于壁厚最薄处，构件将不满足要求）",
)
_CUT_THROUGH = Text(
    "A hole or crack takes the whole width, so beam theory leaves no shear resistance there.",
    "孔洞或裂缝贯穿全宽，按梁理论该处已无抗剪承载力。",
)


def resistance(model: MemberModel, mode: Mode, residual: Residual, case: LoadCase) -> Step:
    values = model.values(residual, case.condition)
    edition = model.member.code
    if mode is Mode.BENDING:
        return moment_resistance(values.f_m, residual.modulus(Axis.X), edition)
    holes = side_holes.holes_at(residual, model.holes)
    return _best_shear(model, residual, case, holes)


def bending_resistance(model: MemberModel, residual: Residual, case: LoadCase) -> Step:
    """For a moment of unknown place, on whichever face the case puts in tension."""
    net = resistance(model, Mode.BENDING, residual, case)
    effects = case.moments(0.0, model.length) if residual.defects else []
    is_cut = any(each.value and cuts_at(model, residual, hogging=each.hogging) for each in effects)
    return _at_a_cut(net, residual) if is_cut else net


def _at_a_cut(net: Step, residual: Residual) -> Step:
    net_depth = given("h_n", residual.section.outline.h, MM, _NET_DEPTH)
    return moment_resistance_at_a_cut(net, net_depth, given("h_0", residual.h, MM))


def _best_shear(model: MemberModel, residual: Residual, case: LoadCase, holes: Sequence[Hole]) -> Step:
    """Across the section or round its holes, so that a blind mortise is no worse than one right through."""
    f_v = model.values(residual, case.condition).f_v
    edition = model.member.code
    found = [shear_resistance(f_v, *residual.shear_terms, edition)]
    for passed in filter(None, ([hole for hole in holes if hole.is_through], holes)):
        rest = without(model, residual, passed)
        unholed = shear_resistance(f_v, *rest.shear_terms, edition)
        found.append(side_holes.shear_round(unholed, rest.section.h, passed))
    return max(found, key=float)


def without(model: MemberModel, residual: Residual, holes: Sequence[Hole]) -> Residual:
    return model.residual((residual.b, residual.h), side_holes.defects_outside(residual, holes))


def _holes_passed(model: MemberModel, residual: Residual, case: LoadCase, shear: float) -> list[Hole]:
    """Those that the shear has to pass round: a blind one only if the timber behind it is not enough."""
    holes = side_holes.holes_at(residual, model.holes)
    through = [hole for hole in holes if hole.is_through]
    if len(through) == len(holes):
        return holes
    across = _best_shear(model, residual, case, through).value
    is_needed = not at_most(shear, across) and _best_shear(model, residual, case, holes).value > across
    return holes if is_needed else through


def chord_moment(
    model: MemberModel, residual: Residual, case: LoadCase, start: float, end: float
) -> Step | None:
    """What the holes at a station add to its design moment."""
    if not model.holes or not (effect := case.shear(start, end)).value:
        return None
    shear = step("V_d", model.timber.gamma_0 * given("V_h", effect.value, KN, _SHEAR_AT_THE_HOLE), KN)
    holes = _holes_passed(model, residual, case, shear.value)
    rest = without(model, residual, holes)
    return max(
        (side_holes.chord_moment(shear, hole, residual, rest) for hole in holes), key=float, default=None
    )


def sideways_resistance(model: MemberModel, residual: Residual, case: LoadCase) -> Step:
    f_m = model.values(residual, case.condition).f_m
    return moment_resistance(f_m, residual.modulus(Axis.Y), model.member.code, "M_Ry")


def flexural_stations(model: MemberModel, mode: Mode, cuts: Sequence[float] = ()) -> Iterator[Station]:
    factor = model.timber.gamma_0.value * (math.cos(model.tilt) if mode is Mode.BENDING else 1)
    for case in model.cases:
        for start, end, residual in _stretches(model, case, cuts):
            bare = resistance(model, mode, residual, case)
            intact = model.intact(residual)
            whole = bare if intact is residual else resistance(model, mode, intact, case)
            chord = chord_moment(model, residual, case, start, end) if mode is Mode.BENDING else None
            for effect in _effects(model, mode, case, start, end):
                cut_by = cuts_at(model, residual, hogging=effect.hogging) if mode is Mode.BENDING else []
                yield Station(
                    mode=mode,
                    case=case,
                    from_mm=start,
                    to_mm=end,
                    x_mm=effect.x,
                    residual=residual,
                    values=model.values(residual, case.condition),
                    bare=_at_a_cut(bare, residual) if cut_by else bare,
                    intact=whole,
                    demand=None if effect.value is None else effect.value * factor + float(chord or 0),
                    cut_by=cut_by,
                    chord=chord,
                    hogging=effect.hogging,
                )


def _stretches(model: MemberModel, case: LoadCase, cuts: Sequence[float]) -> list[Segment]:
    if isinstance(case, FactoredLoads):
        return list(model.segments_cut_at(cuts))
    return [Segment(0.0, model.length, residual) for residual in model.anywhere()]


def _effects(model: MemberModel, mode: Mode, case: LoadCase, start: float, end: float) -> list[Effect]:
    effects = case.moments(start, end) if mode is Mode.BENDING else [case.shear(start, end, reduced=True)]
    return [effect for effect in effects if model.is_checked_for(effect)]


def design_moments(model: MemberModel, case: LoadCase, value: float, x: float | None) -> dict[Axis, Step]:
    """A moment in the vertical plane, times γ0 and resolved on the section's axes, with any given M_y."""
    gamma_0 = model.timber.gamma_0
    actions = model.demands.actions
    moment = gamma_0 * case.moment_term(value, x)
    sideways = None
    if model.tilt:
        slope = given("α", model.member.roof_slope_deg, DEGREE, _SLOPE)
        moment, sideways = moment * cos(slope), moment * sin(slope)
    if actions and actions.sideways_moment:
        typed = given("M_y", abs(actions.sideways_moment), KN_M, _SIDEWAYS)
        direct = gamma_0 * part_acting(typed, actions, case.combination)
        sideways = sideways + direct if sideways else direct
    moments = {Axis.X: step("M_d", moment, KN_M)}
    return moments | {Axis.Y: step("M_dy", sideways, KN_M)} if sideways else moments


def _moments_at(model: MemberModel, station: Station) -> dict[Axis, Step]:
    if station.demand is None:
        return {}
    from_loads = max(0.0, station.demand - float(station.chord or 0))
    unfactored = from_loads / model.timber.gamma_0.value / math.cos(model.tilt)
    moments = design_moments(model, station.case, unfactored, station.x_mm)
    if station.chord:
        moments[Axis.X] = step("M_d,h", moments[Axis.X] + station.chord, KN_M, _WITH_CHORDS)
    return moments


def bending_checks(model: MemberModel, candidates: Sequence[Rated]) -> Iterator[Check]:
    moments = _moments_at(model, worst_of(candidates).station)
    yield station_check(model, candidates, BENDING, moments.get(Axis.X), NO_MOMENT)
    yield from chord_checks(model, candidates)
    yield from cut_checks(model, candidates)
    if Axis.Y in moments and moments[Axis.Y].value:
        found = []
        for station, credit in candidates:
            resistances = (credit.resistance, sideways_resistance(model, station.residual, station.case))
            pairs = list(zip(_moments_at(model, station).values(), resistances, strict=True))
            found.append(Combined(pairs, where(station.case, station.x_mm)))
        yield combined_check(
            model, "biaxial_bending", _BIAXIAL, model.member.code.clause("5.2.7", "4.2.4"), found
        )


def chord_checks(model: MemberModel, candidates: Sequence[Rated]) -> Iterator[Check]:
    """FRP raises the resistance to the moment on the whole section, and not that of a chord on its own."""
    found = []
    for station, credit in candidates:
        if station.chord and station.demand is not None and credit.resistance.value > station.bare.value:
            whole = given("M_d", station.demand - station.chord.value, KN_M)
            pairs = [(whole, credit.resistance), (station.chord, station.bare)]
            found.append(Combined(pairs, where(station.case, station.x_mm)))
    if found:
        yield combined_check(model, "hole_chords", _CHORDS, model.member.code.clause("5.2.1", "4.2.1"), found)


def shear_check(model: MemberModel, candidates: Sequence[Rated]) -> Check:
    station = worst_of(candidates).station
    gamma_0 = model.timber.gamma_0
    demand = None
    if station.demand is not None:
        demand = step(
            "V_d", gamma_0 * station.case.shear_term(station.demand / gamma_0.value, station.x_mm), KN
        )
    cut = not station.bare.value and station.section.net.area
    notes = [Note("cut_through", NoteKind.INFO, _CUT_THROUGH)] if cut else []
    stations = (each.station for each in candidates if model.holes)
    passed = [
        hole for at in stations for hole in _holes_passed(model, at.residual, at.case, at.demand or 0.0)
    ]
    notes += side_holes.corners_note(passed)
    needs = [_CRACK_HEIGHT] if any(_depends_on_a_crack(model, each) for each in candidates) else []
    return station_check(model, candidates, SHEAR, demand, NO_SHEAR, notes, needs)


def _depends_on_a_crack(model: MemberModel, candidate: Rated) -> bool:
    """Whether it passes with a crack at the neutral axis, and would not with that crack at a cavity."""
    station, credit = candidate
    residual = station.residual
    if not (station.demand and residual.splits and at_most(station.demand, credit.resistance.value)):
        return False
    kept = without(model, residual, side_holes.holes_at(residual, model.holes)).shear_kept_at_worst
    return not at_most(station.demand, kept * credit.resistance.value)
