"""Copying a whole installation from one database into another, of either kind and at any revision."""

from typing import Any

from sqlalchemy import JSON, Connection, LargeBinary, MetaData, Table, Text, cast, event, func, select
from sqlalchemy.types import NullType
from sqlmodel import SQLModel

from fieldapp.store.installation.engines import is_sqlite
from fieldapp.store.installation.schema import VERSION_TABLE, migrate, readable_stamp
from fieldapp.store.tables.jobs import SCRATCH


def copy_installation(source: Connection, target: Connection) -> int:
    """Build the source's tables in `target`, which is `restructuring`, and fill them. Counts the rows."""
    stamp = readable_stamp(source)
    not_ours = {VERSION_TABLE, *_tables(target).tables}
    migrate(target, stamp)
    originals = _tables(source).tables
    copies = [table for table in _tables(target).sorted_tables if table.name not in not_ours]
    for table in reversed(copies):
        target.execute(table.delete())
    return sum(_copy_table(source, originals[table.name], target, table) for table in copies)


def drop_installation(connection: Connection) -> None:
    """Other tables in the same database are left alone."""
    SCRATCH.drop_all(connection)
    present = _tables(connection)
    ours = {VERSION_TABLE, *SQLModel.metadata.tables}
    present.drop_all(connection, [table for table in present.tables.values() if table.name in ours])


def _tables(connection: Connection) -> MetaData:
    """As they are, not as this release's code has them: a copy is also made before an upgrade."""
    tables = MetaData()
    event.listen(tables, "column_reflect", _leave_json_unparsed)
    tables.reflect(connection)
    return tables


def _leave_json_unparsed(_inspector: object, _table: Table, column: dict[str, Any]) -> None:
    """Parsing would lose the difference between no value and JSON's null."""
    if isinstance(column["type"], JSON):
        column["type"] = NullType()


def _copy_table(source: Connection, original: Table, target: Connection, copy: Table) -> int:
    columns = [
        cast(column, Text).label(column.name) if isinstance(column.type, NullType) else column
        for column in original.columns
    ]
    holds_files = any(isinstance(column.type, LargeBinary) for column in original.columns)
    query = select(*columns).order_by(*original.primary_key)
    rows = source.execute(query.execution_options(yield_per=4 if holds_files else 2000))
    for batch in rows.mappings().partitions():
        target.execute(copy.insert(), [dict(row) for row in batch])
    if not is_sqlite(target.engine) and (numbered := copy.autoincrement_column) is not None:
        # PostgreSQL's sequences do not notice rows that came with their numbers.
        sequence = func.pg_get_serial_sequence(func.quote_ident(copy.name), numbered.name)
        target.execute(select(func.setval(sequence, func.max(numbered))))
    return target.execute(select(func.count()).select_from(copy)).scalar_one()
