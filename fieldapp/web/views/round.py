"""The inspector's home: a building's drawing, what is left to look at, and the worst that was found."""

from flask import abort, render_template
from flask.typing import ResponseReturnValue

from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.summaries import buildings_in_use, refresh, refresh_conditions
from fieldapp.web.offline.script_words import WORDS
from fieldapp.web.pages.plan_page import NO_BUILDING, load_plan_page
from fieldapp.web.pages.round_page import building_address, load_round
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project

blueprint = project_blueprint("round", __name__)
blueprint.add_app_template_global(building_address)


@blueprint.get("/round")
@needs(Right.ENTER)
def show() -> ResponseReturnValue:
    """Of the first building."""
    return _page(None)


@blueprint.get("/round/<building>")
@needs(Right.ENTER)
def of_building(building: str) -> ResponseReturnValue:
    return _page(building)


@blueprint.get("/round/<building>/stops")
@needs(Right.ENTER)
def stops(building: str) -> ResponseReturnValue:
    """In walking order. The device picks the next, as only it knows what it has not sent yet."""
    refresh_conditions(db(), project())
    label = ""
    if building != NO_BUILDING:
        node = load_scopes(db(), project()).nodes.get(building)
        label = node.body["id"] if node and node.kind == "buildings" else abort(404)
    return [{"id": stop.entry_id, "kind": stop.kind, "seen": stop.seen} for stop in load_round(label).stops]


def _page(building: str | None) -> str:
    refresh(db(), project())
    plan = load_plan_page(building)
    others = [label for label in buildings_in_use(db(), project()) if label != plan.label]
    return render_template(
        "field/round.html", plan=plan, round=load_round(plan.label), others=others, WORDS=WORDS
    )
