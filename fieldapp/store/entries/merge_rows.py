"""The rows that an import writes. They are made ready before the write lock is taken."""

from collections.abc import Sequence

from sqlalchemy import bindparam, insert, update
from sqlmodel import Session, col

from fieldapp.store.clock import new_id
from fieldapp.store.entries.edit import Action
from fieldapp.store.entries.saving import change_row, entry_row
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.store.results.staleness import note_changes
from fieldapp.store.tables.entries import Change, Entry
from fieldapp.store.tables.people import Account, Project


class MergeRows:
    def __init__(
        self,
        project: Project,
        author: Account | None,
        stored: Snapshot,
        added: Sequence[Node],
        changed: Sequence[Node],
    ) -> None:
        self._project = project
        self._nodes = [*changed, *added]
        history = [
            *(
                change_row(project, author, node, Action.UPDATE, stored.nodes[node.id].body)
                for node in changed
            ),
            *(change_row(project, author, node, Action.CREATE, None) for node in added),
        ]
        self._writes = [
            (
                update(Entry).where(col(Entry.id) == bindparam("entry")),
                [{"entry": node.id, "body": node.body, "version": node.version} for node in changed],
            ),
            (insert(Entry), [entry_row(project, node) for node in added]),
            (insert(Change), [row | {"id": new_id(), "digest": ""} for row in history]),
        ]

    def write(self, session: Session, revision: int) -> None:
        """Inside `writing`, whose revision this is."""
        for statement, rows in self._writes:
            if rows:
                session.connection().execute(statement, rows)
        note_changes(session, self._project, self._nodes, revision)
