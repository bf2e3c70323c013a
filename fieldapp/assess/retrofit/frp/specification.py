"""A scheme in words, as a drawing's notes give it."""

from collections.abc import Sequence

from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.retrofit.frp.jacking import jacking_notes
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    Embedded,
    NsmFlexure,
    SheetFlexure,
    Sheets,
    SheetShear,
    extent_of,
)
from fieldapp.survey.members.joint import JointSheet
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

_ONE_LAYER = Text("1 layer of {t} mm", "1 层 × {t} mm")
_LAYERS = Text("{n} layers of {t} mm", "{n} 层 × {t} mm")
_WIDTH = Text("{width} mm wide", "宽 {width} mm")
_AREA = Text("{area} mm² in all", "总截面 {area} mm²")
_AREA_IN_GROOVES = Text("{area} mm² in {count} grooves", "{count} 道木槽共 {area} mm²")
_EXTENT = Text("from {start} to {end} mm", "范围 {start}～{end} mm")
_FROM = Text("from {start} mm to the end", "范围 {start} mm 至末端")
_WHOLE = Text("whole length", "通长")
_BOND = Text(
    "at the top and at the bottom, {length} mm on each side", "上、下两边均贴，每侧粘结长度 {length} mm"
)
_FACE = Text("Face: {face}; fibres along the member", "加固面：{face}；纤维顺构件方向")
_GROOVES = Text(
    "Grooves: {count} of {w} × {d} mm, each with {area} mm² of FRP",
    "木槽 {count} 道，每道 {w} × {d} mm，各嵌纤维材料 {area} mm²",
)
_ALL_GROOVES = Text("Grooves {d} mm deep and {w} mm wide together", "木槽深 {d} mm，总宽 {w} mm")
_ANCHORS = Text(
    "Anchor hoops: {count} at each end, {width} mm wide", "每端锚固箍 {count} 道，箍宽 {width} mm"
)
_HOOPS = Text("Closed hoops: {count}, {width} mm wide", "封闭环箍 {count} 道，箍宽 {width} mm")
_STRIPS = Text(
    "Hoops {width} mm wide at no more than {spacing} mm centres", "箍宽 {width} mm，中心距不大于 {spacing} mm"
)
_LAYOUT = Text("Layout: {layout}; fibres across the member", "粘贴形式：{layout}；纤维垂直于构件轴线")
_LAP = Text("Laps of {lap} mm along the fibres, staggered", "顺纤维搭接 {lap} mm，搭接位置相互错开")
_PRESTRAIN = Text("Prestrain after losses: {strain}", "有效预张拉应变：{strain}")
_FILL = Text("Fill the cavity before wrapping", "围束前先填实内部空洞")
_INFILL = Text(
    "First cut out any rot under the FRP, and fill it and any notch flush with glued timber",
    "先剔除粘贴面的腐朽，并用木块加结构胶将其与切口嵌补平整",
)
_ROUND_THE_COLUMN = Text(
    "Bond strips at the top and at the bottom, or one of the full depth where they would overlap, "
    "and carry them round the column",
    "梁枋上、下两边均粘贴纤维布并绕柱连续；上下条带重叠时改为一条满高粘贴",
)
_OVER_A_SEAT = Text(
    "The FRP reaches a support. Lift the member clear to lay it, or ask the designer before ending it short",
    "纤维材料伸至支座，应顶升构件后施工；如需截短，应先征得设计单位同意",
)
_UNSTATED = Text("(not stated)", "（未注明）")


def specification(scheme: AnyScheme | JointSheet, survey: Survey) -> list[Text]:
    """The first line says what and where; the rest give the details."""
    parts = Text.join(
        [survey.material_of(scheme.product).label, *_amount(scheme), _place(scheme)], ", ", "，"
    )
    lines = [Text.join([scheme.title, parts], ": ", "："), *infill(scheme), *_details(scheme)]
    if isinstance(scheme, Sheets) and scheme.lap_mm:
        lines.append(_LAP.format(lap=scheme.lap_mm))
    if isinstance(scheme, SheetFlexure | NsmFlexure) and scheme.prestrain:
        lines.append(_PRESTRAIN.format(strain=scheme.prestrain))
    return lines


def drawing_notes(
    subject: AnySubject, schemes: Sequence[AnyScheme | JointSheet], survey: Survey
) -> list[Text]:
    """For schemes that differ only in where they lie."""
    scheme = schemes[0]
    places = Text.join(map(_place, schemes), " and ", "、")
    first = Text.join([survey.material_of(scheme.product).label, *_amount(scheme), places], ", ", "，")
    notes = [first, *specification(scheme, survey)[1:]]
    if isinstance(scheme, JointSheet):
        notes.append(_ROUND_THE_COLUMN)
    elif isinstance(subject, Member):
        notes += (note.text for note in jacking_notes(subject.frp, MemberModel(subject, survey)))
        if any(_runs_over_a_seat(each, subject) for each in schemes):
            notes.append(_OVER_A_SEAT)
    if remark := getattr(scheme, "remark", ""):
        notes.append(Text.same(remark))
    return notes


def _runs_over_a_seat(scheme: AnyScheme | JointSheet, member: Member) -> bool:
    if isinstance(scheme, JointSheet) or member.role.is_upright:
        return False
    start, end = extent_of(scheme, member.length_mm)
    seat = member.bearing_length_mm or 0
    return any(start <= x + seat and x - seat <= end for x in member.supports_mm)


def infill(scheme: AnyScheme | JointSheet) -> list[Text]:
    """What the scheme counts on being made good before it."""
    lines = []
    if not isinstance(scheme, JointSheet) and scheme.gaps_filled:
        lines.append(_INFILL)
    if isinstance(scheme, ColumnWrap) and scheme.cavity_filled:
        lines.append(_FILL)
    return lines


def _stated(value: object) -> object:
    return _UNSTATED if value is None else value


def _amount(scheme: AnyScheme | JointSheet) -> list[Text]:
    if isinstance(scheme, Embedded):
        words = _AREA_IN_GROOVES if (scheme.grooves or 1) > 1 else _AREA
        return [words.format(area=scheme.area_mm2, count=scheme.grooves)]
    layers = (_LAYERS if scheme.layers > 1 else _ONE_LAYER).format(n=scheme.layers, t=scheme.t_mm)
    if isinstance(scheme, JointSheet) and scheme.height_mm:
        return [layers, _WIDTH.format(width=scheme.height_mm)]
    return [layers, _WIDTH.format(width=scheme.width_mm)] if isinstance(scheme, SheetFlexure) else [layers]


def _place(scheme: AnyScheme | JointSheet) -> Text:
    if isinstance(scheme, JointSheet):
        return _BOND.format(length=_stated(scheme.bond_length_mm))
    if scheme.to_mm is not None:
        return _EXTENT.format(start=scheme.from_mm or 0, end=scheme.to_mm)
    return _FROM.format(start=scheme.from_mm) if scheme.from_mm else _WHOLE


def _details(scheme: AnyScheme | JointSheet) -> list[Text]:
    match scheme:
        case SheetFlexure():
            hoops = _ANCHORS.format(count=_stated(scheme.end_hoops), width=_stated(scheme.hoop_width_mm))
            return [_FACE.format(face=scheme.face), hoops]
        case SheetShear():
            return [_LAYOUT.format(layout=_stated(scheme.layout))]
        case ColumnWrap():
            strips = _STRIPS.format(
                width=_stated(scheme.strip_width_mm), spacing=_stated(scheme.strip_spacing_mm)
            )
            return [strips]
        case JointSheet():
            return [_HOOPS.format(count=_stated(scheme.hoops), width=_stated(scheme.hoop_width_mm))]
        case NsmFlexure():
            return [_FACE.format(face=scheme.face), _grooves(scheme)]
    return [_grooves(scheme)]


def _grooves(scheme: Embedded) -> Text:
    count = scheme.grooves
    w = scheme.groove_w_mm
    d = scheme.groove_d_mm
    if count is None:
        return _ALL_GROOVES.format(w=w, d=d)
    return _GROOVES.format(count=count, w=w / count, d=d, area=scheme.area_mm2 / count)
