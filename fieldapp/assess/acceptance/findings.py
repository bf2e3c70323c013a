"""What acceptance needs of each finding: its verdict, and the obstacles that it raises."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.site_work import WORK_ASSESSORS
from fieldapp.assess.acceptance.site_work.days import NEW_LOG
from fieldapp.assess.acceptance.site_work.designed import log_for
from fieldapp.assess.acceptance.site_work.report_items import left_to_record
from fieldapp.assess.acceptance.site_work.retests import Outcome
from fieldapp.assess.acceptance.verdicts import About, Obstacle, Place, WorkVerdict
from fieldapp.assess.assessors import TIMBER_ASSESSORS
from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.findings import needs_of
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Assessed
from fieldapp.survey.site_work.site_log import EmbeddedLog
from fieldapp.survey.site_work.work_inspection import EmbeddedWork
from fieldapp.survey.site_work.work_record import WorkRecord
from fieldapp.working import Check, Clause, Finding, Text, Verdict

_NAMED = Text("{item}: {words}", "{item}：{words}")
_OFF_LIMIT = Text(
    "the limit on “{title}” is not met: {figures} ({verdict}).", "{title}（{figures}），{verdict}。"
)
_NOT_MET = Text("the requirement “{title}” is not met ({verdict}).", "“{title}”一项不满足，{verdict}。")
_NEEDS = Text("still needed: {needs}.", "尚缺：{needs}。")
_UNCONFIRMED = Text("an engineer must confirm this. {note}", "须由工程师确认。{note}")
_ASSESSORS = TIMBER_ASSESSORS | WORK_ASSESSORS


def assess_alone(key: str, item: Assessed, survey: Survey) -> Finding:
    """The finding on any item but a building, which rests on the statuses of its members."""
    return _ASSESSORS[key](item, survey)


class Findings:
    """Assesses each item of one survey at most once, and keeps none of the working."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._kept: dict[tuple[str, str], tuple[Verdict, tuple[Obstacle, ...]]] = {}

    def keep(self, key: str, item: Assessed, finding: Finding) -> None:
        """Hand over a finding that was computed anyway."""
        # Most members of a large survey have no FRP, and nothing of theirs is put into words.
        matters = not isinstance(item, AnySubject) or item.schemes
        obstacles = tuple(_obstacles(key, item, finding, self._survey)) if matters else ()
        self._kept[key, item.id] = finding.verdict, obstacles

    def verdict(self, key: str, item: Assessed) -> Verdict:
        return self._of(key, item)[0]

    def obstacles(self, key: str, item: Assessed) -> tuple[Obstacle, ...]:
        return self._of(key, item)[1]

    def outcome(self, key: str, item: Assessed) -> Outcome:
        verdict, obstacles = self._of(key, item)
        return Outcome(verdict, verdict is Verdict.PASS and not obstacles)

    def _of(self, key: str, item: Assessed) -> tuple[Verdict, tuple[Obstacle, ...]]:
        if (key, item.id) not in self._kept:
            self.keep(key, item, assess_alone(key, item, self._survey))
        return self._kept[key, item.id]


def name_of(key: str, item: Assessed) -> Text:
    """Such as "Pull-off group P1". A variant's own title would not say which list it is in."""
    title = {"site_logs": Text("Site log", "施工记录"), "material_batches": Text("Batch", "材料批次")}.get(
        key, item.title
    )
    return Text.join([title, item.id], " ", " ")


def obstacle_at(
    key: str,
    item: Assessed,
    standing: WorkVerdict,
    words: Text,
    clause: Clause | None,
    about: About | None = None,
) -> Obstacle:
    text = _NAMED.format(item=name_of(key, item), words=words)
    return Obstacle(standing, text, clause, Place.of(key, item), about=about or About())


def _obstacles(key: str, item: Assessed, finding: Finding, survey: Survey) -> Iterator[Obstacle]:
    for check in finding.checks:
        if check.verdict is not Verdict.PASS and not _only_lacks_data(check):
            is_wrong = check.verdict in (Verdict.FAIL, Verdict.REPAIR)
            standing = WorkVerdict.REWORK if is_wrong else WorkVerdict.INCOMPLETE
            about = About(check.key, defect=_first_untreated(check, finding))
            obstacle = obstacle_at(key, item, standing, breach_of(check), check.clause, about)
            if isinstance(item, WorkRecord) and check.verdict in (Verdict.FAIL, Verdict.RETEST):
                obstacle = replace(obstacle, retest=retest_form(key, item))
            if isinstance(item, WorkRecord) and check.key == NEW_LOG:
                obstacle = replace(obstacle, place=_new_log_form(item, survey))
            yield obstacle
    # One form takes all that is missing, so it is one obstacle.
    lacking = [check for check in finding.checks if check.needs]
    if lacking or not finding.checks:
        clauses = {check.clause for check in lacking}
        clause = clauses.pop() if len(clauses) == 1 else None
        about = About(lacking[0].key, lacking[0].needs) if lacking else About()
        words = _NEEDS.format(needs=needs_of(lacking))
        yield obstacle_at(key, item, WorkVerdict.INCOMPLETE, words, clause, about)
    for note in left_to_record(finding):
        about = About(needs=(note.text,))
        yield obstacle_at(key, item, WorkVerdict.INCOMPLETE, note.text, note.clause, about)
    for note in unconfirmed(item, finding):
        words = _UNCONFIRMED.format(note=note.text)
        yield obstacle_at(key, item, WorkVerdict.INCOMPLETE, words, note.clause, About(note=note.key))


def _first_untreated(check: Check, finding: Finding) -> AnyDefect | None:
    """A grade that calls for repair is put right by treating the defects that are below it."""
    if not (isinstance(finding, MemberFinding) and check.key == "grade" and check.verdict is Verdict.REPAIR):
        return None
    defects = (defect for measure in finding.grading.shortfalls for defect in measure.defects)
    return next((defect for defect in defects if not defect.treated), None)


def retest_form(key: str, record: WorkRecord) -> Place:
    same = {
        name: str(value) for name in ("kind", "method", "batch") if (value := getattr(record, name, None))
    }
    return Place(key, None, record.member, record.joint, {"retest_of": record.id, **same})


def _new_log_form(test: WorkRecord, survey: Survey) -> Place:
    """Of the kind of work that it tests, where the design has more than one."""
    owner = survey.owner_of(test)
    kinds = [log_for(scheme, survey) for scheme in (owner.schemes if owner else ())]
    kinds.sort(key=lambda kind: (kind is EmbeddedLog) != isinstance(test, EmbeddedWork))
    preset = {"kind": kinds[0].model_fields["kind"].default} if kinds else {}
    return Place("site_logs", None, test.member, test.joint, preset)


def _only_lacks_data(check: Check) -> bool:
    return check.verdict is Verdict.INCOMPLETE and bool(check.needs)


def breach_of(check: Check) -> Text:
    """Such as "Shortest lap (80 mm < 100 mm) — Fail.", with the check's reason."""
    figures = _figures(check)
    words = (_OFF_LIMIT if figures else _NOT_MET).format(
        title=check.title, figures=figures, verdict=check.verdict
    )
    return Text.join([words, check.reason], " ", "") if check.reason else words


def _figures(check: Check) -> str:
    if check.as_read is None:
        return ""
    found, sign, limit = check.as_read
    return f"{found.shown(check.digits)} {sign} {limit.shown(check.digits)}"
