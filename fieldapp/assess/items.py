"""The finding on any item of a survey, from a test to a whole building."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fieldapp.assess.acceptance.findings import Findings, assess_alone
from fieldapp.assess.building.assessment import assess_building
from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.scope import key_of
from fieldapp.assess.status import Headline, SubjectStatus, headline_of, status_of
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Assessed
from fieldapp.working import Finding

__all__ = ["JudgedItem", "assess_item", "assess_survey", "judge_survey", "unconfirmed"]


class JudgedItem(NamedTuple):
    key: str
    item: Assessed
    finding: Finding
    status: SubjectStatus | None
    """Of a member or joint."""


def assess_item(key: str, item: Assessed, survey: Survey) -> Finding:
    """The finding on one item of the survey's list `key`. For a building, all that is in it is assessed."""
    if not isinstance(item, Building):
        return assess_alone(key, item, survey)
    findings = Findings(survey)
    headlines = []
    for subject in survey.subjects_in(item):
        finding = assess_alone(key_of(subject), subject, survey)
        headlines.append(headline_of(subject, status_of(subject, finding, survey, findings)))
    return assess_building(item, headlines, is_part=survey.is_part)


def assess_survey(survey: Survey) -> Iterator[tuple[str, Assessed, Finding]]:
    """Each item with its finding, one at a time so that a large survey stays small in memory."""
    return ((key, item, finding) for key, item, finding, _ in judge_survey(survey, Findings(survey)))


def judge_survey(survey: Survey, findings: Findings) -> Iterator[JudgedItem]:
    """As `assess_survey`, with statuses. Buildings come last, since they rest on all the others."""
    headlines: dict[str | None, list[Headline]] = defaultdict(list)
    for key, item in survey.assessed():
        if isinstance(item, Building):
            continue
        finding = assess_alone(key, item, survey)
        status = None
        if isinstance(item, AnySubject):
            status = status_of(item, finding, survey, findings)
            headlines[survey.building_of(item)].append(headline_of(item, status))
        else:
            findings.keep(key, item, finding)
        yield JudgedItem(key, item, finding, status)
    for building in survey.buildings:
        finding = assess_building(building, headlines[building.id], is_part=survey.is_part)
        yield JudgedItem("buildings", building, finding, None)
