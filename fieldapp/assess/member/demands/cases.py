"""A member's load cases: each combination that can govern, applied to its loads or to its design actions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fieldapp.assess.combinations import (
    BASIC,
    DEAD_ALONE,
    Combination,
    Load,
    combinations_of,
    dead_load_can_govern,
)
from fieldapp.assess.member.demands.carried import Demands, DesignActions
from fieldapp.assess.member.demands.factored_loads import (
    MOMENT,
    REACTION,
    SHEAR,
    Effect,
    FactoredLoads,
    has_overhang,
)
from fieldapp.codes.timber import ServiceCondition
from fieldapp.mechanics.beam import UNIFORM, Stiffness
from fieldapp.survey.members.member import Member
from fieldapp.working import Expression, Text, given
from fieldapp.working.units import KN, KN_M

GIVEN = {
    BASIC: Text("given actions", "给定内力"),
    DEAD_ALONE: Text("dead load's share of the given actions", "给定内力中的恒荷载部分"),
}
"""Typed design actions are already factored, so these are the only combinations that they can stand for."""
_AT_ONE_SECTION = Text("{case}, every defect at one section", "{case}，各缺陷按位于同一截面计")
_SHARE = Text("Dead load's share of the design actions", "恒荷载在内力设计值中所占比例")


@dataclass(frozen=True, eq=False)
class GivenActions:
    """Design actions without a position, so that they may act anywhere along the member."""

    member: Member
    actions: DesignActions
    combination: Combination
    title: Text

    @property
    def condition(self) -> ServiceCondition | None:
        return self.combination.condition

    def moments(self, start: float, end: float) -> list[Effect]:
        moment = self.actions.moment
        hogging = len(self.member.supports_mm) == 1 or (moment or 0) < 0
        return [Effect(None if moment is None else abs(moment) * self._share, hogging=hogging)]

    def shear(self, start: float, end: float, *, reduced: bool = False) -> Effect:
        return Effect(None if self.actions.shear is None else abs(self.actions.shear) * self._share)

    def reaction(self, index: int) -> Effect:
        """A middle support takes the shear of both sides."""
        shear = self.shear(0, 0).value
        return Effect(2 * shear if shear and self._is_middle(index) else shear)

    def moment_term(self, value: float, x: float | None) -> Expression:
        return self._written(given("M", value / self._share, KN_M, MOMENT))

    def shear_term(self, value: float, x: float | None) -> Expression:
        return self._written(given("V", value / self._share, KN, SHEAR))

    def reaction_term(self, value: float, x: float | None) -> Expression:
        return self._written(given("F", value / self._share, KN, REACTION))

    def _written(self, action: Expression) -> Expression:
        return part_acting(action, self.actions, self.combination)

    @property
    def _share(self) -> float:
        return (self.actions.dead_share or 1.0) if self.combination.is_dead_alone else 1.0

    def _is_middle(self, index: int) -> bool:
        return index == 1 and len(self.member.supports_mm) == 3


LoadCase = GivenActions | FactoredLoads


def part_acting(action: Expression, actions: DesignActions, combination: Combination) -> Expression:
    """The part of one of the design actions that acts in a combination. With no share known, all of it."""
    if not combination.is_dead_alone or actions.dead_share is None:
        return action
    return given("ρ_G", actions.dead_share, title=_SHARE) * action


def dead_load_governs(member: Member, demands: Demands) -> bool:
    """Whether dead load alone can govern where the design moment is greatest."""
    if demands.loads is None:
        return False

    def greatest_moment(case: FactoredLoads) -> float:
        return max(effect.value or 0.0 for effect in case.moments(0, member.length_mm))

    dead = greatest_moment(FactoredLoads(member, demands.loads, (UNIFORM,), DEAD_ALONE))
    whole = greatest_moment(FactoredLoads(member, demands.loads, (UNIFORM,), BASIC))
    return dead_load_can_govern(dead, whole)


def load_cases(
    member: Member, demands: Demands, stiffnesses: Sequence[Stiffness], dead_governs: bool
) -> Iterator[LoadCase]:
    """Dead load alone is left out where it cannot govern, so that nobody has to read its working."""
    loads = demands.loads
    if loads is not None:
        # Dead load's share can vary along the member, and so be greater away from the greatest moment.
        varies = loads.points or len(member.supports_mm) == 3 or has_overhang(member)
        for row in combinations_of(demands.kinds):
            if not row.is_dead_alone or dead_governs or demands.dead_share_can_govern or varies:
                yield FactoredLoads(member, loads, stiffnesses, row)
    actions = demands.actions or DesignActions()
    if loads is None or actions.moment is not None or actions.shear is not None:
        for row in combinations_of((Load.DEAD, Load.LIVE)) if demands.at_the_foot else GIVEN:
            if not row.is_dead_alone or demands.dead_share_can_govern:
                yield GivenActions(member, actions, row, _title(member, demands, row))


def _title(member: Member, demands: Demands, row: Combination) -> Text:
    if demands.from_above(row) is None:
        return _AT_ONE_SECTION.format(case=GIVEN[row])
    return _AT_ONE_SECTION.format(case=row.title) if member.defects else row.title
