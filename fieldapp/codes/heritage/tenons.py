"""A mortise-tenon joint without FRP. Only the danger point is a standard's. N, mm and MPa."""

from fieldapp.working import Basis, Step, Text, less_than, minimum, step
from fieldapp.working.units import KN_M

DANGEROUS_PULL_OUT = 2 / 5
"""A danger point, as a share of the tenon's length."""
TIGHT_WITHIN_MM = 10
"""A tenon that is further out resists no moment. Ours."""
SOUND_MOMENT = Text("Moment resistance when sound", "节点完好时的抗弯承载力")


def is_loosened(pull_out_mm: float | None) -> bool:
    return less_than(TIGHT_WITHIN_MM, pull_out_mm or 0)


def tenon_moment(
    f_c90: Step, f_m: Step, b: Step, h: Step, length: Step, symbol: str = "M_0", title: Text = SOUND_MOMENT
) -> Step:
    """The tenon crushes across the grain, over half its length above and half below, or it breaks. N·mm."""
    moment = minimum(f_c90 * b * length**2 / 4, f_m * b * h**2 / 6)
    return step(symbol, moment, KN_M, title, basis=Basis.PROVISIONAL)
