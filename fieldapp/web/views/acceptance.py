"""Acceptance of the work, on one member or joint and on the whole project."""

from collections import Counter
from functools import partial
from typing import Any

from flask import render_template, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.acceptance import Obstacle, Place, ProjectAcceptance, accept_project
from fieldapp.store.entries.snapshot import Snapshot, load_scopes
from fieldapp.store.results.summaries import count_failing_without_work, refresh, with_work
from fieldapp.survey.kinds import KINDS
from fieldapp.web.pages.item_page import listed, load_subject_page
from fieldapp.web.plumbing.access import Right, can_edit, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project
from fieldapp.web.plumbing.places import listing_of, page_of

blueprint = project_blueprint("acceptance", __name__)


@blueprint.get("/items/<entry_id>/acceptance")
@needs(Right.READ)
def of_subject(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    return render_template("items/acceptance.html", page=page, **_links(page.snapshot))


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
        snapshot=snapshot,
        listed=partial(listed, snapshot, None),
        **_links(snapshot),
    )


def _shared(acceptance: ProjectAcceptance) -> list[Obstacle]:
    """All but the obstacles that hold up a single member or joint, which are listed under it."""
    held_up = Counter(obstacle for subject in acceptance.subjects for obstacle in subject.obstacles)
    return [obstacle for obstacle in acceptance.obstacles if held_up[obstacle] != 1]


def _links(snapshot: Snapshot) -> dict[str, object]:
    return {"remedy_for": partial(_remedy, snapshot), "page_at": partial(_page_at, snapshot)}


def _remedy(snapshot: Snapshot, obstacle: Obstacle) -> str:
    """The form that puts it right. A test that failed is repeated, not edited."""
    place, kind = obstacle.retest or obstacle.place, KINDS[obstacle.place.kind]
    if not can_edit(kind) or kind.is_subject:
        return _page_at(snapshot, obstacle.place)
    if node := snapshot.find(place.kind, place.id):
        # A batch may lack certificates as well as results, and its page takes both.
        on_page = kind.key == "material_batches"
        return page_of(snapshot, node) if on_page else url_for("entries.edit", entry_id=node.id)
    preset: dict[str, Any] = {
        "variant" if key == "kind" else key: value for key, value in place.preset.items()
    }
    return url_for("entries.new", kind=place.kind, parent=_owner_id(snapshot, place), **preset)


def _page_at(snapshot: Snapshot, place: Place) -> str:
    if (node := snapshot.find(place.kind, place.id)) is None:
        return listing_of(snapshot, place.kind, _owner_id(snapshot, place))
    return (
        url_for("items.capacity", entry_id=node.id)
        if KINDS[node.kind].is_subject
        else page_of(snapshot, node)
    )


def _owner_id(snapshot: Snapshot, place: Place) -> str | None:
    owner = snapshot.find("members", place.member) or snapshot.find("joints", place.joint)
    return owner.id if owner else None
