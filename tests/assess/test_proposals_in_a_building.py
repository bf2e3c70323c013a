"""Proposals for members whose loads come down the load path."""

import json
from pathlib import Path

import pytest

import fieldapp
from fieldapp.assess.retrofit.proposal import propose
from fieldapp.survey import Survey
from tests.support.members import assessed, member_data, rect, rot, udl

HALL = Path(__file__).parents[1] / "cases" / "building" / "hall.survey.json"


def test_a_designed_hall_keeps_its_load_path_and_passes_with_the_margin():
    data = json.loads(HALL.read_bytes())
    before = fieldapp.check(Survey.read(data))["members"]
    beams = [member for member in data["members"] if member["role"] in ("beam", "purlin")]
    weakened = []
    for member in beams:
        # Rot in the top that raises the utilisation in bending to about 1.1.
        utilisation = before[member["id"]]["checks"]["bending"]["utilisation"]
        if member["section"]["shape"] == "rect" and utilisation < 1:
            depth = member["section"]["h_mm"] * (1 - (utilisation / 1.1) ** 0.5)
            member["defects"] = [rot("top", depth, 0.3 * member["length_mm"], 0.7 * member["length_mm"])]
            weakened.append(member["id"])
    designed = fieldapp.design(Survey.read(data)).as_data()
    after = fieldapp.check(Survey.read(designed))["members"]
    strengthened = [member["id"] for member in designed["members"] if member.get("frp")]
    assert set(strengthened) & set(weakened)
    for member, original in zip(designed["members"], data["members"], strict=True):
        assert member.keys() - {"frp"} == original.keys()
        assert after[member["id"]]["reactions"] == before[member["id"]]["reactions"]
    assert all(after[name]["checks"]["bending"]["utilisation"] <= 0.95 + 1e-9 for name in strengthened)


@pytest.mark.parametrize("overhangs", [(1100, 0), (1100, 1100)])
def test_an_overhang_is_strengthened_on_top_over_its_support(overhangs):
    keys = {
        "length_mm": 2800 + sum(overhangs),
        "section": rect(160, 140),
        "overhang_start_mm": overhangs[0],
        "overhang_end_mm": overhangs[1],
        "defects": [rot("left", 50, 900, 1300)],
    }
    keys["loads"] = udl(1.05 * 15 / assessed(loads=udl(15, 0), **keys).check("bending").utilisation, 0)
    survey = Survey.read({"members": [member_data(**keys)]})
    proposal = propose(survey.members[0], survey)
    assert proposal.options, proposal.summary.en
    for option in proposal.options:
        (on_top,) = (scheme for scheme in option.schemes if getattr(scheme, "face", None) == "top")
        assert on_top.from_mm < 1100 < on_top.to_mm < 2500
        afresh = assessed(**keys, frp=[scheme.as_data() for scheme in option.schemes])
        assert not [check.key for check in afresh.checks if check.verdict == "fail"]
