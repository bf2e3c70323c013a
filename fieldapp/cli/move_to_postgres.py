"""fieldapp move-to-postgres: move a SQLite installation across."""

from pathlib import Path

import click

from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.working import Language, Text

_MOVED = Text(
    "{rows} rows are now in PostgreSQL, which {folder} uses from here on. "
    "The SQLite database is kept in {kept}.",
    "已将 {rows} 行数据迁入 PostgreSQL，{folder} 今后使用该数据库。原 SQLite 数据库保存在 {kept}。",
)


@click.command()
@data_option
@click.argument("url")
@language_option
def command(data: Path, url: str, language: Language) -> None:
    """Move the data into an empty PostgreSQL database. The server must be stopped.

    URL is postgresql://USER:PASSWORD@HOST/DATABASE.
    """
    from fieldapp.store.backups.to_postgres import move_to_postgres

    with reporting(language):
        rows, kept = move_to_postgres(data, url)
    click.echo(_MOVED.format(rows=rows, folder=data, kept=kept)(language))
