"""A tenon's sizes, state and timber, from its joint, its member and its column. Lengths are in mm."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from fieldapp.assess.load_path.contacts import is_on_the_side
from fieldapp.assess.timber import TimberInService
from fieldapp.survey import Survey
from fieldapp.survey.building.grid import ends_of
from fieldapp.survey.building.links import Resting
from fieldapp.survey.members.joint import End, Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.member_ends import MemberEnd
from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.schema.base import short_digest
from fieldapp.working import at_most

SMALL_OF_COLUMN, SMALL_OF_DEPTH = 1 / 4, 1 / 2
"""A small tenon's width and length, and its depth. Ours."""
_OF_THE_SPECIES = ("species", "strength_class", "code")
_UNLESS_ITS_OWN = ("design_life_years", "safety_class", "gamma_0", "clear_wood_MPa")


@dataclass(frozen=True, eq=False)
class Tenon:
    """It has a joint, a member, or both."""

    joint: Joint | None
    member: Member | None
    end: End
    survey: Survey

    @property
    def length(self) -> float | None:
        return self.joint.tenon_length_mm if self.joint else None

    @property
    def width(self) -> float | None:
        return self._within_its_member(self.joint.tenon_width_mm if self.joint else None, 0)

    @property
    def depth(self) -> float | None:
        return self._within_its_member(self.joint.tenon_depth_mm if self.joint else None, 1)

    @property
    def pull_out(self) -> float:
        return (self.joint.pull_out_mm if self.joint else None) or 0.0

    @property
    def longest(self) -> float | None:
        """Where its length is not known, no more of a tenon bears than the column is wide."""
        return self.length or self.column

    @property
    def is_right_out(self) -> bool:
        return self.longest is not None and at_most(self.longest, self.pull_out)

    @property
    def support(self) -> int | None:
        """Which of its member's supports it is. A column has none, nor has a cantilever's tip."""
        if self.member is None or self.member.stands:
            return None
        return 0 if self.end is End.START else len(self.member.supports_mm) - 1 or None

    @cached_property
    def beam(self) -> tuple[float, float]:
        """Width and depth: its member's, unless those are assumed and the joint's own are measured."""
        member = self.member
        if self.joint and (member is None or (member.size_assumed and not self.joint.size_assumed)):
            return self.joint.b_mm, self.joint.h_mm
        b, h = self._end_of_its_member
        return max(b, self.width or 0), max(h, self.depth or 0)

    @cached_property
    def column(self) -> float | None:
        """The least width of what it enters. What a joint only assumes gives way here too."""
        stated = self.joint.column_mm if self.joint else None
        if self._lower is None:
            return stated
        own = min(self._lower.least_size)
        if stated and self.joint and not self.joint.size_assumed:
            return stated if self._lower.size_assumed else min(stated, own)
        return own

    @property
    def is_in_a_column(self) -> bool:
        lower = self._lower
        if lower is None or self._resting is None:
            return False
        return lower.role.is_upright and is_on_the_side(self._resting.seat.x_mm, lower)

    @property
    def shares_its_column(self) -> bool:
        """Whether another member enters it from the opposite side, at the same level."""
        own = self._resting
        if own is None or self._lower is None or not self._lower.role.is_upright:
            return False
        others = self.survey.links.resting_on(self._lower.id)
        return any(_face_each_other(own, other) for other in others if other.member.id != own.member.id)

    @property
    def building(self) -> str | None:
        return next((each.building for each in (self.joint, self.member) if each and each.building), None)

    @cached_property
    def timber(self) -> TimberInService:
        of_member = self.member and TimberInService(self.member, self.survey, self.member.building)
        if self.joint is None:
            assert of_member
            return of_member
        item = _of_one_piece(self.joint, of_member) if of_member else self.joint
        return TimberInService(item, self.survey, self.building, self.member)

    @property
    def _end_of_its_member(self) -> tuple[float, float]:
        assert self.member
        length = self.member.length_mm
        return self.member.section.size_at(0 if self.end is End.START else length, length)

    def _within_its_member(self, size: float | None, axis: int) -> float | None:
        """A tenon is no larger than the measured timber that it was cut from."""
        is_measured = self.member is not None and not self.member.size_assumed
        return min(size, self._end_of_its_member[axis]) if size and is_measured else size

    @property
    def _resting(self) -> Resting | None:
        if self.member is None or self.support is None or not self.member.rests_on:
            return None
        return Resting(self.member, self.support)

    @cached_property
    def _lower(self) -> Member | None:
        return self.survey.links.members.get(self._resting.seat.member or "") if self._resting else None


def tenon_of(joint: Joint, survey: Survey) -> Tenon:
    if at := survey.end_of(joint):
        return Tenon(joint, survey.links.members.get(at.member), at.end, survey)
    return Tenon(joint, None, End.START, survey)


def tenons_of(member: Member, survey: Survey) -> Iterator[Tenon]:
    """An end in a column's side is a tenon, whether or not a joint is recorded there."""
    for end in End:
        tenon = Tenon(survey.joint_at(MemberEnd(member.id, end)), member, end, survey)
        if tenon.joint or tenon.is_in_a_column:
            yield tenon


def digest_of_joints(tenons: Iterable[Tenon]) -> str:
    """Changes with what a member takes from its joints. Empty while nothing is recorded of their tenons."""
    taken = []
    for tenon in tenons:
        if joint := tenon.joint:
            shear = joint.actions and joint.actions.V_kN
            recorded = (tenon.length, tenon.width, tenon.depth, tenon.pull_out, joint.damaged, shear)
            if any(recorded):
                sizes = [float(each or 0) for each in (*recorded, *tenon.beam, tenon.column)]
                timber = joint.model_dump_json(include=set(TimberFields.model_fields), exclude_defaults=True)
                taken.append((tenon.end.value, sizes, timber))
    return short_digest(taken) if taken else ""


def _of_one_piece(joint: Joint, of_member: TimberInService) -> TimberFields:
    """A tenon is its member's timber, so it is never stronger, nor in milder service."""
    member = of_member.item
    taken = {
        key: getattr(member, key)
        for key in member.model_fields_set.intersection(_UNLESS_ITS_OWN)
        if getattr(joint, key) == TimberFields.model_fields[key].default
    }
    if member.timber and (joint.timber is None or joint.timber.exceeds(member.timber)):
        taken |= {key: getattr(member, key) for key in _OF_THE_SPECIES}
    conditions = list(dict.fromkeys([*joint.conditions, *of_member.conditions]))
    return joint.model_copy(update=taken | {"conditions": conditions})


def _face_each_other(one: Resting, other: Resting) -> bool:
    """Members whose directions are not known are taken to."""
    if one.seat.x_mm is None or other.seat.x_mm is None:
        return False
    if 2 * abs(one.seat.x_mm - other.seat.x_mm) >= min(each.member.least_size[1] for each in (one, other)):
        return False
    ours, theirs = _heading(one), _heading(other)
    return ours is None or theirs is None or ours == (-theirs[0], -theirs[1])


def _heading(resting: Resting) -> tuple[int, int] | None:
    """Which way it runs from that support, along the numbered and the lettered axes."""
    points = ends_of(resting.member.grid)
    if points is None or points[0] == points[1]:
        return None
    near, far = points[::-1] if resting.support else points
    along, across = ((there > here) - (there < here) for here, there in zip(near, far, strict=True))
    return along, across
