"""Reads a table's titles, notes and signatures. Each is obeyed, passed over as harmless, or asked about."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fieldapp.exchange.answers import SKIP, Answers, Topic, Unclear
from fieldapp.exchange.formats.sheets import Cell, Sheet, shown
from fieldapp.exchange.recognise import note_words as patterns
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.damage import kinds_named_in
from fieldapp.exchange.recognise.damage_words import OTHER, VAGUE
from fieldapp.exchange.recognise.headers import UNIT_NOTE
from fieldapp.exchange.recognise.layouts import Column, Layout
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.exchange.recognise.vocabulary import SECOND_CHOICE, SIDES, SIDES_SWAPPED, matches, wordings
from fieldapp.exchange.report import Report
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.parsing import narrowed
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

NOTE_OPTIONS = {SKIP: Text("It changes nothing in the table", "不影响表中内容")}
_LONGEST = 300

_UNHEEDED = Text(
    "“{words}” is not understood, and may bear on the results. Put what it says into the table's columns, "
    "or confirm that it changes nothing.",
    "无法理解“{words}”，它可能影响结果。请将其内容填入表中相应的列，或确认其不影响表中内容。",
)
_OBEYED = Text("Taken from the title or notes: {words}", "已按标题或附注读取：{words}")


class Given(NamedTuple):
    """A value that a note gives for the rows of its table."""

    row: int
    column: Column
    value: object
    is_inferred: bool = False
    """A building that a title or a sheet's name only seems to name."""


@dataclass
class Notes:
    sheet: Sheet
    layout: Layout
    sources: Sequence[Source]
    answers: Answers
    report: Report
    last_row: int
    """Of the data."""
    units: list[tuple[str, list[Source]]] = field(default_factory=list)
    """Each with the columns that its note names; none if it holds for all."""
    depth_first: bool = False
    given: list[Given] = field(default_factory=list)
    asked: list[str] = field(default_factory=list)

    def read(self, rows: Sequence[int], header_top: int) -> None:
        self._take_title(-1, self.sheet.name)
        if not self.sheet.separator:
            self._take_units(self.sheet.name, in_a_note=False)
            self._take_date(-1, self.sheet.name)
        for row in rows:
            cells = [narrowed(shown(cell)[:2000]) for cell in self.sheet.rows[row] if cell != ""]
            is_note = row > header_top or bool(re.match(r"备?注|附注|说明|note", cells[0], re.IGNORECASE))
            in_a_note = any(map(UNIT_NOTE.search, cells))
            for words in self._statements(cells):
                if not self._obeys(row, words, in_a_note) and not _is_harmless(words, is_note):
                    self.ask(words, row)
        for words in self._unused_groups():
            if not self._obeys(header_top, words, in_a_note=False) and is_weighty(words):
                self.ask(words, header_top)
        for beside, words in self.sheet.comments:
            if is_weighty(words) or re.search(r"\d", words):
                self.ask(words, beside)

    def ask(self, words: str, row: int | None) -> None:
        words = " ".join(words.split())[:_LONGEST]
        self.asked.append(words)
        if self.answers.get((Topic.NOTE, words)) != SKIP:
            unclear = Unclear(_UNHEEDED.format(words=words), Topic.NOTE, NOTE_OPTIONS, words)
            self.report.refuse(unclear.at(self.sheet.place(row)))

    def _unused_groups(self) -> list[str]:
        """Words above a header may have been taken for its groups, though they are a title or a note."""
        headings = [source.heading for source in self.sources if source.heading.group]
        used = {each.group for each in headings if matches(self.layout, str(each))}
        groups = dict.fromkeys(each.group for each in headings if each.group not in used)
        unused = (narrowed(group) for group in groups if not matches(self.layout, group))
        return [patterns.BRACKETED.sub("", group) if wordings(group)[0].unit else group for group in unused]

    def _statements(self, cells: list[str]) -> Iterator[str]:
        """A label's value may stand in the next cell."""
        while cells:
            words = cells.pop(0)
            if cells and self._is_label(words) and not re.match(r"\D{1,16}:", cells[0]):
                words = f"{words.rstrip(':')}:{cells.pop(0)}"
            parts = (
                [words]
                if words.startswith("#") and not UNIT_NOTE.search(words)
                else patterns.BREAK.split(words)
            )
            yield from filter(folded, (patterns.LEAD.sub("", part).strip() for part in parts))

    def _is_label(self, words: str) -> bool:
        if words.endswith(":") or folded(words) in ("单位", "unit", "units"):
            return True
        return ":" not in words and bool(self._column(words) or patterns.HARMLESS.fullmatch(words))

    def _obeys(self, row: int, words: str, in_a_note: bool) -> bool:
        is_title = self._take_title(row, words)
        if kinds_named_in(" ".join(patterns.BRACKETED.findall(words)) if is_title else words):
            return False
        rest = self._take_order(row, words)
        if rest == words and not UNIT_NOTE.search(words.replace("均为", "")) and self._take_value(row, words):
            return True
        rest = self._take_date(row, self._take_units(rest, in_a_note))
        return (
            (is_title or rest != words)
            and not patterns.WEIGHTY.search(rest)
            and not re.search(r"\d\d\d", rest)
        )

    def _take_title(self, row: int, words: str) -> bool:
        """A title may name the building, and the kind of defect in a table that has no column for it."""
        building = patterns.BUILDING.match(words)
        if building and (column := self.layout.columns.get("building")):
            self.given.append(Given(row, column, building[1], is_inferred=True))
        is_title = bool(patterns.TITLE.search(words)) and ":" not in patterns.BRACKETED.sub("", words)
        kinds = set(kinds_named_in(words)) - {OTHER, VAGUE} if is_title or row < 0 else set()
        matched = [source.match for source in self.sources if source.match]
        has_kind = any(match.column.is_tag or match.variant for match in matched)
        if len(kinds) == 1 and self.layout.kind.key == "defects" and not has_kind:
            self.given.append(Given(row, self.layout.columns["kind"], kinds.pop()))
        return is_title or bool(building and building.end(1) == len(words))

    def _take_order(self, row: int, words: str) -> str:
        """Returns the words that are left, as do the next two."""
        if not SIDES_SWAPPED.search(words):
            return SIDES.sub("", words)
        if SIDES.search(words) or any(SIDES.search(str(source.heading)) for source in self.sources):
            return words
        self.depth_first = True
        self._tell(row, words)
        return SIDES_SWAPPED.sub("", words)

    def _take_units(self, words: str, in_a_note: bool) -> str:
        note = UNIT_NOTE.search(words)
        said = note[1] if note else words if in_a_note else " ".join(patterns.BRACKETED.findall(words))
        units = [] if re.search(r"(?<![a-zA-Z])\d", said) else patterns.UNIT_WORD.findall(said)
        known = [(written, unit) for written in units if (unit := unit_named(written))]
        if not known:
            return words
        measures = (source for source in self.sources if source.unit_wanted)
        named = [each for each in measures if (name := wordings(each.heading.own)[0].name) and name in words]
        is_general = not in_a_note or re.search("其[余他]|等|尺寸(?<!截面尺寸)(?<!残损尺寸)", words)
        self.units += [(unit, [] if is_general else named) for _, unit in known]
        return re.sub("|".join(["单位:?", "荷载", *(re.escape(written) for written, _ in known)]), "", words)

    def _take_date(self, row: int, words: str) -> str:
        dates = patterns.DATE.findall(words)
        rest = patterns.DATE.sub("", words)
        is_bare = not folded(rest) or patterns.TITLE.search(rest) or row < 0
        return rest if len(dates) == 1 and is_bare and self._take_value(row, f"date:{dates[0]}") else words

    def _take_value(self, row: int, words: str) -> bool:
        labelled = patterns.LABELLED.fullmatch(words)
        if not labelled or unit_named(labelled[2]) or not (column := self._column(labelled[1])):
            return False
        try:
            value = CellReader(column, unit=wordings(labelled[1])[-1].unit)(labelled[2])
            own = [source for source in self.sources if source.match and source.match.column is column]
            if own and column.shape is Shape.NUMBER and value != own[0].reader()(own[0].cells[0]):
                raise Refusal(_UNHEEDED)
            earlier = [note.value for note in self.given if note.column is column and not note.is_inferred]
            if row > self.last_row and column.shape is not Shape.DATE and earlier[-1:] not in ([], [value]):
                raise Refusal(_UNHEEDED)
        except (Refusal, Unclear):
            self.ask(words, row)
            return True
        if value is not None:
            self.given.append(Given(row, column, value))
            self._tell(row, words.replace("date:", ""))
        return True

    def _column(self, label: str) -> Column | None:
        """The field that a label names, if it is one that all the rows can share."""
        found = [match for match in matches(self.layout, label) if match.rank < SECOND_CHOICE]
        column = min(found, key=lambda match: match.rank).column if found else None
        if column is None or folded(label) in ("编号", "名称") or column.shape is Shape.LONG_TEXT:
            return None
        is_shared = column.rows in ((), self.layout.part) and not column.takes_rows and not column.is_stated
        return column if is_shared else None

    def _tell(self, row: int, words: str) -> None:
        self.report.tell(_OBEYED.format(words=words), self.sheet.place(row if row >= 0 else None))


def holding_for(row: int, notes: Sequence[Given], rows: Sequence[int]) -> Iterator[Given]:
    """For each field, the nearest note above the row; or below it, where the sheet's habit is footnotes."""
    for column in dict.fromkeys(note.column for note in notes):
        own = [note for note in notes if note.column is column]
        own = [note for note in own if not note.is_inferred] or own
        if own[0].row > rows[0] and own[-1].row > rows[-1] and not own[0].is_inferred:
            yield next(note for note in own if note.row > row)
        else:
            yield from [note for note in own if note.row < row][-1:]


def units_mentioned(rows: Sequence[list[Cell]]) -> list[str]:
    """In those of the rows that look like titles or notes."""
    lines = (" ".join(narrowed(shown(cell)[:500]) for cell in cells) for cells in rows if len(set(cells)) < 5)
    notes = (line for line in lines if UNIT_NOTE.search(line) or patterns.TITLE.search(line))
    return sorted(
        {unit for line in notes for word in patterns.UNIT_WORD.findall(line) if (unit := unit_named(word))}
    )


def is_weighty(words: str) -> bool:
    """Whether the words could change a result."""
    return bool(
        kinds_named_in(words) or patterns.WEIGHTY.search(narrowed(words)) or patterns.TOPICS.search(words)
    )


def is_a_finding(words: str) -> bool:
    """Whether the words are about this day's survey, and not part of the printed form."""
    return bool(set(kinds_named_in(words)) - {VAGUE} or patterns.FINDING.search(words))


def _is_harmless(words: str, is_note: bool) -> bool:
    """Above the table, words without a label are its title."""
    if words.startswith(("#", "```")) or patterns.CATEGORY.fullmatch(words):
        return True
    if patterns.HARMLESS.match(words):
        label, _, value = words.partition(":")
        if (label.endswith("单位") and not UNIT_NOTE.search(label)) or patterns.NAME_OF_THE_JOB.match(words):
            return True
        return not (is_weighty(value) or UNIT_NOTE.search(label))
    return not (is_note or ":" in words or is_weighty(words))
