"""Cracks along a column: whether the timber beyond them still ties its two halves together.

V_t    the shear that the tie must carry: N/(60·φ), after EN 1995-1-1 annex C as recalled, plus any applied
b_t    the width of timber left on the plane of the cracks
l_cr   the length over which the tie is too weak
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from fieldapp.assess.member.checks.slenderness import ends_of
from fieldapp.assess.member.demands.cases import LoadCase
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import CrackTie, reach_of
from fieldapp.codes.gb50005 import axial
from fieldapp.codes.gbj5.grading import KNOT_WINDOW_MM
from fieldapp.mechanics.section import Axis, Disc, Section
from fieldapp.survey.members.defects import Crack, Face
from fieldapp.working import Basis, Expression, Step, Text, given, maximum, step, total
from fieldapp.working.units import KN, MM, MM2, MM3, MM4, MPA

_FACES = {Axis.X: (Face.LEFT, Face.RIGHT), Axis.Y: (Face.TOP, Face.BOTTOM)}

_NEEDED = Text("Shear that the timber beyond the cracks must carry", "裂缝间剩余木材须传递的剪力")
_FORCE = Text("Axial force for the tie between the halves", "验算两肢连接所用的轴力")
_PHI = Text("Stability factor of the column in one piece", "整体柱的稳定系数")
_F_V = Text("Shear strength at the cracks", "裂缝处的顺纹抗剪强度设计值")
_APPLIED = Text("Applied design shear", "外加剪力设计值")
_WIDTH = Text("Width on the plane of the cracks, from {x} mm", "距起端 {x} mm 起裂缝所在平面的宽度")
_CRACKED = Text("Depth of the cracks from both faces", "两对面裂缝深度之和")
_LEFT = Text("Width left to tie the halves", "连接两肢的剩余宽度")
_INERTIA = Text("Second moment about that plane's axis", "对平行于该平面的形心轴的惯性矩")
_FIRST_MOMENT = Text("First moment of one half", "一肢对形心轴的面积矩")
_CARRIED = Text("Shear that it can carry", "剩余木材的抗剪承载力")
_CRACKED_LENGTH = Text("Length over which the halves are not tied", "两肢失去连接的长度")
_AREA = Text("Area of half {number}", "第 {number} 肢的面积")
_GYRATION = Text("Least radius of gyration of half {number}", "第 {number} 肢的最小回转半径")
_APART = Text("Buckling resistance of the halves apart", "两肢分别失稳时的承载力")


def ties_of(model: MemberModel, case: LoadCase, force: Step, phi: Step) -> list[CrackTie]:
    """`force` is the design force under this case, and `phi` that of the column as one piece."""
    cracks = [defect for defect in model.defects if isinstance(defect, Crack)]
    if not cracks:
        return []
    reaches = [reach_of(crack, model.length) for crack in cracks]
    ties = []
    for start, end, residual in model.segments_cut_at([x for reach in reaches for x in reach]):
        here = [each for each, (low, high) in zip(cracks, reaches, strict=True) if low < end and high > start]
        for axis, section, level, depth in _planes(residual.section, here):
            needed: Expression = given("N_t", force.value, KN, _FORCE) / (
                60 * given("φ_t", phi.value, title=_PHI)
            )
            if axis is Axis.X and (applied := case.shear(start, end).value):
                needed += given("V_a", model.timber.gamma_0.value * applied, KN, _APPLIED)
            demand = step("V_t", needed, KN, _NEEDED, basis=Basis.PROVISIONAL)
            carried = _carried(model.values(residual, case.condition).f_v, section, level, depth, start)
            ties.append(CrackTie(axis, start, end, section, level, demand, carried))
    return ties


def is_quartered(ties: list[CrackTie]) -> bool:
    """Whether it is split both ways at one place."""
    broken = {axis: {tie.start for tie in ties if tie.axis is axis and not tie.holds} for axis in Axis}
    return bool(broken[Axis.X] & broken[Axis.Y])


def halves_apart(model: MemberModel, ties: list[CrackTie], f_c: Step) -> Step | None:
    """The least resistance of the halves over any length where they are not tied. None if there is none."""
    found = [
        _apart(model, tie, run[0].start, run[-1].end, f_c)
        for axis in Axis
        for run in _runs([tie for tie in ties if tie.axis is axis and not tie.holds])
        for tie in run
    ]
    return min(found, key=float, default=None)


def _planes(whole: Section, cracks: list[Crack]) -> Iterator[tuple[Axis, Section, float, float]]:
    """Opposite cracks are taken to face each other: through the centre, and at any height given.

    Mortises and knots are left out, because shear passes round them.
    """
    cavities = tuple(hole for hole in whole.holes if isinstance(hole, Disc))
    for axis, faces in _FACES.items():
        facing = [crack for crack in cracks if any(map(crack.face.covers, faces))]
        if not facing:
            continue
        section = replace(whole, holes=cavities)
        if axis is Axis.Y:
            section = section.turned()
        depth = sum(max((c.depth_mm for c in facing if c.face.covers(face)), default=0.0) for face in faces)
        heights = (crack.height_mm for crack in facing if axis is Axis.X)
        levels = {section.net.y, *(height - section.h_0 / 2 for height in heights if height is not None)}
        bounds = section.net.bounds
        yield from ((axis, section, y, depth) for y in sorted(levels) if bounds.bottom < y < bounds.top)


def _carried(f_v: Step, section: Section, y: float, depth: float, start: float) -> Step:
    level = section.net.level(y)
    width = given("b_y", level.width, MM, _WIDTH.format(x=float(round(start))))
    left = step("b_t", maximum(width - given("a_cr", depth, MM, _CRACKED), 0), MM, _LEFT)
    inertia = given("I", section.net.inertia_x, MM4, _INERTIA)
    first_moment = given("S", max(level.first_moment, 1.0), MM3, _FIRST_MOMENT)
    return step("V_R,t", given("f_v,t", f_v.value, MPA, _F_V) * inertia * left / first_moment, KN, _CARRIED)


def _runs(broken: list[CrackTie]) -> list[list[CrackTie]]:
    """Less than 150 mm of sound timber between two stretches does not part them."""
    runs = [broken[:1]] if broken else []
    for before, tie in pairwise(broken):
        if tie.start - before.end < KNOT_WINDOW_MM:
            runs[-1].append(tie)
        else:
            runs.append([tie])
    return runs


def _apart(model: MemberModel, tie: CrackTie, start: float, end: float, f_c: Step) -> Step:
    edition = model.member.code
    ends = ends_of(model)
    reaches_a_free_head = ends is axial.Ends.FIXED_FREE and end >= model.length
    if end - start < model.length and not reaches_a_free_head:
        ends = axial.Ends.PINNED_PINNED
    length = axial.effective_length(given("l_cr", end - start, MM, _CRACKED_LENGTH), ends, edition)
    shares: list[Expression] = []
    for number, half in enumerate(tie.section.halves(tie.level), start=1):
        if half.area:
            radius = (half.least_inertia / half.area) ** 0.5
            gyration = given(f"i_h{number}", radius, MM, _GYRATION.format(number=number))
            phi = axial.stability_factor(
                step(f"λ_{number}", length / gyration), model.strength_class, edition
            )
            phi = Step(f"φ_{number}", phi.value, phi.formula, phi.unit, phi.title, phi.clause, phi.basis)
            shares.append(phi * given(f"A_{number}", half.area, MM2, _AREA.format(number=number)))
    clause = edition.clause("5.1.2-2", "4.1.2-2")
    return step("N_R", f_c * total(shares or [given("0", 0)]), KN, _APART, clause, Basis.PROVISIONAL)
