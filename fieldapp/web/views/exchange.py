"""Templates, imports with their preview, and exports."""

import io
import tempfile
from dataclasses import replace
from datetime import timedelta
from functools import partial
from pathlib import PureWindowsPath

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import delete, func, update
from sqlmodel import col, select

from fieldapp.exchange.exporting import MEDIA_TYPES, export_project
from fieldapp.exchange.formats import limits
from fieldapp.exchange.formats.archive import imported_content, imported_files
from fieldapp.exchange.formats.writing import csv_template, workbook_template
from fieldapp.exchange.importing import Import, outcome
from fieldapp.exchange.preview import Preview
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, TEMPLATE_KINDS
from fieldapp.store.clock import now
from fieldapp.store.entries.corrections import NeedsReason
from fieldapp.store.jobs import Download, Redirect, Task
from fieldapp.store.tables.entries import Entry
from fieldapp.store.tables.exchange import Upload
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.downloads import send
from fieldapp.web.plumbing.jobs import run_job
from fieldapp.web.plumbing.language import language, t
from fieldapp.working import Text

blueprint = project_blueprint("exchange", __name__)

_KEPT_FOR = timedelta(days=1)
_UPLOADS_EACH = 5
_SMALL_FILE = 50_000
_SMALL_PROJECT = 2000
_GONE = Text("This upload has been imported or discarded.", "该文件已导入或已放弃。")


@blueprint.get("/exchange")
@needs(Right.READ)
def page() -> ResponseReturnValue:
    return _page()


def _page(problem: Text | None = None) -> str:
    return render_template(
        "exchange/page.html",
        problem=problem,
        template_kinds=TEMPLATE_KINDS,
        tables=SHEET_KINDS,
        limits=limits,
        imported=imported_files(db(), project()),
    )


@blueprint.get("/templates/<name>")
@needs(Right.READ)
def template(name: str) -> ResponseReturnValue:
    kind, _, form = name.partition(".")
    if name == "survey.xlsx":
        content = workbook_template(language())
        title = t("Survey template", "勘察数据模板")
    elif kind in TEMPLATE_KINDS and form == "csv":
        content = csv_template(kind, language())
        title = KINDS[kind].title(language())
    else:
        abort(404)
    return send(Download(f"{title}.{form}", MEDIA_TYPES[form], content))


@blueprint.get("/export/<form>")
@needs(Right.READ)
def export(form: str) -> ResponseReturnValue:
    kind = request.args.get("table", "members")
    if form not in MEDIA_TYPES or kind not in SHEET_KINDS:
        abort(404)
    work = partial(_export, form=form, kind=kind)
    small = form != "zip" and _is_small_project()
    return run_job(work, Text("Exporting", "正在导出"), back=url_for(".page"), small=small)


def _export(task: Task, form: str, kind: str) -> Download:
    out = tempfile.TemporaryFile()  # noqa: SIM115  The job runner closes it.
    export_project(task.session, task.project, form, out, task.language, kind, task.progress)
    name = f"{task.project.code}-{kind}" if form == "csv" else task.project.code
    return Download(f"{name}.{form}", MEDIA_TYPES[form], out)


@blueprint.get("/imported/<sha256>")
@needs(Right.READ)
def imported(sha256: str) -> ResponseReturnValue:
    names = {known: name for known, name, _, _ in imported_files(db(), project())}
    if sha256 not in names:
        abort(404)
    content = imported_content(db(), project(), sha256) or b""
    return send(Download(f"imported-{names[sha256]}", "application/octet-stream", content))


@blueprint.post("/imports")
@needs(Right.ENTER)
def upload() -> ResponseReturnValue:
    file = request.files.get("file")
    if file is None or not file.filename:
        return _page(Text("Choose a file first.", "请先选择文件。")), 422
    content = file.read(limits.UPLOAD_SIZE.most + 1)
    limits.UPLOAD_SIZE.check(len(content))
    name = "".join(filter(str.isprintable, PureWindowsPath(file.filename).name))[-120:]
    mine = col(Upload.account_id) == account().id
    recent = select(Upload.id).where(mine).order_by(col(Upload.at).desc()).limit(_UPLOADS_EACH - 1)
    db().exec(
        delete(Upload).where((col(Upload.at) < now() - _KEPT_FOR) | (mine & col(Upload.id).not_in(recent)))
    )
    db().add(waiting := Upload(project_id=project().id, account_id=account().id, name=name, content=content))
    db().commit()
    return _start(waiting.id, len(content), Preview(), confirmed=False)


@blueprint.get("/imports/<upload_id>")
@needs(Right.ENTER)
def preview(upload_id: str) -> ResponseReturnValue:
    name, _, shown = _waiting(upload_id)
    return render_template("exchange/preview.html", name=name, preview=shown)


@blueprint.post("/imports/<upload_id>")
@needs(Right.ENTER)
def decide(upload_id: str) -> ResponseReturnValue:
    _, size, shown = _waiting(upload_id)
    if "discard" in request.form:
        db().exec(delete(Upload).where(col(Upload.id) == upload_id))
        db().commit()
        return redirect(url_for(".page"), 303)
    wanted = shown.answered(request.form.to_dict(), "overwrite" in request.form)
    # Only what the person has seen is imported: a changed choice leads to a new preview first.
    was_seen = (wanted.said, wanted.overwrite) == (shown.said, shown.overwrite) and not shown.problems
    return _start(upload_id, size, wanted, confirmed="confirm" in request.form and was_seen)


def _waiting(upload_id: str) -> tuple[str, int, Preview]:
    mine = select(Upload.name, func.length(Upload.content), Upload.preview).where(
        Upload.id == upload_id, Upload.project_id == project().id, Upload.account_id == account().id
    )
    found = db().exec(mine).first() if upload_id.isalnum() else None
    if found is None or found[2] is None:
        abort(404)
    return found[0], found[1], Preview.from_data(dict(found[2]))


def _is_small_project() -> bool:
    beyond = select(Entry.position).where(Entry.project_id == project().id).offset(_SMALL_PROJECT).limit(1)
    return db().exec(beyond).first() is None


def _start(upload_id: str, size: int, wanted: Preview, confirmed: bool) -> ResponseReturnValue:
    work = partial(
        _read,
        upload_id=upload_id,
        preview=wanted,
        again=url_for(".preview", upload_id=upload_id),
        done=url_for("lists.overview") if confirmed else None,
    )
    title = Text("Importing", "正在导入") if confirmed else Text("Reading the file", "正在读取文件")
    return run_job(work, title, back=url_for(".page"), small=size < _SMALL_FILE and _is_small_project())


def _read(task: Task, upload_id: str, preview: Preview, again: str, done: str | None) -> Redirect:
    """Import if there is somewhere to go when `done`. Otherwise, or if that fails, store a preview."""
    session = task.session
    this = col(Upload.id) == upload_id
    found = session.exec(select(Upload.name, Upload.content).where(this)).first()
    if found is None:
        raise BadInput(_GONE)
    incoming = None
    problems = []
    try:
        incoming = Import.of(io.BytesIO(found[1]), found[0], preview.answers)
        incoming = replace(incoming, overwrite=preview.overwrite, reason=preview.reason)
        incoming = replace(incoming, progress=task.progress)
        if done:
            merge = incoming.run(session, task.project, task.account)
            session.exec(delete(Upload).where(this))
            session.commit()
            return Redirect(done, outcome(merge))
        preview.show_merge(incoming.preview(session, task.project, task.account))
    except BadInput as error:
        problems = list(error.problems)
        preview.needs_reason = isinstance(error, NeedsReason)
    tables, notices = (incoming.reading.tables, incoming.reading.report.notices) if incoming else ([], [])
    preview.show_tables(tables, notices, problems)
    if incoming and incoming.reading.encoding:
        preview.show_encoding(incoming.reading.encoding)
    session.exec(update(Upload).where(this).values(preview=preview.as_data()))
    session.commit()
    return Redirect(again)
