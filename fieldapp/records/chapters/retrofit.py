"""The retrofit design: each scheme with its repairs, the bill of quantities, and the drawings."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fieldapp.assess.member.checks.cuts import open_cuts
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.carpentry.repairs import Repair, repair_list
from fieldapp.assess.retrofit.carpentry.treatment import still_to_do, treatment_of
from fieldapp.assess.retrofit.frp.specification import specification
from fieldapp.assess.retrofit.options import Outcome, Proposal, Remedy
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.assess.status import Status
from fieldapp.drawing.retrofit.sheets import has_drawings
from fieldapp.records.chapters import findings
from fieldapp.records.chapters.drawings import drawing_number, drawings_chapter
from fieldapp.records.chapters.findings import CLAUSE, SOURCE, UTILISATION, utilisation_of, verdict_cell
from fieldapp.records.chapters.inputs import NUMBER, stated
from fieldapp.records.job import Job, Section, name_of, title_of
from fieldapp.records.typesetting.paper import Style
from fieldapp.records.typesetting.tables import CENTRED, PLAIN, Column, Row, particulars, table
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text, Verdict, rounded

_NO_WORK = Text("No strengthening or repair is designed.", "无加固或修补内容。")
_NO_SCHEME = Text("No FRP scheme is adopted.", "未采用纤维加固方案。")
_NOT_ADOPTED = Text(
    "A scheme that passes exists, but is not adopted yet.", "有可满足要求的加固方案，但尚未采用。"
)
_CHOSEN = Text("Chosen: {measure}.", "选定措施：{measure}。")
_DRAWING = Text("Drawing", "图号")
_REPAIRS = Text("Repairs, as listed below.", "修补，做法见后。")
_NET = Text(
    "Quantities are net: they include laps, but no waste. Hoops, splices, props and replacements are "
    "measured only where they have been chosen for a member.",
    "工程量为净量，含搭接、不含损耗。加箍、墩接、支顶及更换仅在已为构件选定时计入。",
)
_NO_QUANTITIES = Text("There is nothing to measure.", "无可计量的工程量。")
_AMOUNT = Text("Quantity", "工程量")
_IDENTITY = ("building", "grid", "role", "section", "length_mm", "b_mm", "h_mm", "species", "strength_class")


class _Work(NamedTuple):
    key: str
    subject: AnySubject
    proposal: Proposal | None
    """What could be done about one that fails, without the options themselves."""
    repairs: list[Repair]


def design_chapters(job: Job, strengthened_only: bool = False) -> list[Section]:
    """What does not pass is listed even without work, so that the design hides nothing."""
    works = [
        work
        for key, subject in job.subjects()
        if (subject.frp or not strengthened_only) and (work := _work_on(job, key, subject))
    ]
    drawn = [(work.key, work.subject) for work in works if has_drawings(work.subject)]
    numbers = {(key, subject.id): drawing_number(index) for index, (key, subject) in enumerate(drawn)}
    sections = [
        Section(title_of(work.subject), partial(_design, job, work, numbers.get((work.key, work.subject.id))))
        for work in works
        if work.subject.frp or work.repairs
    ]
    return [
        Section(Text("Schedule of work", "加固与修补一览"), partial(_schedule, job, works)),
        Section(Text("Schemes and repairs", "加固方案与修补做法"), sections=sections),
        Section(Text("Bill of quantities", "工程量清单"), partial(_bill, job, works)),
        drawings_chapter(job, drawn),
    ]


def _work_on(job: Job, key: str, subject: AnySubject) -> _Work | None:
    finding = job.finding(key, subject)
    verdict = finding.verdict
    is_weak = verdict is Verdict.FAIL or open_cuts(finding.checks)
    proposal = replace(propose(subject, job.survey), options=()) if is_weak else None
    repairs = repair_list(subject, job.survey, proposal)
    if proposal and proposal.remedy is Remedy.REPLACE and not still_to_do(subject):
        # Replacing is only advice, and the bill still measures the repairs.
        repairs += repair_list(subject, job.survey)
    is_listed = subject.frp or repairs or is_a_concern(verdict, job.headline(subject).status)
    return _Work(key, subject, proposal, repairs) if is_listed else None


def is_a_concern(verdict: Verdict, status: Status) -> bool:
    """Its own checks may pass, and yet a connection fail or a confirmation be open."""
    return verdict is not Verdict.PASS or status not in (Status.PASS, Status.NOT_EXAMINED)


def schemes_in_brief(job: Job, subject: AnySubject) -> list[Text]:
    return [specification(scheme, job.survey)[0] for scheme in subject.schemes]


def _schedule(job: Job, works: Sequence[_Work]) -> None:
    columns = (
        Column(Text("Member or joint", "构件或节点"), 31),
        Column(Text("Work", "处理措施"), 44),
        Column(UTILISATION, 11, CENTRED),
        Column(Text("Verdict, with any FRP", "验算结论\n（计入加固）"), 14),
    )
    if not table(job.paper, columns, (_scheduled(job, work) for work in works)):
        job.paper.paragraph(_NO_WORK)


def _scheduled(job: Job, work: _Work) -> Row:
    finding = job.finding(work.key, work.subject)
    proposal = work.proposal
    words = schemes_in_brief(job, work.subject)
    if chosen := treatment_of(work.subject):
        words.insert(0, _CHOSEN.format(measure=chosen))
    if proposal and not still_to_do(work.subject):
        words.append(_NOT_ADOPTED if proposal.outcome is Outcome.PROPOSED else proposal.summary)
    words = words or [_REPAIRS if work.repairs else _NO_SCHEME]
    status = job.status(work.subject, finding).status
    return name_of(work.subject), words, utilisation_of(finding.governing), verdict_cell(status)


def _design(job: Job, work: _Work, drawing: Text | None) -> None:
    subject = work.subject
    finding = job.finding(work.key, work.subject)
    findings.conclusion(job, work.key, subject, finding)
    facts = stated(subject, *_IDENTITY, survey=job.survey)
    particulars(job.paper, [*facts, (_DRAWING, drawing)] if drawing else facts)
    _repairs(job, work.repairs)
    if subject.frp:
        as_found = finding.as_found if isinstance(finding, MemberFinding) else ()
        findings.capacities(job, [check for check in finding.checks if check.is_capacity], as_found)
        findings.requirements(job, [check for check in finding.checks if not check.is_capacity])
        findings.notes(job, subject, finding.all_notes)


def _repairs(job: Job, repairs: list[Repair]) -> None:
    columns = (
        NUMBER,
        Column(Text("Repairs and preparation, in order", "修补及施工准备（按先后顺序）"), 62),
        Column(_AMOUNT, 12, CENTRED),
        Column(CLAUSE, 20, SOURCE),
    )
    rows = (
        (
            number,
            repair.text,
            repair.quantity
            and Text.join([rounded(repair.quantity.amount, 3), repair.quantity.unit_name], " ", " "),
            job.cite(repair.clause),
        )
        for number, repair in enumerate(repairs, start=1)
    )
    table(job.paper, columns, rows)


def _bill(job: Job, works: Sequence[_Work]) -> None:
    columns = (
        NUMBER,
        Column(Text("Item", "项目名称"), 42),
        Column(Text("Specification", "规格"), 32),
        Column(Text("Unit", "单位"), 8, CENTRED),
        Column(_AMOUNT, 12, Style(align="end")),
    )
    quantities = bill_of((work.subject for work in works), job.survey)
    rows = (
        (number, quantity.item, quantity.specification, quantity.unit_name, quantity.amount)
        for number, quantity in enumerate(quantities, start=1)
    )
    job.paper.paragraph(_NET if table(job.paper, columns, rows) else _NO_QUANTITIES, PLAIN)
