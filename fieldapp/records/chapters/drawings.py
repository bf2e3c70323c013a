"""The construction drawings of a retrofit design: their list, and then the sheets."""

from collections.abc import Sequence
from functools import partial

from fieldapp.assess.decisions import unconfirmed
from fieldapp.assess.retrofit.carpentry.treatment import is_to_be_replaced, treatment_of
from fieldapp.drawing.retrofit.sheets import sheets_of
from fieldapp.drawing.title_block import TitleBlock
from fieldapp.records.job import Job, Section, name_of
from fieldapp.records.typesetting.sketches import whole_page
from fieldapp.records.typesetting.tables import CENTRED, Column, table
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Finding, Text, Verdict
from fieldapp.working.text import bilingual

_Drawn = Sequence[tuple[str, AnySubject]]

_DRAWING_NUMBER = Text("S-{number}", "加固-{number}")
_DRAFT = Text("Draft", "草稿")
_NOT_TO_BUILD = Text(
    "Not for construction: a check of this design fails, lacks data or awaits the engineer's confirmation.",
    "不得用于施工：本设计尚有验算不满足、资料不全或待工程师确认。",
)


def drawing_number(index: int) -> Text:
    return _DRAWING_NUMBER.format(number=f"{index + 1:02}")


def drawings_chapter(job: Job, drawn: _Drawn) -> Section:
    """`drawn` has each member or joint with the key of its list, in the order of the drawings' numbers."""
    return Section(Text("Drawings", "施工图"), partial(_write, job, drawn) if drawn else None)


def _write(job: Job, drawn: _Drawn) -> None:
    columns = (
        Column(Text("Drawing", "图号"), 14, CENTRED),
        Column(Text("Member or joint", "构件或节点"), 46),
        Column(Text("Work", "内容"), 40),
    )
    rows = (
        (drawing_number(index), name_of(subject), _work(subject)) for index, (_, subject) in enumerate(drawn)
    )
    table(job.paper, columns, rows)
    for index, (key, subject) in enumerate(drawn):
        warning = _NOT_TO_BUILD if subject.frp and _is_unproven(subject, job.finding(key, subject)) else None
        for sheet in sheets_of(
            subject, job.survey, _title_block(job, subject, drawing_number(index)), warning
        ):
            whole_page(job.paper, sheet)


def _work(subject: AnySubject) -> Text:
    schemes = () if is_to_be_replaced(subject) else subject.schemes
    titles = [treatment_of(subject), *(scheme.title for scheme in schemes)]
    return Text.join(dict.fromkeys(filter(None, titles)))


def _is_unproven(subject: AnySubject, finding: Finding) -> bool:
    is_open = any(check.verdict in (Verdict.FAIL, Verdict.INCOMPLETE) for check in finding.checks)
    return not is_to_be_replaced(subject) and (is_open or bool(unconfirmed(subject, finding)))


def _title_block(job: Job, subject: AnySubject, number: Text) -> TitleBlock:
    project = job.survey.project
    building = job.survey.find("buildings", subject.building)
    names = [project.name, building and (building.name or building.id)]
    issue = job.issue
    signers = [signer.name for signer in issue.signers] if issue else []
    return TitleBlock(
        project=Text.join((bilingual(name) for name in names if name), " · ", " · "),
        title="",
        firm=bilingual(project.designer),
        number=number,
        date=str(issue.date) if issue else "",
        version=str(issue.revision) if issue else _DRAFT,
        reviewer=signers[-2] if len(signers) > 1 else "",
        approver=signers[-1] if signers else "",
    )
