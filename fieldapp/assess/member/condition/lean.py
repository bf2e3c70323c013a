"""How far a column or post stands out of plumb, and what that calls for. None of this needs loads."""

import math

from fieldapp.codes.heritage import danger
from fieldapp.mechanics.section import Axis
from fieldapp.survey.members.defects import Lean, current
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import (
    Basis,
    Check,
    Standard,
    Step,
    Text,
    Verdict,
    at_most,
    given,
    less_than,
    sqrt,
    step,
    total,
)
from fieldapp.working.units import MM

LEAN = Text("Measured lean", "实测倾斜量")
_TO_REPAIR = Text("Lean that calls for repair", "须修缮的倾斜界限")
_TO_FAIL = Text(
    "Lean at which it fails: the greater of 3 % of its height, and from its axis to its edge",
    "判为不合格的倾斜界限：柱高的 3% 与柱中心至柱边距离中的较大者",
)
_TOPPLING = Text(
    "Its head stands outside its foot, so its load no longer holds it upright.",
    "柱头中心已偏出柱脚范围，上部荷载不再起稳定作用。",
)


def leans_of(member: Member) -> dict[Axis, float]:
    """The greatest recorded about each axis of an upright member, in mm; none where it is plumb."""
    if not member.role.is_upright:
        return {}
    leans = [each for each in current(member.defects, member.length_mm) if isinstance(each, Lean)]
    greatest = {
        Axis.X: max((abs(lean.to_front_mm or 0.0) for lean in leans), default=0.0),
        Axis.Y: max((abs(lean.to_right_mm or 0.0) for lean in leans), default=0.0),
    }
    if less_than(math.hypot(*greatest.values()), danger.PLUMB_MM):
        return {}
    return {axis: offset for axis, offset in greatest.items() if offset}


def lean_check(member: Member) -> Check | None:
    """Against the limit at which it fails if it is over that, and otherwise against that for repair."""
    if not (leans := leans_of(member)):
        return None
    parts = (given(f"Δ_{axis}", offset, MM) ** 2 for axis, offset in leans.items())
    lean = step("Δ", sqrt(total(parts)), MM, LEAN)
    most = max(danger.LEAN_TO_FAIL * member.length_mm, _to_the_edge(member, leans, lean))
    if not at_most(lean.value, most):
        limit = given("Δ_lim", most, MM, _TO_FAIL, basis=Basis.PROVISIONAL)
        return Check(key="lean", title=LEAN, clause=None, demand=lean, resistance=limit, reason=_TOPPLING)
    clause = Standard.GB50165.clause("")
    formula = given("l", member.length_mm, MM) / danger.LEAN_TO_REPAIR_DIVISOR
    limit = step("Δ_lim", formula, MM, _TO_REPAIR, clause, Basis.PROVISIONAL)
    return Check(
        key="lean", title=LEAN, clause=clause, demand=lean, resistance=limit, on_breach=Verdict.REPAIR
    )


def leans_too_far(member: Member) -> bool:
    check = lean_check(member)
    return check is not None and check.verdict is not Verdict.PASS


def _to_the_edge(member: Member, leans: dict[Axis, float], lean: Step) -> float:
    """Half its width, in the direction in which it leans."""
    b, h = member.least_size
    if isinstance(member.section, Round):
        return b / 2
    widths = {Axis.X: h, Axis.Y: b}
    return min(widths[axis] / 2 * lean.value / offset for axis, offset in leans.items())
