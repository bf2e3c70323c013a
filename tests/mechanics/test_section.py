import math

import numpy as np
import pytest
from pytest import approx

from fieldapp.mechanics.figures import Bounds
from fieldapp.mechanics.section import Axis, Disc, Section, Split, Trim

SECTIONS = [
    Section(140, 300, holes=(Disc(100, 0, 60),)),
    Section(140, 300, trim=Trim(top=50, left=20), holes=(Disc(80, -20, 70), Disc(60, 0, 40))),
    Section(200, 200, trim=Trim(all=10), holes=(Bounds(-30, -101, 10, 20), Disc(50, 10, 10))),
    Section(240, 240, is_round=True, trim=Trim(top=40, right=25, all=10)),
    Section(240, 240, is_round=True, trim=Trim(bottom=30), holes=(Disc(90, 20, -30),)),
]


def by_counting_cells(section, cell=0.25):
    """Area, centroid height, both second moments and the least I·b/S, from a grid of small squares."""
    z, y = np.meshgrid(
        *(np.arange(-size / 2 + cell / 2, size / 2, cell) for size in (section.b_0, section.h_0))
    )
    top, bottom, left, right = (max(depth, section.trim.all) for depth in section.trim[:4])
    wood = (y < section.h_0 / 2 - top) & (y > bottom - section.h_0 / 2)
    wood &= (z < section.b_0 / 2 - right) & (z > left - section.b_0 / 2)
    if section.is_round:
        wood &= np.hypot(z, y) < section.b_0 / 2 - section.trim.all
    for hole in section.holes:
        if isinstance(hole, Disc):
            wood &= np.hypot(z - hole.z, y - hole.y) > hole.d / 2
        else:
            wood &= ~((z > hole.left) & (z < hole.right) & (y > hole.bottom) & (y < hole.top))
    centre = y[wood].mean()
    i_x, i_y = (((along[wood] - along[wood].mean()) ** 2).sum() * cell**2 for along in (y, z))
    widths = wood.sum(axis=1) * cell
    moments = np.cumsum((widths * (y[:, 0] - centre) * cell)[::-1])[::-1]
    loaded = moments > 0.01 * moments.max()
    return wood.sum() * cell**2, centre, i_x, i_y, (i_x * widths[loaded] / moments[loaded]).min()


@pytest.mark.parametrize("section", SECTIONS)
def test_properties_agree_with_counting_cells(section):
    area, centre, i_x, i_y, shear_area = by_counting_cells(section)
    assert section.area.value == approx(area, rel=1e-3)
    assert section.net.y == approx(centre, abs=0.05)
    assert section.inertia(Axis.X).value == approx(i_x, rel=1e-3)
    assert section.inertia(Axis.Y).value == approx(i_y, rel=1e-3)
    assert section.shear_plane().effective_area == approx(shear_area, rel=0.015)


def test_a_tube_has_its_textbook_properties():
    tube = Section(300, 300, is_round=True, holes=(Disc(120, 0, 0),))
    inertia = math.pi * (300**4 - 120**4) / 64
    assert tube.modulus(Axis.X).value == approx(inertia / 150, rel=2e-4)
    assert tube.shear_plane().effective_area == approx(inertia * 180 / ((300**3 - 120**3) / 12), rel=2e-4)
    assert tube.radius_of_gyration(Axis.X).value == approx(75)
    assert tube.eccentricity(Axis.X) == 0


def test_a_hole_inside_the_rot_counts_once():
    section = Section(140, 300, trim=Trim(top=60), holes=(Disc(40, 0, 125),))
    assert section.area.value == approx(140 * 240)
    assert not section.has_holes


def test_cracks_at_one_height_add_up_and_those_far_apart_do_not():
    section = Section(140, 300)
    assert section.shear_plane([Split(0, 30, 0), Split(5, 0, 20)]).cracked == 50
    assert section.shear_plane([Split(0, 30, 0), Split(100, 0, 20)]).cracked == 30
    assert section.shear_plane([Split(None, 30, 0), Split(None, 20, 0)]).cracked == 30


def test_a_crack_off_the_neutral_axis_meets_less_shear():
    plane = Section(140, 300).shear_plane([Split(75, 70, 0)])
    assert plane.effective_area == approx(2 / 3 * 70 * 300 / 0.75)
