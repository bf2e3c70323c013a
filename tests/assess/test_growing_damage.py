"""For every role, shape and kind of defect: more damage is never better, and gross damage is no pass."""

import random
from itertools import pairwise

import pytest

from fieldapp.assess.defect_rules import RULES
from fieldapp.assess.results import results
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Role
from tests.support.members import log, member_data, rect, udl

SHARES = (0.02, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9)
FACES = ("top", "bottom", "left", "right")
# Fail, incomplete and repair all send someone to the member; between the last two there is no order.
BADNESS = {
    "status": {"pass": 0, "to_confirm": 1, "not_calculated": 2, "repair": 3, "incomplete": 3, "fail": 4},
    "rating": {"a_u": 0, "b_u": 1, None: 1, "c_u": 2, "d_u": 3},
    "urgency": {"none": 0, "possible": 1, "urgent": 2},
}


def grown(kind, share, face, stretch, b, h, length):
    """The defect with this share of the greatest size that it could have."""
    across, through = (h, b) if face in ("left", "right") else (b, h)
    layer = {"face": face, "depth_mm": share * through, **stretch}
    sizes = {
        **dict.fromkeys(("surface_decay", "insect_holes", "surface_galleries", "notch"), layer),
        **dict.fromkeys(("break", "charring", "missing_part"), layer),
        "earlier_repair": layer | {"method": "patch"},
        "knot": {"face": face, "x_mm": stretch["from_mm"], "size_mm": share * across, "dead": True},
        "crack": layer | {"from_mm": 0, "to_mm": share * length},
        "heart_decay": {"diameter_mm": share * min(b, h), **stretch},
        "slope_of_grain": {"mm_per_m": 400 * share},
        "mortise": {"face": face, "width_mm": share * across, **stretch},
        "bow": {"face": face, "offset_mm": share * length / 15},
        "lean": {"to_front_mm": share * 400, "to_right_mm": -share * 150},
        "settlement": {"drop_mm": share * 300},
        "rolled": {"shift_mm": share * 300},
        "pith": {"on_shear_plane": share > 0.5},
        "other": {},
    }
    return {"kind": kind, **sizes[kind]}


def random_member(rng, role, is_round):
    b = rng.randrange(180, 320)
    h = b if is_round else rng.randrange(b, int(1.6 * b))
    load = rng.choice([0.01, 0.01, 1])
    keys = {
        "role": role.value,
        "section": log(b) if is_round else rect(b, h),
        "length_mm": rng.randrange(2000, 4000, 100),
        "rank": rng.choice(["main", "main", "general", "minor"]),
        "examinations": [{"date": "2026-06-01", "extent": "whole"}],
    }
    if role.is_axial:
        return keys | {"actions": {"N_kN": 100 * load, "dead_share": 0.5}}, b, h
    return keys | {"loads": udl(3 * load, 2 * load), "bearing_length_mm": 150, "bearing_width_mm": 100}, b, h


@pytest.mark.slow
@pytest.mark.parametrize("is_round", [False, True], ids=["rect", "round"])
@pytest.mark.parametrize("role", Role)
def test_growing_a_defect_improves_nothing_and_ends_in_no_pass(role, is_round):
    for model in RULES:
        kind = model.model_fields["kind"].default
        rng = random.Random(f"{role.value} {is_round} {kind}")
        for treated in (False, True):
            keys, b, h = random_member(rng, role, is_round)
            length = keys["length_mm"]
            start = rng.choice([0, length - 400, rng.randrange(length - 400)])
            place = (rng.choice(FACES), {"from_mm": start, "to_mm": start + 400})
            stages = [[grown(kind, share, *place, b, h, length) | {"treated": treated}] for share in SHARES]
            members = [member_data(id=f"M{n}", defects=each, **keys) for n, each in enumerate([[], *stages])]
            found = list(results(Survey.read({"members": members}))["members"].values())
            for key, badness in BADNESS.items():
                words = [each.get(key) for each in found]
                assert all(badness[a] <= badness[b] for a, b in pairwise(words)), (key, words, members[-1])
            # Pith has no size, and where it is allowed it does no harm.
            assert found[-1]["status"] != "pass" or kind == "pith", members[-1]
