"""4.3: sheet across the neutral axis of a beam. N, mm and MPa."""

from fieldapp.codes.cecs.products import Fibre
from fieldapp.working import PI, Basis, Expression, Standard, Step, Text, step
from fieldapp.working.units import MM, MM2, MM3, MM4

SHEAR = Standard.CECS.clause("4.3.1")

HYBRID_FACTOR = 0.988
_HYBRID_FACTORS = {1: HYBRID_FACTOR, 2: 1.702}


def printed_factor(fibre: Fibre, layers: int) -> float | None:
    """α of 4.3.1, where the clause gives one."""
    if fibre is Fibre.CARBON:
        return 1.0
    return _HYBRID_FACTORS.get(layers) if fibre is Fibre.HYBRID else None


def rectangle_shear_area(b: Step, h: Step, n: Step, t: Step, h_f: Step, k: Step) -> Step:
    """I_n·b_n/S_n of 4.3.1-1, with k = E_f/E_t. Only one layer counts in b_n. In mm²."""
    inertia = b * h**3 / 12 + 2 * t * n * h_f**3 / 12
    first_moment = b * h**2 / 8 + 2 * t * n * h_f**2 / 8
    return _shear_area(inertia, first_moment, b + 2 * k * t, Basis.PRINTED)


def circle_shear_area(d: Step, n: Step, t: Step, k: Step) -> Step:
    """4.3.1-1 reworked for a circle with the sheet all round it. mm²."""
    inertia = PI * d**4 / 64 + PI * t * n * d**3 / 8
    first_moment = d**3 / 12 + t * n * d**2 / 2
    return _shear_area(inertia, first_moment, d + 2 * k * t, Basis.MECHANICS)


def _shear_area(inertia: Expression, first_moment: Expression, width: Expression, basis: Basis) -> Step:
    i_n = step("I_n", inertia, MM4, Text("Equivalent second moment", "等效全截面惯性矩"), SHEAR, basis)
    s_n = step("S_n", first_moment, MM3, Text("Equivalent first moment", "等效面积矩"), SHEAR, basis)
    b_n = step("b_n", width, MM, Text("Equivalent width", "等效宽度"), SHEAR, basis)
    return step(
        "A_v", i_n * b_n / s_n, MM2, Text("Shear area with sheet", "加固后等效受剪面积"), SHEAR, basis
    )
