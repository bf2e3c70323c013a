"""GBJ 5-88 4.2.4 and 4.3: bending about two axes, and bending with tension or compression. N, mm, MPa."""

from collections.abc import Sequence
from typing import NamedTuple

from fieldapp.working import Basis, Clause, Standard, Step, Text, given, maximum, sqrt, step, total
from fieldapp.working.units import KN, KN_M

TENSION_WITH_BENDING = Standard.GBJ5.clause("4.3.1")
COMPRESSION_WITH_BENDING = Standard.GBJ5.clause("4.3.2-3")
BUCKLING_WITH_BENDING = Standard.GBJ5.clause("4.3.2-1")
ECCENTRIC_BUCKLING = Standard.GB50005.clause("5.3.2")
WHOLE = given("η_lim", 1)

_SUM = Text("Sum of the utilisations", "各项利用率之和")
_RAISED = Text("Moment resistance, raised by the compression", "计入轴压影响的抗弯能力")
_PHI_M = Text("Reduction for bending", "轴力与弯矩共同作用的折减系数")
_BUCKLING = Text("Buckling resistance with bending", "压弯稳定承载力")


class Bent(NamedTuple):
    """Bending about one axis: from lateral load, and from the axial force's eccentricity."""

    axis: str
    moment: Step
    eccentricity: Step
    modulus: Step


def interaction(pairs: Sequence[tuple[Step, Step]], clause: Clause) -> Step:
    """Σ demand ÷ resistance, to be at most 1: 4.2.4-1, 4.3.1 and 4.3.2-3, each divided by its strength."""
    return step(
        "η_sum", total(demand / resistance for demand, resistance in pairs), title=_SUM, clause=clause
    )


def bending_reduction(force: Step, area: Step, f_c: Step, f_m: Step, bending: Sequence[Bent]) -> Step:
    """The factor φ_m: 4.3.2-2, or with eccentricity GB 50005 5.3.2 as recalled. 0 from k = 1.

    `force` is a compression in N. Bending about both axes adds up in k and k_0.
    """
    raised = [
        step(f"D_{bent.axis}", bent.modulus * f_m * (1 + sqrt(force / (area * f_c))), KN_M, _RAISED)
        for bent in bending
    ]
    both = list(zip(bending, raised, strict=True))
    if not any(bent.eccentricity.value for bent in bending):
        k = step("k", total(bent.moment / resisted for bent, resisted in both))
        return step("φ_m", maximum(1 - k, 0) ** 2, title=_PHI_M, clause=Standard.GBJ5.clause("4.3.2-2"))
    k = step("k", total((force * bent.eccentricity + bent.moment) / resisted for bent, resisted in both))
    k_0 = step("k_0", total(force * bent.eccentricity / resisted for bent, resisted in both))
    formula = maximum(1 - k, 0) ** 2 * maximum(1 - k_0, 0)
    return step("φ_m", formula, title=_PHI_M, clause=ECCENTRIC_BUCKLING, basis=Basis.PROVISIONAL)


def buckling_resistance_with_bending(phi: Step, phi_m: Step, f_c: Step, area: Step) -> Step:
    """4.3.2-1, N. The scan has lost φ, and has f_t for f_c."""
    return step("N_R", phi * phi_m * f_c * area, KN, _BUCKLING, BUCKLING_WITH_BENDING, Basis.CORRECTED)
