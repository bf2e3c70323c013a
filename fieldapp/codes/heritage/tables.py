"""The recalled figures that a project's heritage settings start from, and how they are applied."""

from collections.abc import Sequence

from fieldapp.mechanics.tables import interpolate
from fieldapp.working import Choice, at_most

AGEING = ((100, 0.95, 0.90, 0.90), (300, 0.85, 0.80, 0.85), (500, 0.75, 0.70, 0.75))
"""Age in years; factor on f_c; on f_m, f_v and f_t; on E and f_c,90."""
ANCIENT_BUILDING_FACTOR = 0.9

COLUMN_SURFACE_DECAY, COLUMN_HEART_DECAY, BEAM_SURFACE_DECAY = 1 / 5, 1 / 7, 1 / 8
"""Damage points, as shares of the section."""
COLUMN_BOW_DIVISOR = 250
BEAM_SAG_DIVISOR, PURLIN_SAG_DIVISOR, RAFTER_SAG_DIVISOR = 150, 120, 100
"""A measured sag over the span divided by this calls for repair. Recalled from GB 50292 and JGJ 125."""
TENON_PULL_OUT_TAILIANG, TENON_PULL_OUT_CHUANDOU = 2 / 5, 1 / 2
"""Damage points, as shares of the tenon's length."""

MAIN_MEMBER_RATINGS, OTHER_MEMBER_RATINGS = (1.0, 0.95, 0.90), (1.0, 0.90, 0.85)
"""The least R/(γ0·S) for a_u, b_u and c_u."""


class Rating(Choice):
    A = "a_u", "a, adequate", "a 级（符合要求）"
    B = "b_u", "b, slightly short", "b 级（略低于要求）"
    C = "c_u", "c, not adequate", "c 级（不符合要求）"
    D = "d_u", "d, far from adequate", "d 级（严重不符合要求）"


def ageing_factor(age_years: float, by_age: Sequence[tuple[float, float]]) -> float:
    """GB/T 50165: a factor, interpolated from 1 for new timber, and level beyond the last age."""
    return interpolate([(0.0, 1.0), *by_age], age_years)


def rating(utilisation: float, least_ratios: Sequence[float]) -> Rating:
    """GB 50292, by R/(γ0·S), which is 1 ÷ utilisation."""
    reached = zip(Rating, least_ratios, strict=False)
    return next((level for level, least in reached if at_most(least * utilisation, 1)), Rating.D)
