"""The deflection of an even span between two supports, as a sum of handbook cases.

l_s is the span, and u and v the distances from the section to supports A and B. The other symbols are those
of `arrangements`, with characteristic values.
"""

from collections.abc import Iterator

from fieldapp.assess.member.demands.arrangements import Arrangement
from fieldapp.assess.member.demands.carried import LoadsAcross
from fieldapp.survey.members.member import Member
from fieldapp.working import Expression, Step, Text, given, step, total
from fieldapp.working.units import KN, KN_M, KN_PER_M, MM

_BY_LINE_LOAD = Text("Deflection from the line load", "均布荷载引起的挠度")
_BY_POINT_LOAD = Text("Deflection from point load {number}", "集中荷载 {number} 引起的挠度")
_BY_OVERHANGS = Text("Deflection from the overhangs", "悬挑段引起的挠度")
_OVER_SUPPORT = Text("Hogging moment over support {letter}", "支座 {letter} 处的负弯矩")


def span_deflection(
    member: Member, loads: LoadsAcross, arrangement: Arrangement, x: float, rigidity: Expression, title: Text
) -> Step:
    first, last = member.supports_mm
    span = given("l_s", last - first, MM)
    u = given("u", x - first, MM)
    v = given("v", last - x, MM)

    def line_load(stretch: tuple[float, float]) -> Expression:
        dead = given("g_k", loads.dead, KN_PER_M)
        is_live = loads.live and stretch in arrangement.live_on
        return dead + given("q_k", loads.live, KN_PER_M) if is_live else dead

    def points(start: float, end: float) -> Iterator[tuple[int, float, Expression]]:
        for number, point in enumerate(loads.points, start=1):
            if start <= point.x <= end and point.x not in (first, last):
                force: Expression = given(f"G_{number}", point.dead, KN)
                if point.live and arrangement.is_live_at(point.x, member):
                    force += given(f"Q_{number}", point.live, KN)
                yield number, point.x, force

    def over_support(letter: str, start: float, end: float, at: float) -> Step:
        parts = [line_load((start, end)) * given(f"c_{letter}", end - start, MM) ** 2 / 2]
        parts += [force * given(f"c_{n}", abs(place - at), MM) for n, place, force in points(start, end)]
        return step(f"M_{letter}", total(parts), KN_M, _OVER_SUPPORT.format(letter=letter))

    even = line_load((first, last)) * u * v * (span**2 + u * v) / (24 * rigidity)
    parts = [step("w_q", even, MM, _BY_LINE_LOAD)]
    for number, place, force in points(first, last):
        near = u if x <= place else v
        beyond = given(f"z_{number}", last - place if x <= place else place - first, MM)
        formula = force * beyond * near * (span**2 - beyond**2 - near**2) / (6 * span * rigidity)
        parts.append(step(f"w_{number}", formula, MM, _BY_POINT_LOAD.format(number=number)))
    lifts = []
    if first:
        lifts.append(over_support("A", 0.0, first, first) * (span + v))
    if last < member.length_mm:
        lifts.append(over_support("B", last, member.length_mm, last) * (span + u))
    down = total(parts)
    if lifts:
        down -= step("w_o", u * v * total(lifts) / (6 * span * rigidity), MM, _BY_OVERHANGS)
    return step("w", abs(down) if down.value < 0 else down, MM, title)
