"""GBJ 5-88 6.7 and table 2.1.2-2 (GB 50005 table 3.1.8): glued laminated members. Sizes in mm."""

from fieldapp.codes.timber import Edition, Grade
from fieldapp.mechanics.tables import interpolate
from fieldapp.working import Standard, Step, Text, given, step
from fieldapp.working.units import MM

SIZE_TABLE = Standard.GBJ5.clause("table 6.7.9", "表6.7.9")
_NARROW = ((500, 1.0), (600, 0.87), (700, 0.82), (800, 0.78), (900, 0.74))
_WIDE = ((500, 1.1), (600, 0.96), (700, 0.89), (800, 0.83), (900, 0.79), (1000, 0.77), (1200, 0.73))
_SIZE = Text("Size of a glulam section", "胶合木截面尺寸修正系数")
_CURVED = Text("Curved glulam", "弧形构件抗弯强度修正系数")


def greatest_tabulated_depth(b: float) -> float:
    """Where table 6.7.9 ends for this width. mm."""
    return (_WIDE if b >= 150 else _NARROW)[-1][0]


def size_factor(b: float, h: float) -> Step:
    """Table 6.7.9 on f_m, interpolated. Beyond the table this is its last value, which is too high."""
    row = _WIDE if min(b, h) >= 150 else _NARROW
    return given("k_gl", interpolate(row, h), title=_SIZE, clause=SIZE_TABLE)


def curvature_factor(radius: float, lamination: float) -> Step | None:
    """6.7.9 on f_m, where r_c/t is under 240."""
    if radius / lamination >= 240:
        return None
    formula = 0.76 + 0.001 * given("r_c", radius, MM) / given("t", lamination, MM)
    return step("ψ_m", formula, title=_CURVED, clause=Standard.GBJ5.clause("6.7.9"))


def required_grade(edition: Edition, h: float, *, in_tension: bool, in_bending: bool) -> Grade:
    """Table 2.1.2-2, the most demanding zone. For beams up to 500 mm deep 1988 asks for I, 2003 for II."""
    if in_tension or (in_bending and (h > 500 or edition is Edition.GBJ5)):
        return Grade.FIRST
    return Grade.SECOND if in_bending else Grade.THIRD


def depth_ratio_limit(*, curved: bool, in_compression: bool) -> float:
    """6.7.7: the greatest h/b."""
    return 4 if curved else 5 if in_compression else 6


def lamination_limit(radius: float | None, *, hard: bool) -> float:
    """6.7.3: a "shall" for curved members, a "should" for straight ones. In mm."""
    if radius is not None:
        return min(radius / 300, 30)
    return 30 if hard else 40


HARD_PINES = ("马尾松", "云南松", "赤松", "樟子松", "油松")
"""附录五."""
SPAN_TO_DEPTH = (8, 25)
"""6.7.2, a "should"."""
