"""What a device that works offline needs to ask: where its own edits stand, and what has changed since."""

from collections.abc import Collection, Sequence

from sqlmodel import Session, col, func, select

from fieldapp.store.entries import links
from fieldapp.store.entries.contacts import neighbours_among, parts_of, reached_across, with_part
from fieldapp.store.entries.snapshot import Snapshot, bears_on_contacts, load_entries, load_rot
from fieldapp.store.tables.entries import Change, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey.kinds import KINDS

_ASSESSED = [key for key, kind in KINDS.items() if kind.is_assessed]


def version_after(session: Session, entry_id: str, change_id: str) -> int:
    """The version that a change gave its entry, or 0 if it was never applied. Each change adds one."""
    position = select(Change.position).where(Change.id == change_id, Change.entry_id == entry_id)
    so_far = select(func.count()).where(
        Change.entry_id == entry_id, col(Change.position) <= position.scalar_subquery()
    )
    return session.exec(so_far).one()


def changed_scopes(session: Session, project: Project, since: int) -> dict[str, int]:
    """The scopes changed after a position in the history, each with the position of its last change.

    Members that a change reaches through the load path count as changed too.
    """
    changed = (
        select(Change.scope, func.max(Change.position))
        .where(Change.project_id == project.id, col(Change.position) > since)
        .group_by(Change.scope)
    )
    found = {scope: position or 0 for scope, position in session.exec(changed)}
    if since and found:
        found = dict.fromkeys(_reached(session, project, since, found), max(found.values())) | found
    return found


def _reached(session: Session, project: Project, since: int, scopes: Collection[str]) -> links.Members:
    """The members whose loads or contacts have changed, and those that rest on one whose verdict may have."""
    edits = select(Change.old, Change.new).where(
        Change.project_id == project.id, Change.kind == "members", col(Change.position) > since
    )
    reached = links.reached_by(
        session, project, ((row[0], row[1]) for row in session.connection().execute(edits))
    )
    reached |= _across_contacts(session, project, since)
    changed = (node.body["id"] for node in load_entries(session, project, scopes) if node.kind == "members")
    return reached | links.resting_on(session, project, [*changed, *reached.values()])


def _across_contacts(session: Session, project: Project, since: int) -> links.Members:
    """Every state since then counts, as the device may have fetched a page in any of them."""
    edits = select(Change).where(
        Change.project_id == project.id,
        col(Change.kind).in_(["defects", "treatments"]),
        col(Change.position) > since,
    )
    latest_first = session.exec(edits.order_by(col(Change.position).desc()))
    changes = [change for change in latest_first if bears_on_contacts(change.kind, change.old, change.new)]
    scopes = {change.scope for change in changes}
    members = [node for node in load_entries(session, project, scopes) if node.kind == "members"]
    near = links.resting_on(session, project, (node.body["id"] for node in members))
    near |= links.members_named(session, project, set().union(*(links.supports_in(n.body) for n in members)))
    neighbours = neighbours_among([*members, *load_entries(session, project, near.keys() - scopes)])
    linked = {node.id: node for node in members if neighbours[node.id]}
    now = Snapshot(load_rot(session, project, linked))
    states = {id: [parts_of(now, id)] for id in linked}
    for change in changes:
        if earlier := states.get(change.scope):
            earlier.append(with_part(earlier[-1], change.entry_id, change.kind, change.old))
    reached: links.Members = {}
    for id, node in linked.items():
        reached |= reached_across(node.body, states[id], neighbours[id])
    return reached


def change_at(session: Session, project: Project, position: int) -> str | None:
    """The id of the change at this position. A restored backup gives the later positions out again."""
    there = select(Change.id).where(Change.project_id == project.id, Change.position == position)
    return session.exec(there).first()


def entries_with_pages(
    session: Session, project: Project, scopes: Collection[str] | None
) -> Sequence[tuple[str, str, str | None]]:
    """Id, kind and the change that deleted it, of the assessed entries in these scopes or in all."""
    query = select(Entry.id, Entry.kind, Entry.deleted_by).where(
        Entry.project_id == project.id, col(Entry.kind).in_(_ASSESSED)
    )
    return session.exec(query if scopes is None else query.where(col(Entry.scope).in_(scopes))).all()
