"""GB 50005-2003 5.2 (GBJ 5-88 4.2): members in bending. N, mm, MPa."""

from fieldapp.codes.timber import Edition
from fieldapp.working import Basis, Standard, Step, Text, given, step
from fieldapp.working.units import KN, KN_M, MM

NOTCH_DEPTH_CLAUSE = Standard.GB50005.clause("5.2.4")
NOTCH_SHEAR_CLAUSE = Standard.GB50005.clause("5.2.5")
UNRESTRAINED_DEPTH_RATIO = 4
"""Up to this h/b, lateral buckling takes nothing off. Provisional: GB 50005-2017 5.2.3, seen in excerpt."""

_BENDING = Text("Moment resistance", "抗弯承载力")
_SHEAR = Text("Shear resistance", "抗剪承载力")
_NOTCHED = Text("Shear resistance at the notch", "切口处抗剪承载力")
_AT_A_CUT = Text("Moment resistance at the cut", "切口处抗弯承载力")
_CUT_FACTOR = Text("Factor for an abrupt cut in the tension face", "受拉面切口折减系数")
_NOTCH_LIMIT = Text("Deepest notch allowed", "切口深度限值")
_BEARING = Text("Bearing resistance", "承压承载力")


def moment_resistance(f_m: Step, modulus: Step, edition: Edition, symbol: str = "M_R") -> Step:
    """5.2.1, in N·mm."""
    return step(symbol, f_m * modulus, KN_M, _BENDING, edition.clause("5.2.1", "4.2.1"))


def shear_resistance(f_v: Step, inertia: Step, width: Step, first_moment: Step, edition: Edition) -> Step:
    """5.2.2, on any horizontal plane. In N."""
    clause = edition.clause("5.2.2", "4.2.2")
    if not first_moment.value:
        return given("V_R", 0, KN, _SHEAR, clause)
    return step("V_R", f_v * inertia * width / first_moment, KN, _SHEAR, clause)


def notch_depth_limit(depth: Step, *, glulam: bool) -> Step:
    """5.2.4, on the tension face at a support. In mm."""
    return step("a_lim", depth / (10 if glulam else 4), MM, _NOTCH_LIMIT, NOTCH_DEPTH_CLAUSE)


def notched_shear_resistance(unnotched: Step, net_depth: Step, depth: Step, *, solid_rectangle: bool) -> Step:
    """5.2.5. `unnotched` is 5.2.2 on the net section, which for a solid rectangle is ⅔·f_v·b·h_n. In N."""
    basis = Basis.PRINTED if solid_rectangle else Basis.MECHANICS
    return step("V_R,n", unnotched * net_depth / depth, KN, _NOTCHED, NOTCH_SHEAR_CLAUSE, basis)


def moment_resistance_at_a_cut(net: Step, net_depth: Step, depth: Step) -> Step:
    """No clause covers a cut away from a support. The h_n/h that 5.2.5 has for shear is our own choice."""
    factor = step("k_n", net_depth / depth, title=_CUT_FACTOR, basis=Basis.PROVISIONAL)
    return step("M_R,n", net * factor, KN_M, _AT_A_CUT, net.clause)


def bearing_resistance(strength: Step, area: Step, edition: Edition) -> Step:
    """The bearing strength of 4.2.1 or 4.2.6 over the area in contact. In N."""
    return step("F_R", strength * area, KN, _BEARING, edition.clause("4.2.6", "3.2.2"))
