"""The page of a member, a joint, a building or any other assessed item."""

from flask import redirect, render_template
from flask.typing import ResponseReturnValue

from fieldapp.assess.member.condition.changes import changes_of
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.drawing.diagrams import member_sketches
from fieldapp.drawing.schemes import scheme_sketches
from fieldapp.store.results.summaries import count_stale_in, refresh
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.faces import stance_in
from fieldapp.survey.members.frp import schemes_for
from fieldapp.web.pages.item_page import ItemPage, load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project
from fieldapp.web.plumbing.places import load_entry, page_of

blueprint = project_blueprint("items", __name__)
blueprint.add_app_template_global(scheme_sketches)
blueprint.add_app_template_global(ItemPage)


@blueprint.get("/items/<entry_id>")
@needs(Right.READ)
def show(entry_id: str) -> ResponseReturnValue:
    snapshot, node = load_entry(entry_id)
    kind = KINDS[node.kind]
    if not kind.is_assessed:
        return redirect(page_of(snapshot, node))
    if node.kind == "buildings":
        refresh(db(), project(), first=node.label)
        waiting = count_stale_in(db(), project(), node.body["id"])
        return render_template("items/building.html", page=ItemPage(snapshot, node), waiting=waiting)
    return render_template(
        "items/survey.html" if kind.is_subject else "items/record.html", page=ItemPage(snapshot, node)
    )


@blueprint.get("/items/<entry_id>/capacity")
@needs(Right.READ)
def capacity(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    survey = page.snapshot.survey
    finding = page.finding
    is_member = isinstance(finding, MemberFinding)
    drawings = []
    if isinstance(finding, MemberFinding):
        drawings = member_sketches(page.item, finding, stance_in(survey, page.item))
    return render_template(
        "items/capacity.html",
        page=page,
        drawings=drawings,
        changes=changes_of(page.item) if is_member else [],
        schemes=schemes_for(page.item.role) if is_member else (),
        repairs=repair_list(page.item, survey),
        bill=bill_of([page.item], survey),
    )
