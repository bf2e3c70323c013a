"""Opens a file that a user brings, and chooses its reader by its contents, whatever its name."""

import io
import logging
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path, PurePath
from typing import IO
from zipfile import ZipFile

from fieldapp.exchange.answers import Answers, Topic
from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.decoding import decode
from fieldapp.exchange.formats.json_text import parse_json
from fieldapp.exchange.formats.sheets import Sheet, read_csv
from fieldapp.exchange.reading import Reading
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

SURVEY_IN_ARCHIVE = "survey.json"
_WORKBOOK_PART = "xl/workbook.xml"
_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_BINARY = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b", b"SQLite format")
_JSON = re.compile(r'\s*(\{|\[\s*[\[{\]"0-9]|//|```json)')
_EMPTY = Text("The file is empty.", "文件是空的。")
_UNSUPPORTED = Text(
    "This kind of file cannot be read. Save it as an Excel workbook (.xlsx) or as CSV.",
    "无法读取此类文件。请另存为 Excel 工作簿（.xlsx）或 CSV。",
)
_BACKUP = Text(
    "This is the backup of a whole installation. Put it in place with fieldapp restore.",
    "这是整个系统的备份文件，请用 fieldapp restore 恢复。",
)
_DAMAGED = Text(
    "The file is damaged or has a password. Open it, and save it again without one.",
    "文件已损坏或设有密码。请打开后去掉密码重新保存。",
)


def _log(notice: Problem) -> None:
    logging.getLogger(__name__).warning(notice.describe("en"))


def read_survey(
    path: str | PathLike[str], answers: Answers | None = None, tell: Callable[[Problem], None] = _log
) -> Survey:
    """The survey in a JSON file, a spreadsheet or an archive. Raises `BadInput`, or `OSError`.

    What was left unread, or read on an assumption, is passed to `tell`, which by default logs a warning.
    """
    path = Path(path)
    with path.open("rb") as stream:
        reading = open_file(stream if stream.seekable() else _buffered(stream), path.name, answers or {})
    # Told first, because a wrong encoding may be why the file is then refused.
    if reading.encoding:
        tell(reading.encoding)
    survey = reading.survey()
    for notice in reading.report.notices:
        tell(notice)
    return survey


def read_json(path: Path) -> object:
    """The data in a JSON file, in any encoding that editors use. Raises `BadInput`, or `OSError`."""
    with path.open("rb") as stream:
        text = decode(_buffered(stream).getvalue()).text
    if not text.strip():
        raise BadInput(_EMPTY)
    return parse_json(text)


def open_file(stream: IO[bytes], name: str, answers: Answers) -> Reading:
    if archive := archive_in(stream):
        content = unpacked(archive, SURVEY_IN_ARCHIVE, limits.FILE_SIZE)
        name = SURVEY_IN_ARCHIVE
    else:
        stream.seek(0)
        content = _buffered(stream).getvalue()
    return _reading(content, PurePath(name), answers)


def archive_in(stream: IO[bytes]) -> ZipFile | None:
    """The project archive that the file is, if it is one."""
    stream.seek(0)
    if stream.read(len(_ZIP)) != _ZIP:
        return None
    with _parsing():
        package = ZipFile(stream)
    limits.PACKED_FILES.check(len(package.infolist()))
    if SURVEY_IN_ARCHIVE not in package.namelist():
        return None
    limits.UNPACKED_ARCHIVE.check(sum(part.file_size for part in package.infolist()))
    return package


def unpacked(archive: ZipFile, name: str, limit: limits.Limit = limits.PACKED_FILE) -> bytes:
    """No more is inflated than the archive declares, so checking the declared size is enough."""
    size = archive.getinfo(name).file_size
    limit.check(size)
    with _parsing(), archive.open(name) as stream:
        return stream.read(size + 1)


def _buffered(stream: IO[bytes]) -> io.BytesIO:
    content = stream.read(limits.FILE_SIZE.most + 1)
    limits.FILE_SIZE.check(len(content))
    return io.BytesIO(content)


def _reading(content: bytes, name: PurePath, answers: Answers) -> Reading:
    if content.startswith((_ZIP, _COMPOUND_FILE)):
        with _parsing():
            return Reading(_workbook(content) or [Sheet(name.stem, [])], answers)
    if content.startswith(_BINARY):
        raise BadInput(_UNSUPPORTED)
    decoded = decode(content, answers.get((Topic.ENCODING, "")))
    text = decoded.text
    if not text.strip():
        raise BadInput(_EMPTY)
    if text.lstrip().startswith("<"):
        raise BadInput(_UNSUPPORTED)
    if _JSON.match(text) or (name.suffix.lower() == ".json" and "{" in text[:1000]):
        # JSON is UTF-8 by its standard, so only another encoding is an assumption to tell of.
        return Reading(parse_json(text), answers, None if decoded.encoding == "utf-8" else decoded.notice)
    return Reading([read_csv(name.stem, text)], answers, decoded.notice)


def _workbook(content: bytes) -> list[Sheet]:
    # Imported here, so that checking a JSON file starts quickly.
    if content.startswith(_COMPOUND_FILE):
        from fieldapp.exchange.formats.xls import read_xls

        return read_xls(content)
    from fieldapp.exchange.formats.xlsx import read_xlsx

    names = [name.replace("\\", "/") for name in ZipFile(io.BytesIO(content)).namelist()]
    if _WORKBOOK_PART not in names:
        from fieldapp.store.backups.backup import MANIFEST

        raise BadInput(_BACKUP if MANIFEST in names else _UNSUPPORTED)
    return read_xlsx(content)


@contextmanager
def _parsing() -> Iterator[None]:
    """On a damaged file the libraries raise nearly anything."""
    try:
        yield
    except BadInput:
        raise
    except Exception as error:
        raise BadInput(_DAMAGED) from error
