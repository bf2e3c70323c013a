"""fieldapp export: write a project out."""

from pathlib import Path

import click

from fieldapp.cli._installation import project_named, session_in
from fieldapp.cli._options import data_option, language_option
from fieldapp.cli._output import replacing
from fieldapp.exchange.exporting import MEDIA_TYPES, export_project
from fieldapp.exchange.recognise.layouts import SHEET_KINDS
from fieldapp.survey import BadInput
from fieldapp.working import Language, Text

_WHICH_FORM = Text(
    "The file's name must end in .xlsx, .json, .zip or .csv.", "文件名须以 .xlsx、.json、.zip 或 .csv 结尾。"
)
_ONE_TABLE = Text(
    "A CSV file holds one table, here: {kind}. Choose another with --table.",
    "CSV 文件只含一张表，本次为：{kind}。可用 --table 选择其他表。",
)


@click.command()
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path))
@data_option
@click.option("--project", "code", required=True, metavar="CODE", help="The project.")
@click.option(
    "--table", type=click.Choice(list(SHEET_KINDS)), help="The table of a .csv file; members by default."
)
@language_option
def command(out: Path, data: Path, code: str, table: str | None, language: Language) -> None:
    """Export a project as .xlsx, .json, .csv, or .zip with photos, history and records."""
    form = out.suffix.lower().removeprefix(".")
    kind = table or "members"
    with session_in(data, language) as session:
        if form not in MEDIA_TYPES:
            raise BadInput(_WHICH_FORM)
        project = project_named(session, code)
        with replacing(out) as stream:
            export_project(session, project, form, stream, language, kind)
    if form == "csv" and table is None:
        click.echo(_ONE_TABLE.format(kind=SHEET_KINDS[kind].title)(language), err=True)
