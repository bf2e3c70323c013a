"""A digest of the results that a record prints.

Its own entries do not fix them. They also follow from tests and work, from other members, from the day
and from the rules. So they are worked out, and whatever changes one of them changes the digest.
"""

import json
from collections.abc import Iterator
from dataclasses import asdict, replace

from fieldapp.assess.acceptance import Findings, accept_project
from fieldapp.assess.items import JudgedItem, judge_survey
from fieldapp.assess.results import finding_data
from fieldapp.assess.urgency import checks_without_frp
from fieldapp.issuing.scope import Covered, digest_of
from fieldapp.records import RecordKind
from fieldapp.survey.members.joint import Joint
from fieldapp.working import Check


def printed_results(covered: Covered) -> str:
    findings = Findings(covered.survey)
    digests = [
        _digest(list(_printed(judged, covered)))
        for judged in judge_survey(covered.survey, findings)
        if _is_printed(judged, covered)
    ]
    if covered.accepts_work:
        work = accept_project(covered.survey, findings)
        for each in work.subjects if covered.subject else (work, *work.subjects):
            digests.append(_digest([each.verdict, [obstacle.text.en for obstacle in each.obstacles]]))
    return digest_of([digests, [each.id for each in covered.survey.corrections]])


def _is_printed(judged: JudgedItem, covered: Covered) -> bool:
    if judged.key == "buildings":
        return covered.judges_buildings
    node = covered.snapshot.find(judged.key, judged.item.id)
    return node is not None and node.id not in covered.beside


def _printed(judged: JudgedItem, covered: Covered) -> Iterator[object]:
    _, item, finding, status = judged
    yield item.id
    if status and covered.kind is RecordKind.INSPECTION:
        yield status.condition, status.seen
        surveyed = tuple(check for check in _as_found(judged, covered) if not check.is_capacity)
        finding = replace(finding, checks=surveyed)
    elif status:
        yield asdict(replace(status, acceptance=None))
        yield status.acceptance and (status.acceptance.verdict, status.acceptance.work_failed)
    yield finding_data(finding, "en")
    yield [(line.symbol, line.value) for check in finding.checks for line in check.steps]


def _as_found(judged: JudgedItem, covered: Covered) -> tuple[Check, ...]:
    if isinstance(judged.item, Joint):
        return checks_without_frp(judged.item, judged.finding, covered.survey)
    return judged.finding.checks


def _digest(data: object) -> str:
    """To six figures, since another machine's last ones may differ."""
    return digest_of(json.loads(json.dumps(data), parse_float=lambda figure: f"{float(figure):.6g}"))
