"""Stored entries put back together as a survey: a whole project, or some members with those around them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from sqlalchemy import ColumnElement, Select, select
from sqlmodel import Session, col

from fieldapp.store.entries.framing import (
    building_in,
    buildings_around,
    in_batches,
    load_framing,
    members_along,
    members_named,
)
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body, Entry
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey import Survey
from fieldapp.survey.building.links import Surroundings
from fieldapp.survey.kinds import KINDS, OWNER_KEYS
from fieldapp.survey.members.member_ends import (
    MemberEnd,
    ends_of_joints,
    is_known_by_its_place,
    points_of,
    stated_end,
)
from fieldapp.survey.schema.problems import Path

ROT_KINDS = ("defects", "treatments")
"""The parts that say what rot a member has where it meets another. A replacement ends it."""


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

        `surround` gives the entries around these members and joints. Without it, they are the whole project.
        """
        self.nodes = {node.id: node for node in nodes}
        self._surround = surround
        self._paths: dict[str, Path] = {}

    @cached_property
    def own_survey(self) -> Survey:
        """Without the members around, so not to be assessed. Raises `BadInput` if the entries do not fit."""
        data = self._assemble()
        members = data.get("members", ())
        named = {number for body in (*members, *data.get("joints", ())) for number in members_named(body)}
        if named - {member.get("id") for member in members}:
            data["surroundings"] = {}
        return Survey.read(data)

    @cached_property
    def around(self) -> "Snapshot":
        """The members above and beneath these, the joints that they are judged by, and any further decks."""
        subjects = [*self.children(None, "members"), *self.children(None, "joints")]
        nodes = self._surround(subjects) if self._surround and subjects else ()
        return Snapshot(node for node in nodes if node.id not in self.nodes)

    @cached_property
    def survey(self) -> Survey:
        """Raises `BadInput` if the entries do not fit together."""
        if self._surround is None:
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


_LIVE: Select[*tuple[Any, ...]] = select(
    *(col(getattr(Entry, name)) for name in ("position", *Node.__slots__))
).where(col(Entry.deleted_by).is_(None))


def load_project(session: Session, project: Project) -> Snapshot:
    return Snapshot(_load(session, col(Entry.project_id) == project.id))


def load_scopes(session: Session, project: Project, *scopes: str) -> Snapshot:
    """These members and joints with all that is theirs, and the project's own entries.

    The members around them are loaded when the survey is first asked for.
    """
    nodes = _in_scopes(session, project, {PROJECT_SCOPE, *scopes})
    return Snapshot(nodes, partial(load_around, session, project))


def load_around(session: Session, project: Project, subjects: Sequence[Node]) -> list[Node]:
    """All that these members and joints are judged by, and that tells whether their supports fail."""
    bodies = [node.body for node in subjects]
    own = {node.body["id"] for node in subjects if node.kind == "members"}
    judged = own | {number for body in bodies for number in members_named(body)}
    joints = [node for node in subjects if node.kind == "joints"]
    links = JointLinks(session, project, bodies, joints)
    tenoned = links.members_of(joints)
    rival_members, rival_joints = links.rivals()
    judged |= tenoned | rival_members
    framing = load_framing(session, project, bodies)
    touching = framing.touching(judged) - judged
    # Tenons that enter one column from opposite sides share it.
    alongside = framing.resting_on(framing.supports_of(tenoned))
    members = load_members(session, project, (framing.with_all_above(judged) | touching | alongside) - own)
    placed = [node.body for node in (*subjects, *members) if node.kind == "members" and node.label in judged]
    along = members_along(session, project, placed) - own - {node.body["id"] for node in members}
    members += load_members(session, project, along) if along else []
    # Of a member further up only the load matters, and of one that is touched also the rot.
    in_full = {node.id for node in members if node.label in judged}
    rotting = {node.id for node in members if node.label in touching}
    parts = (
        node
        for node in _in_scopes(session, project, in_full | rotting)
        if node.parent_id == node.scope
        and KINDS[node.kind].is_part
        and (node.scope in in_full or node.kind in ROT_KINDS)
    )
    return [*members, *parts, *links.joints_of(judged), *rival_joints]


def load_entries(session: Session, project: Project, ids: Collection[str]) -> list[Node]:
    """Without their parts."""
    # Given the bare column, SQLite would walk the whole project rather than look the ids up.
    within = col(Entry.project_id).concat("") == project.id
    return _load(session, *(within & col(Entry.id).in_(batch) for batch in in_batches(ids)))


def load_members(session: Session, project: Project, numbers: Collection[str]) -> list[Node]:
    """Without their parts."""
    members = (col(Entry.project_id) == project.id) & (col(Entry.kind) == "members")
    return _load(session, *(members & col(Entry.label).in_(batch) for batch in in_batches(numbers)))


def load_kind(session: Session, project: Project, kind: str) -> list[Node]:
    """Every entry of one kind, without its parts."""
    return _load(session, (col(Entry.project_id) == project.id) & (col(Entry.kind) == kind))


def load_scopes_holding(session: Session, project: Project, kind: str) -> Snapshot:
    """The members and joints that have an entry of this kind, and the project's own entries."""
    return load_scopes(session, project, *{node.scope for node in load_kind(session, project, kind)})


def load_joints_around(session: Session, project: Project, bodies: Collection[Body]) -> list[Node]:
    """Those of the buildings that these members or joints are in or reach into."""
    return _in_buildings(session, project, "joints", buildings_around(session, project, bodies))


class JointLinks:
    """Which stored joint is an end of which member, in the buildings that `bodies` are in or reach into.

    While every joint names its member, none has to be read. `edited` count as given, not as stored.
    """

    def __init__(
        self, session: Session, project: Project, bodies: Collection[Body], edited: Sequence[Node] = ()
    ) -> None:
        self._session = session
        self._project = project
        self._edited = {node.id: node for node in edited}
        listed = select(col(Summary.entry_id), col(Summary.names)).filter_by(
            project_id=project.id, kind="joints"
        )
        around = listed.where(col(Summary.building).in_(buildings_around(session, project, bodies)))
        named: dict[str, Collection[str] | None] = dict(session.connection().execute(around).all())
        named |= {node.id: members_named(node.body) for node in edited}
        self._members: dict[str, str] = {id: name for id, names in named.items() for name in names or ()}
        """By the id of the joint's entry."""
        placed = [
            node for node in self._read(named.keys() - self._members) if is_known_by_its_place(node.body)
        ]
        joints = [node.body for node in self._read(named)] if placed else []
        self._ends = ends_of_joints(joints, self._members_at([node.body for node in placed]))
        self._members |= {node.id: end.member for node in placed if (end := self._ends.get(node.body["id"]))}
        self.unmatched = [node for node in placed if node.id not in self._members]

    def members_of(self, joints: Iterable[Node]) -> set[str]:
        return {self._members[node.id] for node in joints if node.id in self._members}

    def joints_of(self, members: Collection[str]) -> list[Node]:
        return self._read({id for id, member in self._members.items() if member in members})

    def end_of(self, joint: Node) -> MemberEnd:
        return stated_end(joint.body) or self._ends[joint.body["id"]]

    def candidates_for(self, joints: Iterable[Body]) -> set[str]:
        """The members that any of these joints which is known by its place could be matched to."""
        return {body["id"] for body in self._members_at(list(filter(is_known_by_its_place, joints)))}

    def rivals(self) -> tuple[set[str], list[Node]]:
        """What leaves the match of an `edited` joint in doubt. Without it, a part could find a false one."""
        doubtful = [node.body for node in self.unmatched if node.id in self._edited]
        points = {point for body in doubtful for point in points_of(body)}
        return self.candidates_for(doubtful), [
            node for node in self.unmatched if points & points_of(node.body)
        ]

    def _members_at(self, joints: Collection[Body]) -> list[Body]:
        if not joints:
            return []
        points = {point for body in joints for point in points_of(body)}
        members = _in_buildings(self._session, self._project, "members", set(map(building_in, joints)))
        return [node.body for node in members if points & points_of(node.body)]

    def _read(self, ids: Collection[str]) -> list[Node]:
        stored = load_entries(self._session, self._project, set(ids) - self._edited.keys())
        return [*stored, *(node for id, node in self._edited.items() if id in ids)]


def _in_buildings(session: Session, project: Project, kind: str, buildings: Collection[str]) -> list[Node]:
    listed = select(col(Summary.entry_id)).filter_by(project_id=project.id, kind=kind)
    return _load(session, col(Entry.id).in_(listed.where(col(Summary.building).in_(buildings))))


def _in_scopes(session: Session, project: Project, scopes: Collection[str]) -> list[Node]:
    within = col(Entry.project_id) == project.id
    return _load(session, *(within & col(Entry.scope).in_(batch) for batch in in_batches(scopes)))


def _load(session: Session, *conditions: ColumnElement[bool]) -> list[Node]:
    """The live entries that meet any of the conditions, in the order in which they were made."""
    rows = [row for condition in conditions for row in session.connection().execute(_LIVE.where(condition))]
    # Sorted here: with ORDER BY, SQLite may walk the whole table in order rather than use the index.
    return [Node(*row[1:]) for row in sorted(rows, key=lambda row: row[0])]
