"""Acceptance of the work, on one member or joint and on the whole project."""

from collections import Counter
from functools import partial

from flask import render_template
from flask.typing import ResponseReturnValue

from fieldapp.assess.acceptance import Obstacle, ProjectAcceptance, accept_project
from fieldapp.store.entries.snapshot import Snapshot, load_scopes
from fieldapp.store.results.summaries import count_failing_without_work, refresh, tally, with_work
from fieldapp.web.pages.item_page import listed, load_subject_page
from fieldapp.web.pages.remedies import page_at, remedy_for
from fieldapp.web.pages.work_stages import stages_of
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project

blueprint = project_blueprint("acceptance", __name__)


@blueprint.get("/items/<entry_id>/acceptance")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    return render_template(
        "items/acceptance.html", page=page, stages=stages_of(page), **_links(page.snapshot)
    )


@blueprint.get("/acceptance")
@needs(Right.READ)
def of_project() -> ResponseReturnValue:
    refresh(db(), project())
    snapshot = load_scopes(db(), project(), *with_work(db(), project()))
    acceptance = accept_project(snapshot.survey)
    return render_template(
        "projects/acceptance.html",
        acceptance=acceptance,
        shared=_shared(acceptance),
        left_failing=count_failing_without_work(db(), project()),
        statuses=tally(db(), project()).status,
        snapshot=snapshot,
        listed=partial(listed, snapshot, None),
        **_links(snapshot),
    )


def _shared(acceptance: ProjectAcceptance) -> list[Obstacle]:
    """All but the obstacles that hold up a single member or joint, which are listed under it."""
    held_up = Counter(obstacle for subject in acceptance.subjects for obstacle in subject.obstacles)
    return [obstacle for obstacle in acceptance.obstacles if held_up[obstacle] != 1]


def _links(snapshot: Snapshot) -> dict[str, object]:
    return {"remedy_for": partial(remedy_for, snapshot), "page_at": partial(page_at, snapshot)}
