"""A bulk edit: many edits that are saved together, shown in the history as one, and undone as one."""

from collections.abc import Sequence

from sqlalchemy import update
from sqlmodel import Session, col, select

from fieldapp.store.clock import new_id
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.history import subject_numbers
from fieldapp.store.entries.saving import apply
from fieldapp.store.entries.snapshot import Snapshot, load_scopes
from fieldapp.store.entries.transactions import writing
from fieldapp.store.tables.entries import Body, BulkEdit, Change, Entry
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

MOST_AT_ONCE = 500
"""Members and joints in one bulk edit. Other people's saves wait while it is written."""

_OF = Text("{name}: {problem}", "{name}：{problem}")
_OVERTAKEN = Text(
    "Some of these have changed meanwhile, so nothing was saved. Look at them again.",
    "其中部分记录已有改动，本次未保存任何内容，请重新查看。",
)
_CHANGED_SINCE = Text(
    "{names}: changed again since, so nothing was undone. Put these back one at a time.",
    "{names} 此后又有改动，本次未撤销任何内容，请逐个改回。",
)
_UNDONE = Text("Undone: {title}", "撤销：{title}")
_MOST_NAMED = 10


def save_bulk_edit(
    session: Session,
    project: Project,
    author: Account,
    edits: Sequence[Edit],
    title: Text,
    bulk_edit_id: str | None = None,
    seen: Snapshot | None = None,
) -> str:
    """All of the edits, or none and `BadInput`. Gives the bulk edit's id. One with that id is done once.

    `seen` are the entries that the edits were worked out from. They must not have changed.
    """
    bulk_edit_id = bulk_edit_id or new_id()
    with writing(session, project) as revision:
        if session.get(BulkEdit, bulk_edit_id) is None:
            if seen and not _is_as_seen(session, project, seen):
                raise BadInput(_OVERTAKEN)
            _write(session, project, author, edits, title, bulk_edit_id, revision)
    return bulk_edit_id


def find_bulk_edit(session: Session, project: Project, bulk_edit_id: str) -> BulkEdit | None:
    bulk_edit = session.get(BulkEdit, bulk_edit_id) if bulk_edit_id.isalnum() else None
    return bulk_edit if bulk_edit and bulk_edit.project_id == project.id else None


def title_of_bulk_edit(bulk_edit: BulkEdit) -> Text:
    return Text(bulk_edit.title_en, bulk_edit.title_zh)


def changes_in(session: Session, bulk_edit: BulkEdit) -> Sequence[tuple[Change, Entry]]:
    """In the order in which they were made."""
    query = select(Change, Entry).join(Entry, col(Entry.id) == Change.entry_id)
    start = select(Change.position).where(Change.id == bulk_edit.first_change_id).scalar_subquery()
    query = query.where(col(Change.position) >= start, Change.bulk_edit_id == bulk_edit.id)
    query = query.order_by(col(Change.position))
    return session.exec(query.execution_options(populate_existing=True)).all()


def undo_bulk_edit(session: Session, project: Project, author: Account, bulk_edit: BulkEdit) -> None:
    """Itself a bulk edit. What others have changed since in other fields stays as they left it."""
    with writing(session, project) as revision:
        session.refresh(bulk_edit)
        if bulk_edit.undone_by:
            return
        made = changes_in(session, bulk_edit)
        inverses = [(entry, _inverse(session, change, entry)) for change, entry in reversed(made)]
        if stuck := [entry for entry, inverse in inverses if inverse is None]:
            numbers = subject_numbers(session, (entry.scope for entry in stuck))
            names = dict.fromkeys(numbers.get(entry.scope) or entry.label or entry.kind for entry in stuck)
            raise BadInput(_CHANGED_SINCE.format(names=Text.join(list(names)[:_MOST_NAMED])))
        edits = [inverse for _, inverse in inverses if inverse]
        bulk_edit.undone_by = new_id()
        title = _UNDONE.format(title=title_of_bulk_edit(bulk_edit))
        _write(session, project, author, edits, title, bulk_edit.undone_by, revision)


def _is_as_seen(session: Session, project: Project, seen: Snapshot) -> bool:
    return load_scopes(session, project, *{node.scope for node in seen.nodes.values()}).nodes == seen.nodes


def _write(
    session: Session,
    project: Project,
    author: Account,
    edits: Sequence[Edit],
    title: Text,
    bulk_edit_id: str,
    revision: int,
) -> None:
    for edit in edits:
        try:
            saved = apply(session, project, author, edit, revision)
        except BadInput as error:
            raise _naming(session, edit, error) from None
        if saved.conflict:
            raise BadInput(_OVERTAKEN)
    ours = col(Change.id).in_([edit.change_id for edit in edits])
    session.exec(update(Change).where(ours).values(bulk_edit_id=bulk_edit_id))
    # An edit that changes nothing leaves no change behind, and so may a whole bulk edit.
    made = select(Change.id).where(ours).order_by(col(Change.position))
    if first := session.exec(made.limit(1)).first():
        session.add(
            BulkEdit(
                id=bulk_edit_id,
                project_id=project.id,
                title_en=title.en,
                title_zh=title.zh,
                first_change_id=first,
            )
        )


def _naming(session: Session, edit: Edit, error: BadInput) -> BadInput:
    """Say which of the many it was."""
    scope = edit.parent_id or edit.entry_id
    label = session.exec(select(Entry.label).where(Entry.id == scope)).first()
    name = label or edit.body.get("id") or KINDS[edit.kind].title
    return BadInput([Problem(one.path, _OF.format(name=name, problem=one.message)) for one in error.problems])


def _inverse(session: Session, change: Change, entry: Entry) -> Edit | None:
    """None if it would throw away what somebody has entered since."""

    def edit(action: Action, body: Body) -> Edit:
        return Edit(action=action, kind=entry.kind, entry_id=entry.id, base_version=entry.version, body=body)

    if change.action == Action.DELETE:
        return edit(Action.RESTORE, {}) if entry.deleted_by in (change.id, None) else None
    if change.action != Action.UPDATE:
        is_untouched = entry.body == change.new and not _has_later_children(session, change)
        return edit(Action.DELETE, {}) if entry.deleted_by or is_untouched else None
    old = change.old or {}
    new = change.new or {}
    keys = {key for key in old | new if old.get(key) != new.get(key)}
    if entry.deleted_by or any(entry.body.get(key) != new.get(key) for key in keys):
        return None
    kept = {key: value for key, value in entry.body.items() if key not in keys}
    return edit(Action.UPDATE, kept | {key: old[key] for key in keys if key in old})


def _has_later_children(session: Session, change: Change) -> bool:
    later = (
        select(Entry.id)
        .join(Change, col(Change.entry_id) == Entry.id)
        .where(Entry.project_id == change.project_id, Entry.scope == change.scope)
        .where(Entry.parent_id == change.entry_id, col(Entry.deleted_by).is_(None))
        .where(
            col(Change.position) > change.position,
            col(Change.bulk_edit_id).is_distinct_from(change.bulk_edit_id),
        )
    )
    return session.exec(later.limit(1)).first() is not None
