"""Opening an installation, and finding a project in it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlmodel import Session

from fieldapp.cli._options import reporting
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import all_projects, find_project
from fieldapp.store.tables.people import Project
from fieldapp.survey import BadInput
from fieldapp.working import Language, Text

_NO_PROJECT = Text(
    "There is no project {code}. The projects are: {codes}", "没有工程 {code}。现有工程：{codes}"
)


@contextmanager
def session_in(data: Path, language: Language, *, create: bool = False) -> Iterator[Session]:
    with (
        reporting(language),
        closing(Database(data, create=create)) as database,
        database.session() as session,
    ):
        yield session


def project_named(session: Session, code: str) -> Project:
    if (found := find_project(session, code)) is None:
        codes = ", ".join(project.code for project in all_projects(session))
        raise BadInput(_NO_PROJECT.format(code=code, codes=codes or "—"))
    return found
