"""Stored entries put back together as a survey."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from sqlalchemy import Select, bindparam, select
from sqlmodel import Session, col

from fieldapp.assess.defect_rules import SPOILING_KINDS
from fieldapp.store.entries import links
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey import Survey
from fieldapp.survey.building.links import Surroundings
from fieldapp.survey.kinds import KINDS, OWNER_KEYS
from fieldapp.survey.members.treatment import Measure
from fieldapp.survey.schema.problems import Path


@dataclass(frozen=True, slots=True)
class Node:
    """An entry, without the weight of an ORM object."""

    id: str
    kind: str
    parent_id: str | None
    scope: str
    body: Body
    version: int

    @property
    def label(self) -> str | None:
        return self.body.get("id")


class Snapshot:
    """Some entries of a project, the survey that they make, and the way from one to the other."""

    def __init__(
        self, nodes: Iterable[Node], surround: Callable[[Sequence[Node]], Sequence[Node]] | None = None
    ) -> None:
        """Parents come before their children.

        `surround` gives the entries above and beneath these members. Without it, there are none.
        """
        self.nodes = {node.id: node for node in nodes}
        self._surround = surround
        self._paths: dict[str, Path] = {}

    @cached_property
    def own_survey(self) -> Survey:
        """Without the members around, so not to be assessed. Raises `BadInput` if the entries do not fit."""
        data = self._assemble()
        members = data.get("members", ())
        if set().union(*map(links.supports_in, members)) - {member.get("id") for member in members}:
            data["surroundings"] = {}
        return Survey.read(data)

    @cached_property
    def around(self) -> "Snapshot":
        """The members above and beneath these, and any decks that only they carry."""
        members = self.children(None, "members")
        nodes = self._surround(members) if self._surround and members else ()
        return Snapshot(node for node in nodes if node.id not in self.nodes)

    @cached_property
    def survey(self) -> Survey:
        """Raises `BadInput` if the entries do not fit together."""
        if not self.around.nodes:
            return self.own_survey
        return self.own_survey.among(Surroundings.read(self.around._assemble()))

    def item(self, node: Node) -> Any:
        """The validated model of an entry, with its parts."""
        found: Any = self.own_survey
        for key in self._paths[node.id]:
            found = found[key] if isinstance(key, int) else getattr(found, key)
        return found

    def path(self, node: Node) -> Path:
        """Where the entry is in the survey. Known once `survey` has been asked for."""
        return self._paths[node.id]

    def children(self, parent_id: str | None, kind: str) -> Sequence[Node]:
        return self._children.get((parent_id, kind), ())

    def descendants(self, parent: Node) -> Iterator[Node]:
        for kind in KINDS:
            for child in self.children(parent.id, kind):
                yield child
                yield from self.descendants(child)

    def find(self, kind: str, label: str | None) -> Node | None:
        return self._labelled.get((kind, label))

    @cached_property
    def _children(self) -> dict[tuple[str | None, str], list[Node]]:
        children = defaultdict(list)
        for node in self.nodes.values():
            children[node.parent_id, node.kind].append(node)
        return children

    @cached_property
    def _labelled(self) -> dict[tuple[str, str | None], Node]:
        return {(node.kind, node.label): node for node in self.nodes.values() if not KINDS[node.kind].is_part}

    def _assemble(self) -> Body:
        survey: Body = {}
        bodies: dict[str, Body] = {}
        for node in self.nodes.values():
            body = bodies[node.id] = dict(node.body)
            holder = survey
            path = Path()
            if node.parent_id and KINDS[node.kind].is_part:
                holder = bodies[node.parent_id]
                path = self._paths[node.parent_id]
            elif node.parent_id:
                owner = self.nodes[node.parent_id]
                body[OWNER_KEYS[owner.kind]] = owner.label
            if node.kind == "project":
                survey["project"] = body
                self._paths[node.id] = ("project",)
            else:
                siblings = holder.setdefault(node.kind, [])
                self._paths[node.id] = (*path, node.kind, len(siblings))
                siblings.append(body)
        return survey


_ANY_LIVE: Select[Any] = select(*(col(getattr(Entry, name)) for name in ("position", *Node.__slots__))).where(
    col(Entry.deleted_by).is_(None)
)
_LIVE = _ANY_LIVE.where(col(Entry.project_id) == bindparam("project"))
_IN_SCOPES = _LIVE.where(col(Entry.scope).in_(bindparam("scopes", expanding=True)))
_IN_ONE_SCOPE = _LIVE.where(col(Entry.scope).in_([PROJECT_SCOPE, bindparam("scope")]))
# Given the bare column, SQLite would walk the whole project rather than look the ids up.
_BY_ID = _ANY_LIVE.where(
    col(Entry.project_id).concat("") == bindparam("project"),
    col(Entry.id).in_(bindparam("ids", expanding=True)),
)


def load_project(session: Session, project: Project) -> Snapshot:
    return Snapshot(_nodes(session.connection().execute(_LIVE, {"project": project.id})))


def load_scopes(session: Session, project: Project, *scopes: str, judge_supports: bool = True) -> Snapshot:
    """These members and joints with all that is theirs, and the project's own entries. One query.

    The members around them are loaded when the survey is first asked for. Without `judge_supports` that is
    quicker, but the survey cannot tell whether what they rest on fails.
    """
    connection = session.connection()
    if len(scopes) == 1:  # Every save asks this, and a list of values is slow to bind.
        rows = connection.execute(_IN_ONE_SCOPE, {"project": project.id, "scope": scopes[0]})
    else:
        rows = connection.execute(
            _IN_SCOPES, {"project": project.id, "scopes": [PROJECT_SCOPE, *set(scopes)]}
        )
    return Snapshot(_nodes(rows.all()), partial(load_around, session, project, judge_supports=judge_supports))


def load_around(
    session: Session, project: Project, members: Sequence[Node], *, judge_supports: bool = True
) -> list[Node]:
    """The members whose loads reach these, and those that they rest on, with the rot that they may meet."""
    own = {member.body["id"] for member in members}
    own_ids = {member.id for member in members}
    beneath = set().union(*(links.supports_in(member.body) for member in members)) - own
    supports = links.members_named(session, project, beneath)
    judged = own | beneath if judge_supports else own
    around = supports | links.all_above(session, project, judged)
    nodes = load_entries(session, project, around.keys() - own_ids)
    touching = {node.id for node in nodes if node.id in supports or links.supports_in(node.body) & judged}
    if judge_supports and supports:
        lower = set().union(*(links.supports_in(node.body) for node in nodes if node.id in supports))
        lowest = links.members_named(session, project, lower).keys() - own_ids
        nodes += load_entries(session, project, lowest - around.keys())
        for batch in links.in_batches(supports):
            wanted = {"project": project.id, "scopes": batch}
            theirs = _nodes(session.connection().execute(_IN_SCOPES, wanted))
            nodes += (node for node in theirs if node.parent_id in supports and KINDS[node.kind].is_part)
        touching = (touching | lowest) - supports.keys()
    return nodes + load_rot(session, project, touching)


def bears_on_contacts(kind: str, *bodies: Body | None) -> bool:
    """Whether any of an entry's bodies is of a kind of rot, even if found sound, or is a replacement."""
    if kind == "defects":
        return any(body and body.get("kind") in SPOILING_KINDS for body in bodies)
    return kind == "treatments" and any(body and body.get("measure") == Measure.REPLACE for body in bodies)


def load_rot(session: Session, project: Project, member_ids: Collection[str]) -> list[Node]:
    """The parts of these members that bear on their contacts."""
    asked = ({"project": project.id, "scopes": batch} for batch in links.in_batches(member_ids))
    nodes = _nodes(row for wanted in asked for row in session.connection().execute(_IN_SCOPES, wanted))
    return [
        node for node in nodes if node.parent_id in member_ids and bears_on_contacts(node.kind, node.body)
    ]


def load_entries(session: Session, project: Project, ids: Collection[str]) -> list[Node]:
    """Without their parts."""
    asked = ({"project": project.id, "ids": batch} for batch in links.in_batches(ids))
    return _nodes(row for wanted in asked for row in session.connection().execute(_BY_ID, wanted))


def load_scopes_holding(session: Session, project: Project, kind: str) -> Snapshot:
    """The members and joints that have an entry of this kind, and the project's own entries."""
    holding = select(col(Entry.scope)).where(col(Entry.project_id) == project.id, col(Entry.kind) == kind)
    return load_scopes(session, project, *session.connection().execute(holding.distinct()).scalars())


def _nodes(rows: Iterable[Any]) -> list[Node]:
    # Sorted here: with ORDER BY, SQLite may walk the whole table in order rather than use the index.
    return [Node(*row[1:]) for row in sorted(rows, key=lambda row: row[0])]
