"""Which assessment each kind of item gets."""

from collections.abc import Callable, Iterator
from typing import Any

from fieldapp.assess.acceptance.site_work.bond_survey import assess_bond_survey
from fieldapp.assess.acceptance.site_work.material_batch import assess_material_batch
from fieldapp.assess.acceptance.site_work.pull_off import assess_pull_off
from fieldapp.assess.acceptance.site_work.site_log import assess_site_log
from fieldapp.assess.acceptance.site_work.work_inspection import assess_work_inspection
from fieldapp.assess.checklist import assess_checklist
from fieldapp.assess.connection import assess_connection
from fieldapp.assess.joint.assessment import assess_joint
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.original_design import assess_original_design
from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.assess.timber_test import assess_timber_test
from fieldapp.survey import Survey
from fieldapp.survey.schema.base import Assessed
from fieldapp.working import Finding, Note, NoteKind

_ASSESSORS: dict[str, Callable[[Any, Survey], Finding]] = {
    "material_batches": assess_material_batch,
    "members": assess_member,
    "joints": assess_joint,
    "connections": assess_connection,
    "timber_tests": assess_timber_test,
    "checklists": assess_checklist,
    "original_designs": assess_original_design,
    "site_logs": assess_site_log,
    "work_inspections": assess_work_inspection,
    "bond_surveys": assess_bond_survey,
    "pull_off_groups": assess_pull_off,
}


def assess_item(key: str, item: Assessed, survey: Survey) -> Finding:
    """The finding on one item of the survey's list `key`."""
    return _ASSESSORS[key](item, survey)


def assess_survey(survey: Survey) -> Iterator[tuple[str, Assessed, Finding]]:
    """Each item with its finding, one at a time so that a large survey stays small in memory."""
    return ((key, item, assess_item(key, item, survey)) for key, item in survey.assessed())


def as_judged(item: Assessed, finding: Finding) -> Assessed:
    """The item whose `fingerprint` and `decided` count. A member's take in the loads from above."""
    return finding.assessment.model.member if isinstance(finding, MemberFinding) else item


def unconfirmed(item: Assessed, finding: Finding) -> list[Note]:
    """The readings that an engineer has yet to confirm."""
    decided = as_judged(item, finding).decided
    return [note for note in finding.all_notes if note.kind is NoteKind.CONFIRM and note.key not in decided]
