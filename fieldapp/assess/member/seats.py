"""What a seat has left to bear on, and its strength."""

from fieldapp.assess.defect_rules import is_spoilt
from fieldapp.assess.member.flexure import without
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.residual import Residual
from fieldapp.assess.member.side_holes import holes_at
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.gb50005.strength import bearing_at_angle
from fieldapp.survey.members.defects import HeartDecay
from fieldapp.working import Basis, Expression, Standard, Step, Text, given, step
from fieldapp.working.units import DEGREE, MM2

BEARING = Text("Bearing", "支座承压")
ON_DAMAGE = Text(
    "The codes do not cover bearing on damaged timber. The area is cut by the share that is lost; "
    "confirm this, and that the seat itself is sound.",
    "规范未规定受损木材的承压验算，承压面积已按损失比例折减。请确认该取法，并确认支承面本身完好。",
)
_AREA = Text("Bearing area", "承压面积")
_SOUND_SHARE = Text("Sound share of the section over the support", "支座处截面的完好比例")


def seat_at(model: MemberModel, x: float, reach: float) -> Residual:
    """A short hole through the sides does not take away the bearing under it."""
    seat = model.between(x - reach, x + reach)
    return without(model, seat, holes_at(seat, model.holes)) if seat.defects else seat


def sound_share(model: MemberModel, seat: Residual) -> float:
    """Rot takes its share of the area. In a level member, any loss of width takes its own too."""
    if not seat.defects:
        return 1.0
    section = seat.section
    rotten = seat.keeping(is_spoilt).section
    share = rotten.net.area / rotten.original.area
    if not model.member.stands:
        web = section.outline.b - (section.outline.narrowest_web - section.net.narrowest_web)
        if model.is_round:
            cavities = [
                defect.diameter_mm or 0.0 for defect in seat.defects if isinstance(defect, HeartDecay)
            ]
            web = section.outline.b - max(cavities, default=0.0)
        share = min(share, web / seat.b)
    return 1.0 if share > 1 - 1e-6 else max(0.0, share)


def bearing_area(whole: Expression, share: float) -> Step:
    if share < 1:
        whole *= given("η_s", share, title=_SOUND_SHARE, basis=Basis.MECHANICS)
    return step("A_c", whole, MM2, _AREA)


def seat_strength(model: MemberModel, values: DesignValues) -> Step:
    """Over the full surface, at the reaction's angle to the grain."""
    member = model.member
    if member.bearing_angle_deg == 90:
        return values.f_c90
    angle = given("α", member.bearing_angle_deg, DEGREE)
    return bearing_at_angle(values.f_c, values.f_c90, angle, Standard(member.code.value))
