"""Bolts and nails in shear (5.2). Lengths in mm, forces in N, angles in degrees."""

import math

from fieldapp.mechanics.tables import interpolate
from fieldapp.working import (
    Basis,
    Choice,
    Expression,
    Standard,
    Step,
    Text,
    given,
    maximum,
    minimum,
    sqrt,
    step,
)
from fieldapp.working.units import KN, MM

THICKNESS = Standard.GBJ5.clause("table 5.2.1", "表5.2.1")
RESISTANCE = Standard.GBJ5.clause("5.2.2")
THIN_MEMBER = Standard.GBJ5.clause("5.2.3")
BOLT_SPACING = Standard.GBJ5.clause("5.2.5")
NAIL_SPACING = Standard.GBJ5.clause("5.2.6")

LARGEST_UNDRILLED_NAIL = 6.0
"""7.3.3."""
LEAST_NAILS = 2
LEAST_SPLICE_BOLTS = 6
"""6.3.4."""

_LEAST_A = Text("Least side or thinner piece", "边部或较薄构件的最小厚度")
_LEAST_C = Text("Least middle or thicker piece", "中部或较厚构件的最小厚度")


class Shear(Choice):
    SINGLE = "single", "Single shear: two pieces", "单剪连接"
    DOUBLE = "double", "Double shear: one piece between two", "双剪连接"


class Pattern(Choice):
    ALIGNED = "aligned", "Two rows, side by side", "两纵行齐列"
    STAGGERED = "staggered", "Two rows, staggered", "两纵行错列"
    OTHER = "other", "One row, or another layout", "单行或其他排列"


class NailPattern(Choice):
    ALIGNED = "aligned", "Side by side", "齐列"
    STAGGERED = "staggered", "Staggered or diagonal", "错列或斜列"
    ONE_ROW = "one_row", "One row along the grain", "顺纹单行"


class NailedWood(Choice):
    CONIFER = "conifer", "Conifer other than larch", "针叶材（落叶松除外）"
    LARCH = "larch", "Larch", "落叶松"
    SOFT_BROADLEAF = "soft_broadleaf", "Soft broadleaf", "软质阔叶材"
    HARD_BROADLEAF = "hard_broadleaf", "Hard broadleaf", "硬质阔叶材"


def least_bolted_thicknesses(d: Step, shear: Shear) -> tuple[Step, Step]:
    """Table 5.2.1: of the side or thinner piece (a), and of the middle or thicker piece (c). In mm."""
    is_single = shear is Shear.SINGLE
    return (
        step("a_min", (2.5 if d.value < 18 else 4) * d, MM, _LEAST_A, THICKNESS),
        step(
            "c_min",
            (7 if is_single else 5) * d,
            MM,
            _LEAST_C,
            THICKNESS,
            basis=Basis.CORRECTED if is_single and d.value < 18 else Basis.PRINTED,
        ),
    )


def least_nailed_thicknesses(d: Step, shear: Shear) -> tuple[Step, Step]:
    """Table 5.2.1, as above, for the lengths of nail held in each piece. In mm."""
    return (
        step("a_min", 4 * d, MM, _LEAST_A, THICKNESS),
        step("c_min", (10 if shear is Shear.SINGLE else 8) * d, MM, _LEAST_C, THICKNESS),
    )


def held_length(reach: Expression, thickness: Step, d: Step) -> Step:
    """5.2.1: the mm of nail in the last piece, less its point, whether or not that comes through."""
    held = maximum(minimum(reach, thickness) - 1.5 * d, 0)
    title = Text("Length held in the last piece", "钉在最后构件中的有效长度")
    return step("l_e", held, MM, title, Standard.GBJ5.clause("5.2.1"))


_BOLT_K = ((3, 5.5), (4, 6.1), (5, 6.7), (6, 7.5))
_NAIL_K = ((4, 7.6), (6, 8.4), (8, 9.1), (10, 10.2), (11, 11.1))
_WET_BOLT_K = 6.7


def _coefficient(table: tuple[tuple[float, float], ...], a: Step | None, d: Step, most: float) -> Step:
    if a is None:
        value = table[-1][1]
        where = Text("steel plates", "钢夹板")
    else:
        ratio = a.value / d.value
        value = interpolate(table, ratio)
        where = Text.same("a/d = {ratio}").format(ratio=ratio)
    if value > most:
        value = most
        where = Text("wet timber", "湿材")
    title = Text("Coefficient ({where})", "计算系数（{where}）").format(where=where)
    clause = Standard.GBJ5.clause("table 5.2.2", "表5.2.2")
    return given("k_v", value, title=title, clause=clause, basis=Basis.CORRECTED)


def bolt_coefficient(a: Step | None, d: Step, wet: bool) -> Step:
    """Table 5.2.2, interpolated; `a` is None for steel plates. At most 6.7 in wet timber."""
    return _coefficient(_BOLT_K, a, d, _WET_BOLT_K if wet else math.inf)


def nail_coefficient(a: Step | None, d: Step) -> Step:
    """Table 5.2.2, interpolated; `a` is None for steel plates."""
    return _coefficient(_NAIL_K, a, d, math.inf)


_ACROSS_GRAIN = ((12, 0.84), (14, 0.81), (16, 0.78), (18, 0.75), (20, 0.73), (22, 0.71))


def angle_factor(d: float, angle: float) -> Step | None:
    """Table 5.2.4, interpolated. None for a bolt over 22 mm at more than 10°: the table ends there."""
    if angle > 10 and d > _ACROSS_GRAIN[-1][0]:
        return None
    value = interpolate(((10, 1.0), (80, interpolate(_ACROSS_GRAIN, d))), angle)
    title = Text("Factor for {angle}° to the grain", "斜纹承压降低系数（{angle}°）").format(angle=angle)
    return given("ψ_α", value, title=title, clause=Standard.GBJ5.clause("table 5.2.4", "表5.2.4"))


def plane_resistance(k_v: Step, d: Step, f_c: Step, psi: Step | None, thin: Step | None) -> Step:
    """5.2.2 to 5.2.4, N. `thin` is a single-shear c that is under its minimum. Nails have no ψ."""
    title = Text("Resistance of one shear plane", "每一剪面的设计承载力")
    full = k_v * d**2 * sqrt(f_c) if psi is None else psi * k_v * d**2 * sqrt(f_c)
    if thin is None:
        return step("N_v", full, KN, title, RESISTANCE)
    crushing = 0.3 * thin * d * f_c if psi is None else 0.3 * thin * d * psi**2 * f_c
    return step("N_v", minimum(full, crushing), KN, title, THIN_MEMBER)


def bolt_spacings(d: Step, pattern: Pattern, wet: bool) -> dict[str, Expression]:
    """5.2.5: end distance, spacing along and across the grain, and edge distance. In mm."""
    along, across = (10, 2.5) if pattern is Pattern.STAGGERED else (7, 3.5)
    return {"s_0": 7 * d + 70 if wet else 7 * d, "s_1": along * d, "s_2": across * d, "s_3": 3 * d}


def steel_plate_distances(d: Step) -> tuple[Expression, Expression]:
    """5.2.5(3): to the plate's end, and to its edge. In mm."""
    return 2 * d, 1.5 * d


def least_splice_plate(chord_width: Step, of_steel: bool) -> Expression | float:
    """6.3.4(1): the plates of a bottom chord's splice. In mm."""
    return 6.0 if of_steel else chord_width / 2


def nail_spacings(d: Step, pierced: float, pattern: NailPattern, wood: NailedWood) -> dict[str, Expression]:
    """5.2.6, where `pierced` is the thinnest piece that the nails go through. In mm."""
    ratio = pierced / d.value
    title = Text("Spacing in diameters (a/d = {ratio})", "顺纹中距倍数（a/d = {ratio}）").format(ratio=ratio)
    along = given("k_s", interpolate(((4, 25), (10, 15)), ratio), title=title, clause=NAIL_SPACING)
    end = 15 * d
    spacing = along * d
    if wood is NailedWood.SOFT_BROADLEAF:
        end = 1.25 * end
        spacing = 1.25 * spacing
    return {"s_0": end, "s_1": spacing, "s_2": (4 if pattern is NailPattern.ALIGNED else 3) * d, "s_3": 4 * d}


def needs_pilot_holes(d: float, wood: NailedWood) -> bool:
    """5.2.6 and 7.3.3, for a diameter in mm."""
    return d > LARGEST_UNDRILLED_NAIL or wood in (NailedWood.LARCH, NailedWood.HARD_BROADLEAF)
