"""Writing a survey's documents from the command line."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from fieldapp.cli._output import replacing
from fieldapp.exchange.files import archive_in, unpacked
from fieldapp.records import Files, RecordKind, render
from fieldapp.records.rare_characters import rare_characters
from fieldapp.survey import BadInput, Survey
from fieldapp.working import Language, Text

_ALTERED = Text(
    "{name} in the archive is not the file that its name says.", "档案包中 {name} 的内容与其文件名不符。"
)


def write_documents(
    file: Path,
    survey: Survey,
    language: Language,
    kind: RecordKind,
    pdf: Path | None,
    docx: Path | None,
    dxf: Path | None,
) -> None:
    with _files_in(file) as files:
        if pdf:
            _write(pdf, render(kind, survey, language, files=files))
            if warning := rare_characters(survey):
                click.echo(warning(language), err=True)
        if docx:
            from fieldapp.records.word import word_copy  # python-docx is slow to load.

            _write(docx, word_copy(survey, language, files=files))
    if dxf:
        from fieldapp.records.cad import survey_dxf

        _write(dxf, survey_dxf(survey, language))


def _write(out: Path, content: bytes) -> None:
    with replacing(out) as stream:
        stream.write(content)


@contextmanager
def _files_in(file: Path) -> Iterator[Files | None]:
    """The photos and drill files of a project's archive. None for any other file, or a pipe."""
    if not file.is_file():
        yield None
        return
    with file.open("rb") as stream:
        archive = archive_in(stream)
        if archive is None:
            yield None
            return
        from fieldapp.exchange.formats.archive import photos_in  # It loads SQLAlchemy.

        names = photos_in(archive)

        def content_of(sha256: str) -> bytes | None:
            if sha256 not in names:
                return None
            content = unpacked(archive, names[sha256])
            if hashlib.sha256(content).hexdigest() != sha256:
                raise BadInput(_ALTERED.format(name=names[sha256]))
            return content

        yield content_of
