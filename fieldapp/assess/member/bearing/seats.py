"""What a seat has left to bear on, and its strength."""

from fieldapp.assess.member.checks.flexure import without
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.contact_rot import Rot
from fieldapp.assess.member.section.residual import Residual
from fieldapp.assess.member.section.side_holes import holes_at
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.gb50005.strength import bearing_at_angle
from fieldapp.working import Basis, Expression, Standard, Step, Text, given, maximum, step
from fieldapp.working.units import DEGREE, MM2

BEARING = Text("Bearing", "支座承压")
ON_DAMAGE = Text(
    "The codes do not cover bearing on damaged timber. The area is cut by the share that is lost; "
    "confirm this, and that the seat itself is sound.",
    "规范未规定受损木材的承压验算，承压面积已按损失比例折减。请确认该取法，并确认支承面本身完好。",
)
_AREA = Text("Bearing area", "承压面积")
_SOUND_SHARE = Text("Sound share of the section over the support", "支座处截面的完好比例")
_LEFT_BY = Text("Share of the contact left by the rot in {id}", "扣除 {id} 的残损后接触面的完好比例")
_LEFT_BY_BOTH = Text(
    "Share that is sound in both members, if their losses do not overlap",
    "两构件均完好的比例（按两者的损失互不重叠计）",
)


def seat_at(model: MemberModel, x: float, reach: float) -> Residual:
    """A short hole through the sides does not take away the bearing under it."""
    seat = model.between(x - reach, x + reach)
    return without(model, seat, holes_at(seat, model.holes)) if seat.defects else seat


def bearing_area(whole: Expression, share: float, across: Rot | None = None) -> Step:
    """Where both members have lost timber, the two losses are taken not to overlap."""
    if across and across.share < 1:
        title = _LEFT_BY.format(id=across.member.id)
        left = given("η_r", across.share, title=title, basis=Basis.MECHANICS)
        if share < 1:
            own = given("η_s", share, title=_SOUND_SHARE, basis=Basis.MECHANICS)
            left = step("η_c", maximum(own + left - 1, 0), title=_LEFT_BY_BOTH, basis=Basis.MECHANICS)
        whole *= left
    elif share < 1:
        whole *= given("η_s", share, title=_SOUND_SHARE, basis=Basis.MECHANICS)
    return step("A_c", whole, MM2, _AREA)


def seat_strength(model: MemberModel, values: DesignValues) -> Step:
    """Over the full surface, at the reaction's angle to the grain."""
    member = model.member
    if member.bearing_angle_deg == 90:
        return values.f_c90
    angle = given("α", member.bearing_angle_deg, DEGREE)
    return bearing_at_angle(values.f_c, values.f_c90, angle, Standard(member.code.value))
