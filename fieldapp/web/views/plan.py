"""A building's plans and sections, as the way to its members."""

from collections.abc import Iterable

from flask import render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from fieldapp.drawing.sketch import Mark
from fieldapp.drawing.svg import svg_mark
from fieldapp.records.cad import MEDIA_TYPE, survey_dxf
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.jobs import Download, Task
from fieldapp.store.results.summaries import count_by_verdict, refresh
from fieldapp.web.pages.plan_page import PlanPage, load_plan_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project
from fieldapp.web.plumbing.jobs import run_job
from fieldapp.web.plumbing.language import language
from fieldapp.working import Text

blueprint = project_blueprint("plan", __name__)

_MOST_IN_A_REQUEST = 200
_CAD = Text("Drawings for CAD", "CAD 图纸")
_FILE_NAME = Text("damage-maps", "残损分布图")


@blueprint.app_template_filter()
def marks(drawn: Iterable[Mark]) -> Markup:
    spoken = language()
    return Markup("".join(svg_mark(mark, spoken) for mark in drawn))


@blueprint.get("/plan")
@needs(Right.READ)
def show() -> ResponseReturnValue:
    """`building` gives a building's number. Without it, the first is drawn."""
    refresh(db(), project())
    return _page(load_plan_page(label=request.args.get("building")))


@blueprint.get("/plan/<building>/<int:part>")
@needs(Right.READ)
def of_building(building: str, part: int) -> ResponseReturnValue:
    """An offline copy is found by its path alone, so each drawing has one of its own."""
    refresh(db(), project())
    return _page(load_plan_page(building, part))


@blueprint.get("/plan.dxf")
@needs(Right.READ)
def cad_file() -> ResponseReturnValue:
    members = count_by_verdict(db(), project()).values()
    return run_job(_draw, _CAD, back=url_for(".show"), small=sum(members) <= _MOST_IN_A_REQUEST)


def _draw(task: Task) -> Download:
    content = survey_dxf(load_project(task.session, task.project).survey, task.language)
    return Download(f"{task.project.code}-{_FILE_NAME(task.language)}.dxf", MEDIA_TYPE, content)


def _page(plan: PlanPage) -> str:
    by = request.args.get("by", "")
    return render_template("plan/page.html", plan=plan, by=by if by in plan.legends else "status")
