"""A project's members and joints: worst first, or by number."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.codes.gb50005.limits import Role
from fieldapp.codes.timber import Grade
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.summaries import Filters, listed, refresh, tally
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project

blueprint = project_blueprint("lists", __name__)

_PAGE = 50


@blueprint.get("/")
@needs(Right.READ)
def overview() -> ResponseReturnValue:
    return _listing("projects/overview.html", kind=None)


@blueprint.get("/<any(members, joints):kind>")
@needs(Right.READ)
def subjects(kind: str) -> ResponseReturnValue:
    return _listing("projects/subjects.html", kind)


def _listing(template: str, kind: str | None) -> str:
    filters = Filters.read(
        {key: value for key, value in request.args.items() if key in Filters.model_fields and value}
    )
    refresh(db(), project())
    rows = listed(db(), project(), kind, filters, _PAGE)
    return render_template(
        template,
        Grade=Grade,
        Role=Role,
        kind=kind,
        filters=filters,
        rows=rows[:_PAGE],
        has_more=len(rows) > _PAGE,
        tally=tally(db(), project()),
        buildings=load_scopes(db(), project()).children(None, "buildings"),
    )
