"""The rows that an import writes. All that can be is done before the write lock is taken."""

from collections.abc import Iterator, Sequence
from itertools import chain

from sqlalchemy import bindparam, delete, update
from sqlmodel import Session, col

from fieldapp.store.entries import links
from fieldapp.store.entries.bulk import ascending_ids, prepare
from fieldapp.store.entries.contacts import reached_by_parts
from fieldapp.store.entries.edit import Action
from fieldapp.store.entries.link_rules import reached_by_added
from fieldapp.store.entries.saving import change_row, entry_row
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.store.results.staleness import make_stale, note_change, summary_row
from fieldapp.store.tables.entries import PROJECT_SCOPE, Body, Change, Entry
from fieldapp.store.tables.links import Link
from fieldapp.store.tables.people import Account, Project
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey.kinds import KINDS, Affects

_UPDATE = update(Entry).where(col(Entry.id) == bindparam("entry"))


class MergeRows:
    def __init__(
        self,
        session: Session,
        project: Project,
        author: Account | None,
        stored: Snapshot,
        added: Sequence[Node],
        changed: Sequence[Node],
    ) -> None:
        self._session = session
        self._project = project
        self._updates = [{"entry": node.id, "body": node.body, "version": node.version} for node in changed]
        bearing = [node for node in added if KINDS[node.kind].affects is not Affects.NOTHING]
        # Any one new entry of the project makes everything stale. A new deck changes nothing by itself.
        shared = [node for node in bearing if node.scope == PROJECT_SCOPE and node.kind != "decks"]
        self._shared = [*(node for node in changed if node.scope == PROJECT_SCOPE), *shared[:1]]
        members = [(stored.nodes[node.id].body, node.body) for node in changed if node.kind == "members"]
        self._stale = {node.scope for node in (*changed, *bearing)} & stored.nodes.keys()
        self._stale.update(links.reached_by(session, project, members))
        self._stale.update(reached_by_added(session, project, stored, added))
        self._stale.update(reached_by_parts(stored, (*changed, *added)))
        relisted = [n for n in changed if _listing(project, n) != _listing(project, stored.nodes[n.id])]
        self._relisted = [node.id for node in relisted]
        listings = [listing for node in (*relisted, *added) if (listing := _listing(project, node))]
        self._inserts = [
            prepare(session, Entry, (entry_row(project, node) for node in added)),
            prepare(session, Change, _history(project, author, stored, added, changed)),
            prepare(session, Summary, (summary for summary, _ in listings)),
            prepare(session, Link, (link for _, own in listings for link in own)),
        ]

    def write(self, revision: int) -> None:
        """Inside `writing`, whose revision this is."""
        session = self._session
        if self._updates:
            session.connection().execute(_UPDATE, self._updates)
        for batch in links.in_batches(self._relisted):
            session.connection().execute(delete(Summary).where(col(Summary.entry_id).in_(batch)))
            session.connection().execute(delete(Link).where(col(Link.entry_id).in_(batch)))
        for node in self._shared:
            note_change(session, self._project, node, Action.UPDATE, revision)
        for inserts in self._inserts:
            inserts.write(session)
        make_stale(session, self._stale, revision)


def _listing(project: Project, node: Node) -> tuple[Body, list[Body]] | None:
    """The row by which lists show a member or joint, and those of what it rests on and carries."""
    if not KINDS[node.kind].is_subject:
        return None
    return summary_row(project, node, revision=0), list(links.link_rows(project, node.id, node.body))


def _history(
    project: Project, author: Account | None, stored: Snapshot, added: Sequence[Node], changed: Sequence[Node]
) -> Iterator[Body]:
    rows = chain(
        (change_row(project, author, node, Action.UPDATE, stored.nodes[node.id].body) for node in changed),
        (change_row(project, author, node, Action.CREATE, None) for node in added),
    )
    return (row | {"id": id, "digest": ""} for row, id in zip(rows, ascending_ids(), strict=False))
