"""A member's load cases, and the greatest effect of each over a stretch. Effects here are before γ0."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fieldapp.assess.load_path import LoadedMember
from fieldapp.assess.load_path.reactions import Force
from fieldapp.assess.member.arrangements import (
    Arrangement,
    Solved,
    design_line_load,
    live_arrangements,
    live_load,
)
from fieldapp.codes.gbj5.proportions import CONSTRUCTION_LOAD_N
from fieldapp.codes.timber import Condition, Edition
from fieldapp.mechanics.beam import UNIFORM, LoadedBeam, Loading, Patch, Peak, Point, Stiffness
from fieldapp.survey.members.loads import Actions, Loads
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Expression, Step, Text, given, less_than, step
from fieldapp.working.units import KN, KN_M, MM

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
_BASIC_ON_A_COLUMN = Text(
    "dead and live load, every defect at one section", "恒荷载与活荷载，各缺陷按位于同一截面计"
)
_DEAD_ON_A_COLUMN = Text("dead load alone, every defect at one section", "仅恒荷载，各缺陷按位于同一截面计")
_CLEARED = Text(
    "Design shear at {x} mm, without the loads within one depth of a support",
    "距起端 {x} mm 处的剪力设计值（不计距支座一倍梁高以内的荷载）",
)
_CONSTRUCTION = Text("dead load and the 0.8 kN construction load", "恒荷载与 0.8 kN 施工集中荷载")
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
    """Factored loads. Live load is tried on and off each span and overhang."""

    member: Member
    loads: Loads
    stiffnesses: Sequence[Stiffness]
    title: Text = _BASIC
    condition: Condition | None = None
    _tried: dict[tuple[Arrangement, bool], list[Solved]] = field(default_factory=dict, init=False)
    """By arrangement, and whether the loads next to the supports are left out."""

    @cached_property
    def loadings(self) -> list[Loading]:
        return [self._loading(arrangement) for arrangement in self._standing]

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

    def moment_envelope(self, x: float) -> tuple[float, float]:
        """The lowest and the highest at a station, with their signs."""
        moments = [beam.moment(x) for beam in self._beams(x, x)]
        return min(moments), max(moments)

    def shear_envelope(self, x: float, *, before: bool) -> tuple[float, float]:
        stretch = (max(0.0, x - 1), x) if before else (x, min(self.member.length_mm, x + 1))
        shears = [
            beam.shear(x, before=before) for beam in self._beams(*stretch, cleared=self._clears_supports)
        ]
        return min(shears), max(shears)

    def moment_term(self, value: float, x: float | None) -> Expression:
        if x is None or not value:
            return self._by_statics("M", _MOMENT, Peak(value, x or 0.0))
        if self._is_textbook:
            station = given("x", x, MM)
            return step("M", self._line_load * station * (self._span - station) / 2, KN_M, _MOMENT)
        solved = min(self._solutions(), key=lambda each: abs(abs(each.beam.moment(x)) - value))
        return step("M", solved.moment(x), KN_M, _MOMENT)

    def shear_term(self, value: float, x: float | None) -> Expression:
        if x is None or not value:
            return self._by_statics("V", _SHEAR, Peak(value, x or 0.0))
        sides = ((solved, before) for solved in self._solutions() for before in (False, True))
        solved, before = min(sides, key=lambda side: abs(abs(side[0].beam.shear(x, before=side[1])) - value))
        if not math.isclose(abs(solved.beam.shear(x, before=before)), value, rel_tol=1e-6):
            return given("V", value, KN, _CLEARED.format(x=x))
        if self._is_textbook:
            return step("V", self._line_load * abs(self._span / 2 - given("x", x, MM)), KN, _SHEAR)
        return step("V", solved.shear(x, before=before), KN, _SHEAR)

    def reaction_term(self, value: float, x: float | None) -> Expression:
        if self._is_textbook:
            return step("F", self._line_load * self._span / 2, KN, _REACTION)
        if x is None or not value:
            return self._by_statics("F", _REACTION, Peak(value, x or 0.0))
        support = self.member.supports_mm.index(x)
        solved = min(self._solutions(), key=lambda each: abs(each.beam.reactions[support] - value))
        return solved.reaction(support)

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
        return self.member.supports_mm == (0, self.member.length_mm) and not self.loads.points and not moving

    @property
    def _span(self) -> Step:
        return given("l", self.member.length_mm, MM)

    @property
    def _line_load(self) -> Step:
        return design_line_load(self.loads, with_live=self.condition is None)

    def _by_statics(self, symbol: str, effect: Text, peak: Peak) -> Step:
        title = _BY_STATICS.format(effect=effect, x=peak.x, case=self.title)
        return given(symbol, peak.value, KN_M if symbol == "M" else KN, title)

    def _beams(self, start: float, end: float, *, cleared: bool = False) -> list[LoadedBeam]:
        arrangements = self._standing
        if self.condition is Condition.TEMPORARY:
            arrangements = [Arrangement(construction_at=x) for x in sorted(self._positions(start, end))]
        return [solved.beam for each in arrangements for solved in self._solved(each, cleared)]

    @cached_property
    def _standing(self) -> list[Arrangement]:
        return [Arrangement()] if self.condition else live_arrangements(self.member, self.loads)

    def _solutions(self) -> list[Solved]:
        """Every one with all its loads that has been tried. An effect that was asked for came from one."""
        if not any(not cleared for _, cleared in self._tried):
            self._beams(0.0, self.member.length_mm)
        return [solved for (_, cleared), found in self._tried.items() if not cleared for solved in found]

    def _loading(self, arrangement: Arrangement) -> Loading:
        loading = dead_load(self.member, self.loads) * self.loads.dead_factor
        if arrangement.live_on:
            loading += live_load(self.member, self.loads, arrangement) * self.loads.live_factor
        if (x := arrangement.construction_at) is not None:
            loading += Loading(points=(Point(x, CONSTRUCTION_LOAD_N * self.loads.live_factor),))
        return loading

    def _solved(self, arrangement: Arrangement, cleared: bool) -> list[Solved]:
        if (found := self._tried.get((arrangement, cleared))) is None:
            member = self.member
            loading = self._loading(arrangement)
            if cleared:
                loading = sum((loading.within(*stretch) for stretch in self._clear_stretches()), Loading())
            beams = (LoadedBeam(member.length_mm, member.supports_mm, loading, ei) for ei in self.stiffnesses)
            found = [Solved(member, self.loads, arrangement, beam) for beam in beams]
            self._tried[arrangement, cleared] = found
        return found

    def _clear_stretches(self) -> list[tuple[float, float]]:
        """Each span less one depth at both ends, and the whole of any overhang."""
        supports = self.member.supports_mm
        depth = self.member.least_size[1]
        spans = [(left + depth, right - depth) for left, right in pairwise(supports)]
        overhangs = ((0.0, supports[0]), (supports[-1], self.member.length_mm))
        return [*spans, *((start, end) for start, end in overhangs if start < end)]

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
        if has_overhang(self.member):
            positions |= {0.0, length, *(x + side for x in supports for side in (-_BESIDE_MM, _BESIDE_MM))}
            positions = {x for x in positions if 0 <= x <= length}
        if len(supports) == 3 or self.loads.points or has_overhang(self.member):
            grid = [length * n / _TRIED_POSITIONS for n in range(_TRIED_POSITIONS)]
            positions |= {x for x in (*grid, *(point.x_mm for point in self.loads.points)) if start < x < end}
        if len(supports) == 3:
            # A load l/√3 from an end support gives the greatest hogging over the middle one.
            positions |= {end + (supports[1] - end) / 3**0.5 for end in (supports[0], supports[2])}
        return positions


LoadCase = GivenActions | Combination


def has_overhang(member: Member) -> bool:
    return bool(member.overhang_start_mm or member.overhang_end_mm)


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


def force_from_above(member: Member) -> Force | None:
    """The force at a column's foot, if it is the load path's and no typed force takes its place."""
    if not isinstance(member, LoadedMember) or not member.stands or member.take_down.has_typed_actions:
        return None
    (foot,) = member.take_down.reactions
    is_as_checked = member.actions and math.isclose((member.actions.N_kN or 0) * 1e3, foot.design)
    return foot if is_as_checked else None


def dead_load(member: Member, loads: Loads) -> Loading:
    points = tuple(Point(point.x_mm, point.dead_kN * 1e3) for point in loads.points)
    return Loading((Patch(0.0, member.length_mm, loads.dead_kN_per_m or 0.0),), points)


def live_loads(member: Member, loads: Loads) -> list[Loading]:
    """On the whole member, then on and off each span and overhang."""
    return [live_load(member, loads, arrangement) for arrangement in live_arrangements(member, loads)]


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
        varies = loads.points or len(member.supports_mm) == 3 or has_overhang(member)
        if dead_governs or dead_share_governs(member) or varies:
            yield Combination(member, loads, stiffnesses, _DEAD, Condition.PERMANENT_LOAD)
        if takes_the_construction_load(member):
            yield Combination(member, loads, stiffnesses, _CONSTRUCTION, Condition.TEMPORARY)
    if loads is None or actions.M_kNm is not None or actions.V_kN is not None:
        from_above = force_from_above(member) is not None
        titles = (_ACTIONS, _DEAD_ACTIONS)
        if from_above:
            titles = (_BASIC_ON_A_COLUMN, _DEAD_ON_A_COLUMN) if member.defects else (_BASIC, _DEAD)
        yield GivenActions(member, actions, titles[0])
        if dead_share_governs(member):
            yield GivenActions(member, actions, titles[1], Condition.PERMANENT_LOAD)
