"""A strengthened joint: elevation, plan and section. The column's face is at x = 0."""

import math
from itertools import pairwise

from fieldapp.assess.retrofit.frp import layout
from fieldapp.codes.cecs.design_limits import LEAST_JOINT_LENGTH
from fieldapp.drawing.retrofit.elevation import BAND, ELEVATION
from fieldapp.drawing.retrofit.paper import (
    FIGURE_SIZE,
    Scale,
    beside,
    chain,
    dimension,
    figure,
    stacked,
    view,
)
from fieldapp.drawing.scheme_section import HOOP, SHEET, Section, section_view
from fieldapp.drawing.sketch import DASHED, FRP, INK, TIMBER, Circle, Line, Mark, Pen, Sketch, Words, box
from fieldapp.survey.members.joint import Joint, JointSheet
from fieldapp.working import Text

_PLAN = Text("Plan", "平面图")
_NOT_MEASURED = Text("Column not measured", "柱径未量测")
_ROOM = 250.0
_ROOM_FOR_THE_DEPTH = 90.0
_BEYOND = 16.0
"""How much of the beam and the column is shown past the FRP, in points."""
_ARC_POINTS = 24


def joint_views(joint: Joint, sheet: JointSheet) -> list[Sketch]:
    """A column that was not measured is drawn twice as wide as the beam, without a dimension."""
    length = sheet.bond_length_mm or LEAST_JOINT_LENGTH
    column = max(joint.column_mm or 2 * joint.b_mm, joint.b_mm)
    scale = max(
        Scale.to_fit(column + length, _ROOM), Scale.to_fit(max(joint.h_mm, column), _ROOM_FOR_THE_DEPTH)
    )
    section, section_scale = Section.to_scale(joint.b_mm, joint.h_mm, is_round=False)
    marks = section.timber()
    if sheet.hoops:
        marks.append(section.wrap(joint.h_mm, 4, HOOP, closed=True))
    for low, high in layout.joint_strips(joint, sheet):
        marks += section.side_strips(low, high)
    views = stacked(each(joint, sheet, length, column, scale) for each in (_elevation, _plan))
    return [beside([views, section_view(marks, section_scale)])]


def _hoops(sheet: JointSheet, length: float, scale: Scale, top: float, height: float) -> list[Mark]:
    hoops = layout.joint_hoops(sheet, length)
    return [box(scale.points(start), top, scale.points(end - start), height, BAND) for start, end in hoops]


def _elevation(joint: Joint, sheet: JointSheet, length: float, column: float, scale: Scale) -> Sketch:
    depth = scale.points(joint.h_mm)
    run = scale.points(length)
    width = scale.points(column)
    marks: list[Mark] = [
        box(0, 0, run + _BEYOND, depth, TIMBER),
        box(-width, -_BEYOND, width, depth + 2 * _BEYOND, TIMBER),
    ]
    if joint.tenon_length_mm:
        tenon = scale.points(min(joint.tenon_length_mm, column))
        marks.append(box(-tenon, 0, tenon, scale.points(joint.tenon_depth_mm or joint.h_mm), DASHED))
    for low, high in layout.joint_strips(joint, sheet):
        marks.append(box(-width, scale.points(low), width + run, scale.points(high - low), FRP))
    marks += _hoops(sheet, length, scale, 0, depth)
    edges = sorted({x for hoop in layout.joint_hoops(sheet, length) for x in hoop})
    sizes = [figure(right - left) for left, right in pairwise(edges)]
    marks += chain([(scale.points(x), -18) for x in edges], sizes)
    if sheet.bond_length_mm:
        marks += dimension((0, depth + 22), (run, depth + 22), figure(length))
    cut = run * 0.35
    marks += [Line(((cut, y), (cut, y + 6)), Pen(stroke=INK, width=1.6)) for y in (-8, depth + 2)]
    marks.append(Words((cut + 5, -3), Text.same("A"), size=FIGURE_SIZE))
    return view(ELEVATION, scale, marks)


def _plan(joint: Joint, sheet: JointSheet, length: float, column: float, scale: Scale) -> Sketch:
    """The strips run along both sides of the beam, and round the back of the column."""
    half = scale.points(joint.b_mm) / 2
    radius = scale.points(column) / 2
    run = scale.points(length)
    meets = math.asin(half / radius)
    centre = -radius
    shoulder = centre + radius * math.cos(meets)
    angles = (meets + 2 * (math.pi - meets) * index / _ARC_POINTS for index in range(_ARC_POINTS + 1))
    arc = [(centre + (radius + 1) * math.cos(angle), (radius + 1) * math.sin(angle)) for angle in angles]
    marks: list[Mark] = [
        box(shoulder, -half, run + _BEYOND - shoulder, 2 * half, TIMBER),
        Circle((centre, 0), radius, TIMBER),
        Line(((run, half + 1), *arc, (run, -half - 1)), SHEET),
        *_hoops(sheet, length, scale, -half - 3, 2 * half + 6),
        Line(((-2 * radius, 0), (0, 0)), Pen()),
    ]
    if joint.column_mm:
        y = radius + 14
        marks += dimension((centre - radius, y), (centre + radius, y), figure(joint.column_mm, "Ø"))
    else:
        marks.append(Words((centre, radius + 12), _NOT_MEASURED, size=FIGURE_SIZE))
    return view(_PLAN, scale, marks)
