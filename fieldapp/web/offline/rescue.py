"""The rescue file: a device's unsent entries, exactly as they would have been sent."""

import base64
import json
from dataclasses import dataclass
from typing import Annotated, Literal

from flask import current_app
from pydantic import Field
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import HTTPException

from fieldapp.store.entries.rights import EngineersOnly, Rights
from fieldapp.store.installation.failures import DATABASE_ERRORS, why_not_stored
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.survey.schema.base import LongText, Model, Words
from fieldapp.web.entry_forms.fields import Fields
from fieldapp.web.entry_forms.submission import Upload, read_submission
from fieldapp.web.plumbing.access import Right, can
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.working import Choice, Text

PART_BYTES = 100 * 2**20
"""Well under the limit on an upload, with room for one more photo."""

_MOST_ENTRIES = 10_000
_NOT_A_RESCUE_FILE = Text(
    "This is not a rescue file of this release or an earlier one, or it is damaged.",
    "该文件不是本版本或更早版本导出的待传记录文件，或已损坏。",
)
_DAMAGED = Text("This entry is damaged in the file.", "文件中的这条记录已损坏。")
_FAULT = Text(
    "The server failed on this entry. Keep the file, and tell the administrator.",
    "服务器处理这条记录时出错。请保留该文件，并告知管理员。",
)
_NOT_ALLOWED = Text("Your role does not allow this kind of entry.", "您的角色无权录入此类记录。")
_IN_PERSON = Text(
    "A file cannot show who gave a confirmation. Give it again on the page of what it confirms.",
    "文件无法证明确认由谁作出。请到相应页面重新确认。",
)
_OTHER_PERSON = Text(
    "{author} entered this. They or an engineer can import it.",
    "该记录由{author}录入，须由其本人或工程师导入。",
)


class _File(Model):
    name: str
    base64: str


class Rescued(Model):
    project: Words
    author: Words
    what: LongText
    fields: list[tuple[str, str]]
    file: _File | None = None

    @property
    def form(self) -> Fields:
        return MultiDict(self.fields)


class RescueFile(Model):
    fieldapp_rescue: Literal[1]
    part: int = 1
    parts: int = 1
    entries: Annotated[list[object], Field(max_length=_MOST_ENTRIES)]
    """Each is read by itself, so that a damaged one costs no other."""


class Outcome(Choice):
    STORED = "stored", "Stored, now or before", "已入库（含此前已上传的）"
    CONFLICT = "conflict", "In conflict with another edit, and waiting for a choice", "与其他修改冲突，待选择"
    REFUSED = "refused", "Refused", "未被接受"
    ELSEWHERE = (
        "elsewhere",
        "Belong to another project: import the file there too",
        "属于其他工程，请到该工程导入",
    )


@dataclass(frozen=True)
class Result:
    entry: Rescued
    outcome: Outcome
    reasons: tuple[Text, ...] = ()
    correctable: bool = False
    needs_an_engineer: bool = False


def read_rescue_file(content: bytes) -> RescueFile:
    try:
        return RescueFile.read(json.loads(content))
    except (ValueError, RecursionError, BadInput):
        raise BadInput(_NOT_A_RESCUE_FILE) from None


def import_rescue_file(content: bytes | RescueFile) -> list[Result]:
    """In order, and each entry by itself. What was sent or imported before is not stored again."""
    file = read_rescue_file(content) if isinstance(content, bytes) else content
    return [_import_alone(number, data) for number, data in enumerate(file.entries, start=1)]


def _import_alone(number: int, data: object) -> Result:
    """Whatever goes wrong with one entry, the next is still tried."""
    try:
        entry = Rescued.read(data)
    except BadInput:
        unknown = Rescued(project="", author="", what=f"#{number}", fields=[])
        return Result(unknown, Outcome.REFUSED, (_DAMAGED,))
    try:
        return _import(entry)
    except Exception as error:
        db().rollback()
        current_app.logger.exception("Entry %s of a rescue file was not stored", number)
        reason = why_not_stored(error) if isinstance(error, DATABASE_ERRORS) else _FAULT
        return Result(entry, Outcome.REFUSED, (reason,))


def _import(entry: Rescued) -> Result:
    if entry.project != project().code:
        return Result(entry, Outcome.ELSEWHERE)
    submission = None
    try:
        author = _author(entry)
        submission = read_submission(entry.form)
        if submission.edit.kind == "decisions" and submission.edit.has_body:
            return Result(entry, Outcome.REFUSED, (_IN_PERSON,))
        # An engineer who imports an inspector's file lends it no rights.
        rights = Rights((author.id, entry.form.get("_account", "")))
        saved = submission.store(author, _upload(entry), rights=rights)
    except HTTPException:
        return Result(entry, Outcome.REFUSED, (_NOT_ALLOWED,))
    except BadInput as error:
        titles = submission.form.titles_along if submission else lambda _: ()
        reasons = (Text.join([*titles(one.path), one.message], ": ", "：") for one in error.problems)
        correctable = bool(submission and submission.edit.has_body and not entry.file)
        return Result(entry, Outcome.REFUSED, tuple(reasons), correctable, isinstance(error, EngineersOnly))
    return Result(entry, Outcome.CONFLICT if saved.conflict else Outcome.STORED)


def _author(entry: Rescued) -> Account:
    """A file proves nothing about who wrote it, so the history names the importer too."""
    importer = account()
    if entry.form.get("_account") == importer.id:
        return importer
    if not can(Right.DESIGN):
        raise BadInput(_OTHER_PERSON.format(author=entry.author))
    return Account(id=importer.id, username="", password_hash="", name=f"{entry.author} → {importer.name}")


def _upload(entry: Rescued) -> Upload | None:
    try:
        return Upload(entry.file.name, base64.b64decode(entry.file.base64)) if entry.file else None
    except ValueError:
        raise BadInput(_DAMAGED) from None
