"""What a record must hold, read from its fields."""

from collections.abc import Sequence

from fieldapp.codes.requirements import rule
from fieldapp.survey.base import Model
from fieldapp.survey.fields import fields_of
from fieldapp.working import Check, Clause, Finding, Note, NoteKind, Text, Verdict

_STILL_TO_RECORD = "still_to_record"


def _title(item: Model, key: str) -> Text:
    return next(spec.title for spec in fields_of(type(item)) if spec.key == key)


def blank(item: Model, *keys: str) -> list[Text]:
    """The names of those fields that are empty."""
    return [_title(item, key) for key in keys if getattr(item, key) in (None, "")]


def answered(item: Model, key: str, clause: Clause, on_breach: Verdict = Verdict.FAIL) -> Check:
    """A yes-or-no field as a check."""
    return rule(key, _title(item, key), clause, getattr(item, key), on_breach)


def still_to_record(missing: Sequence[Text], clause: Clause) -> tuple[Note, ...]:
    """A note of the items that hold acceptance up, though the record's own verdict stands without them."""
    if not missing:
        return ()
    text = Text("To be recorded before acceptance: {items}.", "验收前尚须补充：{items}。")
    return (Note(_STILL_TO_RECORD, NoteKind.INFO, text.format(items=Text.join(missing)), clause),)


def left_to_record(finding: Finding) -> list[Note]:
    return [note for note in finding.notes if note.key == _STILL_TO_RECORD]
