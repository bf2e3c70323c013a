"""Checks of single fields, titled by the field's label. A blank field is `incomplete`."""

from fieldapp.survey.base import Model
from fieldapp.survey.checklist.base import Answer
from fieldapp.survey.fields import FieldSpec, fields_of, in_words
from fieldapp.working import Check, Clause, Expression, Step, Text, Verdict, given, step
from fieldapp.working.units import MM, Unit


def sentence(words: Text) -> Text:
    """A check's reason ends in a full stop, so that it can be joined to other text."""
    return Text("{words}.", "{words}。").format(words=words)


def field_of(item: Model, key: str) -> FieldSpec:
    return next(spec for spec in fields_of(type(item)) if spec.key == key)


def blanks(item: Model, *keys: str) -> tuple[Text, ...]:
    """The labels of those fields that are not filled in."""
    return tuple(field_of(item, key).title for key in keys if getattr(item, key) is None)


def outcome_of(holds: bool | None) -> Verdict:
    return Verdict.INCOMPLETE if holds is None else Verdict.PASS if holds else Verdict.FAIL


def check_key(key: str) -> str:
    """A field's key without its unit."""
    return key.removesuffix("_mm_per_m").removesuffix("_mm").removesuffix("_percent")


def must_hold(item: Model, key: str, clause: Clause) -> Check:
    """A yes-or-no field whose answer must be yes."""
    answer, spec = getattr(item, key), field_of(item, key)
    return Check(
        key=key,
        title=spec.title,
        clause=clause,
        reason=None if answer is None else sentence(in_words(spec, answer)),
        outcome=outcome_of(None if answer is None else answer in (True, Answer.YES)),
        needs=blanks(item, key),
    )


def line(symbol: str, value: Expression | float, of: Text, unit: Unit = MM) -> Step:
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
    found, title = getattr(item, key), field_of(item, key).title
    return Check(
        key=check_key(key),
        title=title,
        clause=clause,
        demand=line(f"{symbol},min" if "_" in symbol else f"{symbol}_min", least, title, unit),
        resistance=None if found is None else given(symbol, found, unit),
        needs=blanks(item, key),
    )
