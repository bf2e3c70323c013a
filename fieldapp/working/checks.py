"""What a result is. Pages, JSON and PDFs all print these same objects."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from fieldapp.working.expression import Step, steps_behind, working_of
from fieldapp.working.rounding import DIGITS, at_most, digits_to_tell_apart, less_than
from fieldapp.working.sources import Basis, Clause
from fieldapp.working.text import Choice, Text

_NEAREST_FIRST = tuple(Basis)
_MIRRORED = str.maketrans("<>≤≥", "><≥≤")


class Verdict(Choice):
    """Worst first."""

    FAIL = "fail", "Fail", "不合格"
    INCOMPLETE = "incomplete", "Incomplete", "资料不全"
    RETEST = "retest", "Retest", "须复验"
    REPAIR = "repair", "Repair", "须修补"
    NOT_CALCULATED = "not_calculated", "Not calculated", "未验算"
    """Nothing recorded is wrong, but the app has no calculation for a member of this role."""
    PASS = "pass", "Pass", "合格"


_WORST_FIRST = tuple(Verdict)


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The worst of the verdicts. Nothing checked is not a pass."""
    return min(verdicts, key=_WORST_FIRST.index, default=Verdict.INCOMPLETE)


def ratio(demand: float, resistance: float) -> float:
    """Infinite when nothing is left to resist a demand."""
    if resistance > 0:
        return demand / resistance
    return math.inf if demand > 0 else 0.0


class NoteKind(Choice):
    CONFIRM = "confirm", "To confirm", "待工程师确认"
    """No accepting record is issued until an engineer has confirmed it."""
    ADVISORY = "advisory", "Advisory", "建议"
    """A "should" (宜) that is not met. An engineer may accept it with a reason."""
    INFO = "info", "Note", "说明"


@dataclass(frozen=True, slots=True)
class Note:
    key: str
    """Stored with an engineer's decision: unique within its finding, and never renamed."""
    kind: NoteKind
    text: Text
    clause: Clause | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """`demand ≤ resistance`, or a rule without numbers whose `outcome` is given.

    For a least value, such as bond strength ≥ 2.5 MPa, the demand is the required figure.
    """

    key: str
    title: Text
    clause: Clause | None
    demand: Step | None = None
    resistance: Step | None = None
    strict: bool = False
    """The clause says <, not ≤."""
    on_breach: Verdict = Verdict.FAIL
    outcome: Verdict | None = None
    reason: Text | None = None
    """Why the outcome is what it is, or where and under which load the check governs."""
    needs: tuple[Text, ...] = ()
    """Missing data. With any, the check cannot pass."""
    is_capacity: bool = False
    """Counts towards the item's utilisation, and is drawn as a bar."""
    intact: Step | None = None
    bare: Step | None = None
    """The resistance as found, without FRP."""
    printed: Step | None = None
    """What the clause's formula gives as printed."""
    mechanics: Step | None = None
    """What mechanics gives, where an empirical formula is adopted."""
    also: tuple[Step, ...] = ()
    """Further lines of working that neither side depends on."""
    notes: tuple[Note, ...] = ()

    @property
    def verdict(self) -> Verdict:
        verdicts = [] if self.outcome is None else [self.outcome]
        if self.demand is not None and self.resistance is not None:
            holds = less_than if self.strict else at_most
            verdicts.append(
                Verdict.PASS if holds(self.demand.value, self.resistance.value) else self.on_breach
            )
        if self.needs:
            verdicts.append(Verdict.INCOMPLETE)
        return verdicts[0] if len(verdicts) == 1 else worst(verdicts)

    def utilisation_of(self, resistance: Step | None) -> float | None:
        if self.demand is None or resistance is None:
            return None
        return ratio(self.demand.value, resistance.value)

    @property
    def utilisation(self) -> float | None:
        return self.utilisation_of(self.resistance)

    @property
    def is_a_limit(self) -> bool:
        """Whether the other side is a limit, such as on deflection, rather than what the member resists."""
        return self.resistance is not None and self.resistance.symbol.endswith("_lim")

    @property
    def is_strengthened(self) -> bool:
        return (
            self.bare is not None and self.resistance is not None and self.bare.value != self.resistance.value
        )

    @property
    def digits(self) -> int:
        """Enough figures to see why the verdict is what it is."""
        if self.demand is None or self.resistance is None:
            return DIGITS
        return digits_to_tell_apart(self.demand.in_unit, self.resistance.in_unit)

    @property
    def sign(self) -> str:
        """How demand stands to resistance, as found."""
        if self.demand is None or self.resistance is None:
            return ""
        if self.strict:
            return "<" if less_than(self.demand.value, self.resistance.value) else "≥"
        return "≤" if at_most(self.demand.value, self.resistance.value) else ">"

    @property
    def as_read(self) -> tuple[Step, str, Step] | None:
        """Both sides and their sign, with what was found before its limit, whose symbol is written [x]."""
        if self.demand is None or self.resistance is None:
            return None
        if self.demand.symbol.startswith("["):
            return self.resistance, self.sign.translate(_MIRRORED), self.demand
        return self.demand, self.sign, self.resistance

    @property
    def steps(self) -> tuple[Step, ...]:
        return working_of(self.demand, self.resistance, self.printed, self.mechanics, *self.also)

    @property
    def basis(self) -> Basis:
        """The furthest that anything behind the verdict is from the print."""
        used = {line.basis for line in steps_behind(self.demand, self.resistance)}
        if self.clause and self.clause.is_recalled and Basis.CHECKED not in used:
            return Basis.PROVISIONAL
        return max(used, key=_NEAREST_FIRST.index, default=Basis.PRINTED)

    @property
    def provisional(self) -> list[tuple[Clause | None, Text]]:
        """The source and name of each provisional figure. One without a source goes by the check's name."""
        if self.basis is not Basis.PROVISIONAL:
            return []
        lines = [
            each for each in steps_behind(self.demand, self.resistance) if each.basis is Basis.PROVISIONAL
        ]
        own = (self.clause if self.clause and self.clause.is_second_hand else None, self.title)
        return [(each.clause, each.title or self.title) if each.clause else own for each in lines] or [own]


@dataclass(frozen=True, kw_only=True)
class Finding:
    """Everything concluded about one surveyed item."""

    id: str
    checks: tuple[Check, ...]
    values: tuple[Step, ...] = ()
    """Headline results that are not checks, such as design strengths or a mean."""
    notes: tuple[Note, ...] = ()
    facts: Mapping[str, object] = field(default_factory=dict)
    """Further keys of the item's JSON output."""

    @cached_property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks)

    @property
    def governing(self) -> Check | None:
        """The capacity check with the highest utilisation."""
        loaded = [check for check in self.checks if check.is_capacity and check.utilisation is not None]
        return max(loaded, key=lambda check: check.utilisation or 0.0, default=None)

    @property
    def all_notes(self) -> tuple[Note, ...]:
        notes = (*self.notes, *(note for check in self.checks for note in check.notes))
        return tuple({note.key: note for note in notes}.values())

    def check(self, key: str) -> Check:
        return {check.key: check for check in self.checks}[key]
