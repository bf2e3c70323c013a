"""The verdict that a record would carry, and what forbids issuing it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sqlmodel import Session

from fieldapp.assess.acceptance import (
    Findings,
    SubjectAcceptance,
    WorkVerdict,
    accept_project,
    accept_subject,
)
from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.items import assess_item
from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.status import Status, status_of, worst_status
from fieldapp.issuing.scope import Covered
from fieldapp.records import RecordKind
from fieldapp.records.chapters.retrofit import is_a_concern
from fieldapp.store.entries.conflicts import open_conflicts
from fieldapp.store.tables.entries import PROJECT_SCOPE, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey.kinds import KINDS, Affects
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.fields import dates_in, variant_for
from fieldapp.working import Text, Verdict

ACCEPTING = tuple(kind for kind in RecordKind if kind.accepts_work)
_BESIDE_THE_VERDICT = (Affects.NOTHING, Affects.NAMERS)
"""A record's one word is for its members and their tests. A building's verdict is printed beside it."""

_UNCONFIRMED = Text(
    "{item} passes only if an engineer confirms: {note}", "{item} 须经工程师确认方为合格：{note}"
)
_AHEAD = Text(
    "{item}: “{field}” is {day}, which is after today. Correct it, or sign on or after that day.",
    "{item}：“{field}”为 {day}，晚于今天。请更正，或待该日期之后再签署。",
)
_DISPUTED = Text(
    "Two edits of {item} wait for a choice between them.", "{item} 有两处修改相互冲突，尚待选择。"
)


@dataclass(frozen=True)
class Hold:
    text: Text
    entry_id: str | None = None
    """The item whose note is to be confirmed. None for a conflict."""
    field: str | None = None
    """The field of that entry to correct, if it is not a note."""


@dataclass(frozen=True)
class Judgement:
    verdict: WorkVerdict | Status | None
    """None for a record that gives no verdict of its own, but one for each item."""
    unconfirmed: tuple[Hold, ...]
    vouched: frozenset[str]
    """The entries on which something that it passes, accepts or reports as fact depends."""


def verdict_named(value: str) -> WorkVerdict | Status | None:
    return next((verdict for kind in (Status, WorkVerdict) for verdict in kind if verdict == value), None)


def judge(covered: Covered) -> Judgement:
    return _of_work(covered) if covered.kind in ACCEPTING else _of_items(covered)


def holds_on(session: Session, project: Project, covered: Covered, judgement: Judgement) -> list[Hold]:
    """What fails or is incomplete may be issued as such. What passes may not while it is in doubt."""
    nodes = covered.snapshot.nodes
    disputed = (
        nodes[entry.scope].label if entry.scope in nodes else entry.label or KINDS[entry.kind].title
        for _, entry in open_conflicts(session, project)
        if _is_in_doubt(entry, covered, judgement.vouched)
    )
    conflicts = (Hold(_DISPUTED.format(item=item)) for item in dict.fromkeys(disputed))
    return [*_dated_ahead(covered), *judgement.unconfirmed, *conflicts]


def _dated_ahead(covered: Covered) -> Iterator[Hold]:
    """Whatever its verdict, a record cannot report what has not happened yet."""
    today = covered.survey.project.today
    nodes = covered.snapshot.nodes
    for node in nodes.values():
        model = variant_for(KINDS[node.kind].models, node.body)
        for spec, day in dates_in(model, node.body):
            if day > today:
                owner = nodes[node.scope].label if node.scope in nodes and not node.label else None
                item = Text.join(filter(None, [owner, model.title, node.label]), " ", " ")
                yield Hold(_AHEAD.format(item=item, field=spec.title, day=day), node.id, spec.key)


def _is_in_doubt(entry: Entry, covered: Covered, vouched: frozenset[str]) -> bool:
    if not entry.deleted_by:
        return entry.id in vouched
    # One person deleted it and another changed it. It may yet come back, and fail.
    is_within = covered.scope == PROJECT_SCOPE or entry.scope in (covered.scope, PROJECT_SCOPE)
    return is_within and bool(vouched)


def _of_work(covered: Covered) -> Judgement:
    """Acceptance itself counts what is missing or unconfirmed against the work."""
    if covered.subject is not None:
        subjects: tuple[SubjectAcceptance, ...] = (accept_subject(covered.subject, covered.survey),)
        verdict = subjects[0].verdict
    else:
        whole = accept_project(covered.survey)
        subjects = whole.subjects
        verdict = whole.verdict
    accepted = (each.place for each in subjects if each.verdict is WorkVerdict.ACCEPTED)
    scopes = {node.id for place in accepted if (node := covered.snapshot.find(place.kind, place.id))}
    return Judgement(verdict, (), _entries_in(covered, scopes))


def _of_items(covered: Covered) -> Judgement:
    verdicts: list[Status] = []
    holds: list[Hold] = []
    scopes: set[str] = set()
    findings = Findings(covered.survey)
    for key, item in covered.survey.assessed():
        node = covered.snapshot.find(key, item.id)
        if node is None or node.id in covered.beside or KINDS[key].affects in _BESIDE_THE_VERDICT:
            continue
        if covered.kind is RecordKind.INSPECTION and KINDS[key].is_subject:
            scopes.add(node.scope)
            continue
        finding = assess_item(key, item, covered.survey)
        status = Status(finding.verdict.value)
        if isinstance(item, AnySubject):
            status = status_of(item, finding, covered.survey, findings).status
        if covered.kind is RecordKind.RETROFIT and not _is_worked_on(item, covered):
            # The design lists it at most, and vouches for nothing.
            verdicts += [status] if is_a_concern(finding.verdict, status) else []
            continue
        if finding.verdict is Verdict.PASS:
            scopes.add(node.scope)
            texts = (_UNCONFIRMED.format(item=item.id, note=note.text) for note in unconfirmed(item, finding))
            holds += [Hold(text, node.id) for text in texts]
        verdicts.append(status)
    has_verdict = bool(verdicts) and not covered.kind.describes_the_site
    return Judgement(
        worst_status(verdicts) if has_verdict else None,
        tuple(dict.fromkeys(holds)),
        _entries_in(covered, scopes),
    )


def _is_worked_on(subject: Any, covered: Covered) -> bool:
    return bool(subject.frp or repair_list(subject, covered.survey))


def _entries_in(covered: Covered, scopes: set[str]) -> frozenset[str]:
    """With the project's own, on which any member's result may rest."""
    if not scopes:
        return frozenset()
    wanted = scopes | {PROJECT_SCOPE}
    return frozenset(node.id for node in covered.snapshot.nodes.values() if node.scope in wanted)
