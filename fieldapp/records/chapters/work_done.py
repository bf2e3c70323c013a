"""What an acceptance rests on: where the work is, what it was made of, and what the engineer confirmed."""

from collections.abc import Iterator
from functools import partial

from fieldapp.assess.scope import records_on
from fieldapp.drawing.building.key_plan import key_plan
from fieldapp.drawing.schemes import scheme_sketches
from fieldapp.records.chapters.findings import CLAUSE, SOURCE, VERDICT, verdict_cell
from fieldapp.records.chapters.inputs import NUMBER, stated
from fieldapp.records.chapters.retrofit import schemes_in_brief
from fieldapp.records.job import Job, Section, name_of, title_of
from fieldapp.records.typesetting.blocks import Block, Paragraph, Table, set_blocks
from fieldapp.records.typesetting.sketches import sketches
from fieldapp.records.typesetting.tables import CENTRED, PLAIN, Column, Row, particulars, table
from fieldapp.survey.correction import Correction
from fieldapp.survey.kinds import KINDS, Affects, kinds_affecting, printed_in
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.survey.schema.base import Assessed
from fieldapp.working import Text

_PLACE = ("building", "grid", "role", "section", "length_mm", "b_mm", "h_mm")
_CORRECTED = Text(
    "These records were changed or deleted while they did not pass. Each change has a row, earliest first.",
    "下列记录在未通过的状态下曾被修改或删除。每次改动各列一行，按先后排列。",
)
_DELETED = Text("(deleted)", "（已删除）")
_WORK = Text("Strengthening", "加固内容")


def where_the_work_is(job: Job) -> Section:
    strengthened = (subject for _, subject in job.subjects() if subject.schemes)
    sections = [Section(title_of(subject), partial(_place, job, subject)) for subject in strengthened]
    return Section(Text("Where the work is", "加固部位"), sections=sections)


def place_of(job: Job, subject: AnySubject) -> Text:
    """Its building by name, and its place on the grid."""
    return Text.join((words for _, words in stated(subject, "building", "grid", survey=job.survey)), " ", " ")


def materials(job: Job) -> Section:
    has_any = bool(job.items("material_batches"))
    return Section(Text("Materials", "所用材料"), partial(_batches, job) if has_any else None)


def confirmations(job: Job) -> Section:
    has_any = any(item.decisions for _, item in _relied_on(job))
    title = Text("The engineer's confirmations", "工程师确认事项")
    return Section(title, partial(_confirmations, job) if has_any else None)


def corrected_failures(job: Job, document: RecordKind | None = None) -> Section:
    blocks = list(corrections(job, document))
    return Section(KINDS["corrections"].title, partial(set_blocks, job, blocks) if blocks else None)


def corrections(job: Job, document: RecordKind | None = None) -> Iterator[Block]:
    """With a `document`, only those of the kinds of record that it prints."""
    listed = [
        each for each in job.items("corrections") if document is None or each.of_list in printed_in(document)
    ]
    columns = (
        Column(Text("Record", "记录"), 14),
        Column(Text("What had failed", "原不合格项"), 25),
        Column(Text("Earlier values", "更正前的数值"), 29),
        Column(Text("Reason", "理由"), 19),
        Column(Text("Corrected by, and date", "更正人及日期"), 13, CENTRED),
    )
    if listed:
        yield Paragraph(_CORRECTED, PLAIN)
        yield Table(columns, map(_correction_row, listed))


def _correction_row(correction: Correction) -> Row:
    kind = KINDS.get(correction.of_list)
    owner = correction.of_member or correction.of_joint
    record = [kind and kind.title, correction.of_item, owner, correction.deleted and _DELETED]
    return (
        list(filter(None, record)),
        [each.text for each in correction.failures],
        [each.text for each in correction.earlier],
        correction.reason or None,
        list(filter(None, [correction.corrected_by, correction.corrected_on])),
    )


def _place(job: Job, subject: AnySubject) -> None:
    # On a page of its own: under another member's drawing, its heading would seem to name that drawing.
    job.paper.new_page()
    facts = [*stated(subject, *_PLACE, survey=job.survey), (_WORK, schemes_in_brief(job, subject))]
    particulars(job.paper, facts)
    plan = key_plan(job.survey, subject)
    sketches(job.paper, [*scheme_sketches(subject, job.survey), *([plan] if plan else [])])


def _batches(job: Job) -> None:
    columns = (
        Column(Text("Number", "编号"), 9),
        Column(Text("Material", "材料"), 13),
        Column(Text("Name and grade", "名称及牌号"), 20),
        Column(Text("Lot", "批号"), 12),
        Column(Text("Maker", "生产厂家"), 18),
        Column(Text("Test report", "检测报告"), 15),
        Column(VERDICT, 13),
    )

    def rows() -> Iterator[Row]:
        for batch in job.items("material_batches"):
            papers = (words or None for words in (batch.name, batch.lot, batch.maker, batch.test_report))
            remark = job.remarks.get(("material_batches", batch.id))
            verdict = verdict_cell(job.finding("material_batches", batch).verdict)
            yield batch.id, [batch.title, remark] if remark else batch.title, *papers, verdict

    table(job.paper, columns, rows())


def _relied_on(job: Job) -> Iterator[tuple[str, Assessed]]:
    for key, subject in job.subjects():
        if subject.schemes:
            yield key, subject
            yield from records_on(subject, job.survey, Affects.STRENGTH, Affects.UPKEEP)
    for key in kinds_affecting(Affects.WORK):
        yield from ((key, item) for item in job.items(key))


def _confirmations(job: Job) -> None:
    columns = (
        NUMBER,
        Column(Text("Item", "对象"), 13),
        Column(Text("Matter", "事项"), 34),
        Column(CLAUSE, 13, SOURCE),
        Column(Text("Reason", "理由"), 23),
        Column(Text("Engineer", "工程师"), 11, CENTRED),
    )
    decided = (
        (item, note, decision)
        for key, item in _relied_on(job)
        if item.decisions
        for note in job.finding(key, item).all_notes
        if (decision := item.decided.get(note.key))
    )
    rows = (
        (number, name_of(item), note.text, job.cite(note.clause), decision.reason, decision.by or None)
        for number, (item, note, decision) in enumerate(decided, start=1)
    )
    if not table(job.paper, columns, rows):
        job.paper.paragraph(Text("No confirmation still stands.", "无仍然有效的确认事项。"))
