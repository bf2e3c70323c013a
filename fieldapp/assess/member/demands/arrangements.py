"""Where the live load stands in a load case, and the statics of that arrangement written out.

g_k and q_k are characteristic dead and live line loads, and G_i and Q_i those of the i-th point load.
γ_G and γ_Q are their factors.
"""

from functools import cached_property
from itertools import combinations, groupby
from typing import NamedTuple

from fieldapp.assess.combinations import Combination, Load
from fieldapp.assess.load_path.equilibrium import FreeBody, LineLoad, PointForce
from fieldapp.assess.load_path.reactions import Force, stretches_of
from fieldapp.assess.member.demands.carried import LoadsAcross
from fieldapp.codes.gb50009 import imposed
from fieldapp.codes.gbj5 import proportions
from fieldapp.codes.timber import Edition
from fieldapp.mechanics.beam import LoadedBeam, Loading, Patch, Point
from fieldapp.survey.members.member import Member
from fieldapp.working import Basis, Expression, Step, Text, given, step
from fieldapp.working.units import KN, KN_PER_M, MM

Stretch = tuple[float, float]

_LINE_LOAD = Text("Design line load", "均布荷载设计值")
_DEAD_LINE_LOAD = Text("Design line load where no live load stands", "不布置活荷载处的均布荷载设计值")
_POINT_LOAD = Text("Design point load {number}", "集中荷载 {number} 的设计值")
_CONSTRUCTION = Text("Design construction load", "施工集中荷载设计值")
_REACTION = Text("Design reaction at {letter}", "支座 {letter} 反力设计值")


class Arrangement(NamedTuple):
    live_on: tuple[Stretch, ...] = ()
    """The spans and overhangs that have live load."""
    construction_at: float | None = None

    def is_live_at(self, x: float, member: Member) -> bool:
        """A load right over a support bends nothing, so it is on whenever any live load is."""
        is_over_a_support = bool(self.live_on) and x in member.supports_mm
        return is_over_a_support or any(start <= x <= end for start, end in self.live_on)


def live_arrangements(member: Member, loads: LoadsAcross) -> list[Arrangement]:
    """Live load everywhere, and then on and off each span and overhang that has any."""
    stretches = stretches_of(member)
    found = [Arrangement(tuple(stretches))]
    if len(stretches) == 1:
        return found
    places = [p.x for p in loads.points if p.live and p.x not in member.supports_mm]
    loaded = [(a, b) for a, b in stretches if loads.live or any(a <= x <= b for x in places)]
    bare = [stretch for stretch in stretches if stretch not in loaded]
    for count in range(len(loaded) - 1, -1 if bare else 0, -1):
        found += [Arrangement(tuple(sorted([*some, *bare]))) for some in combinations(loaded, count)]
    return found


def live_load(member: Member, loads: LoadsAcross, arrangement: Arrangement) -> Loading:
    patches = (Patch(start, end, loads.live) for start, end in arrangement.live_on)
    points = (Point(p.x, p.live) for p in loads.points if arrangement.is_live_at(p.x, member))
    return Loading(tuple(patches), tuple(points))


def construction_load(edition: Edition) -> Step:
    if edition is Edition.GBJ5:
        return given("Q_c", proportions.CONSTRUCTION_LOAD_N, KN, clause=proportions.CONSTRUCTION_LOAD)
    return given(
        "Q_c", imposed.CONSTRUCTION_LOAD_N, KN, clause=imposed.CONSTRUCTION_LOAD, basis=Basis.PROVISIONAL
    )


def factored(force: Force, combination: Combination, symbol: str, title: Text) -> Step:
    """A force of the load path, under a combination."""
    formula = given("γ_G", combination.factor(Load.DEAD)) * given("G", force.dead, KN)
    if Load.LIVE in combination.factors:
        formula += given("γ_Q", combination.factor(Load.LIVE)) * given("Q", force.live, KN)
    return step(symbol, formula, KN, title, combination.clause)


def design_line_load(
    loads: LoadsAcross, combination: Combination, *, with_live: bool, symbol: str = "q"
) -> Step:
    formula = given("γ_G", combination.factor(Load.DEAD)) * given("g_k", loads.dead, KN_PER_M)
    if with_live:
        formula += given("γ_Q", combination.factor(Load.LIVE)) * given("q_k", loads.live, KN_PER_M)
    title = _LINE_LOAD if symbol == "q" else _DEAD_LINE_LOAD
    return step(symbol, formula, KN_PER_M, title, combination.clause)


class Solved:
    """A beam under one arrangement of factored loads."""

    def __init__(
        self,
        member: Member,
        loads: LoadsAcross,
        combination: Combination,
        arrangement: Arrangement,
        beam: LoadedBeam,
    ) -> None:
        self._member = member
        self._loads = loads
        self._combination = combination
        self._arrangement = arrangement
        self.beam = beam

    def moment(self, x: float) -> Expression:
        return _magnitude(self._body.moment(x, self._reactions))

    def shear(self, x: float, *, before: bool) -> Expression:
        return _magnitude(self._body.shear(x, self._reactions, before=before))

    def reaction(self, support: int) -> Step:
        return self._reactions[support]

    @cached_property
    def _reactions(self) -> list[Step]:
        middle = self.beam.reactions[1] if len(self.beam.reactions) == 3 else 0.0
        return self._body.reactions("R_{letter}", KN, _REACTION, middle)

    @cached_property
    def _body(self) -> FreeBody:
        return FreeBody(self._member, self._lines(), self._points(), MM)

    def _lines(self) -> list[LineLoad]:
        loads = self._loads
        live_on = self._arrangement.live_on
        if not (loads.dead or loads.live):
            return []
        lines = []
        for with_live, group in groupby(
            stretches_of(self._member), lambda stretch: bool(loads.live) and stretch in live_on
        ):
            stretches = list(group)
            is_whole = stretches[0][0] == 0 and stretches[-1][1] == self._member.length_mm
            load = design_line_load(
                loads, self._combination, with_live=with_live, symbol="q" if with_live or is_whole else "q_G"
            )
            lines.append(LineLoad(load, stretches[0][0], stretches[-1][1]))
        return lines

    def _points(self) -> list[PointForce]:
        dead_factor = given("γ_G", self._combination.factor(Load.DEAD))
        live_factor = given("γ_Q", self._combination.factor(Load.LIVE))
        points = []
        for number, point in enumerate(self._loads.points, start=1):
            formula = dead_factor * given(f"G_{number}", point.dead, KN)
            if point.live and self._arrangement.is_live_at(point.x, self._member):
                formula += live_factor * given(f"Q_{number}", point.live, KN)
            load = step(f"P_{number}", formula, KN, _POINT_LOAD.format(number=number))
            points.append(PointForce(load, point.x, number))
        if (x := self._arrangement.construction_at) is not None:
            factor = given("γ_Q", self._combination.factor(Load.CONSTRUCTION))
            load = step("P_c", factor * construction_load(self._member.code), KN, _CONSTRUCTION)
            points.append(PointForce(load, x, "c"))
        return points


def _magnitude(effect: Expression) -> Expression:
    return abs(effect) if effect.value < 0 else effect
