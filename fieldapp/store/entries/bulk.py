"""Many rows, made ready before the write lock is taken, so that others wait less."""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

from sqlalchemy import Connection, insert
from sqlmodel import Session, SQLModel

from fieldapp.store.clock import new_id

# With its default of 2 MB, SQLite writes the same index pages out again and again.
_CACHE_KIB = 128 * 1024


@dataclass(frozen=True)
class Inserts:
    statement: str
    rows: list[Any] | None
    """None if they wait in a temporary table."""

    def write(self, session: Session) -> None:
        if self.rows != []:
            session.connection().exec_driver_sql(self.statement, self.rows)


def ascending_ids() -> Iterator[str]:
    """Fresh ids whose first eight digits count up, so that they go into an index side by side."""
    return (f"{number:08x}{new_id()[8:]}" for number in count(secrets.randbits(31)))


def prepare(session: Session, table: type[SQLModel], rows: Iterable[dict[str, Any]]) -> Inserts:
    """The database numbers `position`. Any other column that a row leaves out is NULL.

    The session must not commit before they are written, or it may lose the connection that holds them.
    """
    dialect = session.get_bind().dialect
    statement = insert(table)
    columns = [column for column in statement.table.columns if column.key != "position"]
    compiled = statement.inline().compile(dialect=dialect, column_keys=[column.key for column in columns])
    convert = {column.key: column.type.dialect_impl(dialect).bind_processor(dialect) for column in columns}
    converted = (
        {key: to_driver(row.get(key)) if to_driver else row.get(key) for key, to_driver in convert.items()}
        for row in rows
    )
    if not (order := compiled.positiontup):
        return Inserts(str(compiled), list(converted))
    values = [tuple(row[key] for key in order) for row in converted]
    driver: Any = session.connection().connection.driver_connection
    if not values or driver.in_transaction:
        return Inserts(str(compiled), values)
    staged = _stage(session.connection(), statement.table.name, values)
    return Inserts(f"{str(compiled).partition(' VALUES ')[0]} SELECT * FROM {staged} ORDER BY rowid", None)


def _stage(connection: Connection, table: str, rows: list[tuple[Any, ...]]) -> str:
    """SQLite copies rows from a temporary table, which needs no lock, far faster than from Python."""
    staged = f"temp.staged_{table}"
    places = range(len(rows[0]))
    for schema in ("main", "temp"):
        connection.exec_driver_sql(f"PRAGMA {schema}.cache_size = -{_CACHE_KIB}")
    connection.exec_driver_sql(f"DROP TABLE IF EXISTS {staged}")
    connection.exec_driver_sql(f"CREATE TABLE {staged} ({', '.join(f'c{place}' for place in places)})")
    connection.exec_driver_sql(f"INSERT INTO {staged} VALUES ({', '.join('?' for _ in places)})", rows)
    # A transaction left open would hold a view of the database from before the lock.
    connection.connection.commit()
    return staged
