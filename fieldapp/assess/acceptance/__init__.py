"""Acceptance of strengthening work: one verdict for each member or joint, and one for the project."""

from fieldapp.assess.acceptance.data import acceptance_data
from fieldapp.assess.acceptance.findings import Findings
from fieldapp.assess.acceptance.in_service import next_inspection
from fieldapp.assess.acceptance.project import accept_project
from fieldapp.assess.acceptance.subject import accept_subject, has_work
from fieldapp.assess.acceptance.verdicts import (
    Acceptance,
    Closed,
    Obstacle,
    Place,
    ProjectAcceptance,
    SubjectAcceptance,
    WorkVerdict,
)

__all__ = [
    "Acceptance",
    "Closed",
    "Findings",
    "Obstacle",
    "Place",
    "ProjectAcceptance",
    "SubjectAcceptance",
    "WorkVerdict",
    "accept_project",
    "accept_subject",
    "acceptance_data",
    "has_work",
    "next_inspection",
]
