"""Following the load path through the stored members, without loading the project."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from sqlalchemy import String, TextClause, bindparam, column, delete, func, insert, select, text
from sqlmodel import Session, col

from fieldapp.store.tables.entries import Body
from fieldapp.store.tables.links import Link
from fieldapp.store.tables.people import Project

_AT_A_TIME = 500
_DESCRIBING = frozenset({"name", "grid", "remark"})
_LOADING = frozenset({"loads", "actions", "carries", "rests_on", "unit_weight_kN_per_m3"})
"""These keys of a member do not bear on what rests on it. Any other may."""


def _query(sql: str) -> TextClause:
    return text(sql).bindparams(bindparam("labels", expanding=True))


# CROSS JOIN makes SQLite keep this order, which is the one that its indexes serve.
_NAMING = _query("""
    SELECT entry.id, entry.label FROM link CROSS JOIN entry
    WHERE link.project_id = :project AND link.kind = :kind AND link.label IN :labels
        AND entry.id = link.entry_id
""")
_ABOVE = _query("""
    WITH RECURSIVE found(id, label) AS (
        SELECT entry.id, entry.label FROM link CROSS JOIN entry
        WHERE link.project_id = :project AND link.kind = 'members' AND link.label IN :labels
            AND entry.id = link.entry_id
        UNION
        SELECT entry.id, entry.label FROM found CROSS JOIN link CROSS JOIN entry
        WHERE link.project_id = :project AND link.kind = 'members' AND link.label = found.label
            AND entry.id = link.entry_id
    ) SELECT id, label FROM found
""")
_BENEATH = _query("""
    WITH RECURSIVE found(id, label) AS (
        SELECT id, label FROM entry WHERE project_id = :project AND kind = 'members' AND label IN :labels
        UNION
        SELECT entry.id, entry.label FROM found CROSS JOIN link CROSS JOIN entry
        WHERE link.entry_id = found.id AND link.kind = 'members'
            AND entry.project_id = :project AND entry.kind = 'members' AND entry.label = link.label
    ) SELECT id, label FROM found
""")
_NAMED = _query(
    "SELECT id, label FROM entry WHERE project_id = :project AND kind = 'members' AND label IN :labels"
)
_TOUCHING = (
    text("""
        SELECT near.id || ' ' || CAST(near.body AS TEXT) AS line FROM link CROSS JOIN entry AS near
        WHERE link.project_id = :project AND link.kind = 'members' AND link.label = :number
            AND near.id = link.entry_id
        UNION ALL
        SELECT near.id || ' ' || CAST(near.body AS TEXT) FROM link CROSS JOIN entry AS near
        WHERE link.entry_id = :scope AND link.kind = 'members'
            AND near.project_id = :project AND near.kind = 'members' AND near.label = link.label
    """)
    .columns(column("line", String))
    .subquery("touching")
)
NEIGHBOURS = select(func.aggregate_strings(_TOUCHING.c.line, "\n")).scalar_subquery()
"""One value: a line of id and body for each member that rests on a member, or that it rests on."""
_UNLINK = delete(Link).where(col(Link.entry_id) == bindparam("entry"))

Members = dict[str, str]
"""Their numbers, by their entries' ids."""


def supports_in(body: Body | None) -> set[str]:
    """The numbers of the members that a member's body rests on."""
    return {seat["member"] for seat in (body or {}).get("rests_on", ()) if seat.get("member")}


def resting_on_renamed(body: Body, old: str, new: str) -> Body:
    if old not in supports_in(body):
        return body
    seats = [seat | {"member": new} if seat.get("member") == old else seat for seat in body["rests_on"]]
    return body | {"rests_on": seats}


def link_rows(project: Project, entry_id: str, body: Body) -> Iterator[dict[str, Any]]:
    named = {"members": supports_in(body), "decks": {strip["deck"] for strip in body.get("carries", ())}}
    for kind, labels in named.items():
        for label in labels:
            yield {"project_id": project.id, "entry_id": entry_id, "kind": kind, "label": label}


def relink(session: Session, project: Project, entry_id: str, body: Body | None) -> None:
    connection = session.connection()
    connection.execute(_UNLINK, {"entry": entry_id})
    if rows := list(link_rows(project, entry_id, body or {})):
        connection.execute(insert(Link), rows)


def reached_by(
    session: Session, project: Project, changes: Iterable[tuple[Body | None, Body | None]]
) -> Members:
    """The other members whose results may change with these members' bodies, each given before and after.

    They are all those beneath, and those directly above if their seat has changed.
    """
    beneath: set[str] = set()
    seats: set[str] = set()
    for old, new in changes:
        keys = {*(old or ()), *(new or ())}
        changed = {key for key in keys if (old or {}).get(key) != (new or {}).get(key)} - _DESCRIBING
        if changed:
            beneath |= supports_in(old) | supports_in(new)
        if changed - _LOADING:
            seats |= {body["id"] for body in (old, new) if body}
    return and_all_beneath(session, project, beneath) | resting_on(session, project, seats)


def reached_by_decks(session: Session, project: Project, decks: Iterable[str]) -> Members:
    carrying = _found(session, project, _NAMING, decks, kind="decks")
    return and_all_beneath(session, project, carrying.values())


def members_named(session: Session, project: Project, labels: Iterable[str]) -> Members:
    return _found(session, project, _NAMED, labels)


def resting_on(session: Session, project: Project, labels: Iterable[str]) -> Members:
    """Those that rest directly on any of these, which need not exist."""
    return _found(session, project, _NAMING, labels, kind="members")


def all_above(session: Session, project: Project, labels: Iterable[str]) -> Members:
    return _found(session, project, _ABOVE, labels)


def and_all_beneath(session: Session, project: Project, labels: Iterable[str]) -> Members:
    return _found(session, project, _BENEATH, labels)


def in_batches(values: Collection[str]) -> Iterator[list[str]]:
    """A database takes only so many values in one statement."""
    listed = list(values)
    return (listed[start : start + _AT_A_TIME] for start in range(0, len(listed), _AT_A_TIME))


def _found(
    session: Session, project: Project, query: TextClause, labels: Iterable[str], **more: str
) -> Members:
    found: Members = {}
    for batch in in_batches(set(labels)):
        rows = session.connection().execute(query, {"project": project.id, "labels": batch, **more})
        found.update((id, label) for id, label in rows)
    return found
