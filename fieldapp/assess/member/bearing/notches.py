"""Notches, and losses that act as notches, at the supports of a beam (GB 50005 5.2.4 and 5.2.5)."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.defect_rules import is_gap
from fieldapp.assess.member.bearing.supports import ForceCheck, force_check, severity
from fieldapp.assess.member.checks.cuts import hogging_supports, is_nearly_cut_across, may_hog_at, notch_zone
from fieldapp.assess.member.checks.flexure import resistance
from fieldapp.assess.member.checks.governing import where
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.demands.cases import LoadCase
from fieldapp.assess.member.demands.factored_loads import Effect
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.gb50005 import bending
from fieldapp.mechanics.figures import Rectangle
from fieldapp.survey.members.defects import Face
from fieldapp.working import (
    Check,
    Note,
    NoteKind,
    Text,
    Verdict,
    given,
)
from fieldapp.working.units import MM

_LOSS_AT_HOGGING = Text(
    "Timber is lost across the top near the support at {x} mm, where the moment is hogging and no notch is "
    "allowed. Confirm that the loss runs out gradually and does not act as one.",
    "距起端 {x} mm 的支座附近顶面有全宽损失，而负弯矩区不应有切口。请确认该损失过渡平缓，不构成切口。",
)
_NOTCH_DEPTH = Text("Depth of the notch or rot at a support", "支座处切口或腐朽深度")
_NOTCH_SHEAR = Text("Shear at a notched or rotten support", "支座切口或腐朽处抗剪")
_HOGGING_NOTCH = Text("No notch where the moment is hogging", "负弯矩区不应设置切口")
_NOTCH_AT = Text("There is a notch by the support at {x} mm.", "距起端 {x} mm 的支座附近有切口。")
_NEARLY_A_NOTCH = Text(
    "A cut at a support takes most of the width of the tension face. Confirm that the timber beside it is "
    "sound; if it is not, record the cut as a notch.",
    "支座处有一开口占去受拉面的大部分宽度。请确认其两侧木材完好；否则应记为切口。",
)
_NET_DEPTH = Text("Net depth", "净截面高度")
_NOTCH_SHAPE = Text(
    "A notch in the tension face concentrates stress. It should be tapered, not square.",
    "受拉面的切口会引起应力集中，宜做成渐变的锥形，不宜为直角。",
)
_NOTCH_READING = Text(
    "5.2.5 is written for a solid rectangle. Its factor h_n/h is used here on another shape: confirm this.",
    "第 5.2.5 条仅适用于实心矩形截面，此处将其系数 h_n/h 用于其他截面，请确认。",
)
_SHEAR = ForceCheck("notch_shear", "V_d", _NOTCH_SHEAR, _NOTCH_READING)


def notch_findings(model: MemberModel) -> Iterator[Check | Note]:
    yield from _positions(model)
    yield from _notched_supports(model)


def _positions(model: MemberModel) -> Iterator[Check | Note]:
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
    notched = []
    stepped = []
    for index in hogging_supports(model):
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


def _notched_supports(model: MemberModel) -> Iterator[Check | Note]:
    """5.2.4 and 5.2.5, for losses across the tension face at a support, whatever they are called."""
    if not model.losses:
        return
    member = model.member
    depths = []
    shears = []
    for index in range(len(member.supports_mm)):
        stretch = notch_zone(model, index)
        seat = model.between(*stretch)
        faces = _tension_faces(model, index)
        if any(is_nearly_cut_across(seat.section, face) for face in faces):
            yield Note("nearly_a_notch", NoteKind.CONFIRM, _NEARLY_A_NOTCH, bending.NOTCH_DEPTH_CLAUSE)
        trim = seat.section.trim
        if lost := max(trim.all, *(getattr(trim, face) for face in faces)):
            limit = bending.notch_depth_limit(given("h_0", seat.h, MM), glulam=bool(member.glulam))
            check = Check(key="notch_depth", title=_NOTCH_DEPTH, clause=limit.clause, resistance=limit)
            depths.append(replace(check, demand=given("a", lost, MM)))
            effects = ((case, case.shear(*stretch)) for case in model.cases)
            shears += [
                _notch_shear(model, case, effect, seat)
                for case, effect in effects
                if model.is_checked_for(effect)
            ]
    yield from (max(checks, key=severity) for checks in (depths, shears) if checks)


def _tension_faces(model: MemberModel, index: int) -> tuple[Face, ...]:
    member = model.member
    if len(member.supports_mm) == 1 or 0 < index < len(member.supports_mm) - 1:
        return (Face.TOP,)
    return (Face.BOTTOM, Face.TOP) if may_hog_at(model, index) else (Face.BOTTOM,)


def _notch_shear(model: MemberModel, case: LoadCase, effect: Effect, seat: Residual) -> Check:
    reduced = bending.notched_shear_resistance(
        resistance(model, Mode.SHEAR, seat, case),
        given("h_n", seat.section.outline.h, MM, _NET_DEPTH),
        given("h_0", seat.h, MM),
        solid_rectangle=isinstance(seat.section.net, Rectangle) and not seat.splits,
    )
    force = None if effect.value is None else case.shear_term(effect.value, effect.x)
    intact = resistance(model, Mode.SHEAR, model.intact(seat), case)
    return force_check(model, _SHEAR, force, where(case, effect.x), reduced, intact)
