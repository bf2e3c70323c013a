"""Short holes in the sides of a beam. Shear passes round them, and bends the chords above and below.

l_h, h_h  the hole's length along the member, and its height
h         the depth of the residual outline
W_ch      the section modulus of the weaker chord
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from fieldapp.assess.member.section.residual import Loss, Residual
from fieldapp.mechanics.section import Axis
from fieldapp.survey.members.defects import AnyDefect, Knot, Mortise
from fieldapp.survey.members.member import Member
from fieldapp.working import Basis, Note, NoteKind, Step, Text, at_most, given, step
from fieldapp.working.units import KN, KN_M, MM, MM3

SMALL_HOLE_MM = 50
_THINNEST_CHORD_MM = 1.0

_HEIGHT = Text("Height of the hole", "孔洞高度")
_LENGTH = Text("Length of the hole", "孔洞长度")
_ROUND_IT = Text("Shear resistance round the hole", "孔洞处抗剪承载力")
_CHORD = Text("Section modulus of the weaker chord beside the hole", "孔洞上、下较弱一肢的截面抵抗矩")
_CHORD_MOMENT = Text("Moment on each chord, from the shear", "剪力在每肢引起的局部弯矩")
_SAME_STRESS = Text("Moment on the net section that gives the same stress", "应力相同时净截面上的等效弯矩")
_CORNERS = Text(
    "Shear is taken to pass round a hole {length} mm long and {height} mm high. Splitting at its corners is "
    "not checked: confirm that they are sound.",
    "剪力按绕过孔洞（长 {length} mm，高 {height} mm）传递计算，未验算孔角劈裂。请确认孔角完好。",
)


class Hole(NamedTuple):
    """One hole, or several with too little timber between them. Heights are from the original centre."""

    defects: tuple[AnyDefect, ...]
    start: float
    end: float
    low: float
    high: float
    is_through: bool
    is_placed: bool

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def height(self) -> float:
        return self.high - self.low


ShearUsed = Callable[[float, float, Sequence[AnyDefect]], float]
"""The greatest utilisation in shear between two stations, were these defects not there."""


def short_holes(member: Member, losses: Sequence[Loss], shear_used: ShearUsed) -> list[Hole]:
    """Those up to one depth long. One whose place is unknown is taken to adjoin each of the others."""
    holes = [hole for loss in losses if (hole := _hole(member, loss.defect))]
    pierced = [defect for hole in holes for defect in hole.defects]
    merged: list[Hole] = []
    for hole in sorted((each for each in holes if each.is_placed), key=lambda each: each.start):
        merged.append(hole)
        while len(merged) > 1 and _are_one(member, merged[-2], merged[-1], shear_used, pierced):
            first, second = merged[-2:]
            merged[-2:] = [_joined(first, second, max(first.end, second.end))]
    for hole in (each for each in holes if not each.is_placed):
        merged = [_joined(other, hole, other.end + hole.length) for other in merged] or [hole]
    return [hole for hole in merged if at_most(hole.length, _depth_at(member, hole))]


def holes_at(residual: Residual, holes: Sequence[Hole]) -> list[Hole]:
    """Those at this station that leave a chord above and below. One that does not is a notch."""
    if not holes:
        return []
    present = set(map(id, residual.defects))
    bounds = residual.section.outline.bounds
    return [
        hole
        for hole in holes
        if present.intersection(map(id, hole.defects))
        and min(hole.low - bounds.bottom, bounds.top - hole.high) >= _THINNEST_CHORD_MM
    ]


def defects_outside(residual: Residual, holes: Sequence[Hole]) -> list[AnyDefect]:
    left_out = {id(defect) for hole in holes for defect in hole.defects}
    return [defect for defect in residual.defects if id(defect) not in left_out]


def shear_round(without_them: Step, depth: Step, holes: Sequence[Hole]) -> Step:
    height = given("h_h", max(hole.height for hole in holes), MM, _HEIGHT)
    formula = without_them * (depth - height) / depth
    return step("V_R,h", formula, KN, _ROUND_IT, without_them.clause, Basis.MECHANICS)


def chord_moment(shear: Step, hole: Hole, residual: Residual, without_it: Residual) -> Step:
    """V·l_h/4 on a chord, as the moment that would add the same stress to the whole net section."""
    section = without_it.section
    above = replace(section, trim=section.trim._replace(bottom=section.h_0 / 2 + hole.high))
    below = replace(section, trim=section.trim._replace(top=section.h_0 / 2 - hole.low))
    least = min(chord.modulus(Axis.X).value for chord in (above, below))
    modulus = given("W_ch", max(least, 1.0), MM3, _CHORD)
    local = step("M_ch", shear * given("l_h", hole.length, MM, _LENGTH) / 4, KN_M, _CHORD_MOMENT)
    return step("M_h", local * residual.modulus(Axis.X) / modulus, KN_M, _SAME_STRESS, basis=Basis.MECHANICS)


def corners_note(holes: Sequence[Hole]) -> list[Note]:
    largest = max(holes, key=lambda hole: max(hole.length, hole.height), default=None)
    if largest is None or at_most(max(largest.length, largest.height), SMALL_HOLE_MM):
        return []
    words = _CORNERS.format(length=largest.length, height=largest.height)
    return [Note("hole_corners", NoteKind.CONFIRM, words)]


def _hole(member: Member, defect: AnyDefect) -> Hole | None:
    """A knot counts where its height is known, since it then takes the same timber as a mortise."""
    if not defect.face.is_side:
        return None
    if isinstance(defect, Mortise):
        height = defect.width_mm
        offset = defect.offset_mm
        depth = defect.depth_mm
    elif isinstance(defect, Knot) and defect.offset_mm is not None:
        height = defect.size_mm
        offset = defect.offset_mm
        depth = defect.depth_mm or 0.0
    else:
        return None
    length = defect.stated_length(member.length_mm) or height
    is_placed = not defect.place_unknown and (defect.x_mm, defect.from_mm, defect.to_mm) != (None, None, None)
    middle = sum(defect.extent(member.length_mm)) / 2
    b, h = member.section.size_at(middle, member.length_mm)
    if abs(offset) + height / 2 > h / 2 - _THINNEST_CHORD_MM:
        return None
    return Hole(
        defects=(defect,),
        start=middle - length / 2,
        end=middle + length / 2,
        low=offset - height / 2,
        high=offset + height / 2,
        is_through=depth is None or at_most(b, depth),
        is_placed=is_placed,
    )


def _are_one(
    member: Member, first: Hole, second: Hole, shear_used: ShearUsed, pierced: Sequence[AnyDefect]
) -> bool:
    """The timber between two holes takes all the shear flow from the middle of one to that of the other."""
    between = second.start - first.end
    if between <= 0 or between >= _depth_at(member, second):
        return between <= 0
    pitch = between + (first.length + second.length) / 2
    return not at_most(shear_used(first.start, second.end, pierced) * pitch, between)


def _joined(first: Hole, second: Hole, end: float) -> Hole:
    return first._replace(
        defects=first.defects + second.defects,
        end=end,
        low=min(first.low, second.low),
        high=max(first.high, second.high),
        is_through=first.is_through or second.is_through,
    )


def _depth_at(member: Member, hole: Hole) -> float:
    if not hole.is_placed:
        return member.least_size[1]
    return member.section.size_at((hole.start + hole.end) / 2, member.length_mm)[1]
