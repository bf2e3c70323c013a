"""Write the migration to today's tables: python scripts/new_migration.py NUMBER "What it does"."""

import sys
import tempfile
from pathlib import Path
from typing import Literal

from alembic import command
from alembic.config import Config
from sqlmodel import AutoString

from fieldapp.store.database import Database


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
            config = Config(attributes={"connection": connection, "render_item": plain_type})
            config.set_main_option("script_location", "fieldapp.store:migrations")
            command.revision(config, message, autogenerate=True, rev_id=number)
        database.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
