"""Deflection under characteristic loads, with the stiffness that each station has left."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from fieldapp.assess.load_path.reactions import stretches_of
from fieldapp.assess.member.checks.governing import NOTHING_LEFT
from fieldapp.assess.member.checks.span_deflection import span_deflection
from fieldapp.assess.member.demands.arrangements import Arrangement, live_arrangements, live_load
from fieldapp.assess.member.demands.carried import LoadsAcross
from fieldapp.assess.member.demands.factored_loads import dead_load, has_overhang
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gb50005.limits import deflection_limit, tip_limit
from fieldapp.codes.timber import ServiceCondition
from fieldapp.mechanics.beam import LoadedBeam, Peak
from fieldapp.mechanics.section import Axis
from fieldapp.working import Check, Note, NoteKind, Step, Text, Verdict, at_most, cos, given, sin, sqrt, step
from fieldapp.working.units import DEGREE, KN_PER_M, MM, MM4

DEFLECTION = Text("Calculated deflection", "计算挠度")
_INTEGRATED = Text("Deflection at {x} mm, by integrating M/EI", "距起端 {x} mm 处的挠度（对 M/EI 积分）")
_AT = Text("Deflection at {x} mm", "距起端 {x} mm 处的挠度")
_LEAST = Text("Least second moment of area along it", "沿长度的最小惯性矩")
_GREATEST = Text("Greatest second moment of area along it", "沿长度的最大惯性矩")
_LOAD = Text("Characteristic line load", "均布荷载标准值")
_BASIC = Text("Under characteristic dead and live load.", "恒荷载与活荷载的标准组合。")
_DEAD = Text("Under dead load alone, with 0.8 E.", "仅恒荷载，弹性模量乘以 0.8。")
_NOT_CHECKED = Text(
    "Deflection was not checked: it needs characteristic loads. Give them, or confirm that it is checked "
    "elsewhere or does not matter.",
    "未验算挠度：需要荷载标准值。请补充荷载，或确认挠度已另行验算或无需验算。",
)
_CANNOT_GOVERN = Text(
    "Deflection cannot govern: with the design moment all along the member it would be {found} mm, against a "
    "limit of {most} mm.",
    "挠度不起控制作用：即使全长均承受设计弯矩，挠度也仅为 {found} mm，限值为 {most} mm。",
)


class _Found(NamedTuple):
    value: float
    written: Callable[[], Step]
    """Only the one that governs is written out."""
    limit: Step
    reason: Text


def not_checked(model: MemberModel) -> Note:
    """To be confirmed, unless no load that gives the design moment could break the limit."""
    member = model.member
    supports = model.member.supports_mm
    clause = member.code.clause("5.2.6", "4.2.3")
    actions = model.demands.actions
    stiffness = model.stiffness(Axis.X, ServiceCondition.PERMANENT_LOAD)
    is_plain_span = supports == (0, model.length) and not model.tilt
    if is_plain_span and stiffness and actions and actions.moment is not None and not actions.sideways_moment:
        found = abs(actions.moment) * model.length**2 / (8 * min(each for _, each in stiffness))
        most = deflection_limit(member.role, given("l", model.length, MM), member.code).value
        if at_most(found, most):
            words = _CANNOT_GOVERN.format(found=found, most=most)
            return Note("deflection_not_checked", NoteKind.INFO, words, clause)
    return Note("deflection_not_checked", NoteKind.CONFIRM, _NOT_CHECKED, clause)


def deflection_check(model: MemberModel, loads: LoadsAcross) -> Check:
    clause = model.member.code.clause(*(("5.2.7", "4.2.4") if model.tilt else ("5.2.6", "4.2.3")))
    conditions: list[ServiceCondition | None] = (
        [None, ServiceCondition.PERMANENT_LOAD] if model.dead_load_governs else [None]
    )
    if model.dead_load_governs and not _bends_under_live_load(model, loads):
        conditions = [ServiceCondition.PERMANENT_LOAD]
    found = [each for condition in conditions for each in _deflections(model, loads, condition)]
    if not found:
        return Check(
            key="deflection", title=DEFLECTION, clause=clause, outcome=Verdict.FAIL, reason=NOTHING_LEFT
        )
    worst = max(found, key=lambda each: each.value / each.limit.value)
    demand = worst.written()
    return Check(
        key="deflection",
        title=DEFLECTION,
        clause=clause,
        demand=demand,
        resistance=worst.limit,
        reason=worst.reason,
        needs=model.needs,
        is_capacity=True,
        also=() if demand.formula else _stiffness_used(model, worst.reason),
    )


def _bends_under_live_load(model: MemberModel, loads: LoadsAcross) -> bool:
    supports = model.member.supports_mm
    return bool(loads.live) or any(p.live and p.x not in supports for p in loads.points)


def _stiffness_used(model: MemberModel, reason: Text) -> tuple[Step, ...]:
    """With these, a deflection that was integrated can be bracketed by hand."""
    residuals = sorted(
        (each.residual for each in model.segments), key=lambda each: each.inertia(Axis.X).value
    )
    modulus = model.values(residuals[0], ServiceCondition.PERMANENT_LOAD if reason is _DEAD else None).E
    least, greatest = (each.inertia(Axis.X) for each in (residuals[0], residuals[-1]))
    if least.value == greatest.value:
        return modulus, least
    return modulus, given("I_min", least.value, MM4, _LEAST), given("I_max", greatest.value, MM4, _GREATEST)


def _deflections(
    model: MemberModel, loads: LoadsAcross, condition: ServiceCondition | None
) -> Iterator[_Found]:
    """The greatest in each span under each arrangement of the loads."""
    member = model.member
    supports = model.member.supports_mm
    reason = _DEAD if condition else _BASIC
    axes = (Axis.X, Axis.Y) if model.tilt else (Axis.X,)
    stiffnesses = [stiffness for axis in axes if (stiffness := model.stiffness(axis, condition))]
    if len(stiffnesses) < len(axes):
        return

    def limit(span: float) -> Step:
        return deflection_limit(
            member.role, given("l" if span == model.length else "l_s", span, MM), member.code
        )

    is_even_span = len(supports) == 2 and len(model.segments) == 1
    if is_even_span and not loads.points and not has_overhang(member):
        deflection = _of_uniform_span(model, loads, condition)
        yield _Found(deflection.value, lambda: deflection, limit(model.length), reason)
        return
    shares = (math.cos(model.tilt), math.sin(model.tilt))
    for arrangement in [Arrangement()] if condition else live_arrangements(member, loads):
        loading = dead_load(member, loads) + live_load(member, loads, arrangement)
        lines = [
            LoadedBeam(model.length, supports, loading * share, stiffness).deflections()
            for share, stiffness in zip(shares, stiffnesses, strict=False)
        ]
        line = lines[0]
        if model.tilt:
            both = zip(*lines, strict=True)
            line = [Peak(math.copysign(math.hypot(a.value, b.value), a.value), a.x) for a, b in both]
        for start, end in stretches_of(member):
            points = [point for point in line if start <= point[1] <= end]
            if len(supports) > 1 and not (start in supports and end in supports):
                value, x = max(points)
                span = supports[1] - supports[0] if end in supports else supports[-1] - supports[-2]
                allowed = tip_limit(member.role, given("c", end - start, MM), span, member.code)
                yield _Found(value, partial(_integrated, value, x), allowed, reason)
                continue
            value, x = max((abs(value), x) for value, x in points)
            written = partial(_integrated, value, x)
            if is_even_span and not model.tilt:
                written = partial(_of_even_span, model, loads, arrangement, condition, x)
            yield _Found(value, written, limit(end - start), reason)


def _integrated(value: float, x: float) -> Step:
    return given("w", value, MM, _INTEGRATED.format(x=float(round(x))))


def _of_even_span(
    model: MemberModel,
    loads: LoadsAcross,
    arrangement: Arrangement,
    condition: ServiceCondition | None,
    x: float,
) -> Step:
    residual = model.segments[0].residual
    rigidity = model.values(residual, condition).E * residual.inertia(Axis.X)
    return span_deflection(model.member, loads, arrangement, x, rigidity, _AT.format(x=float(round(x))))


def _of_uniform_span(model: MemberModel, loads: LoadsAcross, condition: ServiceCondition | None) -> Step:
    residual = model.segments[0].residual
    span = given("l", model.length, MM)
    load = given("g_k", loads.dead, KN_PER_M)
    if condition is None:
        load = step("p_k", load + given("q_k", loads.live, KN_PER_M), KN_PER_M, _LOAD)
    modulus = model.values(residual, condition).E

    def about(axis: Axis, symbol: str, part: Step) -> Step:
        return step(symbol, 5 * part * span**4 / (384 * modulus * residual.inertia(axis)), MM, DEFLECTION)

    if not model.tilt:
        return about(Axis.X, "w", load)
    slope = given("α", model.member.roof_slope_deg, DEGREE)
    down = about(Axis.X, "w_y", step("p_y", load * cos(slope), KN_PER_M))
    across = about(Axis.Y, "w_x", step("p_x", load * sin(slope), KN_PER_M))
    return step("w", sqrt(across**2 + down**2), MM, DEFLECTION)
