"""fieldapp import: bring a spreadsheet, a survey file or an archive into a project."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

import click
from sqlmodel import Session

from fieldapp.cli._files import answer_options, naming_options
from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.exchange.answers import Answers
from fieldapp.exchange.importing import Import, outcome
from fieldapp.store.database import Database
from fieldapp.store.merging import Differs
from fieldapp.store.projects import NewProject, add_project, adopt_orphans, find_project
from fieldapp.store.tables.people import Project
from fieldapp.survey import BadInput
from fieldapp.survey.problems import Problem
from fieldapp.working import Language, Text

_OVERWRITE = Text(
    "Nothing was imported. Give --overwrite to take the file's values; the history keeps the old ones.",
    "未导入任何内容。如以文件中的数值为准，请加 --overwrite；原值保留在修改历史中。",
)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@data_option
@click.option(
    "--project", "code", required=True, metavar="CODE", help="The project. It is made if it is new."
)
@click.option("--overwrite", is_flag=True, help="Take the file's values where the project has others.")
@answer_options
@language_option
def command(file: Path, data: Path, code: str, overwrite: bool, answers: Answers, language: Language) -> None:
    """Import a .xlsx, .xls, .csv, .json or .zip file into a project.

    All of the file is imported or none of it, and what the project already has is not added again.
    """
    with reporting(language), naming_options(), file.open("rb") as stream:
        incoming = replace(Import.of(stream, file.name, answers), overwrite=overwrite)
        with closing(Database(data)) as database, database.session() as session:
            try:
                merge = incoming.run(
                    session, find_project(session, code) or _found(session, code, incoming), None
                )
            except BadInput as error:
                if any(isinstance(problem, Differs) for problem in error.problems):
                    raise BadInput([*error.problems, Problem((), _OVERWRITE)]) from None
                raise
    for notice in incoming.reading.report.notices:
        click.echo(notice.describe(language), err=True)
    click.echo(outcome(merge)(language))


def _found(session: Session, code: str, incoming: Import) -> Project:
    """The file is tried first, so that a bad one leaves no empty project behind."""
    named = NewProject.read({"code": code, "name": code or "-"})
    name = incoming.try_alone(session).project.name[:80].strip() or named.name
    project = add_project(session, NewProject(code=code, name=name), None)
    adopt_orphans(session)
    return project
