"""fieldapp import: bring a spreadsheet, a survey file or an archive into a project."""

from dataclasses import replace
from pathlib import Path

import click
from sqlmodel import Session

from fieldapp.cli._files import answer_options, naming_options, tell
from fieldapp.cli._installation import session_in
from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.exchange.answers import Answers
from fieldapp.exchange.formats.archive import project_code_in
from fieldapp.exchange.importing import Import, outcome
from fieldapp.store.entries.corrections import NeedsReason
from fieldapp.store.entries.merging import Differs, Merge
from fieldapp.store.installation.engines import is_installation
from fieldapp.store.people.projects import NewProject, add_project, adopt_orphans, find_project
from fieldapp.store.tables.people import Project
from fieldapp.survey import BadInput
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Language, Text

_WHICH_PROJECT = Text(
    "Name the project with --project CODE. It is made if it is new.",
    "请用 --project 工程代号 指定工程；该工程不存在时将自动新建。",
)
_REASON = Text(
    "Nothing was imported. Give the reason with --reason TEXT.", "未导入任何内容。请用 --reason 理由 说明。"
)
_OVERWRITE = Text(
    "Nothing was imported. Give --overwrite to take the file's values; the history keeps the old ones.",
    "未导入任何内容。如以文件中的数值为准，请加 --overwrite；原值保留在修改历史中。",
)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@data_option
@click.option(
    "--project", "code", metavar="CODE", help="The project, made if it is new. A .zip archive names its own."
)
@click.option("--overwrite", is_flag=True, help="Take the file's values where the project has others.")
@click.option("--reason", default="", metavar="TEXT", help="Why a record that did not pass is overwritten.")
@answer_options
@language_option
def command(
    file: Path,
    data: Path,
    code: str | None,
    overwrite: bool,
    reason: str,
    answers: Answers,
    language: Language,
) -> None:
    """Import a .xlsx, .xls, .csv, .json or .zip file into a project.

    All of the file is imported or none of it, and what the project already has is not added again.
    """
    with reporting(language), naming_options(), file.open("rb") as stream:
        incoming = replace(Import.of(stream, file.name, answers), overwrite=overwrite, reason=reason)
        if incoming.reading.encoding:
            tell(incoming.reading.encoding, language)
        code = code or (project_code_in(incoming.archive) if incoming.archive else None)
        if not code:
            raise BadInput(_WHICH_PROJECT)
        named = NewProject.read({"code": code, "name": code})
        if not is_installation(data):
            incoming.reading.survey({})  # A bad file must leave no empty installation behind.
        with session_in(data, language, create=True) as session, naming_options():
            merge = _run(session, find_project(session, code) or _found(session, named, incoming), incoming)
    for notice in incoming.reading.report.notices:
        tell(notice, language)
    click.echo(outcome(merge)(language))


def _run(session: Session, project: Project, incoming: Import) -> Merge:
    try:
        return incoming.run(session, project, None)
    except NeedsReason as error:
        raise BadInput([*error.problems, Problem((), _REASON)]) from None
    except BadInput as error:
        if any(isinstance(problem, Differs) for problem in error.problems):
            raise BadInput([*error.problems, Problem((), _OVERWRITE)]) from None
        raise


def _found(session: Session, named: NewProject, incoming: Import) -> Project:
    """The file is tried first, so that a bad one leaves no empty project behind."""
    name = incoming.try_alone(session).project.name[:80].strip() or named.name
    project = add_project(session, NewProject(code=named.code, name=name), None)
    adopt_orphans(session)
    return project
