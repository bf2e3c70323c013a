"""The FRP schemes of a member, which are entries of their own, and of a joint, which is part of its entry."""

from collections.abc import Sequence

from sqlmodel import Session

from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.saving import apply
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.entries.transactions import writing
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput
from fieldapp.survey.schema.base import Model
from fieldapp.working import Text

OUTDATED = Text(
    "The data has changed since this was proposed. Look at the proposals again.",
    "提出方案后数据已有改动，请重新查看建议方案。",
)


def scheme_edits(seen: Snapshot, subject: Node, schemes: Sequence[Model]) -> tuple[list[Edit], list[Edit]]:
    """The edits that take its old schemes away, and those that give it these."""
    if subject.kind == "joints":
        body = subject.body | {"frp": schemes[0].as_data()}
        added = [
            Edit(
                action=Action.UPDATE,
                kind="joints",
                entry_id=subject.id,
                base_version=subject.version,
                body=body,
            )
        ]
    else:
        added = [Edit(kind="frp", parent_id=subject.id, body=scheme.as_data()) for scheme in schemes]
    removed = [
        Edit(action=Action.DELETE, kind="frp", entry_id=old.id, base_version=old.version)
        for old in seen.children(subject.id, "frp")
    ]
    return removed, added


def replace_schemes(
    session: Session,
    project: Project,
    author: Account,
    seen: Snapshot,
    subject: Node,
    schemes: Sequence[Model],
) -> str:
    """All or nothing, if the entries are still as `seen`. Gives the entry that holds the first scheme."""
    removed, added = scheme_edits(seen, subject, schemes)
    with writing(session, project) as revision:
        if load_scopes(session, project, subject.id).nodes != seen.nodes:
            raise BadInput(OUTDATED)
        for edit in (*removed, *added):
            apply(session, project, author, edit, revision)
    return added[0].entry_id
