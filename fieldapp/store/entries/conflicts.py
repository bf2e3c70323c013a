"""Two edits of one thing: listing them, and a person's choice between them."""

from collections.abc import Sequence

from sqlmodel import Session, col, func, select

from fieldapp.store.clock import new_id, now
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.partial import body_at
from fieldapp.store.entries.rights import Alteration, Rights, engineers_changes
from fieldapp.store.entries.saving import apply
from fieldapp.store.entries.snapshot import Snapshot
from fieldapp.store.entries.transactions import writing
from fieldapp.store.tables.entries import Conflict, Entry
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS
from fieldapp.working import Choice, Text

_CHANGED_AGAIN = Text(
    "The entry has changed again. Look at it once more.", "该记录又有改动，请重新查看后再选择。"
)


class Settlement(Choice):
    STORED = "stored", "Keep what is stored", "保留现有记录"
    INCOMING = "incoming", "Use this one", "采用此修改"
    BOTH = "both", "Keep both", "两者都保留"


def open_conflicts(session: Session, project: Project) -> Sequence[tuple[Conflict, Entry]]:
    return session.exec(
        select(Conflict, Entry)
        .join(Entry, col(Entry.id) == Conflict.entry_id)
        .where(Conflict.project_id == project.id, col(Conflict.outcome).is_(None))
        .order_by(col(Conflict.at))
    ).all()


def count_open_conflicts(session: Session, project: Project) -> int:
    waiting = select(func.count()).where(Conflict.project_id == project.id, col(Conflict.outcome).is_(None))
    return session.exec(waiting).one()


def can_keep_both(conflict: Conflict, entry: Entry) -> bool:
    return KINDS[entry.kind].is_part and not entry.deleted_by and Edit.read(conflict.edit).has_body


def settle(
    session: Session,
    project: Project,
    author: Account,
    conflict: Conflict,
    choice: Settlement,
    seen_version: int,
    reason: str = "",
) -> None:
    """Apply the choice. The edit that was not chosen stays in the conflict's row."""
    with writing(session, project) as revision:
        session.refresh(conflict)
        if conflict.outcome:
            return
        stored = select(Entry).where(Entry.id == conflict.entry_id).execution_options(populate_existing=True)
        entry = session.exec(stored).one()
        if entry.version != seen_version or (
            choice is Settlement.BOTH and not can_keep_both(conflict, entry)
        ):
            raise BadInput(_CHANGED_AGAIN)
        incoming = Edit.read(conflict.edit | ({"reason": reason} if reason.strip() else {}))
        if choice is Settlement.STORED:
            Rights.of(author).require(session, project, Snapshot(()), [_set_aside(session, incoming, entry)])
        for edit in _edits_for(choice, incoming, entry):
            apply(session, project, author, edit, revision)
        conflict.outcome = choice.value
        conflict.settled_by = author.name
        conflict.settled_at = now()


def _set_aside(session: Session, incoming: Edit, entry: Entry) -> Alteration:
    """What the edit set of the engineer's fields. To throw that away is to change them."""
    kind = KINDS[entry.kind]
    seen = body_at(session, entry, incoming.base_version)
    changed = {key for key, _ in engineers_changes(kind, seen, incoming.body)} if incoming.has_body else set()
    kept = {key: value for key, value in entry.body.items() if key not in changed}
    return kind.key, entry.body, kept | {key: incoming.body[key] for key in changed & incoming.body.keys()}


def _edits_for(choice: Settlement, incoming: Edit, entry: Entry) -> list[Edit]:
    if choice is Settlement.STORED:
        return []
    if choice is Settlement.BOTH:
        # Without the tag it is a defect of its own, and cannot supersede its twin.
        body = {key: value for key, value in incoming.body.items() if key != "tag"}
        return [Edit(kind=entry.kind, parent_id=entry.parent_id, body=body, device_time=incoming.device_time)]
    restoring = bool(entry.deleted_by and incoming.has_body)
    action = Action.UPDATE if incoming.has_body else incoming.action
    changes = {"change_id": new_id(), "action": action, "base_version": entry.version + restoring}
    restore = Edit(action=Action.RESTORE, kind=entry.kind, entry_id=entry.id)
    return [*([restore] if restoring else []), incoming.model_copy(update=changes)]
