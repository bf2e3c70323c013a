"""JGJ 125-2016 5.5.3, the danger points of a timber member, as an unofficial copy has them.

The limits on a column's lean stand here too. One is recalled from GB 50165, and the others are ours.
"""

from fieldapp.codes.gb50005.limits import Rank, Role
from fieldapp.working import Standard

CLAUSE = Standard.JGJ125.clause("5.5.3")

CRACK_DEPTH, CRACK_LENGTH = 1 / 2, 2 / 3
"""As shares of the member's width and length. A danger point is a crack over both."""
TENSION_SLOPE, BENDING_SLOPE, ECCENTRIC_SLOPE, AXIAL_SLOPE = 70, 100, 150, 200
"""Of the grain or a crack, in mm to the metre."""
SAG_DIVISORS = {
    **dict.fromkeys((Role.BEAM, Role.TIE_BEAM, Role.BOARD, Role.HIP_BEAM), 150),
    **dict.fromkeys((Role.PURLIN, Role.JOIST), 100),
}
TRUSS_SAG_DIVISOR = 120
COLUMN_BOW_DIVISOR = 150
COLUMN_LOSS = 0.20
"""The share of a section."""

PLUMB_MM = 10
LEAN_TO_REPAIR_DIVISOR = 90
LEAN_TO_FAIL = 0.03
"""The share of its height. The column fails once its head also stands outside its foot."""


def least_capacity_ratio(rank: Rank) -> float:
    """R/(γ0·S), with the clause's φ taken as 1."""
    return 0.90 if rank is Rank.MAIN else 0.85
