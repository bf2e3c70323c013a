"""The plans and sections at full size: in mm, x to the right and y upwards."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from fieldapp.drawing.building.layout import Layout
from fieldapp.drawing.building.pieces import Piece
from fieldapp.drawing.building.spacing import Spacing
from fieldapp.drawing.sketch import Point
from fieldapp.survey.building.axes import Axis
from fieldapp.survey.building.grid import GridPoint
from fieldapp.survey.members.member import Role
from fieldapp.working import Text
from fieldapp.working.text import bilingual

TIES = (Role.TIE_BEAM, Role.BOARD)
_JOINT_MM = 330
"""How far from its column's axis a joint is marked."""
_GAP_MM = 50
_GUESSED = Text("Members without a level are drawn at a likely height.", "未填写标高的构件按常见位置示意。")
_ASSUMED = Text("Members drawn at an assumed size: {count}.", "图中 {count} 个构件的尺寸为推算值，尚未实测。")
_BESIDE = Text("What lies under a purlin or beam is drawn beside it.", "位于檩、梁正下方的构件移至其旁绘出。")
_PLANS = {"columns": Text("Columns", "柱网"), "roof": Text("Roof", "梁架")}
_FRAME = Text("{axis}", "{axis} 轴")
_SECTION = Text("Section at axis {axis}", "{axis} 轴剖面图")
_NAMED_SECTION = Text("Section at axis {axis} ({name})", "{axis} 轴剖面图（{name}）")


class Form(Enum):
    BAR = auto()
    """A rectangle along the member, from its start to its end."""
    CUT = auto()
    """The member's cross-section."""
    MARK = auto()
    """A sign of fixed size on paper, for a joint."""


@dataclass(frozen=True, slots=True)
class Shape:
    piece: Piece
    form: Form
    start: Point
    end: Point
    size: Point = (0, 0)
    """A cut's width and height. A bar has its thickness as both."""


@dataclass(frozen=True)
class View:
    name: str
    """Tells it from the building's other views."""
    title: Text
    shapes: list[Shape]
    across: Spacing
    up: Spacing | None = None
    """None in a section."""
    north_deg: float | None = None
    levels: list[float] = field(default_factory=list)
    """Heights that are known, and worth writing beside a section."""
    roof: list[Point] = field(default_factory=list)
    liberties: tuple[Text, ...] = ()
    """Where it shows something other than as it is."""

    @property
    def notes(self) -> tuple[Text, ...]:
        assumed = sum(shape.piece.is_assumed for shape in self.shapes)
        return (*self.liberties, _ASSUMED.format(count=assumed)) if assumed else self.liberties

    @property
    def short_title(self) -> Text:
        return _PLANS.get(self.name) or _FRAME.format(axis=self.name.removeprefix("frame-"))


def views_of(layout: Layout) -> list[View]:
    frames: dict[Axis, list[Piece]] = defaultdict(list)
    for piece in layout.pieces:
        if piece.is_in_a_frame or piece.is_upright:
            frames[piece.start.numbered].append(piece)
    sections = (_section(layout, axis, frames[axis]) for axis in layout.numbered.axes if axis in frames)
    views = (_column_plan(layout), _roof_plan(layout), *sections)
    return [view for view in views if view.shapes]


def _plan(layout: Layout, name: str, title: Text, shapes: Iterable[Shape]) -> View:
    return View(name, title, list(shapes), layout.numbered, layout.lettered, layout.north_deg)


def _column_plan(layout: Layout) -> View:
    columns = [piece for piece in layout.pieces if piece.role is Role.COLUMN]
    joints = [piece for piece in layout.pieces if piece.role is None and piece.start == piece.end]
    shapes = (_at(piece, layout.on_plan(piece.start)) for piece in (*columns, *joints))
    plan = _plan(layout, "columns", Text("Column plan", "柱网平面图"), _side_by_side(shapes))
    used = {axis for piece in (*columns, *joints) for axis in piece.start}
    return replace(
        plan, across=layout.numbered.without_sub_axes(used), up=layout.lettered.without_sub_axes(used)
    )


def _roof_plan(layout: Layout) -> View:
    """Seen from above. What lies hidden under another between the same crossings is drawn beside it."""
    spanning = [piece for piece in layout.pieces if piece.spans]
    shown = [piece for piece in spanning if not (piece.is_in_a_frame and piece.role in TIES)]
    edges: dict[frozenset[GridPoint], float] = {}
    offsets: dict[tuple[frozenset[GridPoint], float], float] = {}
    shapes = []
    for piece in sorted(shown, key=layout.top, reverse=True):
        ends = frozenset((piece.start, piece.end))
        offset = edges[ends] + _GAP_MM + piece.width_mm / 2 if ends in edges else 0
        edges[ends] = offset + piece.width_mm / 2
        offsets[ends, layout.levels[piece]] = offset
        before, after = (-_JOINT_MM, -_JOINT_MM) if offset else piece.overhangs_mm
        start, end = _extended(layout.on_plan(piece.start), layout.on_plan(piece.end), before, after)
        shift = (offset, 0) if piece.is_in_a_frame else (0, -offset)
        shapes.append(_bar(piece, _moved(start, *shift), _moved(end, *shift), piece.width_mm))
    shapes.reverse()
    marks = []
    for piece in layout.pieces:
        if piece.role is None and not piece.is_in_a_frame:
            at, _ = _extended(layout.on_plan(piece.start), layout.on_plan(piece.end), -_JOINT_MM, 0)
            offset = offsets.get((frozenset((piece.start, piece.end)), layout.levels[piece]), 0)
            marks.append(_at(piece, _moved(at, 0, -offset)))
        elif piece.role and not piece.is_upright and not piece.spans:
            marks.append(_at(piece, layout.on_plan(piece.start)))
    plan = _plan(layout, "roof", Text("Roof-frame plan", "梁架平面图"), [*shapes, *_side_by_side(marks)])
    return replace(plan, liberties=(_BESIDE,)) if any(offsets.values()) else plan


def _section(layout: Layout, axis: Axis, frame: list[Piece]) -> View:
    """The front is at the left. It cuts the bay to the right of the frame, or the last bay."""
    in_order = sorted(frame, key=lambda piece: (piece.role is None, not piece.is_upright))
    cut = _cut_beside(layout, axis)
    shapes = [_in_section(layout, piece) for piece in (*in_order, *cut)]
    # Joints go on top, or the ties that are cut would hide them.
    shapes.sort(key=lambda shape: shape.form is Form.MARK)
    purlins = [piece for piece in cut if piece.role is Role.PURLIN]
    columns = [piece for piece in frame if piece.role is Role.COLUMN]
    levels = {layout.top(piece) for piece in columns}
    if purlins and (ridge := max(purlins, key=layout.top)).level_mm is not None:
        levels.add(layout.top(ridge))
    name = layout.frame_names.get(axis)
    return View(
        f"frame-{axis.name}",
        (_NAMED_SECTION if name else _SECTION).format(axis=axis.name, name=bilingual(name or "")),
        list(_side_by_side(shapes)),
        layout.lettered,
        levels=sorted({0, *levels}),
        roof=sorted((layout.lettered.at[piece.start.lettered], layout.top(piece)) for piece in purlins),
        liberties=(_GUESSED,) if any(map(_is_guessed, (*frame, *cut))) else (),
    )


def _is_guessed(piece: Piece) -> bool:
    return piece.level_mm is None and piece.support is None and piece.role is not Role.COLUMN


def _cut_beside(layout: Layout, axis: Axis) -> list[Piece]:
    reaches = {
        piece: sorted((piece.start.numbered, piece.end.numbered))
        for piece in layout.pieces
        if piece.spans and piece.start.lettered == piece.end.lettered
    }
    to_the_right = [piece for piece, (left, right) in reaches.items() if left <= axis < right]
    return to_the_right or [piece for piece, (_, right) in reaches.items() if right == axis]


def _in_section(layout: Layout, piece: Piece) -> Shape:
    start, end = (layout.lettered.at[point.lettered] for point in (piece.start, piece.end))
    level = layout.levels[piece]
    if piece.is_upright:
        # A post reaches down to its beam, also when that was measured shallower than it was assumed.
        beam = layout.support_of(piece)
        foot = min(level, layout.top(beam)) if beam else level
        return _bar(piece, (start, foot), (start, layout.top(piece)), piece.depth_mm)
    middle = level + piece.depth_mm / 2
    if piece.role is None:
        return _at(piece, (start + math.copysign(_JOINT_MM, end - start) if end != start else start, middle))
    if start == end:
        return _at(piece, (start, middle))
    return _bar(piece, *_extended((start, middle), (end, middle), *piece.overhangs_mm), piece.depth_mm)


def _bar(piece: Piece, start: Point, end: Point, thickness: float) -> Shape:
    return Shape(piece, Form.BAR, start, end, (thickness, thickness))


def _at(piece: Piece, point: Point) -> Shape:
    return Shape(piece, Form.CUT if piece.role else Form.MARK, point, point, (piece.width_mm, piece.depth_mm))


def _side_by_side(shapes: Iterable[Shape]) -> Iterator[Shape]:
    """Those entered at one and the same place are moved apart, so that none hides another."""
    seen: Counter[Point] = Counter()
    for shape in shapes:
        shift = seen[shape.start] * (max(shape.size[0], _JOINT_MM) + _GAP_MM)
        seen[shape.start] += 1
        yield Shape(
            shape.piece, shape.form, _moved(shape.start, shift, 0), _moved(shape.end, shift, 0), shape.size
        )


def _moved(point: Point, right: float, up: float) -> Point:
    return point[0] + right, point[1] + up


def _extended(start: Point, end: Point, before: float, after: float) -> tuple[Point, Point]:
    length = math.dist(start, end) or 1
    right = (end[0] - start[0]) / length
    up = (end[1] - start[1]) / length
    return _moved(start, -before * right, -before * up), _moved(end, after * right, after * up)
