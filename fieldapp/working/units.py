"""Units for display. Every value is held in N, mm and MPa."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    size: float = 1.0
    """How many base units (N, mm, MPa) make one of these."""


ONE = Unit("")
MM = Unit("mm")
MM2 = Unit("mm²")
MM3 = Unit("mm³")
MM4 = Unit("mm⁴")
M2 = Unit("m²", 1e6)
N = Unit("N")
KN = Unit("kN", 1e3)
KN_M = Unit("kN·m", 1e6)
KN_PER_M = Unit("kN/m")
KN_PER_M2 = Unit("kN/m²", 1e-3)
MPA = Unit("MPa")
PERCENT = Unit("%")
"""The value is held as a percentage, not as a fraction."""
DEGREE = Unit("°")
