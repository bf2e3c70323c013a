"""Reads one cell as the value of one field, and asks about what could be read two ways."""

import datetime
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from fieldapp.exchange.answers import Topic, Unclear
from fieldapp.exchange.formats.sheets import Broken, Cell, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.damage import described, kinds_named_in
from fieldapp.exchange.recognise.layouts import Column
from fieldapp.exchange.recognise.notation import Notation
from fieldapp.exchange.recognise.roles import role_named
from fieldapp.exchange.recognise.synonyms import folded, names
from fieldapp.exchange.recognise.units import FRACTION, converted
from fieldapp.survey.schema.fields import NO, YES, Shape
from fieldapp.survey.schema.parsing import narrowed
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

NO_DEFECT = object()
"""What a cell gives that says "sound" where a kind of defect is expected."""
IN_WORDS = object()
"""What a cell gives that says more than a kind of defect: 梁底糟朽，深80."""

_BROKEN = Text(
    "The cell holds an error or an uncalculated formula ({shown}). Mend it and save the file again.",
    "单元格含错误值或未计算的公式（{shown}），请更正后重新保存。",
)
_BECAME_A_DATE = Text(
    "The spreadsheet turned this into a date ({shown}). Format the column as text and type it again.",
    "该内容已被表格软件转成日期（{shown}）。请将该列设为文本格式后重新输入。",
)
_WHICH = Text(
    "What does “{shown}” mean here? Write one of: {options}.",
    "无法确定“{shown}”的含义，应为以下之一：{options}。",
)
_SHARE = Text(
    "Is {shown} a percentage, or a fraction that means {percent} %? Write the % sign in the cell.",
    "{shown} 是百分数，还是表示 {percent}% 的小数？请在单元格中写明 % 号。",
)
_SHARES = {"%": Text("Percentages", "百分数"), FRACTION: Text("Fractions: 0.18 is 18 %", "小数：0.18 即 18%")}
_NOT_A_SECTION = Text(
    "“{shown}” is not a section. Write width × depth, such as 150×300, or a diameter, such as Φ240.",
    "无法将“{shown}”识别为截面。请写成宽×高（如 150×300）或直径（如 Φ240）。",
)
_ONE_OR_TWO = Text(
    "“{shown}” may be one number or several. Separate numbers with ; and write none inside a number.",
    "“{shown}”可能是一个数，也可能是几个数。多个数请用分号隔开，数字内部不要加分隔符。",
)
_ROUND = re.compile(r"(?:[φϕфø⌀∅]|dia\.?|d|直径|圆)\s*[=:]?\s*(.+)", re.IGNORECASE)
_TIMES = re.compile(r"[×xX*✕✖╳хХ]")
_STRETCH = re.compile(r"([0-9][^~〜至—–-]*)[~〜至—–-]+\s*([0-9].*)")
_LIST_MARKS = re.compile(r"[;；、，+\n]|,\s")
_GROUPED = re.compile(r"([0-9],[0-9]|[0-9]{1,3}[, ]0)[0-9]{2}(?![0-9])[^,]*")
_DAMPNESS = re.compile("moisture|humidity")
_NEVER_TYPED = re.compile("[\x00\u200b\ufeff]")
_BLANK = synonyms.NOTHING | synonyms.NOT_MEASURED


@dataclass
class CellReader:
    """Reads the cells of one column. It gives None for a cell that says nothing."""

    column: Column
    notation: Notation = field(default_factory=Notation)
    unit: str = ""
    """Of the cells that name none."""
    unit_is_confirmed: bool = False
    depth_first: bool = False
    """Sections are written depth × width."""
    meanings: Mapping[str, str] = field(default_factory=dict)
    """What the person said that unknown words mean, by their folded form."""
    verbatim: bool = False
    """The sheet is an export, whose text is taken exactly as it stands."""

    def __call__(self, cell: Cell) -> object:
        column = self.column
        if isinstance(cell, Broken):
            raise Refusal(_BROKEN.format(shown=cell.shown))
        if column.refers_to and column.takes_rows:
            listed = re.split("[;；、]", cell) if isinstance(cell, str) and not self.verbatim else [cell]
            return [name for part in listed if (name := self._text(part))] or None
        if column.shape in (Shape.TEXT, Shape.LONG_TEXT) or column.refers_to:
            return self._text(cell)
        if column.shape in (Shape.FLAG, Shape.YES_NO):
            return self._flag(cell)
        if column.shape in (Shape.CHOICE, Shape.CHOICES):
            return self._choices(shown(cell))
        if column.shape is Shape.NUMBERS:
            return self._numbers(cell)
        if isinstance(cell, str) and folded(cell) in _BLANK:
            return None
        if column.shape is Shape.NUMBER:
            return self._number_or_stretch(cell)
        if column.shape in (Shape.DATE, Shape.TIME):
            return self.notation.moment(cell, with_time=column.shape is Shape.TIME)
        if column.path[-1] == "section":
            return self._section(cell)
        return {} if self._flag(cell) else None

    def _text(self, cell: Cell) -> str | None:
        column = self.column
        is_number = column.path == ("id",) or column.refers_to
        if isinstance(cell, datetime.date | datetime.time | datetime.timedelta) and is_number:
            raise Refusal(_BECAME_A_DATE.format(shown=cell))
        if self.verbatim:
            return shown(cell)
        text = unicodedata.normalize("NFC", _NEVER_TYPED.sub("", shown(cell))).replace("\xa0", " ").strip()
        if column.refers_to and folded(text) in synonyms.NOTHING:
            return None
        if column.refers_to and len(meant := _meanings(column).get(folded(text), [])) == 1:
            return meant[0]
        return (narrowed(text) if is_number else text) or None

    def _flag(self, cell: Cell) -> bool | None:
        word = folded(shown(cell))
        word = self.meanings.get(word, word)
        if word in synonyms.YES or word in synonyms.NO:
            return word in synonyms.YES
        if word in _BLANK:
            return None
        raise _unknown(shown(cell), {"yes": YES, "no": NO})

    def _choices(self, text: str) -> object:
        if self.column.shape is Shape.CHOICE:
            return self._choice(text)
        whole = folded(text) in _meanings(self.column)
        words = [text] if whole else re.split(r"[;；、\n]" if self.verbatim else r"[;；、,，\n]", text)
        return [value for word in words if (value := self._choice(word.strip()))] or None

    def _choice(self, text: str) -> object:
        column = self.column
        word = folded(text)
        if text in column.options:
            return text
        if self.meanings.get(word) in column.options:
            return self.meanings[word]
        known = _meanings(column)
        meant = known.get(word) or _in_two_ways(text, known)
        if not meant and column.path[-1] == "role":
            meant = [role] if (role := role_named(text)) else []
        if len(meant) == 1:
            return meant[0]
        is_kind = column.path == ("defects", "kind")
        if is_kind and word in synonyms.NO_DEFECT:
            return NO_DEFECT
        if word in _BLANK:
            return None
        is_described = is_kind and (kinds_named_in(text) or not described(text, is_condition=True).damage)
        if is_described and word not in synonyms.DECAY:
            return IN_WORDS
        raise _unknown(text, column.options)

    def _number(self, cell: Cell, wanted: str, unit: str = "") -> float:
        number, own_unit = self.notation.quantity(cell)
        unit = own_unit or unit or self.unit
        may_be_fraction = wanted == "%" and 0 < number < 1 and _DAMPNESS.search(".".join(self.column.path))
        if may_be_fraction and not (own_unit or self.unit_is_confirmed or self.verbatim):
            words = _SHARE.format(shown=shown(cell), percent=float(number * 100))
            raise Unclear(words, Topic.UNIT, _SHARES)
        return converted(number, unit, wanted)

    def _pair(self, first: str, second: str, wanted: str) -> tuple[float, float]:
        """In 15×30 cm the unit holds for both."""
        return self._number(first, wanted, self.notation.quantity(second)[1]), self._number(second, wanted)

    def _number_or_stretch(self, cell: Cell) -> object:
        path = self.column.path
        text = narrowed(cell) if isinstance(cell, str) else ""
        if path in (("defects", "x_mm"), ("defects", "length_mm")) and text in ("通长", "全长"):
            return None
        if path[0] == "defects" and (ends := _STRETCH.fullmatch(text)) and ends[1][-1] not in "eE":
            stretch = self._pair(ends[1], ends[2], self.column.unit)
            if path[-1] == "x_mm":
                return stretch
            if path[-1] in ("depth_mm", "width_mm", "diameter_mm"):
                return max(stretch)
        if path == ("area_mm2",) and (_ROUND.fullmatch(text) or _TIMES.search(text)):
            return self._dolly_area(text)
        return self._number(cell, self.column.unit)

    def _dolly_area(self, text: str) -> float:
        sizes = replace(self, unit=self.unit.removesuffix("²"))._section(text)
        if sizes["shape"] == "round":
            return round(math.pi * float(sizes["d_mm"]) ** 2 / 4, 2)
        return float(sizes["b_mm"]) * float(sizes["h_mm"])

    def _numbers(self, cell: Cell) -> list[float] | None:
        if isinstance(cell, str) and folded(cell) in synonyms.NOTHING:
            return None
        parts: list[Cell] = [cell]
        if isinstance(cell, str):
            listed = _LIST_MARKS.split(re.sub(r"(?<=[0-9][eE])\+", "", cell))
            parts = [number for part in listed if part.strip() for number in self._unspaced(narrowed(part))]
        last_unit = self.notation.quantity(parts[-1])[1] if parts else ""
        numbers = [self._number(part, self.column.unit, last_unit) for part in parts]
        # A void of no area is how people write that there is none.
        return [number for number in numbers if number or self.column.key != "voids_mm2"] or None

    def _unspaced(self, text: str) -> list[str]:
        """Split at spaces and commas, unless they may be standing inside one number."""
        if _GROUPED.fullmatch(text):
            return [text]
        commas_split = self.notation.decimal != "," and "," in text
        parts = re.split("(?<=[0-9])[ ,]+(?=[0-9])" if commas_split else "(?<=[0-9]) +(?=[0-9])", text)
        if len(parts) > 1 and len(parts[0]) <= (3 if commas_split else 1):
            raise Refusal(_ONE_OR_TWO.format(shown=text))
        return list(parts)

    def _section(self, cell: Cell) -> dict[str, str | float]:
        text = narrowed(shown(cell))
        if diameter := _ROUND.fullmatch(text):
            return {"shape": "round", "d_mm": self._number(diameter[1], "mm")}
        sides = _TIMES.split(text)
        if len(sides) != 2:
            raise Refusal(_NOT_A_SECTION.format(shown=text))
        b, h = self._pair(sides[0], sides[1], "mm")[:: -1 if self.depth_first else 1]
        return {"shape": "rect", "b_mm": b, "h_mm": h}


def _unknown(text: str, options: Mapping[str, Text]) -> Unclear:
    listed = Text.join(list(options.values())[:20], "; ", "、")
    return Unclear(_WHICH.format(shown=text[:80], options=listed), Topic.VALUE, options, text)


def _in_two_ways(text: str, known: Mapping[str, list[str]]) -> list[str]:
    """Af（木材破坏） says one thing twice. Both halves must agree."""
    halves = [known.get(folded(half), []) for half in re.split(r"[(（:：\s]", text, maxsplit=1)]
    return halves[0] if halves[0] == halves[-1] else []


@cache
def _meanings(column: Column) -> dict[str, list[str]]:
    """The values that each word can stand for."""
    meant: dict[str, list[str]] = defaultdict(list)
    usual = synonyms.VALUES.get(column.path[-1], {})
    for value, label in column.options.items():
        labels = (label.en, label.zh)
        short = (re.split("[(（]", words)[0] for words in labels)
        for word in {*map(folded, (value, *labels, *short)), *names(usual.get(value, ""))} - {""}:
            meant[word].append(value)
    return dict(meant)
