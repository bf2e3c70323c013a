"""Keeping the rows that lists show in step with the entries, inside the transaction that changes them."""

import json
import re
from collections.abc import Collection
from typing import Any

from sqlalchemy import bindparam, delete, insert, update
from sqlmodel import Session, col

from fieldapp.store.entries import links
from fieldapp.store.entries.contacts import parts_of, reached_across, with_part
from fieldapp.store.entries.edit import Action
from fieldapp.store.entries.snapshot import Node, Snapshot, bears_on_contacts
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import STALE, Summary
from fieldapp.survey.kinds import KINDS, Affects

NO_RESULTS = {
    "verdict": STALE,
    "status": STALE,
    "condition": STALE,
    "seen": STALE,
    "urgency": 0,
    "grade": None,
    "utilisation": None,
    "cause_en": "",
    "cause_zh": "",
    "acceptance": None,
}
_STALE = update(Summary).values(**NO_RESULTS, revision=bindparam("now"))
_ONE_STALE = _STALE.where(col(Summary.entry_id) == bindparam("scope"))
# A member's body does not say what rests on it. This tells without a further statement.
_ONE_STALE_WITH_NEIGHBOURS = _ONE_STALE.returning(links.NEIGHBOURS)
_SOME_STALE = _STALE.where(col(Summary.entry_id).in_(bindparam("scopes", expanding=True)))
_ALL_STALE = _STALE.where(col(Summary.project_id) == bindparam("project"))


def note_change(
    session: Session,
    project: Project,
    node: Node,
    action: Action,
    revision: int,
    old: Body | None = None,
    after: Snapshot | None = None,
) -> None:
    """`old` is the entry's body before it was changed or deleted. A part needs `after`, its scope."""
    connection = session.connection()
    if KINDS[node.kind].is_subject:
        connection.execute(delete(Summary).where(col(Summary.entry_id) == node.id))
        if action is not Action.DELETE:
            connection.execute(insert(Summary), summary_row(project, node, revision))
        if node.kind == "members":
            new = None if action is Action.DELETE else node.body
            links.relink(session, project, node.id, new)
            make_stale(session, links.reached_by(session, project, [(old, new)]), revision)
    elif node.kind == "decks":
        make_stale(session, links.reached_by_decks(session, project, [node.body["id"]]), revision)
    elif after and bears_on_contacts(node.kind, node.body, old):
        _note_rot(session, project, node, old, after, revision)
    elif node.scope != PROJECT_SCOPE:
        connection.execute(_ONE_STALE, {"scope": node.scope, "now": revision})
    elif KINDS[node.kind].affects is not Affects.NOTHING:
        connection.execute(_ALL_STALE, {"project": project.id, "now": revision})
    if node.kind == "project":
        name = node.body.get("name") or project.code
        connection.execute(update(Project).where(col(Project.id) == project.id).values(name=name))


def _note_rot(
    session: Session, project: Project, node: Node, old: Body | None, after: Snapshot, revision: int
) -> None:
    member = after.nodes[node.scope]
    wanted = {"scope": member.id, "now": revision, "project": project.id, "number": member.label}
    lines = session.connection().execute(_ONE_STALE_WITH_NEIGHBOURS, wanted).scalar()
    if lines and member.kind == "members":
        neighbours = {id: json.loads(body) for id, body in (line.split(" ", 1) for line in lines.split("\n"))}
        parts = parts_of(after, member.id)
        states = [with_part(parts, node.id, node.kind, old), parts]
        make_stale(session, reached_across(member.body, states, neighbours), revision)


def make_stale(session: Session, entry_ids: Collection[str], revision: int) -> None:
    for batch in links.in_batches(entry_ids):
        session.connection().execute(_SOME_STALE, {"scopes": batch, "now": revision})


def summary_row(project: Project, node: Node, revision: int) -> dict[str, Any]:
    label = node.label or ""
    return NO_RESULTS | {
        "entry_id": node.id,
        "project_id": project.id,
        "revision": revision,
        "kind": node.kind,
        "label": label,
        # Padded so that B2 sorts before B10.
        "sort_key": re.sub(r"[0-9]+", lambda digits: digits[0].zfill(8), label.casefold()),
        **{key: node.body.get(key) or "" for key in ("name", "building", "role", "grid")},
    }
