"""Many rows, made ready for the driver before the write lock is taken, so that others wait less."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sqlalchemy import insert
from sqlmodel import Session, SQLModel

_CACHE_KIB = 128 * 1024


@dataclass(frozen=True)
class Inserts:
    statement: str
    rows: list[Any]

    def write(self, session: Session) -> None:
        if not self.rows:
            return
        connection = session.connection()
        if connection.dialect.name == "sqlite":
            # With its default of 2 MB, SQLite writes the same index pages out again and again.
            connection.exec_driver_sql(f"PRAGMA cache_size = -{_CACHE_KIB}")
        connection.exec_driver_sql(self.statement, self.rows)


def prepare(session: Session, table: type[SQLModel], rows: Iterable[dict[str, Any]]) -> Inserts:
    """The database numbers `position`. Any other column that a row leaves out is NULL."""
    dialect, statement = session.get_bind().dialect, insert(table)
    columns = [column for column in statement.table.columns if column.key != "position"]
    compiled = statement.inline().compile(dialect=dialect, column_keys=[column.key for column in columns])
    convert = {column.key: column.type.dialect_impl(dialect).bind_processor(dialect) for column in columns}
    converted = (
        {key: to_driver(row.get(key)) if to_driver else row.get(key) for key, to_driver in convert.items()}
        for row in rows
    )
    if order := compiled.positiontup:
        return Inserts(str(compiled), [tuple(row[key] for key in order) for row in converted])
    return Inserts(str(compiled), list(converted))
