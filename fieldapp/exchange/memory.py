"""Keeps the answers given for a layout of sheet, and applies them when that layout is imported again."""

import hashlib
import json
from collections.abc import Iterable, Sequence

from sqlalchemy.dialects import postgresql, sqlite
from sqlmodel import Session, col, select

from fieldapp.exchange.answers import SKIP, Answers, Topic
from fieldapp.exchange.formats.sheets import Cell, Sheet, shown
from fieldapp.exchange.recognise.headers import ROWS_SEARCHED
from fieldapp.exchange.recognise.notes import is_a_finding, units_mentioned
from fieldapp.exchange.recognise.synonyms import folded
from fieldapp.exchange.recognise.tables import Table
from fieldapp.store.tables.installation import Setting

_TALLEST_HEADER = 3
_OF_THE_SHEET = (Topic.SHEET, Topic.COLUMN, Topic.UNIT)
"""Their subjects start with the sheet's name, which may be another next time."""


def recall(session: Session, sheets: Sequence[Sheet]) -> dict[str, Answers]:
    """By the sheets' names. A hidden sheet is asked about every time."""
    recalled: dict[str, Answers] = {}
    for sheet in (sheet for sheet in sheets if not sheet.hidden):
        tops = [row for row, cells in enumerate(sheet.rows) if cells][:ROWS_SEARCHED]
        units = _units_of(sheet)
        keys = [
            _key(sheet.rows[top : top + height], units)
            for height in range(_TALLEST_HEADER, 0, -1)
            for top in tops
        ]
        keys.append(_key(sheet.rows, [sheet.name]))
        known = {
            row.key: row.value for row in session.exec(select(Setting).where(col(Setting.key).in_(keys)))
        }
        if key := next((key for key in keys if key in known), None):
            recalled[sheet.name] = {
                (Topic(topic), sheet.name + subject if topic in _OF_THE_SHEET else subject): answer
                for topic, subject, answer in json.loads(known[key])
            }
    return recalled


def remember(session: Session, tables: Iterable[Table]) -> None:
    """The caller commits. A sheet that was left out is left out again only if not a cell of it differs."""
    insert = sqlite.insert if session.get_bind().dialect.name == "sqlite" else postgresql.insert
    for table in (table for table in tables if table.answers and not table.sheet.hidden):
        sheet = table.sheet
        if table.answers.get((Topic.SHEET, sheet.name)) == SKIP:
            key = _key(sheet.rows, [sheet.name])
        else:
            key = _key(sheet.rows[table.header.top : table.header.end], _units_of(sheet))
        said = [
            (topic, subject.removeprefix(sheet.name) if topic in _OF_THE_SHEET else subject, answer)
            for (topic, subject), answer in table.answers.items()
            if not (topic is Topic.NOTE and is_a_finding(subject))
        ]
        value = json.dumps(said, ensure_ascii=False)
        saving = insert(Setting).values(key=key, value=value)
        session.connection().execute(
            saving.on_conflict_do_update(index_elements=["key"], set_={"value": value})
        )


def _units_of(sheet: Sheet) -> list[str]:
    """A form whose notes name other units is another form."""
    return units_mentioned([*sheet.rows[:ROWS_SEARCHED], *sheet.rows[-ROWS_SEARCHED:]])


def _key(rows: Sequence[list[Cell]], also: list[str]) -> str:
    words = [[folded(shown(cell)) for cell in cells] for cells in rows]
    return "form:" + hashlib.sha256(json.dumps([words, also]).encode()).hexdigest()
