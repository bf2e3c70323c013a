"""The demo's records. Their signers are names of roles and have no accounts."""

import math

from sqlmodel import Session

from fieldapp.issuing import workflow
from fieldapp.issuing.scope import covered_by
from fieldapp.issuing.signing import Signature, picture_of
from fieldapp.records import RecordKind
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.tables.people import Project
from fieldapp.working import Language

_ADDRESS = "http://127.0.0.1:8000"
_SIGNERS = {"zh": ("示例工程师甲", "示例批准人乙"), "en": ("Demo Engineer A", "Demo Approver B")}
_RECORDS: tuple[tuple[RecordKind, str, Language], ...] = (
    (RecordKind.ACCEPTANCE, "L2-5", "zh"),
    (RecordKind.ACCEPTANCE, "L3-5", "en"),  # Rework.
    (RecordKind.DOSSIER, "Z-A2", "zh"),  # Accepted after a retest.
    (RecordKind.ACCEPTANCE, "L2-5", "zh"),  # Supersedes the first.
)


def issue_demo_records(session: Session, project: Project) -> None:
    stored = load_project(session, project)
    members = {node.label: node.id for node in stored.children(None, "members")}
    for kind, member, language in _RECORDS:
        engineer, approver = _SIGNERS[language]
        record = workflow.start(session, project, kind, members[member], language, engineer)
        covered = covered_by(session, project, kind, record.scope)
        seen = covered.state if covered else ""
        workflow.review(session, record, _scribble(engineer, loops=5), seen)
        workflow.issue(session, record, _scribble(approver, loops=8), seen, _ADDRESS)


def _scribble(name: str, loops: int) -> Signature:
    turns = [2 * math.pi * loops * step / 200 for step in range(200)]
    line = [
        (round(70 + 2.2 * step + 35 * math.cos(turn)), round(100 + (75 - step / 4) * math.sin(turn)))
        for step, turn in enumerate(turns)
    ]
    return Signature(name, None, picture_of([line]))
