"""What any clause can ask: a least value, a greatest value, a range, a yes, or a record."""

from collections.abc import Sequence
from dataclasses import dataclass

from fieldapp.working import Basis, Check, Clause, Note, NoteKind, Step, Text, Verdict, given
from fieldapp.working.units import Unit

CELSIUS = Unit("°C")
HOURS = Unit("h")


@dataclass(frozen=True, slots=True)
class Limit:
    key: str
    title: Text
    clause: Clause
    symbol: str
    unit: Unit
    least: float | None = None
    most: float | None = None
    strict: bool = False
    on_breach: Verdict = Verdict.FAIL
    basis: Basis = Basis.PRINTED

    def check(self, measured: Step | float | None) -> Check:
        """The measured value against the limit; without one, `incomplete`."""
        if isinstance(measured, int | float):
            measured = given(self.symbol, measured, self.unit)
        lower = self._bound(self.least)
        upper = self._bound(self.most)
        if lower and upper:
            # Of a range, the nearer end is the one that can be broken.
            is_low = measured is None or measured.value < (lower.value + upper.value) / 2
            lower, upper = (lower, None) if is_low else (None, upper)
        return Check(
            key=self.key,
            title=self.title,
            clause=self.clause,
            demand=lower or measured,
            resistance=upper or measured,
            strict=self.strict,
            on_breach=self.on_breach,
            needs=(self.title,) if measured is None else (),
        )

    def check_if_given(self, measured: float | None) -> tuple[Check, ...]:
        return () if measured is None else (self.check(measured),)

    def advice(self, measured: float | None) -> tuple[Note, ...]:
        """For a clause that says "should": an advisory if the value is known and off the limit."""
        check = self.check(measured)
        if (
            measured is None
            or check.demand is None
            or check.resistance is None
            or check.verdict is Verdict.PASS
        ):
            return ()
        is_low = self.least is not None and measured <= self.least
        value, limit = (check.resistance, check.demand) if is_low else (check.demand, check.resistance)
        sign = (">" if is_low else "<") if self.strict else ("≥" if is_low else "≤")
        text = Text(
            "{what} is {value}; it should be {sign} {limit}.", "{what}为 {value}，宜 {sign} {limit}。"
        )
        words = text.format(what=self.title, value=value.shown(check.digits), sign=sign, limit=limit)
        return (Note(self.key, NoteKind.ADVISORY, words, self.clause),)

    def _bound(self, value: float | None) -> Step | None:
        return None if value is None else given(f"[{self.symbol}]", value, self.unit, basis=self.basis)


def rule(
    key: str, title: Text, clause: Clause, holds: bool | None, on_breach: Verdict = Verdict.FAIL
) -> Check:
    """A requirement that is answered yes or no; unanswered, it is `incomplete`."""
    if holds is None:
        return Check(key=key, title=title, clause=clause, needs=(title,))
    return Check(key=key, title=title, clause=clause, outcome=Verdict.PASS if holds else on_breach)


def recorded_in_full(key: str, title: Text, clause: Clause, missing: Sequence[Text]) -> Check:
    """A requirement that something be on the record."""
    return Check(key=key, title=title, clause=clause, outcome=Verdict.PASS, needs=tuple(missing))
