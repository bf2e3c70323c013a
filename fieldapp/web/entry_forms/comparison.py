"""Two versions of an entry, field by field, for history and conflicts."""

from dataclasses import dataclass

from fieldapp.store.entries.edit import Action
from fieldapp.store.tables.entries import Body, Change, Entry
from fieldapp.survey.correction import Correction
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.faces import Stance
from fieldapp.survey.schema.base import Attachment
from fieldapp.survey.schema.fields import field_of, fields_of, variant_for
from fieldapp.working import Text

_WORTH_SHOWING = {"attachments": "name", "decisions": "by"}
"""Fields that forms hide."""


@dataclass(frozen=True)
class Row:
    title: Text
    old: Text | None
    new: Text | None

    @property
    def differs(self) -> bool:
        return self.old != self.new


@dataclass(frozen=True)
class Event:
    change: Change
    entry: Entry
    action: Action
    title: Text
    rows: list[Row]

    @property
    def can_be_undone(self) -> bool:
        return self.entry.deleted_by == self.change.id


def title_of(kind: str, body: Body) -> Text:
    title = variant_for(KINDS[kind].models, body).title
    return Text.join([title, body["id"]], " ", " ") if "id" in body else title


def compare(kind: str, old: Body | None, new: Body | None, is_upright: bool = False) -> list[Row]:
    """`is_upright` if the entry belongs to a column or post, whose faces have names of their own."""
    stance = Stance(is_upright and KINDS[kind].is_observation)
    before, after = (_in_words(kind, body, stance) if body is not None else {} for body in (old, new))
    return [Row(field[1], before.get(field), after.get(field)) for field in before | after]


def describe_change(
    change: Change, entry: Entry, owner: str | None = None, is_upright: bool = False
) -> Event:
    """`owner` is the number of the entry's member or joint, where the page does not say it."""
    rows = [row for row in compare(change.kind, change.old, change.new, is_upright) if row.differs]
    title = title_of(change.kind, change.new or entry.body)
    if owner and entry.id != entry.scope:
        title = Text.join([title, owner], " · ", " · ")
    return Event(change, entry, Action(change.action), title, rows)


def _in_words(kind: str, body: Body, stance: Stance) -> dict[tuple[str, Text], Text]:
    item = KINDS[kind].read(body)
    untyped = (spec for spec in fields_of(type(item)) if spec.key == _WORTH_SHOWING.get(kind))
    facts = [(spec, Text.same(body[spec.key])) for spec in untyped if body.get(spec.key)]
    if isinstance(item, Attachment) and item.marks:
        facts.append((field_of(item, "marks"), Text.join(mark.words or mark.figure for mark in item.marks)))
    said = {(spec.key, spec.title): words for spec, words in (*facts, *stance.recorded(item))}
    return said | _of_a_correction(item) if isinstance(item, Correction) else said


def _of_a_correction(correction: Correction) -> dict[tuple[str, Text], Text]:
    """It stores a list's key, and its words in both languages."""
    said = {
        "of_list": KINDS[correction.of_list].title if correction.of_list in KINDS else None,
        "failures": Text.join((failure.text for failure in correction.failures), " ", ""),
        "earlier": Text.join((value.text for value in correction.earlier), "; ", "；"),
    }
    return {
        (key, field_of(correction, key).title): words for key, words in said.items() if words and words.en
    }
