"""The history of one member or joint, or of the whole project."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.store.history import changes
from fieldapp.web.access import Right, needs, project_blueprint
from fieldapp.web.comparison import describe_change
from fieldapp.web.context import db, project
from fieldapp.web.item_page import load_subject_page

blueprint = project_blueprint("history", __name__)

_PAGE = 50
_LAST_POSITION = 2**31 - 1


@blueprint.get("/history")
@needs(Right.READ)
def of_project() -> ResponseReturnValue:
    return _render("projects/history.html", scope=None)


@blueprint.get("/items/<entry_id>/history")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    return _render("items/history.html", entry_id, page=load_subject_page(entry_id))


def _render(template: str, scope: str | None, **shown: object) -> str:
    before = min(max(request.args.get("before", _LAST_POSITION, type=int), 0), _LAST_POSITION)
    rows = changes(db(), project(), scope, before, _PAGE + 1)
    return render_template(
        template,
        events=[describe_change(*row) for row in rows[:_PAGE]],
        older=rows[_PAGE - 1][0].position if len(rows) > _PAGE else None,
        **shown,
    )
