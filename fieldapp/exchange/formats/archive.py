"""The project archive: a zip file of the survey with its photos, history and issued records."""

import hashlib
import json
import re
from collections.abc import Callable, Iterator
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from sqlalchemy import select as select_columns
from sqlmodel import Session, col, select

from fieldapp import __version__
from fieldapp.exchange.files import SURVEY_IN_ARCHIVE, unpacked
from fieldapp.exchange.formats import limits
from fieldapp.store.clock import now
from fieldapp.store.entries.drills import trace_files_of
from fieldapp.store.entries.photos import EXTENSIONS
from fieldapp.store.issued.records import file_name, issued_records, pdf_of
from fieldapp.store.issued.seal_keys import CERTIFICATE_FILE, certificates_pem
from fieldapp.store.tables.entries import Change, Conflict, Entry
from fieldapp.store.tables.exchange import ImportedFile
from fieldapp.store.tables.installation import Blob
from fieldapp.store.tables.people import Project

ARCHIVE_FORMAT = 1
ABOUT = "about.json"
HISTORY = "history.jsonl"
CONFLICTS = "conflicts.jsonl"
_PHOTO = re.compile(r"photos/([0-9a-f]{64})\.[a-z]+")
_PAPER = re.compile(
    r"(?:records/|imported/[0-9a-f]{12}/)[^/]+\.(?:pdf|pem|jsonl)|history\.jsonl|conflicts\.jsonl"
)
_NOT_IN_A_NAME = re.compile(r"[^\w.-]+")
_INTERNAL = {"position", "project_id", "account_id", "digest"}


def write_archive(
    session: Session, project: Project, survey: bytes, out: IO[bytes], progress: Callable[[int, int], None]
) -> None:
    photos = sorted(photos_of(session, project))
    records = issued_records(session, project)
    about = {"format": ARCHIVE_FORMAT, "software": __version__, "project": project.code, "at": now()}
    with ZipFile(out, "w", ZIP_DEFLATED) as archive:
        archive.writestr(ABOUT, _line(about))
        archive.writestr(SURVEY_IN_ARCHIVE, survey)
        for name, table in ((HISTORY, Change), (CONFLICTS, Conflict)):
            with archive.open(name, "w", force_zip64=True) as stream:
                stream.writelines(_lines(session, project, table))
        for record in records:
            archive.writestr(f"records/{file_name(record)}", pdf_of(session, record))
        if records:
            archive.writestr(f"records/{CERTIFICATE_FILE}", certificates_pem(session))
        for sha256, name, _, _ in imported_files(session, project):
            archive.writestr(
                f"imported/{sha256[:12]}/{name}", imported_content(session, project, sha256) or b""
            )
        for done, sha256 in enumerate(photos):
            if found := session.exec(
                select(Blob.media_type, Blob.content).where(Blob.sha256 == sha256)
            ).first():
                archive.writestr(f"photos/{sha256}.{EXTENSIONS.get(found[0], 'bin')}", found[1], ZIP_STORED)
            progress(done, len(photos))


def project_code_in(archive: ZipFile) -> str | None:
    """The code of the project that the archive was made from."""
    try:
        code = json.loads(unpacked(archive, ABOUT))["project"]
    except (LookupError, TypeError, ValueError, RecursionError):
        return None
    return code if isinstance(code, str) else None


def photos_of(session: Session, project: Project) -> set[str]:
    """The hashes that the project's attachments and drill traces name, deleted ones too."""
    bodies = select(Entry.body).where(Entry.project_id == project.id, Entry.kind == "attachments")
    return {body["sha256"] for body in session.exec(bodies)} | trace_files_of(session, project)


def photos_in(archive: ZipFile) -> dict[str, str]:
    """Their names in the archive, by the hash that each name claims."""
    return {match[1]: name for name in archive.namelist() if (match := _PHOTO.fullmatch(name))}


def new_papers(session: Session, project: Project, archive: ZipFile) -> Iterator[tuple[str, str, str]]:
    """The history and records that the project lacks: each one's hash, plain name and name in the archive."""
    known = {sha256 for sha256, _, _, _ in imported_files(session, project)}
    known |= {record.sha256 for record in issued_records(session, project)}
    known.add(hashlib.sha256(certificates_pem(session)).hexdigest())
    names = list(filter(_PAPER.fullmatch, archive.namelist()))
    limits.PAPERS.check(sum(archive.getinfo(name).file_size for name in names))
    for name in names:
        content = unpacked(archive, name)
        sha256 = hashlib.sha256(content).hexdigest()
        plain = name.rpartition("/")[2]
        table = {HISTORY: Change, CONFLICTS: Conflict}.get(plain)
        if content and sha256 not in known and not (table and _is_our_own(session, project, table, content)):
            known.add(sha256)
            yield sha256, _safe(plain), name


def imported_files(session: Session, project: Project) -> list[tuple[str, str, str, Any]]:
    """Hash, name, and who imported it when."""
    listed = select(ImportedFile.sha256, ImportedFile.name, ImportedFile.author, ImportedFile.at)
    ours = listed.where(ImportedFile.project_id == project.id)
    return list(session.exec(ours.order_by(col(ImportedFile.at), col(ImportedFile.name))))


def imported_content(session: Session, project: Project, sha256: str) -> bytes | None:
    wanted = (col(ImportedFile.project_id) == project.id) & (col(ImportedFile.sha256) == sha256)
    return session.exec(select(ImportedFile.content).where(wanted)).first()


def _is_our_own(session: Session, project: Project, table: Any, content: bytes) -> bool:
    """Whether the archive was made from this very project, whose history has only grown since."""
    return set(content.splitlines(keepends=True)) <= set(_lines(session, project, table))


def _lines(session: Session, project: Project, table: Any) -> Iterator[bytes]:
    columns = [column for column in table.__table__.columns if column.name not in _INTERNAL]
    query = select_columns(*columns).where(table.project_id == project.id)
    ordered = query.order_by(getattr(table, "position", table.at)).execution_options(yield_per=2000)
    return (_line(row._asdict()) for row in session.connection().execute(ordered))


def _line(data: dict[str, Any]) -> bytes:
    return json.dumps(data, ensure_ascii=False, default=lambda moment: moment.isoformat()).encode() + b"\n"


def _safe(name: str) -> str:
    return _NOT_IN_A_NAME.sub("-", name)[-120:].lstrip(".")
