"""A whole hall from a template, drawn as it is typed."""

from itertools import count
from typing import Annotated

from flask import flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.timber import effect_of_its_building
from fieldapp.drawing.building.pieces import pieces_of
from fieldapp.store.entries.merging import Merge, merge_planned, plan_merge
from fieldapp.store.entries.snapshot import Snapshot, load_scopes
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.building.decks import Deck
from fieldapp.survey.building.hall import LEFT_OUT, HallTemplate, describe, hall_survey
from fieldapp.survey.document import ID_TAKEN
from fieldapp.survey.schema.base import Id, Label, RefersTo
from fieldapp.survey.schema.problems import Problem
from fieldapp.web.entry_forms.fields import Fields, Form
from fieldapp.web.pages.plan_page import screens_of
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.places import go_to
from fieldapp.working import Text
from fieldapp.working.text import bilingual

blueprint = project_blueprint("halls", __name__)

_TWO_ROOFS = Text("Choose this, or give the roof's loads, but not both.", "已有屋面与屋面荷载只能填写其一。")
_NO_SUCH_ROOF = Text("The project has no such roof.", "工程中没有该屋面。")
_FOR_DRAWING_ONLY = {
    "species": "",
    "strength_class": "TC11A",
    "roof": {"dead_kN_per_m2": 1, "live_kN_per_m2": 0},
}
"""The drawing need not wait for the timber and the loads."""


class HallForm(HallTemplate):
    deck: Annotated[
        Id | None,
        RefersTo("decks"),
        Label("Or a roof of this project", "或选用工程中已有的屋面", advanced=True),
    ] = None


@blueprint.get("/halls/new")
@needs(Right.DESIGN)
def new() -> ResponseReturnValue:
    """The number that it suggests makes a form that is sent twice harmless."""
    stored = load_scopes(db(), project())
    numbers = (f"H{number}" for number in count(1))
    free = next(number for number in numbers if not stored.find("buildings", number))
    return _page(Form(HallForm, Fields({"id": free})))


@blueprint.post("/halls/preview")
@needs(Right.DESIGN)
def preview() -> ResponseReturnValue:
    form = Form(HallForm, request.form)
    try:
        hall = HallForm.read(form.data() | _FOR_DRAWING_ONLY)
    except BadInput as error:
        form.refuse(error.problems)
        return render_template("plan/preview.html", screens=None, form=form)
    survey = hall_survey(hall)
    _, roof, section, *_ = screens_of(survey.buildings[0], pieces_of(survey.members))
    strengths = effect_of_its_building(survey.members[0], survey)
    return render_template(
        "plan/preview.html",
        screens=[section, roof],
        survey=survey,
        description=describe(hall),
        strengths=strengths,
    )


@blueprint.post("/halls")
@needs(Right.DESIGN)
def create() -> ResponseReturnValue:
    form = Form(HallForm, request.form)
    try:
        hall = HallForm.read(form.data())
        merge = merge_planned(db(), project(), account(), lambda stored: _plan(hall, stored))
    except BadInput as error:
        form.refuse(error.problems)
        return _page(form), 422
    members = sum(node.kind == "members" for node in merge.added)
    flash(t("Added {n} members, with their loads.", "已生成 {n} 个构件及其荷载。", n=members))
    return go_to(url_for("plan.show", building=hall.id))


def _plan(hall: HallForm, stored: Snapshot) -> Merge:
    """Where a member's number is taken, all the new ones start with the building's."""
    if stored.find("buildings", hall.id):
        raise BadInput([Problem(("id",), ID_TAKEN.format(id=hall.id))])
    deck = _chosen_deck(hall, stored)
    for prefix in ("", f"{hall.id}-"):
        survey = hall_survey(hall, prefix, deck)
        if not _clashes(survey, stored, deck):
            return plan_merge(stored, survey)
    raise BadInput([Problem(("id",), ID_TAKEN.format(id=hall.id))])


def _chosen_deck(hall: HallForm, stored: Snapshot) -> Deck | None:
    if hall.deck is None:
        return None
    node = stored.find("decks", hall.deck)
    if hall.roof or node is None:
        raise BadInput([Problem(("deck",), _TWO_ROOFS if hall.roof else _NO_SUCH_ROOF)])
    return Deck.read(node.body)


def _clashes(survey: Survey, stored: Snapshot, chosen: Deck | None) -> bool:
    return any(stored.find(key, item.id) for key, item in survey.items() if not (chosen and key == "decks"))


def _page(form: Form) -> str:
    decks = load_scopes(db(), project()).children(None, "decks")
    form.references = {
        "decks": {node.body["id"]: bilingual(node.body.get("name") or node.body["id"]) for node in decks}
    }
    return render_template("plan/template.html", form=form, left_out=LEFT_OUT)
