"""The verdict on a project's strengthening work."""

from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.findings import Findings, breach_of, name_of, obstacle_at
from fieldapp.assess.acceptance.in_service import next_inspection
from fieldapp.assess.acceptance.order import DaysOfWork
from fieldapp.assess.acceptance.site_records import Records, records_of
from fieldapp.assess.acceptance.site_work.days import has_new_log, is_on_site, no_new_log
from fieldapp.assess.acceptance.site_work.pull_off import groups_required
from fieldapp.assess.acceptance.site_work.retests import by_place
from fieldapp.assess.acceptance.subject import accept_with, has_work, in_order
from fieldapp.assess.acceptance.verdicts import About, Closed, Obstacle, Place, ProjectAcceptance, WorkVerdict
from fieldapp.assess.field_checks import blanks
from fieldapp.assess.retrofit.quantities import bonded_area_m2
from fieldapp.assess.scope import is_shared_with, records_on, subjects_of
from fieldapp.codes.cecs.pull_off import Method, groups_for
from fieldapp.survey import Survey
from fieldapp.survey.kinds import Affects
from fieldapp.working import Standard, Text, Verdict

_clause = Standard.CECS.clause
_PROJECT = Place("project")
_NOTHING = Obstacle(
    WorkVerdict.INCOMPLETE,
    Text(
        "No member or joint has an FRP scheme, so there is nothing to accept.",
        "尚无构件或节点设有加固方案，无可验收内容。",
    ),
    _clause("6.4.2"),
    Place("members"),
)
_NO_AREA = Obstacle(
    WorkVerdict.INCOMPLETE,
    Text(
        "Give the bonded area, which sets the number of pull-off groups, or a reason to waive them.",
        "请填写工程的粘贴总面积以确定现场正拉粘结试验组数，或填写免做理由。",
    ),
    _clause("B.4.2"),
    _PROJECT,
    about=About("bonded_area_m2"),
)


def accept_project(survey: Survey, findings: Findings | None = None) -> ProjectAcceptance:
    findings = findings or Findings(survey)
    shared = records_of(None, survey, findings)
    everything = list(subjects_of(survey))
    worked = [subject for _, subject in everything if has_work(subject, survey)]
    subjects = tuple(accept_with(subject, survey, findings, shared) for subject in worked)
    closed = (*(each for subject in subjects for each in subject.closed), *shared.closed)
    passed = _groups_passed(survey, findings, closed)
    required = groups_required(survey)
    if required is not None:
        # A stated area that is less than the schemes add up to cannot lower the number.
        required = max(required, groups_for(sum(bonded_area_m2(subject, survey) for subject in worked)))
    own = _pull_off(survey, required, passed) if any(subject.schemes for subject in worked) else [_NOTHING]
    return ProjectAcceptance(
        obstacles=in_order(
            (
                *own,
                *_project_wide(shared, survey, findings),
                *_bonded_again_somewhere(survey),
                *(obstacle for subject in subjects for obstacle in subject.obstacles),
            )
        ),
        closed=(*closed, *_withdrawn(survey, findings)),
        subjects=subjects,
        groups_required=required,
        groups_passed=passed,
        waiver=survey.project.pull_off_waiver,
        left_failing=tuple(
            Place.of(key, subject)
            for key, subject in everything
            if not subject.schemes and findings.verdict(key, subject) is Verdict.FAIL
        ),
        next_inspection=next_inspection(survey),
    )


def _groups_passed(survey: Survey, findings: Findings, closed: tuple[Closed, ...]) -> int:
    """A group and its retests sample one place, so they count once."""
    repeated = {(each.place.kind, each.place.id) for each in closed}
    days_of_work = DaysOfWork(survey.site_logs)
    passing = [
        group
        for group in survey.pull_off_groups
        if group.method is Method.SITE
        and ("pull_off_groups", group.id) not in repeated
        and days_of_work.were_over_by(group)
        and findings.verdict("pull_off_groups", group) is Verdict.PASS
    ]
    return len(by_place(passing, survey.pull_off_groups))


def _pull_off(survey: Survey, required: int | None, passed: int) -> Iterator[Obstacle]:
    if not survey.project.pull_off_waiver:
        if required is None:
            yield _NO_AREA
        elif passed < required:
            text = Text(
                "Site pull-off groups: {passed} passing of {required} required. Test more, or waive them. "
                "Retests of one place count once, "
                "and a group counts only if it is dated after its member was last bonded.",
                "现场正拉粘结试验应做 {required} 组，现合格 {passed} 组。请补做，或填写免做理由。"
                "同一部位的复验只计一组，试验日期须晚于该构件最后一次粘贴的日期。",
            ).format(passed=passed, required=required)
            yield Obstacle(WorkVerdict.INCOMPLETE, text, _clause("B.4.2"), Place("pull_off_groups"))
    missing = blanks(survey.project, "name", "owner", "client", "contractor", "inspection_body")
    if missing and any(group.method is Method.SITE for group in survey.pull_off_groups):
        text = Text(
            "The site pull-off report needs the project's: {items}.",
            "现场正拉粘结试验报告尚缺工程信息：{items}。",
        )
        yield Obstacle(
            WorkVerdict.INCOMPLETE,
            text.format(items=Text.join(missing)),
            _clause("B.6.5"),
            _PROJECT,
            about=About(needs=missing),
        )


def _project_wide(shared: Records, survey: Survey, findings: Findings) -> Iterator[Obstacle]:
    """Every batch still on site, used or not, and the project's own records."""
    on_site = {batch.id: batch for batch in survey.material_batches if not batch.withdrawn}
    for batch in on_site.values():
        yield from findings.obstacles("material_batches", batch)
    for record, obstacles in shared.standing:
        if is_shared_with(record, on_site):
            yield from obstacles


def _bonded_again_somewhere(survey: Survey) -> Iterator[Obstacle]:
    """A retest that names no member is answered by any member's log, which only the whole project has."""
    for key, test in records_on(None, survey, Affects.WORK):
        if is_on_site(test) and test.bonded_again and not has_new_log(test, survey):
            check = no_new_log()
            obstacle = obstacle_at(key, test, WorkVerdict.INCOMPLETE, breach_of(check), check.clause)
            yield replace(obstacle, place=Place("members"))


def _withdrawn(survey: Survey, findings: Findings) -> Iterator[Closed]:
    text = Text("{batch} ({verdict}) was rejected and taken off site.", "{batch}（{verdict}）已退场。")
    for batch in survey.material_batches:
        if batch.withdrawn:
            place = Place.of("material_batches", batch)
            verdict = findings.verdict("material_batches", batch)
            words = text.format(batch=name_of("material_batches", batch), verdict=verdict)
            yield Closed(place, verdict, place, None, words)
