"""Generated projects: halls of 100 members, with ten observations on each member."""

import random
from typing import Any

USUAL, LARGE = 500, 5000
_PER_HALL = 100
_FACES = ("top", "bottom", "left", "right")

Data = dict[str, Any]


def palace(members: int) -> Data:
    """Seeded, so a smaller project is the first part of a larger one."""
    chance = random.Random(0)
    return {
        "project": {"name": f"Generated palace of {members} members"},
        "buildings": [{"id": f"H{n}"} for n in range(members // _PER_HALL)],
        "members": [_member(chance, n) for n in range(members)],
    }


def _member(chance: random.Random, number: int) -> Data:
    length, d = chance.randrange(3200, 5200, 100), chance.randrange(220, 320, 10)
    role = ("beam", "purlin", "column", "joist")[number % 4]
    loads = {"dead_kN_per_m": round(chance.uniform(2, 7), 2), "live_kN_per_m": 1.5}
    carried = {"loads": loads, "bearing_length_mm": 200, "bearing_width_mm": 120}
    is_log = role in ("purlin", "column")
    return {
        "id": f"M{number}",
        "building": f"H{number // _PER_HALL}",
        "grid": f"{'ABCDEFGHJK'[number % 10]}{number % _PER_HALL // 10 + 1}",
        "role": role,
        "strength_class": chance.choice(("TC11A", "TC13A", "TC15B")),
        "section": {"shape": "round", "d_mm": d} if is_log else {"shape": "rect", "b_mm": d - 100, "h_mm": d},
        "length_mm": length,
        **({"actions": {"N_kN": chance.randrange(80, 400)}} if role == "column" else carried),
        **observations(chance, length),
    }


def observations(chance: random.Random, length: int) -> Data:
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
