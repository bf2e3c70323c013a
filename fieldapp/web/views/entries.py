"""Adding, changing, deleting and restoring any kind of entry."""

from typing import Any

from flask import abort, flash, make_response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.acceptance.site_work.designed import moot_keys
from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.store.clock import new_id
from fieldapp.store.entries.corrections import has_failure
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.history import free_number
from fieldapp.store.entries.saving import Saved
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.entries.trial import target_of, try_edit
from fieldapp.store.installation.failures import DATABASE_ERRORS, why_not_stored
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS, Affects, Kind, Shown
from fieldapp.survey.members.faces import Stance, stance_in
from fieldapp.survey.schema.fields import fields_of, variant_for
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.site_fields import keys_shown
from fieldapp.web.entry_forms.submission import (
    Submission,
    Upload,
    assessed_ancestor,
    read_submission,
    references,
    variant_name,
    variant_named,
)
from fieldapp.web.offline.devices import OTHER_PERSON, is_copy
from fieldapp.web.pages.item_page import ItemPage
from fieldapp.web.plumbing.access import Right, can_edit, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, htmx, project
from fieldapp.web.plumbing.errors import explain
from fieldapp.web.plumbing.language import language, t
from fieldapp.web.plumbing.places import go_to, listing_of, load_entry, local, page_of
from fieldapp.working import Text

blueprint = project_blueprint("entries", __name__)
blueprint.add_app_template_global(fields_of)
blueprint.add_app_template_global(new_id)
blueprint.add_app_template_global(variant_name)

_LONGEST_PREFIX = 60


@blueprint.get("/new/<kind>")
@needs(Right.ENTER)
def new(kind: str) -> ResponseReturnValue:
    """Other query arguments fill the form's fields."""
    model = variant_named(_editable(kind), request.args.get("variant"))
    parent_id = request.args.get("parent") or None
    snapshot = load_entry(parent_id)[0] if parent_id else load_scopes(db(), project())
    form = Form(model, request.args.copy(), only=keys_shown(KINDS[kind]))
    if KINDS[kind].is_subject and len(buildings := snapshot.children(None, "buildings")) == 1:
        form.values.setdefault("building", buildings[0].label or "")
    if not is_copy() and (prefix := _number_prefix(KINDS[kind], snapshot.nodes.get(parent_id or ""))):
        form.values.setdefault("id", free_number(db(), project(), kind, prefix))
    return _form_page(form, Edit(kind=kind, parent_id=parent_id), snapshot)


@blueprint.get("/entries/<entry_id>/edit")
@needs(Right.ENTER)
def edit(entry_id: str) -> ResponseReturnValue:
    """Query arguments replace the stored values of the form's fields."""
    snapshot, node = load_entry(entry_id)
    form = Form.showing(variant_for(_editable(node.kind).models, node.body), node.body)
    form.only = keys_shown(KINDS[node.kind])
    for name, values in request.args.lists():
        form.values.setlist(name, values)
    form.asks_reason = KINDS[node.kind].is_evidence and has_failure(snapshot, node)
    change = Edit(
        action=Action.UPDATE,
        kind=node.kind,
        entry_id=node.id,
        parent_id=node.parent_id,
        base_version=node.version,
    )
    return _form_page(form, change, snapshot)


@blueprint.post("/entries")
@needs(Right.ENTER)
def submit() -> ResponseReturnValue:
    """With `_stay`, the reply is the new grade alone. Otherwise it leads to the entry's page."""
    if request.form.get("_account", account().id) != account().id:
        return explain(OTHER_PERSON(language()), 409)
    file = request.files.get("file")
    submission = read_submission(request.form)
    try:
        upload = Upload(file.filename or "", file.read()) if file else None
        saved = submission.store(account(), upload, is_attended="_stay" not in request.form)
    except BadInput as error:
        if not submission.edit.has_body:
            raise
        submission.form.refuse(error.problems)
        return _form_again(submission), 422
    except DATABASE_ERRORS as error:
        if htmx or not submission.edit.has_body:
            raise
        submission.form.general_errors.append(why_not_stored(error))
        return _form_again(submission), 503
    reply = make_response(_grade(saved) if "_stay" in request.form else _onward(submission, saved))
    reply.headers["Fieldapp-Stored"] = "conflict" if saved.conflict else "applied"
    return reply


@blueprint.post("/entries/preview")
@needs(Right.ENTER)
def preview() -> ResponseReturnValue:
    """The finding that the form would give, as it is being typed."""
    submission = read_submission(request.form)
    change = submission.edit
    if not change.has_body:
        abort(400)
    try:
        trial = try_edit(db(), project(), change, target_of(db(), project(), change))
    except BadInput as error:
        return render_template(
            "entries/preview.html", finding=None, form=submission.form, problems=error.problems
        )
    owner = assessed_ancestor(trial.snapshot, trial.node) or abort(400)
    page = ItemPage(trial.snapshot, owner)
    verdict = page.status.status if page.kind.is_subject else page.finding.verdict
    return render_template("entries/preview.html", finding=page.finding, verdict=verdict)


def _editable(key: str) -> Kind:
    kind = KINDS.get(key) or abort(404)
    if kind.shown is Shown.CORRECTIONS:
        abort(404)
    return kind if can_edit(kind) else abort(403)


def _number_prefix(kind: Kind, parent: Node | None) -> str | None:
    """How a suggested number starts, where people have no numbering of their own."""
    if not kind.is_item or kind.affects in (Affects.ITSELF, Affects.NAMERS):
        return None
    initials = "".join(word[0] for word in kind.key.split("_")).upper()
    return f"{parent.label[:_LONGEST_PREFIX]}-{initials}" if parent and parent.label else initials


def _form_page(form: Form, change: Edit, snapshot: Snapshot) -> str:
    form.references = references(snapshot, change)
    if is_copy() and change.action is Action.CREATE:
        # The blank form that a device keeps serves every member, so it offers no member's records.
        form.references = {key: named for key, named in form.references.items() if not KINDS[key].is_attached}
    kind = KINDS[change.kind]
    parent = snapshot.nodes.get(change.parent_id or "")
    form.stance = _stance(snapshot, parent)
    if parent and KINDS[parent.kind].is_subject:
        form.values = form.values.copy()
        form.values["_moot"] = " ".join(moot_keys(form.model, snapshot.item(parent), snapshot.own_survey))
    shown: dict[str, Any] = {
        "form": form,
        "edit": change,
        "kind": kind,
        "parent": parent,
        "snapshot": snapshot,
        "scope": parent.scope if parent else PROJECT_SCOPE,
        "back": local(form.values.get("_next")) or listing_of(snapshot, change.kind, change.parent_id),
    }
    return render_template("entries/page.html", **shown)


def _form_again(submission: Submission) -> str:
    """For a script, the fields alone: the form around them stays as it is."""
    parent = target_of(db(), project(), submission.edit).parent
    snapshot = load_scopes(db(), project(), *([parent.scope] if parent else []))
    if not htmx:
        return _form_page(submission.form, submission.edit, snapshot)
    submission.form.references = references(snapshot, submission.edit)
    submission.form.stance = _stance(snapshot, snapshot.nodes.get(submission.edit.parent_id or ""))
    return render_template("entries/refused.html", form=submission.form)


def _stance(snapshot: Snapshot, parent: Node | None) -> Stance:
    if parent is None or parent.kind != "members":
        return Stance()
    return stance_in(snapshot.survey, snapshot.item(parent))


def _grade(saved: Saved) -> ResponseReturnValue:
    subject = saved.snapshot.nodes.get(saved.node.scope)
    if subject is None or subject.kind != "members":
        return "", 204
    member = saved.snapshot.item(subject)
    return render_template("field/grade.html", member=member, grading=grade_member(member))


def _onward(submission: Submission, saved: Saved) -> ResponseReturnValue:
    node = saved.node
    if saved.conflict:
        return go_to(url_for("conflicts.index"))
    if submission.edit.action is Action.DELETE:
        flash(f"{node.kind} {node.id}", "undo")
        if saved.followers:
            joints = Text.join(joint.label for joint in saved.followers)
            flash(t("Its joints went with it: {joints}.", "其节点已一并删除：{joints}。", joints=joints))
    else:
        flash(t("Saved.", "已保存。"))
    if "_again" in request.form:
        variant = variant_name(submission.form.model) or None
        return go_to(url_for("entries.new", kind=node.kind, parent=node.parent_id, variant=variant))
    return go_to(local(request.form.get("_next")) or page_of(saved.snapshot, node))
