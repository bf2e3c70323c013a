"""Checks of single fields, titled by the field's label. A blank field is `incomplete`."""

from dataclasses import replace

from fieldapp.assess.findings import sentence
from fieldapp.codes.requirements import rule
from fieldapp.survey.checklist.base import Answer
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import field_of, in_words
from fieldapp.working import Check, Clause, Expression, Step, Text, Verdict, given, step
from fieldapp.working.units import MM, Unit


def blanks(item: Model, *keys: str) -> tuple[Text, ...]:
    """The labels of those fields that are not filled in."""
    return tuple(field_of(item, key).title for key in keys if getattr(item, key) in (None, ""))


def check_key(key: str) -> str:
    """A field's key without its unit."""
    return key.removesuffix("_mm_per_m").removesuffix("_mm").removesuffix("_percent")


def answered(item: Model, key: str, clause: Clause, on_breach: Verdict = Verdict.FAIL) -> Check:
    """A yes-or-no field whose answer must be yes."""
    answer = getattr(item, key)
    holds = None if answer is None else answer in (True, Answer.YES)
    return rule(key, field_of(item, key).title, clause, holds, on_breach)


def must_hold(item: Model, key: str, clause: Clause) -> Check:
    """The same, with the answer as the check's reason."""
    check = answered(item, key, clause)
    answer = getattr(item, key)
    return check if answer is None else replace(check, reason=sentence(in_words(field_of(item, key), answer)))


def limit_step(symbol: str, value: Expression | float, of: Text, unit: Unit = MM) -> Step:
    """The limit on a quantity. One that is worked out gets a line of the working."""
    if isinstance(value, Expression):
        return step(symbol, value, unit, Text("{of}: limit", "{of}限值").format(of=of))
    return given(symbol, value, unit)


def at_least(
    item: Model,
    key: str,
    least: Expression | float,
    clause: Clause,
    symbol: str = "s",
    unit: Unit = MM,
) -> Check:
    """A measured field that must reach `least`."""
    found = getattr(item, key)
    title = field_of(item, key).title
    return Check(
        key=check_key(key),
        title=title,
        clause=clause,
        demand=limit_step(f"{symbol},min" if "_" in symbol else f"{symbol}_min", least, title, unit),
        resistance=None if found is None else given(symbol, found, unit),
        needs=blanks(item, key),
    )
