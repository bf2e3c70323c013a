"""A member's take-down written out, in kN and m, with characteristic values.

g_k and q_k are its dead and live line loads, and G_i and Q_i the i-th point load's. G_A and Q_A are the dead
reaction and the greatest live reaction at support A.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fieldapp.assess.load_path.decks import KILONEWTON, METRE, UNIT_WEIGHT
from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS, FreeBody, LineLoad, PointForce
from fieldapp.assess.load_path.reactions import Force, parts_of, stretches_of
from fieldapp.assess.load_path.take_down import Arriving, TakeDown, unit_weight
from fieldapp.codes.gb50009.weights import WEIGHTS
from fieldapp.mechanics.beam import Patch, Point
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import PI, Basis, Expression, Step, Text, cos, given, step, total
from fieldapp.working.units import DEGREE, KN_PER_M

_UNIT_WEIGHT = Text("Unit weight of the timber", "木材重度")
_OWN_WEIGHT = Text("Own weight", "构件自重")
_TYPED_DEAD = Text("Typed dead load, with its own weight", "手填恒荷载（含自重）")
_TYPED_LIVE = Text("Typed live load", "手填活荷载")
_DEAD = Text("Dead line load", "均布恒荷载标准值")
_LIVE = Text("Live line load", "均布活荷载标准值")
_DEAD_REACTION = Text("Dead reaction at {letter}", "支座 {letter} 恒荷载反力")
_LIVE_REACTION = Text("Greatest live reaction at {letter}", "支座 {letter} 最大活荷载反力")
_BOTH = Text("A, and at B", "A、B")
_VERTICAL = Text("{title}, turned vertical", "{title}（换算为竖向）")
_DEAD_AT_FOOT = Text("Dead load at the foot", "柱脚恒荷载")
_LIVE_AT_FOOT = Text("Live load at the foot", "柱脚活荷载")
_BESIDE = Text(
    "Reaction at B under the live load that is worst for {letter}",
    "对支座 {letter} 最不利的活荷载下支座 B 的反力",
)


class Numbered(NamedTuple):
    """A point load, with the number that the diagram and the formulas give it."""

    number: int
    x: float
    force: Force
    source: Arriving | None
    """None if it was typed."""


def point_loads(take_down: TakeDown) -> list[Numbered]:
    return [
        Numbered(number, x, force, source)
        for number, ((x, force), source) in enumerate(
            zip(take_down.points, take_down.sources, strict=True), 1
        )
    ]


def line_loads(take_down: TakeDown) -> tuple[Step, Step]:
    """g_k and q_k, with all that they are made of."""
    dead: list[Step] = []
    live: list[Step] = []
    for number, (strip, deck) in enumerate(take_down.strips, start=1):
        strip_dead, strip_live = deck.working(strip, number, deck.name)
        dead.append(strip_dead)
        live.append(strip_live)
    if take_down.own_weight:
        dead.append(_own_weight(take_down.member))
    if take_down.typed_dead:
        dead.append(given("g_t", take_down.typed_dead, KN_PER_M, _TYPED_DEAD))
    if typed := take_down.typed.live_kN_per_m:
        live.append(given("q_t", typed, KN_PER_M, _TYPED_LIVE))
    return _added("g_k", dead, _DEAD), _added("q_k", live, _LIVE)


def _own_weight(member: Member) -> Step:
    """Of the original section; a tapered log's at its middle."""
    if member.unit_weight_kN_per_m3 is None:
        weight = given("γ", unit_weight(member), UNIT_WEIGHT, _UNIT_WEIGHT, WEIGHTS, Basis.PROVISIONAL)
    else:
        weight = given("γ", unit_weight(member), UNIT_WEIGHT)
    b, h = member.section.size_at(member.length_mm / 2, member.length_mm)
    if isinstance(member.section, Round):
        return step("g_0", weight * PI * given("d", b / 1000, METRE) ** 2 / 4, KN_PER_M, _OWN_WEIGHT)
    return step(
        "g_0", weight * given("b", b / 1000, METRE) * given("h", h / 1000, METRE), KN_PER_M, _OWN_WEIGHT
    )


def working_of_take_down(take_down: TakeDown) -> Iterator[Step]:
    """The results, from which `working_of` finds every line."""
    if take_down.member.stands:
        yield from _at_the_foot(take_down)
        return
    dead, live = line_loads(take_down)
    yield dead
    if live.value:
        yield live
    reactions = [*_dead_reactions(take_down, dead), *_live_reactions(take_down, live)]
    if _is_symmetrical(take_down):
        firsts = (each for each in reactions if each.symbol.endswith("_A"))
        titles = {"G_A": _DEAD_REACTION, "Q_A": _LIVE_REACTION}
        reactions = [
            step(each.symbol, each.formula or each, each.unit, titles[each.symbol].format(letter=_BOTH))
            for each in firsts
        ]
    if take_down.to_vertical == 1:
        yield from reactions
        return
    slope = given("θ", take_down.member.roof_slope_deg, DEGREE)
    for reaction in reactions:
        yield step(
            f"{reaction.symbol},v", reaction / cos(slope), KILONEWTON, _VERTICAL.format(title=reaction.title)
        )


def _is_symmetrical(take_down: TakeDown) -> bool:
    member = take_down.member
    loads = sorted((x, round(force.dead, 3), round(force.live, 3)) for x, force in take_down.points)
    mirrored = sorted((member.length_mm - x, dead, live) for x, dead, live in loads)
    is_even = len(member.supports_mm) == 2 and member.overhang_start_mm == member.overhang_end_mm
    return is_even and loads == mirrored


def _added(symbol: str, parts: list[Step], title: Text) -> Step:
    """A sum of one part is that part under the sum's symbol."""
    if len(parts) == 1:
        (part,) = parts
        return Step(symbol, part.value, part.formula, part.unit, part.title, part.clause, part.basis)
    return step(symbol, total(parts), KN_PER_M, title) if parts else given(symbol, 0, KN_PER_M)


def _force(letter: str, load: Numbered, newtons: float) -> PointForce:
    return PointForce(given(f"{letter}_{load.number}", newtons / 1e3, KILONEWTON), load.x, load.number)


def _at_the_foot(take_down: TakeDown) -> Iterator[Step]:
    loads = point_loads(take_down)
    dead: list[Expression] = [_force("G", load, load.force.dead).load for load in loads]
    if take_down.own_weight:
        dead.append(_own_weight(take_down.member) * given("l", take_down.member.length_mm / 1000, METRE))
    if dead:
        yield step("G", total(dead), KILONEWTON, _DEAD_AT_FOOT)
    if live := [_force("Q", load, load.force.live).load for load in loads if load.force.live]:
        yield step("Q", total(live), KILONEWTON, _LIVE_AT_FOOT)


def _dead_reactions(take_down: TakeDown, dead: Step) -> list[Step]:
    member = take_down.member
    lines = [LineLoad(dead, 0.0, member.length_mm)] if dead.value else []
    points = [_force("G", load, load.force.dead) for load in point_loads(take_down) if load.force.dead]
    middle = (
        take_down.reactions[1].dead / take_down.to_vertical / 1e3 if len(member.supports_mm) == 3 else 0.0
    )
    return FreeBody(member, lines, points, METRE, 1000).reactions(
        "G_{letter}", KILONEWTON, _DEAD_REACTION, middle
    )


def _live_reactions(take_down: TakeDown, live: Step) -> Iterator[Step]:
    """Each support has its own arrangement: live load wherever it presses on that support."""
    member = take_down.member
    spans = {span: parts_of(member, Patch(*span, 1.0)) for span in stretches_of(member) if live.value}
    loads = {load.number: parts_of(member, Point(load.x, 1.0)) for load in point_loads(take_down)}
    for support, letter in enumerate(SUPPORT_LETTERS[: len(member.supports_mm)]):
        on = [span for span, parts in spans.items() if parts[support] > 0]
        pressing = [
            load for load in point_loads(take_down) if load.force.live and loads[load.number][support] > 1e-9
        ]
        if not (on or pressing):
            continue
        lines = [LineLoad(live, start, end) for start, end in _joined(on)]
        body = FreeBody(member, lines, [_force("Q", load, load.force.live) for load in pressing], METRE, 1000)
        title = _LIVE_REACTION.format(letter=letter)
        if len(member.supports_mm) < 3:
            yield body.reactions("Q_{letter}", KILONEWTON, _LIVE_REACTION)[support]
            continue
        middle = sum(load.force.live * loads[load.number][1] for load in pressing)
        middle += sum(live.value * (end - start) * spans[start, end][1] for start, end in on)
        if support == 1:
            yield body.reactions("Q_{letter}", KILONEWTON, _LIVE_REACTION, middle / 1e3)[1]
        else:
            beside = given(f"Q_B,{letter}", middle / 1e3, KILONEWTON, _BESIDE.format(letter=letter))
            yield step(f"Q_{letter}", body.at_an_end(support, beside), KILONEWTON, title)


def _joined(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in spans:
        if joined and joined[-1][1] == start:
            joined[-1] = (joined[-1][0], end)
        else:
            joined.append((start, end))
    return joined
