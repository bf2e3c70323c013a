"""Lists the answers that a table took from an earlier import, so that the user can see and change them."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fieldapp.exchange.answers import Topic
from fieldapp.exchange.formats.sheets import shown
from fieldapp.exchange.recognise.layouts import layout_of
from fieldapp.exchange.recognise.mapping import column_options
from fieldapp.exchange.recognise.notation import DATE_ORDERS, DECIMALS
from fieldapp.exchange.recognise.notes import NOTE_OPTIONS
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.tables import SHEET_OPTIONS, Table
from fieldapp.survey.schema.fields import NO, YES
from fieldapp.working import Text

_FIXED = {
    Topic.SHEET: SHEET_OPTIONS,
    Topic.NOTE: NOTE_OPTIONS,
    Topic.DECIMAL: DECIMALS,
    Topic.DATES: DATE_ORDERS,
}


class Earlier(NamedTuple):
    topic: Topic
    subject: str
    about: str
    answer: str
    options: Mapping[str, Text]

    @property
    def in_words(self) -> Text:
        answer = self.options.get(self.answer, self.answer)
        return Text.join([f"“{self.about}”", answer] if self.about else [answer], " → ", " → ")


def earlier_answers(table: Table) -> Iterator[Earlier]:
    """Only those that this file gives occasion for."""
    headings = {source.subject: str(source.heading) or source.letter for source in table.sources}
    for (topic, subject), answer in table.remembered.items():
        if topic in _FIXED:
            yield Earlier(topic, subject, subject, answer, _FIXED[topic])
        elif topic is Topic.VALUE:
            if options := _options_for(table, subject, answer):
                yield Earlier(topic, subject, subject, answer, options)
        elif subject in headings and table.layout:
            options = column_options(table.layout) if topic is Topic.COLUMN else {}
            yield Earlier(topic, subject, headings[subject], answer, options)


def _options_for(table: Table, words: str, answer: str) -> Mapping[str, Text]:
    for source in table.sources:
        if source.match and any(folded(words) in folded(shown(cell)) for cell in set(source.cells)):
            for options in (source.match.column.options, layout_of("members").columns["role"].options):
                if answer in options:
                    return options
            if answer in ("yes", "no"):
                return {"yes": YES, "no": NO}
    return {}
