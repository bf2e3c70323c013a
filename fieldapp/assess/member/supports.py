"""What happens at a beam's supports: bearing, and notches or rot on the tension face."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.member.demands import Effect, LoadCase
from fieldapp.assess.member.flexure import NO_SHEAR, resistance
from fieldapp.assess.member.governing import ratio, where
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.reinforcement import Mode
from fieldapp.assess.member.residual import Residual
from fieldapp.codes.gb50005 import bending
from fieldapp.codes.gb50005.strength import bearing_at_angle
from fieldapp.mechanics.figures import Rectangle
from fieldapp.survey.defects import Face, HeartDecay, InsectHoles, Notch, SurfaceDecay
from fieldapp.working import Basis, Check, Document, Note, NoteKind, Step, Text, Verdict, given, step
from fieldapp.working.units import DEGREE, KN, MM, MM2

_ROT = (SurfaceDecay, HeartDecay, InsectHoles)
_BEARING = Text("Bearing", "支座承压")
_AREA = Text("Bearing area", "承压面积")
_SOUND_SHARE = Text("Sound share of the section over the support", "支座处截面的完好比例")
_NO_LENGTH = Text("the bearing length", "支承长度")
_NO_WIDTH = Text("the bearing width of the log", "原木的支承宽度")
_NOT_CHECKED = Text(
    "Bearing was not checked: it needs {needs}. Give that, or confirm that the supports are adequate.",
    "未验算支座承压：需要{needs}。请补充，或确认支承可靠。",
)
_FIXED_END = Text(
    "The fixing of the cantilever was not checked. Confirm that it can carry the moment and the shear.",
    "未验算悬臂根部的嵌固。请确认其能承受根部弯矩和剪力。",
)
_NOTCH_DEPTH = Text("Depth of the notch or rot at a support", "支座处切口或腐朽深度")
_NOTCH_SHEAR = Text("Shear at a notched or rotten support", "支座切口或腐朽处抗剪")
_HOGGING_NOTCH = Text("No notch where the moment is hogging", "负弯矩区不应设置切口")
_NOTCH_AT = Text("There is a notch by the support at {x} mm", "距起端 {x} mm 的支座附近有切口")
_NET_DEPTH = Text("Net depth", "净截面高度")


def support_findings(model: MemberModel) -> Iterator[Check | Note]:
    yield from _bearing(model)
    yield from _notches(model)


def _around(model: MemberModel, x: float, reach: float) -> Residual:
    return model.between(x - reach, x + reach)


def _severity(check: Check) -> tuple[float, float]:
    left = check.resistance.value if check.resistance else 0.0
    return ratio(check.demand.value if check.demand else 0.0, left), -left


def _known(model: MemberModel, effect: Effect) -> bool:
    return effect.value is not None or model.member.given_loads is None


def _bearing(model: MemberModel) -> Iterator[Check | Note]:
    """Without its sizes, bearing is a matter to confirm on sound timber and `incomplete` on rot."""
    member, clause = model.member, model.member.code.clause("4.2.6", "3.2.2")
    if len(member.supports_mm) == 1:
        yield Note("fixed_end_not_checked", NoteKind.CONFIRM, _FIXED_END)
        return
    length = member.bearing_length_mm
    seats = [_around(model, x, length or member.least_size[1]) for x in member.supports_mm]
    needs = (
        *(() if length else (_NO_LENGTH,)),
        *((_NO_WIDTH,) if model.is_round and not member.bearing_width_mm else ()),
    )
    if length and not needs:
        checks = (
            _bearing_check(model, case, effect, seat, length)
            for case in model.cases
            for index, seat in enumerate(seats)
            if _known(model, effect := case.reaction(index))
        )
        yield max(checks, key=_severity)
    elif length or any(seat.only(*_ROT).defects for seat in seats):
        yield Check(key="bearing", title=_BEARING, clause=clause, needs=needs)
    else:
        yield Note(
            "bearing_not_checked", NoteKind.CONFIRM, _NOT_CHECKED.format(needs=Text.join(needs)), clause
        )


def _bearing_check(
    model: MemberModel, case: LoadCase, effect: Effect, seat: Residual, length: float
) -> Check:
    bare, demand = _bearing_resistance(model, case, seat, length), None
    if effect.value is not None:
        demand = step("F_d", model.timber.gamma_0 * case.reaction_term(effect.value, effect.x), KN)
    return Check(
        key="bearing",
        title=_BEARING,
        clause=bare.clause,
        demand=demand,
        resistance=bare,
        reason=where(case, effect.x) if demand else None,
        needs=model.needs if demand else (*model.needs, NO_SHEAR),
        is_capacity=True,
        intact=_bearing_resistance(model, case, model.intact(seat), length),
        bare=bare,
    )


def _bearing_resistance(model: MemberModel, case: LoadCase, seat: Residual, length: float) -> Step:
    """On the full-surface strength. Rot takes its share of the area, and any loss of width takes its own."""
    member, values = model.member, model.values(seat, case.condition)
    strength = values.f_c90
    if member.bearing_angle_deg < 90:
        angle = given("α", member.bearing_angle_deg, DEGREE)
        strength = bearing_at_angle(values.f_c, values.f_c90, angle, Document(member.code.value))
    section, rotten = seat.section, seat.only(*_ROT).section
    web = section.outline.b - (section.outline.narrowest_web - section.net.narrowest_web)
    if model.is_round:
        cavities = [defect.diameter_mm or 0.0 for defect in seat.defects if isinstance(defect, HeartDecay)]
        web = section.outline.b - max(cavities, default=0.0)
    share = max(0.0, min(1.0, rotten.net.area / rotten.original.area, web / seat.b))
    area = given("l_b", length, MM) * given("b_b", min(member.bearing_width_mm or seat.b, seat.b), MM)
    if share < 1 - 1e-6:
        area *= given("η_s", share, title=_SOUND_SHARE, basis=Basis.MECHANICS)
    return bending.bearing_resistance(strength, step("A_c", area, MM2, _AREA), member.code)


def _notches(model: MemberModel) -> Iterator[Check]:
    """5.2.4 and 5.2.5, for losses within one depth of a support."""
    member, supports = model.member, model.member.supports_mm
    reach = member.least_size[1]
    depths, shears = [], []
    for index, x in enumerate(supports):
        seat = _around(model, x, reach)
        hogging = len(supports) == 1 or 0 < index < len(supports) - 1
        if hogging and any(isinstance(defect, Notch) for defect in seat.defects):
            yield Check(
                key="notch_at_hogging",
                title=_HOGGING_NOTCH,
                clause=bending.NOTCH_DEPTH_CLAUSE,
                outcome=Verdict.FAIL,
                reason=_NOTCH_AT.format(x=x),
            )
        trim = seat.section.trim
        if lost := max(trim.all, getattr(trim, Face.TOP if hogging else Face.BOTTOM)):
            limit = bending.notch_depth_limit(given("h_0", seat.h, MM), glulam=bool(member.glulam))
            check = Check(key="notch_depth", title=_NOTCH_DEPTH, clause=limit.clause, resistance=limit)
            depths.append(replace(check, demand=given("a", lost, MM)))
            stretch = max(0.0, x - reach), min(model.length, x + reach)
            effects = ((case, case.shear(*stretch)) for case in model.cases)
            shears += [
                _notch_shear(model, case, effect, seat) for case, effect in effects if _known(model, effect)
            ]
    yield from (max(checks, key=_severity) for checks in (depths, shears) if checks)


def _notch_shear(model: MemberModel, case: LoadCase, effect: Effect, seat: Residual) -> Check:
    net = seat.section.net
    reduced = bending.notched_shear_resistance(
        resistance(model, Mode.SHEAR, seat, case),
        given("h_n", seat.section.outline.h, MM, _NET_DEPTH),
        given("h_0", seat.h, MM),
        solid_rectangle=isinstance(net, Rectangle) and not seat.splits,
    )
    demand = None
    if effect.value is not None:
        demand = step("V_d", model.timber.gamma_0 * case.shear_term(effect.value, effect.x), KN)
    return Check(
        key="notch_shear",
        title=_NOTCH_SHEAR,
        clause=reduced.clause,
        demand=demand,
        resistance=reduced,
        reason=where(case, effect.x) if demand else None,
        needs=model.needs if demand else (*model.needs, NO_SHEAR),
        is_capacity=True,
        intact=resistance(model, Mode.SHEAR, model.intact(seat), case),
        bare=reduced,
    )
