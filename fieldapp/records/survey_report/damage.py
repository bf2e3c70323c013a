"""The damage table (残损现状表)."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from fieldapp.assess.damage_table import Damage
from fieldapp.assess.drill.checks import outcome_in_words
from fieldapp.assess.retrofit.carpentry.treatment import repair_of, still_to_do, treatment_of
from fieldapp.assess.status import Condition, Status
from fieldapp.assess.urgency import Urgency
from fieldapp.records.chapters.findings import RED
from fieldapp.records.survey_report.digest import Digest, Result
from fieldapp.records.survey_report.words import DENSE, DENSE_CENTRED, named, own_words, size_of
from fieldapp.records.typesetting.blocks import Block, Heading, Paragraph, Table
from fieldapp.records.typesetting.paper import SMALL, Style
from fieldapp.records.typesetting.tables import Cell, Column, Row
from fieldapp.survey.drill.trace import DrillTrace
from fieldapp.survey.members.faces import Stance, stance_of
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.members.treatment import Measure
from fieldapp.survey.schema.fields import NO, YES, recorded
from fieldapp.working import Text
from fieldapp.working.text import bilingual

_COLUMNS = (
    Column(Text("No.", "序号"), 6, DENSE_CENTRED),
    Column(Text("Member, axes and size", "构件、轴线及截面"), 19, DENSE),
    Column(Text("Damage", "残损类型"), 10.5, DENSE),
    Column(Text("Place and extent", "部位及程度"), 24, DENSE),
    Column(Text("Cause", "成因"), 9.5, DENSE),
    Column(Text("Grade", "等级"), 9.5, DENSE_CENTRED),
    Column(Text("Treatment", "处理措施"), 14.5, DENSE),
    Column(Text("Photo", "照片"), 7, DENSE_CENTRED),
)
_DAMAGED = Style(DENSE.size, RED, align="middle")
_SHOWN_APART = ("face", "x_mm", "from_mm", "to_mm", "date", "cause", "remark")
NO_DAMAGE = Text(
    "No damage or defect is recorded. That says nothing of what was not examined.",
    "未记录残损或缺陷；未勘察的部位不在此列。",
)
_KEY = Text(
    "Sizes are in mm; * marks an assumed size. Positions count from a member's start, or a column's foot. "
    "The grade is the condition of the member as a whole, and the quality grade of its timber.",
    "尺寸以 mm 计，* 表示推定尺寸。位置自构件起端或柱脚量起。“等级”为整个构件的保存状况及其材质等级。",
)
_AT = Text("{face}, at {a}", "{face}，{a} 处")
_FROM_TO = Text("{face}, {a}–{b}", "{face}，{a}～{b}")
_THROUGHOUT = Text("{face}, whole length", "{face}，通长")
_WHOLE_MEMBER = Text("Whole member", "构件整体")
_NOT_PLACED = Text("Place not recorded", "位置不详")
_TRACED = Text("found by resistance drill", "由阻力仪测得")
_CONFIRM_TRACE = Text("Have the trace interpreted and confirmed", "判读并确认曲线")
_UNDECIDED = Text("Strengthening or replacement is still to be decided", "加固或更换方案待定")
_OUT_BY = Text("Pulled out by {gap}", "拔榫量 {gap}")
_OF_TENON = Text("{out}, of a tenon {length} long", "{out}，榫长 {length}")
_LOOSE = Text("loose, split, crushed or decayed", "松动、劈裂、压溃或腐朽")
_RESEAT = Text("Draw home and wedge", "归安塞紧")
_MAKE_GOOD = Text("Make good", "修补")


def damage_table(digest: Digest) -> Iterator[Block]:
    if not digest.damage:
        yield Paragraph(NO_DAMAGE)
        return
    yield Paragraph(_KEY, SMALL, leads_in=True)
    for building_id, rows in groupby(digest.damage, key=lambda row: row.subject.building):
        yield from building_heading(digest, building_id)
        yield Table(_COLUMNS, _rows(digest, list(rows)))


def building_heading(digest: Digest, building_id: str | None) -> Iterator[Block]:
    survey = digest.job.survey
    if survey.buildings[1:] or (survey.buildings and building_id is None):
        building = survey.find("buildings", building_id)
        yield Heading(bilingual(building.name or building.id) if building else Text("Others", "其他"))


def _rows(digest: Digest, damage: Iterable[Damage]) -> Iterator[Row]:
    for _, of_one in groupby(damage, key=lambda row: id(row.subject)):
        rows = list(of_one)
        subject = rows[0].subject
        result = digest.result_of(subject)
        who = [named(subject), f"{subject.grid}  {size_of(subject)}".strip()]
        style = _DAMAGED if result.condition is Condition.DAMAGED else None
        grade = Cell([result.condition, result.grade] if result.grade else result.condition, style)
        building = digest.job.survey.find("buildings", subject.building)
        stance = stance_of(subject, building) if isinstance(subject, Member) else Stance()
        for row in rows:
            extent, cause, repair = _described(row, stance)
            treatment = _treatment(result, repair)
            yield row.number, who, row.title, extent, cause, grade, treatment, digest.photos.shown_for(row)


def _treatment(result: Result, repair: Text | None) -> list[Text]:
    """What was chosen for the member, and the defect's own repair unless that timber is to go."""
    subject = result.subject
    chosen = treatment_of(subject)
    planned = still_to_do(subject)
    if chosen and planned and planned.measure is Measure.REPLACE:
        return [chosen]
    if chosen is None and subject.schemes:
        chosen = Measure.FRP.label
    if chosen is None and (
        result.urgency is Urgency.URGENT or (result.status is Status.FAIL and repair is None)
    ):
        chosen = _UNDECIDED
    return [words for words in (chosen, repair) if words]


def _described(row: Damage, stance: Stance) -> tuple[object, object, Text | None]:
    """Its place and extent, its cause, and its repair."""
    subject = row.subject
    found = row.found
    if isinstance(subject, Joint) or found is None:
        return _of_joint(subject)
    place = _place(row, stance.name(found.face))
    if isinstance(found, DrillTrace):
        return [place, outcome_in_words(subject, found)], None, _CONFIRM_TRACE
    if not found.has_a_face and row.extent is None:
        place = _WHOLE_MEMBER
    facts: list[object] = [_NOT_PLACED if found.place_unknown else place]
    for spec, words in recorded(found):
        if spec.key not in _SHOWN_APART and spec.key != "place_unknown" and words != NO:
            title = stance.field(spec).title
            facts.append(title if words == YES else Text.join([title, _without_mm(words)], " ", " "))
    if getattr(found, "traces", ""):
        facts.append(_TRACED)
    if found.remark:
        facts.append(bilingual(found.remark))
    return Text.join(facts, "; ", "；"), own_words(found.cause), repair_of(found, subject)


def _without_mm(words: Text) -> Text:
    return Text(words.en.removesuffix(" mm"), words.zh.removesuffix(" mm"))


def _place(row: Damage, face: Text) -> Text:
    if row.extent is None:
        return _THROUGHOUT.format(face=face)
    start, end = row.extent
    return (_AT if start == end else _FROM_TO).format(face=face, a=start, b=end)


def _of_joint(joint: AnySubject) -> tuple[object, None, Text]:
    assert isinstance(joint, Joint)
    facts: list[object] = []
    if joint.pull_out_mm:
        out = _OUT_BY.format(gap=joint.pull_out_mm)
        facts.append(
            _OF_TENON.format(out=out, length=joint.tenon_length_mm) if joint.tenon_length_mm else out
        )
    if joint.damaged:
        facts.append(_LOOSE)
    if joint.remark:
        facts.append(bilingual(joint.remark))
    return Text.join(facts, "; ", "；"), None, _RESEAT if joint.pull_out_mm else _MAKE_GOOD
