"""Items of a report that hold acceptance up without changing the record's own verdict."""

from collections.abc import Sequence

from fieldapp.working import Clause, Finding, Note, NoteKind, Text

_STILL_TO_RECORD = "still_to_record"


def still_to_record(missing: Sequence[Text], clause: Clause) -> tuple[Note, ...]:
    """A note of the items that hold acceptance up, though the record's own verdict stands without them."""
    if not missing:
        return ()
    text = Text("To be recorded before acceptance: {items}.", "验收前尚须补充：{items}。")
    return (Note(_STILL_TO_RECORD, NoteKind.INFO, text.format(items=Text.join(missing)), clause),)


def left_to_record(finding: Finding) -> list[Note]:
    return [note for note in finding.notes if note.key == _STILL_TO_RECORD]
