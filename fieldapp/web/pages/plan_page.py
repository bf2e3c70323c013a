"""What the page of a building's drawings shows."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from flask import abort, url_for

from fieldapp.assess.status import Condition, Status
from fieldapp.drawing.building.layout import Layout
from fieldapp.drawing.building.pieces import Key, Piece, Stretch, piece_from, stretches_of
from fieldapp.drawing.building.screen import Screen, on_screen
from fieldapp.drawing.building.views import views_of
from fieldapp.store.entries.snapshot import Node, load_scopes
from fieldapp.store.results.places import at_grids, buildings_of, count_by_grid
from fieldapp.store.results.summaries import buildings_in_use
from fieldapp.store.tables.summaries import STALE, Summary
from fieldapp.survey.building.grid import ends_of
from fieldapp.survey.members.member_ends import with_place
from fieldapp.survey.project import Building
from fieldapp.web.offline.script_words import WORDS
from fieldapp.web.plumbing.context import db, project
from fieldapp.working import Text
from fieldapp.working.text import bilingual

NO_BUILDING = "none"
"""In an address, for the members that name no building."""
_MOST_DRAWN = 1500
_MOST_LISTED = 60
_WAITING = (Text("Being assessed", "正在评定"), "…")
_SIGNS = {
    "damaged": "✕",
    "minor": "!",
    "inaccessible": "⊘",
    "sound": "✓",
    "not_examined": "○",
    "fail": "✕",
    "incomplete": "?",
    "retest": "↻",
    "repair": "!",
    "not_calculated": "–",
    "to_confirm": "…",
    "pass_as_designed": "△",
    "pass": "✓",
}
LEGENDS = {
    name: {each.value: (each.label, _SIGNS[each.value]) for each in states} | {STALE: _WAITING}
    for name, states in (("condition", Condition), ("status", Status))
}
"""For each way of colouring, every state with its word and its sign, worst first."""
# A tablet cannot grade the defects that it has not sent yet. They come next after the damaged.
_DAMAGED, *_OTHER_CONDITIONS = LEGENDS["condition"].items()
LEGENDS["condition"] = dict([_DAMAGED, ("ungraded", (WORDS["ungraded"], "?")), *_OTHER_CONDITIONS])


@dataclass(frozen=True)
class PlanPage:
    buildings: dict[str, Text]
    """Those that have members, by the part of the address that names them."""
    chosen: str
    label: str
    """The chosen building's number; blank for none."""
    stretches: list[Stretch]
    part: int
    """Which of the stretches is drawn, from 1."""
    screens: list[Screen]
    rows: dict[Key, Summary]
    unplaced: list[Summary]
    left_out: int
    """How many more there are than the page has room for."""

    legends = LEGENDS


def load_plan_page(building_entry_id: str | None = None, part: int = 1, label: str | None = None) -> PlanPage:
    """Of the building with this entry, else of that with this number, else of the first."""
    nodes = _building_nodes()
    labels = {_address(nodes, each): each for each in buildings_in_use(db(), project())}
    names = {address: _name(nodes.get(each)) for address, each in labels.items()}
    labels |= {node.id: each for each, node in nodes.items()}
    if building_entry_id not in (None, NO_BUILDING, *labels):
        abort(404)
    asked = _address(nodes, label) if label is not None else None
    chosen = building_entry_id or (asked if asked in names else next(iter(names), NO_BUILDING))
    label = labels.get(chosen, "")
    counts = count_by_grid(db(), project(), label)
    stretches = stretches_of(counts)
    if not 1 <= part <= max(len(stretches), 1):
        abort(404)
    drawn = [grid for grid in counts if stretches and stretches[part - 1].holds(grid)]
    placed = at_grids(db(), project(), label, drawn, _MOST_DRAWN)
    nowhere = [grid for grid in counts if ends_of(grid) is None]
    unplaced = at_grids(db(), project(), label, nowhere[:_MOST_DRAWN], _MOST_LISTED) if nowhere else ()
    building = Building.read(nodes[label].body) if label in nodes else None
    members = {row.label: body for row, body in placed if row.kind == "members"}
    pieces = (
        piece_from(row.kind, with_place(body, members.get(body.get("member", "")))) for row, body in placed
    )
    return PlanPage(
        buildings=names,
        chosen=chosen,
        label=label,
        stretches=stretches,
        part=part,
        screens=screens_of(building, pieces),
        rows={(row.kind, row.label): row for row, _ in placed},
        unplaced=[row for row, _ in unplaced],
        left_out=sum(counts[grid] for grid in (*drawn, *nowhere)) - len(placed) - len(unplaced),
    )


def screens_of(building: Building | None, pieces: Iterable[Piece | None]) -> list[Screen]:
    return [on_screen(view) for view in views_of(Layout(building, list(filter(None, pieces))))]


def plan_addresses(entry_ids: Collection[str] | None) -> list[str]:
    """The pages that draw these members and joints, or all of them, for a device to keep."""
    nodes = _building_nodes()
    labels = buildings_of(db(), project(), entry_ids) if entry_ids else buildings_in_use(db(), project())
    addresses = [
        url_for("plan.of_building", building=_address(nodes, label), part=part)
        for label in labels
        for part, _ in enumerate(stretches_of(count_by_grid(db(), project(), label)), start=1)
    ]
    return [url_for("plan.show"), *addresses] if addresses else []


def _building_nodes() -> dict[str, Node]:
    return {node.body["id"]: node for node in load_scopes(db(), project()).children(None, "buildings")}


def _address(nodes: dict[str, Node], label: str) -> str:
    return nodes[label].id if label in nodes else NO_BUILDING


def _name(node: Node | None) -> Text:
    return bilingual(node.body.get("name") or node.body["id"]) if node else Text("No building", "未指定建筑")
