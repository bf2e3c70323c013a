"""What a device that works offline needs to ask: where its own edits stand, and what has changed since."""

from collections.abc import Collection, Sequence

from sqlmodel import Session, col, func, select

from fieldapp.assess.defect_rules import SPOILING_KINDS
from fieldapp.store.entries.framing import load_framing, members_along, members_named
from fieldapp.store.entries.snapshot import ROT_KINDS, JointLinks, load_entries, load_members
from fieldapp.store.tables.entries import Change, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey.kinds import KINDS

_ASSESSED = [key for key, kind in KINDS.items() if kind.is_assessed and key != "buildings"]
"""A building's page changes with every member, and nothing is entered on it from a ladder."""


def version_after(session: Session, entry_id: str, change_id: str) -> int:
    """The version that a change gave its entry, or 0 if it was never applied. Each change adds one."""
    position = select(Change.position).where(Change.id == change_id, Change.entry_id == entry_id)
    so_far = select(func.count()).where(
        Change.entry_id == entry_id, col(Change.position) <= position.scalar_subquery()
    )
    return session.exec(so_far).one()


def changed_scopes(session: Session, project: Project, since: int) -> dict[str, int]:
    """The scopes changed after a position in the history, each with the position of its last change.

    Members and joints that a change reaches through the load path count as changed too.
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


def _reached(session: Session, project: Project, since: int, scopes: Collection[str]) -> list[str]:
    """The members and joints on whose pages the changes may show. A whole building would take too long."""
    changes = select(Change).where(
        Change.project_id == project.id,
        col(Change.position) > since,
        col(Change.kind).in_(["members", "joints", *ROT_KINDS]),
    )
    rows = session.exec(changes).all()
    edited, joints = (
        [body for row in rows if row.kind == kind for body in (row.old, row.new) if body]
        for kind in ("members", "joints")
    )
    changed = [node for node in load_entries(session, project, scopes) if node.kind == "members"]
    bodies = [*edited, *joints, *(node.body for node in changed)]
    framing = load_framing(session, project, bodies)
    altered = {row.scope for row in rows if row.kind != "defects" or _is_of_rot(row)}
    reloaded = framing.with_all_beneath(number for body in edited for number in members_named(body))
    reloaded |= {body["id"] for body in edited}
    reached = reloaded | {node.body["id"] for node in changed}
    reached |= members_along(session, project, edited)
    links = JointLinks(session, project, bodies)
    rematched = links.candidates_for(joints)
    # A joint takes its shear from its member, and its room from its column and from what else enters that.
    followers = links.joints_of(reached | rematched | framing.resting_on(reloaded))
    followers += links.unmatched if edited or rematched else ()
    reached |= rematched | {number for body in joints for number in members_named(body)}
    reached |= framing.touching([node.body["id"] for node in changed if node.id in altered])
    # A member's page says whether what it rests on fails.
    members = load_members(session, project, reached | framing.resting_on(reached))
    return [node.id for node in (*members, *followers)]


def _is_of_rot(change: Change) -> bool:
    """No other defect reaches across a contact."""
    return any(body and body["kind"] in SPOILING_KINDS for body in (change.old, change.new))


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
