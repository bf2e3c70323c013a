"""What happens at a beam's supports: bearing, and notches or rot on the tension face."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fieldapp.assess.defect_rules import is_gap, is_spoilt
from fieldapp.assess.member.contact_bearing import own_contacts, seat_findings
from fieldapp.assess.member.demands import Effect, LoadCase
from fieldapp.assess.member.flexure import NO_SHEAR, resistance
from fieldapp.assess.member.governing import where
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.reinforcement import Mode
from fieldapp.assess.member.residual import Residual
from fieldapp.assess.member.seats import BEARING, ON_DAMAGE, bearing_area, seat_at, seat_strength, sound_share
from fieldapp.codes.gb50005 import bending
from fieldapp.mechanics.figures import Rectangle
from fieldapp.survey.members.defects import Face
from fieldapp.working import (
    Basis,
    Check,
    Expression,
    Note,
    NoteKind,
    Step,
    Text,
    Verdict,
    at_most,
    given,
    step,
    working_of,
    worst,
)
from fieldapp.working.checks import ratio
from fieldapp.working.units import KN, MM

_SHORTEST_SEAT_MM = 60
"""A seat shorter than this is damage in itself (GB 50165, as recalled), so it would have been recorded."""
_LONGEST_SEAT_MM = 500

_NO_LENGTH = Text("the bearing length", "支承长度")
_NO_WIDTH = Text("the bearing width of the log", "原木的支承宽度")
_NOT_CHECKED = Text(
    "Bearing was not checked: it needs {needs}. Give that, or confirm that the supports are adequate.",
    "未验算支座承压：需要{needs}。请补充，或确认支承可靠。",
)
_NEEDS_A_SEAT = Text(
    "A seat {width} mm wide has to be at least {length} mm long.",
    "支承宽度为 {width} mm 时，支承长度至少需 {length} mm。",
)
_ANY_SEAT = Text(
    "No bearing length is given, but any ordinary seat is long enough.",
    "未填写支承长度，但常规支承长度均已足够。",
)
_LOSS_AT_HOGGING = Text(
    "Timber is lost across the top near the support at {x} mm, where the moment is hogging and no notch is "
    "allowed. Confirm that the loss runs out gradually and does not act as one.",
    "距起端 {x} mm 的支座附近顶面有全宽损失，而负弯矩区不应有切口。请确认该损失过渡平缓，不构成切口。",
)
_FIXED_END = Text(
    "The fixing of the cantilever was not checked. Confirm that it can carry the moment and the shear.",
    "未验算悬臂根部的嵌固。请确认其能承受根部弯矩和剪力。",
)
_NOTCH_DEPTH = Text("Depth of the notch or rot at a support", "支座处切口或腐朽深度")
_NOTCH_SHEAR = Text("Shear at a notched or rotten support", "支座切口或腐朽处抗剪")
_HOGGING_NOTCH = Text("No notch where the moment is hogging", "负弯矩区不应设置切口")
_NOTCH_AT = Text("There is a notch by the support at {x} mm.", "距起端 {x} mm 的支座附近有切口。")
_NET_DEPTH = Text("Net depth", "净截面高度")
_NOTCH_SHAPE = Text(
    "A notch in the tension face concentrates stress. It should be tapered, not square.",
    "受拉面的切口会引起应力集中，宜做成渐变的锥形，不宜为直角。",
)
_NOTCH_READING = Text(
    "5.2.5 is written for a solid rectangle. Its factor h_n/h is used here on another shape: confirm this.",
    "第 5.2.5 条仅适用于实心矩形截面，此处将其系数 h_n/h 用于其他截面，请确认。",
)
_FORCE_CHECKS = {
    "bearing": ("F_d", BEARING, ON_DAMAGE),
    "notch_shear": ("V_d", _NOTCH_SHEAR, _NOTCH_READING),
}


def support_findings(model: MemberModel) -> Iterator[Check | Note]:
    contacts = own_contacts(model)
    plain = [index for index in range(len(model.member.supports_mm)) if index not in contacts]
    found = [*seat_findings(model, contacts), *(_bearing(model, plain) if plain else ())]
    yield from (each for each in found if isinstance(each, Note))
    if checks := [each for each in found if isinstance(each, Check)]:
        verdict = worst(check.verdict for check in checks)
        yield max((check for check in checks if check.verdict is verdict), key=_severity)
    yield from _notch_positions(model)
    yield from _notched_supports(model)


def _around(model: MemberModel, x: float, reach: float) -> Residual:
    return model.between(x - reach, x + reach)


def _notch_zone(model: MemberModel, index: int) -> tuple[float, float]:
    """From the member's end to one depth beyond the bearing. A middle bearing is centred on its support."""
    member = model.member
    x = member.supports_mm[index]
    bearing, depth = member.bearing_length_mm or 0.0, member.section.size_at(x, model.length)[1]
    if index == 0:
        return 0.0, min(model.length, x + bearing + depth)
    if index == len(member.supports_mm) - 1:
        return max(0.0, x - bearing - depth), model.length
    return max(0.0, x - bearing / 2 - depth), min(model.length, x + bearing / 2 + depth)


def _severity(check: Check) -> tuple[float, float]:
    left = check.resistance.value if check.resistance else 0.0
    return ratio(check.demand.value if check.demand else 0.0, left), -left


def _bearing(model: MemberModel, supports: Sequence[int]) -> Iterator[Check | Note]:
    """At supports whose contact is not known. Without its sizes, bearing in doubt, or `incomplete` on rot."""
    member, clause = model.member, model.member.code.clause("4.2.6", "3.2.2")
    if len(member.supports_mm) == 1:
        yield Note("fixed_end_not_checked", NoteKind.CONFIRM, _FIXED_END)
        return
    length = member.bearing_length_mm
    seats = {n: seat_at(model, member.supports_mm[n], length or member.least_size[1]) for n in supports}
    needs = (
        *(() if length else (_NO_LENGTH,)),
        *((_NO_WIDTH,) if model.is_round and not member.bearing_width_mm else ()),
    )
    if length and not needs:
        checks = (
            _bearing_check(model, case, effect, seat, length)
            for case in model.cases
            for index, seat in seats.items()
            if model.is_checked_for(effect := case.reaction(index))
        )
        yield max(checks, key=_severity)
    elif length or any(seat.keeping(is_spoilt).defects for seat in seats.values()):
        yield Check(key="bearing", title=BEARING, clause=clause, needs=needs)
    else:
        yield _seat_needed(model, seats, Text.join(needs))


def _seat_needed(model: MemberModel, seats: dict[int, Residual], needs: Text) -> Note:
    """To be confirmed only if the seat needed is a long one, or its length could bring in a notch.

    A log is taken to bear on half its diameter.
    """
    member, clause = model.member, model.member.code.clause("4.2.6", "3.2.2")
    share = 0.5 if model.is_round and not member.bearing_width_mm else 1.0
    lengths = [
        ratio(model.timber.gamma_0.value * force, share * _bearing_resistance(model, case, seat, 1.0).value)
        for case in model.cases
        for index, seat in seats.items()
        if (force := case.reaction(index).value) is not None
    ]
    words, kind = _NOT_CHECKED.format(needs=needs), NoteKind.CONFIRM
    if lengths and max(lengths) < model.length:
        reach = _LONGEST_SEAT_MM + member.least_size[1]
        nearby = (_around(model, x, reach).section.trim for x in member.supports_mm)
        if at_most(max(lengths), _SHORTEST_SEAT_MM) and not any(map(any, nearby)):
            words, kind = _ANY_SEAT, NoteKind.INFO
        whole = next(iter(seats.values())).b
        width = share * min(member.bearing_width_mm or whole, whole)
        words = Text.join([words, _NEEDS_A_SEAT.format(width=width, length=math.ceil(max(lengths)))], " ", "")
    return Note("bearing_not_checked", kind, words, clause)


def _bearing_check(
    model: MemberModel, case: LoadCase, effect: Effect, seat: Residual, length: float
) -> Check:
    bare, intact = (_bearing_resistance(model, case, each, length) for each in (seat, model.intact(seat)))
    force = None if effect.value is None else case.reaction_term(effect.value, effect.x)
    return _force_check(model, "bearing", force, where(case, effect.x), bare, intact)


def _force_check(
    model: MemberModel, key: str, force: Expression | None, place: Text, bare: Step, intact: Step
) -> Check:
    symbol, title, reading = _FORCE_CHECKS[key]
    by_mechanics = any(line.basis is Basis.MECHANICS for line in working_of(bare))
    return Check(
        key=key,
        title=title,
        clause=bare.clause,
        demand=step(symbol, model.timber.gamma_0 * force, KN) if force else None,
        resistance=bare,
        reason=place if force else None,
        needs=model.needs if force else (*model.needs, NO_SHEAR),
        is_capacity=True,
        intact=intact,
        bare=bare,
        notes=(Note(f"{key}_by_mechanics", NoteKind.CONFIRM, reading, bare.clause),) if by_mechanics else (),
    )


def _bearing_resistance(model: MemberModel, case: LoadCase, seat: Residual, length: float) -> Step:
    member = model.member
    strength = seat_strength(model, model.values(seat, case.condition))
    area = given("l_b", length, MM) * given("b_b", min(member.bearing_width_mm or seat.b, seat.b), MM)
    return bending.bearing_resistance(strength, bearing_area(area, sound_share(model, seat)), member.code)


def _hogging_supports(model: MemberModel) -> list[int]:
    """An overhang that carries no more than its own weight does not count."""
    member = model.member
    supports = member.supports_mm
    found = [] if len(supports) == 2 else [len(supports) // 2]
    take_down = model.take_down
    typed = take_down.typed
    is_spread = bool(take_down.strips or typed.dead_kN_per_m or typed.live_kN_per_m)
    is_spread = is_spread or (member.actions is not None and (member.actions.M_kNm or 0) < 0)
    places = [x for x, force in take_down.points if force.design > 0]
    if member.overhang_start_mm and (is_spread or any(x < supports[0] for x in places)):
        found.append(0)
    if member.overhang_end_mm and (is_spread or any(x > supports[-1] for x in places)):
        found.append(len(supports) - 1)
    return found


def _notch_positions(model: MemberModel) -> Iterator[Check | Note]:
    """5.2.4. "Near" a support with hogging is taken as a quarter of the longer span."""
    supports = model.member.supports_mm
    tension_face = Face.TOP if len(supports) == 1 else Face.BOTTOM
    gaps = [
        (start, end, residual.keeping(is_gap).section.trim)
        for start, end, residual in model.segments
        if residual.defects
    ]
    if any(trim.all or getattr(trim, tension_face) for _, _, trim in gaps):
        yield Note("notch_shape", NoteKind.ADVISORY, _NOTCH_SHAPE, bending.NOTCH_DEPTH_CLAUSE)
    notched, stepped = [], []
    for index in _hogging_supports(model):
        x = supports[index]
        neighbours = [0.0, *supports, model.length][index : index + 3]
        reach = max(model.member.least_size[1], *(abs(other - x) / 4 for other in neighbours))
        near = [
            each.residual.section.trim
            for each in model.segments
            if each.start < x + reach and each.end > x - reach
        ]
        if any(any(trim) for start, end, trim in gaps if start < x + reach and end > x - reach):
            notched.append(x)
        elif len({max(trim.top, trim.all) for trim in near}) > 1:
            stepped.append(x)
    if notched:
        yield Check(
            key="notch_at_hogging",
            title=_HOGGING_NOTCH,
            clause=bending.NOTCH_DEPTH_CLAUSE,
            outcome=Verdict.FAIL,
            reason=_NOTCH_AT.format(x=Text.join(notched)),
        )
    if stepped:
        words = _LOSS_AT_HOGGING.format(x=Text.join(stepped))
        yield Note("loss_at_hogging", NoteKind.CONFIRM, words, bending.NOTCH_DEPTH_CLAUSE)


def _notched_supports(model: MemberModel) -> Iterator[Check]:
    """5.2.4 and 5.2.5, for losses across the tension face at a support, whatever they are called."""
    member = model.member
    depths, shears = [], []
    for index in range(len(member.supports_mm)):
        stretch = _notch_zone(model, index)
        seat = model.between(*stretch)
        if lost := _lost_in_tension(model, index, seat):
            limit = bending.notch_depth_limit(given("h_0", seat.h, MM), glulam=bool(member.glulam))
            check = Check(key="notch_depth", title=_NOTCH_DEPTH, clause=limit.clause, resistance=limit)
            depths.append(replace(check, demand=given("a", lost, MM)))
            effects = ((case, case.shear(*stretch)) for case in model.cases)
            shears += [
                _notch_shear(model, case, effect, seat)
                for case, effect in effects
                if model.is_checked_for(effect)
            ]
    yield from (max(checks, key=_severity) for checks in (depths, shears) if checks)


def _lost_in_tension(model: MemberModel, index: int, seat: Residual) -> float:
    """A given hogging moment may be at any support, so then both faces count."""
    member, trim = model.member, seat.section.trim
    if len(member.supports_mm) == 1 or 0 < index < len(member.supports_mm) - 1:
        return max(trim.all, trim.top)
    may_hog = member.actions is not None and (member.actions.M_kNm or 0) < 0
    may_hog = may_hog or index in _hogging_supports(model)
    return max(trim.all, trim.bottom, trim.top if may_hog else 0.0)


def _notch_shear(model: MemberModel, case: LoadCase, effect: Effect, seat: Residual) -> Check:
    reduced = bending.notched_shear_resistance(
        resistance(model, Mode.SHEAR, seat, case),
        given("h_n", seat.section.outline.h, MM, _NET_DEPTH),
        given("h_0", seat.h, MM),
        solid_rectangle=isinstance(seat.section.net, Rectangle) and not seat.splits,
    )
    force = None if effect.value is None else case.shear_term(effect.value, effect.x)
    intact = resistance(model, Mode.SHEAR, model.intact(seat), case)
    return _force_check(model, "notch_shear", force, where(case, effect.x), reduced, intact)
