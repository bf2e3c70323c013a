"""Damage counted by its kind, and by the layer of the building that it is in."""

from collections import Counter
from collections.abc import Iterator

from fieldapp.assess.status import Condition
from fieldapp.records.survey_report.damage import NO_DAMAGE
from fieldapp.records.survey_report.digest import Digest
from fieldapp.records.typesetting.blocks import Block, Paragraph, Table
from fieldapp.records.typesetting.tables import CENTRED, Cell, Column, Row
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Role
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Choice, Text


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

_TOTAL = Text("In all", "合计")


def layer_of(subject: AnySubject) -> Layer:
    return Layer.JOINTS if isinstance(subject, Joint) else LAYERS[subject.role]


def counts(digest: Digest) -> Iterator[Block]:
    present = set(map(layer_of, digest.subjects))
    layers = [layer for layer in Layer if layer in present]
    by_kind = Counter((row.title, layer_of(row.subject)) for row in digest.damage)
    kinds = [kind for kind, _ in Counter(row.title for row in digest.damage).most_common()]
    by_condition = Counter((each.condition.label, layer_of(each.subject)) for each in digest.results.values())
    if not by_kind:
        yield Paragraph(NO_DAMAGE)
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
