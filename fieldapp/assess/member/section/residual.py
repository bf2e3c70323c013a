"""From recorded defects to the section that is left at a station."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, product
from typing import NamedTuple, assert_never

from fieldapp.assess.defect_rules import Takes, is_spoilt, rule_of, size_taken
from fieldapp.assess.member.condition.grading import Grading, knot_windows
from fieldapp.codes.gbj5.grading import KNOT_WINDOW_MM
from fieldapp.mechanics.figures import Bounds, Circle
from fieldapp.mechanics.section import Axis, Disc, Section, Split, Trim
from fieldapp.survey.members.defects import FOUR_FACES, AnyDefect, Crack, Face, HeartDecay, Knot, Mortise
from fieldapp.working import Step, at_most
from fieldapp.working.checks import ratio

_EVERY_SUBSET_UP_TO = 4
_MOST_VARIED = 8


class Loss(NamedTuple):
    """A defect that enters the calculation, with the stretch over which it does."""

    start: float
    end: float
    defect: AnyDefect


def losses_of(defects: Sequence[AnyDefect], grading: Grading, length: float) -> list[Loss]:
    over_limit = {id(defect) for measure in grading.shortfalls for defect in measure.defects}
    return [
        Loss(*reach_of(defect, length), defect)
        for defect in defects
        if _takes_timber(defect, over_limit=id(defect) in over_limit)
    ]


def reach_of(defect: AnyDefect, length: float) -> tuple[float, float]:
    """A defect at a point acts over 150 mm, so that any two within 150 mm meet at one section."""
    start, end = defect.extent(length)
    if end - start >= 1 and not isinstance(defect, Knot):
        return start, end
    reach = max(KNOT_WINDOW_MM, defect.width_mm if isinstance(defect, Mortise) else 0) / 2 + 0.5
    return max(0.0, start - reach), min(length, end + reach)


def rings_of(defects: Sequence[AnyDefect], length: float) -> Iterator[tuple[AnyDefect, AnyDefect]]:
    """Pairs that show a log to be rotten all round: rot at two opposite faces of one section."""
    layers = [each for each in defects if is_spoilt(each) and rule_of(each).takes is Takes.LAYER]
    for faces in ((Face.TOP, Face.BOTTOM), (Face.LEFT, Face.RIGHT)):
        for pair in product(*([each for each in layers if each.face is face] for face in faces)):
            starts, ends = zip(*(reach_of(each, length) for each in pair), strict=True)
            if max(starts) < min(ends) and all(map(size_taken, pair)):
                yield pair[0], pair[1]


def is_in_a_ring(defect: AnyDefect, defects: Sequence[AnyDefect], length: float) -> bool:
    return any(defect in pair for pair in rings_of(defects, length))


def _takes_timber(defect: AnyDefect, *, over_limit: bool) -> bool:
    match takes := rule_of(defect).takes:
        case Takes.NOTHING:
            return False
        case Takes.LAYER | Takes.CAVITY | Takes.SLOT:
            return bool(size_taken(defect))
        case Takes.KNOT_HOLE:
            return over_limit or (isinstance(defect, Knot) and defect.dead)
        case Takes.SHEAR_WIDTH:
            return defect.face.is_side or defect.face is Face.ALL
        case _:
            assert_never(takes)


@lru_cache(maxsize=512)
def _section(b: float, h: float, is_round: bool, trim: Trim, holes: tuple[Disc | Bounds, ...]) -> Section:
    return Section(b, h, is_round, trim, holes).with_notches()


@dataclass(frozen=True, eq=False)
class Residual:
    """Defects that act together, on an original section of b × h (a log's diameter twice)."""

    b: float
    h: float
    is_round: bool
    length: float
    defects: tuple[AnyDefect, ...]
    slope_deg: float = 0.0
    """Of a log on a roof. With a loss it is no longer round, so the load's direction matters."""

    @cached_property
    def section(self) -> Section:
        return self._built(self._pieces(edge=-1))

    @cached_property
    def splits(self) -> tuple[Split, ...]:
        return tuple(
            Split(
                None if crack.height_mm is None else crack.height_mm - self.h / 2,
                crack.depth_mm * crack.face.covers(Face.LEFT),
                crack.depth_mm * crack.face.covers(Face.RIGHT),
            )
            for crack in self.defects
            if isinstance(crack, Crack)
        )

    @cached_property
    def ring_depth(self) -> float:
        """The lesser depth of rot that is found at opposite faces of a log; 0 if there is none."""
        pairs = rings_of(self.defects, self.length) if self.is_round else ()
        return max((min(map(size_taken, pair)) for pair in pairs), default=0.0)

    @property
    def has_unfilled_cavity(self) -> bool:
        return any(isinstance(defect, HeartDecay) and not defect.filled for defect in self.defects)

    def only(self, *kinds: type) -> "Residual":
        """The same station with no other defects than these."""
        return self.keeping(lambda defect: isinstance(defect, kinds))

    def keeping(self, wanted: Callable[[AnyDefect], bool]) -> "Residual":
        kept = tuple(filter(wanted, self.defects))
        return Residual(self.b, self.h, self.is_round, self.length, kept, self.slope_deg)

    def modulus(self, axis: Axis) -> Step:
        return self._modulus_x if axis is Axis.X else self._least_modulus(axis)

    def inertia(self, axis: Axis) -> Step:
        if axis is Axis.X and self._is_tilted(self.section):
            return self.section.tilted_inertia(self.slope_deg)
        return self.section.inertia(axis)

    @cached_property
    def shear_terms(self) -> tuple[Step, Step, Step]:
        """I, b and S on the weakest plane."""
        planes = (section.shear_plane(self.splits) for section in self._variants)
        return min(planes, key=lambda plane: plane.effective_area).terms()

    @cached_property
    def shear_kept_at_worst(self) -> float:
        """The share of I·b/S that is left if its cracks of unknown height run into a cavity."""
        section = self.section
        cavities = [hole for hole in section.holes if isinstance(hole, Disc)]
        if not cavities or all(split.y is not None for split in self.splits):
            return 1.0
        levels = (section.net.weakest_level().y, *(cavity.y for cavity in cavities))
        placings = ([each._replace(y=y) if each.y is None else each for each in self.splits] for y in levels)
        worst = min(section.shear_plane(splits).effective_area for splits in placings)
        inertia, width, first_moment = self.shear_terms
        return min(1.0, ratio(worst * first_moment.value, inertia.value * width.value))

    @property
    def is_capped(self) -> bool:
        """Whether W or I·b/S is that of another variant than the section as drawn."""
        if len(self._variants) == 1:
            return False
        inertia, width, first_moment = self.shear_terms
        own_shear = self.section.shear_plane(self.splits).effective_area * first_moment.value
        own_modulus = self._modulus_of(self.section, Axis.X).value
        return own_modulus > 1.001 * self._modulus_x.value or own_shear > 1.001 * inertia.value * width.value

    @cached_property
    def _modulus_x(self) -> Step:
        return self._least_modulus(Axis.X)

    def _least_modulus(self, axis: Axis) -> Step:
        return min((self._modulus_of(section, axis) for section in self._variants), key=float)

    def _modulus_of(self, section: Section, axis: Axis) -> Step:
        if axis is Axis.X and self._is_tilted(section):
            return section.tilted_modulus(self.slope_deg)
        return section.modulus(axis)

    def _is_tilted(self, section: Section) -> bool:
        return bool(self.slope_deg and section.net.area) and not isinstance(section.net, Circle)

    @cached_property
    def _variants(self) -> tuple[Section, ...]:
        """The section, then others that its properties may not exceed.

        Elastic theory can reward a loss, such as rot that removes the thin wall beside a cavity, so the
        section is also tried with fewer losses. A side knot of unknown height is tried at other heights.
        """
        section = self.section
        has_knots = any(isinstance(defect, Knot) for defect in self.defects)
        if (
            not section.holes
            and not has_knots
            and (not self.is_round or max(section.trim) == section.trim.all)
        ):
            return (section,)
        placings = dict.fromkeys(self._pieces(edge) for edge in (-1, 0, 1))
        subsets = (subset for pieces in placings for subset in _subsets(pieces))
        return tuple(dict.fromkeys(map(self._built, subsets)))

    def _built(self, pieces: Sequence[Trim | Disc | Bounds]) -> Section:
        trims = [piece for piece in pieces if isinstance(piece, Trim)]
        trim = Trim(*map(max, zip(Trim(), *trims, strict=True))) if trims else Trim()
        holes = tuple(piece for piece in pieces if not isinstance(piece, Trim))
        return _section(self.b, self.h, self.is_round, trim, holes)

    def _pieces(self, edge: int) -> tuple[Trim | Disc | Bounds, ...]:
        """`edge` puts side knots of unknown height at the bottom (-1), middle or top (1)."""
        pieces: list[Trim | Disc | Bounds] = [Trim(all=self.ring_depth)] if self.ring_depth else []
        unplaced = []
        for defect in self.defects:
            takes = rule_of(defect).takes
            match takes, defect:
                case Takes.LAYER, _:
                    pieces.append(Trim(**{defect.face.value: size_taken(defect)}))
                case Takes.CAVITY, HeartDecay() as rot:
                    pieces.append(Disc(size_taken(rot), rot.offset_right_mm, rot.offset_up_mm))
                case Takes.SLOT, Mortise() as hole:
                    depth = hole.depth_mm or self.b + self.h
                    pieces.append(self._slot(hole.face, hole.width_mm, depth, hole.offset_mm))
                case Takes.KNOT_HOLE, Knot(offset_mm=None) as knot:
                    unplaced.append(knot)
                case Takes.KNOT_HOLE, Knot() as knot:
                    face = self._face_of(knot)
                    pieces.append(self._slot(face, knot.size_mm, self._depth_of(knot), knot.offset_mm or 0.0))
                case Takes.SHEAR_WIDTH, Crack():
                    pass  # It is among the splits.
                case _:
                    raise LookupError(f"{type(defect).__name__} has no sizes from which to take {takes}")
        # Knots of unknown position lie side by side in the timber that the face losses have left.
        left = (
            self._built([piece for piece in pieces if isinstance(piece, Trim)]).outline if unplaced else None
        )
        for face in FOUR_FACES:
            if left and (knots := [knot for knot in unplaced if self._face_of(knot) is face]):
                width = max(sum(k.size_mm for k in window) for _, window in knot_windows(knots, self.length))
                room = 0 if self.is_round else max(0.0, left.h - width) / 2
                offset = left.y + edge * room if face.is_side else left.z
                pieces.append(self._slot(face, width, max(map(self._depth_of, knots)), offset))
        return tuple(dict.fromkeys(pieces))

    def _face_of(self, knot: Knot) -> Face:
        if knot.face is not Face.ALL:
            return knot.face
        return Face.BOTTOM if knot.size_mm <= self.b else Face.LEFT

    def _depth_of(self, knot: Knot) -> float:
        """A knot grows from the pith. One that goes further shows on the far face, and is recorded there."""
        return knot.depth_mm or (self.b if self._face_of(knot).is_side else self.h) / 2

    def _slot(self, face: Face, width: float, depth: float, offset: float) -> Bounds:
        surface = (self.b if face.is_side else self.h) / 2
        # It starts outside the face, so that no sliver is left there.
        inner = surface - depth - (depth >= 2 * surface)
        outer = surface + 1
        near, far = (inner, outer) if face in (Face.TOP, Face.RIGHT) else (-outer, -inner)
        low = offset - width / 2
        high = offset + width / 2
        return Bounds(near, low, far, high) if face.is_side else Bounds(low, near, high, far)


def _subsets(pieces: tuple[Trim | Disc | Bounds, ...]) -> Iterator[tuple[Trim | Disc | Bounds, ...]]:
    """Largest first. Of many pieces, not all subsets: their number doubles with each."""
    count = len(pieces)
    sizes: Sequence[int] = range(count, -1, -1)
    if count > _EVERY_SUBSET_UP_TO:
        sizes = (count, count - 1, 1, 0) if count <= _MOST_VARIED else (count, 0)
    return (subset for size in sizes for subset in combinations(pieces, size))


class CrackTie(NamedTuple):
    """The timber that ties a column's halves across one plane of cracks, over one stretch.

    For cracks in the top and bottom, the section is turned.
    """

    axis: Axis
    start: float
    end: float
    section: Section
    level: float
    needed: Step
    carried: Step

    @property
    def holds(self) -> bool:
        return self.carried.value > 0 and at_most(self.needed.value, self.carried.value)
