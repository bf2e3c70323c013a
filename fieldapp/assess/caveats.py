"""What must be shown beside a member's or joint's verdict, since a pass counts its FRP as designed."""

from collections.abc import Iterator
from dataclasses import dataclass

from fieldapp.assess.acceptance import Acceptance, Findings, accept_subject, has_work
from fieldapp.assess.acceptance.findings import name_of
from fieldapp.assess.items import unconfirmed
from fieldapp.survey import Survey
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Attached
from fieldapp.working import Finding, Text, Verdict


@dataclass(frozen=True)
class Caveats:
    acceptance: Acceptance | None
    """Of the work, if there is any."""
    awaits_confirmation: bool
    concerns: tuple[tuple[Text, Verdict], ...]
    """Its connections, checklists and timber tests that do not pass, by name."""


def caveats_of(key: str, subject: Member | Joint, finding: Finding, survey: Survey) -> Caveats:
    findings = Findings(survey)
    findings.keep(key, subject, finding)
    return Caveats(
        acceptance=accept_subject(subject, survey, findings) if has_work(subject, survey) else None,
        awaits_confirmation=finding.verdict is Verdict.PASS and bool(unconfirmed(subject, finding)),
        concerns=tuple(_concerns(subject, survey, findings)),
    )


def _concerns(subject: Member | Joint, survey: Survey, findings: Findings) -> Iterator[tuple[Text, Verdict]]:
    for record in survey.attached_to(subject, Attached):
        for key in ("connections", "checklists", "timber_tests"):
            if (
                survey.find(key, record.id) is record
                and (verdict := findings.verdict(key, record)) is not Verdict.PASS
            ):
                yield name_of(key, record), verdict
