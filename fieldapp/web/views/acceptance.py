"""Acceptance of the work, on one member or joint and on the whole project."""

from flask import render_template
from flask.typing import ResponseReturnValue

from fieldapp.web.access import Right, needs, project_blueprint
from fieldapp.web.item_page import load_subject_page

blueprint = project_blueprint("acceptance", __name__)


@blueprint.get("/items/<entry_id>/acceptance")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    return render_template("items/acceptance.html", page=load_subject_page(entry_id))
