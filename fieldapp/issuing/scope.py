"""The part of a project that a record rests on. It is printed from that part alone, and frozen with it."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sqlmodel import Session

from fieldapp.records import RecordKind
from fieldapp.store.entries.snapshot import Node, Snapshot, load_project, load_scopes
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.store.tables.people import Project
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.project import Inspection
from fieldapp.survey.schema.base import Item
from fieldapp.survey.schema.fields import references_in
from fieldapp.survey.site_work.pull_off import PullOffGroup

_SUBJECTS = ("members", "joints")
_WORK = ("site_logs", "work_inspections", "bond_surveys", "pull_off_groups")
_CARRYING = (*_SUBJECTS, "connections", "timber_tests")
# Derived, so that no new kind of record can hold up a member's page and be missed by its issued record.
_ACCEPTING = tuple(key for key, kind in KINDS.items() if kind.is_assessed and key != "original_designs")
LISTS = {
    RecordKind.INSPECTION: ("buildings", "inspections", *_SUBJECTS, "timber_tests", "checklists"),
    RecordKind.CALCULATION: (*_CARRYING, "original_designs"),
    RecordKind.RETROFIT: _SUBJECTS,
    RecordKind.ACCEPTANCE: _ACCEPTING,
    RecordKind.DOSSIER: ("inspections", *_ACCEPTING),
    RecordKind.REPORT: tuple(key for key, kind in KINDS.items() if kind.is_item),
}
"""What each kind of record speaks of. Whatever those items name comes with them."""


@dataclass(frozen=True)
class Covered:
    kind: RecordKind
    snapshot: Snapshot
    scope: str

    @property
    def survey(self) -> Survey:
        return self.snapshot.survey

    @property
    def subject(self) -> Member | Joint | None:
        return None if self.scope == PROJECT_SCOPE else self.snapshot.item(self.snapshot.nodes[self.scope])

    @property
    def size(self) -> int:
        return len(self.survey.members) + len(self.survey.joints)

    @cached_property
    def fingerprint(self) -> str:
        """Of what is stored, so that a release which writes surveys otherwise outdates nothing."""
        content = [(node.id, node.parent_id, node.body) for node in self.snapshot.nodes.values()]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def covered_by(session: Session, project: Project, kind: RecordKind, scope: str) -> Covered | None:
    """None if the member or joint has been deleted."""
    if scope == PROJECT_SCOPE:
        stored = load_project(session, project)
    else:
        stored = load_scopes(session, project, scope)
        if scope not in stored.nodes or not KINDS[stored.nodes[scope].kind].is_subject:
            return None
    kept = _with_what_they_name(stored, list(_spoken_of(stored, kind, scope)))
    for node in stored.nodes.values():
        if node.kind == "project" or (KINDS[node.kind].is_part and node.parent_id in kept):
            kept.add(node.id)
    return Covered(kind, Snapshot(node for node in stored.nodes.values() if node.id in kept), scope)


def _spoken_of(stored: Snapshot, kind: RecordKind, scope: str) -> Iterator[Node]:
    for node in stored.nodes.values():
        if node.kind in LISTS[kind] and (
            scope in (PROJECT_SCOPE, node.scope) or _bears_on(stored.item(node), node, stored, scope)
        ):
            yield node


def _bears_on(item: Item, node: Node, stored: Snapshot, scope: str) -> bool:
    """Whether an entry of the project as a whole belongs in the record of one member or joint."""
    if isinstance(item, Inspection):
        days = (one.body.get("date") for one in stored.nodes.values() if one.scope == scope)
        return any(str(item.date) <= day <= str(item.until or item.date) for day in days if day)
    # One that names a batch comes with that batch. Any other may hold up every member.
    return node.kind in _WORK and not (isinstance(item, PullOffGroup) and item.batch)


def _with_what_they_name(stored: Snapshot, waiting: list[Node]) -> set[str]:
    kept: set[str] = set()
    while waiting:
        if (node := waiting.pop()).id in kept:
            continue
        kept.add(node.id)
        item: Any = stored.item(node)
        named = (stored.find(target.key, name) for _, target, name in references_in(item))
        waiting += filter(None, named)
        if node.kind == "material_batches":
            groups = stored.children(None, "pull_off_groups")
            waiting += (group for group in groups if group.body.get("batch") == item.id)
    return kept
