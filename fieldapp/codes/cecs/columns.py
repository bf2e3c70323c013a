"""4.4: wrapped columns, and columns with embedded bars. N, mm and MPa; compression is positive."""

from fieldapp.working import Basis, Expression, Standard, Step, Text, step
from fieldapp.working.units import KN, MPA

SHORT = Standard.CECS.clause("4.4.1")
LONG = Standard.CECS.clause("4.4.2")
EMBEDDED = Standard.CECS.clause("4.4.3")

SHORT_FACTORS = {1: 0.463, 2: 0.369}
LONG_FACTORS = {1: 0.704, 2: 0.557}
"""α for spaced carbon hoops, by layers."""
CREDITED_LAYERS = 2
CARBON_SHARE = 0.65
"""λ_1 of 4.4.3."""


def confined_strength(
    f_w0: Step, alpha: Step, f_theta: Step, t_theta: Step, diameter: Step, basis: Basis, symbol: str = "f_wc"
) -> Step:
    """4.4.1-2 with β = 1. `diameter` is d′, that of the circumscribed circle. MPa."""
    strength = f_w0 + alpha * f_w0 * (2 * f_theta * t_theta / (diameter * f_w0))
    return step(symbol, strength, MPA, Text("Confined strength", "约束木材抗压强度"), SHORT, basis)


def embedded_resistance(
    f_c: Step, timber_area: Step, share: Step, e_f: Step, strain: Step, a_f: Expression
) -> Step:
    """4.4.3-1, with f_c for f_cu. In N."""
    title = Text("Squash load with embedded bars", "内嵌加固后的截面抗压承载力")
    return step("N_f", f_c * timber_area + share * e_f * strain * a_f, KN, title, EMBEDDED, Basis.CORRECTED)
