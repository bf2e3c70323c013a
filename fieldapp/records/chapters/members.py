"""Prints what the survey found on a member: its grade, defects, drill traces and repeated measurements."""

from collections.abc import Iterator
from functools import partial
from typing import cast

from fieldapp.assess.condition import condition_in_words, condition_of, seen_of
from fieldapp.assess.drill.checks import open_traces
from fieldapp.assess.member.condition.changes import changes_of
from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.assess.member.condition.moisture import is_high
from fieldapp.assess.member.finding import MemberFinding
from fieldapp.assess.status import ASSUMED_SIZE, Status
from fieldapp.drawing.diagrams import survey_sketches
from fieldapp.records.chapters import findings
from fieldapp.records.chapters.drills import trace_blocks
from fieldapp.records.chapters.findings import verdict_cell
from fieldapp.records.chapters.inputs import NUMBER, described, photos, stated
from fieldapp.records.chapters.items import other_parts
from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job, Section, name_of
from fieldapp.records.typesetting.blocks import set_blocks
from fieldapp.records.typesetting.paper import GREY, Style
from fieldapp.records.typesetting.sketches import sketches
from fieldapp.records.typesetting.tables import CENTRED, PLAIN, Cell, Column, Row, particulars, table
from fieldapp.survey.members.defects import AnyDefect, numbered
from fieldapp.survey.members.faces import Stance, stance_in
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.moisture import Moisture
from fieldapp.working import Text, Verdict, rounded, worst

_IDENTITY = (
    "building",
    "grid",
    "role",
    "section",
    "length_mm",
    "species",
    "strength_class",
    "glulam",
    "remark",
)
_PLACE = ("face", "x_mm", "from_mm", "to_mm", "date")
_SURVEYED = (
    "grade",
    "moisture",
    "damp",
    "built_wet",
    "damage_points",
    "danger_point",
    "deep_cut",
    "break_treated",
    "much_lost",
    "nearly_split",
    "lean",
    "net_area",
    "bearing_hidden",
    "defect",
    "measured_sag",
    "crack_across",
    "drill",
)
"""How the keys begin of the checks and notes that need no loads."""
_DATE = Column(Text("Date", "日期"), 12, CENTRED)
_FROM_THE_START = Text("From the start (mm)", "距起端（mm）")
_ABOVE_THE_FOOT = Text("Above the foot (mm)", "距柱脚（mm）")
_HIGH = Text("{value} (high)", "{value}（偏高）")
_SUPERSEDED = Text("Superseded by a later measurement, or by a replacement.", "已由后续复测或构件更换取代。")
_CONFIRMED = Text("Treated; an engineer has confirmed its use.", "缺陷已处理，工程师已确认可继续使用。")
_UNCONFIRMED = Text(
    "Treated; an engineer has yet to confirm its use.", "缺陷已处理，能否继续使用待工程师确认。"
)
_WITH_ITS_DRAWINGS = 270.0
_NEEDED = Text("Needed: {needs}", "尚缺：{needs}")
_NO_DEFECTS = Text("No defect is recorded.", "未记录缺陷。")


def grades_chapter(job: Job) -> Section:
    return Section(Text("Grades", "材质等级汇总"), partial(_grades, job) if job.items("members") else None)


def _grades(job: Job) -> None:
    columns = (
        Column(Member.title, 19),
        Column(Text("Section (mm)", "截面（mm）"), 12, CENTRED),
        Column(Text("Grade", "评定等级"), 11, CENTRED),
        Column(Text("Required", "要求等级"), 10, CENTRED),
        Column(Text("Governing defect, and condition", "控制缺陷及现状"), 39),
        Column(Text("Grade verdict", "材质结论"), 13),
    )
    table(job.paper, columns, (_grade_row(job, member) for member in job.items("members")))
    job.paper.paragraph(
        Text(
            "The grade judges the timber's quality alone. Capacity is judged in the calculation sheet.",
            "材质等级仅评定木材质量，承载力另见承载力验算书。",
        )
    )


def _grade_row(job: Job, member: Member) -> Row:
    grading = grade_member(member)
    (b, h) = map(rounded, member.least_size)
    size = f"Ø{b}" if isinstance(member.section, Round) else f"{b} × {h}"
    condition = condition_of(member, job.survey)
    seen = seen_of(member)
    if not seen.is_examined:
        unseen = verdict_cell(Status.NOT_EXAMINED)
        return name_of(member), size, None, grading.required, condition_in_words(condition, seen), unseen
    check = grading.check()
    decided = member.decided
    words = [
        grading.governing,
        condition_in_words(condition, seen),
        *(_CONFIRMED if note.key in decided else _UNCONFIRMED for note in check.notes),
    ]
    job.cite(check.clause)
    verdict = check.verdict
    if member.size_assumed:
        words.append(ASSUMED_SIZE)
        verdict = worst([verdict, Verdict.INCOMPLETE])
    if needs := open_traces(member.as_it_stands):
        words.append(_NEEDED.format(needs=Text.join(needs, "; ", "；")))
        verdict = worst([verdict, Verdict.INCOMPLETE])
    return name_of(member), size, grading.grade, grading.required, words, verdict_cell(verdict)


def member_as_surveyed(job: Job, key: str, member: Member) -> None:
    finding = _finding(job, key, member)
    if member.defects:
        job.paper.make_room(_WITH_ITS_DRAWINGS)
    particulars(job.paper, stated(member, *_IDENTITY, survey=job.survey))
    job.paper.paragraph(condition_in_words(condition_of(member, job.survey), seen_of(member)), PLAIN)
    if member.defects:
        sketches(job.paper, survey_sketches(member, finding, stance_in(job.survey, member)))
    defects_of(job, member)
    history_of(job, member)
    other_parts(job, key, member, RecordKind.INSPECTION)
    traces_of(job, member)
    if checks := [check for check in finding.checks if check.key.startswith(_SURVEYED)]:
        job.paper.heading(Text("Findings", "评定"))
        findings.requirements(job, checks)
    findings.notes(job, member, (note for note in finding.all_notes if note.key.startswith(_SURVEYED)))
    photos(job, member)


def traces_of(job: Job, member: Member) -> None:
    for number, trace in enumerate(member.drill_traces, start=1):
        set_blocks(job, trace_blocks(job, member, trace, Text.join([trace.title, number], " ", " ")))


def _finding(job: Job, key: str, member: Member) -> MemberFinding:
    return cast(MemberFinding, job.finding(key, member))


def defects_of(job: Job, member: Member) -> None:
    stance = stance_in(job.survey, member)
    columns = (
        NUMBER,
        Column(Text("Defect", "缺陷"), 15),
        Column(Text("Face", "所在面"), 13, CENTRED),
        Column(_ABOVE_THE_FOOT if stance.is_upright else _FROM_THE_START, 15, CENTRED),
        Column(Text("As measured", "实测情况"), 39),
        _DATE,
    )
    if not table(job.paper, columns, _defect_rows(member, stance)) and seen_of(member).is_examined:
        job.paper.paragraph(_NO_DEFECTS, PLAIN)


def _defect_rows(member: Member, stance: Stance) -> Iterator[Row]:
    standing = set(map(id, member.current_defects))
    for number, defect in sorted(numbered(member.defects), key=lambda pair: pair[0]):
        words: object = described(defect, without=_PLACE, stance=stance)
        if id(defect) not in standing:
            words = Cell([words, _SUPERSEDED], Style(colour=GREY))
        extent = _extent(defect, member.length_mm)
        face = stance.name(defect.face) if defect.has_a_face else None
        yield number, defect.title, face, extent, words, defect.date


def _extent(defect: AnyDefect, length: float) -> Text:
    start, end = defect.extent(length)
    if (start, end) == (0, length):
        return Text("Whole length", "通长")
    return (Text("{a}", "{a}") if start == end else Text("{a}–{b}", "{a}～{b}")).format(a=start, b=end)


def _moisture(member: Member, reading: Moisture) -> object:
    return _HIGH.format(value=reading.value_percent) if is_high(member, reading) else reading.value_percent


def _place_and_remark(reading: Moisture, stance: Stance) -> list[Text]:
    return [words for words in (stance.place(reading), Text.same(reading.remark)) if words.en]


def history_of(job: Job, member: Member) -> None:
    """Moisture readings, and whatever was measured on more than one day."""
    stance = stance_in(job.survey, member)
    columns = (
        NUMBER,
        Column(Text("Moisture (%)", "含水率（%）"), 15, CENTRED),
        Column(Text("Purpose", "检测目的"), 25),
        Column(Text("Place and remarks", "测点及备注"), 42),
        _DATE,
    )
    rows = (
        (n, _moisture(member, each), each.purpose, _place_and_remark(each, stance), each.date)
        for n, each in enumerate(member.moisture, start=1)
    )
    table(job.paper, columns, rows)
    changing = (
        Column(Text("Change between inspections", "历次勘察的变化"), 42),
        Column(Text("Readings", "历次读数"), 46),
        Column(Text("Last change", "最近变化"), 12, CENTRED),
    )
    changes = (
        (
            Text.join([series.title, series.place], ": ", "："),
            " → ".join(f"{rounded(value)}\xa0{series.unit}\xa0({date})" for date, value in series.readings),
            f"{'+' if series.change > 0 else ''}{rounded(series.change)} {series.unit}",
        )
        for series in changes_of(member)
    )
    table(job.paper, changing, changes)
