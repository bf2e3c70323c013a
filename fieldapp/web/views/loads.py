"""The load helper: from a roof or floor build-up to the loads on a member's form."""

import math
from typing import Any

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.build_up import line_loads
from fieldapp.survey import BadInput
from fieldapp.survey.building.build_up import BuildUp
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.pages.item_page import load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.working import Step

blueprint = project_blueprint("loads", __name__)


@blueprint.get("/items/<entry_id>/loads")
@needs(Right.ENTER)
def helper(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    if page.node.kind != "members":
        abort(404)
    form = Form(BuildUp, request.args)
    try:
        loads = line_loads(BuildUp.read(form.data()), page.item)
    except BadInput as error:
        if request.args:
            form.refuse(error.problems)
        return render_template("items/loads.html", page=page, form=form, loads=None)
    filled: dict[str, Any] = {
        "loads.dead_kN_per_m": _rounded_up(loads.dead),
        "loads.live_kN_per_m": _rounded_up(loads.live),
    }
    use = url_for("entries.edit", entry_id=entry_id, **filled)
    return render_template("items/loads.html", page=page, form=form, loads=loads, use=use)


def _rounded_up(load: Step) -> float:
    return math.ceil(round(load.in_unit * 1000, 6)) / 1000
