"""Many members and joints at once: choosing them, doing one thing to them all, and undoing it."""

from collections.abc import Callable
from functools import partial

from flask import abort, flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.clock import new_id
from fieldapp.store.entries.bulk_edits import (
    MOST_AT_ONCE,
    changes_in,
    find_bulk_edit,
    save_bulk_edit,
    undo_bulk_edit,
)
from fieldapp.store.entries.edit import Edit
from fieldapp.store.results.summaries import Filters, listed, refresh, summaries_of
from fieldapp.store.tables.entries import BulkEdit
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.survey.members.examination import Examination
from fieldapp.survey.schema.base import Decision
from fieldapp.survey.schema.problems import Problem
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.submission import references
from fieldapp.web.pages.many import Selection, accept_proposals
from fieldapp.web.plumbing.access import Right, can, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.jobs import run_job
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.places import go_to
from fieldapp.working import Text

blueprint = project_blueprint("many", __name__)

_MOST_PROPOSALS_IN_A_REQUEST = 3
_NONE_CHOSEN = Text("Choose at least one member or joint.", "请至少选择一个构件或节点。")
_TOO_MANY = Text("Choose at most {most} at a time.", "每次最多选择 {most} 个。").format(most=MOST_AT_ONCE)
_NEEDS_REASON = Text(
    "Say what this rests on, such as the survey in which they were examined.",
    "请说明依据，例如是在哪次勘察中查看的。",
)
_NOT_YET = Text("This is after today.", "该日期晚于今天。")
_ALL_EXAMINED = Text("Each of these has an examination already.", "所选对象均已有查看记录。")
_CHOOSE_A_NOTE = Text("Choose the matter to confirm.", "请选择要确认的事项。")
_CHANGED = Text(
    "Some of these have changed since the page was drawn. Read the matter again.",
    "页面打开之后部分数据已有改动，请重新阅读待确认事项。",
)
_EXAMINED = Text("Members and joints marked as “{extent}” ({count})", "{count} 个构件或节点标记为“{extent}”")
_SET = Text("“{field}” set on members and joints ({count})", "为 {count} 个构件或节点设定“{field}”")
_CONFIRMED = Text(
    "One confirmation given for members and joints ({count})", "为 {count} 个构件或节点确认同一事项"
)

_Titled = tuple[list[Edit], Text]


@blueprint.app_template_global()
def bulk_edit_named(bulk_edit_id: str | None) -> BulkEdit | None:
    return find_bulk_edit(db(), project(), bulk_edit_id) if bulk_edit_id else None


@blueprint.route("/many", methods=["GET", "POST"])
@needs(Right.DESIGN)
def choose() -> ResponseReturnValue:
    """Those that a list's filters match, or those that were tapped on a drawing."""
    refresh(db(), project())
    if request.method == "POST":
        rows = summaries_of(db(), project(), _entry_ids())
    else:
        given = {key: value for key, value in request.args.items() if key in Filters.model_fields and value}
        kind = next((kind for kind in SUBJECTS if kind == request.args.get("kind")), None)
        rows = listed(db(), project(), kind, Filters.read(given | {"page": 1}), MOST_AT_ONCE)
    return render_template("many/choose.html", rows=rows[:MOST_AT_ONCE], has_more=len(rows) > MOST_AT_ONCE)


@blueprint.post("/many/task")
@needs(Right.DESIGN)
def act() -> ResponseReturnValue:
    """The task's form, until that form is sent with `_save`."""
    selection = Selection.load(db(), project(), _entry_ids())
    if not selection.nodes:
        raise BadInput(_NONE_CHOSEN)
    task = request.form.get("_task", "")
    bulk_edit_id = Edit.read(
        {"kind": "members", "change_id": request.form.get("_bulk_edit") or new_id()}
    ).change_id
    done = url_for("lists.overview", bulk_edit=bulk_edit_id)
    is_saving = "_save" in request.form
    if is_saving and bulk_edit_named(bulk_edit_id):
        return go_to(done)
    if task == "proposals" and is_saving:
        ids = [node.id for node in selection.nodes]
        work = partial(accept_proposals, entry_ids=ids, bulk_edit_id=bulk_edit_id, done=done)
        small = len(ids) <= _MOST_PROPOSALS_IN_A_REQUEST
        return run_job(work, Text("Accepting proposals", "采用建议方案"), back=done, small=small)
    form = _form_for(task, selection)
    if is_saving:
        try:
            edits, title = _TASKS_AT_ONCE[task](selection, form)
            save_bulk_edit(db(), project(), account(), edits, title, bulk_edit_id)
        except BadInput as error:
            form.refuse(error.problems)
        else:
            if not bulk_edit_named(bulk_edit_id):
                flash(
                    t(
                        "Nothing was changed, because they were like that already.",
                        "所选对象原本如此，未作改动。",
                    )
                )
            return go_to(done)
    page = render_template(
        "many/task.html", task=task, selection=selection, form=form, bulk_edit_id=bulk_edit_id
    )
    return page, 422 if is_saving else 200


@blueprint.post("/many/undo")
@needs(Right.ENTER)
def undo() -> ResponseReturnValue:
    """An engineer undoes any bulk edit, and others their own."""
    bulk_edit = bulk_edit_named(request.form.get("bulk_edit")) or abort(400)
    if not can(Right.DESIGN) and changes_in(db(), bulk_edit)[0][0].account_id != account().id:
        abort(403)
    undo_bulk_edit(db(), project(), account(), bulk_edit)
    flash(t("Undone.", "已撤销。"))
    return go_to(url_for("history.of_project"))


def _entry_ids() -> list[str]:
    ids = request.form.getlist("_entry")
    if len(ids) > MOST_AT_ONCE:
        raise BadInput(_TOO_MANY)
    return [id for id in ids if id.isalnum()]


def _form_for(task: str, selection: Selection) -> Form:
    if task not in (*_TASKS_AT_ONCE, "proposals"):
        abort(400)
    model = Examination if task == "examined" else Decision if task == "confirm" else selection.model
    form = Form(model, request.form.copy(), references(selection.snapshot, Edit(kind="members")))
    form.values.setdefault("extent", "whole")
    form.values.setdefault("date", project().today.isoformat())
    return form


def _examined(selection: Selection, form: Form) -> _Titled:
    examination = Examination.read(form.data())
    if not examination.remark:
        raise BadInput([Problem(("remark",), _NEEDS_REASON)])
    if examination.date and examination.date > project().today:
        raise BadInput([Problem(("date",), _NOT_YET)])
    edits = selection.examining(examination, again="_again" in form.values)
    if not edits:
        raise BadInput(_ALL_EXAMINED)
    return edits, _EXAMINED.format(count=len(edits), extent=examination.extent)


def _field(selection: Selection, form: Form) -> _Titled:
    field = selection.settable.get(form.values.get("_field", "")) or abort(400)
    edits = selection.setting(field, form.data())
    return edits, _SET.format(field=field.title, count=len(edits))


def _confirmed(selection: Selection, form: Form) -> _Titled:
    """Each confirmation is made for the data that the engineer was shown."""
    typed = form.data()
    waiting = selection.to_confirm.get(typed.get("note", ""))
    if not waiting:
        raise BadInput(_CHOOSE_A_NOTE)
    decision = Decision.read(typed | {"by": account().name}).as_data()
    if any(form.values.get(f"_seen-{page.node.id}") != page.fingerprint for page, _ in waiting):
        raise BadInput(_CHANGED)
    edits = [
        Edit(kind="decisions", parent_id=page.node.id, body=decision | {"made_for": page.fingerprint})
        for page, _ in waiting
    ]
    return edits, _CONFIRMED.format(count=len(edits))


_TASKS_AT_ONCE: dict[str, Callable[[Selection, Form], _Titled]] = {
    "examined": _examined,
    "field": _field,
    "confirm": _confirmed,
}
