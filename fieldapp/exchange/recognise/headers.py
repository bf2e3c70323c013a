"""Finds a table's header, between its title rows and its units, and from it the kind of table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile, pairwise, zip_longest
from operator import not_

from fieldapp.exchange.formats.sheets import Sheet, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.damage import kinds_named_in
from fieldapp.exchange.recognise.damage_words import VAGUE
from fieldapp.exchange.recognise.extras import DAMAGE, PLACE
from fieldapp.exchange.recognise.layouts import TEMPLATE_KINDS, Layout
from fieldapp.exchange.recognise.synonyms import folded, names
from fieldapp.exchange.recognise.units import unit_named
from fieldapp.exchange.recognise.vocabulary import Match, counted, matches, side_by_side, wordings
from fieldapp.survey.schema.parsing import narrowed

ROWS_SEARCHED = 30
_LABELS = names("单位 树种 强度等级 所在建筑 试验方法 工程名称 备注 说明").union(
    *(names(synonyms.HEADERS[key]) for key in ("date", "species", "building"))
)
_LIMIT = re.compile("限|标准|要求|允许|规定|平衡|limit")
# 单位 also means an organisation, as in 委托单位.
UNIT_NOTE = re.compile(
    r"(?:(?<![托设工计验测理察样制用报])单位|\b(?:units?|dimensions|sizes)\b|均[以为按]"
    r"|[以按](?=.{1,4}[计为]))(.*)",
    re.IGNORECASE,
)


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
        found = self._under_its_group(layout) if self.group and self.own else matches(layout, self.own)
        if column := layout.columns.get(self.key):
            # Should the header have been typed over with another field's name, both are offered.
            is_retyped = all(match.column is not column for match in found)
            others = [replace(match, rank=0) for match in found if is_retyped and not match.column.is_extra]
            found = [Match(column, unit=column.unit), *others]
        return [replace(match, unit=self.stated_unit or match.unit) for match in found]

    def _under_its_group(self, layout: Layout) -> list[Match]:
        together = matches(layout, f"{self.group} {self.own}")
        if any(match.column.key != DAMAGE for match in together):
            return together
        alone = matches(layout, self.own)
        if kinds := kinds_named_in(self.group):
            # Under 残损尺寸, 长度 is never the member's.
            alone = [match for match in alone if match.column.path[0] in ("defects", DAMAGE, PLACE)]
            return (alone if kinds == [VAGUE] else []) or together or alone
        is_place = all(match.column.path[-1] == "face" for match in alone) and not _LIMIT.search(self.own)
        is_reading = counted(self.own) or is_place
        return (is_reading and side_by_side(matches(layout, self.group), self.own)) or alone


@dataclass(frozen=True)
class Header:
    top: int
    end: int
    """The first row of data."""
    headings: Sequence[Heading]

    @property
    def is_export(self) -> bool:
        return any(heading.key for heading in self.headings)


def _fit(header: Header, layout: Layout, named: Sequence[Layout]) -> tuple[int, bool, bool, bool, float]:
    """How many columns are understood.

    Ties go to a table of defects over members with defects, the sheet's name, usual tables, plainer meanings.
    """
    found = [min(ms, key=lambda m: m.rank) for heading in header.headings if (ms := heading.matches(layout))]
    is_unlikely = not header.is_export and any(layout.is_guest(match.column) for match in found)
    if layout.kind.key == "defects" and layout not in named:
        is_unlikely = not any(m.variant or m.column.key in ("kind", "depth_mm", DAMAGE) for m in found)
    if layout.kind.key == "corrections" and not header.is_export:
        found = []  # Only the app writes these.
    ranks = round(sum(match.rank for match in found), 3)
    return len(found), not is_unlikely, layout in named, layout.kind.key in TEMPLATE_KINDS, -ranks


def kinds_named(sheet: Sheet, layouts: Sequence[Layout]) -> list[Layout]:
    def titles(layout: Layout) -> frozenset[str]:
        kind = layout.kind
        return names(synonyms.SHEETS.get(kind.key, "")) | {
            *map(folded, (kind.key, kind.title.en, kind.title.zh))
        }

    named = [layout for layout in layouts if folded(sheet.name) in titles(layout)]
    return named or [layout for layout in layouts if layout.kind.key == "defects" and is_about_damage(sheet)]


def is_about_damage(sheet: Sheet) -> bool:
    """By its name or its title."""
    titles = [shown(cells[0]) for cells in sheet.rows[:3] if len(cells) == 1]
    return any(kinds_named_in(words[:200]) for words in (sheet.name, *titles))


def find_header(sheet: Sheet, layouts: Sequence[Layout]) -> tuple[Header, list[Layout]] | None:
    """The rows that read best as a header, and the layouts that they fit best."""
    best = 0
    found = None
    named = kinds_named(sheet, layouts)
    for header in _possible_headers(sheet, layouts):
        fits = {layout: _fit(header, layout, named) for layout in layouts}
        most = max(fits.values())
        # Of two that name as many columns the earlier wins, which for one table is the taller.
        if most[0] > best:
            best = most[0]
            found = (header, [layout for layout in layouts if fits[layout] == most])
    return found if best >= (1 if len(layouts) == 1 else 2) else None


def _possible_headers(sheet: Sheet, layouts: Sequence[Layout]) -> Iterator[Header]:
    filled = (index for index, row in enumerate(sheet.rows) if row)
    for _, top in zip(range(ROWS_SEARCHED), filled, strict=False):
        first = _words(sheet, top)
        second = _words(sheet, top + 1)
        if _are_keys(first, second, layouts):
            width = range(max(len(first), len(second)))
            yield Header(top, top + 2, [Heading(_at(first, n), key=_at(second, n)) for n in width])
            return
        if _may_group(first, second) and not (_is_data(first, second) or _gives_values(first, second)):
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
    numbers = [counted(word) for word in lower if word[:1].isdigit()]
    in_order = all(now in (1, before + 1) for before, now in pairwise([0, *numbers]))
    is_title = sum(map(bool, upper)) < 2 and not any(wordings(word)[0].unit for word in upper[1:])
    is_title |= any(
        re.search("[:：]", word) or UNIT_NOTE.search(word) for word in upper if not wordings(word)[0].unit
    )
    return (
        any(lower) and in_order and not is_title and not _are_units(lower) and (not numbers or 2 in numbers)
    )


def _is_data(upper: list[str], lower: list[str]) -> bool:
    """Under a header that groups nothing, a row such as L1, 糟朽 is data, and 东配殿 a subheading."""
    is_flat = all(dropwhile(not_, upper)) and len(lower) <= len(upper)
    words = [word for word in lower if word]
    is_subheading = len(words) == 1 and (is_flat or bool(lower[0]))
    return is_subheading or (is_flat and any(map(kinds_named_in, words)))


def _gives_values(upper: list[str], lower: list[str]) -> bool:
    """Whether the row above a whole header has labels with their values, such as 钢标准块, Φ40."""
    first = next((column for column, word in enumerate(upper) if word), 0)
    said = [wordings(word)[-1].name for word in upper if word and not counted(word)]
    return bool(_at(lower, first)) and any(name in _LABELS or re.search(r"\d", name) for name in said)


def _stacked(sheet: Sheet, top: int, upper: list[str], lower: list[str]) -> list[Heading]:
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    # If columns outside any group have their names on top, an empty cell there continues a group.
    names_on_top = any(above and not below for above, below in pairs)
    headings = []
    group = ""
    start = 0
    for column, (above, below) in enumerate(pairs):
        group, start = (above, column) if above or not below else (group, start)
        reach = sheet.reaches.get((top, start))
        if unit := _unit_in(below):
            headings.append(Heading(above, unit=unit))
        elif not below or (reach is not None and column > reach):
            headings.append(Heading(below or above))
        elif above or reach or names_on_top or not wordings(group)[0].unit or counted(below):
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
