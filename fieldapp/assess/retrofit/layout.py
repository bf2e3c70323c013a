"""Where the pieces of a scheme go. Drawings and quantities both read this. Millimetres."""

import math

from fieldapp.assess.strengthening.need import Stretch
from fieldapp.codes.cecs.design_limits import LEAST_LAP, LEAST_SHEET_WIDTH, LONGEST_PIECE
from fieldapp.codes.cecs.joints import USUAL_HEIGHT
from fieldapp.survey.members.frp import AnyScheme, ColumnWrap, NsmFlexure, SheetFlexure, extent_of
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.survey.members.member import Member, Round


def size_of(member: Member, stretch: Stretch) -> tuple[float, float]:
    """Original width and depth at the middle of a stretch."""
    return member.section.size_at(sum(stretch) / 2, member.length_mm)


def girth_of(member: Member, stretch: Stretch) -> float:
    b, h = size_of(member, stretch)
    return math.pi * h if isinstance(member.section, Round) else 2 * (b + h)


def laid_extent(scheme: AnyScheme, length: float) -> Stretch:
    """With what is bonded beyond the member's own ends, which the anchorage counts on."""
    start, end = extent_of(scheme, length)
    beyond = scheme.beyond_ends_mm if isinstance(scheme, SheetFlexure | NsmFlexure) else 0.0
    return start - beyond if start == 0 else start, end + beyond if end >= length else end


def laid_length(scheme: AnyScheme, length: float) -> float:
    start, end = laid_extent(scheme, length)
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


def laps(scheme: SheetFlexure, length: float) -> list[Stretch]:
    """In the first layer of sheet, cut in the longest pieces that 5.2.16 advises."""
    start, end = extent_of(scheme, length)
    lap = scheme.lap_mm or LEAST_LAP
    pieces = 1 if scheme.one_piece else math.ceil((end - start - lap) / (LONGEST_PIECE - lap))
    lefts = (start + index * (LONGEST_PIECE - lap) for index in range(1, pieces))
    return [(left, left + lap) for left in lefts]


def wrap_hoops(scheme: ColumnWrap, length: float) -> list[Stretch]:
    """Evenly spread, no further apart than the scheme says. Without a stated layout, one full wrap."""
    start, end = extent_of(scheme, length)
    width, spacing = scheme.strip_width_mm, scheme.strip_spacing_mm
    if width is None or spacing is None:
        return [(start, end)]
    return _spread(start, end, width, math.ceil((end - start - width) / spacing) + 1)


def joint_strip_height(joint: Joint, sheet: JointSheet) -> float:
    """As cut: where no height is stated, the usual one, widened to the narrowest strip allowed."""
    return sheet.height_mm or min(joint.h_mm, max(USUAL_HEIGHT * joint.h_mm, LEAST_SHEET_WIDTH))


def joint_hoops(sheet: JointSheet, length: float) -> list[Stretch]:
    """Measured from the column's face, with one at each end of the strips."""
    return _spread(0, length, sheet.hoop_width_mm or LEAST_SHEET_WIDTH, sheet.hoops) if sheet.hoops else []


def _spread(start: float, end: float, width: float, count: int) -> list[Stretch]:
    if count * width >= end - start:
        return [(start, end)]
    pitch = (end - start - width) / max(1, count - 1)
    return [(start + index * pitch, start + index * pitch + width) for index in range(count)]
