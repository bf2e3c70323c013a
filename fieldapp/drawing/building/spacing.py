"""Where the axes lie: as the building lists them, else by the spans of its members, else evenly."""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from itertools import pairwise

from fieldapp.drawing.building.pieces import Piece
from fieldapp.survey.building.axes import Axis
from fieldapp.survey.members.member import Role
from fieldapp.working import Text

_USUAL_SPACING_MM = 3000
_USUAL_STEP_MM = 1000
_SLOPING = (Role.RAFTER, Role.HIP_BEAM)


class Spacing:
    """The axes of one direction."""

    def __init__(self, listed: Mapping[Axis, float], pieces: Iterable[Piece], *, lettered: bool) -> None:
        self._listed = {axis: at for axis, at in listed.items() if axis.is_lettered == lettered}
        self._spans: dict[tuple[Axis, Axis], float] = {}
        used = set()
        for piece in pieces:
            start, end = (
                point.lettered if lettered else point.numbered for point in (piece.start, piece.end)
            )
            used |= {start, end}
            is_straight = piece.is_in_a_frame if lettered else piece.start.lettered == piece.end.lettered
            if piece.spans and is_straight and piece.role not in _SLOPING:
                span = piece.length_mm - sum(piece.overhangs_mm)
                self._spans.setdefault((min(start, end), max(start, end)), span)
        self._order = sorted(used | self._listed.keys())
        self.at = dict(self._listed)
        while len(self.at) < len(self._order):
            if not self._place_by_a_span():
                self._guess_one()
        between = (axis for axis in self._order if used and min(used) <= axis <= max(used))
        self.axes = sorted(between, key=self.at.__getitem__)

    def showing(self, is_shown: Callable[[Axis], bool]) -> "Spacing":
        """The same, with another choice among all the axes that have a place."""
        other = copy(self)
        other.axes = sorted(filter(is_shown, self.at), key=self.at.__getitem__)
        return other

    def without_sub_axes(self, but_for: Collection[Axis]) -> "Spacing":
        return self.showing(lambda axis: axis in self.axes and (not axis.sub or axis in but_for))

    def figure(self, one: Axis, other: Axis) -> Text | None:
        """The distance as it may be written on a drawing. None where it is a guess."""
        distance = abs(self.at[other] - self.at[one])
        if one in self._listed and other in self._listed:
            return Text.same(f"{distance:.0f}")
        if abs(self._spans.get((min(one, other), max(one, other)), 0) - distance) < 1:
            return Text.same(f"≈{distance:.0f}")
        return None

    @property
    def is_to_scale(self) -> bool:
        return all(self.figure(*pair) for pair in pairwise(axis for axis in self.axes if not axis.sub))

    def _place_by_a_span(self) -> bool:
        """The shortest span first: a longer member may run on over several bays."""
        for (low, high), span in sorted(self._spans.items(), key=lambda item: item[1]):
            if (low in self.at) == (high in self.at):
                continue
            axis, at = (high, self.at[low] + span) if low in self.at else (low, self.at[high] - span)
            before, after = self._neighbours(axis)
            if (before is None or self.at[before] < at) and (after is None or at < self.at[after]):
                self.at[axis] = at
                return True
        return False

    def _guess_one(self) -> None:
        """Main axes first, so that sub-axes then share out the room between them."""
        axis = min((axis for axis in self._order if axis not in self.at), key=lambda axis: bool(axis.sub))
        before, after = self._neighbours(axis)
        usual = _USUAL_STEP_MM if axis.sub else _USUAL_SPACING_MM
        if before and after:
            first = self._order.index(before)
            share = (self._order.index(axis) - first) / (self._order.index(after) - first)
            self.at[axis] = self.at[before] + share * (self.at[after] - self.at[before])
        elif before:
            self.at[axis] = self.at[before] + usual
        else:
            self.at[axis] = self.at[after] - usual if after else 0

    def _neighbours(self, axis: Axis) -> tuple[Axis | None, Axis | None]:
        """The nearest on each side that have a place already."""
        before = max((other for other in self.at if other < axis), default=None)
        after = min((other for other in self.at if other > axis), default=None)
        return before, after
