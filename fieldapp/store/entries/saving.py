"""Storing an edit: durable, kept in the history, and harmless to repeat."""

from dataclasses import dataclass
from typing import Any

from sqlalchemy import insert, update
from sqlmodel import Session, col, select

from fieldapp.store.clock import new_id, now
from fieldapp.store.entries.corrections import corrections_for
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.link_rules import edits_that_follow
from fieldapp.store.entries.rights import Rights
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.entries.transactions import writing
from fieldapp.store.entries.trial import Trial, node_of, target_of, try_edit, validated_body
from fieldapp.store.results.staleness import note_changes
from fieldapp.store.tables.entries import Body, Change, Conflict, Entry
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS, OWNER_KEYS
from fieldapp.working import Text

_ID_REUSED = Text("This change's id was already used for another entry.", "该修改的标识已用于另一条记录。")


@dataclass(frozen=True)
class Saved:
    node: Node
    snapshot: Snapshot
    """The entry's member or joint, and the project's own entries, as they now stand."""
    conflict: Conflict | None = None
    """Set when the edit met another and waits for a person's choice. It is stored, but not applied."""
    followers: tuple[Node, ...] = ()
    """Other members and joints that were changed, deleted or restored with it."""


def save(session: Session, project: Project, author: Account, edit: Edit) -> Saved:
    """Store an edit, or raise `BadInput` and change nothing."""
    with writing(session, project) as revision:
        return apply(session, project, author, edit, revision)


def apply(
    session: Session,
    project: Project,
    author: Account,
    edit: Edit,
    revision: int,
    rights: Rights | None = None,
) -> Saved:
    """`save`, for a caller that is already `writing`. Without `rights`, it takes the author's."""
    rights = rights or Rights.of(author)
    connection = session.connection()
    earlier = session.exec(select(Change.digest).where(Change.id == edit.change_id)).first()
    target = target_of(session, project, edit)
    stored = target.entry
    if stored:
        done = earlier == edit.digest or _already_so(edit, stored)
        if done or earlier or not _follows(edit, stored):
            conflict = None if done else _keep_aside(session, project, author, edit)
            return Saved(node_of(stored), load_scopes(session, project, stored.scope), conflict)
    elif earlier:
        raise BadInput(_ID_REUSED)
    trial = try_edit(session, project, edit, target)
    alteration = (edit.kind, stored.body if stored else None, trial.node.body)
    rights.require(session, project, trial.before or trial.snapshot, [alteration])
    old = stored.body if stored and edit.action is not Action.RESTORE else None
    corrections = _corrections(trial, author, edit)
    following = []
    if stored and edit.kind == "members":
        following = edits_that_follow(session, project, edit, stored, trial.node.body)
    _write(session, project, edit, trial)
    row = change_row(project, author, trial.node, edit.action, old)
    connection.execute(
        insert(Change), row | {"id": edit.change_id, "digest": edit.digest, "device_time": edit.device_time}
    )
    note_changes(session, project, [trial.node], revision, deleted=edit.action is Action.DELETE)
    followers = tuple(apply(session, project, author, each, revision, Rights()).node for each in following)
    for node in corrections:
        connection.execute(insert(Entry), entry_row(project, node))
        added = change_row(project, author, node, Action.CREATE, None)
        connection.execute(insert(Change), added | {"id": new_id(), "digest": edit.digest})
    if KINDS[edit.kind].is_assessed and old and old["id"] != trial.node.label:
        _renumber_corrections(session, trial, old["id"])
    return Saved(trial.node, trial.snapshot, followers=followers)


def await_reason(session: Session, project: Project, author: Account, edit: Edit) -> Saved:
    """Keep an edit that raised `NeedsReason` among those that wait for a choice, so that it is not lost."""
    stored = session.exec(select(Entry).where(Entry.id == edit.entry_id)).one()
    conflict = _keep_aside(session, project, author, edit)
    return Saved(node_of(stored), load_scopes(session, project, stored.scope), conflict)


def entry_row(project: Project, node: Node) -> dict[str, Any]:
    return {name: getattr(node, name) for name in Node.__slots__} | {
        "project_id": project.id,
        "label": node.label,
    }


def change_row(
    project: Project, author: Account | None, node: Node, action: Action, old: Body | None
) -> dict[str, Any]:
    """Without an author, the change was made from the command line."""
    return {
        "project_id": project.id,
        "entry_id": node.id,
        "scope": node.scope,
        "kind": node.kind,
        "action": action.value,
        "old": old,
        "new": None if action is Action.DELETE else node.body,
        "account_id": author.id if author else None,
        "author": author.name if author else "",
        "at": now(),
    }


def _corrections(trial: Trial, author: Account, edit: Edit) -> list[Node]:
    if trial.before is None or edit.action not in (Action.UPDATE, Action.DELETE):
        return []
    edited = (trial.before.nodes[node.id] for node in (trial.node, *trial.followers))
    return corrections_for(trial.before, trial.snapshot, edited, author.name, edit.reason)


def _renumber_corrections(session: Session, trial: Trial, old_number: str) -> None:
    """They follow their record, member or joint to its new number."""
    kind = trial.node.kind
    key = f"of_{OWNER_KEYS.get(kind, 'item')}"
    for node in trial.snapshot.children(None, "corrections"):
        is_its = kind in OWNER_KEYS or (node.body["of_list"] == kind and not node.body.get("deleted"))
        if is_its and node.body.get(key) == old_number:
            body = node.body | {key: trial.node.label}
            session.exec(update(Entry).where(col(Entry.id) == node.id).values(body=body))


def _already_so(edit: Edit, stored: Entry) -> bool:
    if edit.has_body:
        return not stored.deleted_by and validated_body(edit) == stored.body
    return bool(stored.deleted_by) == (edit.action is Action.DELETE)


def _follows(edit: Edit, stored: Entry) -> bool:
    """Whether the person saw the entry as it now stands."""
    if edit.action is Action.RESTORE:
        return True
    return edit.action is not Action.CREATE and not stored.deleted_by and edit.base_version == stored.version


def _keep_aside(session: Session, project: Project, author: Account, edit: Edit) -> Conflict | None:
    """None if this very edit was kept aside before and has been settled since."""
    same = select(Conflict).where(
        Conflict.project_id == project.id,
        Conflict.change_id == edit.change_id,
        Conflict.digest == edit.digest,
    )
    if known := session.exec(same).first():
        return None if known.outcome else known
    kept = edit.model_dump(mode="json") | ({"body": validated_body(edit)} if edit.has_body else {})
    conflict = Conflict(
        project_id=project.id,
        change_id=edit.change_id,
        digest=edit.digest,
        entry_id=edit.entry_id,
        edit=kept,
        author=author.name,
    )
    session.add(conflict)
    return conflict


def _write(session: Session, project: Project, edit: Edit, trial: Trial) -> None:
    connection = session.connection()
    if edit.action is Action.CREATE:
        connection.execute(insert(Entry), entry_row(project, trial.node))
        return
    deleting = edit.action is Action.DELETE
    for node in (trial.node, *trial.followers):
        connection.execute(
            update(Entry)
            .where(col(Entry.id) == node.id)
            .values(
                body=node.body,
                version=node.version,
                label=None if deleting else node.label,
                deleted_by=edit.change_id if deleting else None,
            )
        )
