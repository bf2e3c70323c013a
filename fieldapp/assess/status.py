"""The one word that people see for a member or joint, on lists, pages, PDFs and in the command's output."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from fieldapp.assess.acceptance import Acceptance, Findings, WorkVerdict, accept_subject, has_work
from fieldapp.assess.acceptance.findings import assess_alone, name_of
from fieldapp.assess.acceptance.subject import is_put_right
from fieldapp.assess.acceptance.verdicts import WORK_FAILED
from fieldapp.assess.condition import Condition, Seen, condition_in_words, condition_of, on_the_round, seen_of
from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.member.condition.damage import open_repairs
from fieldapp.assess.rating import lowest_rating, rating_of
from fieldapp.assess.scope import key_of, records_on
from fieldapp.assess.urgency import Urgency, urgency_of
from fieldapp.codes.heritage.tables import Rating
from fieldapp.survey import Survey
from fieldapp.survey.kinds import Affects
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Choice, Finding, Text, Verdict, worst

__all__ = [
    "Condition",
    "Headline",
    "Seen",
    "Status",
    "SubjectStatus",
    "count_seen",
    "headline_of",
    "seen_in_words",
    "status_of",
    "worst_status",
]

_MOST_UTILISATION = 999.0
_NOTHING_WRONG = (Verdict.NOT_CALCULATED, Verdict.PASS)
_SIZE_ASSUMED = Text("Size not measured", "尺寸未实测")
ASSUMED_SIZE = Text(
    "Its size is assumed, so it cannot pass until it has been measured.",
    "其尺寸为推算值，实测之前不能判为合格。",
)
_COUNTS = Text(
    "Members and joints, {all} in all: {whole} examined, {part} seen in part, {none} out of reach, "
    "{not_visited} not visited.",
    "构件与节点共 {all} 个：已勘察 {whole} 个，部分可见 {part} 个，"
    "无法查看 {none} 个，未查看 {not_visited} 个。",
)


class Status(Choice):
    """Worst first."""

    FAIL = "fail", "Fail", "不合格"
    INCOMPLETE = "incomplete", "Incomplete", "资料不全"
    RETEST = "retest", "Retest", "须复验"
    REPAIR = "repair", "Repair", "须修补"
    NOT_EXAMINED = "not_examined", "Not examined", "未勘察"
    NOT_CALCULATED = "not_calculated", "Not calculated", "未验算"
    """Examined, with nothing to put right, but of a role without a calculation, or an unloaded joint."""
    TO_CONFIRM = "to_confirm", "To confirm", "待工程师确认"
    """Every check passes, but on a reading that an engineer has yet to confirm."""
    PASS_AS_DESIGNED = "pass_as_designed", "Pass as designed", "按设计合格"
    """It passes with FRP whose work has not been accepted."""
    PASS = "pass", "Pass", "合格"


_PASSES = (Status.PASS_AS_DESIGNED, Status.PASS)


@dataclass(frozen=True)
class SubjectStatus:
    """A status, with all that must be shown beside it."""

    status: Status
    condition: Condition
    seen: Seen
    on_the_round: str
    """The value of `seen`, or `BEGUN`."""
    verdict: Verdict
    """The worst of its own verdict and those of its `concerns`."""
    cause: Text
    """In a few words, what decides the verdict."""
    utilisation: float | None
    acceptance: Acceptance | None
    """Of the work, if there is any."""
    concerns: tuple[tuple[Text, Verdict], ...]
    """Its connections, checklists and tests that do not pass, by name."""
    urgency: Urgency
    why_urgent: tuple[Text, ...]
    needs_measuring: bool = False
    rating: Rating | None = None
    """As it stands: FRP counts only once its work is accepted."""
    is_dangerous: bool = False
    """As it stands, too."""

    @property
    def survey_in_words(self) -> Text:
        words = condition_in_words(self.condition, self.seen)
        return Text.join([words, ASSUMED_SIZE], " ", "") if self.needs_measuring else words

    @property
    def priority(self) -> float:
        """Lowest first in lists: what fails, what is damaged, then by status, condition and utilisation."""
        # Work that must be redone cannot be relied on, so it is listed with what fails.
        is_rework = self.acceptance is not None and self.acceptance.verdict is WorkVerdict.REWORK
        status = Status.FAIL if is_rework else self.status
        is_open_damage = self.condition is Condition.DAMAGED and status is not Status.PASS
        group = 0 if status is Status.FAIL else 1 if is_open_damage else 2
        rank = (group * len(Status) + tuple(Status).index(status)) * len(Condition)
        if status is not Status.FAIL:
            rank += tuple(Condition).index(self.condition)
        return (rank + 1) * (_MOST_UTILISATION + 1) - min(self.utilisation or 0, _MOST_UTILISATION)


class Headline(NamedTuple):
    """The little that is kept of a member's or joint's result, for its building."""

    kind: str
    id: str
    status: Status
    urgency: Urgency


def headline_of(subject: AnySubject, found: SubjectStatus) -> Headline:
    return Headline(key_of(subject), subject.id, found.status, found.urgency)


def status_of(
    subject: AnySubject, finding: Finding, survey: Survey, findings: Findings | None = None
) -> SubjectStatus:
    """`finding` is the subject's own. With `findings`, many subjects share the assessment of records."""
    findings = findings or Findings(survey)
    findings.keep(key_of(subject), subject, finding)
    acceptance = accept_subject(subject, survey, findings) if has_work(subject, survey) else None
    concerns = tuple(_concerns(subject, survey, findings))
    verdict = worst([finding.verdict, *(verdict for _, verdict in concerns)])
    causes = [(_cause(finding), finding.verdict), *concerns]
    seen = seen_of(subject)
    repairs = open_repairs(subject) if isinstance(subject, Member) else []
    if repairs and verdict in _NOTHING_WRONG:
        verdict = Verdict.REPAIR
        causes = [(repairs[0], verdict)]
    if subject.needs_measuring and seen.is_examined and verdict is Verdict.PASS:
        verdict = Verdict.INCOMPLETE
        causes = [(_SIZE_ASSUMED, verdict)]
    is_unvisited_joint = not (seen.is_examined or concerns) and _lacks_only_its_state(finding)
    strengthening = acceptance if subject.schemes else None
    status = _status(Verdict.PASS if is_unvisited_joint else verdict, seen, strengthening)
    if status is Status.NOT_EXAMINED:
        causes = [(Text.same(""), verdict)]
    elif status in _PASSES and (asked := list(_open_questions(subject, finding, survey, findings))):
        status = Status.TO_CONFIRM
        causes = [(asked[0], verdict)]
    if verdict is Verdict.PASS and acceptance and acceptance.work_failed:
        causes = [(WORK_FAILED, verdict)]
    is_accepted = acceptance is not None and acceptance.verdict is WorkVerdict.ACCEPTED
    urgency, why_urgent = urgency_of(subject, finding, acceptance, survey, findings)
    return SubjectStatus(
        status=status,
        condition=condition_of(subject, survey),
        seen=seen,
        on_the_round=on_the_round(subject),
        verdict=verdict,
        cause=next(cause for cause, each in causes if each is verdict),
        utilisation=finding.governing.utilisation if finding.governing else None,
        acceptance=acceptance,
        concerns=concerns,
        urgency=urgency,
        why_urgent=why_urgent,
        needs_measuring=subject.needs_measuring,
        rating=_rating(subject, finding, is_accepted, survey, findings),
        is_dangerous=bool(
            finding.facts.get("dangerous_as_designed" if is_accepted and subject.schemes else "dangerous")
        ),
    )


def worst_status(statuses: Iterable[Status]) -> Status:
    return min(statuses, key=tuple(Status).index)


def count_seen(subjects: Iterable[AnySubject]) -> dict[Seen, int]:
    counts = Counter(map(seen_of, subjects))
    return {seen: counts[seen] for seen in Seen}


def seen_in_words(counts: dict[Seen, int]) -> Text:
    return _COUNTS.format(all=sum(counts.values()), **{seen.value: count for seen, count in counts.items()})


def _status(verdict: Verdict, seen: Seen, strengthening: Acceptance | None) -> Status:
    if verdict in _NOTHING_WRONG and not seen.is_examined:
        return Status.NOT_EXAMINED
    if verdict is not Verdict.PASS:
        return Status(verdict.value)
    if strengthening and strengthening.verdict is not WorkVerdict.ACCEPTED:
        return Status.PASS_AS_DESIGNED
    return Status.PASS


def _rating(
    subject: AnySubject, finding: Finding, is_accepted: bool, survey: Survey, findings: Findings
) -> Rating | None:
    """Its own, and no better than that of a connection or test of it that does not pass."""
    own = finding.facts.get("rating")
    if is_accepted:
        own = finding.facts.get("rating_as_designed", own)
    ratings = [Rating(str(own)) if own else None]
    for key, record in records_on(subject, survey, Affects.STRENGTH):
        if findings.verdict(key, record) is not Verdict.PASS and not is_put_right(
            key, record, survey, findings
        ):
            ratings.append(rating_of(assess_alone(key, record, survey).checks, survey.project.heritage))
    return lowest_rating(*ratings)


def _lacks_only_its_state(finding: Finding) -> bool:
    """What such a joint lacks is an examination, and its status says that rather than "incomplete"."""
    unmet = [check for check in finding.checks if check.verdict not in _NOTHING_WRONG]
    return [(check.key, check.verdict) for check in unmet] == [("joint_condition", Verdict.INCOMPLETE)]


def _concerns(subject: AnySubject, survey: Survey, findings: Findings) -> Iterator[tuple[Text, Verdict]]:
    for key, record in records_on(subject, survey, Affects.STRENGTH, Affects.UPKEEP):
        verdict = findings.verdict(key, record)
        if verdict is not Verdict.PASS and not is_put_right(key, record, survey, findings):
            yield name_of(key, record), verdict


def _open_questions(
    subject: AnySubject, finding: Finding, survey: Survey, findings: Findings
) -> Iterator[Text]:
    """Where a confirmation is open: on the subject itself, or on a connection, checklist or test of it."""
    if unconfirmed(subject, finding):
        yield Text.same("")
    for key, record in records_on(subject, survey, Affects.STRENGTH, Affects.UPKEEP):
        is_open = any(obstacle.about.note for obstacle in findings.obstacles(key, record))
        if is_open and not is_put_right(key, record, survey, findings):
            yield name_of(key, record)


def _cause(finding: Finding) -> Text:
    checks = (check for check in (finding.governing, *finding.checks) if check)
    return next((check.title for check in checks if check.verdict is finding.verdict), Text.same(""))
