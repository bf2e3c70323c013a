"""The acceptance of strengthening work: its verdict, and what stands in the way."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from fieldapp.assess.acceptance import (
    Acceptance,
    ProjectAcceptance,
    WorkVerdict,
    accept_project,
    accept_subject,
)
from fieldapp.assess.acceptance.site_records import records_of
from fieldapp.assess.status import Status
from fieldapp.records.chapters.findings import AMBER, CLAUSE, GREEN, RED, SOURCE, VERDICT, verdict_cell
from fieldapp.records.chapters.inputs import NUMBER
from fieldapp.records.chapters.items import summary
from fieldapp.records.chapters.retrofit import schemes_in_brief
from fieldapp.records.chapters.work_done import confirmations, corrected_failures, materials, place_of
from fieldapp.records.job import Job, Section, name_of
from fieldapp.records.typesetting.paper import BODY, Style
from fieldapp.records.typesetting.tables import CENTRED, Cell, Column, Row, particulars, table
from fieldapp.survey.kinds import Affects, kinds_affecting
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.project import Building
from fieldapp.working import Standard, Text, rounded

WORK_RECORDS = kinds_affecting(Affects.WORK)

_COLOURS = {WorkVerdict.REWORK: RED, WorkVerdict.INCOMPLETE: AMBER, WorkVerdict.ACCEPTED: GREEN}
_STATEMENTS = {
    WorkVerdict.ACCEPTED: Text(
        "The FRP strengthening in this record meets the design and the requirements for acceptance.",
        "本记录所列纤维增强复合材料加固工程符合设计及验收要求。",
    ),
    WorkVerdict.REWORK: Text(
        "Not accepted. What is listed below must be put right and inspected again.",
        "不予验收。下列问题应整改后重新检验。",
    ),
    WorkVerdict.INCOMPLETE: Text(
        "Not accepted. The records or confirmations listed below are still to be supplied.",
        "暂不予验收。尚须补齐下列资料或确认事项。",
    ),
}
_NOT_PASSING = Text(
    "These members and joints are not a pass. Accepting work says nothing for their safety.",
    "下列构件和节点未评定为合格。加固施工通过验收，不表示它们是安全的。",
)
_ONE_SUBJECT = Text(
    "This verdict is on one member or joint. The number of pull-off groups is judged for the whole project.",
    "本结论仅针对该构件（节点）；现场正拉粘结试验组数按整个工程另行评定。",
)
_LEFT_FAILING = Text(
    "Warning: these fail their assessment and have no FRP scheme. The verdict does not cover them: {ids}.",
    "注意：下列构件或节点评定不合格且未作纤维加固，不在本验收结论范围内：{ids}。",
)
_SUBJECT = Text("Member or joint", "构件或节点")
_WORK = Text("Strengthening", "加固内容")
_CLOSED_BY = Text("Closed by {record}.", "已由 {record} 复验闭合。")
_WITHDRAWN = Text("Taken off site.", "已退场。")


def verdict_chapter(job: Job) -> Section:
    """From here on, a record that has been closed says so beside its own verdict."""
    acceptance = _accept(job)
    for closed in (*acceptance.closed, *records_of(None, job.survey, job.verdicts).closed):
        job.remarks[closed.place.kind, closed.place.id] = _CLOSED_BY.format(record=closed.by.id)
    withdrawn = (batch for batch in job.survey.material_batches if batch.withdrawn)
    job.remarks.update({("material_batches", batch.id): _WITHDRAWN for batch in withdrawn})
    sections = [
        corrected_failures(job),
        confirmations(job),
        materials(job),
        Section(Text("Summary of records", "检验记录汇总"), partial(summary, job, WORK_RECORDS)),
    ]
    if acceptance.closed:
        sections.insert(
            0, Section(Text("Findings closed", "已闭合的问题"), partial(_closed, job, acceptance))
        )
    if acceptance.obstacles:
        title = Text("What stands in the way", "未满足验收条件的事项")
        sections.insert(0, Section(title, partial(_obstacles, job, acceptance)))
    return Section(Text("Verdict on the work", "验收结论"), partial(_verdict, job, acceptance), sections)


def _accept(job: Job) -> Acceptance:
    if job.subject is not None:
        return accept_subject(job.subject, job.survey)
    # These come first, since the finding on a strengthened member asks how its supports fare.
    for _, subject in job.subjects():
        if not subject.schemes:
            job.headline(subject)
    for key, item in job.survey.assessed():
        if item.schemes if isinstance(item, AnySubject) else not isinstance(item, Building):
            job.verdicts.keep(key, item, job.finding(key, item))
    return accept_project(job.survey, job.verdicts)


def _standing(standing: WorkVerdict, size: float = 8.5) -> Cell:
    return Cell(standing, Style(size, _COLOURS[standing], bold=size > BODY.size, align="middle"))


def _verdict(job: Job, acceptance: Acceptance) -> None:
    job.documents.add(Standard.CECS)
    verdict = acceptance.verdict
    table(
        job.paper,
        (Column(None, 25), Column(None, 75, BODY)),
        [(_standing(verdict, 16), _STATEMENTS[verdict])],
    )
    if job.subject is not None:
        particulars(
            job.paper,
            [(_SUBJECT, _name_and_place(job, job.subject)), (_WORK, schemes_in_brief(job, job.subject))],
            paired=False,
        )
        job.paper.paragraph(_ONE_SUBJECT)
    if isinstance(acceptance, ProjectAcceptance):
        if acceptance.left_failing:
            ids = Text.join(place.id for place in acceptance.left_failing)
            job.paper.paragraph(_LEFT_FAILING.format(ids=ids), Style(BODY.size, RED))
        particulars(job.paper, _project_figures(job, acceptance))
        columns = (Column(_SUBJECT, 25), Column(_WORK, 62), Column(VERDICT, 13))
        table(job.paper, columns, _subject_rows(job, acceptance))
    _not_passing(job)


def _name_and_place(job: Job, subject: AnySubject) -> list[object]:
    place = place_of(job, subject)
    return [name_of(subject), place] if place.en else [name_of(subject)]


def _not_passing(job: Job) -> None:
    """Being listed here holds up no work, but nobody may take the verdict to cover these."""
    ids: dict[Status, list[str]] = defaultdict(list)
    for _, subject in job.subjects():
        ids[job.headline(subject).status].append(subject.id)
    statuses = [status for status in Status if status is not Status.PASS and ids[status]]
    if statuses:
        job.paper.paragraph(_NOT_PASSING)
        columns = (Column(VERDICT, 15), Column(Text("Count", "数量"), 9, CENTRED), Column(_SUBJECT, 76))
        rows = ((verdict_cell(status), len(ids[status]), Text.join(ids[status])) for status in statuses)
        table(job.paper, columns, rows)


def _subject_rows(job: Job, acceptance: ProjectAcceptance) -> Iterator[Row]:
    for each in acceptance.subjects:
        subject = job.survey.find(each.place.kind, each.place.id)
        yield _name_and_place(job, subject), schemes_in_brief(job, subject), _standing(each.verdict)


def _project_figures(job: Job, acceptance: ProjectAcceptance) -> Iterator[tuple[Text, object]]:
    area = job.survey.total_bonded_area_m2
    groups = Text("{passed} passing, {required} required", "应做 {required} 组，合格 {passed} 组")
    required = acceptance.groups_required
    yield Text("Bonded area", "粘贴总面积"), None if area is None else f"{rounded(area, 6)} m²"
    yield (
        Text("Site pull-off groups", "现场正拉粘结试验"),
        groups.format(passed=acceptance.groups_passed, required="—" if required is None else required),
    )
    if acceptance.waiver:
        yield Text("Site pull-off waived", "免做现场试验的理由"), acceptance.waiver
    if acceptance.next_inspection:
        yield Text("Next inspection by", "下次检测期限"), acceptance.next_inspection


def _obstacles(job: Job, acceptance: Acceptance) -> None:
    columns = (
        NUMBER,
        Column(_SUBJECT, 13),
        Column(Text("Matter", "事项"), 52),
        Column(CLAUSE, 17, SOURCE),
        Column(Text("Standing", "性质"), 12),
    )
    rows = (
        (
            number,
            each.place.member or each.place.joint,
            each.text,
            job.cite(each.clause),
            _standing(each.standing),
        )
        for number, each in enumerate(acceptance.obstacles, start=1)
    )
    table(job.paper, columns, rows)


def _closed(job: Job, acceptance: Acceptance) -> None:
    columns = (
        NUMBER,
        Column(_SUBJECT, 13),
        Column(Text("Finding and how it was closed", "问题及闭合情况"), 68),
        Column(Text("Closed on", "闭合日期"), 13, CENTRED),
    )
    rows = (
        (number, each.place.member or each.place.joint, each.text, each.date)
        for number, each in enumerate(acceptance.closed, start=1)
    )
    table(job.paper, columns, rows)
