"""fieldapp backup: copy the whole installation into one file."""

from pathlib import Path

import click

from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.working import Language, Text

_DONE = Text(
    "Backed up to {file} ({size} MB). It holds the installation's keys: keep it safe.",
    "已备份到 {file}（{size} MB）。备份内含本系统的密钥，请妥善保管。",
)


@click.command()
@data_option
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@language_option
def command(data: Path, file: Path, language: Language) -> None:
    """Copy everything, keys included, into one file. The server may be running."""
    from fieldapp.store.backups.backup import back_up

    with reporting(language):
        back_up(data, file)
    click.echo(_DONE.format(file=file, size=f"{file.stat().st_size / 2**20:.2f}")(language))
