"""Where a trace's needle ran in the section. Points are (right, up) from the section's centre, in mm."""

import math
from dataclasses import dataclass

from fieldapp.survey.drill.trace import DrillTrace
from fieldapp.survey.members.defects import Face
from fieldapp.survey.members.member import Member, Round

Point = tuple[float, float]

OPPOSITE = {Face.TOP: Face.BOTTOM, Face.BOTTOM: Face.TOP, Face.LEFT: Face.RIGHT, Face.RIGHT: Face.LEFT}
SAME_SECTION_MM = 150
"""Traces that lie this near each other along the member are taken to be in one section."""
AT_THE_FACE_MM = 3
_SHORT_BY_MM = 10
_SHORT_BY_SHARE = 0.1


@dataclass(frozen=True)
class Needle:
    face: Face
    offset_mm: float
    through_mm: float
    """The thickness of the original section along the needle."""

    @property
    def allowance_mm(self) -> float:
        """By which a trace may differ from that thickness, and still have gone right through."""
        return max(_SHORT_BY_MM, _SHORT_BY_SHARE * self.through_mm)

    def point_at(self, below_face_mm: float) -> Point:
        along = below_face_mm - self.through_mm / 2
        if self.face in (Face.TOP, Face.RIGHT):
            along = -along
        return (along, self.offset_mm) if self.face.is_side else (self.offset_mm, along)


def needle_of(member: Member, trace: DrillTrace) -> Needle:
    b, h = member.section.size_at(trace.x_mm, member.length_mm)
    if isinstance(member.section, Round):
        through = 2 * math.sqrt((b / 2) ** 2 - trace.offset_mm**2)
    else:
        through = b if trace.face.is_side else h
    return Needle(trace.face, trace.offset_mm, through)


def cross(one: DrillTrace, other: DrillTrace) -> bool:
    return one.face.is_side != other.face.is_side and abs(one.x_mm - other.x_mm) <= SAME_SECTION_MM
