"""What must be shown beside a member's or joint's verdict, since a pass counts its FRP as designed."""

from dataclasses import dataclass

from fieldapp.assess.acceptance import Acceptance, Findings, accept_subject, has_work
from fieldapp.assess.items import unconfirmed
from fieldapp.survey import Survey
from fieldapp.survey.joint import Joint
from fieldapp.survey.member import Member
from fieldapp.working import Finding, Verdict


@dataclass(frozen=True)
class Caveats:
    acceptance: Acceptance | None
    """Of the work, if there is any."""
    awaits_confirmation: bool


def caveats_of(key: str, subject: Member | Joint, finding: Finding, survey: Survey) -> Caveats:
    findings = Findings(survey)
    findings.keep(key, subject, finding)
    return Caveats(
        acceptance=accept_subject(subject, survey, findings) if has_work(subject, survey) else None,
        awaits_confirmation=finding.verdict is Verdict.PASS and bool(unconfirmed(subject, finding)),
    )
