"""Tells a table's rows of data from its titles, repeated headers, totals and notes."""

import re
from dataclasses import dataclass, field

from fieldapp.exchange.formats.sheets import Cell, Sheet, shown
from fieldapp.exchange.recognise import synonyms
from fieldapp.exchange.recognise.headers import Header
from fieldapp.exchange.recognise.layouts import Layout
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.survey.schema.parsing import narrowed

_LABEL = re.compile(r"#\s|```|(?:备?注|说明|附注)\s*[0-9]|[^0-9:]{1,16}:")
_PROSE = re.compile(r"[\u4e00-\u9fff]|[a-z]{2} [a-z]{2}")
_BLANK_BELOW = re.compile(r"\W*(?:以下|此页以下|下)(?:空白|无内容|无正文|空)\W*")
_NUMBER = re.compile(r"[0-9.,]+ ?[A-Za-z%]{0,3}")
_SUMMARY = re.compile(
    r".{0,8}?(?:(?P<mean>平均值?|均值|average|mean)|(?P<sum>[合总小共]计|(?:sub)?totals?|sum)"
    r"|(?P<min>最[小低]值|min(?:imum)?)|(?P<max>最[大高]值|max(?:imum)?)|(?P<other>标准差|变异系数|代表值))"
    r"(?:强度|荷载|含水率|kn|n|mpa|%)*"
)


@dataclass
class SortedRows:
    data: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)
    totals: dict[int, str] = field(default_factory=dict)
    """What each gives: mean, sum, min, max or other."""


def sort_rows(sheet: Sheet, header: Header, layout: Layout) -> SortedRows:
    rows = SortedRows(notes=[row for row in range(header.top) if sheet.rows[row]])
    labels = _label_columns(header, layout)
    heads = sheet.rows[header.top : header.end]
    for row in range(header.end, len(sheet.rows)):
        cells = sheet.rows[row]
        own = {n: cell for n, cell in enumerate(cells) if cell != "" and (row, n) not in sheet.copies}
        if not cells or (not header.is_export and cells in heads):
            continue
        if header.is_export or not own:
            rows.data.append(row)
        elif summary := _summary_in([cell for n, cell in own.items() if n in labels]):
            rows.totals[row] = summary
        elif _is_note(own, labels, len(header.headings)):
            rows.notes.append(row)
        elif not _ends_the_table(list(own.values())):
            rows.data.append(row)
    return rows


def has_numbers(cells: list[Cell]) -> bool:
    return any(_NUMBER.fullmatch(shown(cell)) for cell in cells)


def _label_columns(header: Header, layout: Layout) -> set[int]:
    """Those that number or name the rows, where a total or a subheading has its words."""
    keys = ("id", "member", "mark", "location")
    first = next((index for index, heading in enumerate(header.headings) if str(heading)), 0)
    return {*range(first + 1)} | {
        index
        for index, heading in enumerate(header.headings)
        if folded(heading.own) in synonyms.SERIALS
        or any(match.column.path[-1] in keys for match in heading.matches(layout))
    }


def _summary_in(cells: list[Cell]) -> str:
    for cell in cells:
        if isinstance(cell, str) and (summary := _SUMMARY.fullmatch(folded(cell[:40]))):
            return summary.lastgroup or ""
    return ""


def _is_note(own: dict[int, Cell], labels: set[int], width: int) -> bool:
    index, first = next(iter(own.items()))
    if not isinstance(first, str):
        return False
    words = narrowed(first[:40])
    if len(own) == 1 and index in labels and width > 2 and _PROSE.search(words):
        return True
    if index in labels and _LABEL.match(words):
        return words.endswith(":") or not has_numbers(list(own.values()))
    return False


def _ends_the_table(cells: list[Cell]) -> bool:
    """以下空白, perhaps after a running number."""
    return len(cells) <= 2 and bool(_BLANK_BELOW.fullmatch("".join(shown(cells[-1]).split())))
