"""The report's chapters of moisture readings, drill traces and photos."""

from collections.abc import Iterator
from statistics import fmean

from fieldapp.assess.member.condition.moisture import DAMP_PERCENT, is_damp
from fieldapp.records.chapters.drills import trace_blocks
from fieldapp.records.chapters.findings import RED
from fieldapp.records.survey_report.digest import Digest
from fieldapp.records.survey_report.words import DENSE, DENSE_CENTRED, named
from fieldapp.records.typesetting.blocks import Block, Paragraph, Photos, Table
from fieldapp.records.typesetting.paper import Style
from fieldapp.records.typesetting.tables import Cell, Column, Row
from fieldapp.survey.members.faces import Stance, stance_in
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import Moisture, Purpose, latest_readings
from fieldapp.working import Text, rounded

_NO_MOISTURE = Text("Moisture was not measured.", "未测定含水率。")
_MOISTURE = Text(
    "The latest readings of timber in service, {count} in all, run from {least} % to {most} %, "
    "with a mean of {mean} %. Damp members: {damp}. A member counts as damp above {limit} %, where rot "
    "can grow, or above the limit for new timber of its kind if that is lower.",
    "现状含水率取各测点最近一次的读数，共 {count} 个，为 {least}%～{most}%，平均 {mean}%；"
    "受潮的构件有 {damp} 个。含水率高于 {limit}%（木材易腐朽）或高于同类新材限值的，记为受潮。",
)
_AT = Text("{value} ({where})", "{value}（{where}）")
_DAMP = Cell(Text("Damp", "受潮"), Style(DENSE.size, RED, align="middle"))
_NO_DRILLS = Text(
    "No resistance drill was used, so decay inside the timber may have been missed.",
    "未作阻力仪检测，木材内部的腐朽可能未被发现。",
)
_DRILLS = Text(
    "A trace shows one line through one section. The app suggests weak zones by provisional thresholds of "
    "its own, and a weak zone counts as decay only once a person has confirmed it.",
    "一条曲线只反映一个截面上的一条直线。低阻区由软件按自定的暂定阈值提示，经人工确认后才按腐朽计。",
)
_TRACE = Text("Trace {number}: {name}", "曲线 {number}：{name}")
_NO_PHOTOS = Text("No photo is recorded.", "未记录照片。")


def moisture(digest: Digest) -> Iterator[Block]:
    read = [(member, readings) for member in digest.members if (readings := _in_service(member))]
    if not read:
        yield Paragraph(_NO_MOISTURE)
        return
    values = [reading.value_percent for _, readings in read for reading in readings]
    damp = sum(is_damp(member) for member, _ in read)
    mean = round(fmean(values), 1)
    yield Paragraph(
        _MOISTURE.format(
            count=len(values), least=min(values), most=max(values), mean=mean, damp=damp, limit=DAMP_PERCENT
        )
    )
    columns = (
        Column(Member.title, 33, DENSE),
        Column(Text("Readings (%) and their places", "读数（%）及测点"), 40, DENSE),
        Column(Text("Highest", "最高值"), 9, DENSE_CENTRED),
        Column(Text("Finding", "判定"), 9, DENSE_CENTRED),
    )
    rows = (
        _moisture_row(member, readings, stance_in(digest.job.survey, member)) for member, readings in read
    )
    yield Table(columns, rows)


def _in_service(member: Member) -> list[Moisture]:
    return [reading for reading in latest_readings(member.moisture) if reading.purpose is Purpose.IN_SERVICE]


def _moisture_row(member: Member, readings: list[Moisture], stance: Stance) -> Row:
    listed = (_reading(each, stance) for each in readings)
    highest = rounded(max(reading.value_percent for reading in readings))
    return (
        named(member),
        Text.join(listed),
        highest,
        _DAMP if is_damp(member) else "",
    )


def _reading(reading: Moisture, stance: Stance) -> object:
    where = stance.place(reading)
    return _AT.format(value=reading.value_percent, where=where) if where.en else reading.value_percent


def drills(digest: Digest) -> Iterator[Block]:
    traces = [(member, trace) for member in digest.members for trace in member.drill_traces]
    yield Paragraph(_DRILLS, leads_in=True) if traces else Paragraph(_NO_DRILLS)
    for number, (member, trace) in enumerate(traces, start=1):
        yield from trace_blocks(digest.job, member, trace, _TRACE.format(number=number, name=named(member)))


def photos(digest: Digest) -> Iterator[Block]:
    yield Photos(digest.photos.captioned) if digest.photos.captioned else Paragraph(_NO_PHOTOS)
