"""Chooses the sketches that are shown with a member: its section, its defects, and its moment and shear."""

from dataclasses import replace

from fieldapp.assess.member.finding import MemberFinding
from fieldapp.drawing.curves import curve_sketches
from fieldapp.drawing.defect_map import defect_map
from fieldapp.drawing.section import section_sketch
from fieldapp.drawing.sketch import Sketch
from fieldapp.survey.members.defects import Face
from fieldapp.survey.members.faces import Stance, stance_of
from fieldapp.survey.members.member import Member, Round
from fieldapp.working import Text

_FACING = Text("{title}; at the top: {face}", "{title}，上方为{face}")


def member_sketches(member: Member, finding: MemberFinding, stance: Stance | None = None) -> list[Sketch]:
    """The residual section, the defects if there are any, and moment and shear if there are loads."""
    return [*survey_sketches(member, finding, stance), *curve_sketches(finding)]


def survey_sketches(member: Member, finding: MemberFinding, stance: Stance | None = None) -> list[Sketch]:
    """Without `stance`, an upright member's faces are named without the compass."""
    stance = stance or stance_of(member)
    section = section_sketch(finding.section_view, isinstance(member.section, Round))
    if stance.is_upright:
        section = replace(section, title=_FACING.format(title=section.title, face=stance.name(Face.TOP)))
    return [section, defect_map(member, stance)] if member.defects else [section]
