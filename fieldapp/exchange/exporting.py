"""Exports a project as a workbook, a CSV table, a survey file or an archive."""

import json
from typing import IO

from sqlmodel import Session

from fieldapp.exchange.formats.archive import write_archive
from fieldapp.exchange.formats.writing import Progress, write_csv, write_workbook
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.tables.people import Project
from fieldapp.working import Language

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "zip": "application/zip",
    "csv": "text/csv",
}


def export_project(
    session: Session,
    project: Project,
    form: str,
    out: IO[bytes],
    language: Language,
    kind: str = "members",
    progress: Progress = lambda done, total: None,
) -> None:
    """`form` is a key of `MEDIA_TYPES`. A CSV file holds the one table that `kind` names."""
    survey = load_project(session, project).survey.as_data()
    if form == "xlsx":
        write_workbook(survey, out, language, progress)
    elif form == "csv":
        write_csv(survey, kind, out, language)
    else:
        text = json.dumps(survey, ensure_ascii=False, indent=1).encode() + b"\n"
        if form == "zip":
            write_archive(session, project, text, out, progress)
        else:
            out.write(text)
