"""Turns the words in a row into its member's defects, or into the record that it was found sound."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fieldapp.exchange.gathering.draft import Spot, TracedData
from fieldapp.exchange.recognise import damage_words, synonyms
from fieldapp.exchange.recognise.damage import Damage, described, face_named_in, kinds_named_in
from fieldapp.exchange.recognise.damage_words import OTHER, VAGUE
from fieldapp.exchange.recognise.synonyms import folded, plain
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import variant_for

_DECAY = {"surface_decay", "heart_decay"}
_INSECTS = {"insect_holes", "surface_galleries"}
_OTHER_PLACE = re.compile("[头端根脚底顶侧跨]")
_SIZES_IN_TURN = re.compile(r"([长宽深高])度?[×x*]([长宽深高])度?(?:[×x*]([长宽深高]))?")
_LONGEST_DESCRIPTION = 200


@dataclass(frozen=True)
class Words:
    """A cell of text."""

    text: str
    spot: Spot
    heading: str
    unit: str = ""
    is_condition: bool = False
    """The column is about the member's condition, and not a remark."""
    is_place: bool = False

    @property
    def statement(self) -> str:
        return statement_of(self.text, self.heading) if self.is_condition else self.text


def statement_of(text: str, heading: str) -> str:
    """A cell with what only its heading says: 严重 under 白蚁, or 1200×12×40 under 长×宽×深."""
    heading = plain(heading)
    figures = re.split(r"\s*[×x*]\s*", plain(text))
    order = _SIZES_IN_TURN.search(heading)
    if order and len(figures) == len(sizes := [size for size in order.groups() if size]):
        return ",".join(size + figure for size, figure in zip(sizes, figures, strict=True))
    kinds = [kind for kind in kinds_named_in(heading) if kind != VAGUE]
    word = folded(text)
    if not kinds and heading.endswith("完好") and word in synonyms.YES | synonyms.NO:
        return "完好" if word in synonyms.YES else "不完好"
    if not kinds:
        denials = synonyms.NO_DEFECT | (synonyms.NO if kinds_named_in(heading) else set())
        return "完好" if word in denials else text
    if word in synonyms.NO | synonyms.NO_DEFECT | {"未发现"} or not described(text, is_condition=True).damage:
        return ""
    name = re.sub(r"\(.*?\)|有无|是否|情况|状况|程度|值", "", heading)
    if word in synonyms.YES - {"1"}:
        return name
    return text if kinds_named_in(text)[:1] == kinds[:1] else name + text


def take_words(member: TracedData, defects: list[TracedData], cells: Sequence[Words]) -> Iterator[Words]:
    """`defects` are those that the row's own columns gave. Yields the cells in which damage was found."""
    row = _Row(member, defects, undescribed=list(defects))
    descriptions = [(cell, described(cell.statement, cell.unit, cell.is_condition)) for cell in cells]
    found = [(cell, damage) for cell, description in descriptions for damage in description.damage]
    for cell, damage in sorted(found, key=lambda pair: pair[1].kind == VAGUE):
        if damage.kind == VAGUE and row.defects and not damage.sizes and not damage.is_doubtful:
            _add_remark(row.defects[0], cell)
        else:
            row.take(cell, damage)
            yield cell
    for cell in (cell for cell in cells if cell.is_place):
        row.place(cell)
    extents = [(cell, description.extent) for cell, description in descriptions if description.extent]
    row.drop_empty(is_sound=bool(extents))
    if extents and not row.defects:
        cell, extent = max(extents, key=lambda pair: pair[1] != "whole")
        examination = TracedData(cell.spot)
        examination.update(extent=extent, remark=cell.text)
        member.setdefault("examinations", []).append(examination)


@dataclass
class _Row:
    member: TracedData
    defects: list[TracedData]
    undescribed: list[TracedData]
    """Defects from the row's columns, to which no words have been matched yet."""

    def take(self, cell: Words, damage: Damage) -> None:
        is_vague = damage.kind == VAGUE
        candidates = self.defects if not is_vague or len(self.defects) == 1 else []
        defect = next((each for each in candidates if self._speaks_of(each, damage)), None)
        if defect is None:
            defect = self._new(
                cell, candidates[0].get("kind", OTHER) if is_vague and candidates else damage.kind
            )
        self.undescribed = [each for each in self.undescribed if each is not defect]
        defect.setdefault("kind", OTHER if is_vague else damage.kind)
        for key, value in _values(damage, defect).items():
            defect.setdefault(key, value)
            defect.spots.setdefault(key, cell.spot)
        _add_remark(defect, cell)
        if damage.is_doubtful and defect["kind"] != OTHER and _has_sizes(defect):
            self._new(cell, OTHER)

    def place(self, cell: Words) -> None:
        for defect in self.defects:
            if len(self.defects) == 1:
                damage = Damage(VAGUE, plain(cell.text), face=face_named_in(plain(cell.text)))
                defect.update(_values(damage, defect) | defect)
            _add_remark(defect, cell)

    def drop_empty(self, is_sound: bool) -> None:
        """A date or a face alone is no defect, nor is the remark on a sound member."""
        idle = {"date", "face", "remark", "cause"} if is_sound else {"date", "face"}
        empty = {id(defect) for defect in self.defects if defect.keys() <= idle}
        if empty:
            self.defects = [defect for defect in self.defects if id(defect) not in empty]
            self.member["defects"] = [defect for defect in self.member["defects"] if id(defect) not in empty]

    def _new(self, cell: Words, kind: str) -> TracedData:
        defect = TracedData(cell.spot)
        defect["kind"] = OTHER if kind == VAGUE else kind
        _add_remark(defect, cell)
        self.defects.append(defect)
        self.member.setdefault("defects", []).append(defect)
        return defect

    def _speaks_of(self, defect: TracedData, damage: Damage) -> bool:
        kinds = {defect.get("kind", damage.kind), damage.kind} - {VAGUE}
        is_alike = len(kinds) < 2 or kinds == _INSECTS or (kinds == _DECAY and damage.kind == "surface_decay")
        agrees = all(defect.get(key, value) == value for key, value in _values(damage, defect).items())
        is_first = any(defect is each for each in self.undescribed) or not _has_sizes(defect)
        is_elsewhere = damage_words.ANOTHER.search(damage.text) or (
            not is_first and _OTHER_PLACE.search(damage.text)
        )
        return is_alike and agrees and not is_elsewhere


def _has_sizes(defect: TracedData) -> bool:
    return any(key.endswith("_mm") for key in defect)


def _values(damage: Damage, defect: TracedData) -> dict[str, object]:
    """Those that this kind of defect has. The others stay in its remark."""
    kind = defect.get("kind", OTHER if damage.kind == VAGUE else damage.kind)
    values: dict[str, object] = dict(damage.sizes)
    if damage.face:
        values["face"] = damage.face
    if kind == "knot" and damage.kind == "knot":
        values["dead"] = True if "死节" in damage.text else defect.get("dead", False)
    if damage_words.FOOT.search(damage.text) and "length_mm" in values | defect and "x_mm" not in defect:
        values["from_mm"] = 0
    known = {*variant_for(KINDS["defects"].models, {"kind": kind}).model_fields, "length_mm"}
    return {
        key: value for key, value in values.items() if key in known or (kind, key) == ("knot", "diameter_mm")
    }


def _add_remark(defect: TracedData, cell: Words) -> None:
    line = f"{cell.heading}: {cell.text}"
    if cell.text not in defect.get("remark", ""):
        defect["remark"] = f"{defect.get('remark', '')}\n{line}".strip()
        defect.spots.setdefault("remark", cell.spot)
    if defect.get("kind") == OTHER:
        defect.setdefault(
            "description", (cell.text if kinds_named_in(cell.text) else line)[:_LONGEST_DESCRIPTION]
        )
