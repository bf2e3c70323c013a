"""A member made ready for checking. Nothing here depends on FRP, so many schemes can share one model."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fieldapp.assess.defect_rules import is_unmeasured
from fieldapp.assess.load_path import take_down_of
from fieldapp.assess.load_path.contacts import Contact, contact_of
from fieldapp.assess.load_path.findings import path_needs
from fieldapp.assess.member.condition.damage import digest_of_splices, undecided
from fieldapp.assess.member.condition.grading import grade_member
from fieldapp.assess.member.demands.carried import demands_of
from fieldapp.assess.member.demands.cases import LoadCase, dead_load_governs, load_cases
from fieldapp.assess.member.demands.factored_loads import Effect
from fieldapp.assess.member.section.contact_rot import digest_of, has_seats, rot_across
from fieldapp.assess.member.section.residual import CrackTie, Residual, losses_of
from fieldapp.assess.member.section.side_holes import Hole, short_holes
from fieldapp.assess.tenon.model import Tenon, digest_of_joints, tenons_of
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.design_values import DesignValues, Factor, large_section_factor
from fieldapp.codes.gb50005.bending import shear_resistance
from fieldapp.codes.gb50005.strength import LARGE_SECTION_MM
from fieldapp.codes.gbj5 import glulam
from fieldapp.codes.gbj5.grading import KNOT_WINDOW_MM
from fieldapp.codes.timber import ServiceCondition, StrengthClass
from fieldapp.mechanics.beam import UNIFORM, Stiffness
from fieldapp.mechanics.section import Axis, Section
from fieldapp.survey import Survey
from fieldapp.survey.members.defects import AnyDefect, Crack, Face
from fieldapp.survey.members.member import Member, Role, Round
from fieldapp.survey.members.revisits import in_force
from fieldapp.survey.schema.base import Decision
from fieldapp.working import Text, at_most
from fieldapp.working.checks import ratio

_TAPER_PIECES = 20
_F_M = frozenset({"f_m"})
_UNMEASURED = Text("the measured size of: {kinds}", "{kinds}的实测尺寸")


class Segment(NamedTuple):
    start: float
    end: float
    residual: Residual


class MemberModel:
    sways = False
    """Whether a column is tried as part of a frame that nothing holds sideways."""

    def __init__(self, member: Member, survey: Survey) -> None:
        self.member = member = member.as_it_stands
        self.take_down = take_down_of(member, survey)
        self.demands = demands_of(self.take_down)
        self.rot_across = rot_across(member, survey.links) if self.take_down.is_linked else {}
        self.survey = survey
        self.length = member.length_mm
        self.timber = TimberInService(member, survey, member.building)
        self.defects = in_force(member.defects, self.length)
        self.grading = grade_member(member, self.demands)
        self.losses = losses_of(self.defects, self.grading, self.length)
        self.is_round = isinstance(member.section, Round)
        self._residuals: dict[object, Residual] = {}
        self._values: dict[object, DesignValues] = {}
        self.ties: dict[tuple[Residual, LoadCase], list[CrackTie]] = {}
        """Across a column's cracks, as far as they have been worked out."""

    @cached_property
    def fingerprint(self) -> str:
        """That of its own data, and after full stops those of all else that its result rests on."""
        met = (self.take_down.digest, digest_of(self.rot_across), self.timber.digest)
        recorded = (digest_of_splices(self.member), digest_of_joints(self.tenons))
        return ".".join(filter(None, (self.member.fingerprint, *met, *recorded)))

    @cached_property
    def tenons(self) -> list[Tenon]:
        return list(tenons_of(self.member, self.survey))

    @cached_property
    def decided(self) -> dict[str, Decision]:
        """The engineer's decisions that still stand, by the key of their note."""
        return self.member.decided_for(self.fingerprint)

    @cached_property
    def contacts(self) -> dict[int, Contact]:
        """At its own seats, by support. A cantilever's fixed end is left to its own note."""
        member = self.member
        if not member.rests_on or not has_seats(member):
            return {}
        lowers = (self.survey.links.members.get(seat.member or "") for seat in member.rests_on)
        found = ((n, contact_of(member, n, lower)) for n, lower in enumerate(lowers))
        return {support: contact for support, contact in found if contact}

    @cached_property
    def unmeasured(self) -> tuple[Text, ...]:
        kinds = dict.fromkeys(defect.title for defect in self.defects if is_unmeasured(defect))
        return (_UNMEASURED.format(kinds=Text.join(kinds)),) if kinds else ()

    @cached_property
    def needs(self) -> tuple[Text, ...]:
        """What is missing before any capacity check can pass."""
        return (
            *self.timber.needs,
            *self.unmeasured,
            *undecided(self.member, self.decided),
            *(self.demands.loads.needs if self.demands.loads else ()),
            *path_needs(self.take_down, self.survey.links),
        )

    @property
    def strength_class(self) -> StrengthClass:
        if self.timber.timber is None:
            raise LookupError(f"member {self.member.id} has no strength class")
        return self.timber.timber.strength_class

    @property
    def residuals(self) -> list[Residual]:
        """The sections that bending and shear are checked on."""
        return [segment.residual for segment in self.segments] if self.demands.loads else self.anywhere()

    @cached_property
    def segments(self) -> list[Segment]:
        """Stretches of constant section. A tapered log is taken in steps, each at its smaller end."""
        cuts = {0.0, self.length, *(x for loss in self.losses for x in (loss.start, loss.end))}
        if isinstance(self.member.section, Round) and self.member.section.taper_mm_per_m:
            cuts |= {self.length * n / _TAPER_PIECES for n in range(_TAPER_PIECES)}
        return [Segment(start, end, self.between(start, end)) for start, end in pairwise(sorted(cuts))]

    def segments_cut_at(self, cuts: Sequence[float]) -> Iterator[Segment]:
        for start, end, residual in self.segments:
            inner = sorted({x for x in cuts if start < x < end})
            yield from (Segment(left, right, residual) for left, right in pairwise([start, *inner, end]))

    def between(self, start: float, end: float) -> Residual:
        """Every loss that reaches into a stretch, acting together on its smallest section."""
        size = min(
            self.member.section.size_at(min(max(x, 0), self.length), self.length) for x in (start, end)
        )
        return self.residual(
            size, (loss.defect for loss in self.losses if loss.start < end and loss.end > start)
        )

    def anywhere(self, size: tuple[float, float] | None = None) -> list[Residual]:
        """For a demand of unknown position: every loss at one section, then each section as it is.

        The first is nearly always the weakest, but losses far apart can balance each other in it.
        """
        size = size or self.member.least_size
        groups = [[loss.defect for loss in self.losses], *(each.residual.defects for each in self.segments)]
        return list(dict.fromkeys(self.residual(size, group) for group in groups if group or not self.losses))

    def in_tension(self) -> list[Residual]:
        """5.1.1: losses add up only within 150 mm of one another. A point's reach already allows for that."""
        reaches = []
        for start, end, defect in self.losses:
            first, last = defect.extent(self.length)
            margin = KNOT_WINDOW_MM / 2 + 0.5
            reaches.append((min(start, first - margin), max(end, last + margin), defect))
        cuts = sorted({x for start, end, _ in reaches for x in (start, end)})
        groups = [
            *(
                [each for start, end, each in reaches if start < right and end > left]
                for left, right in pairwise(cuts)
            ),
            *(segment.residual.defects for segment in self.segments),
        ]
        size = self.member.least_size
        return list(dict.fromkeys(self.residual(size, group) for group in groups if group or not self.losses))

    @cached_property
    def holes(self) -> list[Hole]:
        return short_holes(self.member, self.losses, self._shear_used)

    def _shear_used(self, start: float, end: float, without: Sequence[AnyDefect]) -> float:
        """Infinite where the shear or the strength is not known."""
        whole = self.between(start, end)
        left_out = set(map(id, without))
        rest = self.residual((whole.b, whole.h), (each for each in whole.defects if id(each) not in left_out))
        used = []
        for case in self.cases if self.timber.timber else ():
            if (shear := case.shear(start, end).value) is not None:
                f_v = self.values(rest, case.condition).f_v
                resisted = shear_resistance(f_v, *rest.shear_terms, self.member.code)
                used.append(ratio(self.timber.gamma_0.value * shear, resisted.value))
        return max(used, default=math.inf)

    def residual(self, size: tuple[float, float], defects: Iterable[AnyDefect] = ()) -> Residual:
        acting = tuple(defects)
        key = (size, *map(id, acting))
        if key not in self._residuals:
            slope = self.slope_deg if self.is_round else 0.0
            self._residuals[key] = Residual(*size, self.is_round, self.length, acting, slope)
        return self._residuals[key]

    def is_checked_for(self, effect: Effect) -> bool:
        """An action left blank is asked for, unless there are loads to find it from."""
        return effect.value is not None or self.demands.loads is None

    def intact(self, residual: Residual) -> Residual:
        return self.residual((residual.b, residual.h))

    def values(self, residual: Residual, condition: ServiceCondition | None = None) -> DesignValues:
        """The design values at a station. The member must have a strength class."""
        key = (residual, condition)
        if key not in self._values:
            section = residual.section
            large = not self.is_round and at_most(LARGE_SECTION_MM, min(section.outline.b, section.outline.h))
            values = self.timber.values(
                condition,
                uncut_log=self.is_round and not section.has_loss,
                large_section=large and not self.member.glulam,
                further=tuple(self._glulam_factors(section, large)),
            )
            if values is None:
                raise LookupError(f"member {self.member.id} has no strength class")
            self._values[key] = values
        return self._values[key]

    def stiffness(self, axis: Axis, condition: ServiceCondition | None = None) -> Stiffness | None:
        """EI along the member, or None if it is rotted through somewhere."""
        pieces = []
        for start, _, residual in self.segments:
            inertia = residual.inertia(axis).value
            pieces.append((start, self.values(residual, condition).E.value * inertia))
        return pieces if all(rigidity > 0 for _, rigidity in pieces) else None

    @cached_property
    def is_split(self) -> bool:
        """Whether cracks from opposite faces can meet, or one goes right through."""
        cracks = [defect for defect in self.defects if isinstance(defect, Crack)]
        if not cracks:
            return False

        def deepest(face: Face) -> float:
            return max((crack.depth_mm for crack in cracks if crack.face.covers(face)), default=0.0)

        outline = self.anywhere()[0].section.outline
        across = deepest(Face.LEFT) + deepest(Face.RIGHT)
        down = deepest(Face.TOP) + deepest(Face.BOTTOM)
        return across >= outline.b or down >= outline.h

    @cached_property
    def dead_load_governs(self) -> bool:
        return dead_load_governs(self.member, self.demands)

    @cached_property
    def stiffness_as_found(self) -> Stiffness | None:
        """Of two spans that are not even. No other member's forces depend on its stiffness."""
        varies = len(self.member.supports_mm) == 3 and len(self.segments) > 1 and self.timber.timber
        return self.stiffness(Axis.X) if varies else None

    @cached_property
    def cases(self) -> list[LoadCase]:
        """Two spans are solved both as built and as found, since damage moves moment elsewhere."""
        as_found = self.stiffness_as_found
        stiffnesses = (UNIFORM, as_found) if as_found else (UNIFORM,)
        return list(load_cases(self.member, self.demands, stiffnesses, self.dead_load_governs))

    @cached_property
    def slope_deg(self) -> float:
        """The angle between vertical loads and the section's own depth."""
        role = self.member.role
        return 0.0 if role is Role.RAFTER or role.is_upright else self.member.roof_slope_deg

    @cached_property
    def tilt(self) -> float:
        """In radians, the angle at which moments are resolved on two axes. A log's residual has its own."""
        return 0.0 if self.is_round else math.radians(self.slope_deg)

    def _glulam_factors(self, section: Section, large: bool) -> Iterator[Factor]:
        """Table 6.7.9 has its own 1.1 on f_m for large sections, which is not applied twice."""
        if (made := self.member.glulam) is None:
            return
        if large:
            factor = large_section_factor(self.member.code)
            yield Factor(factor.step, factor.applies_to - _F_M)
        # The original depth is used, or a loss of depth would raise the strength.
        yield Factor(glulam.size_factor(min(section.outline.b, section.outline.h), section.h_0), _F_M)
        if made.radius_mm and (curved := glulam.curvature_factor(made.radius_mm, made.lamination_mm)):
            yield Factor(curved, _F_M)
