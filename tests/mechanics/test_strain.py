"""The solver against the draft's closed forms, and against a sum over thin fibres."""

import math
import random

import pytest

from fieldapp.codes.cecs import flexure
from fieldapp.mechanics.strain import Disc, Failure, Groove, Rectangle, ultimate
from fieldapp.working import given


def solve(profile, groove, m):
    return ultimate(profile, groove, m, 3.3 * m)


def test_the_closed_form_of_4_2_3_and_the_solver_agree():
    rng, compared = random.Random(423), 0
    for _ in range(300):
        b, h, m = rng.uniform(80, 300), rng.uniform(150, 500), rng.uniform(0.3, 1)
        w, d, k = rng.uniform(5, 40), rng.uniform(8, 25), rng.uniform(4, 18)
        area = rng.uniform(0.1, 0.5) * w * d
        state = solve(Rectangle(b, h), Groove(w, d, k * area), m)
        steps = [given("x", value) for value in (b, h, w, d, k, area, m)]
        h_t = flexure.embedded_tension_zone(*steps)
        assert flexure.is_within_4_2_3(h_t.value, h, m) == (state.failure is not Failure.CRUSHING)
        if state.failure is Failure.TENSION_AFTER_YIELD:
            compared += 1
            z = h_t.value
            printed_groove, true_groove = (2 * z - d) / 3 * d * w, w * (z**3 - (z - d) ** 3) / (3 * z)
            bracket = flexure.embedded_modulus(*steps, h_t).value
            assert state.tension_zone == pytest.approx(z, rel=1e-8)
            assert state.moment == pytest.approx(bracket + printed_groove - true_groove, rel=1e-8)
    assert compared > 150


def test_an_elastic_section_has_its_section_modulus():
    assert solve(Rectangle(120, 240), Groove(), 1.5).moment == pytest.approx(120 * 240**2 / 6)
    assert solve(Disc(200), Groove(), 1.5).moment == pytest.approx(math.pi * 200**3 / 32)
    assert solve(Disc(200), Groove(), 1.5).failure is Failure.TENSION_ELASTIC


def test_crushing_follows_the_commentary_with_its_extra_h_t_dropped():
    b, h, m = 140, 280, 0.3
    state = solve(Rectangle(b, h), Groove(), m)
    h_t = state.tension_zone
    f_cu, f_cy = m * 2.3 * (h - h_t) / 3.3 * b, m * (h - h_t) / 3.3 * b / 2
    f_t = 3.3 * h_t / (h - h_t) * m * h_t * b / 2
    assert state.failure is Failure.CRUSHING
    assert f_t == pytest.approx(f_cu + f_cy)
    assert state.moment == pytest.approx((43 / 66 * f_cu + 20 / 99 * f_cy) * (h - h_t) + 2 / 3 * f_t * h_t)


@pytest.mark.parametrize("m", [0.25, 0.5, 0.8, 1.6])
def test_a_grooved_circle_balances_when_summed_fibre_by_fibre(m):
    d, groove = 250, Groove(30, 20, 2000, start=2.5)
    state = solve(Disc(d), groove, m)
    axis, slices = state.tension_zone, 5000
    force = groove.bar_area * state.curvature * (axis - 12.5)
    moment = force * (axis - 12.5)
    for y in ((index + 0.5) * d / slices for index in range(slices)):
        width = 2 * math.sqrt(y * (d - y)) - (30 if 2.5 < y < 22.5 else 0)
        fibre = max(-m, state.curvature * (axis - y)) * width * d / slices
        force, moment = force + fibre, moment + fibre * (axis - y)
    assert force == pytest.approx(0, abs=1)
    assert state.moment == pytest.approx(moment, rel=1e-4)
    assert max(state.curvature * axis, state.curvature * (d - axis) / (3.3 * m)) == pytest.approx(1)
