"""The retrofit design: each scheme with its drawing, the repairs, and the bill of quantities."""

from collections.abc import Iterator, Sequence
from functools import partial

from fieldapp.assess.member import MemberFinding
from fieldapp.assess.retrofit.bill import bill_of
from fieldapp.assess.retrofit.repairs import Repair, repair_list
from fieldapp.assess.retrofit.specification import specification
from fieldapp.drawing.schemes import scheme_sketches
from fieldapp.records import findings
from fieldapp.records.findings import CLAUSE, SOURCE, UTILISATION, utilisation_of, verdict_cell
from fieldapp.records.inputs import NUMBER, stated
from fieldapp.records.job import Job, Section, name_of, title_of
from fieldapp.records.paper import Style
from fieldapp.records.sketches import sketches
from fieldapp.records.tables import CENTRED, Column, Row, particulars, table
from fieldapp.survey.frp import AnyScheme
from fieldapp.survey.joint import Joint, JointSheet
from fieldapp.survey.member import Member
from fieldapp.working import Text, Verdict, rounded

_NO_WORK = Text("No strengthening or repair is designed.", "无加固或修补内容。")
_NO_SCHEME = Text("No FRP scheme is adopted.", "未采用纤维加固方案。")
_REPAIRS_ONLY = Text("Repairs only; no FRP.", "仅作修补，不作纤维加固。")
_AMOUNT = Text("Quantity", "工程量")


def design_chapters(job: Job) -> list[Section]:
    sections = [
        Section(title_of(subject), partial(_design, job, key, subject))
        for key, subject in job.subjects()
        if subject.frp or repair_list(subject, job.survey)
    ]
    return [
        Section(Text("Schedule of work", "加固与修补一览"), partial(_schedule, job)),
        Section(Text("Schemes and repairs", "加固方案与修补做法"), sections=sections),
        Section(Text("Bill of quantities", "工程量清单"), partial(_bill, job)),
    ]


def _schemes(subject: Member | Joint) -> Sequence[AnyScheme | JointSheet]:
    return subject.frp if isinstance(subject, Member) else list(filter(None, [subject.frp]))


def schemes_in_brief(job: Job, subject: Member | Joint) -> list[Text]:
    return [specification(scheme, job.survey)[0] for scheme in _schemes(subject)]


def _schedule(job: Job) -> None:
    columns = (
        Column(Text("Member or joint", "构件或节点"), 22),
        Column(Text("Work", "处理措施"), 53),
        Column(UTILISATION, 11, CENTRED),
        Column(Text("Verdict with this design", "按本设计的验算结论"), 14),
    )
    if not table(job.paper, columns, _scheduled(job)):
        job.paper.paragraph(_NO_WORK)


def _scheduled(job: Job) -> Iterator[Row]:
    """What does not pass is listed even without work, so that the design hides nothing."""
    for key, subject in job.subjects():
        finding = job.finding(key, subject)
        work = schemes_in_brief(job, subject)
        if not work and finding.verdict is not Verdict.PASS:
            work = [_NO_SCHEME]
        elif not work and repair_list(subject, job.survey):
            work = [_REPAIRS_ONLY]
        if work:
            yield name_of(subject), work, utilisation_of(finding.governing), verdict_cell(finding.verdict)


def _design(job: Job, key: str, subject: Member | Joint) -> None:
    finding = job.finding(key, subject)
    findings.conclusion(job, key, subject, finding)
    keys = ("building", "grid", "role", "section", "length_mm", "b_mm", "h_mm", "species", "strength_class")
    particulars(job.paper, stated(subject, *keys))
    for scheme, sketch in zip(_schemes(subject), scheme_sketches(subject, job.survey), strict=True):
        job.paper.heading(scheme.title)
        sketches(job.paper, [sketch])
        particulars(
            job.paper, [(Text("Specification", "做法"), specification(scheme, job.survey))], paired=False
        )
    _repairs(job, repair_list(subject, job.survey))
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
            repair.quantity and f"{rounded(repair.quantity.amount, 3)} {repair.quantity.unit}",
            job.cite(repair.clause),
        )
        for number, repair in enumerate(repairs, start=1)
    )
    table(job.paper, columns, rows)


def _bill(job: Job) -> None:
    columns = (
        NUMBER,
        Column(Text("Item", "项目名称"), 42),
        Column(Text("Specification", "规格"), 32),
        Column(Text("Unit", "单位"), 8, CENTRED),
        Column(_AMOUNT, 12, Style(align="end")),
    )
    quantities = bill_of((subject for _, subject in job.subjects()), job.survey)
    rows = (
        (number, quantity.item, quantity.specification, quantity.unit, quantity.amount)
        for number, quantity in enumerate(quantities, start=1)
    )
    if not table(job.paper, columns, rows):
        job.paper.paragraph(_NO_WORK)
