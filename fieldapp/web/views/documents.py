"""The documents of a project, or of one member or joint: their drafts as PDFs, and the Word copy."""

from functools import partial

from flask import abort, render_template, url_for
from flask.typing import ResponseReturnValue
from sqlmodel import col, select

from fieldapp.records import RecordKind, render
from fieldapp.store.entries.photos import PDF, content_of
from fieldapp.store.entries.snapshot import load_project, load_scopes
from fieldapp.store.jobs import Download, Task
from fieldapp.store.tables.entries import Entry
from fieldapp.survey.schema.problems import BadInput
from fieldapp.web.pages.item_page import load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project
from fieldapp.web.plumbing.jobs import run_job
from fieldapp.working import Text

blueprint = project_blueprint("documents", __name__)

_MOST_ENTRIES_IN_A_REQUEST = 40
_MOST_FILES_IN_A_REQUEST = 4
_GONE = Text("This member or joint has been deleted.", "该构件或节点已被删除。")
_DRAFT = Text("draft", "草稿")
_CONTENTS = {
    RecordKind.SURVEY_REPORT: Text(
        "Conclusions and advice, the damage table, damage maps and photos",
        "结论与建议、残损现状表、残损分布图及照片",
    ),
    RecordKind.INSPECTION: Text(
        "Visits, defects, moisture, grades and photos", "历次勘察、缺陷、含水率、材质等级及照片"
    ),
    RecordKind.CALCULATION: Text(
        "Every check with its formula, numbers and clause", "各项验算的公式、代入数值及依据条文"
    ),
    RecordKind.RETROFIT: Text("Scheme drawings, repairs and quantities", "加固图、修补做法及工程量"),
    RecordKind.ACCEPTANCE: Text(
        "The verdict, what stands in its way, voids and pull-off tests",
        "验收结论、未满足事项、空鼓检查及正拉粘结试验",
    ),
    RecordKind.DOSSIER: Text(
        "Everything that CECS 6.4.2 asks for, with certificates and the design",
        "CECS 6.4.2 要求的全部施工文件，含合格证及加固设计",
    ),
    RecordKind.REPORT: Text("Everything recorded, with every result", "全部记录及评定结果"),
}


@blueprint.app_template_global()
def document_contents() -> dict[RecordKind, Text]:
    return _CONTENTS


@blueprint.get("/items/<entry_id>/documents")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    return render_template("documents/subject.html", page=load_subject_page(entry_id))


@blueprint.get("/documents/<kind>.pdf")
@needs(Right.READ)
def project_draft(kind: str) -> ResponseReturnValue:
    wanted = _kind(kind)
    return run_job(
        partial(_print, kind=wanted), wanted.label, back=url_for("records.index"), small=_is_small()
    )


@blueprint.get("/documents/survey_report.docx")
@needs(Right.READ)
def word_copy() -> ResponseReturnValue:
    return run_job(
        _print_for_word, RecordKind.SURVEY_REPORT.label, back=url_for("records.index"), small=_is_small()
    )


def _is_small() -> bool:
    live = select(Entry.kind).where(Entry.project_id == project().id, col(Entry.deleted_by).is_(None))
    kinds = db().exec(live.limit(_MOST_ENTRIES_IN_A_REQUEST + 1)).all()
    return len(kinds) <= _MOST_ENTRIES_IN_A_REQUEST and kinds.count("attachments") <= _MOST_FILES_IN_A_REQUEST


@blueprint.get("/items/<entry_id>/documents/<kind>.pdf")
@needs(Right.READ)
def subject_draft(entry_id: str, kind: str) -> ResponseReturnValue:
    wanted = _kind(kind)
    page = load_subject_page(entry_id)
    files = sum(node.kind == "attachments" for node in page.snapshot.nodes.values())
    has_files = wanted not in (RecordKind.CALCULATION, RecordKind.RETROFIT)
    return run_job(
        partial(_print, kind=wanted, entry_id=entry_id),
        wanted.label,
        back=url_for(".of_subject", entry_id=entry_id),
        small=not has_files or files <= _MOST_FILES_IN_A_REQUEST,
    )


def _kind(value: str) -> RecordKind:
    return next((kind for kind in RecordKind if kind == value), None) or abort(404)


def _print(task: Task, kind: RecordKind, entry_id: str | None = None) -> Download:
    subject = None
    if entry_id is None:
        snapshot = load_project(task.session, task.project)
    else:
        snapshot = load_scopes(task.session, task.project, entry_id)
        if entry_id not in snapshot.nodes:
            raise BadInput(_GONE)
        subject = snapshot.item(snapshot.nodes[entry_id])
    files = partial(content_of, task.session)
    pdf = render(kind, snapshot.survey, task.language, subject, files=files, progress=task.progress)
    name = Text.join(filter(None, [task.project.code, subject and subject.id, kind, _DRAFT]), "-", "-")
    return Download(f"{name(task.language)}.pdf", PDF, pdf, inline=True)


def _print_for_word(task: Task) -> Download:
    from fieldapp.records import word  # python-docx is slow to load.

    survey = load_project(task.session, task.project).survey
    content = word.word_copy(
        survey, task.language, files=partial(content_of, task.session), progress=task.progress
    )
    name = Text.join([task.project.code, RecordKind.SURVEY_REPORT, word.UNSEALED], "-", "-")
    return Download(f"{name(task.language)}.docx", word.MEDIA_TYPE, content)
