"""Members and joints that were chosen together, and the edits that do one thing to them all."""

import copy
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sqlmodel import Session

from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.store.entries.bulk_edits import save_bulk_edit
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.schemes import scheme_edits
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.jobs import Redirect, Task
from fieldapp.store.tables.entries import Body
from fieldapp.store.tables.people import Project
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.examination import Examination
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec, Shape, fields_of
from fieldapp.web.pages.item_page import ItemPage
from fieldapp.working import Note, Text

_ONE_EACH = frozenset({"id", "grid", "rests_on", "member", "end", "frp"})
"""Fields that no two members share, or that have a task of their own."""
_ACCEPTED = Text("Proposals accepted for members and joints ({count})", "为 {count} 个构件或节点采用建议方案")
_WITHOUT = Text(
    "No scheme is proposed for {count} of those chosen, and they are as they were.",
    "所选对象中有 {count} 个没有建议方案，未作改动。",
)


@dataclass(frozen=True)
class Settable:
    """A field, or one inside a group such as the loads."""

    path: tuple[str, ...]
    title: Text
    spec: FieldSpec


@dataclass(frozen=True)
class Selection:
    snapshot: Snapshot
    nodes: list[Node]

    @classmethod
    def load(cls, session: Session, project: Project, entry_ids: Iterable[str]) -> "Selection":
        """Whatever is not a live member or joint of the project is left out."""
        ids = [id for id in dict.fromkeys(entry_ids) if id.isalnum()]
        snapshot = load_scopes(session, project, *ids)
        nodes = (snapshot.nodes[id] for id in ids if id in snapshot.nodes)
        return cls(snapshot, [node for node in nodes if KINDS[node.kind].is_subject])

    @property
    def model(self) -> type[Model]:
        return KINDS[self.nodes[0].kind].models[0]

    @cached_property
    def settable(self) -> dict[str, Settable]:
        """The fields that all of them have, by their names on a form."""
        kinds = dict.fromkeys(node.kind for node in self.nodes)
        first, *others = (
            {".".join(one.path): one for one in _settable(KINDS[key].models[0])} for key in kinds
        )
        return {name: one for name, one in first.items() if all(name in other for other in others)}

    @cached_property
    def to_confirm(self) -> dict[str, list[tuple[ItemPage, Note]]]:
        """The notes that wait for an engineer, by key."""
        waiting = defaultdict(list)
        for page in (ItemPage(self.snapshot, node) for node in self.nodes):
            for note in unconfirmed(page.item, page.finding):
                waiting[note.key].append((page, note))
        return dict(sorted(waiting.items(), key=lambda pair: -len(pair[1])))

    @property
    def never_examined(self) -> list[Node]:
        return [node for node in self.nodes if not self.snapshot.children(node.id, "examinations")]

    def examining(self, examination: Examination, again: bool) -> list[Edit]:
        """What an inspector has said of one, such as that it is out of reach, gives way only on request."""
        nodes = self.nodes if again else self.never_examined
        return [Edit(kind="examinations", parent_id=node.id, body=examination.as_data()) for node in nodes]

    def setting(self, field: Settable, typed: Body) -> list[Edit]:
        """`typed` is a form's data. Where it has no value, the field is cleared."""
        value: Any = typed
        for key in field.path:
            value = (value or {}).get(key)
        return [
            Edit(
                action=Action.UPDATE,
                kind=node.kind,
                entry_id=node.id,
                base_version=node.version,
                body=_with_value(node.body, field.path, value),
            )
            for node in self.nodes
        ]


def accept_proposals(task: Task, entry_ids: list[str], bulk_edit_id: str, done: str) -> Redirect:
    """The least intervention for each that has one. `done` is the address to go on to."""
    selection = Selection.load(task.session, task.project, entry_ids)
    snapshot = selection.snapshot
    edits: list[Edit] = []
    accepted = 0
    for count, node in enumerate(selection.nodes, start=1):
        if options := propose(snapshot.item(node), snapshot.survey).options:
            removed, added = scheme_edits(snapshot, node, options[0].schemes)
            edits += [*removed, *added]
            accepted += 1
        task.progress(count, len(selection.nodes))
    title = _ACCEPTED.format(count=accepted)
    save_bulk_edit(task.session, task.project, task.account, edits, title, bulk_edit_id, snapshot)
    left = len(selection.nodes) - accepted
    return Redirect(done, _WITHOUT.format(count=left) if left else None)


def _settable(
    model: type[Model], path: tuple[str, ...] = (), prefix: Text | None = None
) -> Iterator[Settable]:
    for spec in fields_of(model):
        if spec.label.hidden or spec.key in _ONE_EACH:
            continue
        title = Text.join([prefix, spec.title], ": ", "：") if prefix else spec.title
        if spec.shape is Shape.GROUP and len(spec.models) == 1:
            yield from _settable(spec.models[0], (*path, spec.key), title)
        else:
            yield Settable((*path, spec.key), title, spec)


def _with_value(body: Body, path: tuple[str, ...], value: object) -> Body:
    key = path[0]
    inner = path[1:]
    changed = copy.copy(body)
    changed[key] = (_with_value(body.get(key) or {}, inner, value) or None) if inner else value
    if changed[key] is None:
        del changed[key]
    return changed
