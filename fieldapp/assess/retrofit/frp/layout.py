"""Where the pieces of a scheme go. Drawings and quantities both read this. Millimetres."""

import math

from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.codes.cecs.design_limits import LEAST_LAP, LEAST_SHEET_WIDTH, LONGEST_PIECE
from fieldapp.codes.cecs.joints import USUAL_HEIGHT
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    NsmFlexure,
    ShearLayout,
    SheetFlexure,
    SheetShear,
    extent_of,
)
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member, Round

_UNEVEN = 0.4
"""How much longer than an even share the first of two pieces is cut, so that laps miss the middle."""


def size_of(member: Member, stretch: Stretch) -> tuple[float, float]:
    """Original width and depth at the middle of a stretch."""
    return member.section.size_at(sum(stretch) / 2, member.length_mm)


def girth_of(member: Member, stretch: Stretch) -> float:
    b, h = size_of(member, stretch)
    return math.pi * h if isinstance(member.section, Round) else 2 * (b + h)


def laid_extent(scheme: AnyScheme, member: Member) -> Stretch:
    """With what is bonded beyond a supported end of the member, which the anchorage counts on."""
    start, end = extent_of(scheme, member.length_mm)
    beyond = scheme.beyond_ends_mm if isinstance(scheme, SheetFlexure | NsmFlexure) else 0.0
    if start == 0 == member.supports_mm[0]:
        start -= beyond
    if end >= member.length_mm == member.supports_mm[-1]:
        end += beyond
    return start, end


def laid_length(scheme: AnyScheme, member: Member) -> float:
    start, end = laid_extent(scheme, member)
    return end - start


def anchor_hoops(scheme: SheetFlexure, length: float) -> list[Stretch]:
    """From each end inwards, one hoop's width apart, or closer where there is no room."""
    start, end = extent_of(scheme, length)
    count = scheme.end_hoops or 0
    width = min(scheme.hoop_width_mm or LEAST_SHEET_WIDTH, (end - start) / 2)
    pitch = min(2 * width, ((end - start) / 2 - width) / max(1, count - 1))
    lefts = [start + index * pitch for index in range(count)]
    lefts += [end - width - index * pitch for index in reversed(range(count))]
    return [(left, left + width) for left in lefts]


def laps(scheme: SheetFlexure, member: Member | float, layer: int = 0) -> list[Stretch]:
    """In one layer of sheet, cut in pieces no longer than 5.2.16 advises.

    The last piece is the short one, and every other layer is laid from the far end, which staggers the laps.
    Given only the member's length, it leaves out any sheet beyond the ends.
    """
    start, end = laid_extent(scheme, member) if isinstance(member, Member) else extent_of(scheme, member)
    lap = scheme.lap_mm or LEAST_LAP
    count = 0 if scheme.one_piece else math.ceil((end - start - lap) / (LONGEST_PIECE - lap)) - 1
    if count < 1:
        return []
    even_share = (end - start + count * lap) / (count + 1)
    piece = min(LONGEST_PIECE, math.ceil(even_share * (1 + _UNEVEN / count) / 10) * 10)
    insets = [number * (piece - lap) for number in range(1, count + 1)]
    lefts = [end - inset - lap for inset in reversed(insets)] if layer % 2 else [start + x for x in insets]
    return [(left, left + lap) for left in lefts]


def pieces(scheme: SheetFlexure, member: Member, layer: int = 0) -> list[Stretch]:
    """Of one layer of sheet, each with its laps."""
    start, end = laid_extent(scheme, member)
    joints = laps(scheme, member, layer)
    return list(
        zip([start, *(left for left, _ in joints)], [*(right for _, right in joints), end], strict=True)
    )


def wrap_hoops(scheme: ColumnWrap, length: float) -> list[Stretch]:
    """Evenly spread, no further apart than the scheme says. Without a stated layout, one full wrap."""
    start, end = extent_of(scheme, length)
    width = scheme.strip_width_mm
    spacing = scheme.strip_spacing_mm
    if width is None or spacing is None:
        return [(start, end)]
    return spread(start, end, width, math.ceil((end - start - width) / spacing) + 1)


def round_an_anchor_hoop(member: Member, stretch: Stretch) -> float:
    """U-shaped on a rectangle, and closed on a log. Without its lap."""
    b, h = size_of(member, stretch)
    return math.pi * h if isinstance(member.section, Round) else b + 2 * h


def round_shear_sheet(scheme: SheetShear, member: Member) -> float:
    """Along its fibres, without any lap."""
    extent = extent_of(scheme, member.length_mm)
    b, h = size_of(member, extent)
    height = scheme.height_mm or h
    if scheme.layout is ShearLayout.CLOSED:
        return girth_of(member, extent)
    if isinstance(member.section, Round):
        return h * math.acos(max(-1.0, 1 - 2 * height / h))
    return 2 * height + (0 if scheme.layout is ShearLayout.SIDES else b)


def joint_strip_height(joint: Joint, sheet: JointSheet) -> float:
    """As cut. Where no height is stated, the usual one is widened to the narrowest strip allowed.

    Strips that would overlap at mid-depth are cut as one, which serves both edges.
    """
    height = sheet.height_mm or max(USUAL_HEIGHT * joint.h_mm, LEAST_SHEET_WIDTH)
    return height if 2 * height <= joint.h_mm else joint.h_mm


def joint_strips(joint: Joint, sheet: JointSheet) -> list[Stretch]:
    """Measured from the soffit. A frame sways both ways, so both edges are in tension in turn."""
    height = joint_strip_height(joint, sheet)
    return sorted({(0.0, height), (joint.h_mm - height, joint.h_mm)})


def joint_hoops(sheet: JointSheet, length: float) -> list[Stretch]:
    """Measured from the column's face, with one at each end of the strips."""
    return spread(0, length, sheet.hoop_width_mm or LEAST_SHEET_WIDTH, sheet.hoops) if sheet.hoops else []


def spread(start: float, end: float, width: float, count: int) -> list[Stretch]:
    if count * width >= end - start:
        return [(start, end)]
    pitch = (end - start - width) / max(1, count - 1)
    return [(start + index * pitch, start + index * pitch + width) for index in range(count)]
