"""Lays a survey out as tables for export, so that importing them gives the same survey again."""

import datetime
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import Any

from fieldapp.exchange.answers import Unclear
from fieldapp.exchange.formats.sheets import Cell
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.layouts import OWN_SHEETS, Column, Keys, Layout
from fieldapp.survey.schema.fields import NO, YES, Shape
from fieldapp.working import Language

_Row = dict[Column, Cell]


@dataclass(frozen=True)
class Flat:
    columns: list[Column]
    """The everyday columns, and any other that has a value."""
    rows: list[_Row]

    def cells(self) -> Iterator[list[Cell]]:
        return ([row.get(column, "") for column in self.columns] for row in self.rows)


def flatten(survey: dict[str, Any], layout: Layout, language: Language) -> Flat:
    """`survey` is as in a JSON file. A list takes a row per element; further rows repeat only the number."""
    rows: list[_Row] = []
    for item in [survey.get("project", {})] if layout.number is None else survey.get(layout.root.key, ()):
        if layout.part:
            own = [
                row
                for part in item.get(layout.kind.key, ())
                for row in _rows(part, layout.part, layout, language)
            ]
        else:
            apart = OWN_SHEETS if layout.kind.key == "members" else ()
            own = _rows({key: value for key, value in item.items() if key not in apart}, (), layout, language)
        rows += [row | {layout.number: item["id"]} for row in own] if layout.number else filter(None, own)
    used = {column for row in rows for column in row}
    return Flat([column for column in layout.columns.values() if column in used or _is_usual(column)], rows)


def _is_usual(column: Column) -> bool:
    return column.everyday and column.shape not in (Shape.GROUP, Shape.ROWS)


def _rows(data: dict[str, Any], path: Keys, layout: Layout, language: Language) -> list[_Row]:
    first: _Row = {}
    lists: list[list[_Row]] = [[first]]
    for key, value in data.items():
        if value is None or value in ("", []) or not (column := _column((*path, key), value, layout)):
            continue
        if column.shape is Shape.GROUP:
            lists.append(_rows(value, column.path, layout, language))
        elif column.shape is Shape.ROWS:
            lists.append([row for element in value for row in _rows(element, column.path, layout, language)])
        elif column.shape is Shape.NUMBERS and column.rows:
            # A further row would begin the next element.
            first[column] = "; ".join(str(number).removesuffix(".0") for number in value)
        elif column.takes_rows:
            lists.append([{column: number} for number in value])
        else:
            first[column] = _cell(column, value, language)
    if not first and (whole := _column(path, data, layout)):
        first[whole] = YES(language)
    if len(lists) == 1:
        return [first]
    return [
        {column: cell for part in parts if part for column, cell in part.items()}
        for parts in zip_longest(*lists)
    ]


def _column(path: Keys, value: object, layout: Layout) -> Column | None:
    """None for the tag of something that has only one variant."""
    columns = _by_path(layout).get(path, [])
    fitting = (column for column in columns if len(columns) == 1 or _holds(column, value))
    return next(fitting, columns[0] if columns else None)


def _holds(column: Column, value: object) -> bool:
    """Tells apart the columns of variants that use one key for different things."""
    if isinstance(value, bool):
        return column.shape in (Shape.FLAG, Shape.YES_NO)
    if isinstance(value, str):
        return value in column.options or column.shape in (Shape.TEXT, Shape.LONG_TEXT)
    if isinstance(value, list):
        words = Shape.CHOICES if isinstance(value[0], str) else Shape.NUMBERS
        return column.shape is (Shape.ROWS if isinstance(value[0], dict) else words)
    return column.shape is (Shape.GROUP if isinstance(value, dict) else Shape.NUMBER)


@cache
def _by_path(layout: Layout) -> dict[Keys, list[Column]]:
    columns = defaultdict(list)
    for column in layout.columns.values():
        columns[column.path].append(column)
    return dict(columns)


def _cell(column: Column, value: Any, language: Language) -> Cell:
    if isinstance(value, bool):
        return (YES if value else NO)(language)
    if column.shape is Shape.DATE:
        return datetime.date.fromisoformat(value)
    if column.shape is Shape.TIME:
        return str(value).replace("T", " ")
    if column.shape in (Shape.CHOICE, Shape.CHOICES):
        chosen = value if isinstance(value, list) else [value]
        return "; ".join(word_for(column, one, language) if one in column.options else one for one in chosen)
    plain: Cell = value
    return plain


@cache
def word_for(column: Column, value: str, language: Language) -> str:
    """A choice's label, unless it would not be read back as that choice alone."""
    label = column.options[value](language)
    try:
        meant = CellReader(column, verbatim=True)(
            f"{label}; {label}" if column.shape is Shape.CHOICES else label
        )
    except Unclear:
        return value
    return label if meant in (value, [value, value]) else value
