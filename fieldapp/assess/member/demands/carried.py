"""What a member is checked for, in N and mm: what is typed on it, and what the load path brings.

Checks read this, and never the member's own `loads` or `actions`, which are only a part of it.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from fieldapp.assess.combinations import BASIC, DEAD_ALONE, Combination, Load, dead_load_can_govern
from fieldapp.assess.load_path.reactions import Force
from fieldapp.assess.load_path.take_down import TakeDown, weight_to_carry
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR, Actions, Axial, Loads
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Text

_NO_DEAD = Text("the dead load, with the member's own weight", "恒荷载（含构件自重）")
_NO_LIVE = Text("the live load, or 0 if there is none", "活荷载（没有时填 0）")
_NO_LOADS = Loads()


class LoadAtAPoint(NamedTuple):
    x: float
    dead: float
    """Below zero where a member above pulls upwards."""
    live: float


class LoadsAcross(NamedTuple):
    """Characteristic loads that bend a member. The line loads cover its whole length."""

    dead: float
    live: float
    points: tuple[LoadAtAPoint, ...]
    dead_factor: float
    live_factor: float
    on_top_face: bool
    is_live_stated: bool

    @property
    def needs(self) -> tuple[Text, ...]:
        has_dead = self.dead or any(point.dead for point in self.points)
        has_live = self.is_live_stated or any(point.live for point in self.points)
        return (*(() if has_dead else (_NO_DEAD,)), *(() if has_live else (_NO_LIVE,)))


class DesignActions(NamedTuple):
    """Already factored, but before γ0. None is not known."""

    moment: float | None = None
    """Below zero where the top is in tension."""
    shear: float | None = None
    axial_force: float | None = None
    sideways_moment: float | None = None
    dead_share: float | None = None
    axial: Axial | None = None
    """Which way the axial force acts, where that is stated."""


@dataclass(frozen=True)
class Demands:
    kinds: tuple[Load, ...]
    """The kinds of load that the member can meet."""
    loads: LoadsAcross | None
    actions: DesignActions | None
    at_the_foot: Force | None
    """Of a column in the load path."""
    is_force_typed: bool
    """Whether a typed force or factor has a say in its `actions`."""
    axial: Axial | None
    """The kind of axial force that it is checked for."""
    in_bending: bool
    dead_share_can_govern: bool
    """Whether dead load's share of the `actions` needs a check of its own."""

    @property
    def dead_share(self) -> float | None:
        return self.actions.dead_share if self.actions else None

    def from_above(self, combination: Combination) -> Force | None:
        """The force at a column's foot, unless `actions` stand for it in this combination."""
        return None if self.is_force_typed and combination in (BASIC, DEAD_ALONE) else self.at_the_foot


def typed_demands(member: Member) -> Demands:
    """For what judges a member by its survey alone, without the members around it."""
    return _demands(member, _typed_loads(member), _typed_actions(member.actions))


def demands_of(take_down: TakeDown) -> Demands:
    member = take_down.member
    has_its_own = take_down.has_typed_actions or take_down.carries_nothing
    if not take_down.in_path or (has_its_own and not (take_down.brings_load or member.given_loads)):
        return typed_demands(member)
    if not take_down.stands:
        return _demands(member, _all_loads(take_down), _typed_actions(member.actions))
    actions = _at_the_foot(take_down)
    (foot,) = take_down.reactions
    demands = _demands(member, _typed_loads(member), actions)
    if actions.axial is Axial.TENSION:
        return demands
    is_typed = take_down.has_typed_actions or not math.isclose(actions.axial_force or 0, foot.design)
    return replace(demands, at_the_foot=foot, is_force_typed=is_typed)


def _demands(member: Member, loads: LoadsAcross | None, actions: DesignActions | None) -> Demands:
    known = actions or DesignActions()
    axial = None
    if member.role.is_axial or known.axial_force:
        axial = known.axial or (Axial.TENSION if member.role is Role.TIE else Axial.COMPRESSION)
    is_under_a_slope = any(strip.slope_deg for strip in member.carries)
    is_on_a_roof = member.roof_member or is_under_a_slope or member.role in (Role.PURLIN, Role.RAFTER)
    is_bent = loads or known.moment or known.sideways_moment or known.shear
    is_already_reduced = ServiceCondition.PERMANENT_LOAD in member.conditions
    return Demands(
        kinds=(Load.DEAD, Load.LIVE, Load.CONSTRUCTION) if is_on_a_roof else (Load.DEAD, Load.LIVE),
        loads=loads,
        actions=actions,
        at_the_foot=None,
        is_force_typed=True,
        axial=axial,
        in_bending=not member.role.is_axial or bool(is_bent),
        dead_share_can_govern=dead_load_can_govern(known.dead_share or 0.0, 1.0) and not is_already_reduced,
    )


def _typed_loads(member: Member) -> LoadsAcross | None:
    if (typed := member.given_loads) is None:
        return None
    weight = weight_to_carry(member) if typed.has_dead_load and not member.stands else 0.0
    return LoadsAcross(
        dead=weight or typed.dead_kN_per_m or 0.0,
        live=typed.live_kN_per_m or 0.0,
        points=tuple(
            LoadAtAPoint(each.x_mm, each.dead_kN * 1e3, each.live_kN * 1e3) for each in typed.points
        ),
        dead_factor=typed.dead_factor,
        live_factor=typed.live_factor,
        on_top_face=typed.on_top_face,
        is_live_stated=typed.live_kN_per_m is not None,
    )


def _typed_actions(typed: Actions | None) -> DesignActions | None:
    def scaled(value: float | None, unit: float) -> float | None:
        return None if value is None else value * unit

    if typed is None:
        return None
    return DesignActions(
        moment=scaled(typed.M_kNm, 1e6),
        shear=scaled(typed.V_kN, 1e3),
        axial_force=scaled(typed.N_kN, 1e3),
        sideways_moment=scaled(typed.My_kNm, 1e6),
        dead_share=typed.dead_share,
        axial=typed.axial,
    )


def _all_loads(take_down: TakeDown) -> LoadsAcross:
    """What the path brings is never factored by less than the code asks."""
    typed = take_down.member.loads or _NO_LOADS
    return LoadsAcross(
        dead=take_down.line.dead,
        live=take_down.line.live,
        points=tuple(LoadAtAPoint(x, force.dead, force.live) for x, force in take_down.points),
        dead_factor=max(typed.dead_factor, DEAD_FACTOR) if take_down.brings_load else typed.dead_factor,
        live_factor=max(typed.live_factor, LIVE_FACTOR) if take_down.brings_load else typed.live_factor,
        on_top_face=typed.on_top_face,
        is_live_stated=not take_down.lacks_live_load,
    )


def _at_the_foot(take_down: TakeDown) -> DesignActions:
    """Of a column or post. A typed force counts instead of the path's where it is the greater."""
    member = take_down.member
    typed = _typed_actions(member.actions) or DesignActions()
    if typed.axial is Axial.TENSION and typed.axial_force is not None:
        return typed
    (foot,) = take_down.reactions
    factors = member.loads or _NO_LOADS
    dead = max(factors.dead_factor, DEAD_FACTOR) * max(foot.dead, 0.0)
    force = dead + max(factors.live_factor, LIVE_FACTOR) * foot.live
    share: float | None = dead / force if force else 1.0
    if typed.axial_force is not None and typed.dead_share is not None:
        force = max(force, typed.axial_force)
        share = max(dead, typed.dead_share * typed.axial_force) / force if force else 1.0
    elif typed.axial_force is not None and typed.axial_force > force:
        force = typed.axial_force
        share = 1.0 if dead_load_can_govern(dead, force) else None
    actions = typed._replace(axial_force=force, axial=None, dead_share=share)
    if moment := sum(one.upper.fixing_moment for one in take_down.arriving):
        return actions._replace(
            moment=abs(typed.moment or 0) + moment, shear=abs(typed.shear or 0) + moment / member.length_mm
        )
    return actions
