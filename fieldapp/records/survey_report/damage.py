"""The damage table, its numbers on the drawings, and its counts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from fieldapp.assess.damage_table import Damage
from fieldapp.assess.drill.checks import outcome_in_words
from fieldapp.assess.retrofit.treatment import repair_of, treatment_of
from fieldapp.assess.status import Condition
from fieldapp.drawing.building.maps import damage_maps, pins_of
from fieldapp.drawing.building.pieces import pieces_of
from fieldapp.records.chapters.findings import RED
from fieldapp.records.survey_report.digest import Digest
from fieldapp.records.survey_report.words import DENSE, DENSE_CENTRED, named, size_of
from fieldapp.records.typesetting.blocks import Block, Drawings, Heading, Paragraph, Table
from fieldapp.records.typesetting.paper import SMALL, Style
from fieldapp.records.typesetting.tables import CENTRED, Cell, Column, Row
from fieldapp.survey import Survey
from fieldapp.survey.drill.trace import DrillTrace
from fieldapp.survey.members.faces import Stance, stance_of
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member, Role
from fieldapp.survey.schema.fields import NO, YES, recorded
from fieldapp.working import Choice, Text
from fieldapp.working.text import bilingual


class Layer(Choice):
    """From the ground up."""

    COLUMNS = "columns", "Columns", "柱网层"
    FLOORS = "floors", "Floors", "楼面层"
    BRACKETS = "brackets", "Bracket sets", "铺作层"
    FRAMES = "frames", "Beams and ties", "梁架层"
    ROOF = "roof", "Roof", "屋盖层"
    JOINTS = "joints", "Joints", "榫卯节点"


LAYERS = {
    Role.COLUMN: Layer.COLUMNS,
    Role.JOIST: Layer.FLOORS,
    Role.BRACKET_SET: Layer.BRACKETS,
    **dict.fromkeys((Role.BEAM, Role.POST, Role.TIE, Role.TIE_BEAM, Role.BOARD), Layer.FRAMES),
    **dict.fromkeys((Role.PURLIN, Role.RAFTER, Role.HIP_BEAM), Layer.ROOF),
}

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
_NO_DAMAGE = Text(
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
_NOT_PLACED = Text("Place not recorded", "位置不详")
_TRACED = Text("found by resistance drill", "由阻力仪测得")
_CONFIRM_TRACE = Text("Have the trace read and confirmed", "判读并确认曲线")
_OUT_BY = Text("Pulled out by {gap}", "拔榫量 {gap}")
_OF_TENON = Text("{out}, of a tenon {length} long", "{out}，榫长 {length}")
_LOOSE = Text("loose, split, crushed or decayed", "松动、劈裂、压溃或腐朽")
_RESEAT = Text("Draw home and wedge", "归安塞紧")
_MAKE_GOOD = Text("Make good", "修补")
_NO_MAPS = Text(
    "No drawing can be made, because no member has a grid position.", "各构件均未记录轴线位置，无法绘图。"
)
_ABOUT_MAPS = Text(
    "A ringed number is that of the damage table. Sections are drawn through the frames that have damage.",
    "圆圈内的数字为残损现状表的序号。剖面图只绘出有残损的各缝梁架。",
)
_NOT_ON_MAPS = Text(
    "Not on the drawings, for want of a grid position: nos. {numbers}.",
    "因缺少轴线位置而未绘出的序号：{numbers}。",
)
_MOST_UNMAPPED = 60
_TOTAL = Text("In all", "合计")


def damage_table(digest: Digest) -> Iterator[Block]:
    if not digest.damage:
        yield Paragraph(_NO_DAMAGE)
        return
    yield Paragraph(_KEY, SMALL)
    for building_id, rows in groupby(digest.damage, key=lambda row: row.subject.building):
        yield from _building_heading(digest, building_id)
        yield Table(_COLUMNS, _rows(digest, list(rows)))


def _building_heading(digest: Digest, building_id: str | None) -> Iterator[Block]:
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
        chosen = treatment_of(subject)
        building = digest.job.survey.find("buildings", subject.building)
        stance = stance_of(subject, building) if isinstance(subject, Member) else Stance()
        for row in rows:
            extent, cause, repair = _described(row, stance)
            treatment = [words for words in dict.fromkeys([chosen, repair]) if words]
            yield row.number, who, row.title, extent, cause, grade, treatment, digest.photos.shown_for(row)


def _described(row: Damage, stance: Stance) -> tuple[object, object, Text | None]:
    """Its place and extent, its cause, and its repair."""
    subject = row.subject
    found = row.found
    if isinstance(subject, Joint) or found is None:
        return _of_joint(subject)
    place = _place(row, stance.name(found.face))
    if isinstance(found, DrillTrace):
        return [place, outcome_in_words(subject, found)], None, _CONFIRM_TRACE
    facts: list[object] = [_NOT_PLACED if found.place_unknown else place]
    for spec, words in recorded(found):
        if spec.key not in _SHOWN_APART and spec.key != "place_unknown" and words != NO:
            title = stance.field(spec).title
            facts.append(title if words == YES else Text.join([title, _without_mm(words)], " ", " "))
    if getattr(found, "traces", ""):
        facts.append(_TRACED)
    if found.remark:
        facts.append(found.remark)
    return Text.join(facts, "; ", "；"), found.cause or None, repair_of(found, subject)


def _without_mm(words: Text) -> Text:
    return Text(words.en.removesuffix(" mm"), words.zh.removesuffix(" mm"))


def _place(row: Damage, face: Text) -> Text:
    if row.extent is None:
        return _THROUGHOUT.format(face=face)
    start, end = row.extent
    return (_AT if start == end else _FROM_TO).format(face=face, a=start, b=end)


def _of_joint(joint: Member | Joint) -> tuple[object, None, Text]:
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
        facts.append(joint.remark)
    return Text.join(facts, "; ", "；"), None, _RESEAT if joint.pull_out_mm else _MAKE_GOOD


def maps(digest: Digest) -> Iterator[Block]:
    conditions = {name: result.condition for name, result in digest.results.items()}
    damage: dict[str | None, list[Damage]] = defaultdict(list)
    for row in digest.damage:
        damage[row.subject.building].append(row)
    is_drawn = False
    for building_id, subjects in groupby(digest.subjects, key=lambda subject: subject.building):
        if drawn := damage_maps(
            _holding(digest.job.survey, list(subjects)), building_id, pins_of(damage[building_id]), conditions
        ):
            if not is_drawn:
                yield Paragraph(_ABOUT_MAPS, SMALL)
            is_drawn = True
            yield from _building_heading(digest, building_id)
            yield from (Drawings([sketch]) for sketch in drawn)
    if not is_drawn:
        yield Paragraph(_NO_MAPS)
    elif unmapped := [row.number for row in digest.damage if not pieces_of([row.subject])]:
        numbers = Text.join([*unmapped[:_MOST_UNMAPPED], *(["…"] if unmapped[_MOST_UNMAPPED:] else [])])
        yield Paragraph(_NOT_ON_MAPS.format(numbers=numbers))


def _holding(survey: Survey, subjects: list[Member | Joint]) -> Survey:
    """Only what the report covers is drawn: it knows the condition of nothing else."""
    members = [subject for subject in subjects if isinstance(subject, Member)]
    joints = [subject for subject in subjects if isinstance(subject, Joint)]
    return survey.model_copy(update={"members": members, "joints": joints})


def layer_of(subject: Member | Joint) -> Layer:
    return Layer.JOINTS if isinstance(subject, Joint) else LAYERS[subject.role]


def counts(digest: Digest) -> Iterator[Block]:
    present = set(map(layer_of, digest.subjects))
    layers = [layer for layer in Layer if layer in present]
    by_kind = Counter((row.title, layer_of(row.subject)) for row in digest.damage)
    kinds = [kind for kind, _ in Counter(row.title for row in digest.damage).most_common()]
    by_condition = Counter((each.condition.label, layer_of(each.subject)) for each in digest.results.values())
    if not by_kind:
        yield Paragraph(_NO_DAMAGE)
    yield _cross_table(Text("Places of damage", "残损类型（处）"), kinds, layers, by_kind)
    conditions = [condition.label for condition in Condition]
    yield _cross_table(Text("Members and joints", "保存状况（个）"), conditions, layers, by_condition)


def _cross_table(
    title: Text, names: list[Text], layers: list[Layer], counted: Counter[tuple[Text, Layer]]
) -> Table:
    columns = [Column(title, 24), *(Column(each, 13, CENTRED) for each in (*layers, _TOTAL))]
    rows: list[Row] = []
    for name in names if counted else ():
        figures = [counted[name, layer] for layer in layers]
        rows.append([name, *(figure or None for figure in figures), sum(figures)])
    totals = [sum(counted[name, layer] for name in names) for layer in layers]
    foot = [Cell(content, shaded=True) for content in (_TOTAL, *totals, sum(totals))]
    return Table(columns, [*rows, foot] if rows else [])
