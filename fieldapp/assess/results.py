"""Findings as JSON data: the output of `fieldapp check --json`, and what an issued record freezes."""

import math
from typing import Any

from fieldapp.assess.acceptance import Findings, acceptance_data
from fieldapp.assess.acceptance.site_work.pull_off import groups_required
from fieldapp.assess.building.failing_supports import FailingSupports
from fieldapp.assess.items import judge_survey
from fieldapp.assess.status import Seen, Status, SubjectStatus, count_seen
from fieldapp.survey import Survey
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Finding, Language, Note, Step

_COUNTED = {
    "examined": Seen.WHOLE,
    "seen_in_part": Seen.PART,
    "out_of_reach": Seen.NONE,
    "not_visited": Seen.NOT_VISITED,
}


def results(survey: Survey, language: Language = "en") -> dict[str, Any]:
    data: dict[str, Any] = {"format": survey.format}
    findings = Findings(survey)
    failing_supports = FailingSupports(survey)
    for key, item, finding, status in judge_survey(survey, findings):
        if isinstance(item, Member):
            failing_supports.keep(finding)
        found = finding_data(finding, language)
        if status:
            found = _status_data(status) | found
            found["dangerous"] = status.is_dangerous
            found.pop("rating", None)
            if status.rating:
                found["rating"] = status.rating.value
        data.setdefault(key, {})[finding.id] = found
    for member in survey.members:
        if note := failing_supports.note(member):
            data["members"][member.id]["notes"].insert(0, _note_data(note, language))
    if survey.members or survey.joints:
        counts = count_seen([*survey.members, *survey.joints])
        data |= {key: counts[seen] for key, seen in _COUNTED.items()}
    if (groups := groups_required(survey)) is not None:
        data["pull_off_groups_required"] = groups
    acceptance = acceptance_data(survey, language, findings) | {"not_passing": _not_passing(data)}
    return data | {"acceptance": acceptance}


def _not_passing(data: dict[str, Any]) -> list[dict[str, str]]:
    """They stand beside the verdict on the work, which says nothing for their safety."""
    statuses = ((key, id, one["status"]) for key in SUBJECTS for id, one in data.get(key, {}).items())
    return [
        {"kind": key, "id": id, "status": status} for key, id, status in statuses if status != Status.PASS
    ]


def _status_data(found: SubjectStatus) -> dict[str, Any]:
    return {
        "status": found.status.value,
        "condition": found.condition.value,
        "seen": found.seen.value,
        "urgency": found.urgency.value,
    }


def finding_data(finding: Finding, language: Language) -> dict[str, Any]:
    governing = finding.governing
    return {
        "verdict": finding.verdict.value,
        **finding.facts,
        **({"governing": governing.key, "utilisation": _finite(governing.utilisation)} if governing else {}),
        "checks": {check.key: _check_data(check, language) for check in finding.checks},
        "notes": [_note_data(note, language) for note in finding.all_notes],
    }


def _check_data(check: Check, language: Language) -> dict[str, Any]:
    measured = check.resistance or check.demand
    optional = {
        "intact_resistance": _figure(check.intact),
        "bare_resistance": _figure(check.bare or check.resistance) if check.is_capacity else None,
        "printed_resistance": _figure(check.printed),
        "mechanics_resistance": _figure(check.mechanics),
        "unit": measured.unit.name if measured else None,
        "clause": check.clause.label(language) if check.clause else None,
        "reason": check.reason(language) if check.reason else None,
        "needs": [need(language) for need in check.needs] or None,
    }
    return {
        "verdict": check.verdict.value,
        "demand": _figure(check.demand),
        "resistance": _figure(check.resistance),
        "utilisation": _finite(check.utilisation),
        "basis": check.basis.value,
        **{key: value for key, value in optional.items() if value is not None},
    }


def _note_data(note: Note, language: Language) -> dict[str, str]:
    return {"key": note.key, "kind": note.kind.value, "text": note.text(language)}


def _figure(line: Step | None) -> float | None:
    return None if line is None else line.in_unit


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
