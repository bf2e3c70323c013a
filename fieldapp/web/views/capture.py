"""The parts of the survey tab that load by themselves."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.drawing.faces import UNFOLDED
from fieldapp.survey.kinds import KINDS, Shown, shown_in
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.offline.devices import release
from fieldapp.web.pages.item_page import load_subject_page
from fieldapp.web.pages.survey_tab import SurveyTab
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.language import language

blueprint = project_blueprint("capture", __name__)
blueprint.add_app_template_global(SurveyTab)
blueprint.add_app_template_global(UNFOLDED, "UNFOLDED")  # type: ignore[arg-type]


@blueprint.get("/items/<entry_id>/survey")
@needs(Right.READ)
def recorded(entry_id: str) -> ResponseReturnValue:
    """All that a save can change, the verdict included. The save itself does not wait for the assessment."""
    return render_template("field/refresh.html", page=load_subject_page(entry_id))


@blueprint.get("/quick-forms")
@needs(Right.ENTER)
def quick_forms() -> ResponseReturnValue:
    """A blank form for each defect and for moisture. They hold no token and no id, so they can be cached."""
    forms = [(KINDS[key], Form(model)) for key in shown_in(Shown.TILES) for model in KINDS[key].models]
    is_current = request.args.get("v") == f"{release()}-{language()}"
    caching = "private, max-age=31536000, immutable" if is_current else "no-store"
    return render_template("field/quick_forms.html", forms=forms), {"Cache-Control": caching}
