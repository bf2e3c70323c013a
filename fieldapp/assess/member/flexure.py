"""Bending and shear at every station, under every load case."""

import math
from collections.abc import Iterator, Sequence

from fieldapp.assess.member.demands import Combination, Effect, LoadCase
from fieldapp.assess.member.governing import Combined, Rated, combined_check, site_check, where, worst_of
from fieldapp.assess.member.model import MemberModel, Segment
from fieldapp.assess.member.reinforcement import Mode, Station
from fieldapp.assess.member.residual import Residual
from fieldapp.codes.gb50005.bending import moment_resistance, shear_resistance
from fieldapp.mechanics.section import Axis
from fieldapp.working import Check, Note, NoteKind, Step, Text, cos, given, sin, step
from fieldapp.working.units import DEGREE, KN, KN_M

BENDING, SHEAR = Text("Bending", "抗弯"), Text("Shear", "抗剪")
NO_SHEAR = Text("loads, or the design shear V", "荷载，或剪力设计值 V")
NO_MOMENT = Text("loads, or the design moment M", "荷载，或弯矩设计值 M")
_BIAXIAL = Text("Bending about both axes", "双向受弯")
_SLOPE = Text("Roof slope", "屋面坡度")
_SIDEWAYS = Text("Sideways design moment", "侧向弯矩设计值")
_CUT_THROUGH = Text(
    "A hole or crack takes the whole width, so beam theory leaves no shear resistance there.",
    "孔洞或裂缝贯穿全宽，按梁理论该处已无抗剪承载力。",
)


def resistance(model: MemberModel, mode: Mode, residual: Residual, case: LoadCase) -> Step:
    values, edition = model.values(residual, case.condition), model.member.code
    if mode is Mode.BENDING:
        return moment_resistance(values.f_m, residual.modulus(Axis.X), edition)
    return shear_resistance(values.f_v, *residual.shear_terms, edition)


def sideways_resistance(model: MemberModel, residual: Residual, case: LoadCase) -> Step:
    f_m = model.values(residual, case.condition).f_m
    return moment_resistance(f_m, residual.modulus(Axis.Y), model.member.code, "M_Ry")


def flexural_sites(model: MemberModel, mode: Mode, cuts: Sequence[float] = ()) -> Iterator[Station]:
    factor = model.timber.gamma_0.value * (math.cos(model.tilt) if mode is Mode.BENDING else 1)
    for case in model.cases:
        for start, end, residual in _stretches(model, case, cuts):
            bare, intact = resistance(model, mode, residual, case), model.intact(residual)
            whole = bare if intact is residual else resistance(model, mode, intact, case)
            for effect in _effects(model, mode, case, start, end):
                yield Station(
                    mode=mode,
                    case=case,
                    from_mm=start,
                    to_mm=end,
                    x_mm=effect.x,
                    residual=residual,
                    values=model.values(residual, case.condition),
                    bare=bare,
                    intact=whole,
                    demand=None if effect.value is None else effect.value * factor,
                    hogging=effect.hogging,
                )


def _stretches(model: MemberModel, case: LoadCase, cuts: Sequence[float]) -> list[Segment]:
    if isinstance(case, Combination):
        return list(model.segments_cut_at(cuts))
    return [Segment(0.0, model.length, residual) for residual in model.anywhere()]


def _effects(model: MemberModel, mode: Mode, case: LoadCase, start: float, end: float) -> list[Effect]:
    effects = case.moments(start, end) if mode is Mode.BENDING else [case.shear(start, end, reduced=True)]
    return [effect for effect in effects if model.is_checked_for(effect)]


def design_moments(model: MemberModel, case: LoadCase, value: float, x: float | None) -> dict[Axis, Step]:
    """A moment in the vertical plane, times γ0 and resolved on the section's axes, with any given M_y."""
    gamma_0, actions = model.timber.gamma_0, model.member.actions
    moment = gamma_0 * case.moment_term(value, x)
    sideways = None
    if model.tilt:
        slope = given("α", model.member.roof_slope_deg, DEGREE, _SLOPE)
        moment, sideways = moment * cos(slope), moment * sin(slope)
    if actions and actions.My_kNm:
        direct = gamma_0 * given("M_y", abs(actions.My_kNm) * 1e6, KN_M, _SIDEWAYS)
        sideways = sideways + direct if sideways else direct
    moments = {Axis.X: step("M_d", moment, KN_M)}
    return moments | {Axis.Y: step("M_dy", sideways, KN_M)} if sideways else moments


def _moments_at(model: MemberModel, station: Station) -> dict[Axis, Step]:
    if station.demand is None:
        return {}
    unfactored = station.demand / model.timber.gamma_0.value / math.cos(model.tilt)
    return design_moments(model, station.case, unfactored, station.x_mm)


def bending_checks(model: MemberModel, candidates: Sequence[Rated]) -> Iterator[Check]:
    moments = _moments_at(model, worst_of(candidates).station)
    yield site_check(model, candidates, BENDING, moments.get(Axis.X), NO_MOMENT)
    if Axis.Y in moments:
        found = []
        for station, credit in candidates:
            resistances = (credit.resistance, sideways_resistance(model, station.residual, station.case))
            pairs = list(zip(_moments_at(model, station).values(), resistances, strict=True))
            found.append(Combined(pairs, where(station.case, station.x_mm)))
        yield combined_check(
            model, "biaxial_bending", _BIAXIAL, model.member.code.clause("5.2.7", "4.2.4"), found
        )


def shear_check(model: MemberModel, candidates: Sequence[Rated]) -> Check:
    station, gamma_0 = worst_of(candidates).station, model.timber.gamma_0
    demand = None
    if station.demand is not None:
        demand = step(
            "V_d", gamma_0 * station.case.shear_term(station.demand / gamma_0.value, station.x_mm), KN
        )
    cut = not station.bare.value and station.section.net.area
    notes = [Note("cut_through", NoteKind.INFO, _CUT_THROUGH)] if cut else []
    return site_check(model, candidates, SHEAR, demand, NO_SHEAR, notes)
