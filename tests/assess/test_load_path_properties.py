"""Random buildings: nothing is lost on the way down, and a second method agrees on each beam."""

import itertools
import random

import numpy as np
import pytest
from pytest import approx

from fieldapp.assess.load_path import take_down_of
from fieldapp.assess.load_path.working import working_of_take_down
from fieldapp.assess.retrofit.frp.member import assess_member
from fieldapp.survey import Survey
from fieldapp.working import working_of
from tests.support.buildings import put_on, random_building


def on_the_ground(survey):
    forces = [
        force
        for member in survey.members
        for seat, force in zip(member.rests_on, take_down_of(member, survey).reactions, strict=True)
        if seat.member is None
    ]
    return sum(force.dead for force in forces) / 1e3, sum(force.live for force in forces) / 1e3


def linked(seed, **keys):
    return in_the_path(random_building(random.Random(seed), **keys))


def in_the_path(data):
    """A post on the ground that nothing rests on is outside the load path, and so is left out."""
    named = {seat.get("member") for member in data["members"] for seat in member["rests_on"]}
    data["members"] = [m for m in data["members"] if m["id"] in named or "carries" in m or m["rests_on"][0]]
    return data


@pytest.mark.parametrize("seed", range(60))
def test_what_reaches_the_ground_is_what_was_put_on(seed):
    data = linked(seed)
    dead, live = on_the_ground(Survey.read(data))
    assert dead == approx(put_on(data)[0])
    # Each support passes down its own greatest, and those need not come together.
    assert live >= put_on(data)[1] - 1e-9


@pytest.mark.parametrize("seed", range(20))
def test_simple_spans_lose_and_gain_no_live_load(seed):
    data = linked(seed, overhangs=False)
    for member in data["members"]:
        if member.get("supports") == "two_span":
            member |= {"supports": "simple", "middle_support_mm": None, "rests_on": member["rests_on"][:2]}
    data = in_the_path(data)
    assert on_the_ground(Survey.read(data)) == approx(put_on(data))


def by_stiffness(member, lines, points):
    """The reactions, from beam elements. `lines` gives the line load at a place."""
    nodes = sorted({0, member.length_mm, *member.supports_mm, *(x for x, _ in points)})
    matrix = np.zeros((2 * len(nodes),) * 2)
    forces = np.zeros(2 * len(nodes))
    for n, (start, end) in enumerate(itertools.pairwise(nodes)):
        a = (end - start) / 1000
        stiffness = (
            np.array(
                [
                    [12, 6 * a, -12, 6 * a],
                    [6 * a, 4 * a * a, -6 * a, 2 * a * a],
                    [-12, -6 * a, 12, -6 * a],
                    [6 * a, 2 * a * a, -6 * a, 4 * a * a],
                ]
            )
            / a**3
        )
        loads = lines((start + end) / 2) * np.array([a / 2, a * a / 12, a / 2, -a * a / 12])
        matrix[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += stiffness
        forces[2 * n : 2 * n + 4] += loads
    for x, force in points:
        forces[2 * nodes.index(x)] += force
    held = [2 * nodes.index(x) for x in member.supports_mm]
    free = [n for n in range(len(forces)) if n not in held and (len(held) > 1 or n != 1)]
    moved = np.zeros(len(forces))
    moved[free] = np.linalg.solve(matrix[np.ix_(free, free)], forces[free])
    return (forces - matrix @ moved)[held]


@pytest.mark.parametrize("seed", range(5))
def test_beam_elements_agree_under_every_pattern(seed):
    survey = Survey.read(linked(seed, count=9))
    for member in survey.members:
        down = take_down_of(member, survey)
        if member.stands:
            continue
        edges = sorted({0, *member.supports_mm, member.length_mm})
        dead = by_stiffness(
            member, lambda x, d=down: d.line.dead, [(x, f.dead / 1e3) for x, f in down.points]
        )
        live = []
        for pattern in itertools.product((0, 1), repeat=len(edges) - 1):

            def on(x, pattern=pattern, edges=edges):
                return pattern[min(int(np.searchsorted(edges, x, "right")), len(pattern)) - 1]

            points = [(x, on(x) * f.live / 1e3) for x, f in down.points]
            live.append(by_stiffness(member, lambda x, d=down, on=on: on(x) * d.line.live, points))
        assert [force.dead / 1e3 for force in down.reactions] == approx(dead, rel=1e-3, abs=1e-3)
        assert [force.live / 1e3 for force in down.reactions] == approx(
            np.max(live, axis=0), rel=1e-3, abs=1e-3
        )


@pytest.mark.parametrize("seed", range(8))
def test_the_working_gives_the_forces_that_are_passed_down(seed):
    survey = Survey.read(linked(seed))
    for member in survey.members:
        down = take_down_of(member, survey)
        written = {line.symbol: line.value for line in working_of_take_down(down)}
        for letter, force in zip("ABC", down.reactions, strict=False):
            suffix = "" if member.stands else f"_{letter}"
            if suffix == "_B" and "G_B" not in written:
                suffix = "_A"
            found = (written["G" + suffix], written.get("Q" + suffix, 0))
            assert found == approx((force.dead / 1e3, force.live / 1e3), abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_every_moment_and_shear_is_worked_from_its_loads(seed):
    survey = Survey.read(linked(seed))
    for member in survey.members:
        if member.stands:
            continue
        finding = assess_member(member, survey)
        for key, symbol in (("bending", "M"), ("shear", "V")):
            check = finding.check(key)
            (line,) = (line for line in working_of(check.demand) if line.symbol == symbol)
            assert line.formula.value == approx(check.station.demand)
