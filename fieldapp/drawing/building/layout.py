"""Each piece's place in space, in mm: x along the front, y towards the rear, and levels above the floor."""

from collections import defaultdict
from collections.abc import Sequence

from fieldapp.drawing.building.pieces import Piece
from fieldapp.drawing.building.spacing import Spacing
from fieldapp.drawing.sketch import Point
from fieldapp.survey.building.axes import Axis, axis_named
from fieldapp.survey.building.grid import GridPoint
from fieldapp.survey.members.member import Role
from fieldapp.survey.project import Building

_USUAL_COLUMN_MM = 3000
_BETWEEN_TIERS_MM = 300
_HANGING = (Role.TIE_BEAM, None)
_BUILDING_ORDER = {Role.COLUMN: 0, Role.TIE_BEAM: 1, Role.POST: 3, Role.PURLIN: 5, Role.RAFTER: 6}


class Layout:
    def __init__(self, building: Building | None, pieces: Sequence[Piece]) -> None:
        lines = {
            axis: line for line in (building.axes if building else ()) if (axis := axis_named(line.axis))
        }
        listed = {axis: line.at_mm for axis, line in lines.items()}
        self.pieces = pieces
        self.north_deg = building.north_deg if building else None
        self.frame_names = {axis: line.name for axis, line in lines.items()}
        self.numbered = Spacing(listed, pieces, lettered=False)
        self.lettered = Spacing(listed, pieces, lettered=True)
        self.levels: dict[Piece, float] = {}
        """Of an upright's foot, and of the soffit of anything else."""
        self._members = {piece.key[1]: piece for piece in pieces if piece.role}
        self._met_by: dict[Axis, list[Piece]] = defaultdict(list)
        self._place_all()

    def on_plan(self, point: GridPoint) -> Point:
        return self.numbered.at[point.numbered], self.lettered.at[point.lettered]

    def top(self, piece: Piece) -> float:
        return self.levels[piece] + (piece.length_mm if piece.is_upright else piece.depth_mm)

    def _place_all(self) -> None:
        for piece in self.pieces:
            if piece.level_mm is not None:
                self._place(piece, piece.level_mm)
        for piece in sorted(self.pieces, key=_order_of_building):
            # What it rests on comes first. The survey refuses loops, but a drawing must not hang on one.
            stack = [piece]
            while (below := self.support_of(stack[-1])) and below not in self.levels and below not in stack:
                stack.append(below)
            for each in reversed(stack):
                if each not in self.levels:
                    self._place(each, self._likely_level(each))

    def _place(self, piece: Piece, level: float) -> None:
        self.levels[piece] = level
        if piece.role:
            for axis in {piece.start.numbered, piece.end.numbered}:
                self._met_by[axis].append(piece)

    def support_of(self, piece: Piece) -> Piece | None:
        return self._members.get(piece.support[0]) if piece.support else None

    def _likely_level(self, piece: Piece) -> float:
        below = self.support_of(piece)
        if below and piece.support and below in self.levels:
            height = piece.support[1] if below.is_upright else None
            return self.top(below) if height is None else self.levels[below] + height
        if piece.role is Role.COLUMN:
            return 0
        head = self._lowest_column_head(piece)
        if piece.role is Role.POST:
            return min(map(self.top, self._beams_at(piece.start)), default=head)
        if piece.role is None:
            return head - piece.depth_mm
        if piece.role in _HANGING:
            return min([head, *(self.levels[other] for other in self._alongside(piece))]) - piece.depth_mm
        if piece.spans and piece.is_in_a_frame:
            overlapping = (other for other in self._met_by[piece.start.numbered] if _overlap(piece, other))
            return max([head, *(self.top(other) + _BETWEEN_TIERS_MM for other in overlapping)])
        under = [*self._beams_at(piece.start), *self._uprights_at(piece.start), *self._alongside(piece)]
        return max(map(self.top, under), default=head)

    def _lowest_column_head(self, piece: Piece) -> float:
        uprights = [*self._uprights_at(piece.start), *self._uprights_at(piece.end)]
        return min(map(self.top, uprights), default=_USUAL_COLUMN_MM)

    def _uprights_at(self, point: GridPoint) -> list[Piece]:
        return [other for other in self._met_by[point.numbered] if other.is_upright and other.start == point]

    def _beams_at(self, point: GridPoint) -> list[Piece]:
        beams = (other for other in self._met_by[point.numbered] if _is_a_frames_beam(other))
        return [beam for beam in beams if min(beam.start, beam.end) <= point <= max(beam.start, beam.end)]

    def _alongside(self, piece: Piece) -> list[Piece]:
        ends = {piece.start, piece.end}
        others = self._met_by[piece.start.numbered]
        return [other for other in others if not other.is_upright and {other.start, other.end} == ends]


def _order_of_building(piece: Piece) -> tuple[int, float]:
    usual = 2 if piece.is_in_a_frame else 4
    return (_BUILDING_ORDER.get(piece.role, usual) if piece.role else 7), -piece.length_mm


def _is_a_frames_beam(piece: Piece) -> bool:
    return piece.spans and piece.is_in_a_frame and piece.role not in _HANGING


def _overlap(one: Piece, other: Piece) -> bool:
    front = max(min(one.start, one.end), min(other.start, other.end))
    rear = min(max(one.start, one.end), max(other.start, other.end))
    return _is_a_frames_beam(other) and front < rear
