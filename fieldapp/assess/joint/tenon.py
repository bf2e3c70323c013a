"""The tenon of a joint. CECS 4.5.1 leaves shear and support to it, with or without FRP.

N, mm and MPa.

    l_t, b_t, h_t  length, width and depth of the tenon
    δ              how far it has pulled out
    h              depth of the beam
"""

from collections.abc import Iterator

from fieldapp.assess.field_checks import blanks
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.cecs.joints import ASSUMPTIONS
from fieldapp.codes.design_values import DesignValues
from fieldapp.codes.gb50005 import bending
from fieldapp.survey.members.joint import Joint
from fieldapp.working import Check, Note, NoteKind, Step, Text, Verdict, at_most, given, step
from fieldapp.working.units import KN, MM, MM2

_SEATED = Text("The tenon is seated", "榫头支承")
_BEARING = Text("Bearing of the tenon", "榫头承压")
_SHEAR = Text("Shear in the tenon", "榫头抗剪")
_FORCE = Text("Design shear", "剪力设计值")
_SEAT = Text("Area of the tenon that is still seated", "榫头尚存的支承面积")
_LENGTH = Text("Length of the tenon", "榫头长度")
_WIDTH = Text("Width of the tenon", "榫头宽度")
_DEPTH = Text("Depth of the tenon", "榫头高度")
_PULL_OUT = Text("Pull-out", "拔榫量")
_BEAM_DEPTH = Text("Depth of the beam", "额枋高度")
_PLAIN_SHEAR = Text("Shear resistance of the tenon's own section", "榫头截面的抗剪承载力")
_RIGHT_OUT = Text(
    "The tenon has pulled right out, so nothing carries the beam's end, and FRP cannot. "
    "Prop the beam, draw it home and measure the joint again.",
    "榫头已完全拔出，梁端失去支承，纤维布不能代替榫头承重。应先支顶、归安，再重新量测。",
)
_NOT_CHECKED = Text(
    "The tenon is {gap} mm out, and it alone carries the beam's end. Give the design shear so that its "
    "bearing is checked, or confirm that what is still seated is enough.",
    "已拔榫 {gap} mm，而梁端剪力全部由榫头承担。请填写剪力设计值以验算榫头承压，或确认尚存的支承长度足够。",
)


def tenon_findings(joint: Joint, timber: TimberInService) -> Iterator[Check | Note]:
    shear = joint.actions.V_kN if joint.actions else None
    if _is_right_out(joint):
        yield Check(
            key="tenon_seated", title=_SEATED, clause=ASSUMPTIONS, outcome=Verdict.FAIL, reason=_RIGHT_OUT
        )
    elif shear:
        yield from _under_shear(joint, timber, shear)
    elif joint.pull_out_mm:
        words = _NOT_CHECKED.format(gap=joint.pull_out_mm)
        yield Note("tenon_not_checked", NoteKind.CONFIRM, words, ASSUMPTIONS)


def _is_right_out(joint: Joint) -> bool:
    """Where its length is not known, no more of a tenon bears than the column is wide."""
    seat = joint.tenon_length_mm or joint.column_mm
    return bool(seat and joint.pull_out_mm and at_most(seat, joint.pull_out_mm))


def _under_shear(joint: Joint, timber: TimberInService, shear_kN: float) -> Iterator[Check]:
    force = step("V_d", timber.gamma_0 * given("V", shear_kN * KN.size, KN, _FORCE), KN)
    values = timber.values()
    bearing = _bearing(joint, values) if values else None
    shear = _shear(joint, values) if values else None
    for key, title, resistance, sizes in (
        ("tenon_bearing", _BEARING, bearing, ("tenon_length_mm", "tenon_width_mm", "pull_out_mm")),
        ("tenon_shear", _SHEAR, shear, ("tenon_width_mm", "tenon_depth_mm")),
    ):
        yield Check(
            key=key,
            title=title,
            clause=resistance.clause if resistance else ASSUMPTIONS,
            demand=force,
            resistance=resistance,
            bare=resistance,
            needs=(*timber.needs, *blanks(joint, *sizes)),
            is_capacity=True,
        )


def _bearing(joint: Joint, values: DesignValues) -> Step | None:
    """With the strength over the full surface, as at any end. An unknown size is taken at its most."""
    length = joint.tenon_length_mm or joint.column_mm
    if length is None:
        return None
    seated = given("l_t", length, MM, _LENGTH) - given("δ", joint.pull_out_mm or 0, MM, _PULL_OUT)
    area = step("A_c", _width(joint) * seated, MM2, _SEAT, ASSUMPTIONS)
    return bending.bearing_resistance(values.f_c90, area, joint.code)


def _shear(joint: Joint, values: DesignValues) -> Step:
    """A tenon that is shallower than its beam is a notched support."""
    h = given("h", joint.h_mm, MM, _BEAM_DEPTH)
    h_t = given("h_t", joint.tenon_depth_mm or joint.h_mm, MM, _DEPTH)
    plain = step("V_R", 2 * values.f_v * _width(joint) * h_t / 3, KN, _PLAIN_SHEAR)
    return bending.notched_shear_resistance(plain, h_t, h, solid_rectangle=True)


def _width(joint: Joint) -> Step:
    return given("b_t", joint.tenon_width_mm or joint.b_mm, MM, _WIDTH)
