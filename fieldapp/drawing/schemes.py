"""Dimensioned drawings of FRP schemes: elevation, section and notes."""

from dataclasses import dataclass
from itertools import pairwise

from fieldapp.assess.retrofit import layout
from fieldapp.assess.retrofit.specification import specification
from fieldapp.assess.strengthening.need import Stretch
from fieldapp.codes.cecs.design_limits import LEAST_JOINT_LENGTH
from fieldapp.codes.cecs.products import Form
from fieldapp.drawing.scheme_section import HOOP, Section, figure, section_marks
from fieldapp.drawing.sketch import (
    FRP,
    INK,
    THIN,
    TIMBER,
    Area,
    Line,
    Mark,
    Pen,
    Point,
    Sketch,
    Words,
    box,
    dimension,
)
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    NsmFlexure,
    SheetFlexure,
    SheetShear,
    TensionFace,
    extent_of,
)
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Text

_WIDTH, _LINE, _LONGEST_NOTE = 480, 12, 112
_SECTION_X, _SECTION_SIZE = 412, 72
_BAND = Pen(stroke="#10304f", fill="#a9c4e0", width=0.5)
_HIDDEN = Pen(stroke="#10304f", width=1.6, dash=(5, 2))
_ELEVATION, _SECTION = Text("Elevation", "立面"), Text("Section", "截面")
_SCALE = Text(
    "Dimensions in mm. The elevation is not to scale across the member.",
    "尺寸单位为 mm；立面图横向未按比例。",
)
_LAP = Text("lap {lap}", "搭接 {lap}")
_HOOPS_AT = Text("{count} hoops {width} wide at {pitch}", "{count} 道箍，宽 {width}，中心距 {pitch}")
_ROUND_THE_COLUMN = Text(
    "Strips at the tension edge, carried round the column; at both edges if the moment reverses",
    "纤维布贴于受拉边并绕柱连续；弯矩变号时上下两边均应粘贴",
)


@dataclass(frozen=True)
class _Elevation:
    """Places on a member drawn level from the left, or upright from the foot.

    `x` is in mm along the member; `share` runs across it, from 0 at the soffit to 1 at the top.
    """

    origin: Point
    drawn_length: float
    drawn_depth: float
    length: float
    upright: bool = False

    def at(self, x: float, share: float, beyond: float = 0) -> Point:
        along, across = x / self.length * self.drawn_length, share * self.drawn_depth + beyond
        left, base = self.origin
        return (left - across, base - along) if self.upright else (left + along, base - across)

    def band(self, stretch: Stretch, pen: Pen, low: float = 0, high: float = 1) -> Area:
        start, end = stretch
        return Area(
            ((self.at(start, low), self.at(end, low), self.at(end, high), self.at(start, high)),), pen
        )

    def chain(self, marks: list[float], share: float, beyond: float) -> list[Mark]:
        """A dimension between each pair of neighbours; a figure with no room is left to the notes."""
        drawn: list[Mark] = []
        for start, end in pairwise(sorted(set(marks))):
            parts = dimension(self.at(start, share, beyond), self.at(end, share, beyond), figure(end - start))
            has_room = (end - start) / self.length * self.drawn_length > 16
            drawn += [part for part in parts if has_room or not isinstance(part, Words)]
        return drawn


def scheme_sketches(subject: Member | Joint, survey: Survey) -> list[Sketch]:
    """One sketch for each scheme."""
    if isinstance(subject, Joint):
        return [_joint_sketch(subject, subject.frp, survey)] if subject.frp else []
    return [_member_sketch(subject, scheme, survey) for scheme in subject.frp]


def _sketch(title: Text, marks: list[Mark], views_end: float, notes: list[Text]) -> Sketch:
    captions = [Words((180, views_end), _ELEVATION), Words((_SECTION_X, views_end), _SECTION)]
    lines = [
        Words((8, views_end + 18 + index * _LINE), _shortened(note), "start", size=8)
        for index, note in enumerate([*notes, _SCALE])
    ]
    return Sketch(title, _WIDTH, views_end + 14 + len(lines) * _LINE, (*marks, *captions, *lines))


def _shortened(note: Text) -> Text:
    """A long product name must not run off the paper."""

    def cut(words: str) -> str:
        widths = [1 if character.isascii() else 2 for character in words]
        kept = next(count for count in range(len(words), -1, -1) if sum(widths[:count]) <= _LONGEST_NOTE)
        return words if kept == len(words) else words[:kept] + "…"

    return Text(cut(note.en), cut(note.zh))


def _member_sketch(member: Member, scheme: AnyScheme, survey: Survey) -> Sketch:
    length, upright = member.length_mm, member.role.is_upright
    view = _Elevation((195, 200), 190, 30, length, True) if upright else _Elevation((16, 78), 320, 44, length)
    extent = extent_of(scheme, length)
    b, h = layout.size_of(member, extent)
    centre = (_SECTION_X, 105 if upright else 62)
    section = Section(centre, b, h, isinstance(member.section, Round), _SECTION_SIZE / max(b, h))
    is_sheet = survey.material_of(scheme.product).form is Form.SHEET
    marks = [view.band((0, length), TIMBER), *_supports(member, view), *_frp(scheme, view, h, is_sheet)]
    if extent != (0, length):
        marks += view.chain([0, *extent, length], 0, -24)
    marks += view.chain([0, length], 0, -24 if extent == (0, length) else -40)
    title = Text.join([member.id, scheme.title], " ", " ")
    return _sketch(
        title, marks + section_marks(scheme, section), 218 if upright else 134, specification(scheme, survey)
    )


def _supports(member: Member, view: _Elevation) -> list[Mark]:
    if view.upright or len(member.supports_mm) == 1:
        return [Line((view.at(0, 0, -8), view.at(0, 1, 5)), Pen(stroke=INK, width=2))]
    tips = (view.at(x, 0, -2) for x in member.supports_mm)
    return [Area((((x, y), (x + 5, y + 8), (x - 5, y + 8)),), THIN) for x, y in tips]


def _frp(scheme: AnyScheme, view: _Elevation, depth: float, is_sheet: bool) -> list[Mark]:
    start, end = extent = extent_of(scheme, view.length)
    match scheme:
        case SheetFlexure():
            return _flexure(scheme, view, is_sheet)
        case SheetShear():
            return [view.band(extent, _BAND, high=(scheme.height_mm or depth) / depth)]
        case ColumnWrap():
            return _wrap(scheme, view)
        case NsmFlexure():
            inset = scheme.groove_d_mm / 2 / depth + 0.03
            shares = [inset if scheme.face is TensionFace.BOTTOM else 1 - inset]
        case _:
            shares = [0.12, 0.5, 0.88]
    return [Line((view.at(start, share), view.at(end, share)), _HIDDEN) for share in shares]


def _wrap(scheme: ColumnWrap, view: _Elevation) -> list[Mark]:
    hoops = layout.wrap_hoops(scheme, view.length)
    marks: list[Mark] = [view.band(hoop, _BAND) for hoop in hoops]
    if len(hoops) > 1:
        (first, _), (second, _) = hoops[:2]
        words = _HOOPS_AT.format(count=len(hoops), width=scheme.strip_width_mm, pitch=round(second - first))
        marks += [Words(view.at(first, 1, 24), words, "end", size=8), *view.chain([first, second], 1, 8)]
    return marks


def _flexure(scheme: SheetFlexure, view: _Elevation, is_sheet: bool) -> list[Mark]:
    extent = extent_of(scheme, view.length)
    face, outwards = (0, -0.07) if scheme.face is TensionFace.BOTTOM else (1, 0.07)
    hoops = layout.anchor_hoops(scheme, view.length)
    marks: list[Mark] = [view.band(hoop, _BAND) for hoop in hoops]
    marks.append(view.band(extent, FRP, face, face + outwards))
    for left, right in hoops[:1] + hoops[-1:]:
        marks += dimension(view.at(left, 1, 9), view.at(right, 1, 9), figure(right - left))
    for left, right in layout.laps(scheme, view.length) if is_sheet and scheme.lap_mm else ():
        marks.append(view.band((left, right), FRP, face + outwards, face + 2 * outwards))
        marks.append(
            Words(view.at((left + right) / 2, 0.15 + 0.55 * face), _LAP.format(lap=scheme.lap_mm), size=7)
        )
    return marks


def _joint_sketch(joint: Joint, sheet: JointSheet, survey: Survey) -> Sketch:
    length = sheet.bond_length_mm or LEAST_JOINT_LENGTH
    height = layout.joint_strip_height(joint, sheet)
    view, column = _Elevation((96, 98), 205, 60, length), 56
    low = 1 - height / joint.h_mm
    left, top = view.origin[0] - column, view.at(0, 1)[1]
    hoops = layout.joint_hoops(sheet, length)
    section = Section(
        (_SECTION_X, 68), joint.b_mm, joint.h_mm, False, _SECTION_SIZE / max(joint.b_mm, joint.h_mm)
    )
    marks: list[Mark] = [
        view.band((0, 1.17 * length), TIMBER),
        box(left, 10, column, 116, TIMBER),
        box(left, top, column + view.drawn_length, view.drawn_depth * (1 - low), FRP),
        *(view.band(hoop, _BAND) for hoop in hoops),
        *view.chain([edge for hoop in hoops for edge in hoop], 1, 9),
        *(view.chain([0, length], 0, -18) if sheet.bond_length_mm else []),
        *section.timber(),
        *([section.wrap(joint.h_mm, 4, HOOP, closed=True)] if hoops else []),
        *section.side_strips(joint.h_mm - height, joint.h_mm),
    ]
    title = Text.join([joint.id, sheet.title], " ", " ")
    return _sketch(title, marks, 138, [*specification(sheet, survey), _ROUND_THE_COLUMN])
