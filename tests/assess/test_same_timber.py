"""The timber that is missing decides, whatever it was called. Only corners tell a cut from rot."""

import random

import pytest
from pytest import approx

from fieldapp.assess.defect_rules import RULES, Takes, is_abrupt, is_spoilt
from fieldapp.survey.members.member import Role
from tests.support.members import assessed, log, member, rect, udl

LAYERS = [kind.model_fields["kind"].default for kind, rule in RULES.items() if rule.takes is Takes.LAYER]
ROLES = [role for role in Role if role.is_calculated]
PATCH = {"kind": "earlier_repair", "method": "patch"}
BESIDE = {"top": ("left", 1), "bottom": ("right", -1), "left": ("top", -1), "right": ("bottom", 1)}


def names_for(face, depth, b, h):
    """Every way to record the loss of a whole face to a depth."""
    across, through = (h, b) if face in ("left", "right") else (b, h)
    side, sign = BESIDE[face]
    return [
        *({"kind": kind, "face": face, "depth_mm": depth} for kind in LAYERS),
        {"kind": "mortise", "face": face, "width_mm": across, "depth_mm": depth},
        {"kind": "mortise", "face": side, "width_mm": depth, "offset_mm": sign * (through - depth) / 2},
    ]


def random_case(rng, role, is_round):
    b = rng.randrange(120, 240)
    h = b if is_round else rng.randrange(b, 2 * b)
    actions = {"N_kN": 40} if role.is_axial else {"M_kNm": rng.choice([4, -4]), "V_kN": 5}
    keys = {
        "role": role.value,
        "section": log(b) if is_round else rect(b, h),
        "bearing_length_mm": 150,
        "bearing_width_mm": 80,
        "roof_slope_deg": rng.choice([0, 30]),
        "supports": rng.choice(["simple", "simple", "cantilever", "two_span"]),
    }
    keys |= {"actions": actions} if role.is_axial or rng.random() < 0.4 else {"loads": udl(2, 1)}
    start = rng.choice([0, 3800, 1900, rng.randrange(3800)])
    names = names_for(rng.choice(list(BESIDE)), rng.randrange(5, b // 2), b, h)
    return keys, [name | {"from_mm": start, "to_mm": start + 200} for name in names]


def resistances(keys, defect):
    """Danger points are left out: they ask what the damage is, and not only what is left."""
    checks = [c for c in assessed(**keys, defects=[defect]).checks if c.key != "danger_points"]
    return {c.key: (c.resistance.value, c.demand.value) for c in checks if c.resistance and c.demand}


@pytest.mark.parametrize("is_round", [False, True], ids=["rect", "round"])
@pytest.mark.parametrize("role", ROLES)
def test_the_same_loss_under_any_name_gives_the_same_resistance(role, is_round):
    rng = random.Random(f"{role} {is_round}")
    for _ in range(2):
        keys, (first, *others) = random_case(rng, role, is_round)
        as_notch, as_patch = (resistances(keys, first | like) for like in ({"kind": "notch"}, PATCH))
        for defect in (first, *others):
            (read,) = member(**keys, defects=[defect]).defects
            wanted = as_notch if is_abrupt(read) else as_patch
            found = resistances(keys, defect)
            assert found.keys() == wanted.keys(), (keys, defect)
            # Rot and char are still in place and are soft, so they alone spoil the seat under them.
            is_soft = is_spoilt(read)
            for key in found.keys() - ({"bearing"} if is_soft else set()):
                assert found[key] == approx(wanted[key], rel=1e-3), (key, keys, defect)


@pytest.mark.parametrize("face", BESIDE)
def test_a_dead_knot_is_the_mortise_of_its_size(face):
    place = {"face": face, "x_mm": 700, "depth_mm": 50, "offset_mm": 15}
    keys = {"loads": udl(2, 1), "bearing_length_mm": 150}
    as_knot = resistances(keys, {"kind": "knot", "size_mm": 40, "dead": True} | place)
    assert as_knot == resistances(keys, {"kind": "mortise", "width_mm": 40} | place)
