"""A building's members on its column grid."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.drawing.plan import TAG_HEIGHT, TAG_WIDTH, lay_out
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.summaries import buildings_in_use, in_building, refresh
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project

blueprint = project_blueprint("plan", __name__)


@blueprint.get("/plan")
@needs(Right.READ)
def show() -> ResponseReturnValue:
    refresh(db(), project())
    names = {
        node.label: node.body.get("name") for node in load_scopes(db(), project()).children(None, "buildings")
    }
    buildings = {label: names.get(label) or label for label in buildings_in_use(db(), project())}
    asked = request.args.get("building")
    chosen = asked if asked in buildings else next(iter(buildings), "")
    return render_template(
        "projects/plan.html",
        buildings=buildings,
        chosen=chosen,
        plan=lay_out((row, row.grid) for row in in_building(db(), project(), chosen or "")),
        tag=(TAG_WIDTH, TAG_HEIGHT),
    )
