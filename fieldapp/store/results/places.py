"""The members and joints of one building. Only those that are wanted are read in full."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from sqlmodel import Session, col, func, select

from fieldapp.store.entries.snapshot import Node
from fieldapp.store.entries.trial import node_of
from fieldapp.store.tables.entries import Entry
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey.members.member import Role


def count_by_grid(session: Session, project: Project, building: str) -> dict[str, int]:
    counted = select(Summary.grid, func.count()).filter_by(project_id=project.id, building=building)
    return dict(session.exec(counted.group_by(Summary.grid)).all())


def at_grids(
    session: Session, project: Project, building: str, grids: Collection[str], most: int
) -> Sequence[tuple[Summary, Mapping[str, Any]]]:
    """Members first, by number, each with its own data."""
    query = (
        select(Summary, Entry.body)
        .join(Entry, col(Entry.id) == Summary.entry_id)
        .where(Summary.project_id == project.id, Summary.building == building, col(Summary.grid).in_(grids))
        .order_by(col(Summary.kind).desc(), Summary.sort_key)
    )
    return session.exec(query.limit(most)).all()


def buildings_of(session: Session, project: Project, entry_ids: Collection[str]) -> Sequence[str]:
    used = select(Summary.building).where(
        Summary.project_id == project.id, col(Summary.entry_id).in_(entry_ids)
    )
    return session.exec(used.distinct()).all()


def of_the_same_role(session: Session, project: Project, subject: Node) -> list[Node]:
    """The members of its building that have its role, or the building's joints."""
    shared = {key: subject.body.get(key) or "" for key in ("building", "role")}
    query = select(Summary.entry_id).filter_by(project_id=project.id, kind=subject.kind, **shared)
    entries = select(Entry).where(col(Entry.id).in_(query)).order_by(col(Entry.position))
    return [node_of(entry) for entry in session.exec(entries)]


def upright_among(session: Session, entry_ids: Collection[str]) -> set[str]:
    """Those that are columns or posts."""
    roles = [role.value for role in Role if role.is_upright]
    query = select(Summary.entry_id).where(col(Summary.entry_id).in_(entry_ids), col(Summary.role).in_(roles))
    return set(session.exec(query))
