"""A member's load cases: its combinations of loads, and its given design actions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from fieldapp.assess.load_path import LoadedMember
from fieldapp.assess.load_path.reactions import Force
from fieldapp.assess.member.demands.factored_loads import BASIC, MOMENT, REACTION, SHEAR
from fieldapp.assess.member.demands.factored_loads import Combination as Combination
from fieldapp.assess.member.demands.factored_loads import Effect as Effect
from fieldapp.assess.member.demands.factored_loads import dead_load as dead_load
from fieldapp.assess.member.demands.factored_loads import has_overhang as has_overhang
from fieldapp.codes.timber import Condition
from fieldapp.mechanics.beam import UNIFORM, Stiffness
from fieldapp.survey.members.loads import Actions, Loads
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Expression, Text, given, less_than
from fieldapp.working.units import KN, KN_M

_DEAD_SHARE = 0.8

_ACTIONS = Text("given actions, every defect at one section", "给定内力，各缺陷按位于同一截面计")
_DEAD_ACTIONS = Text(
    "dead load's share of the given actions, every defect at one section",
    "给定内力中的恒荷载部分，各缺陷按位于同一截面计",
)
_SHARE = Text("Dead load's share of the design actions", "恒荷载在内力设计值中所占比例")
_DEAD = Text("dead load alone", "仅恒荷载")
_BASIC_ON_A_COLUMN = Text(
    "dead and live load, every defect at one section", "恒荷载与活荷载，各缺陷按位于同一截面计"
)
_DEAD_ON_A_COLUMN = Text("dead load alone, every defect at one section", "仅恒荷载，各缺陷按位于同一截面计")
_CONSTRUCTION = Text("dead load and the 0.8 kN construction load", "恒荷载与 0.8 kN 施工集中荷载")
_NO_DEAD = Text("the dead load, with the member's own weight", "恒荷载（含构件自重）")
_NO_LIVE = Text("the live load, or 0 if there is none", "活荷载（没有时填 0）")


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
        return in_case(given("M", value / self._share, KN_M, MOMENT), self)

    def shear_term(self, value: float, x: float | None) -> Expression:
        return in_case(given("V", value / self._share, KN, SHEAR), self)

    def reaction_term(self, value: float, x: float | None) -> Expression:
        return in_case(given("F", value / self._share, KN, REACTION), self)

    @property
    def _share(self) -> float:
        return (self.actions.dead_share or 1.0) if self.condition is Condition.PERMANENT_LOAD else 1.0

    def _is_middle(self, index: int) -> bool:
        return index == 1 and len(self.member.supports_mm) == 3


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


def force_from_above(member: Member) -> Force | None:
    """The force at a column's foot, if it is the load path's and no typed force takes its place."""
    if not isinstance(member, LoadedMember) or not member.stands or member.take_down.has_typed_actions:
        return None
    (foot,) = member.take_down.reactions
    is_as_checked = member.actions and math.isclose((member.actions.N_kN or 0) * 1e3, foot.design)
    return foot if is_as_checked else None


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
    loads = member.given_loads
    actions = member.actions or Actions()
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
            titles = (_BASIC_ON_A_COLUMN, _DEAD_ON_A_COLUMN) if member.defects else (BASIC, _DEAD)
        yield GivenActions(member, actions, titles[0])
        if dead_share_governs(member):
            yield GivenActions(member, actions, titles[1], Condition.PERMANENT_LOAD)
