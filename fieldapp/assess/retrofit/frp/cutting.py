"""The cutting list of a design: so many pieces, each so wide and so long in the direction of its fibres."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from fieldapp.assess.retrofit.frp import layout
from fieldapp.codes.cecs.design_limits import LEAST_JOINT_LENGTH, LEAST_LAP
from fieldapp.codes.cecs.products import Form
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    NsmColumn,
    NsmFlexure,
    ShearLayout,
    SheetFlexure,
    SheetShear,
    extent_of,
)
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member, Round
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

_Piece = tuple[Text, float | None, float]
"""What it is, its width if it has one, and its length."""

_LIST = Text(
    "Cut, width × length along the fibres, laps included: {pieces}",
    "下料（宽 × 顺纤维方向长，含搭接）：{pieces}",
)
_OF_SIZE = Text("{what}, {count} of {width} × {length}", "{what} {width} × {length}，{count} 件")
_OF_LENGTH = Text("{what}, {count} of {length} long", "{what}长 {length}，{count} 根")
_STRIP = Text("strip", "纵向条带")
_HOOP = Text("hoop", "箍")
_ANCHOR_HOOP = Text("anchor hoop in one layer of sheet", "锚固箍（单层纤维布）")
_SHEET = Text("sheet, in butted strips at least 100 wide", "纤维布（可用宽度不小于 100 的条带并排粘贴）")
_BAR = Text("bar", "板（筋）")
_ROUNDED_TO = 10


def cutting_list(subject: AnySubject, schemes: Sequence[AnyScheme | JointSheet], survey: Survey) -> Text:
    found = Counter(
        (what, width and round(width), math.ceil(round(length) / _ROUNDED_TO) * _ROUNDED_TO)
        for scheme in schemes
        for what, width, length in _pieces(subject, scheme, survey)
    )
    lines = (
        (_OF_SIZE if width else _OF_LENGTH).format(what=what, count=count, width=width, length=length)
        for (what, width, length), count in found.items()
    )
    return _LIST.format(pieces=Text.join(lines, "; ", "；"))


def _pieces(subject: AnySubject, scheme: AnyScheme | JointSheet, survey: Survey) -> Iterator[_Piece]:
    match subject, scheme:
        case Joint() as joint, JointSheet() as sheet:
            yield from _joint(joint, sheet)
        case Member() as member, SheetFlexure() as strip:
            yield from _flexure(member, strip, survey.material_of(strip.product).form)
        case Member() as member, SheetShear() as shear:
            yield from _shear(member, shear)
        case Member() as member, ColumnWrap() as wrap:
            for start, end in layout.wrap_hoops(wrap, member.length_mm) * wrap.layers:
                yield _HOOP, end - start, layout.girth_of(member, (start, end)) + (wrap.lap_mm or LEAST_LAP)
        case Member() as member, NsmFlexure() | NsmColumn() as bars:
            for _ in range(bars.grooves or 1):
                yield _BAR, None, layout.laid_length(bars, member)


def _flexure(member: Member, scheme: SheetFlexure, form: Form) -> Iterator[_Piece]:
    length = member.length_mm
    for layer in range(scheme.layers):
        whole = [layout.laid_extent(scheme, member)]
        for start, end in layout.pieces(scheme, member, layer) if form is Form.SHEET else whole:
            yield _STRIP, scheme.width_mm, end - start
    lap = (scheme.lap_mm or LEAST_LAP) if isinstance(member.section, Round) else 0.0
    for start, end in layout.anchor_hoops(scheme, length):
        yield _ANCHOR_HOOP, end - start, layout.round_an_anchor_hoop(member, (start, end)) + lap


def _shear(member: Member, scheme: SheetShear) -> Iterator[_Piece]:
    start, end = extent_of(scheme, member.length_mm)
    around = layout.round_shear_sheet(scheme, member)
    if scheme.layout is ShearLayout.CLOSED:
        around += scheme.lap_mm or LEAST_LAP
    sides = 2 if scheme.layout is ShearLayout.SIDES else 1
    for _ in range(scheme.layers * sides):
        yield _SHEET, end - start, around / sides


def _joint(joint: Joint, sheet: JointSheet) -> Iterator[_Piece]:
    length = sheet.bond_length_mm or LEAST_JOINT_LENGTH
    for low, high in layout.joint_strips(joint, sheet) * sheet.layers:
        yield _STRIP, high - low, 2 * length + joint.round_the_column_mm
    for start, end in layout.joint_hoops(sheet, length):
        yield _HOOP, end - start, 2 * (joint.b_mm + joint.h_mm) + (sheet.lap_mm or LEAST_LAP)
