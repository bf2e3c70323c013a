"""Two edits of the same thing, side by side, for a person to choose."""

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.entries.conflicts import (
    Settlement,
    can_keep_both,
    count_open_conflicts,
    open_conflicts,
    settle,
)
from fieldapp.store.entries.corrections import NeedsReason, has_failure
from fieldapp.store.entries.rights import EngineersOnly
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.places import upright_among
from fieldapp.store.tables.entries import Entry
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS
from fieldapp.web.entry_forms.comparison import compare, title_of
from fieldapp.web.plumbing.access import Right, can_edit, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.places import go_to

blueprint = project_blueprint("conflicts", __name__)


@blueprint.app_template_global()
def waiting_conflicts() -> int:
    return count_open_conflicts(db(), project())


@blueprint.get("/conflicts")
@needs(Right.READ)
def index() -> ResponseReturnValue:
    return _page()


def _page(errors: dict[str, BadInput] | None = None) -> str:
    waiting = [
        {
            "conflict": conflict,
            "entry": entry,
            "title": title_of(entry.kind, entry.body),
            "rows": compare(
                entry.kind,
                entry.body,
                conflict.edit["body"] or entry.body,
                bool(upright_among(db(), [entry.scope])),
            ),
            "both": can_keep_both(conflict, entry),
            "asks_reason": _has_failure(entry),
            "error": (errors or {}).get(conflict.id),
        }
        for conflict, entry in open_conflicts(db(), project())
    ]
    return render_template("entries/conflicts.html", waiting=waiting, Settlement=Settlement)


def _has_failure(entry: Entry) -> bool:
    if not KINDS[entry.kind].is_assessed:
        return False
    if entry.deleted_by:
        # Taking the edit would bring it back first, as it was.
        return KINDS[entry.kind].is_evidence
    snapshot = load_scopes(db(), project(), entry.scope)
    return has_failure(snapshot, snapshot.nodes[entry.id])


@blueprint.post("/conflicts/<conflict_id>")
@needs(Right.ENTER)
def choose(conflict_id: str) -> ResponseReturnValue:
    choice = request.form.get("choice", type=Settlement) or abort(400)
    for conflict, entry in open_conflicts(db(), project()):
        if conflict.id == conflict_id:
            if not can_edit(KINDS[entry.kind]):
                abort(403)
            version = request.form.get("version", 0, type=int)
            reason = request.form.get("_reason", "")
            try:
                settle(db(), project(), account(), conflict, choice, version, reason)
            except (NeedsReason, EngineersOnly) as error:
                return _page({conflict_id: error}), 422 if isinstance(error, NeedsReason) else 403
    return go_to(url_for("conflicts.index"))
