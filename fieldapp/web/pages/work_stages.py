"""A member's or joint's acceptance as a list in the order of the work."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from flask import url_for

from fieldapp.assess.acceptance import Obstacle
from fieldapp.assess.acceptance.site_work.designed import records_due
from fieldapp.assess.scope import scope_of
from fieldapp.store.entries.history import latest_entries
from fieldapp.survey.kinds import KINDS, Shown, shown_in
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import variant_for
from fieldapp.survey.site_work.sharing import circumstances
from fieldapp.survey.site_work.site_log import BaseLog
from fieldapp.survey.site_work.work_inspection import Completion
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.submission import variant_name
from fieldapp.web.pages.item_page import ItemPage, listed
from fieldapp.web.plumbing.context import db, project
from fieldapp.working import Text

_DESIGN = Text("Design and confirmations", "加固设计与确认事项")
_TIMBER = Text("Repairs to the timber", "木构件修补")
_MOST_LOOKED_BACK = 30


class Likewise(NamedTuple):
    """A new record that starts from another member's."""

    model: type[Model]
    number: str
    date: str
    address: str


@dataclass(frozen=True)
class Stage:
    key: str
    title: Text
    obstacles: list[Obstacle]
    entries: list[ItemPage]
    models: tuple[type[Model], ...] = ()
    """The kinds of record that can be added here."""
    likewise: tuple[Likewise, ...] = ()


def stages_of(page: ItemPage) -> list[Stage]:
    acceptance = page.status.acceptance
    keys = [key for key in shown_in(Shown.ACCEPTANCE) if KINDS[key].is_item or key in page.kind.parts]
    held_up: dict[str, list[Obstacle]] = {key: [] for key in ("design", "timber", *keys)}
    for obstacle in acceptance.obstacles if acceptance else ():
        key = "timber" if obstacle.about.defect else obstacle.place.kind
        held_up[key if key in held_up else "design"].append(obstacle)
    first = [Stage("design", _DESIGN, held_up["design"], [])] if acceptance else []
    if held_up["timber"] or (acceptance and page.children("defects")):
        first.append(Stage("timber", _TIMBER, held_up["timber"], []))
    return [*first, *(_stage(page, key, held_up[key]) for key in keys)]


def _stage(page: ItemPage, key: str, obstacles: list[Obstacle]) -> Stage:
    kind = KINDS[key]
    survey = page.snapshot.survey
    if not page.kind.holds(kind):
        scope = scope_of(page.item, survey)
        used = [each for each in listed(page.snapshot, None, key) if (key, each.item.id) in scope]
        return Stage(key, kind.title, obstacles, used, kind.models)
    due = records_due(page.item, survey)
    models = tuple(
        model
        for model in kind.models
        if not due or model in due or not issubclass(model, BaseLog | Completion)
    )
    entries = page.children(key)
    lacking = (model for model in models if all(type(each.item) is not model for each in entries))
    offers = (_likewise(page, key, model) for model in lacking if due and issubclass(model, WorkRecord))
    return Stage(key, kind.title, obstacles, entries, models, tuple(filter(None, offers)))


def _likewise(page: ItemPage, key: str, model: type[Model]) -> Likewise | None:
    for entry in latest_entries(db(), project(), key, _MOST_LOOKED_BACK):
        if entry.parent_id and variant_for(KINDS[key].models, entry.body) is model:
            given: dict[str, Any] = Form.showing(model, circumstances(entry.body)).values.to_dict(flat=False)
            back = url_for("acceptance.of_subject", entry_id=page.node.id)
            variant = variant_name(model) or None
            address = url_for(
                "entries.new", kind=key, parent=page.node.id, variant=variant, _next=back, **given
            )
            return Likewise(model, entry.body["id"], entry.body.get("date") or "", address)
    return None
