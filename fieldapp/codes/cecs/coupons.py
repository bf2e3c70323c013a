"""4.1.2: the characteristic tensile strength of FRP from coupon tests."""

import math
import statistics
from collections.abc import Sequence
from functools import cache

from fieldapp.mechanics.roots import bracket
from fieldapp.working import Standard, Step, Text, given, maximum, step
from fieldapp.working.units import MPA, ONE

CLAUSE = Standard.CECS.clause("4.1.2")
CONFIDENCE = 0.99
GUARANTEE = 0.95
LEAST_COUPONS = 2
"""A deviation needs two. The clause sets no number: few coupons pay through the factor."""
_NORMAL = statistics.NormalDist()
_STRIPS = 400
_HALVINGS = 34


@cache
def tolerance_factor(count: int) -> float:
    """The k for which 95 % of a normal population exceeds mean − k·s with confidence 0.99.

    The confidence of a trial k is Φ(√n·(k·s/σ − z)) averaged over the χ distribution of s/σ.
    """
    z = _NORMAL.inv_cdf(GUARANTEE)
    ratios = _deviation_ratios(count - 1)

    def confidence(k: float) -> float:
        return sum(weight * _NORMAL.cdf(math.sqrt(count) * (k * ratio - z)) for ratio, weight in ratios)

    _, k = bracket(lambda trial: confidence(trial) < CONFIDENCE, z, 1000.0, _HALVINGS)
    return k


def _deviation_ratios(freedom: int) -> list[tuple[float, float]]:
    """Values of s/σ with their probabilities, evenly spaced in the logarithm, where the density is smooth."""
    first = -(25 / freedom + 5 / math.sqrt(freedom))
    last = 5 / math.sqrt(freedom + 3)
    ratios = [math.exp(first + (last - first) * strip / _STRIPS) for strip in range(_STRIPS + 1)]
    densities = [math.exp(freedom * (math.log(ratio) + (1 - ratio**2) / 2)) for ratio in ratios]
    whole = math.fsum(densities)
    return [(ratio, density / whole) for ratio, density in zip(ratios, densities, strict=True)]


def mean_and_deviation(strengths: Sequence[float]) -> tuple[Step, Step]:
    """The mean and the sample standard deviation (n − 1), as in commentary tables 3 and 4. MPa."""
    mean = Text("Mean of {count} coupons", "{count} 个试件的平均值").format(count=len(strengths))
    return (
        given("f_mean", statistics.fmean(strengths), MPA, mean),
        given("s", statistics.stdev(strengths), MPA, Text("Standard deviation", "标准差")),
    )


def characteristic_strength(mean: Step, deviation: Step, count: int) -> Step:
    """4.1.2: f_tk = mean − k·s, never below zero. MPa."""
    factor = Text("One-sided tolerance factor (95 %, C = 0.99)", "单侧容许限系数（保证率 95%，C = 0.99）")
    k = given("k", tolerance_factor(count), ONE, factor, CLAUSE)
    title = Text("Characteristic strength from the coupons", "由试件确定的抗拉强度标准值")
    strength = mean - k * deviation
    return step("f_tk", strength if strength.value > 0 else maximum(strength, 0), MPA, title, CLAUSE)
