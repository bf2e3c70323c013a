"""Looks up the fields that the words of a header can name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.damage import kinds_named_in
from fieldapp.exchange.recognise.damage_words import OTHER
from fieldapp.exchange.recognise.extras import DAMAGE
from fieldapp.exchange.recognise.layouts import Column, Layout
from fieldapp.exchange.recognise.synonyms import folded, plain
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.survey.schema.fields import Shape, tag_of
from fieldapp.working import LANGUAGES

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_UNIT_STARTS = re.compile(r"(?<=[/_,\s])|(?<=[^\x00-\x7f])(?=[A-Za-z])|(?=[%°])")
SIDES = re.compile(
    r"(?<![×x*])(b|宽度?|厚度?|width)\s*[×x*乘]\s*(h|高度?|depth|height)|先宽后高", re.IGNORECASE
)
SIDES_SWAPPED = re.compile(
    r"(h|高度?|广|depth|height)\s*[×x*乘]\s*(b|宽度?|厚度?|width)|先高后宽", re.IGNORECASE
)
_NUMBERED = re.compile(r"(\D*)([0-9]{1,2})#?(\D*)")
_COUNTER = re.compile(r"(?:第|no\.?|[fp#]|试[件样块]|测?点)?\s*([0-9]{1,2}|[一二三四五六])\s*[#号次点]?")
_SIZES_IN_TURN = re.compile(r"\(?[长宽深]度?(?:[×x*][长宽深]度?){1,2}\)?")
_NOT_A_FINDING = re.compile("限值|允许|容许|计算|验算|limit|allow")
_MOISTURE_AT = re.compile("(?:含水率)?([柱梁檩][根脚底中头顶端]|跨中|[东西南北左右上中下][端部])(?:含水率)?")
_LONGEST = 200

_NEVER_TYPED = {"attachments", "decisions", "frp"}
_TYPED_LISTS = {
    "members": {"defects", "moisture", "loads", "points", "carries", "rests_on"},
    "defects": set(),
}
"""Other lists on these sheets go by their full titles alone, as in an export."""

FULL_NAME = 0
OWN_NAME = 1
SECOND_CHOICE = 2
_NESTED = 0.1
_GUEST = 0.2


@dataclass(frozen=True)
class Match:
    column: Column
    rank: float = FULL_NAME
    """Lower is likelier."""
    unit: str = ""
    slot: str = ""
    """Tells apart the elements of a list that stand side by side: load 1, load 2."""
    variant: str = ""
    """The kind of defect that the header names, as in "Crack depth"."""
    depth_first: bool = False
    location: str = ""
    """Of the moisture readings under it, as 柱根."""


@dataclass(frozen=True)
class Wording:
    """A header without its unit."""

    name: str
    unit: str = ""
    depth_first: bool = False


@lru_cache(maxsize=5000)
def wordings(header: str) -> tuple[Wording, ...]:
    """The ways to read a header, the most literal first."""
    text = " ".join(unicodedata.normalize("NFKC", header[:_LONGEST]).split())
    swapped = bool(SIDES_SWAPPED.search(text))
    text = SIDES_SWAPPED.sub("", SIDES.sub("", text))
    found = []
    for bracket in _BRACKETED.finditer(text):
        if unit := unit_named(re.sub("单位|unit|[:,]", "", bracket[1])):
            found.append((text[: bracket.start()] + text[bracket.end() :], unit))
    if not found:
        tails = ((start.start(), unit_named(text[start.start() :])) for start in _UNIT_STARTS.finditer(text))
        found = [(text, ""), *((text[:start], unit) for start, unit in tails if unit and start)]
    is_section = swapped or SIDES.search(header[:_LONGEST])
    return tuple(
        Wording(folded(name) or ("截面" if is_section else ""), unit, swapped) for name, unit in found
    )


def matches(layout: Layout, header: str) -> list[Match]:
    known = _vocabulary(layout)
    for wording in wordings(header):
        found = known.get(wording.name) or known.get(wording.name.removeprefix("是否"))
        found = found or _with_symbol(known, wording.name) or _numbered(known, wording.name)
        if not found and "含水率" in wording.name and (place := _MOISTURE_AT.fullmatch(wording.name)):
            found = side_by_side(known.get("含水率", []), place[1])
        if found:
            return [replace(m, unit=wording.unit or m.unit, depth_first=wording.depth_first) for m in found]
    return _in_words(layout, header)


def _in_words(layout: Layout, header: str) -> list[Match]:
    """A header that names damage, as 白蚁 does, stands over words about it."""
    words = plain(header[:_LONGEST])
    is_damage = DAMAGE in layout.columns and not _NOT_A_FINDING.search(words)
    if is_damage and (set(kinds_named_in(words)) - {OTHER} or _SIZES_IN_TURN.search(words)):
        return [Match(layout.columns[DAMAGE], SECOND_CHOICE, wordings(header)[-1].unit)]
    return []


def counted(words: str) -> int:
    """The number in a subheading such as 1#, ①, F1 or 第1次; else 0."""
    counter = _COUNTER.fullmatch(plain(words[:20]).strip())
    return 0 if counter is None else "一二三四五六".find(counter[1]) + 1 or int(counter[1])


def side_by_side(found: list[Match], subheading: str) -> list[Match]:
    """The meanings that a group keeps under a subheading which counts its columns, or names a place."""
    if number := counted(subheading):
        return [replace(match, slot=str(number)) for match in _lists_among(found)]
    readings = (match for match in found if match.column.path[-1] == "value_percent")
    return [replace(match, slot=subheading, location=subheading) for match in readings]


def _lists_among(found: list[Match]) -> list[Match]:
    found = [m for m in found if m.column.rows or m.column.shape is Shape.NUMBERS or m.column.is_stated]
    # Under 测点1, 测点2 stand readings, not the names of places.
    return [m for m in found if m.column.shape is not Shape.TEXT] or found


def _with_symbol(known: dict[str, list[Match]], name: str) -> list[Match]:
    """破坏荷载P names one field twice."""
    parts = re.fullmatch(r"([^a-z]+)([a-z])", name)
    named = {match.column for match in known.get(parts[2], ())} if parts else set()
    return [match for match in known.get(parts[1], ()) if match.column in named] if parts else []


def _numbered(known: dict[str, list[Match]], name: str) -> list[Match]:
    if not (parts := _NUMBERED.fullmatch(name)):
        return []
    before, number, after = parts.groups()
    found = known.get(before + after) or known.get(
        re.sub("测点|试件|试样|第|次|point|specimen", "", before + after), []
    )
    return side_by_side(found, number)


@cache
def _vocabulary(layout: Layout) -> dict[str, list[Match]]:
    known: dict[str, dict[Column, Match]] = defaultdict(dict)
    for column in layout.columns.values():
        demotion = _GUEST if layout.is_guest(column) else _NESTED if column.rows != layout.part else 0
        if column.key == DAMAGE:
            demotion = 0 if layout.kind.key == "defects" else _NESTED
        elif column.path[-2:] == ("defects", "description"):
            demotion = SECOND_CHOICE
        for name, match in _names(layout, column):
            match = replace(match, rank=match.rank + demotion)
            rival = known[folded(name)].get(column)
            if rival is None or match.rank < rival.rank or (match.rank == rival.rank and match.variant):
                known[folded(name)][column] = match
    return {name: list(found.values()) for name, found in known.items() if name}


def _names(layout: Layout, column: Column) -> Iterator[tuple[str, Match]]:
    own = Match(column, OWN_NAME)
    in_own_unit = Match(column, OWN_NAME, column.unit)
    if column.shape is Shape.ROWS or (column.shape is Shape.GROUP and column.key != "section"):
        return
    yield column.key, replace(in_own_unit, rank=FULL_NAME)
    yield from ((column.title(language), Match(column)) for language in LANGUAGES)
    if set(column.rows[len(layout.part) :]) - _TYPED_LISTS.get(
        layout.kind.key, set(column.rows) - _NEVER_TYPED
    ):
        return
    usual = [label(language) for _, label in column.labels for language in LANGUAGES]
    usual += [_BRACKETED.sub("", unicodedata.normalize("NFKC", name)) for name in usual]
    if (layout.part and column.path == ("id",)) or column.is_stated or column.path == ("rests_on", "member"):
        usual = []
    else:
        yield column.path[-1], in_own_unit
        usual.append(wordings(column.path[-1])[-1].name if column.unit else column.path[-1])
        usual += [wording.name for wording in wordings(column.path[-1])[1:2] if column.unit]
    for name in _synonyms(layout, column):
        if name.startswith("?"):
            yield name.lstrip("?"), Match(column, OWN_NAME + name.count("?"))
        else:
            usual.append(name)
    for name in usual:
        yield name, own
        yield from ((column.prefix(language) + name, own) for language in LANGUAGES if column.prefix)
    if column.rows == ("defects",) and column.shape is not Shape.TEXT and not column.is_tag:
        yield from _names_by_defect(column, usual)


def _synonyms(layout: Layout, column: Column) -> list[str]:
    full_key = column.key if layout.is_guest(column) else f"{layout.kind.key}.{column.key}"
    general = synonyms.HEADERS.get(column.path[-1] if layout.is_guest(column) else column.key, "").split()
    if column.key == "id":
        general = [f"?{name}" for name in general]
    elif column.key == "member" and not layout.part:
        general = [name for name in general if not name.startswith("?")]
    return [*general, *synonyms.HEADERS.get(full_key, "").split()]


def _names_by_defect(column: Column, usual: list[str]) -> Iterator[tuple[str, Match]]:
    for model, _ in column.labels:
        _, kind = tag_of(model) or ("", "")
        words = f"{synonyms.VALUES['kind'].get(kind, '')} {synonyms.DEFECT_PREFIXES.get(kind, '')}".split()
        for prefix in {model.title.en, model.title.zh, kind, *words}:
            if folded(prefix) not in synonyms.DEAD_KNOTS:
                names = [*usual, "直径", "diameter"] if column.path[-1] == "size_mm" else usual
                yield from ((prefix + name, Match(column, FULL_NAME, variant=kind)) for name in names)
