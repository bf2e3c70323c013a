"""Single and double step joints (5.1). Lengths in mm, forces in N, angles in degrees."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from fieldapp.mechanics.tables import interpolate
from fieldapp.working import (
    PI,
    Basis,
    Expression,
    Standard,
    Step,
    Text,
    cos,
    given,
    less_than,
    maximum,
    minimum,
    sin,
    sqrt,
    step,
    tan,
    total,
)
from fieldapp.working.units import DEGREE, KN, MM, MM2, MM3

DETAILING = Standard.GBJ5.clause("5.1.1")
SINGLE = Standard.GBJ5.clause("5.1.2")
DOUBLE = Standard.GBJ5.clause("5.1.3")
SAFETY_BOLT = Standard.GBJ5.clause("5.1.4")

SECOND_NOTCH_DEEPER_BY = 20.0
WET_EXTRA_LENGTH = 50.0
SAFETY_BOLT_FACTOR = 1.25

_SINGLE_PSI = ((4.5, 0.95), (5, 0.89), (6, 0.77), (7, 0.70), (8, 0.64))
_DOUBLE_PSI = ((6, 1.00), (7, 0.93), (8, 0.85), (10, 0.71))
_NET_AREA = Text("Net area at the notch", "刻齿处净截面面积")
_NET_MODULUS = Text("Net section modulus at the notch", "刻齿处净截面抵抗矩")


@dataclass(frozen=True)
class Piece:
    """A chord or a strut. A log has its diameter as both width and depth."""

    width: Step
    depth: Step
    is_log: bool

    def width_at(self, notch: Step) -> Expression:
        return 2 * sqrt(notch * (self.depth - notch)) if self.is_log else self.width

    def area_above(self, notch: Step, symbol: str = "θ") -> Expression:
        """What a notch cuts from the section."""
        if not self.is_log:
            return self.width * notch
        half_angle = math.degrees(math.acos(1 - 2 * notch.value / self.depth.value))
        theta = given(symbol, half_angle, DEGREE, Text("Half the angle of the cut segment", "弓形半圆心角"))
        return self.depth**2 / 4 * (PI * theta / 180 - sin(theta) * cos(theta))


def least_notch_depth(chord: Piece) -> float:
    """5.1.1(4), in mm."""
    return 30.0 if chord.is_log else 20.0


def greatest_notch_depth(chord: Piece, at_support: bool) -> Expression:
    """5.1.1(4), in mm."""
    return chord.depth / (3 if at_support else 4)


def least_shear_length(notch: Step) -> Expression:
    """5.1.1(4): of a single step, or of the first of two. In mm."""
    return 4.5 * notch


def counted_length(symbol: str, length: float, wet_support: bool) -> Step:
    """5.1.1(4): a support joint cut in wet timber must be 50 mm longer than its calculation."""
    if not wet_support:
        return given(symbol, length, MM)
    title = Text("Shear length, less 50 mm for wet timber", "扣除湿材加长 50 mm 后的剪面长度")
    return step(symbol, maximum(given("l", length, MM) - WET_EXTRA_LENGTH, 0), MM, title, DETAILING)


def bearing_area(chord: Piece, strut: Piece, notches: Sequence[Step], angle: Step) -> Step:
    """5.1.2, 5.1.3, mm²: the notches' faces, square to the strut, as far as its end covers them."""
    title = Text("Bearing area", "齿的承压面积")
    height = sum(notch.value for notch in notches) / cos(angle).value
    covered_width = strut.width.value
    covered_height = min(height, strut.depth.value)
    if strut.is_log:
        covered_height = min(height, strut.depth.value / math.sqrt(2))
        covered_width = math.sqrt(strut.depth.value**2 - covered_height**2)
    width = given("b_s", covered_width, MM, Text("Width that the strut covers", "压杆的承压宽度"))
    area = total(_face(chord, notch, width) for notch in notches) / cos(angle)
    if covered_height < height:
        share = Text("Share of the face's height that the strut covers", "压杆覆盖的承压面高度比例")
        area *= given("k_s", covered_height / height, title=share, basis=Basis.MECHANICS)
    return step("A_c", area, MM2, title, SINGLE if len(notches) == 1 else DOUBLE)


def _face(chord: Piece, notch: Step, width: Step) -> Expression:
    """The notch seen along the chord, no wider than `width`."""
    if not chord.is_log:
        return minimum(chord.width, width) * notch
    if width.value >= chord.width.value:
        return chord.area_above(notch)
    crown = (chord.depth - sqrt(chord.depth**2 - width**2)) / 2
    if crown.value >= notch.value:
        return chord.area_above(notch)
    cap = step("h_s", crown, MM, Text("Depth at which the log is that wide", "原木达到该宽度处的深度"))
    return chord.area_above(cap, "θ_s") + width * (minimum(notch, chord.depth - cap) - cap)


def shear_force(force: Step, angle: Step) -> Step:
    """5.1.2: the strut's force along the chord. N."""
    return step("V", force * cos(angle), KN, Text("Force along the chord", "沿弦杆方向的分力"))


def is_below_table(length: Step, notch: Step) -> bool:
    """Whether a second shear plane is shorter than table 5.1.3 begins."""
    return less_than(length.value, _DOUBLE_PSI[0][0] * notch.value)


def shear_resistance(chord: Piece, notch: Step, length: Step, f_v: Step, is_double: bool) -> Step:
    """5.1.2(2), 5.1.3: ψ_v·f_v·l_v·b_v, of the second step if there are two. ψ_v is interpolated. In N."""
    table, clause = (_DOUBLE_PSI, DOUBLE) if is_double else (_SINGLE_PSI, SINGLE)
    l_v = step(
        "l_v", minimum(length, table[-1][0] * notch), MM, Text("Shear length counted", "剪面计算长度"), clause
    )
    b_v = step("b_v", chord.width_at(notch), MM, Text("Width of the shear plane", "剪面宽度"))
    ratio = l_v.value / notch.value
    psi = given(
        "ψ_v",
        interpolate(table, ratio),
        title=Text(
            "Uneven shear, at {ratio} notch depths", "剪应力不匀降低系数（剪面长为齿深的 {ratio} 倍）"
        ).format(ratio=ratio),
        clause=clause,
        basis=Basis.MECHANICS if is_double and is_below_table(length, notch) else Basis.PRINTED,
    )
    return step("V_R", psi * f_v * l_v * b_v, KN, Text("Shear resistance", "受剪承载力"), clause)


def net_tension_resistance(chord: Piece, notch: Step, hole: Step, e: Step, f_t: Step, f_m: Step) -> Step:
    """5.1.1(3), N: the chord under its notch, less a bolt hole, by 4.1.1; by 4.3.1 if eccentric by `e`."""
    left = step("h_n", chord.depth - notch, MM, Text("Depth under the notch", "齿下剩余高度"))
    if chord.is_log:
        area = step("A_n", PI * chord.depth**2 / 4 - chord.area_above(notch) - hole * left, MM2, _NET_AREA)
        # The largest circle under the notch stands in for the cut log.
        modulus = step(
            "W_n", PI * left**3 / 32 - hole * left**2 / 6, MM3, _NET_MODULUS, basis=Basis.MECHANICS
        )
    else:
        area = step("A_n", (chord.width - hole) * left, MM2, _NET_AREA)
        modulus = step("W_n", (chord.width - hole) * left**2 / 6, MM3, _NET_MODULUS)
    title = Text("Tensile resistance", "受拉承载力")
    if not e.value:
        return step("N_R", f_t * area, KN, title, Standard.GBJ5.clause("4.1.1"))
    return step("N_R", 1 / (1 / (f_t * area) + e / (f_m * modulus)), KN, title, Standard.GBJ5.clause("4.3.1"))


def safety_bolt_force(force: Step, angle: Step) -> Step:
    """5.1.4, N. From 60° the formula turns negative: friction alone holds the strut."""
    title = Text("Force in the safety bolts", "保险螺栓拉力")
    if angle.value > 60:
        return step("N_b", maximum(force * tan(60 - angle), 0), KN, title, SAFETY_BOLT, Basis.MECHANICS)
    return step("N_b", force * tan(60 - angle), KN, title, SAFETY_BOLT)
