"""The fields that the words of a header can name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.layouts import Column, Layout
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.survey.schema.fields import Shape, tag_of
from fieldapp.working import LANGUAGES

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_UNIT_STARTS = re.compile(r"(?<=[/_,\s])|(?<=[^\x00-\x7f])(?=[A-Za-z])|(?=[%°])")
_SIDES = re.compile(r"(b|宽度?|width)\s*[×x*]\s*(h|高度?|depth|height)", re.IGNORECASE)
_SIDES_SWAPPED = re.compile(r"(h|高度?|depth|height)\s*[×x*]\s*(b|宽度?|厚度?|width)", re.IGNORECASE)
_NUMBERED = re.compile(r"(\D*)([0-9]{1,2})#?(\D*)")
_LONGEST = 200

FULL_NAME, OWN_NAME, SECOND_CHOICE = 0, 1, 2
_NESTED, _GUEST = 0.1, 0.2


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
    swapped = bool(_SIDES_SWAPPED.search(text))
    text = _SIDES_SWAPPED.sub("", _SIDES.sub("", text))
    found = []
    for bracket in _BRACKETED.finditer(text):
        if unit := unit_named(re.sub("单位|unit|[:,]", "", bracket[1])):
            found.append((text[: bracket.start()] + text[bracket.end() :], unit))
    if not found:
        tails = ((start.start(), unit_named(text[start.start() :])) for start in _UNIT_STARTS.finditer(text))
        found = [(text, ""), *((text[:start], unit) for start, unit in tails if unit and start)]
    is_section = swapped or _SIDES.search(header[:_LONGEST])
    return tuple(
        Wording(folded(name) or ("截面" if is_section else ""), unit, swapped) for name, unit in found
    )


def matches(layout: Layout, header: str) -> list[Match]:
    known = _vocabulary(layout)
    for wording in wordings(header):
        found = known.get(wording.name) or known.get(wording.name.removeprefix("是否"))
        found = found or _with_symbol(known, wording.name) or _numbered(known, wording.name)
        if found:
            return [replace(m, unit=wording.unit or m.unit, depth_first=wording.depth_first) for m in found]
    return []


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
        re.sub("测点|试件|试样|point|specimen", "", before + after), []
    )
    found = [m for m in found if m.column.rows or m.column.shape is Shape.NUMBERS]
    # Under 测点1, 测点2 stand readings, not the names of places.
    found = [m for m in found if m.column.shape is not Shape.TEXT] or found
    return [replace(match, slot=number) for match in found]


@cache
def _vocabulary(layout: Layout) -> dict[str, list[Match]]:
    known: dict[str, dict[Column, Match]] = defaultdict(dict)
    for column in layout.columns.values():
        demotion = _GUEST if layout.is_guest(column) else _NESTED if column.rows != layout.part else 0
        for name, match in _names(layout, column):
            match = replace(match, rank=match.rank + demotion)
            rival = known[folded(name)].get(column)
            if rival is None or match.rank < rival.rank or (match.rank == rival.rank and match.variant):
                known[folded(name)][column] = match
    return {name: list(found.values()) for name, found in known.items() if name}


def _names(layout: Layout, column: Column) -> Iterator[tuple[str, Match]]:
    own, in_own_unit = Match(column, OWN_NAME), Match(column, OWN_NAME, column.unit)
    if column.shape is Shape.ROWS or (column.shape is Shape.GROUP and column.key != "section"):
        return
    yield column.key, replace(in_own_unit, rank=FULL_NAME)
    yield from ((column.title(language), Match(column)) for language in LANGUAGES)
    if {"attachments", "decisions", "frp"} & set(column.rows[len(layout.part) :]):
        return
    plain = [label(language) for _, label in column.labels for language in LANGUAGES]
    plain += [_BRACKETED.sub("", unicodedata.normalize("NFKC", name)) for name in plain]
    if layout.part and column.path == ("id",):
        plain = []
    else:
        yield column.path[-1], in_own_unit
        plain.append(wordings(column.path[-1])[-1].name if column.unit else column.path[-1])
        plain += [wording.name for wording in wordings(column.path[-1])[1:2] if column.unit]
    for name in _synonyms(layout, column):
        if name.startswith("?"):
            yield name[1:], Match(column, SECOND_CHOICE)
        else:
            plain.append(name)
    for name in plain:
        yield name, own
        yield from ((column.prefix(language) + name, own) for language in LANGUAGES if column.prefix)
    if column.rows == ("defects",) and not column.is_tag:
        yield from _names_by_defect(column, plain)


def _synonyms(layout: Layout, column: Column) -> list[str]:
    full_key = column.key if layout.is_guest(column) else f"{layout.kind.key}.{column.key}"
    general = synonyms.HEADERS.get(column.path[-1] if layout.is_guest(column) else column.key, "").split()
    if column.key == "id":
        general = [f"?{name}" for name in general]
    elif column.key == "member" and not layout.part:
        general = [name for name in general if not name.startswith("?")]
    return [*general, *synonyms.HEADERS.get(full_key, "").split()]


def _names_by_defect(column: Column, plain: list[str]) -> Iterator[tuple[str, Match]]:
    for model, _ in column.labels:
        _, kind = tag_of(model) or ("", "")
        words = f"{synonyms.VALUES['kind'].get(kind, '')} {synonyms.DEFECT_PREFIXES.get(kind, '')}".split()
        for prefix in {model.title.en, model.title.zh, kind, *words}:
            if folded(prefix) not in synonyms.DEAD_KNOTS:
                names = [*plain, "直径", "diameter"] if column.path[-1] == "size_mm" else plain
                yield from ((prefix + name, Match(column, FULL_NAME, variant=kind)) for name in names)
