"""Taking a project offline: the pages to keep, and the two that exist only for use without the server."""

from collections.abc import Iterator

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.entries.devices import change_at, changed_scopes, entries_with_pages
from fieldapp.store.entries.history import LAST_POSITION, find_entry
from fieldapp.store.results.summaries import Filters, building_names, count_by_verdict, listed, refresh
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.store.tables.summaries import STALE
from fieldapp.survey.kinds import KINDS, SUBJECTS
from fieldapp.survey.members.faces import Stance
from fieldapp.survey.members.member import Role
from fieldapp.web.entry_forms.submission import variant_name
from fieldapp.web.pages.plan_page import plan_addresses
from fieldapp.web.pages.round_page import round_addresses
from fieldapp.web.plumbing.access import Right, can, can_edit, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project, whole_argument

blueprint = project_blueprint("offline", __name__)

_ASSESSING_SECONDS = 10
_MOST_SCOPES = 500
"""With more changed than this, the query is simpler for all of them."""


@blueprint.get("/offline/pages")
@needs(Right.READ)
def pages() -> ResponseReturnValue:
    """The pages to fetch and to drop, for a device that is up to date as far as `since`.

    With `change`, the id of the change there, a device finds out that the history is no longer the same.
    With `unassessed`, it says that its lists and drawings were made while members waited to be assessed.
    """
    since = whole_argument("since", 0, 0, LAST_POSITION)
    held = change_at(db(), project(), since)
    if held is None or request.args.get("change", held) != held:
        since = 0
    changed = changed_scopes(db(), project(), since)
    # Any verdict may rest on the project's own entries.
    everything = PROJECT_SCOPE in changed or len(changed) > _MOST_SCOPES
    fetch = list(_common_pages()) if everything else []
    drop = list[str]()
    for entry_id, kind, deleted in entries_with_pages(db(), project(), None if everything else changed):
        addresses = drop if deleted else fetch
        addresses.append(url_for("items.show", entry_id=entry_id))
        if can_edit(KINDS[kind]):
            addresses.append(url_for("entries.edit", entry_id=entry_id))
    position = max(changed.values(), default=since)
    reply = {"position": position, "fetch": fetch, "drop": drop}
    # The scripts of release 1.0.0 send no `change`, and know of no round.
    is_current = "change" in request.args
    if is_current:
        refresh(db(), project(), _ASSESSING_SECONDS)
        reply["change"] = change_at(db(), project(), position)
        reply["isEverything"] = everything
        reply["isAssessed"] = STALE not in count_by_verdict(db(), project())
    if changed or "unassessed" in request.args:
        scopes = None if everything or drop or "unassessed" in request.args else changed
        fetch += plan_addresses(scopes)
        if is_current and can(Right.ENTER):
            fetch += round_addresses(scopes)
        fetch.append(url_for("offline.directory"))
    return reply


@blueprint.get("/offline")
@needs(Right.READ)
def directory() -> ResponseReturnValue:
    """Every member and joint on one page, which stands in for the paged and filtered lists."""
    refresh(db(), project())
    rows = [row for kind in SUBJECTS for row in listed(db(), project(), kind, Filters(), LAST_POSITION - 1)]
    return render_template("field/directory.html", rows=rows, buildings=building_names(db(), project()))


@blueprint.get("/unsent/<any(members, joints):kind>")
@needs(Right.ENTER)
def unsent(kind: str) -> ResponseReturnValue:
    """The survey tab of a member or joint that is only on the device so far. `id` names it."""
    if entry := find_entry(db(), project(), request.args.get("id", "")):
        return redirect(url_for("items.show", entry_id=entry.id))
    role = Role.COLUMN if request.args.get("variant") == "upright" else Role.BEAM
    return render_template("field/unsent.html", kind=KINDS[kind], role=role, stance=Stance(role.is_upright))


def _common_pages() -> Iterator[str]:
    yield url_for("projects.index")
    if can(Right.ENTER):
        yield url_for("offline.unsent", kind="members", variant="upright")
    for kind in KINDS.values():
        if kind.on_site and can_edit(kind):
            for model in kind.models:
                yield url_for("entries.new", kind=kind.key, variant=variant_name(model) or None)
            if kind.is_subject:
                yield url_for("offline.unsent", kind=kind.key)
