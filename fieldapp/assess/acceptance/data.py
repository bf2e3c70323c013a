"""The verdicts on the work, with their obstacles, as the JSON results give them."""

from typing import Any

from fieldapp.assess.acceptance.findings import Findings
from fieldapp.assess.acceptance.project import accept_project
from fieldapp.assess.acceptance.verdicts import Acceptance, Closed, Obstacle, Place
from fieldapp.survey import Survey
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.working import Language


def acceptance_data(
    survey: Survey, language: Language = "en", findings: Findings | None = None
) -> dict[str, Any]:
    project = accept_project(survey, findings)
    due = project.next_inspection
    return {
        **_verdict(project, language),
        **{
            key: {
                each.place.id: _verdict(each, language) for each in project.subjects if each.place.kind == key
            }
            for key in SUBJECTS
        },
        "groups_required": project.groups_required,
        "groups_passed": project.groups_passed,
        "waiver": project.waiver or None,
        "left_failing": [_place(place) for place in project.left_failing],
        "next_inspection": due.isoformat() if due else None,
    }


def _verdict(acceptance: Acceptance, language: Language) -> dict[str, Any]:
    return {
        "verdict": acceptance.verdict.value,
        "obstacles": [_obstacle(obstacle, language) for obstacle in acceptance.obstacles],
        "closed": [_closed(closed, language) for closed in acceptance.closed],
    }


def _obstacle(obstacle: Obstacle, language: Language) -> dict[str, Any]:
    return {
        "standing": obstacle.standing.value,
        "text": obstacle.text(language),
        "clause": obstacle.clause.label(language) if obstacle.clause else None,
        **_place(obstacle.place),
    }


def _closed(closed: Closed, language: Language) -> dict[str, Any]:
    return {
        **_place(closed.place),
        "verdict": closed.verdict.value,
        "by": closed.by.id,
        "date": closed.date.isoformat() if closed.date else None,
        "text": closed.text(language),
    }


def _place(place: Place) -> dict[str, str | None]:
    return {"kind": place.kind, "id": place.id, "member": place.member, "joint": place.joint}
