"""Describes a column as it stands in a sheet: its header, its cells and the field that it fills."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fieldapp.exchange.answers import Answers, Topic
from fieldapp.exchange.formats.sheets import Cell, Sheet, letter_of
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.damage import kinds_named_in
from fieldapp.exchange.recognise.extras import DAMAGE
from fieldapp.exchange.recognise.headers import Heading
from fieldapp.exchange.recognise.layouts import Column
from fieldapp.exchange.recognise.vocabulary import Match
from fieldapp.working import Text


@dataclass(eq=False)
class Source:
    """A column of a sheet that holds something."""

    sheet: Sheet
    index: int
    heading: Heading
    cells: list[Cell]
    match: Match | None = None
    fate: str = ""
    """The key of its field, `SKIP` or `AS_REMARK`; empty while that is an open question."""
    read: CellReader | None = None
    rivals: Sequence[Column] = ()
    """The other fields that its header may name."""

    @property
    def letter(self) -> str:
        return letter_of(self.index)

    @property
    def subject(self) -> str:
        return f"{self.sheet.name}!{self.letter}"

    @property
    def place(self) -> Text:
        return self.sheet.place(None, self.index, str(self.heading))

    @property
    def unit_wanted(self) -> str:
        column = self.match.column if self.match else None
        return "" if column is None else "mm" if column.key in ("section", DAMAGE) else column.unit

    @property
    def names(self) -> list[str]:
        """An answer may name the column by sheet and letter, or by its header, with or without the unit."""
        own = self.heading.own
        return list(filter(None, (self.subject, str(self.heading), own, re.sub(r"\s*[(（].*", "", own))))

    def reader(self) -> CellReader:
        if self.match is None:
            raise LookupError("the column fills no field")
        return self.read or CellReader(self.match.column, unit=self.match.unit)

    def tells_of_damage(self) -> bool:
        return any(kinds_named_in(cell) for cell in set(self.cells) if isinstance(cell, str))

    def answer(self, topic: Topic, answers: Answers) -> str:
        return next((answers[topic, name] for name in self.names if (topic, name) in answers), "")

    def take(self, match: Match) -> None:
        self.match = match
        self.fate = match.column.key
