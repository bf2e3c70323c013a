"""Write the migration to today's tables: python scripts/new_migration.py "What it does"."""

import sys
import tempfile
from contextlib import closing
from pathlib import Path
from typing import Literal

from alembic import command
from alembic.operations import ops
from sqlalchemy import Column, DefaultClause
from sqlmodel import AutoString

from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import configured_url
from fieldapp.store.installation.schema import alembic_config, revisions


def plain_type(kind: str, item: object, _context: object) -> str | Literal[False]:
    """A migration must outlive SQLModel's own column types, so it names SQLAlchemy's."""
    if kind == "type" and isinstance(item, AutoString):
        return "sa.String()"
    if kind == "type" and "DateTime" in type(item).__name__:
        return "sa.DateTime(timezone=True)"
    return False


def fill_stored_rows(column: Column) -> None:
    """Alembic ignores a model's default, and a table with rows takes no required column without one."""
    if column.nullable or column.server_default is not None:
        return
    default = getattr(column.default, "arg", None)
    if not isinstance(default, str | int | float):
        raise SystemExit(f"Stored rows have no `{column.name}`. Give it a constant default, or allow None.")
    # SQLite and PostgreSQL both take a quoted '0' or '1' for a Boolean.
    column.server_default = DefaultClause(str(int(default) if isinstance(default, bool) else default))


def complete(_context: object, _revision: object, scripts: list[ops.MigrationScript]) -> None:
    for change in scripts[0].upgrade_ops.ops:
        for operation in getattr(change, "ops", ()):
            if isinstance(operation, ops.AddColumnOp):
                fill_stored_rows(operation.column)


def main(message: str) -> None:
    number = f"{int(revisions()[-1]) + 1:04}"
    with tempfile.TemporaryDirectory() as folder:
        if configured_url(Path(folder)):
            raise SystemExit("Unset FIELDAPP_DATABASE_URL first.")
        with closing(Database(Path(folder))) as database, database.engine.begin() as connection:
            config = alembic_config(connection)
            config.attributes["render_item"] = plain_type
            command.revision(
                config, message, autogenerate=True, rev_id=number, process_revision_directives=complete
            )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(sys.argv[1])
