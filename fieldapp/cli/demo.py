"""fieldapp demo: add the demo project."""

from contextlib import closing
from pathlib import Path

import click

from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.demo import CODE, install_demo
from fieldapp.store.installation.database import Database
from fieldapp.working import Language, Text

_ADDED = Text("The fictitious project {code} is now in {data}.", "已在 {data} 中加入虚构的示例工程 {code}。")
_THERE = Text("{data} has a project {code} already.", "{data} 中已有工程 {code}。")


@click.command()
@data_option
@language_option
def command(data: Path, language: Language) -> None:
    """Add the demo project, a fictitious temple hall."""
    with reporting(language), closing(Database(data)) as database:
        said = _ADDED if install_demo(database) else _THERE
    click.echo(said.format(code=CODE, data=data)(language))
