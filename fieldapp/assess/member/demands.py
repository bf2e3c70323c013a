"""A member's load cases, and the greatest effect of each over a stretch. Effects here are before γ0."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fieldapp.codes.gbj5.proportions import CONSTRUCTION_LOAD_N
from fieldapp.codes.timber import Condition, Edition
from fieldapp.mechanics.beam import UNIFORM, LoadedBeam, Loading, Patch, Peak, Point, Stiffness
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR, Actions, Loads
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Expression, Standard, Step, Text, given, less_than, step
from fieldapp.working.units import KN, KN_M, KN_PER_M, MM

_DEAD_SHARE = 0.8
_BESIDE_MM = 1e-3
_TRIED_POSITIONS = 40

_ACTIONS = Text("given actions, every defect at one section", "给定内力，各缺陷按位于同一截面计")
_DEAD_ACTIONS = Text(
    "dead load's share of the given actions, every defect at one section",
    "给定内力中的恒荷载部分，各缺陷按位于同一截面计",
)
_SHARE = Text("Dead load's share of the design actions", "恒荷载在内力设计值中所占比例")
_BASIC = Text("dead and live load", "恒荷载与活荷载")
_DEAD = Text("dead load alone", "仅恒荷载")
_CONSTRUCTION = Text("dead load and the 0.8 kN construction load", "恒荷载与 0.8 kN 施工集中荷载")
_LINE_LOAD = Text("Design line load", "均布荷载设计值")
_MOMENT = Text("Design moment", "弯矩设计值")
_SHEAR = Text("Design shear", "剪力设计值")
_REACTION = Text("Design reaction", "支座反力设计值")
_BY_STATICS = Text(
    "{effect} at {x} mm, by statics under {case}", "距起端 {x} mm 处的{effect}（{case}，按静力计算）"
)
_NO_DEAD = Text("the dead load, with the member's own weight", "恒荷载（含构件自重）")
_NO_LIVE = Text("the live load, or 0 if there is none", "活荷载（没有时填 0）")


class Effect(NamedTuple):
    """A magnitude, with the station where it acts. Either may be unknown."""

    value: float | None
    x: float | None = None
    hogging: bool = False


@dataclass(frozen=True, eq=False)
class GivenActions:
    member: Member
    actions: Actions
    title: Text = _ACTIONS
    condition: Condition | None = None

    def moments(self, start: float, end: float) -> list[Effect]:
        moment = self.actions.M_kNm
        hogging = len(self.member.supports_mm) == 1 or (moment or 0) < 0
        return [Effect(None if moment is None else abs(moment) * 1e6 * self._share, hogging=hogging)]

    def shear(self, start: float, end: float, *, reduced: bool = False) -> Effect:
        return Effect(None if self.actions.V_kN is None else abs(self.actions.V_kN) * 1e3 * self._share)

    def reaction(self, index: int) -> Effect:
        """A middle support takes the shear of both sides."""
        shear = self.shear(0, 0).value
        return Effect(2 * shear if shear and self._is_middle(index) else shear)

    def moment_term(self, value: float, x: float | None) -> Expression:
        return in_case(given("M", value / self._share, KN_M, _MOMENT), self)

    def shear_term(self, value: float, x: float | None) -> Expression:
        return in_case(given("V", value / self._share, KN, _SHEAR), self)

    def reaction_term(self, value: float, x: float | None) -> Expression:
        return in_case(given("F", value / self._share, KN, _REACTION), self)

    @property
    def _share(self) -> float:
        return (self.actions.dead_share or 1.0) if self.condition is Condition.PERMANENT_LOAD else 1.0

    def _is_middle(self, index: int) -> bool:
        return index == 1 and len(self.member.supports_mm) == 3


@dataclass(frozen=True, eq=False)
class Combination:
    """Factored loads. Over two spans, live load is tried on each span alone as well."""

    member: Member
    loads: Loads
    stiffnesses: Sequence[Stiffness]
    title: Text = _BASIC
    condition: Condition | None = None

    @cached_property
    def loadings(self) -> list[Loading]:
        dead = dead_load(self.member, self.loads) * self.loads.dead_factor
        if self.condition is not None:
            return [dead]
        return [dead + live * self.loads.live_factor for live in live_loads(self.member, self.loads)]

    def moments(self, start: float, end: float) -> list[Effect]:
        """The greatest sagging and the greatest hogging, as far as there is either."""
        lowest, highest = zip(
            *(beam.moment_range(start, end) for beam in self._beams(start, end)), strict=True
        )
        low, high = min(lowest), max(highest)
        effects = [Effect(high.value, high.x), Effect(-low.value, low.x, hogging=True)]
        return [effect for effect in effects if (effect.value or 0) > 1e-3] or [Effect(0.0, start)]

    def shear(self, start: float, end: float, *, reduced: bool = False) -> Effect:
        """`reduced` lets GB 50005 5.2.3 leave out loads within one depth of a support, if that is chosen."""
        beams = self._beams(start, end, cleared=reduced and self._clears_supports)
        return Effect(*max((beam.peak_shear(start, end) for beam in beams), key=lambda peak: peak.value))

    def reaction(self, index: int) -> Effect:
        x = self.member.supports_mm[index]
        return Effect(max(0.0, *(beam.reactions[index] for beam in self._beams(x, x))), x)

    def moment_term(self, value: float, x: float | None) -> Expression:
        if not self._is_textbook or x is None:
            return self._by_statics("M", _MOMENT, Peak(value, x or 0.0))
        station = given("x", x, MM)
        return step("M", self._line_load * station * (self._span - station) / 2, KN_M, _MOMENT)

    def shear_term(self, value: float, x: float | None) -> Expression:
        if not self._is_textbook or x is None or self._clears_supports:
            return self._by_statics("V", _SHEAR, Peak(value, x or 0.0))
        return step("V", self._line_load * abs(self._span / 2 - given("x", x, MM)), KN, _SHEAR)

    def reaction_term(self, value: float, x: float | None) -> Expression:
        if not self._is_textbook:
            return self._by_statics("F", _REACTION, Peak(value, x or 0.0))
        return step("F", self._line_load * self._span / 2, KN, _REACTION)

    @property
    def _clears_supports(self) -> bool:
        return (
            self.loads.on_top_face
            and self.member.code is Edition.GB50005
            and len(self.member.supports_mm) > 1
        )

    @property
    def _is_textbook(self) -> bool:
        moving = self.condition is Condition.TEMPORARY
        return len(self.member.supports_mm) == 2 and not self.loads.points and not moving

    @property
    def _span(self) -> Step:
        return given("l", self.member.length_mm, MM)

    @property
    def _line_load(self) -> Step:
        loads = self.loads
        formula = given("γ_G", loads.dead_factor) * given("g_k", loads.dead_kN_per_m or 0, KN_PER_M)
        if self.condition is None:
            formula += given("γ_Q", loads.live_factor) * given("q_k", loads.live_kN_per_m or 0, KN_PER_M)
        by_default = (loads.dead_factor, loads.live_factor) == (DEAD_FACTOR, LIVE_FACTOR)
        return step("q", formula, KN_PER_M, _LINE_LOAD, Standard.GB55001.clause("") if by_default else None)

    def _by_statics(self, symbol: str, effect: Text, peak: Peak) -> Step:
        title = _BY_STATICS.format(effect=effect, x=peak.x, case=self.title)
        return given(symbol, peak.value, KN_M if symbol == "M" else KN, title)

    def _beams(self, start: float, end: float, *, cleared: bool = False) -> list[LoadedBeam]:
        if self.condition is Condition.TEMPORARY:
            force = CONSTRUCTION_LOAD_N * self.loads.live_factor
            moved = [
                self.loadings[0] + Loading(points=(Point(x, force),)) for x in self._positions(start, end)
            ]
            return self._solved(moved, cleared)
        return self._solved(self.loadings, cleared) if cleared else self._standing

    @cached_property
    def _standing(self) -> list[LoadedBeam]:
        return self._solved(self.loadings, cleared=False)

    def _solved(self, loadings: list[Loading], cleared: bool) -> list[LoadedBeam]:
        length, supports = self.member.length_mm, self.member.supports_mm
        if cleared:
            depth = self.member.least_size[1]
            clear = [(left + depth, right - depth) for left, right in pairwise(supports)]
            loadings = [sum((each.within(*span) for span in clear), Loading()) for each in loadings]
        return [LoadedBeam(length, supports, each, ei) for each in loadings for ei in self.stiffnesses]

    def _positions(self, start: float, end: float) -> set[float]:
        """Where the construction load can do its worst to a stretch."""
        length, supports = self.member.length_mm, self.member.supports_mm
        if len(supports) == 1:
            return {length}
        positions = {
            min(start + _BESIDE_MM, end),
            max(end - _BESIDE_MM, start),
            min(max(length / 2, start), end),
        }
        if self._clears_supports:
            depth = self.member.least_size[1]
            positions |= {x + side for x in supports for side in (-depth, depth) if 0 < x + side < length}
        if len(supports) == 3 or self.loads.points:
            grid = [length * n / _TRIED_POSITIONS for n in range(_TRIED_POSITIONS)]
            positions |= {x for x in (*grid, *(point.x_mm for point in self.loads.points)) if start < x < end}
        if len(supports) == 3:
            # A load l/√3 from an end support gives the greatest hogging over the middle one.
            positions |= {supports[1] / 3**0.5, length - (length - supports[1]) / 3**0.5}
        return positions


LoadCase = GivenActions | Combination


def takes_the_construction_load(member: Member) -> bool:
    return member.roof_member or member.role in (Role.PURLIN, Role.RAFTER)


def given_dead_share(member: Member) -> float | None:
    return member.actions.dead_share if member.actions else None


def dead_share_governs(member: Member) -> bool:
    """At 80 % or less, or where the strengths are already reduced for it, dead load alone cannot govern."""
    share = given_dead_share(member) or 0.0
    return less_than(_DEAD_SHARE, share) and Condition.PERMANENT_LOAD not in member.conditions


def in_case(action: Expression, case: LoadCase) -> Expression:
    """The part of a given design action that acts in a case. With no share known, all of it."""
    share = given_dead_share(case.member)
    if case.condition is not Condition.PERMANENT_LOAD or share is None:
        return action
    return given("ρ_G", share, title=_SHARE) * action


def dead_load(member: Member, loads: Loads) -> Loading:
    points = tuple(Point(point.x_mm, point.dead_kN * 1e3) for point in loads.points)
    return Loading((Patch(0.0, member.length_mm, loads.dead_kN_per_m or 0.0),), points)


def live_loads(member: Member, loads: Loads) -> list[Loading]:
    """On the whole member, then on each of two spans."""
    points = tuple(Point(point.x_mm, point.live_kN * 1e3) for point in loads.points)
    whole, supports = (
        Loading((Patch(0.0, member.length_mm, loads.live_kN_per_m or 0.0),), points),
        member.supports_mm,
    )
    return [whole, *(whole.within(*span) for span in pairwise(supports) if len(supports) == 3)]


def missing_loads(loads: Loads | None) -> tuple[Text, ...]:
    if loads is None:
        return ()
    has_dead = loads.dead_kN_per_m or any(point.dead_kN for point in loads.points)
    has_live = loads.live_kN_per_m is not None or any(point.live_kN for point in loads.points)
    return (*(() if has_dead else (_NO_DEAD,)), *(() if has_live else (_NO_LIVE,)))


def dead_load_governs(member: Member) -> bool:
    """Whether dead load gives over 80 % of the greatest design moment (the note to table 4.2.1-4)."""
    if member.given_loads is None:
        return False
    basic = Combination(member, member.given_loads, (UNIFORM,))
    dead, whole = (
        max(effect.value or 0.0 for effect in case.moments(0, member.length_mm))
        for case in (replace(basic, condition=Condition.PERMANENT_LOAD), basic)
    )
    return less_than(_DEAD_SHARE * whole, dead)


def load_cases(member: Member, stiffnesses: Sequence[Stiffness], dead_governs: bool) -> Iterator[LoadCase]:
    loads, actions = member.given_loads, member.actions or Actions()
    if loads is not None:
        yield Combination(member, loads, stiffnesses)
        # Dead load's share can vary along the member. Where it is 80 % or less, this case cannot govern.
        if dead_governs or dead_share_governs(member) or loads.points or len(member.supports_mm) == 3:
            yield Combination(member, loads, stiffnesses, _DEAD, Condition.PERMANENT_LOAD)
        if takes_the_construction_load(member):
            yield Combination(member, loads, stiffnesses, _CONSTRUCTION, Condition.TEMPORARY)
    if loads is None or actions.M_kNm is not None or actions.V_kN is not None:
        yield GivenActions(member, actions)
        if dead_share_governs(member):
            yield GivenActions(member, actions, _DEAD_ACTIONS, Condition.PERMANENT_LOAD)
