"""What a record covers as things stand. Lists ask for many records, so its digests are remembered."""

from collections.abc import Callable, Hashable
from typing import NamedTuple, TypeVar

from sqlmodel import Session, select

from fieldapp.issuing.printed_results import printed_results
from fieldapp.issuing.scope import Covered, covered_by
from fieldapp.records import RecordKind
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.records import Record

_MOST_REMEMBERED = 5000
_Found = TypeVar("_Found")


class Digests(NamedTuple):
    fingerprint: str = "deleted"
    state: str = "deleted"


_by_revision: dict[Hashable, Digests] = {}
_by_state: dict[Hashable, str] = {}


def covered_now(session: Session, record: Record) -> Covered | None:
    project = session.get_one(Project, record.project_id)
    return covered_by(session, project, RecordKind(record.kind), record.scope)


def revision_now(session: Session, project_id: str) -> int:
    return session.exec(select(Project.revision).where(Project.id == project_id)).one()


def digests_now(session: Session, record: Record) -> Digests:
    def work_out() -> Digests:
        covered = covered_now(session, record)
        return Digests(covered.fingerprint, covered.state) if covered else Digests()

    project = session.get_one(Project, record.project_id)
    key = (project.id, revision_now(session, project.id), project.today, record.kind, record.scope)
    return _remembered(_by_revision, key, work_out)


def results_now(session: Session, record: Record) -> str:
    """Nothing is assessed again after a change that cannot reach the record."""
    if found := _by_state.get(digests_now(session, record).state):
        return found
    covered = covered_now(session, record)
    return _remembered(_by_state, covered.state, lambda: printed_results(covered)) if covered else "deleted"


def _remembered(memory: dict[Hashable, _Found], key: Hashable, work_out: Callable[[], _Found]) -> _Found:
    if (found := memory.get(key)) is None:
        if len(memory) >= _MOST_REMEMBERED:
            memory.clear()
        found = memory[key] = work_out()
    return found
