"""A drill trace in print: its curve, its section, and how it was read."""

from collections.abc import Iterator

from fieldapp.assess.defect_rules import size_taken
from fieldapp.assess.drill.checks import marks_of, outcome_in_words
from fieldapp.assess.drill.review import doubts_about
from fieldapp.drawing.drill import curve_sketch, needles_sketch
from fieldapp.records.job import Job
from fieldapp.records.typesetting.blocks import Block, Drawings, Heading, Paragraph
from fieldapp.records.typesetting.tables import PLAIN
from fieldapp.survey import BadInput
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.drill.files import read_curve
from fieldapp.survey.drill.trace import DrillTrace
from fieldapp.survey.members.defects import current
from fieldapp.survey.members.faces import recorded_on
from fieldapp.survey.members.member import Member
from fieldapp.working import Text
from fieldapp.working.text import bilingual

_SENTENCE = Text("{words}.", "{words}。")
_BY = Text("Interpreted by {name}.", "判读人：{name}。")
_RECORDED = Text("Recorded as: {decay}.", "已记为：{decay}。")
_SIZED = Text("{kind}, {size} mm", "{kind} {size} mm")
_NO_FILE = Text("The drill's file is not to hand, so its curve is not shown.", "未取得阻力仪文件，曲线从略。")


def trace_blocks(job: Job, member: Member, trace: DrillTrace, title: object) -> Iterator[Block]:
    building = job.survey.find("buildings", member.building)
    curve = _curve_of(job, trace)
    section = needles_sketch(member, trace, building)
    facts = sorted(recorded_on(member, trace, building), key=lambda fact: fact[0].label.advanced)
    place = (Text.join([spec.title, words], ": ", "：") for spec, words in facts)
    sentences = [*_as_read(member, trace), _SENTENCE.format(words=Text.join(place, "; ", "；"))]
    yield Heading(title)
    yield Paragraph(Text.join(sentences if curve else [*sentences, _NO_FILE], " ", ""), PLAIN, leads_in=True)
    yield Drawings([curve_sketch(member, trace, curve), section] if curve else [section])


def _as_read(member: Member, trace: DrillTrace) -> Iterator[object]:
    yield _SENTENCE.format(words=outcome_in_words(member, trace))
    if trace.confirmed is None:
        yield from doubts_about(member, trace)
        return
    if linked := [defect for defect in current(member.defects) if trace.mark in marks_of(defect)]:
        yield _RECORDED.format(
            decay=Text.join(_SIZED.format(kind=each.title, size=size_taken(each)) for each in linked)
        )
    if trace.confirmed.by:
        yield _BY.format(name=bilingual(trace.confirmed.by))
    if trace.confirmed.reason:
        yield trace.confirmed.reason


def _curve_of(job: Job, trace: DrillTrace) -> Curve | None:
    try:
        return read_curve((job.files and job.files(trace.sha256)) or b"")
    except BadInput:
        return None
