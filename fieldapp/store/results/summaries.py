"""The headline results that lists show: bringing them up to date, and reading them a page at a time."""

import hashlib
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field
from sqlalchemy import ColumnElement, bindparam, or_, tuple_, update
from sqlmodel import Session, col, func, select

import fieldapp
from fieldapp.assess.items import assess_item
from fieldapp.assess.status import Headline, Status, status_of
from fieldapp.assess.urgency import Urgency
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.results.staleness import NO_RESULTS, note_new_day
from fieldapp.store.tables.installation import Setting
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import STALE, Summary
from fieldapp.survey.schema.base import Model, Whole, Words
from fieldapp.working import Verdict

_BATCH = 200
"""A hall with its joints is assessed in one go. A larger building takes several."""
_ENGINE_PACKAGES = ("working", "mechanics", "codes", "survey", "assess")
# A result is dropped if its member changed while it was being worked out.
_STORE = update(Summary).where(
    col(Summary.entry_id) == bindparam("id"), col(Summary.revision) == bindparam("read_at")
)


class Filters(Model):
    status: Words = ""
    condition: Words = ""
    verdict: Words = ""
    role: Words = ""
    building: Words = ""
    search: Words = ""
    page: Annotated[Whole, Field(ge=1, le=10**6)] = 1


def forget_other_releases(session: Session) -> None:
    """Results that other engineering code worked out are stale."""
    stored = session.get(Setting, "engine")
    if stored is None or stored.value != _engine_fingerprint():
        session.exec(update(Summary).values(NO_RESULTS))
        session.merge(Setting(key="engine", value=_engine_fingerprint()))
        session.commit()


def refresh(session: Session, project: Project, seconds: float = 1.5, first: str | None = None) -> None:
    """Assess what is stale, for about so long. Lists show the rest as waiting.

    What was itself changed comes first, and then the building with the number `first`.
    """
    deadline = time.monotonic() + seconds
    refresh_conditions(session, project, seconds, first)
    _assess(session, project, deadline, first)


def refresh_conditions(
    session: Session, project: Project, seconds: float = 1.5, first: str | None = None
) -> None:
    """Only what was itself changed, for those who ask what has been seen and need wait for no verdict."""
    note_new_day(session, project)
    _assess(session, project, time.monotonic() + seconds, first, col(Summary.condition) == STALE)


def _assess(
    session: Session, project: Project, deadline: float, first: str | None, *only: ColumnElement[bool]
) -> None:
    stale = select(Summary.entry_id, Summary.revision).where(
        Summary.project_id == project.id, Summary.verdict == STALE, *only
    )
    stale = stale.order_by(col(Summary.building) != (first or ""), Summary.building).limit(_BATCH)
    while time.monotonic() < deadline and (batch := session.exec(stale).all()):
        snapshot = load_scopes(session, project, *(id for id, _ in batch))
        present = [(snapshot.nodes[id], seen) for id, seen in batch if id in snapshot.nodes]
        if results := [_results(snapshot, node) | {"id": node.id, "read_at": at} for node, at in present]:
            # Behind any save that is marking the same rows, which on PostgreSQL could otherwise deadlock.
            session.exec(select(Project.id).filter_by(id=project.id).with_for_update(key_share=True))
            session.connection().execute(_STORE, results)
            session.commit()


def count_by_verdict(session: Session, project: Project) -> dict[str, int]:
    counted = (
        select(Summary.verdict, func.count())
        .where(Summary.project_id == project.id)
        .group_by(Summary.verdict)
    )
    return dict(session.exec(counted).all())


@dataclass(frozen=True)
class Tally:
    """How many members and joints have each value. Those still to be assessed count as `STALE`."""

    status: Counter[str]
    condition: Counter[str]
    seen: Counter[str]


def tally(session: Session, project: Project) -> Tally:
    columns = (col(Summary.status), col(Summary.condition), col(Summary.seen))
    counted = select(*columns, func.count()).where(Summary.project_id == project.id).group_by(*columns)
    found = Tally(Counter(), Counter(), Counter())
    for status, condition, seen, count in session.exec(counted):
        found.status[status] += count
        found.condition[condition] += count
        found.seen[seen] += count
    return found


def listed(
    session: Session, project: Project, kind: str | None, filters: Filters, size: int
) -> Sequence[Summary]:
    """A page and one row more. Of one kind by number; of all kinds, worst first."""
    query = select(Summary).where(Summary.project_id == project.id)
    wanted = {"kind": kind} | filters.model_dump(exclude={"search", "page"})
    query = query.filter_by(**{key: value for key, value in wanted.items() if value})
    if filters.search:
        columns = (Summary.label, Summary.name, Summary.grid)
        query = query.where(
            or_(*(col(column).icontains(filters.search, autoescape=True) for column in columns))
        )
    query = query.order_by(*([] if kind else [col(Summary.priority)]), Summary.sort_key)
    return session.exec(query.offset((filters.page - 1) * size).limit(size + 1)).all()


def summaries_of(session: Session, project: Project, entry_ids: Sequence[str]) -> Sequence[Summary]:
    chosen = select(Summary).where(Summary.project_id == project.id, col(Summary.entry_id).in_(entry_ids))
    return session.exec(chosen.order_by(Summary.sort_key)).all()


def in_building(session: Session, project: Project, building: str) -> Sequence[Summary]:
    placed = select(Summary).where(Summary.project_id == project.id, Summary.building == building)
    return session.exec(placed.order_by(col(Summary.kind).desc(), Summary.sort_key)).all()


def count_stale_in(session: Session, project: Project, building: str) -> int:
    stale = (
        select(func.count())
        .select_from(Summary)
        .filter_by(project_id=project.id, building=building, verdict=STALE)
    )
    return session.exec(stale).one()


def headlines_in(session: Session, project: Project, building: str) -> list[Headline]:
    """What is still to be assessed counts as incomplete."""
    rows = select(Summary.kind, Summary.label, Summary.status, Summary.urgency)
    rows = rows.filter_by(project_id=project.id, building=building).order_by(Summary.sort_key)
    return [
        Headline(kind, number, Status.INCOMPLETE, Urgency.NONE)
        if status == STALE
        else Headline(kind, number, Status(status), Urgency(urgency))
        for kind, number, status, urgency in session.exec(rows)
    ]


def building_names(session: Session, project: Project) -> dict[str, str]:
    """By the number that a row holds. A building without a name goes by that number."""
    buildings = load_scopes(session, project).children(None, "buildings")
    return {"": ""} | {node.body["id"]: node.body.get("name") or node.body["id"] for node in buildings}


def buildings_in_use(session: Session, project: Project) -> list[str]:
    """The blank one, for members without a building, comes last."""
    used = session.exec(select(Summary.building).where(Summary.project_id == project.id).distinct())
    return sorted(used, key=lambda label: (not label, label))


def failing_after(session: Session, project: Project, entry_id: str, size: int) -> Sequence[Summary]:
    """By number, from the one after `entry_id`: a place that holds while earlier ones are being put right."""
    query = select(Summary).where(Summary.project_id == project.id, Summary.verdict == Verdict.FAIL.value)
    order = (col(Summary.sort_key), col(Summary.entry_id))
    if last := session.get(Summary, entry_id) if entry_id.isalnum() else None:
        query = query.where(tuple_(*order) > (last.sort_key, last.entry_id))
    return session.exec(query.order_by(*order).limit(size)).all()


def with_work(session: Session, project: Project) -> Sequence[str]:
    """The members and joints that have something to accept, or might have."""
    might = col(Summary.acceptance).is_not(None) | (col(Summary.verdict) == STALE)
    return session.exec(select(Summary.entry_id).where(Summary.project_id == project.id, might)).all()


def count_failing_without_work(session: Session, project: Project) -> int:
    failing = select(func.count()).where(
        Summary.project_id == project.id, Summary.verdict == Verdict.FAIL.value
    )
    return session.exec(failing.where(col(Summary.acceptance).is_(None))).one()


def _results(snapshot: Snapshot, node: Node) -> dict[str, Any]:
    subject = snapshot.item(node)
    survey = snapshot.survey
    finding = assess_item(node.kind, subject, survey)
    found = status_of(subject, finding, survey)
    return {
        "verdict": (Verdict.INCOMPLETE if found.verdict is Verdict.RETEST else found.verdict).value,
        "status": found.status.value,
        "condition": found.condition.value,
        "seen": found.on_the_round,
        "urgency": found.urgency.value,
        "priority": found.priority,
        "grade": finding.facts.get("grade") if found.seen.is_examined else None,
        "utilisation": found.utilisation,
        "cause_en": found.cause.en,
        "cause_zh": found.cause.zh,
        "acceptance": found.acceptance.verdict.value if found.acceptance else None,
    }


@cache
def _engine_fingerprint() -> str:
    root = Path(fieldapp.__file__).parent
    sources = sorted(source for package in _ENGINE_PACKAGES for source in (root / package).rglob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
