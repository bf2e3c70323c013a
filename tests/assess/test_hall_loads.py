"""Halls from many templates: the whole roof reaches the ground, evenly, and nothing is incomplete."""

import math
import random

import pytest

import fieldapp
from tests.support.halls import TEMPLATE, hall

pytestmark = pytest.mark.slow
TIMBER_KN_PER_MM3 = 6e-9  # 油松


def random_template(seed):
    rng = random.Random(seed)
    steps = 1 + seed % 4
    side_bays = [rng.randrange(2700, 3700, 50) for _ in range(rng.randrange(2))]
    return {
        "frame": "through_tie" if seed % 5 == 4 else "post_and_beam",
        "bays_mm": [*side_bays, *[rng.randrange(3300, 4200, 50)] * rng.choice([1, 2]), *side_bays],
        "steps_mm": [rng.randrange(900, 1400, 50) for _ in range(steps)],
        "rises": [0.5, 0.65, 0.75, 0.9][:steps],
        "verandas": ["none", "both", "front", "rear"][seed // 4 % 4] if steps > 1 else "none",
        "eave_overhang_mm": rng.randrange(600, 1000, 50),
        "column_d_mm": rng.randrange(280, 360, 10),
        "walls_across": True,
        "walls_along": True,
    }


def roof_kN(template):
    """Dead and live, step by step. The eave rafter levers on its purlin, and relieves no other."""
    first, overhang = template["steps_mm"][0], template["eave_overhang_mm"]
    widths = [(overhang + first) ** 2 / (2 * first) + first / 2, *template["steps_mm"][1:]]
    sloping = sum(width * math.hypot(1, rise) for width, rise in zip(widths, template["rises"], strict=True))
    length = 2 * sum(template["bays_mm"]) / 1e6
    return sloping * length * TEMPLATE["roof"]["dead_kN_per_m2"], sum(widths) * length * 0.5


def timber_kN(member):
    b, h = member.least_size
    area = math.pi * b * h / 4 if member.section.shape == "round" else b * h
    return area * member.length_mm * TIMBER_KN_PER_MM3


@pytest.mark.parametrize("seed", range(20))
def test_a_fresh_hall(seed):
    template = random_template(seed)
    survey = hall(**template)
    results = fieldapp.check(survey)
    members = results["members"]
    feet = {m.grid: members[m.id]["reactions"][0] for m in survey.members if m.role == "column"}

    dead, live = roof_kN(template)
    assert sum(foot["dead_kN"] for foot in feet.values()) == pytest.approx(
        dead + sum(map(timber_kN, survey.members)), rel=5e-4
    )
    assert sum(foot["live_kN"] for foot in feet.values()) == pytest.approx(live, rel=5e-4)

    rows = sorted({grid[0] for grid in feet})
    frames = len(template["bays_mm"]) + 1
    for grid, foot in feet.items():
        assert feet[f"{grid[0]}{frames + 1 - int(grid[1:])}"] == pytest.approx(foot)
        if template["verandas"] in ("none", "both"):
            assert feet[f"{rows[-1 - rows.index(grid[0])]}{grid[1:]}"] == pytest.approx(foot)

    subjects = [*members.values(), *results["joints"].values()]
    # Behind a single veranda, the main beam hangs on a tenon. Only that must be measured, or asked about.
    to_measure = {"incomplete"} if template["verandas"] in ("front", "rear") else set()
    assert {each["status"] for each in subjects} <= {"not_examined", "fail", *to_measure}
    asked = [id for id, each in members.items() if any(note["kind"] == "confirm" for note in each["notes"])]
    assert [id for id in asked if not (id.startswith("L") and id.endswith(("-4", "-6", "-8")))] == []
