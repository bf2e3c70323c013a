"""Write the migration to today's tables: python scripts/new_migration.py NUMBER "What it does"."""

import sys
import tempfile
from pathlib import Path
from typing import Literal

from alembic import command
from sqlmodel import AutoString

from fieldapp.store.installation.database import Database
from fieldapp.store.installation.schema import alembic_config


def plain_type(kind: str, item: object, _context: object) -> str | Literal[False]:
    """A migration must outlive SQLModel's own column types, so it names SQLAlchemy's."""
    if kind == "type" and isinstance(item, AutoString):
        return "sa.String()"
    if kind == "type" and "DateTime" in type(item).__name__:
        return "sa.DateTime(timezone=True)"
    return False


def main(number: str, message: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Path(folder))
        with database.engine.begin() as connection:
            config = alembic_config(connection)
            config.attributes["render_item"] = plain_type
            command.revision(config, message, autogenerate=True, rev_id=number)
        database.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
