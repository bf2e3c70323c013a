"""The history of one member or joint, or of the whole project."""

from flask import render_template
from flask.typing import ResponseReturnValue

from fieldapp.store.entries.history import LAST_POSITION, changes, subject_numbers
from fieldapp.store.results.places import upright_among
from fieldapp.web.entry_forms.comparison import describe_change
from fieldapp.web.pages.item_page import load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project, whole_argument

blueprint = project_blueprint("history", __name__)

_PAGE = 50


@blueprint.get("/history")
@needs(Right.READ)
def of_project() -> ResponseReturnValue:
    return _render("projects/history.html", scope=None)


@blueprint.get("/items/<entry_id>/history")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    return _render("items/history.html", entry_id, page=load_subject_page(entry_id))


def _render(template: str, scope: str | None, **shown: object) -> str:
    before = whole_argument("before", LAST_POSITION, 0, LAST_POSITION)
    rows = changes(db(), project(), scope, before, _PAGE + 1)
    owners = {} if scope else subject_numbers(db(), (entry.scope for _, entry in rows))
    upright = upright_among(db(), {entry.scope for _, entry in rows})
    return render_template(
        template,
        events=[
            describe_change(change, entry, owners.get(entry.scope), entry.scope in upright)
            for change, entry in rows[:_PAGE]
        ],
        older=rows[_PAGE - 1][0].position if len(rows) > _PAGE else None,
        **shown,
    )
