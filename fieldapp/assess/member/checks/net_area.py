"""How much of a section must be left, however light the load (GBJ 5-88 6.1.4)."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fieldapp.assess.defect_rules import Takes, rule_of
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.codes.gbj5 import proportions
from fieldapp.mechanics.section import Axis, Section
from fieldapp.survey.members.defects import FOUR_FACES, AnyDefect, Face
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member, Role
from fieldapp.working import Check, Step, Text, at_most, given
from fieldapp.working.checks import ratio
from fieldapp.working.units import MM2

_TITLE = Text("Net area", "净截面")
_ONE_FACE = Text("The loss from one face alone governs.", "由单面的截面损失控制。")


class NetArea(NamedTuple):
    section: Section
    is_one_sided: bool

    @property
    def least(self) -> Step:
        gross = given("A_g", self.section.original.area, MM2)
        return proportions.least_net_area(gross, symmetric=not self.is_one_sided)

    @property
    def utilisation(self) -> float:
        return ratio(self.least.value, self.section.net.area)

    @property
    def is_enough(self) -> bool:
        return at_most(self.utilisation, 1)


def is_in_a_truss(member: Member) -> bool:
    return member.role is Role.TIE if member.truss_member is None else member.truss_member


def net_area_check(model: MemberModel) -> Check | None:
    """Of a main member of a truss, and of a main column or post that has lost anything."""
    member = model.member
    if member.rank is not Rank.MAIN:
        return None
    found: list[NetArea] = []
    if is_in_a_truss(member):
        residuals = model.in_tension() if model.demands.axial is Axial.TENSION else model.anywhere()
        found += (NetArea(each.section, _is_lopsided(each.section)) for each in residuals)
    if member.role.is_upright:
        found += net_areas(segment.residual for segment in model.segments)
    if not found:
        return None
    worst = max(found, key=lambda each: each.utilisation)
    return Check(
        key="net_area",
        title=_TITLE,
        clause=proportions.NET_AREA,
        demand=worst.least,
        resistance=worst.section.area,
        reason=_ONE_FACE if worst.is_one_sided and not is_in_a_truss(member) else None,
        needs=model.unmeasured,
    )


def net_areas(residuals: Iterable[Residual]) -> Iterator[NetArea]:
    """Each section that has a loss, and the same with the loss from each face alone."""
    for residual in dict.fromkeys(residuals):
        if residual.section.has_loss:
            yield NetArea(residual.section, is_one_sided=False)
            for face in FOUR_FACES:
                if (alone := _from_one_face(residual, face)).defects and _is_lopsided(alone.section):
                    yield NetArea(alone.section, is_one_sided=True)


def _from_one_face(residual: Residual, face: Face) -> Residual:
    def is_in_it(defect: AnyDefect) -> bool:
        return defect.face is face and rule_of(defect).takes is not Takes.CAVITY

    return residual.keeping(is_in_it)


def _is_lopsided(section: Section) -> bool:
    """A mortise right through the middle is not."""
    return any(section.eccentricity(axis) for axis in Axis)
