"""Marking the results that a change may alter, inside the transaction that makes it.

A building is assessed as a whole, so a change to anything in it makes all of it stale.
"""

import re
from collections.abc import Collection, Sequence
from typing import Any

from sqlalchemy import ColumnElement, delete, insert, update
from sqlmodel import Session, col, select

from fieldapp.store.entries.framing import (
    building_in,
    buildings_around,
    in_batches,
    linked_buildings,
    members_named,
    members_numbered,
)
from fieldapp.store.entries.snapshot import Node, load_entries, load_kind, load_project
from fieldapp.store.entries.transactions import writing
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import STALE, Summary
from fieldapp.survey.clock import DEFAULT_ZONE
from fieldapp.survey.kinds import KINDS, Affects
from fieldapp.survey.members.member_ends import with_place
from fieldapp.survey.schema.fields import dates_in, variant_for

_NOT_ASSESSED = {
    "verdict": STALE,
    "status": STALE,
    "urgency": STALE,
    "utilisation": None,
    "cause_en": "",
    "cause_zh": "",
    "acceptance": None,
}
"""For the rest of a building. What the survey alone says of each member there still holds."""
NO_RESULTS = _NOT_ASSESSED | {"condition": STALE, "seen": STALE, "grade": None, "priority": 0}


def note_changes(
    session: Session, project: Project, nodes: Sequence[Node], revision: int, *, deleted: bool = False
) -> None:
    """Call it once the entries are written."""
    shared = [node for node in nodes if node.scope == PROJECT_SCOPE]
    _note_shared(session, project, shared, revision)
    scopes = {node.scope for node in nodes} - {PROJECT_SCOPE}
    buildings = _with_linked(session, project, _buildings_holding(session, scopes))
    for batch in in_batches(scopes):
        _mark(session, col(Summary.entry_id).in_(batch), NO_RESULTS, revision)
    if subjects := [node for node in nodes if KINDS[node.kind].is_subject]:
        # They may have left one building, or one link between buildings, for another.
        buildings |= _with_linked(session, project, _relist(session, project, subjects, revision, deleted))
    _mark_buildings(session, project, buildings, revision)


def note_new_day(session: Session, project: Project) -> None:
    """An entry that was dated ahead begins to count when its day comes, though nobody saves anything."""
    today = project.today
    if project.assessed_on == today:
        return
    this = col(Project.id) == project.id
    held = session.exec(select(col(Project.assessed_on)).where(this)).one()
    first, last = sorted([held or today, today])  # A clock that is put right may go back.
    arrived = [
        node
        for node in (load_project(session, project).nodes.values() if first < last else ())
        for _, day in dates_in(variant_for(KINDS[node.kind].models, node.body), node.body)
        if first < day <= last
    ]
    if arrived:
        with writing(session, project) as revision:
            note_changes(session, project, arrived, revision)
    session.exec(update(Project).where(this).values(assessed_on=today))
    session.commit()


def _note_shared(session: Session, project: Project, nodes: Sequence[Node], revision: int) -> None:
    """Of the project's own entries, a building or a deck reaches only some members. Others reach all."""
    buildings = {node.body["id"] for node in nodes if node.kind == "buildings"}
    if buildings:
        buildings.add("")  # A member that names no building is asked about, if one of them is old.
    if decks := {node.body["id"] for node in nodes if node.kind == "decks"}:
        for member in load_kind(session, project, "members"):
            if any(strip["deck"] in decks for strip in member.body.get("carries", ())):
                buildings.add(building_in(member.body))
    _mark_buildings(session, project, _with_linked(session, project, buildings), revision)
    others = [node for node in nodes if node.kind not in ("buildings", "decks")]
    if any(KINDS[node.kind].affects is not Affects.NOTHING for node in others):
        _mark(session, col(Summary.project_id) == project.id, NO_RESULTS, revision)
    for node in others:
        if node.kind == "project":
            copied = {
                "name": node.body.get("name") or project.code,
                "time_zone": node.body.get("time_zone", DEFAULT_ZONE),
            }
            session.exec(update(Project).where(col(Project.id) == project.id).values(copied))


def _buildings_holding(session: Session, entry_ids: Collection[str]) -> set[str]:
    held = (select(Summary.building).where(col(Summary.entry_id).in_(ids)) for ids in in_batches(entry_ids))
    return {building for query in held for building in session.exec(query)}


def _with_linked(session: Session, project: Project, buildings: set[str]) -> set[str]:
    """Buildings that rest on one another stand as one."""
    linked = linked_buildings(session, project) if buildings else set()
    return buildings | linked if buildings & linked else buildings


def _mark_buildings(session: Session, project: Project, buildings: Collection[str], revision: int) -> None:
    for batch in in_batches(buildings):
        within = (col(Summary.project_id) == project.id) & col(Summary.building).in_(batch)
        _mark(session, within & (col(Summary.verdict) != STALE), _NOT_ASSESSED, revision)
        # Those that were stale already may be being assessed, from what has just been overtaken.
        _mark(session, within & (col(Summary.revision) < revision), {}, revision)


def _mark(session: Session, rows: ColumnElement[bool], values: dict[str, Any], revision: int) -> None:
    session.connection().execute(update(Summary).where(rows), values | {"revision": revision})


def _relist(
    session: Session, project: Project, subjects: Sequence[Node], revision: int, deleted: bool
) -> set[str]:
    """Write their rows again, and those of all that name a member that has moved. Gives their buildings."""
    ids = {node.id for node in subjects}
    nodes = [] if deleted else list(subjects)
    nodes += load_entries(session, project, _naming_moved(session, project, subjects, deleted) - ids)
    named = members_numbered(session, project, {name for node in nodes for name in members_named(node.body)})
    rows = [_row(project, node, named, revision) for node in nodes]
    for batch in in_batches(ids | {node.id for node in nodes}):
        session.connection().execute(delete(Summary).where(col(Summary.entry_id).in_(batch)))
    if rows:
        session.connection().execute(insert(Summary), rows)
    return {row["building"] for row in rows}


def _naming_moved(session: Session, project: Project, subjects: Sequence[Node], deleted: bool) -> set[str]:
    """The entries that name one of these members, if it is new, gone, or not where it was listed."""
    members = {node.id: node.body for node in subjects if node.kind == "members"}
    listed = select(Summary.entry_id, Summary.label, Summary.building, Summary.grid)
    before = {
        id: {"id": number, "building": building, "grid": grid}
        for batch in in_batches(members)
        for id, number, building, grid in session.exec(listed.where(col(Summary.entry_id).in_(batch)))
    }
    moved: list[Body] = []
    for id, body in members.items():
        place = {"id": body["id"], "building": building_in(body), "grid": body.get("grid") or ""}
        if deleted or before.get(id) != place:
            moved += [place, before.get(id, place)]
    if not moved:
        return set()
    numbers = {place["id"] for place in moved}
    naming = select(Summary.entry_id, Summary.names).where(
        Summary.project_id == project.id,
        col(Summary.building).in_(buildings_around(session, project, moved)),
        col(Summary.names).is_not(None),
    )
    return {id for id, names in session.exec(naming) if numbers.intersection(names or ())}


def _row(project: Project, node: Node, named: dict[str, Body], revision: int) -> dict[str, Any]:
    names = sorted(members_named(node.body))
    body = with_place(node.body, named.get(names[0])) if node.kind == "joints" and names else node.body
    is_inside = (name in named and building_in(named[name]) == building_in(body) for name in names)
    return NO_RESULTS | {
        "entry_id": node.id,
        "project_id": project.id,
        "revision": revision,
        "kind": node.kind,
        "label": body["id"],
        # Padded so that B2 sorts before B10.
        "sort_key": re.sub(r"[0-9]+", lambda digits: digits[0].zfill(8), body["id"].casefold()),
        "names": names or None,
        "leaves_building": not all(is_inside),
        **{key: body.get(key) or "" for key in ("name", "building", "role", "grid")},
    }
