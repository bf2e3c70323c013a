"""One site log or inspection for several members and joints that were done together."""

import math

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.acceptance.site_work.designed import records_due
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.store.entries.bulk_edits import MOST_AT_ONCE, save_bulk_edit
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.summaries import refresh, with_work
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.survey.site_work.sharing import shared_with
from fieldapp.survey.site_work.site_log import BaseLog
from fieldapp.survey.site_work.work_inspection import Completion
from fieldapp.web.pages.item_page import ItemPage, listed
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.places import go_to, load_entry
from fieldapp.working import Text

blueprint = project_blueprint("sharing", __name__)

_SHARED = Text("{record} used for other members and joints ({count})", "{record} 另用于 {count} 个构件或节点")


@blueprint.app_template_global()
def can_be_shared(page: ItemPage) -> bool:
    return bool(page.node.parent_id) and isinstance(page.item, BaseLog | Completion)


@blueprint.route("/items/<entry_id>/share", methods=["GET", "POST"])
@needs(Right.ENTER)
def share(entry_id: str) -> ResponseReturnValue:
    """Each gets a copy, which is judged against its own design."""
    page = ItemPage(*load_entry(entry_id))
    if not can_be_shared(page):
        abort(404)
    others = _could_share(page)
    chosen = [other for other in others if other.node.id in request.form.getlist("with")]
    if not chosen:
        status = 422 if request.method == "POST" else 200
        return render_template("items/share.html", page=page, others=others), status
    edits = [
        Edit(kind=page.node.kind, parent_id=other.node.id, body=shared_with(page.node.body, other.item.id))
        for other in chosen
    ]
    title = _SHARED.format(record=page.item.id, count=len(edits))
    bulk_edit_id = save_bulk_edit(db(), project(), account(), edits, title)
    return go_to(url_for("acceptance.of_project", bulk_edit=bulk_edit_id))


def _could_share(record: ItemPage) -> list[ItemPage]:
    """Those whose design calls for such a record, and that have none yet."""
    refresh(db(), project())
    snapshot = load_scopes(db(), project(), record.node.scope, *with_work(db(), project()))
    survey = snapshot.own_survey
    model = type(record.item)
    owner = snapshot.item(snapshot.nodes[record.node.scope])

    def is_alike(page: ItemPage) -> bool:
        """An inspection's area and layers hold only for the same work."""
        same_area = math.isclose(bonded_area_m2(page.item, survey), bonded_area_m2(owner, survey))
        return same_area and bool(page.item.schemes == owner.schemes)

    return [
        page
        for kind in SUBJECTS
        for page in listed(snapshot, None, kind)
        if model in records_due(page.item, survey)
        and not survey.attached_to(page.item, model)
        and (issubclass(model, BaseLog) or is_alike(page))
    ][:MOST_AT_ONCE]
