"""The cross-section of an FRP scheme."""

import math
from dataclasses import dataclass
from itertools import pairwise

from fieldapp.drawing.retrofit.paper import FIGURE_SIZE, Scale, chain, dimension, figure, view
from fieldapp.drawing.sketch import (
    FRP,
    INK,
    TIMBER,
    Area,
    Circle,
    Line,
    Mark,
    Pen,
    Point,
    Sketch,
    Words,
    box,
)
from fieldapp.survey.members.frp import (
    AnyScheme,
    Embedded,
    NsmFlexure,
    ShearLayout,
    SheetFlexure,
    SheetShear,
    TensionFace,
)
from fieldapp.working import Text

SHEET = Pen(stroke="#35618f", width=2.6)
HOOP = Pen(stroke="#7fa6cf", width=1.4)
_GROOVE = Pen(stroke=INK, fill="#ffffff", width=0.4)
_ARC_POINTS = 32
_ROOM = 100.0
_SECTION = Text("Section A–A", "A–A 剖面图")


@dataclass(frozen=True)
class Section:
    """A member's section placed on the paper. Sizes are in mm; `scale` turns them into points."""

    centre: Point
    b: float
    h: float
    is_round: bool
    scale: float

    @classmethod
    def to_scale(cls, b: float, h: float, is_round: bool) -> tuple["Section", Scale]:
        scale = Scale.to_fit(max(b, h), _ROOM)
        return cls((0, 0), b, h, is_round, scale.points(1)), scale

    @property
    def half(self) -> Point:
        return self.b * self.scale / 2, self.h * self.scale / 2

    def timber(self) -> list[Mark]:
        x, y = self.centre
        half_b, half_h = self.half
        upright = dimension(
            (x - half_b - 12, y - half_h),
            (x - half_b - 12, y + half_h),
            figure(self.h, "Ø" if self.is_round else ""),
        )
        if self.is_round:
            return [Circle(self.centre, half_h, TIMBER), *upright]
        level = dimension((x - half_b, y - half_h - 11), (x + half_b, y - half_h - 11), figure(self.b))
        return [box(x - half_b, y - half_h, 2 * half_b, 2 * half_h, TIMBER), *upright, *level]

    def on_circle(self, angle: float, gap: float) -> Point:
        """The angle is taken from straight down."""
        radius = self.half[1] + gap
        return self.centre[0] + radius * math.sin(angle), self.centre[1] + radius * math.cos(angle)

    def arc(self, middle: float, half_angle: float, gap: float, pen: Pen) -> Line:
        angles = (middle + half_angle * (2 * index / _ARC_POINTS - 1) for index in range(_ARC_POINTS + 1))
        return Line(tuple(self.on_circle(angle, gap) for angle in angles), pen)

    def wrap(self, height: float, gap: float, pen: Pen, *, closed: bool, side: int = 1) -> Line:
        """Round the soffit (the top, with `side` −1) and up the sides to `height`, or right round."""
        if self.is_round:
            return self.arc(0, math.pi if closed else math.acos(max(-1, 1 - 2 * height / self.h)), gap, pen)
        x, y = self.centre
        left = x - self.half[0] - gap
        right = x + self.half[0] + gap
        low = y + side * (self.half[1] + gap)
        high = 2 * y - low if closed else y + side * (self.half[1] - height * self.scale)
        corners = ((left, high), (left, low), (right, low), (right, high))
        return Line((*corners, *corners[:2]) if closed else corners, pen)

    def side_strips(self, low: float, high: float) -> list[Mark]:
        """On both sides, between two heights above the soffit, with their dimension."""
        x, y = self.centre
        half_b, half_h = self.half
        top = y + half_h - high * self.scale
        bottom = y + half_h - low * self.scale
        strips = [Line(((edge, top), (edge, bottom)), SHEET) for edge in (x - half_b - 1.5, x + half_b + 1.5)]
        return [*strips, *self.height(low, high)]

    def height(self, low: float, high: float) -> list[Mark]:
        x = self.centre[0] + self.half[0] + 19
        soffit = self.centre[1] + self.half[1]
        return dimension((x, soffit - high * self.scale), (x, soffit - low * self.scale), figure(high - low))

    def across(self, offsets: list[float]) -> list[Mark]:
        """Dimensions from side to side under a rectangle, through these offsets from its middle."""
        places = sorted({-self.b / 2, *offsets, self.b / 2})
        y = self.centre[1] + self.half[1] + 17
        points = [(self.centre[0] + place * self.scale, y) for place in places]
        return chain(points, [figure(right - left) for left, right in pairwise(places)])

    def below(self, text: Text, line: int = 0) -> Words:
        """Under any dimensions."""
        y = self.centre[1] + self.half[1] + (16 if self.is_round else 37) + 9 * line
        return Words((self.centre[0], y), text, size=FIGURE_SIZE)


def section_view(marks: list[Mark], scale: Scale) -> Sketch:
    return view(_SECTION, scale, marks, least_width=160)


def section_marks(scheme: AnyScheme, section: Section) -> list[Mark]:
    marks = section.timber()
    if isinstance(scheme, SheetFlexure):
        return marks + _flexure(scheme, section)
    if isinstance(scheme, SheetShear):
        return marks + _shear(scheme, section)
    if isinstance(scheme, Embedded):
        return marks + _grooves(scheme, section)
    return [*marks, section.wrap(section.h, 1.5, SHEET, closed=True)]


def _flexure(scheme: SheetFlexure, section: Section) -> list[Mark]:
    side = 1 if scheme.face is TensionFace.BOTTOM else -1
    x, y = section.centre
    half_width = scheme.width_mm * section.scale / 2
    if section.is_round:
        sheet = section.arc(math.acos(side), scheme.width_mm / section.h, 1.5, SHEET)
    else:
        face = y + side * (section.half[1] + 1.5)
        sheet = Line(((x - half_width, face), (x + half_width, face)), SHEET)
    hoops = [section.wrap(section.h, 4, HOOP, closed=section.is_round, side=side)] if scheme.end_hoops else []
    width = Text("FRP width {width}", "粘贴宽度 {width}").format(width=scheme.width_mm)
    edges = [] if section.is_round else section.across([-scheme.width_mm / 2, scheme.width_mm / 2])
    return [*hoops, sheet, *edges, section.below(width)]


def _shear(scheme: SheetShear, section: Section) -> list[Mark]:
    height = scheme.height_mm or section.h
    if scheme.layout is ShearLayout.SIDES and not section.is_round:
        return section.side_strips(0, height)
    sheet = section.wrap(height, 1.5, SHEET, closed=scheme.layout is ShearLayout.CLOSED)
    return [sheet, *section.height(0, height)]


def _grooves(scheme: Embedded, section: Section) -> list[Mark]:
    count = scheme.grooves or 1
    width = scheme.groove_w_mm / count
    depth = scheme.groove_d_mm
    fill = math.sqrt(scheme.area_mm2 / (scheme.groove_w_mm * depth))
    marks: list[Mark] = []
    for mouth, angle in _mouths(scheme, section, count):
        size = (width * section.scale, depth * section.scale)
        marks += [_slot(mouth, angle, size, 1, _GROOVE), _slot(mouth, angle, size, fill, FRP)]
    size_words = (
        Text("{count} grooves {w} × {d}", "木槽 {count} 道 {w} × {d}")
        if count > 1
        else Text("Groove {w} × {d}", "木槽 {w} × {d}")
    )
    marks.append(section.below(size_words.format(count=count, w=width, d=depth)))
    return marks + _groove_spacing(scheme, section, count)


def _groove_spacing(scheme: Embedded, section: Section, count: int) -> list[Mark]:
    """To their centres. Those of a column are spread evenly over each face, or round it."""
    is_beam = isinstance(scheme, NsmFlexure)
    if section.is_round:
        pitch = (2 * scheme.groove_w_mm if is_beam else math.pi * section.h) / count
        words = Text("at {pitch} centres round the log", "沿圆周中心距 {pitch}").format(pitch=figure(pitch))
        return [section.below(words, line=1)] if count > 1 else []
    on_face = count if is_beam else len(range(0, count, 4))
    pitch = section.b / on_face
    if pitch * section.scale > 9:
        return section.across([(index + 0.5) * pitch - section.b / 2 for index in range(on_face)])
    words = Text("at {pitch} centres", "中心距 {pitch}").format(pitch=figure(pitch))
    return [*section.across([(pitch - section.b) / 2, (section.b - pitch) / 2]), section.below(words, line=1)]


def _mouths(scheme: Embedded, section: Section, count: int) -> list[tuple[Point, float]]:
    """The middle of each groove's opening, and the direction that it faces."""
    spread = [2 * (index + 0.5) / count - 1 for index in range(count)]
    if not isinstance(scheme, NsmFlexure):
        if section.is_round:
            return [(section.on_circle(math.pi * share, 0), math.pi * share) for share in spread]
        faces = (0, math.pi, math.pi / 2, -math.pi / 2)
        return [
            mouth
            for order, angle in enumerate(faces)
            for mouth in _on_face(section, angle, len(range(order, count, 4)))
        ]
    facing = 0.0 if scheme.face is TensionFace.BOTTOM else math.pi
    if not section.is_round:
        return _on_face(section, facing, count)
    angles = [facing + share * 2 * scheme.groove_w_mm / section.h for share in spread]
    return [(section.on_circle(angle, 0), angle) for angle in angles]


def _on_face(section: Section, facing: float, count: int) -> list[tuple[Point, float]]:
    x, y = section.centre
    half_b, half_h = section.half
    across = math.sin(facing)
    down = math.cos(facing)
    shares = (2 * (index + 0.5) / count - 1 for index in range(count))
    return [
        ((x + half_b * (across + share * down), y + half_h * (down + share * across)), facing)
        for share in shares
    ]


def _slot(mouth: Point, facing: float, size: Point, share: float, pen: Pen) -> Area:
    """A rectangle cut in from the mouth, shrunk about its centre to `share` of its size."""
    across = math.sin(facing)
    down = math.cos(facing)
    half_w = size[0] / 2 * share
    half_d = size[1] / 2 * share
    x = mouth[0] - across * size[1] / 2
    y = mouth[1] - down * size[1] / 2
    corners = ((-half_w, -half_d), (half_w, -half_d), (half_w, half_d), (-half_w, half_d))
    return Area((tuple((x + u * down + v * across, y - u * across + v * down) for u, v in corners),), pen)
