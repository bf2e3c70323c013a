"""What a member hands to its supports, in N and mm. Forces are positive downwards."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from fieldapp.assess.combinations import BASIC, Combination, Load
from fieldapp.mechanics.beam import UNIFORM, LoadedBeam, Loading, Patch, Point, Stiffness
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR
from fieldapp.survey.members.member import Member

HOLDING_FACTOR = 1.0
"""On dead load that holds a support down."""


class Force(NamedTuple):
    dead: float
    live: float
    """The greatest. Both are characteristic values."""
    least: float
    greatest: float
    """The range of the design value, with each load factored for the worse. Below zero it is a pull."""

    @classmethod
    def of(cls, dead: float, live: float) -> "Force":
        return cls(dead, live, HOLDING_FACTOR * dead, DEAD_FACTOR * dead + LIVE_FACTOR * live)

    @property
    def design(self) -> float:
        return self.under(BASIC)

    def under(self, combination: Combination) -> float:
        return combination.factor(Load.DEAD) * self.dead + combination.factor(Load.LIVE) * self.live

    def times(self, factor: float) -> "Force":
        return Force(self.dead * factor, self.live * factor, self.least * factor, self.greatest * factor)


def stretches_of(member: Member) -> list[tuple[float, float]]:
    """Its overhangs and spans, from the start. Live load is tried on and off each."""
    return list(pairwise(sorted({0.0, *member.supports_mm, member.length_mm})))


def reactions_of(
    member: Member, line: Force, points: Iterable[tuple[float, Force]], stiffness: Stiffness = UNIFORM
) -> tuple[Force, ...]:
    """Under a line load per mm of the whole length, and point loads."""
    shares = [(force, parts_of(member, Point(x, 1.0), stiffness)) for x, force in points]
    for start, end in stretches_of(member):
        shares.append((line.times(end - start), parts_of(member, Patch(start, end, 1.0), stiffness)))
    return tuple(_reaction(shares, support) for support in range(len(member.supports_mm)))


def added(forces: Sequence[Force]) -> Force:
    return Force(
        dead=sum(force.dead for force in forces),
        live=sum(force.live for force in forces),
        least=sum(force.least for force in forces),
        greatest=sum(force.greatest for force in forces),
    )


def _reaction(shares: Sequence[tuple[Force, Sequence[float]]], support: int) -> Force:
    dead = live = least = greatest = 0.0
    for force, parts in shares:
        part = parts[support]
        dead += part * force.dead
        if part > 0:
            live += part * force.live
            least += part * force.least
            greatest += part * force.greatest
        else:
            least += part * force.greatest
            greatest += part * force.least
    return Force(dead, live, least, greatest)


def parts_of(member: Member, load: Patch | Point, stiffness: Stiffness = UNIFORM) -> Sequence[float]:
    """The part of a load that each support takes. A part below zero lifts that support."""
    supports = member.supports_mm
    if len(supports) == 1:
        return (1.0,)
    if len(supports) == 2:
        x = load.x if isinstance(load, Point) else (load.start + load.end) / 2
        far = (x - supports[0]) / (supports[1] - supports[0])
        return 1 - far, far
    if isinstance(load, Point):
        unit = Loading(points=(Point(load.x, 1.0),))
    else:
        unit = Loading((Patch(load.start, load.end, 1 / (load.end - load.start)),))
    return LoadedBeam(member.length_mm, supports, unit, stiffness).reactions
