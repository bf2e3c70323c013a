"""Items that a record must hold before work is accepted, though its own verdict stands without them."""

from collections.abc import Sequence

from fieldapp.survey.base import Model
from fieldapp.survey.fields import fields_of
from fieldapp.working import Clause, Note, NoteKind, Text

STILL_TO_RECORD = "still_to_record"


def blank(item: Model, *keys: str) -> list[Text]:
    """The names of those fields that are empty."""
    return [
        spec.title
        for spec in fields_of(type(item))
        if spec.key in keys and getattr(item, spec.key) in (None, "")
    ]


def still_to_record(missing: Sequence[Text], clause: Clause) -> tuple[Note, ...]:
    """The note that holds acceptance up, if anything is missing."""
    if not missing:
        return ()
    text = Text("To be recorded before acceptance: {items}.", "验收前尚须补充：{items}。")
    return (Note(STILL_TO_RECORD, NoteKind.INFO, text.format(items=Text.join(missing)), clause),)
