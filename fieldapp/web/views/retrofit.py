"""Proposed FRP schemes for the engineer to accept or edit, the repair list and the bill of quantities."""

import hashlib
import json

from flask import flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.carpentry.treatment import treatment_of
from fieldapp.assess.retrofit.options import Option
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.store.entries.schemes import OUTDATED, replace_schemes
from fieldapp.store.entries.snapshot import load_project, load_scopes
from fieldapp.store.results.summaries import count_by_verdict, failing_after, refresh
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.web.pages.item_page import ItemPage, listed, load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, htmx, project
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.places import go_to

blueprint = project_blueprint("retrofit", __name__)
blueprint.add_app_template_global(treatment_of)

_PROPOSALS_AT_A_TIME = 10


@blueprint.app_template_global()
def option_token(option: Option) -> str:
    """Names what was proposed, so that accepting never stores something else."""
    schemes = json.dumps([scheme.as_data() for scheme in option.schemes], sort_keys=True)
    return hashlib.sha256(schemes.encode()).hexdigest()[:16]


@blueprint.get("/retrofit")
@needs(Right.READ)
def of_project() -> ResponseReturnValue:
    """Proposals for all that fails. They come a few at a time, each batch asking for the next."""
    refresh(db(), project())
    rows = failing_after(db(), project(), request.args.get("after", ""), _PROPOSALS_AT_A_TIME)
    snapshot = load_scopes(db(), project(), *(row.entry_id for row in rows))
    pages = [
        ItemPage(snapshot, snapshot.nodes[row.entry_id]) for row in rows if row.entry_id in snapshot.nodes
    ]
    return render_template(
        "retrofit/batch.html" if htmx and "after" in request.args else "retrofit/project.html",
        proposals=[(page, propose(page.item, snapshot.survey)) for page in pages],
        after=rows[-1].entry_id if len(rows) == _PROPOSALS_AT_A_TIME else None,
        counts=count_by_verdict(db(), project()),
    )


@blueprint.get("/retrofit/quantities")
@needs(Right.READ)
def quantities() -> ResponseReturnValue:
    snapshot = load_project(db(), project())
    pages = [page for kind in SUBJECTS for page in listed(snapshot, None, kind)]
    return render_template(
        "retrofit/quantities.html",
        bill=bill_of((page.item for page in pages), snapshot.survey),
        repairs=[(page, found) for page in pages if (found := repair_list(page.item, snapshot.survey))],
    )


@blueprint.get("/items/<entry_id>/proposals")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    return render_template(
        "retrofit/subject.html", page=page, proposal=propose(page.item, page.snapshot.survey)
    )


@blueprint.post("/items/<entry_id>/proposals")
@needs(Right.DESIGN)
def accept(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    options = {option_token(option): option for option in propose(page.item, page.snapshot.survey).options}
    if (chosen := options.get(request.form.get("option", ""))) is None:
        raise BadInput(OUTDATED)
    holder = replace_schemes(db(), project(), account(), page.snapshot, page.node, chosen.schemes)
    if "edit" in request.form:
        return go_to(url_for("entries.edit", entry_id=holder))
    if htmx:
        return render_template("retrofit/accepted.html", page=page)
    flash(t("The scheme is saved.", "已采用该方案。"))
    return go_to(url_for("items.capacity", entry_id=entry_id))
