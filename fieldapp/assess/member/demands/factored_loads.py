"""Characteristic loads factored and solved, and the greatest effect over a stretch. Effects are before γ0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fieldapp.assess.combinations import Combination, Load
from fieldapp.assess.member.demands.arrangements import (
    Arrangement,
    Solved,
    construction_load,
    design_line_load,
    live_arrangements,
    live_load,
)
from fieldapp.assess.member.demands.carried import LoadsAcross
from fieldapp.codes.timber import Edition, ServiceCondition
from fieldapp.mechanics.beam import LoadedBeam, Loading, Patch, Peak, Point, Stiffness
from fieldapp.survey.members.member import Member
from fieldapp.working import Expression, Step, Text, given, step
from fieldapp.working.units import KN, KN_M, MM

_BESIDE_MM = 1e-3
_TRIED_POSITIONS = 40

MOMENT = Text("Design moment", "弯矩设计值")
SHEAR = Text("Design shear", "剪力设计值")
REACTION = Text("Design reaction", "支座反力设计值")
_BY_STATICS = Text(
    "{effect} at {x} mm, by statics under {case}", "距起端 {x} mm 处的{effect}（{case}，按静力计算）"
)
_CLEARED = Text(
    "Design shear at {x} mm, without the loads within one depth of a support",
    "距起端 {x} mm 处的剪力设计值（不计距支座一倍梁高以内的荷载）",
)


class Effect(NamedTuple):
    """A magnitude, with the station where it acts. Either may be unknown."""

    value: float | None
    x: float | None = None
    hogging: bool = False


@dataclass(frozen=True, eq=False)
class FactoredLoads:
    """Loads across a member under one combination. Live load is tried on and off each span and overhang."""

    member: Member
    loads: LoadsAcross
    stiffnesses: Sequence[Stiffness]
    combination: Combination
    _tried: dict[tuple[Arrangement, bool], list[Solved]] = field(default_factory=dict, init=False)
    """By arrangement, and whether the loads next to the supports are left out."""

    @property
    def title(self) -> Text:
        return self.combination.title

    @property
    def condition(self) -> ServiceCondition | None:
        return self.combination.condition

    def moments(self, start: float, end: float) -> list[Effect]:
        """The greatest sagging and the greatest hogging, as far as there is either."""
        lowest, highest = zip(
            *(beam.moment_range(start, end) for beam in self._beams(start, end)), strict=True
        )
        low = min(lowest)
        high = max(highest)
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
            return self._by_statics("M", MOMENT, Peak(value, x or 0.0))
        if self._is_textbook:
            station = given("x", x, MM)
            return step("M", self._line_load * station * (self._span - station) / 2, KN_M, MOMENT)
        solved = min(self._solutions(), key=lambda each: abs(abs(each.beam.moment(x)) - value))
        return step("M", solved.moment(x), KN_M, MOMENT)

    def shear_term(self, value: float, x: float | None) -> Expression:
        if x is None or not value:
            return self._by_statics("V", SHEAR, Peak(value, x or 0.0))
        sides = ((solved, before) for solved in self._solutions() for before in (False, True))
        solved, before = min(sides, key=lambda side: abs(abs(side[0].beam.shear(x, before=side[1])) - value))
        if not math.isclose(abs(solved.beam.shear(x, before=before)), value, rel_tol=1e-6):
            return given("V", value, KN, _CLEARED.format(x=x))
        if self._is_textbook:
            return step("V", self._line_load * abs(self._span / 2 - given("x", x, MM)), KN, SHEAR)
        return step("V", solved.shear(x, before=before), KN, SHEAR)

    def reaction_term(self, value: float, x: float | None) -> Expression:
        if self._is_textbook:
            return step("F", self._line_load * self._span / 2, KN, REACTION)
        if x is None or not value:
            return self._by_statics("F", REACTION, Peak(value, x or 0.0))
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
        moving = Load.CONSTRUCTION in self.combination.factors
        return self.member.supports_mm == (0, self.member.length_mm) and not self.loads.points and not moving

    @property
    def _span(self) -> Step:
        return given("l", self.member.length_mm, MM)

    @property
    def _line_load(self) -> Step:
        return design_line_load(self.loads, self._factored, with_live=Load.LIVE in self.combination.factors)

    def _by_statics(self, symbol: str, effect: Text, peak: Peak) -> Step:
        title = _BY_STATICS.format(effect=effect, x=peak.x, case=self.title)
        return given(symbol, peak.value, KN_M if symbol == "M" else KN, title)

    def _beams(self, start: float, end: float, *, cleared: bool = False) -> list[LoadedBeam]:
        arrangements = self._standing
        if Load.CONSTRUCTION in self.combination.factors:
            places = sorted(self._positions(start, end))
            arrangements = [Arrangement(each.live_on, x) for each in arrangements for x in places]
        return [solved.beam for each in arrangements for solved in self._solved(each, cleared)]

    @cached_property
    def _standing(self) -> list[Arrangement]:
        has_live = Load.LIVE in self.combination.factors
        return live_arrangements(self.member, self.loads) if has_live else [Arrangement()]

    @cached_property
    def _construction_load(self) -> float:
        return construction_load(self.member.code).value

    @cached_property
    def _factored(self) -> Combination:
        """With the member's own factors."""
        return self.combination.with_factors(self.loads.dead_factor, self.loads.live_factor)

    def _solutions(self) -> list[Solved]:
        """Every one with all its loads that has been tried. An effect that was asked for came from one."""
        if not any(not cleared for _, cleared in self._tried):
            self._beams(0.0, self.member.length_mm)
        return [solved for (_, cleared), found in self._tried.items() if not cleared for solved in found]

    def _loading(self, arrangement: Arrangement) -> Loading:
        factor = self._factored.factor
        loading = dead_load(self.member, self.loads) * factor(Load.DEAD)
        if arrangement.live_on:
            loading += live_load(self.member, self.loads, arrangement) * factor(Load.LIVE)
        if (x := arrangement.construction_at) is not None:
            loading += Loading(points=(Point(x, self._construction_load * factor(Load.CONSTRUCTION)),))
        return loading

    def _solved(self, arrangement: Arrangement, cleared: bool) -> list[Solved]:
        if (found := self._tried.get((arrangement, cleared))) is None:
            member = self.member
            loading = self._loading(arrangement)
            if cleared:
                loading = sum((loading.within(*stretch) for stretch in self._clear_stretches()), Loading())
            beams = (LoadedBeam(member.length_mm, member.supports_mm, loading, ei) for ei in self.stiffnesses)
            found = [Solved(member, self.loads, self._factored, arrangement, beam) for beam in beams]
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
        length = self.member.length_mm
        supports = self.member.supports_mm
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
            positions |= {x for x in (*grid, *(point.x for point in self.loads.points)) if start < x < end}
        if len(supports) == 3:
            # A load l/√3 from an end support gives the greatest hogging over the middle one.
            positions |= {end + (supports[1] - end) / 3**0.5 for end in (supports[0], supports[2])}
        return positions


def has_overhang(member: Member) -> bool:
    return bool(member.overhang_start_mm or member.overhang_end_mm)


def dead_load(member: Member, loads: LoadsAcross) -> Loading:
    points = tuple(Point(point.x, point.dead) for point in loads.points)
    return Loading((Patch(0.0, member.length_mm, loads.dead),), points)
