"""Bearing at a beam's supports."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.defect_rules import is_spoilt
from fieldapp.assess.member.bearing.contacts import seat_findings
from fieldapp.assess.member.bearing.seats import BEARING, ON_DAMAGE, bearing_area, seat_at, seat_strength
from fieldapp.assess.member.checks.flexure import NO_SHEAR
from fieldapp.assess.member.checks.governing import lacking, where
from fieldapp.assess.member.demands.cases import LoadCase
from fieldapp.assess.member.demands.factored_loads import Effect
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.contact_rot import sound_share
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.gb50005 import bending
from fieldapp.working import (
    Basis,
    Check,
    Expression,
    Note,
    NoteKind,
    Step,
    Text,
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
_FIXED_END = Text(
    "The fixing of the cantilever was not checked. Confirm that it can carry the moment and the shear.",
    "未验算悬臂根部的嵌固。请确认其能承受根部弯矩和剪力。",
)


class ForceCheck(NamedTuple):
    key: str
    symbol: str
    title: Text
    doubt: Text
    """To be confirmed where the resistance rests on mechanics rather than on the clause."""


_BEARING = ForceCheck("bearing", "F_d", BEARING, ON_DAMAGE)


def support_findings(model: MemberModel) -> Iterator[Check | Note]:
    contacts = model.contacts
    plain = [index for index in range(len(model.member.supports_mm)) if index not in contacts]
    found = [*seat_findings(model, contacts), *(_bearing(model, plain) if plain else ())]
    yield from (each for each in found if isinstance(each, Note))
    if checks := [each for each in found if isinstance(each, Check)]:
        verdict = worst(check.verdict for check in checks)
        yield max((check for check in checks if check.verdict is verdict), key=severity)


def _around(model: MemberModel, x: float, reach: float) -> Residual:
    return model.between(x - reach, x + reach)


def severity(check: Check) -> tuple[float, float]:
    left = check.resistance.value if check.resistance else 0.0
    return ratio(check.demand.value if check.demand else 0.0, left), -left


def _bearing(model: MemberModel, supports: Sequence[int]) -> Iterator[Check | Note]:
    """At supports whose contact is not known. Without its sizes, bearing in doubt, or `incomplete` on rot."""
    member = model.member
    clause = model.member.code.clause("4.2.6", "3.2.2")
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
        yield max(checks, key=severity)
    elif length or any(seat.keeping(is_spoilt).defects for seat in seats.values()):
        yield Check(key="bearing", title=BEARING, clause=clause, needs=needs)
    else:
        yield _seat_needed(model, seats, Text.join(needs))


def _seat_needed(model: MemberModel, seats: dict[int, Residual], needs: Text) -> Note:
    """To be confirmed only if the seat needed is a long one, or its length could bring in a notch.

    A log is taken to bear on half its diameter.
    """
    member = model.member
    clause = model.member.code.clause("4.2.6", "3.2.2")
    share = 0.5 if model.is_round and not member.bearing_width_mm else 1.0
    lengths = [
        ratio(model.timber.gamma_0.value * force, share * _bearing_resistance(model, case, seat, 1.0).value)
        for case in model.cases
        for index, seat in seats.items()
        if (force := case.reaction(index).value)
    ]
    words = _NOT_CHECKED.format(needs=needs)
    kind = NoteKind.CONFIRM
    if lengths and max(lengths) < model.length:
        reach = _LONGEST_SEAT_MM + member.least_size[1]
        nearby = (_around(model, x, reach).section.trim for x in member.supports_mm)
        if at_most(max(lengths), _SHORTEST_SEAT_MM) and not any(map(any, nearby)):
            words = _ANY_SEAT
            kind = NoteKind.INFO
        whole = next(iter(seats.values())).b
        width = share * min(member.bearing_width_mm or whole, whole)
        words = Text.join([words, _NEEDS_A_SEAT.format(width=width, length=math.ceil(max(lengths)))], " ", "")
    return Note("bearing_not_checked", kind, words, clause)


def _bearing_check(
    model: MemberModel, case: LoadCase, effect: Effect, seat: Residual, length: float
) -> Check:
    bare, intact = (_bearing_resistance(model, case, each, length) for each in (seat, model.intact(seat)))
    force = None if effect.value is None else case.reaction_term(effect.value, effect.x)
    return force_check(model, _BEARING, force, where(case, effect.x), bare, intact)


def force_check(
    model: MemberModel, kind: ForceCheck, force: Expression | None, place: Text, bare: Step, intact: Step
) -> Check:
    key, symbol, title, reading = kind
    by_mechanics = any(line.basis is Basis.MECHANICS for line in working_of(bare))
    demand = step(symbol, model.timber.gamma_0 * force, KN) if force else None
    return Check(
        key=key,
        title=title,
        clause=bare.clause,
        demand=demand,
        resistance=bare,
        reason=place if force else None,
        needs=(*model.needs, *lacking(demand, NO_SHEAR)),
        is_capacity=True,
        intact=intact,
        bare=bare,
        notes=(Note(f"{key}_by_mechanics", NoteKind.CONFIRM, reading, bare.clause),) if by_mechanics else (),
    )


def _bearing_resistance(model: MemberModel, case: LoadCase, seat: Residual, length: float) -> Step:
    member = model.member
    strength = seat_strength(model, model.values(seat, case.condition))
    area = given("l_b", length, MM) * given("b_b", min(member.bearing_width_mm or seat.b, seat.b), MM)
    return bending.bearing_resistance(strength, bearing_area(area, sound_share(member, seat)), member.code)
