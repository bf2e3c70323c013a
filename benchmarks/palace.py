"""Generated projects: copies of one template hall, with ten observations on each member."""

import json
import random
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

SIZES = (1, 5, 50)
"""The halls in the smallest project, a usual one and a large one."""
_TEMPLATE = Path(__file__).parents[1] / "tests" / "cases" / "building" / "hall.template.json"
_FACES = ("top", "bottom", "left", "right")
_SHORTEST_OBSERVED_MM = 1000

Data = dict[str, Any]


@cache
def hall() -> Data:
    command = [sys.executable, "-m", "fieldapp", "hall", str(_TEMPLATE)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def palace(halls: int, as_one_building: bool = False) -> Data:
    """Seeded, so a smaller project is the first part of a larger one."""
    chance = random.Random(0)
    names = [f"H{number}" for number in range(halls)]
    members = [_copy_in(name, member) for name in names for member in hall()["members"]]
    for member in members:
        if member["length_mm"] > _SHORTEST_OBSERVED_MM:
            member.update(_observations(chance, int(member["length_mm"])))
    joints = [_copy_in(name, joint) for name in names for joint in hall()["joints"]]
    if as_one_building:
        names = names[:1]
        for subject in (*members, *joints):
            subject["building"] = names[0]
    return {
        "buildings": [hall()["buildings"][0] | {"id": name, "name": name} for name in names],
        "decks": hall()["decks"],
        "members": members,
        "joints": joints,
    }


def _copy_in(building: str, item: Data) -> Data:
    """A member or joint. Its number, and those of the members that it names, start with the building's."""
    copy = item | {key: f"{building}-{item[key]}" for key in ("id", "member") if key in item}
    if "rests_on" in item:
        copy["rests_on"] = [seat | {"member": f"{building}-{seat['member']}"} for seat in item["rests_on"]]
    return copy | {"building": building}


def _observations(chance: random.Random, length: int) -> Data:
    return {
        "defects": _defects(chance, length),
        "moisture": [
            {"value_percent": chance.randrange(9, 22), "location": place} for place in ("start", "end")
        ],
    }


def _defects(chance: random.Random, length: int) -> list[Data]:
    def along(kind: str, **measured: float) -> Data:
        start = chance.randrange(0, length - 900, 10)
        return {
            "kind": kind,
            "face": chance.choice(_FACES),
            "from_mm": start,
            "to_mm": start + 900,
            **measured,
        }

    def knot() -> Data:
        place = {"face": chance.choice(_FACES), "x_mm": chance.randrange(length)}
        return {"kind": "knot", **place, "size_mm": chance.randrange(10, 35)}

    cracks = [along("crack", depth_mm=chance.randrange(5, 30), width_mm=2) for _ in range(2)]
    last = along("surface_decay", depth_mm=chance.randrange(3, 30)) if chance.random() < 0.3 else knot()
    return [*(knot() for _ in range(5)), *cracks, last]
