"""fieldapp check: assess a survey file."""

import json
from pathlib import Path

import click

from fieldapp.assess.results import results
from fieldapp.cli._options import language_option, reporting
from fieldapp.exchange.files import read_survey
from fieldapp.working import Language


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
@language_option
def command(file: Path, as_json: bool, language: Language) -> None:
    """Assess a survey file."""
    with reporting(language):
        click.echo(json.dumps(results(read_survey(file), language), ensure_ascii=False, indent=1))
