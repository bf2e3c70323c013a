"""What an edit would lead to. It is tried on the entries around it before anything is written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import partial

from sqlmodel import Session, col, select

from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.link_rules import require_sound_links, resting_on_renamed
from fieldapp.store.entries.snapshot import Node, Snapshot, load_around, load_project, load_scopes
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey import BadInput
from fieldapp.survey.clock import on_site
from fieldapp.survey.document import ID_TAKEN
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import Observation
from fieldapp.survey.schema.problems import Path, Problem
from fieldapp.working import Text

NO_ENTRY = Text("This entry does not exist, or has been deleted.", "该记录不存在或已被删除。")
_NO_PARENT = Text(
    "What this belongs to has been deleted, or is not sent yet.", "其所属的记录已被删除，或尚未上传。"
)
_NOT_POSSIBLE = Text("This cannot be done to this kind of entry.", "此类记录不能执行该操作。")
_OTHERS = Text("This does not fit with another entry: {problem}", "与另一条记录不符：{problem}")


@dataclass(frozen=True)
class Target:
    """The entry that an edit names, if it exists, and its parent."""

    entry: Entry | None
    parent: Entry | None


@dataclass(frozen=True)
class Trial:
    node: Node
    snapshot: Snapshot
    """The entry's member or joint, and the project's own entries, after the edit."""
    followers: tuple[Node, ...] = ()
    """What is deleted or restored with it."""
    before: Snapshot | None = None


def target_of(session: Session, project: Project, edit: Edit) -> Target:
    wanted = select(Entry).where(col(Entry.id).in_([edit.entry_id, edit.parent_id]))
    rows = session.exec(wanted, execution_options={"populate_existing": True})
    found = {entry.id: entry for entry in rows}
    entry = found.get(edit.entry_id)
    if entry is None and edit.action is not Action.CREATE:
        raise BadInput(NO_ENTRY)
    if any(row.project_id != project.id for row in found.values()) or (entry and entry.kind != edit.kind):
        raise BadInput(NO_ENTRY)
    return Target(entry, found.get(edit.parent_id or ""))


def node_of(entry: Entry) -> Node:
    return Node(entry.id, entry.kind, entry.parent_id, entry.scope, entry.body, entry.version)


def validated_body(edit: Edit) -> Body:
    kind = KINDS[edit.kind]
    return kind.own_data(kind.read(edit.body))


def tagged(node: Node) -> Node:
    """Every stored defect has a tag, so that a later visit can measure the same one again."""
    if node.kind != "defects" or node.body.get("tag"):
        return node
    return replace(node, body=node.body | {"tag": node.id[:8]})


def try_edit(session: Session, project: Project, edit: Edit, target: Target) -> Trial:
    """Raises `BadInput`, with paths that start at the edited entry."""
    stored = target.entry
    if edit.kind == "corrections" or (edit.kind == "project" and edit.action is not Action.UPDATE):
        raise BadInput(_NOT_POSSIBLE)
    if stored is None:
        node = _created(project, edit, target.parent)
    else:
        body = validated_body(edit) if edit.has_body else stored.body
        node = tagged(replace(node_of(stored), body=body, version=stored.version + 1))
    # Any member may rest on a product or a building, so changing one is tried on them all.
    affects_all = stored is not None and node.scope == PROJECT_SCOPE and KINDS[node.kind].is_item
    before = load_project(session, project) if affects_all else load_scopes(session, project, node.scope)
    if node.parent_id and node.parent_id not in before.nodes:
        raise BadInput(_NO_PARENT)
    surround = (
        None if affects_all else partial(_around, session, project, node_of(stored) if stored else node, node)
    )
    nodes, followers = _applied(session, edit.action, node, stored, before)
    trial = Trial(node, Snapshot(nodes, surround), followers, before)
    if edit.action is not Action.DELETE:
        _require_free_labels(session, project, node, trial.followers)
    _require_fit(trial)
    if KINDS[node.kind].is_subject:
        require_sound_links(session, project, edit.action, node, stored)
    return trial


def _around(
    session: Session, project: Project, stored: Node, edited: Node, subjects: Sequence[Node]
) -> Sequence[Node]:
    """What rests on a member follows it to its new number, or to another building."""
    if edited.kind != "members":
        return load_around(session, project, subjects)
    return [
        replace(node, body=resting_on_renamed(node.body, stored.body["id"], edited.body["id"]))
        for node in load_around(session, project, [*subjects, stored])
    ]


def _created(project: Project, edit: Edit, parent: Entry | None) -> Node:
    kind = KINDS[edit.kind]
    body = validated_body(edit)
    if edit.parent_id and parent is None:
        raise BadInput(_NO_PARENT)
    if not (KINDS[parent.kind].holds(kind) if parent else not kind.is_part):
        raise BadInput(_NOT_POSSIBLE)
    if issubclass(kind.models[0], Observation) and not body.get("date"):
        body["date"] = _day_of(project, edit).isoformat()
    scope = parent.scope if parent else edit.entry_id if kind.is_subject else PROJECT_SCOPE
    return tagged(Node(edit.entry_id, edit.kind, edit.parent_id, scope, body, version=1))


def _day_of(project: Project, edit: Edit) -> date:
    """The site's day when it was entered. Whatever a tablet's clock says, that is today at the latest."""
    try:
        entered = on_site(datetime.fromisoformat(edit.device_time or ""), project.time_zone)
    except (ValueError, OverflowError):
        return project.today
    return min(entered.date(), project.today)


def _applied(
    session: Session, action: Action, node: Node, stored: Entry | None, before: Snapshot
) -> tuple[Iterable[Node], tuple[Node, ...]]:
    """The entries after the edit, and those that are deleted or restored with it."""
    nodes = before.nodes | {node.id: node}
    followers: tuple[Node, ...] = ()
    if action is Action.DELETE:
        followers = tuple(before.descendants(node))
        for gone in (node, *followers):
            del nodes[gone.id]
    elif action is Action.RESTORE and stored:
        deleted_with = select(Entry).where(
            Entry.project_id == stored.project_id,
            Entry.scope == node.scope,
            Entry.deleted_by == stored.deleted_by,
        )
        rows = session.exec(deleted_with.order_by(col(Entry.position)))
        followers = tuple(node_of(row) for row in rows if row.id != node.id)
        nodes |= {follower.id: follower for follower in followers}
    return nodes.values(), followers


def _require_free_labels(session: Session, project: Project, node: Node, followers: Iterable[Node]) -> None:
    for item in (node, *followers):
        if item.label is not None:
            holder = select(Entry.id).where(
                Entry.project_id == project.id, Entry.kind == item.kind, Entry.label == item.label
            )
            if session.exec(holder).first() not in (None, item.id):
                raise BadInput([Problem(("id",) if item is node else (), ID_TAKEN.format(id=item.label))])


def _require_fit(trial: Trial) -> None:
    try:
        _ = trial.snapshot.own_survey
    except BadInput as error:
        own = trial.snapshot.path(trial.node) if trial.node.id in trial.snapshot.nodes else None
        raise BadInput([_seen_from(trial.node, own, problem) for problem in error.problems]) from None


def _seen_from(node: Node, own: Path | None, problem: Problem) -> Problem:
    if own and problem.path[: len(own)] == own:
        rest = problem.path[len(own) :]
        if not rest or rest[0] not in KINDS[node.kind].parts:
            return Problem(rest, problem.message)
    return Problem((), _OTHERS.format(problem=Text(problem.describe("en"), problem.describe("zh"))))
