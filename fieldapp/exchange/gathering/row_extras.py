"""Reads what a row says beyond the schema's fields: damage in words, a date, supports and stated results."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from fieldapp.exchange.answers import SKIP, Answers, Topic, Unclear
from fieldapp.exchange.formats.sheets import shown
from fieldapp.exchange.gathering import stated
from fieldapp.exchange.gathering.draft import Spot, TracedData
from fieldapp.exchange.gathering.filling import Filling, Value
from fieldapp.exchange.gathering.row_damage import Words, take_words
from fieldapp.exchange.gathering.stated import Stated
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.cells import IN_WORDS, NO_DEFECT, CellReader
from fieldapp.exchange.recognise.damage import UNSURE, described, kinds_named_in
from fieldapp.exchange.recognise.extras import DAMAGE, PLACE, SEATS
from fieldapp.exchange.recognise.layouts import Layout
from fieldapp.exchange.recognise.notes import NOTE_OPTIONS, is_weighty
from fieldapp.exchange.recognise.roles import role_named
from fieldapp.exchange.recognise.sources import Source
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.tables import Table
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import Shape
from fieldapp.survey.schema.parsing import narrowed
from fieldapp.survey.schema.problems import Problem, Refusal
from fieldapp.working import Text, rounded

_OBSERVATIONS = tuple(key for key in KINDS["members"].parts if KINDS[key].is_observation)
_HEIGHTS = synonyms.names("高 高度 height")
_FOUND = Text(
    "Words of damage here are read as defects. One that has no sizes leaves its member incomplete.",
    "该列中描述残损的文字已读作缺陷；其中没有尺寸的，所在构件的结论为资料不全。",
)
_ONLY_A_REMARK = Text(
    "“{words}” may bear on the results, and a remark is not assessed. Put what it says into its own "
    "column or on its member, or confirm that it changes nothing.",
    "“{words}”可能影响结果，而备注不参与评定。请将其内容填入相应的列或记在构件上，或确认其不影响结果。",
)
_EXPORTED_REMARK = Text(
    "In an exported sheet, remarks stay remarks even where they speak of damage. Enter damage as defects.",
    "在本软件导出的表格中，备注即使提到残损也仍只是备注。残损请作为缺陷填写。",
)


@dataclass
class RowExtras:
    table: Table
    layout: Layout
    filling: Filling
    answers: Answers
    stated: list[Stated] = field(default_factory=list)
    _told: set[tuple[int | None, Text]] = field(default_factory=set)

    def fill(self, item: TracedData, row: Iterable[Value]) -> None:
        if self._is_as_exported:
            self._fill_exactly(item, list(row))
            return
        values = self._with_height_as_length(list(row))
        before = {key: len(item.get(key, ())) for key in _OBSERVATIONS}
        self.filling.fill(item, [value for value in values if value.column.rows or not value.column.is_extra])
        if self.layout.root.key == "members":
            self._take_words(item, values, item.get("defects", [])[before["defects"] :])
            self._take_seats(item, [value for value in values if value.column.path[0] == SEATS])
        self._ask_about_remarks(values)
        new = {key: item.get(key, [])[count:] for key, count in before.items()}
        for date in (value for value in values if value.column.key == "date"):
            for observation in (each for listed in new.values() for each in listed):
                observation.setdefault("date", date.value)
        readings = [each["value_percent"] for each in new["moisture"] if "value_percent" in each]
        for value in (value for value in values if not value.is_copy):
            self._state(item, value, readings)

    @cached_property
    def _is_as_exported(self) -> bool:
        return all(source.heading.key for source in self.table.sources)

    def _fill_exactly(self, item: TracedData, values: list[Value]) -> None:
        self.filling.fill(item, values)
        if self.layout.kind.key == "members":
            for value in values:
                self._warn_of_exported_remark(value)

    def _warn_of_exported_remark(self, value: Value) -> None:
        if value.column.key == "remark" and not self.layout.part and kinds_named_in(value.text):
            self._tell(value.spot, _EXPORTED_REMARK)

    def take_totals(self, item: TracedData | None, row: int) -> None:
        sheet = self.table.sheet
        for source in self.table.sources:
            cell = sheet.cell(row, source.index)
            if source.match and cell != "" and (row, source.index) not in sheet.copies:
                with suppress(Refusal, Unclear):
                    spot = Spot(self.table, row, source.index)
                    self._take_total(
                        item, source, Value(source.match.column, source.reader()(cell), spot, shown(cell))
                    )

    def _take_total(self, item: TracedData | None, source: Source, value: Value) -> None:
        summary = self.table.totals[value.spot.row]
        is_figure = isinstance(value.value, float | list)
        if is_figure and summary not in stated.SUMMARIES:
            return
        ours = stated.totals_for(source, value.spot, summary) if is_figure else []
        if any(stated.agrees(value.spot, value.value, total) for total in ours):
            return
        if item and (value.column.is_stated or stated.is_verdict(value.text)):
            self._state(item, value, [])
        elif is_figure:
            total = Text.same(f"{rounded(ours[0])} {value.column.unit}" if ours else "—")
            stated.ask(value.spot, total, self.answers, self.filling.report)
        else:
            self._ask_about_remarks([value], is_read=False)

    def _state(self, item: TracedData, value: Value, readings: list[float]) -> None:
        if value.column.shape is Shape.LONG_TEXT and self._is_typed(value) and stated.is_verdict(value.text):
            self.stated.append(Stated("verdict", value.text, value.spot, item))
        elif value.column.is_stated and folded(value.text or "0") not in synonyms.NOTHING:
            self.stated.append(Stated(value.column.path[-1], value.value, value.spot, item, readings))

    def _with_height_as_length(self, values: list[Value]) -> list[Value]:
        """Beside a column's diameter or section, its 高度 is its length."""
        by_key = {value.column.key: value for value in values}
        height = by_key.get("section.h_mm")
        if (
            not height
            or by_key.keys() & {"length_mm", "section.b_mm"}
            or not by_key.keys() & {"section", "section.d_mm"}
        ):
            return values
        role = (
            by_key["role"].value
            if "role" in by_key
            else "name" in by_key and role_named(by_key["name"].value)
        )
        is_height = folded(re.sub(r"[(（/].*", "", self.table.heading(height.spot.column))) in _HEIGHTS
        if role not in ("column", "post") or not is_height:
            return values
        return [
            replace(each, column=self.layout.columns["length_mm"]) if each is height else each
            for each in values
        ]

    def _take_words(self, member: TracedData, values: list[Value], defects: list[TracedData]) -> None:
        cells = [words for value in values if (words := self._words(value))]
        if cells or (defects and not self.table.header.is_export):
            for cell in take_words(member, defects, cells):
                self._tell(cell.spot, _FOUND)

    def _words(self, value: Value) -> Words | None:
        column = value.column
        source = self.table.source_at.get(value.spot.column)
        if source is None or (value.is_copy and column.key != PLACE):
            return None
        if source.heading.key:
            self._warn_of_exported_remark(value)
            return None
        is_condition = column.key == DAMAGE or value.value is IN_WORDS or value.value is NO_DEFECT
        text = str(value.value) if column.key == DAMAGE else value.text
        is_prose = column.shape in (Shape.TEXT, Shape.LONG_TEXT) or column.key == "role"
        if not text or not (is_condition or is_prose) or column.key == "building":
            return None
        is_blank = folded(text) in synonyms.NOT_MEASURED | synonyms.NOTHING - synonyms.NO_DEFECT
        if is_blank or stated.is_verdict(text):
            return None
        unit = (source.read and source.read.unit) or self.table.unit
        return Words(text, value.spot, str(source.heading), unit, is_condition, column.key == PLACE)

    def _is_typed(self, value: Value) -> bool:
        """It is in a column of the user's own, and not in one of an export."""
        source = self.table.source_at.get(value.spot.column)
        return source is not None and not source.heading.key

    def _ask_about_remarks(self, values: list[Value], is_read: bool = True) -> None:
        """Those that could change a result, unless they are read as a member's defects."""
        for value in values:
            if value.column.path[-1] not in ("remark", DAMAGE) or not self._is_typed(value):
                continue
            if is_read and self.layout.root.key == "members":
                is_unheeded = value.column.key != DAMAGE and not described(value.text).damage
            else:
                is_unheeded = True
            words = " ".join(value.text.split())[:300]
            is_answered = self.table.answers.get((Topic.NOTE, words)) == SKIP
            if is_unheeded and not is_answered and self._bears_on_results(value):
                unclear = Unclear(_ONLY_A_REMARK.format(words=words), Topic.NOTE, NOTE_OPTIONS, words)
                self.filling.report.refuse(unclear.at(value.spot.place))

    def _bears_on_results(self, value: Value) -> bool:
        source = self.table.source_at[value.spot.column]
        if source.match is None or self.table.is_answered(source) or not any(map(str.isalpha, value.text)):
            return bool(kinds_named_in(value.text))
        return is_weighty(value.text) and not stated.is_verdict(value.text)

    def _take_seats(self, member: TracedData, values: list[Value]) -> None:
        """Each is a member's number, with the distance along it after an @, or a wall."""
        order = {f"{SEATS}.start": 0, SEATS: 1, f"{SEATS}.end": 2}
        seats = []
        for value in sorted(values, key=lambda value: order[value.column.key]):
            for words in filter(str.strip, re.split("[;、,]", narrowed(value.value))):
                name, _, distance = map(str.strip, words.partition("@"))
                seats.append(seat := TracedData(value.spot))
                seat.spots = dict.fromkeys(("member", "x_mm"), value.spot)
                if folded(name) in synonyms.NOT_MEASURED | synonyms.NOTHING | {"?"}:
                    seat["unknown"] = True
                elif folded(name) not in synonyms.WALLS:
                    seat["member"] = name
                try:
                    along = CellReader(
                        self.layout.columns["rests_on.x_mm"], unit=self.table.unit.strip(UNSURE)
                    )
                    seat.update({"x_mm": along(distance)} if distance else {})
                except Refusal as refusal:
                    self.filling.report.refuse(Problem((), refusal.message, value.spot.place))
        if seats and member.get("rests_on") != seats:
            member.setdefault("rests_on", []).extend(seats)
            member.spots.setdefault("rests_on", seats[0].spot)

    def _tell(self, spot: Spot, message: Text) -> None:
        if (spot.column, message) not in self._told:
            self._told.add((spot.column, message))
            self.filling.report.tell(message, self.table.place(None, spot.column))
