"""Against the formulas of any table of beams."""

import math

from pytest import approx

from fieldapp.mechanics.beam import LoadedBeam, Loading, Patch, Point

L, Q, P, EI = 4000.0, 3.0, 5000.0, 1e12
STIFF = ((0.0, EI),)


def uniform(length=L):
    return Loading((Patch(0, length, Q),))


def greatest_deflection(beam):
    return max(beam.deflections()).value


def test_simple_span_under_uniform_load():
    beam = LoadedBeam(L, (0, L), uniform(), STIFF)
    assert beam.moment_range(0, L)[1] == approx((Q * L**2 / 8, L / 2))
    assert beam.peak_shear(0, L).value == approx(Q * L / 2)
    assert beam.peak_shear(1000, 2500).value == approx(Q * 1000)
    assert greatest_deflection(beam) == approx(5 * Q * L**4 / 384 / EI)


def test_simple_span_under_a_point_load():
    a, b = 3000, 1000
    beam = LoadedBeam(L, (0, L), Loading(points=(Point(a, P),)), STIFF)
    assert beam.reactions == approx((P * b / L, P * a / L))
    assert beam.moment_range(0, L)[1] == approx((P * a * b / L, a))
    expected = P * b * (L**2 - b**2) ** 1.5 / (9 * math.sqrt(3) * L * EI)
    assert greatest_deflection(beam) == approx(expected, rel=5e-4)


def test_a_load_over_a_support_bears_on_it_without_shearing_the_span():
    beam = LoadedBeam(L, (0, L), Loading(points=(Point(0, P), Point(L, P))))
    assert beam.reactions == approx((P, P))
    assert beam.peak_shear(0, L).value == approx(0)


def test_cantilever():
    beam = LoadedBeam(L, (0,), uniform() + Loading(points=(Point(L, P),)), STIFF)
    assert beam.moment_range(0, L)[0] == approx((-Q * L**2 / 2 - P * L, 0))
    assert greatest_deflection(beam) == approx(Q * L**4 / 8 / EI + P * L**3 / 3 / EI)


def test_two_equal_spans():
    beam = LoadedBeam(2 * L, (0, L, 2 * L), uniform(2 * L), STIFF)
    assert beam.reactions == approx((3 / 8 * Q * L, 10 / 8 * Q * L, 3 / 8 * Q * L))
    hogging, sagging = beam.moment_range(0, L)
    assert (hogging.value, sagging.value) == approx((-Q * L**2 / 8, 9 / 128 * Q * L**2))
    assert greatest_deflection(beam) == approx(Q * L**4 / 184.6 / EI, rel=2e-3)


def test_two_unequal_spans_obey_the_three_moment_equation():
    beam = LoadedBeam(L, (0, 1500, L), uniform())
    assert beam.moment(1500) == approx(-Q * (1500**3 + 2500**3) / (8 * L))


def test_a_stepped_beam_deflects_as_virtual_work_says():
    stepped = ((0.0, EI), (L / 4, 2 * EI), (3 * L / 4, EI))
    beam = LoadedBeam(L, (0, L), Loading(points=(Point(L / 2, P),)), stepped)
    assert greatest_deflection(beam) == approx(3 * P * L**3 / 256 / EI)
