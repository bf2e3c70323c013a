"""Copying a whole installation from one database into another, of either kind and at any revision."""

from typing import Any

from sqlalchemy import JSON, Connection, LargeBinary, MetaData, Table, Text, cast, event, func, select
from sqlalchemy.types import NullType

from fieldapp.store.engines import is_sqlite
from fieldapp.store.schema import Stamp, migrate
from fieldapp.store.tables.jobs import SCRATCH


def copy_installation(source: Connection, stamp: Stamp, target: Connection) -> dict[str, int]:
    """Fill the empty `target`, which is `restructuring`. Returns the number of rows in each table."""
    migrate(target, stamp)
    originals, copies = _tables(source).tables, _tables(target).sorted_tables
    copies = [table for table in copies if table.name != "alembic_version"]
    for table in reversed(copies):
        target.execute(table.delete())
    for table in copies:
        _copy_rows(source, originals[table.name], target, table)
        if not is_sqlite(target.engine):
            _continue_numbering(target, table)
    return {table.name: target.scalar(select(func.count()).select_from(table)) or 0 for table in copies}


def drop_installation(connection: Connection) -> None:
    """The database is taken to be the installation's alone."""
    SCRATCH.drop_all(connection)
    _tables(connection).drop_all(connection)


def _tables(connection: Connection) -> MetaData:
    """As they are, not as this release's code has them: a copy is also made before an upgrade."""
    tables = MetaData()
    event.listen(tables, "column_reflect", _leave_json_unparsed)
    tables.reflect(connection, only=lambda name, _: name not in SCRATCH.tables)
    return tables


def _leave_json_unparsed(_inspector: object, _table: Table, column: dict[str, Any]) -> None:
    """Parsing would lose the difference between no value and JSON's null."""
    if isinstance(column["type"], JSON):
        column["type"] = NullType()


def _copy_rows(source: Connection, original: Table, target: Connection, copy: Table) -> None:
    columns = [
        cast(column, Text).label(column.name) if isinstance(column.type, NullType) else column
        for column in original.columns
    ]
    holds_files = any(isinstance(column.type, LargeBinary) for column in original.columns)
    query = select(*columns).order_by(*original.primary_key)
    rows = source.execute(query.execution_options(yield_per=4 if holds_files else 2000))
    for batch in rows.mappings().partitions():
        target.execute(copy.insert(), [dict(row) for row in batch])


def _continue_numbering(connection: Connection, table: Table) -> None:
    """PostgreSQL's sequences do not notice rows that came with their numbers."""
    if (column := table.autoincrement_column) is not None:
        sequence = func.pg_get_serial_sequence(func.quote_ident(table.name), column.name)
        connection.execute(select(func.setval(sequence, func.max(column))))
