"""The parts of the survey tab that the browser fetches separately: blank forms, and results after a save."""

from flask import render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.assess.condition import seen_of
from fieldapp.assess.member.condition.damage import open_repairs
from fieldapp.assess.member.condition.moisture import DAMP_PERCENT
from fieldapp.drawing.faces import unfolded
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.faces import COMPASS, Stance
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.measured import MeasuredJoint, MeasuredSection, MeasuredUpright
from fieldapp.survey.members.member import Role
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.limits import limits_of, required_names, sizes_of
from fieldapp.web.entry_forms.site_fields import JOINT_STATE
from fieldapp.web.offline.devices import release
from fieldapp.web.pages.item_page import load_subject_page
from fieldapp.web.pages.survey_tab import SurveyTab, editing
from fieldapp.web.pages.tiles import all_tiles, tiles_for
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import whole_argument
from fieldapp.web.plumbing.language import language

blueprint = project_blueprint("capture", __name__)
for _shared in (
    SurveyTab,
    editing,
    limits_of,
    required_names,
    open_repairs,
    seen_of,
    sizes_of,
    tiles_for,
    unfolded,
):
    blueprint.add_app_template_global(_shared)
_CONSTANTS = {
    "DAMP_PERCENT": DAMP_PERCENT,
    "JOINT_STATE": JOINT_STATE,
    "UPRIGHT_ROLES": [role.value for role in Role if role.is_upright],
}
blueprint.record_once(lambda setup: setup.app.jinja_env.globals.update(_CONSTANTS))


@blueprint.get("/items/<entry_id>/survey")
@needs(Right.READ)
def recorded(entry_id: str) -> ResponseReturnValue:
    """All that a save can change, the verdict included. The save itself does not wait for the assessment."""
    return render_template("field/refresh.html", page=load_subject_page(entry_id))


@blueprint.get("/quick-forms")
@needs(Right.ENTER)
def quick_forms() -> ResponseReturnValue:
    """A blank form for each tile. They hold no token and no id, so they can be cached."""
    front = whole_argument("front", 0, 0, len(COMPASS) - 1) if "front" in request.args else None
    stance = Stance("upright" in request.args, front)
    forms = [(kind, Form(model, stance=stance)) for kind, model in all_tiles()]
    forms.append((KINDS["joints"], Form(Joint, only=JOINT_STATE)))
    sizes = {
        "members": MeasuredUpright if "upright" in request.args else MeasuredSection,
        "joints": MeasuredJoint,
    }
    # Saving one clears `size_assumed`, which it covers but has no field for.
    forms += [
        (KINDS[key], Form(size, only=(*size.model_fields, "size_assumed"))) for key, size in sizes.items()
    ]
    is_current = request.args.get("v") == f"{release()}-{language()}"
    caching = "private, max-age=31536000, immutable" if is_current else "no-store"
    return render_template("field/quick_forms.html", forms=forms), {"Cache-Control": caching}
