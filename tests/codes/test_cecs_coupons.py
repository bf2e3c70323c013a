"""4.1.2, and the coupon tables of the commentary."""

import numpy as np
import pytest

from fieldapp.codes.cecs.coupons import characteristic_strength, mean_and_deviation, tolerance_factor

TABLE_3 = [3357, 3314, 3368, 3364, 3692, 3835, 3517, 3497, 3660, 3451, 3157, 3817]
# Row 1 is printed as 2938, though its load and width give 2763. The printed mean uses 2938.
TABLE_4 = [2938, 2486, 2815, 2904, 2404, 2446, 2889, 2591, 2418, 2726]


@pytest.mark.parametrize(("strengths", "mean", "deviation"), [(TABLE_3, 3502, 210), (TABLE_4, 2662, 217)])
def test_the_commentary_tables_give_their_printed_figures(strengths, mean, deviation):
    assert [round(line.value) for line in mean_and_deviation(strengths)] == [mean, deviation]


@pytest.mark.parametrize(
    ("count", "factor"),
    [(2, 131.42629), (3, 17.370196), (5, 6.578337), (12, 3.409927), (25, 2.633166), (200, 1.922905)],
)
def test_the_factor_is_the_noncentral_t_quantile(count, factor):
    """Expected values: scipy.stats.nct.ppf(0.99, n - 1, norm.ppf(0.95) * √n) / √n."""
    assert tolerance_factor(count) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("count", [5, 15])
def test_99_samples_in_100_give_a_strength_that_95_percent_exceed(count):
    samples = np.random.default_rng(1).normal(size=(200_000, count))
    bounds = samples.mean(axis=1) - tolerance_factor(count) * samples.std(axis=1, ddof=1)
    assert (bounds <= -1.644854).mean() == pytest.approx(0.99, abs=0.001)


def test_characteristic_strength_of_table_3():
    strength = characteristic_strength(*mean_and_deviation(TABLE_3), 12)
    assert strength.value == pytest.approx(3502.4 - 3.41 * 210, abs=2)


def test_scattered_coupons_give_nothing_rather_than_a_negative_strength():
    assert characteristic_strength(*mean_and_deviation([3000, 4000]), 2).value == 0
