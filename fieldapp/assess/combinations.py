"""The combinations of loads that are checked, as a table. CONTRIBUTING.md says how far a row reaches."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum, auto

from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR
from fieldapp.working import Clause, Standard, Text, less_than

_GOVERNING_DEAD_SHARE = 0.8


class Load(StrEnum):
    DEAD = auto()
    LIVE = auto()
    CONSTRUCTION = auto()
    """A worker on a roof member: one point load, wherever it does most."""


@dataclass(frozen=True, eq=False)
class Combination:
    title: Text
    factors: Mapping[Load, float]
    """A load that is not named does not act."""
    condition: ServiceCondition | None = None
    """The service condition that it adds to the timber's own, which changes the design values."""
    clause: Clause | None = None
    """Where its factors come from."""

    def factor(self, load: Load) -> float:
        return self.factors.get(load, 0.0)

    @property
    def is_dead_alone(self) -> bool:
        return self.factors.keys() == {Load.DEAD}

    def with_factors(self, dead: float, live: float) -> "Combination":
        """Factors typed on a member take the place of the code's 1.3 and 1.5. A row's other factors stay."""
        if (dead, live) == (DEAD_FACTOR, LIVE_FACTOR):
            return self
        typed = {
            (Load.DEAD, DEAD_FACTOR): dead,
            (Load.LIVE, LIVE_FACTOR): live,
            (Load.CONSTRUCTION, LIVE_FACTOR): live,
        }
        factors = {load: typed.get((load, factor), factor) for load, factor in self.factors.items()}
        return replace(self, factors=factors, clause=None)


_GB55001 = Standard.GB55001.clause("")

BASIC = Combination(
    Text("dead and live load", "恒荷载与活荷载"),
    {Load.DEAD: DEAD_FACTOR, Load.LIVE: LIVE_FACTOR},
    clause=_GB55001,
)
DEAD_ALONE = Combination(
    Text("dead load alone", "仅恒荷载"), {Load.DEAD: DEAD_FACTOR}, ServiceCondition.PERMANENT_LOAD, _GB55001
)
COMBINATIONS = [
    BASIC,
    DEAD_ALONE,
    Combination(
        Text("dead load and the construction load", "恒荷载与施工集中荷载"),
        {Load.DEAD: DEAD_FACTOR, Load.CONSTRUCTION: LIVE_FACTOR},
        ServiceCondition.TEMPORARY,
        _GB55001,
    ),
]


def combinations_of(loads: Collection[Load]) -> list[Combination]:
    """Those that can arise where these loads act."""
    return [row for row in COMBINATIONS if all(load in loads for load in row.factors)]


def dead_load_can_govern(dead: float, whole: float) -> bool:
    """Alone it meets 0.8 times the strengths, so only over 80 % of an effect (the note to table 4.2.1-4)."""
    return less_than(_GOVERNING_DEAD_SHARE * whole, dead)
