"""GBJ 5-88 chapters 6 and 7 and 附录一: figures that bear on a single member. N and mm."""

from fieldapp.working import Standard, Step, Text, step
from fieldapp.working.units import MM2

NET_AREA = Standard.GBJ5.clause("6.1.4")
_LEAST_NET_AREA = Text("Least net area", "净截面面积下限")

CONSTRUCTION_LOAD = Standard.GBJ5.clause("6.2.1")
CONSTRUCTION_LOAD_N = 800
"""6.2.1: one point load on a roof member, with the dead load."""
UPRIGHT_PURLIN_DEPTH_RATIO, TILTED_PURLIN_DEPTH_RATIO = 2.5, 2
"""6.2.3: the greatest h/b, a "should"."""
BEAM_DEPTH_RATIO = 4
"""6.2.4: the greatest h/b, a "should"."""
METER_MOISTURE_PERCENT = 18
"""7.1.3: at 20 mm depth in a large section."""
NEW_SPECIES_NET_AREA_MM2 = 5000
"""附录一 (四) 3, a "should"."""


def least_net_area(gross_area: Step, *, symmetric: bool) -> Step:
    """6.1.4, for the main members of a truss or braced frame. In mm²."""
    return step("A_min", (0.5 if symmetric else 0.6) * gross_area, MM2, _LEAST_NET_AREA, NET_AREA)
