"""One member's loads: what is typed on it, its strips of deck, its own weight, and what rests on it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fieldapp.assess.load_path.decks import DeckLoads
from fieldapp.assess.load_path.reactions import Force, added, reactions_of
from fieldapp.codes.gb50009.weights import UNLISTED_TIMBER_KN_PER_M3, timber_unit_weight
from fieldapp.survey.members.load_path import Seat, Strip
from fieldapp.survey.members.loads import Actions, Loads
from fieldapp.survey.members.member import Member, Role, Round
from fieldapp.survey.schema.base import short_digest
from fieldapp.working import at_most

_NO_LOADS = Loads()
_NO_ACTIONS = Actions()
_CARRY_A_DECK = (Role.PURLIN, Role.JOIST, Role.RAFTER)
_CARRY_THEMSELVES = (Role.TIE_BEAM, Role.BOARD)
MOST_NAMED = 5


class Arriving(NamedTuple):
    """The reaction of a member that rests on this one."""

    upper: "TakeDown"
    support: int

    @property
    def seat(self) -> Seat:
        return self.upper.member.rests_on[self.support]

    @property
    def force(self) -> Force:
        return self.upper.reactions[self.support]


class TakeDown:
    """In N and mm. Where something above is not known, the forces are the part that is."""

    def __init__(
        self, member: Member, strips: Sequence[tuple[Strip, DeckLoads]], arriving: Sequence[Arriving]
    ) -> None:
        self.member = member
        self.strips = strips
        self.arriving = arriving
        self.stands = member.stands
        self.typed = _NO_LOADS if self.stands else member.given_loads or _NO_LOADS
        """Typed gravity loads. Those typed on a column act across it."""
        self.brings_load = bool(strips or arriving)
        self.is_linked = self.brings_load or any(seat.member or seat.unknown for seat in member.rests_on)
        self.in_path = self.is_linked or (
            member.role in _CARRY_THEMSELVES and not (member.given_loads or member.actions)
        )
        self.own_weight = weight_to_carry(member) if self.in_path or self.typed.has_dead_load else 0.0
        self.typed_dead = 0.0 if self.own_weight else self.typed.dead_kN_per_m or 0.0
        """The typed dead line load, unless the member's own weight is more and takes its place."""
        self.line = self._line()
        points = list(self._points())
        self.points = [(x, force) for x, force, _ in points]
        self.sources = [source for *_, source in points]
        """Where each point load comes from. None for one that is typed."""
        self.reactions = self._reactions()
        self.has_imposed_load: bool = (
            bool(strips) or self.typed is not _NO_LOADS or any(one.upper.has_imposed_load for one in arriving)
        )
        """Whether it carries more than the weight of timbers."""
        unknown = dict.fromkeys(name for one in arriving for name in one.upper.unknown)
        self.unknown_above: tuple[str, ...] = tuple(unknown)[: MOST_NAMED + 1]
        """The first few members above it whose loads are not known."""
        self.unknown: tuple[str, ...] = (
            (member.id, *self.unknown_above) if self._lacks_own_loads() else self.unknown_above
        )
        self.fixing_moment: float = self._fixing_moment()
        """The design moment that a fixed end hands to what it rests on."""

    @property
    def has_typed_actions(self) -> bool:
        """Design actions that stand for gravity loads. They cannot be split into dead and live reactions."""
        actions = self.member.actions or _NO_ACTIONS
        if self.stands:
            return actions.N_kN is not None
        return actions.M_kNm is not None or actions.V_kN is not None

    @property
    def carries_nothing(self) -> bool:
        """A member that is there to carry a deck, and has been given none."""
        is_bare = not (self.has_imposed_load or self.has_typed_actions or self.unknown_above)
        return is_bare and self.member.role in _CARRY_A_DECK

    @property
    def lacks_live_load(self) -> bool:
        typed = self.typed
        is_stated = typed.live_kN_per_m is not None or any(point.live_kN for point in typed.points)
        is_brought = self.strips or any(one.upper.has_imposed_load for one in self.arriving)
        return typed is not _NO_LOADS and not (is_stated or is_brought)

    @property
    def misplaced(self) -> list[Arriving]:
        return [one for one in self.arriving if not fits(one.seat, self.member)]

    @property
    def moments_from_above(self) -> list[Arriving]:
        return [one for one in self.arriving if one.upper.fixing_moment]

    @property
    def digest(self) -> str:
        """Changes with what the path brings, but not with anybody's name. Empty if it brings nothing."""
        if not self.brings_load:
            return ""
        forces = [
            [one.seat.x_mm or 0, one.seat.area_mm2 or 0, one.upper.fixing_moment, *one.force]
            for one in self.arriving
        ]
        forces += [[1e3 * load for load in deck.line_loads(strip)] for strip, deck in self.strips]
        figures = sorted([round(figure) for figure in row] for row in forces)
        return short_digest((figures, bool(self.unknown_above)))

    def _line(self) -> Force:
        dead = self.typed_dead + self.own_weight
        live = self.typed.live_kN_per_m or 0.0
        for strip, deck in self.strips:
            strip_dead, strip_live = deck.line_loads(strip)
            dead += strip_dead
            live += strip_live
        return Force.of(dead, live)

    def _points(self) -> Iterator[tuple[float, Force, Arriving | None]]:
        for point in self.typed.points:
            yield point.x_mm, Force.of(point.dead_kN * 1e3, point.live_kN * 1e3), None
        for one in self.arriving:
            if self.stands or fits(one.seat, self.member):
                yield self.member.length_mm if one.seat.x_mm is None else one.seat.x_mm, one.force, one

    def _reactions(self) -> tuple[Force, ...]:
        if self.stands:
            weight = Force.of(self.own_weight * self.member.length_mm, 0.0)
            return (added([weight, *(force for _, force in self.points)]),)
        reactions = reactions_of(self.member, self.line, self.points)
        return tuple(force.times(self.to_vertical) for force in reactions)

    @property
    def to_vertical(self) -> float:
        """Loads typed on a rafter are square to it, and so less than the weight that they stand for."""
        is_square = self.member.role is Role.RAFTER and self.typed is not _NO_LOADS
        return 1 / math.cos(math.radians(self.member.roof_slope_deg)) if is_square else 1.0

    def _lacks_own_loads(self) -> bool:
        return bool(
            not (self.in_path or self.typed.has_dead_load)
            or self.has_typed_actions
            or self.carries_nothing
            or self.lacks_live_load
            or self.misplaced
            or any(deck.needs for _, deck in self.strips)
            or (self.moments_from_above and not self.stands)
        )

    def _fixing_moment(self) -> float:
        if len(self.member.supports_mm) > 1:
            return 0.0
        length = self.member.length_mm
        if not self.stands:
            return self.line.design * length**2 / 2 + sum(x * force.greatest for x, force in self.points)
        across = self.member.given_loads or _NO_LOADS
        moment = Force.of(across.dead_kN_per_m or 0, across.live_kN_per_m or 0).design * length**2 / 2
        moment += sum(p.x_mm * Force.of(p.dead_kN, p.live_kN).design * 1e3 for p in across.points)
        moment += abs((self.member.actions or _NO_ACTIONS).M_kNm or 0) * 1e6
        return moment + sum(one.upper.fixing_moment for one in self.arriving)


def fits(seat: Seat, lower: Member) -> bool:
    """Whether the seat has a place on the member beneath. A column's head needs none."""
    if seat.x_mm is None:
        return lower.stands
    return seat.x_mm <= lower.length_mm


def unit_weight(member: Member) -> float:
    """In kN/m³."""
    return member.unit_weight_kN_per_m3 or timber_unit_weight(member.species) or UNLISTED_TIMBER_KN_PER_M3


def weight_to_carry(member: Member) -> float:
    """Its own, per mm, or 0 where the typed dead line load is enough to include it.

    It is that of the original section; a tapered log's at its middle.
    """
    b, h = member.section.size_at(member.length_mm / 2, member.length_mm)
    area = math.pi * b * h / 4 if isinstance(member.section, Round) else b * h
    weight = unit_weight(member) * 1e-6 * area
    typed = None if member.stands else (member.loads or _NO_LOADS).dead_kN_per_m
    return 0.0 if typed and at_most(weight, typed) else weight
