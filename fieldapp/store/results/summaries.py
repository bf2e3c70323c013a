"""The headline results that lists show: bringing them up to date, and reading them a page at a time."""

import hashlib
import time
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field
from sqlalchemy import bindparam, or_, tuple_, update
from sqlmodel import Session, col, func, select

import fieldapp
from fieldapp.assess.acceptance import WorkVerdict
from fieldapp.assess.caveats import caveats_of
from fieldapp.assess.items import assess_item
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.results.staleness import NO_RESULTS
from fieldapp.store.tables.installation import Setting
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import STALE, Summary
from fieldapp.survey.schema.base import Model, Whole, Words
from fieldapp.working import Finding, NoteKind, Text, Verdict

_BATCH = 40
_WORST_UTILISATION = 999.0
_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict, start=1)}
_ENGINE_PACKAGES = ("working", "mechanics", "codes", "survey", "assess")
# A result is dropped if its member changed while it was being worked out.
_STORE = update(Summary).where(
    col(Summary.entry_id) == bindparam("id"), col(Summary.revision) == bindparam("seen")
)


class Filters(Model):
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


def refresh(session: Session, project: Project, seconds: float = 1.5) -> None:
    """Assess what is stale, for about so long. Lists show the rest as waiting."""
    deadline = time.monotonic() + seconds
    stale = select(Summary.entry_id, Summary.revision).where(
        Summary.project_id == project.id, Summary.verdict == STALE
    )
    while time.monotonic() < deadline and (batch := session.exec(stale.limit(_BATCH)).all()):
        snapshot = load_scopes(session, project, *(id for id, _ in batch))
        present = [(snapshot.nodes[id], seen) for id, seen in batch if id in snapshot.nodes]
        if results := [_results(snapshot, node) | {"id": node.id, "seen": seen} for node, seen in present]:
            session.connection().execute(_STORE, results)
            session.commit()


def count_by_verdict(session: Session, project: Project) -> dict[str, int]:
    counted = (
        select(Summary.verdict, func.count())
        .where(Summary.project_id == project.id)
        .group_by(Summary.verdict)
    )
    return dict(session.exec(counted).all())


def listed(
    session: Session, project: Project, kind: str | None, filters: Filters, size: int
) -> Sequence[Summary]:
    """A page and one row more. Of one kind by number; of all kinds, worst first."""
    query = select(Summary).where(Summary.project_id == project.id)
    wanted = {"kind": kind, "verdict": filters.verdict, "role": filters.role, "building": filters.building}
    query = query.filter_by(**{key: value for key, value in wanted.items() if value})
    if filters.search:
        columns = (Summary.label, Summary.name, Summary.grid)
        query = query.where(
            or_(*(col(column).icontains(filters.search, autoescape=True) for column in columns))
        )
    query = query.order_by(*([] if kind else [col(Summary.urgency)]), Summary.sort_key)
    return session.exec(query.offset((filters.page - 1) * size).limit(size + 1)).all()


def in_building(session: Session, project: Project, building: str) -> Sequence[Summary]:
    placed = select(Summary).where(Summary.project_id == project.id, Summary.building == building)
    return session.exec(placed.order_by(col(Summary.kind).desc(), Summary.sort_key)).all()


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
    subject, survey = snapshot.item(node), snapshot.survey
    finding = assess_item(node.kind, subject, survey)
    caveats = caveats_of(node.kind, subject, finding, survey)
    standing = caveats.acceptance.verdict if caveats.acceptance else None
    utilisation = finding.governing.utilisation if finding.governing else None
    own = NoteKind.CONFIRM.label if caveats.awaits_confirmation else _cause(finding)
    cause, verdict = min([(own, finding.verdict), *caveats.concerns], key=lambda each: _RANKS[each[1]])
    # Work that must be redone cannot be relied on, so it is listed with what fails.
    rank = _RANKS[Verdict.FAIL if standing is WorkVerdict.REWORK else verdict]
    return {
        "verdict": (Verdict.INCOMPLETE if verdict is Verdict.RETEST else verdict).value,
        "urgency": rank * (_WORST_UTILISATION + 1) - min(utilisation or 0, _WORST_UTILISATION),
        "grade": finding.facts.get("grade"),
        "utilisation": utilisation,
        "cause_en": cause.en,
        "cause_zh": cause.zh,
        "acceptance": standing.value if standing else None,
    }


def _cause(finding: Finding) -> Text:
    checks = (check for check in (finding.governing, *finding.checks) if check)
    return next((check.title for check in checks if check.verdict is finding.verdict), Text.same(""))


@cache
def _engine_fingerprint() -> str:
    root = Path(fieldapp.__file__).parent
    sources = sorted(source for package in _ENGINE_PACKAGES for source in (root / package).rglob("*.py"))
    return hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
