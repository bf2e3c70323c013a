"""Bringing a whole survey into a project at once. What is already there is not added again."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import islice

from sqlalchemy import insert, update
from sqlmodel import Session, col

from fieldapp.store.clock import new_id
from fieldapp.store.edit import Action
from fieldapp.store.saving import change_row, entry_row
from fieldapp.store.snapshot import Node, Snapshot, load_project
from fieldapp.store.staleness import note_change, summary_row
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body, Change, Entry
from fieldapp.store.tables.people import Account, Project
from fieldapp.store.tables.summaries import Summary
from fieldapp.store.transactions import writing
from fieldapp.store.trial import tagged
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.base import Attached, Item, Model
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.survey.problems import Problem
from fieldapp.working import Text

_DIFFERS = Text("{id} is already in the project, with other values.", "工程中已有 {id}，但数值不同。")
_ROWS_PER_INSERT = 2000


@dataclass
class Merge:
    """What a survey adds to the stored entries, and what it changes in them."""

    stored: Snapshot
    overwrite: bool
    added: list[Node] = field(default_factory=list)
    changed: list[Node] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    _subjects: dict[tuple[str, str | None], Node] = field(default_factory=dict)

    def take(self, survey: Survey) -> None:
        (project,) = self.stored.children(None, "project")
        area = {} if survey.bonded_area_m2 is None else {"bonded_area_m2": survey.bonded_area_m2}
        given = {
            key: value for key, value in (survey.project.as_data() | area).items() if value not in ("", None)
        }
        self._compare(project, project.body | given if self.overwrite else given | project.body)
        for key, item in survey.items():
            self._take_item(KINDS[key], item)
        if self.problems:
            raise BadInput(self.problems)
        _ = Snapshot(
            (self.stored.nodes | {node.id: node for node in (*self.changed, *self.added)}).values()
        ).survey

    def _take_item(self, kind: Kind, item: Item) -> None:
        body, owner = kind.own_data(item), self._owner(item)
        node = self.stored.find(kind.key, item.id)
        if node is None:
            node = self._add(kind, owner, body)
        elif node.parent_id == (owner.id if owner else None) and self.overwrite:
            self._compare(node, body)
        elif node.parent_id != (owner.id if owner else None) or _meaning(kind, node.body) != _meaning(
            kind, body
        ):
            self.problems.append(Problem((kind.key, item.id), _DIFFERS.format(id=item.id), kind.title))
        if kind.is_subject:
            self._subjects[kind.key, item.id] = node
        self._take_parts(node, item)

    def _take_parts(self, parent: Node, item: Model) -> None:
        for kind in (KINDS[key] for key in KINDS[parent.kind].parts):
            unmatched = defaultdict(list)
            for node in self.stored.children(parent.id, kind.key):
                unmatched[_meaning(kind, node.body)].append(node)
            for part in getattr(item, kind.key):
                body = kind.own_data(part)
                twins = unmatched.get(_meaning(kind, body)) if unmatched else None
                self._take_parts(twins.pop(0) if twins else self._add(kind, parent, body), part)

    def _owner(self, item: Item) -> Node | None:
        if not isinstance(item, Attached):
            return None
        return self._subjects.get(("members", item.member)) or self._subjects.get(("joints", item.joint))

    def _add(self, kind: Kind, parent: Node | None, body: Body) -> Node:
        id = new_id()
        scope = parent.scope if parent else id if kind.is_subject else PROJECT_SCOPE
        self.added.append(tagged(Node(id, kind.key, parent.id if parent else None, scope, body, version=1)))
        return self.added[-1]

    def _compare(self, node: Node, body: Body) -> None:
        if _meaning(KINDS[node.kind], body) != _meaning(KINDS[node.kind], node.body):
            self.changed.append(replace(node, body=body, version=node.version + 1))


def _meaning(kind: Kind, body: Body) -> str:
    """Equal for bodies that say the same, whatever defaults they spell out and tags they carry."""
    return json.dumps(kind.read(body).model_dump(mode="json", exclude={"tag"}))


def plan_merge(stored: Snapshot, survey: Survey, overwrite: bool = False) -> Merge:
    """Raises `BadInput` if an item differs from its stored namesake, unless told to overwrite it."""
    merge = Merge(stored, overwrite)
    merge.take(survey)
    return merge


def merge_survey(
    session: Session, project: Project, author: Account | None, survey: Survey, overwrite: bool = False
) -> Merge:
    """All or nothing. The work is done before the write lock is taken, unless somebody saves meanwhile."""
    session.refresh(project)
    planned_at = project.revision
    merge = plan_merge(load_project(session, project), survey, overwrite)
    with writing(session, project) as revision:
        if revision != planned_at + 1:
            merge = plan_merge(load_project(session, project), survey, overwrite)
        _write(session, project, author, merge, revision)
    return merge


def _write(session: Session, project: Project, author: Account | None, merge: Merge, revision: int) -> None:
    def history(node: Node, action: Action, old: Body | None) -> Body:
        return change_row(project, author, node, action, old) | {"id": new_id(), "digest": ""}

    for node in merge.changed:
        session.exec(
            update(Entry).where(col(Entry.id) == node.id).values(body=node.body, version=node.version)
        )
        _insert(session, Change, [history(node, Action.UPDATE, merge.stored.nodes[node.id].body)])
    touched = {node.scope: node for node in merge.added if node.kind != "inspections"}
    known_scopes = {PROJECT_SCOPE, *merge.stored.nodes}
    for node in (*merge.changed, *(node for scope, node in touched.items() if scope in known_scopes)):
        note_change(session, project, node, Action.UPDATE, revision)
    subjects = (node for node in merge.added if KINDS[node.kind].is_subject)
    _insert(session, Entry, (entry_row(project, node) for node in merge.added))
    _insert(session, Change, (history(node, Action.CREATE, None) for node in merge.added))
    _insert(session, Summary, (summary_row(project, node, revision) for node in subjects))


def _insert(session: Session, table: type[Entry | Change | Summary], rows: Iterable[Body]) -> None:
    remaining = iter(rows)
    while batch := list(islice(remaining, _ROWS_PER_INSERT)):
        session.connection().execute(insert(table), batch)
