"""Seeded random members: nothing raises, nothing is negative, and more damage never helps."""

import json
import math
import random
from itertools import pairwise

import pytest

from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.results import finding_data
from fieldapp.working import Verdict
from fieldapp.working.notation import PLAIN
from tests.support.members import assessed, cavity, crack, log, rect, resistance, rot
from tests.support.random_members import random_member

HERITAGE = {"project": {"heritage": {"ancient_building": True, "damage_points": True, "rating": True}}}
POLYGON_ERROR = 1.002


@pytest.mark.parametrize("seed", range(6))
def test_every_valid_member_is_assessed_and_printed(seed):
    rng = random.Random(seed)
    for _ in range(40):
        finding = assessed(rng.choice([None, HERITAGE]), **random_member(rng, rng.randrange(6)))
        json.dumps(finding_data(finding, "zh"), allow_nan=False)
        assert len({check.key for check in finding.checks}) == len(finding.checks)
        assert len(finding.section_view.original) >= 4
        for check in finding.checks:
            assert all(PLAIN.equation(line) for line in check.steps)
            assert all(0 <= side.value < math.inf for side in (check.demand, check.resistance) if side)
            if check.intact:
                assert check.resistance.value <= check.intact.value * POLYGON_ERROR * 1.005, check.key


def least_resistances(finding):
    """By mode and load case, whatever the demand."""
    least = {}
    for mode in Mode:
        for station in finding.assessment.stations(mode):
            key = (mode, station.case.title)
            least[key] = min(station.bare.value, least.get(key, math.inf))
    return least


@pytest.mark.parametrize("seed", range(6))
def test_a_further_defect_never_raises_a_resistance(seed):
    rng = random.Random(100 + seed)
    for _ in range(30):
        keys = random_member(rng, rng.randrange(1, 5))
        before = least_resistances(assessed(**keys | {"defects": keys["defects"][:-1]}))
        for (mode, case), after in least_resistances(assessed(**keys)).items():
            # A loss can re-centre an eccentric column; buckling has its own test.
            if mode is not Mode.STABILITY:
                assert after <= before[mode, case] * POLYGON_ERROR + 1e-6, (mode, keys)


@pytest.mark.parametrize("section", [rect(140, 300), rect(160, 160), log(140), log(260)])
@pytest.mark.parametrize(
    "growing",
    [
        lambda n: rot("top", n),
        lambda n: rot("left", n),
        lambda n: rot("all", n),
        cavity,
        lambda n: crack("left", n),
    ],
)
def test_a_growing_defect_never_raises_a_resistance(section, growing):
    # As printed, φ steps up by 0.2 % at λ = 75 and by less at 91.
    allowed = {"bending": 1.0001, "shear": 1.0001, "compression": 1.0001, "stability": 1.003}
    for role, keys in (("beam", ("bending", "shear")), ("column", ("compression", "stability"))):
        findings = [assessed(role=role, section=section, defects=[growing(n)]) for n in range(1, 70, 6)]
        for key in keys:
            found = [finding.check(key).resistance.value for finding in findings]
            assert all(later <= earlier * allowed[key] for earlier, later in pairwise(found))


def test_rot_that_removes_the_wall_beside_a_cavity_does_not_help():
    hollow = [cavity(100, offset_up_mm=60)]
    alone = resistance("shear", section=rect(140, 300), defects=hollow)
    assert resistance("shear", section=rect(140, 300), defects=[*hollow, rot("top", 140)]) <= alone


def test_losses_far_apart_do_not_balance_each_other_in_a_column():
    column = {"role": "column", "section": rect(140, 140), "length_mm": 800, "actions": {"N_kN": 100}}
    one = assessed(**column, defects=[rot("left", 30, 0, 200)])
    two = assessed(**column, defects=[rot("left", 30, 0, 200), rot("right", 30, 600, 800)])
    key = "compression_with_bending"
    assert two.check(key).utilisation >= one.check(key).utilisation


@pytest.mark.parametrize("role", ["beam", "column", "tie"])
def test_a_member_that_is_rotten_through_fails(role):
    finding = assessed(role=role, defects=[rot("all", 60)], actions={"M_kNm": 1, "V_kN": 1, "N_kN": 1})
    assert finding.verdict is Verdict.FAIL
    assert finding.check("bending").resistance.value == 0
