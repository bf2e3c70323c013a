"""Picking the station that governs, and writing it up as a check."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fieldapp.assess.member.checks.reinforcement import Credit, Reinforcement, Station
from fieldapp.assess.member.demands.cases import LoadCase
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gbj5.combined import WHOLE, interaction
from fieldapp.working import Check, Clause, Note, NoteKind, Step, Text, Verdict
from fieldapp.working.checks import ratio

_AT = Text("At {x} mm, under {case}.", "距起端 {x} mm 处，{case}。")
_UNDER = Text("Under {case}.", "{case}。")
_ABOVE_ZERO = Text("{missing}, greater than 0", "{missing}（须大于 0）")
_RING = Text(
    "Rot is found at opposite faces of the log, so a ring {depth} mm deep is taken off all round it there.",
    "原木相对两面均有腐朽，该处按四周均损失 {depth} mm 计。",
)
NOTHING_LEFT = Text("No sound section is left.", "已无完好截面。")


class Rated(NamedTuple):
    station: Station
    credit: Credit

    @property
    def severity(self) -> tuple[float, float]:
        """Utilisation first; without a demand, the least resistance governs."""
        return ratio(self.station.demand or 0.0, self.credit.resistance.value), -self.credit.resistance.value


@dataclass(frozen=True, slots=True, kw_only=True)
class StationCheck(Check):
    """A capacity check that remembers where it governs."""

    station: Station
    kept_under_dead_load: float | None = None
    """The share of the resistance that is left at 0.8 × the strengths, where that is not simply 0.8."""


def rated(stations: Iterable[Station], reinforcement: Reinforcement) -> list[Rated]:
    return [Rated(station, reinforcement.credit(station) or Credit(station.bare)) for station in stations]


def worst_of(candidates: Sequence[Rated]) -> Rated:
    return max(candidates, key=lambda each: each.severity)


def where(case: LoadCase, x: float | None) -> Text:
    return _UNDER.format(case=case.title) if x is None else _AT.format(x=float(round(x)), case=case.title)


def lacking(demand: Step | None, missing: Text) -> tuple[Text, ...]:
    """Nothing passes against a demand of nothing: a 0 is as much of a gap as a blank."""
    if demand is None:
        return (missing,)
    return () if demand.value > 0 else (_ABOVE_ZERO.format(missing=missing),)


def station_check(
    model: MemberModel,
    candidates: Sequence[Rated],
    title: Text,
    demand: Step | None,
    missing: Text,
    notes: Iterable[Note] = (),
    needs: Sequence[Text] = (),
) -> StationCheck:
    """The check at the governing station. What any station needs confirmed or supplied is carried along."""
    station, credit = worst_of(candidates)
    if depth := max(each.station.residual.ring_depth for each in candidates):
        notes = [*notes, Note("rot_all_round", NoteKind.INFO, _RING.format(depth=depth))]
    elsewhere = (n for each in candidates for n in each.credit.notes if n.kind is not NoteKind.INFO)
    needs = (*model.needs, *needs, *(need for each in candidates for need in each.credit.needs))
    return StationCheck(
        key=station.mode.value,
        title=title,
        clause=station.bare.clause,
        demand=demand,
        resistance=credit.resistance,
        reason=None if demand is None else where(station.case, station.x_mm),
        needs=tuple(dict.fromkeys((*needs, *lacking(demand, missing)))),
        is_capacity=True,
        intact=station.intact,
        bare=station.bare,
        printed=credit.printed,
        mechanics=credit.mechanics,
        also=credit.also,
        notes=tuple({note.key: note for note in (*notes, *elsewhere, *credit.notes)}.values()),
        station=station,
    )


class Combined(NamedTuple):
    """Demands that act together, each with its resistance."""

    pairs: Sequence[tuple[Step, Step]]
    place: Text

    @property
    def utilisation(self) -> float:
        return sum(ratio(demand.value, resistance.value) for demand, resistance in self.pairs)


def combined_check(
    model: MemberModel, key: str, title: Text, clause: Clause, found: Sequence[Combined]
) -> Check:
    worst = max(found, key=lambda each: each.utilisation)
    if not all(resistance.value > 0 for _, resistance in worst.pairs):
        return Check(key=key, title=title, clause=clause, outcome=Verdict.FAIL, reason=NOTHING_LEFT)
    return Check(
        key=key,
        title=title,
        clause=clause,
        demand=interaction(worst.pairs, clause),
        resistance=WHOLE,
        reason=worst.place,
        needs=model.needs,
        is_capacity=True,
    )
