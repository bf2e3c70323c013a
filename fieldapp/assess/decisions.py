"""Which of an engineer's decisions on an item still stand, and what is left to confirm."""

from fieldapp.assess.joint.assessment import JointFinding
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.survey.schema.base import Assessed, Decision
from fieldapp.working import Finding, Note, NoteKind


def fingerprint_of(item: Assessed, finding: Finding) -> str:
    """What a decision on it is made for. A member's or joint's takes in what it meets."""
    if isinstance(finding, JointFinding):
        return finding.fingerprint
    return finding.assessment.model.fingerprint if isinstance(finding, MemberFinding) else item.fingerprint


def decided(item: Assessed, finding: Finding) -> dict[str, Decision]:
    """By the key of their note."""
    if isinstance(finding, JointFinding):
        return finding.decided
    return finding.assessment.model.decided if isinstance(finding, MemberFinding) else item.decided


def unconfirmed(item: Assessed, finding: Finding) -> list[Note]:
    """The readings that an engineer has yet to confirm."""
    standing = decided(item, finding)
    return [note for note in finding.all_notes if note.kind is NoteKind.CONFIRM and note.key not in standing]
