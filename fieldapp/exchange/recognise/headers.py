"""Finding the header of a table, under its title rows and over its units, and with it the table's kind."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from fieldapp.exchange.formats.sheets import Sheet, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.layouts import TEMPLATE_KINDS, Layout
from fieldapp.exchange.recognise.synonyms import folded, names
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.exchange.recognise.vocabulary import Match, matches, wordings
from fieldapp.survey.schema.parsing import narrowed

_ROWS_SEARCHED = 30
# 单位 also means an organisation, as in 委托单位.
_UNIT_NOTE = re.compile(
    r"(?:(?<![托设工计验测理察样制用])单位|\b(?:units?|dimensions|sizes)\b|均[以为按])([^\t]*)", re.IGNORECASE
)
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9²·/]*|%|平方毫米|平方厘米|平方米|毫米|厘米|千牛|米")


@dataclass(frozen=True)
class Heading:
    """The words over one column."""

    own: str
    group: str = ""
    """From the row above, where it may span several columns."""
    unit: str = ""
    """From a row of units."""
    key: str = ""
    """From the row of keys that an export has."""
    doubtful_unit: str = ""
    """Of a group that may or may not reach as far as this column."""

    def __str__(self) -> str:
        return " ".join(f"{self.group} {self.own}".split())[:80]

    @property
    def stated_unit(self) -> str:
        return self.unit or wordings(self.own)[0].unit or wordings(self.group)[0].unit

    def matches(self, layout: Layout) -> list[Match]:
        found = (self.group and self.own and matches(layout, f"{self.group} {self.own}")) or []
        found = found or matches(layout, self.own)
        if column := layout.columns.get(self.key):
            # Should the header have been typed over with another field's name, both are offered.
            others = [] if any(m.column is column for m in found) else [replace(m, rank=0) for m in found]
            found = [Match(column, unit=column.unit), *others]
        return [replace(match, unit=self.stated_unit or match.unit) for match in found]


@dataclass(frozen=True)
class Header:
    top: int
    end: int
    """The first row of data."""
    headings: Sequence[Heading]

    @property
    def is_export(self) -> bool:
        return any(heading.key for heading in self.headings)


def _fit(header: Header, layout: Layout, named: Sequence[Layout]) -> tuple[int, bool, bool, float]:
    """How many columns are understood. Ties go to the sheet's name, usual tables, plainer meanings."""
    found = [min(m.rank for m in ms) for heading in header.headings if (ms := heading.matches(layout))]
    return len(found), layout in named, layout.kind.key in TEMPLATE_KINDS, -round(sum(found), 3)


def kinds_named(sheet: Sheet, layouts: Sequence[Layout]) -> list[Layout]:
    def titles(layout: Layout) -> frozenset[str]:
        kind = layout.kind
        return names(synonyms.SHEETS.get(kind.key, "")) | {
            *map(folded, (kind.key, kind.title.en, kind.title.zh))
        }

    return [layout for layout in layouts if folded(sheet.name) in titles(layout)]


def find_header(sheet: Sheet, layouts: Sequence[Layout]) -> tuple[Header, list[Layout]] | None:
    """The rows that read best as a header, and the layouts that they fit best."""
    best, found, named = 0, None, kinds_named(sheet, layouts)
    for header in _possible_headers(sheet, layouts):
        fits = {layout: _fit(header, layout, named) for layout in layouts}
        most = max(fits.values())
        # Of two that name as many columns the earlier wins, which for one table is the taller.
        if most[0] > best:
            best, found = most[0], (header, [layout for layout in layouts if fits[layout] == most])
    return found if best >= (1 if len(layouts) == 1 else 2) else None


def noted_units(sheet: Sheet, header: Header, asides: Sequence[int]) -> list[str]:
    """The units that hold for a whole table: 单位：cm in any note, or (cm) after a title."""
    units: list[str | None] = []
    for row in asides:
        cells = [narrowed(cell[:500]) for cell in sheet.rows[row] if isinstance(cell, str) and cell]
        if row < header.top and len(cells) == 1:
            units.append(wordings(cells[0])[0].unit)
        # The unit may stand in the cell after the word.
        for note in _UNIT_NOTE.findall(re.sub(r"(单位|[Uu]nits?):?\t", r"\1 ", "\t".join(cells))):
            units += map(unit_named, _WORD.findall(note))
    return list(dict.fromkeys(filter(None, units)))


def _possible_headers(sheet: Sheet, layouts: Sequence[Layout]) -> Iterator[Header]:
    filled = (index for index, row in enumerate(sheet.rows) if row)
    for _, top in zip(range(_ROWS_SEARCHED), filled, strict=False):
        first, second = _words(sheet, top), _words(sheet, top + 1)
        if _are_keys(first, second, layouts):
            width = range(max(len(first), len(second)))
            yield Header(top, top + 2, [Heading(_at(first, n), key=_at(second, n)) for n in width])
            return
        if _may_group(first, second):
            yield _with_units(sheet, Header(top, top + 2, _stacked(sheet, top, first, second)))
        yield _with_units(sheet, Header(top, top + 1, [Heading(words) for words in first]))


def _words(sheet: Sheet, row: int) -> list[str]:
    cells = sheet.rows[row] if row < len(sheet.rows) else []
    return ["" if (row, column) in sheet.copies else shown(cell) for column, cell in enumerate(cells)]


def _at(words: list[str], column: int) -> str:
    return words[column] if column < len(words) else ""


def _are_keys(labels: list[str], words: list[str], layouts: Sequence[Layout]) -> bool:
    """Whether an export's row of keys follows. Columns may have been added by hand."""
    keys = [word for word in words if word]
    is_labelled = len(labels) >= len(words) and all(_at(labels, n) for n, word in enumerate(words) if word)
    if not keys or not is_labelled or len(keys) * 2 <= len(labels):
        return False
    return any(
        all(key in layout.columns for key in keys)
        and sum(
            any(m.column.key == key for m in matches(layout, label))
            for label, key in zip(labels, words, strict=False)
        )
        * 2
        >= len(keys)
        for layout in layouts
    )


def _may_group(upper: list[str], lower: list[str]) -> bool:
    """Whether two rows can be one header. Numbers in the lower must count the columns off: 1, 2, 3."""
    numbers = [word for word in lower if word[:1].isdigit()]
    counted = all(now == "1" or now == str(int(before) + 1) for before, now in _steps(numbers))
    is_title = sum(map(bool, upper)) < 2 and not any(wordings(word)[0].unit for word in upper[1:])
    is_title |= any(
        re.search("[:：]", word) or _UNIT_NOTE.search(word) for word in upper if not wordings(word)[0].unit
    )
    return (
        any(lower) and counted and not is_title and not _are_units(lower) and (not numbers or "2" in numbers)
    )


def _steps(numbers: list[str]) -> Iterator[tuple[str, str]]:
    return zip(["0", *numbers], numbers, strict=False)


def _stacked(sheet: Sheet, top: int, upper: list[str], lower: list[str]) -> list[Heading]:
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    # If columns outside any group have their names on top, an empty cell there continues a group.
    names_on_top = any(above and not below for above, below in pairs)
    headings, group, start = [], "", 0
    for column, (above, below) in enumerate(pairs):
        group, start = (above, column) if above or not below else (group, start)
        reach = sheet.reaches.get((top, start))
        if unit := _unit_in(below):
            headings.append(Heading(above, unit=unit))
        elif not below or (reach is not None and column > reach):
            headings.append(Heading(below or above))
        elif above or reach or names_on_top or not wordings(group)[0].unit or below.isdigit():
            headings.append(Heading(below, group))
        else:
            headings.append(Heading(below, doubtful_unit=wordings(group)[0].unit))
    return headings


def _unit_in(word: str) -> str | None:
    """A bare letter such as h or d heads a column; in brackets it is a unit."""
    return None if word in ("h", "d", "H", "D") else unit_named(narrowed(word).strip("()[]/"))


def _are_units(words: list[str]) -> bool:
    said = [word for word in words if folded(word) not in ("", "单位", "unit", "units")]
    return bool(said) and all(map(_unit_in, said))


def _with_units(sheet: Sheet, header: Header) -> Header:
    words = _words(sheet, header.end)
    if not _are_units(words):
        return header
    headings = [
        replace(old, unit=_unit_in(_at(words, n)) or old.unit) for n, old in enumerate(header.headings)
    ]
    return Header(header.top, header.end + 1, headings)
