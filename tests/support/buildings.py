"""Builders for members that rest on one another, and random stacks of them."""

import math

from fieldapp import check
from fieldapp.survey import Survey
from tests.support.members import log, rect

FLOOR = {"id": "floor", "dead_kN_per_m2": 1.0, "live_kN_per_m2": 2.0}
WALL = {}


def on(member, x=None, **more):
    return {"member": member, **({} if x is None else {"x_mm": x}), **more}


def strip(width=1000, deck="floor", **more):
    return {"deck": deck, "width_mm": width, **more}


def timber(id, role="beam", length=4000, section=None, **keys):
    """TC13A at 5 kN/m³. The usual 200 × 300 weighs 0.3 kN/m."""
    usual = {"strength_class": "TC13A", "unit_weight_kN_per_m3": 5}
    return {"id": id, "role": role, "length_mm": length, "section": section or rect(200, 300)} | usual | keys


def post(id, length=1000, **keys):
    """200 × 200, which weighs 0.2 kN/m."""
    return timber(id, **{"role": "column", "length": length, "section": rect(200, 200)} | keys)


def building(*members, decks=(FLOOR,)):
    return {"decks": list(decks), "members": list(members)}


def checked(*members, **keys):
    return check(Survey.read(building(*members, **keys)))["members"]


def reactions(result):
    return [figure for one in result["reactions"] for figure in (one["dead_kN"], one["live_kN"])]


def notes(result):
    return {note["key"]: note for note in result["notes"]}


def needs(result):
    return " ".join(need for one in result["checks"].values() for need in one.get("needs", ()))


def random_building(chance, count=14, overhangs=True):
    """Beams of every kind and posts, each resting on later ones or on the ground, listed in any order."""
    members = []
    for number in range(count):
        length = chance.randrange(2000, 6000, 100)
        section = chance.choice([rect(200, 320), rect(140, 260), log(260), log(220, taper_mm_per_m=9)])
        is_post = chance.random() < 0.3
        member = timber(f"M{number}", "post" if is_post else "beam", length, section)
        seats = 1
        if not is_post:
            seats = _random_beam(chance, member, overhangs)
        member["rests_on"] = [_random_seat(chance, members) for _ in range(seats)]
        if seats == 1 and not is_post:
            member["rests_on"] = [WALL]
        members.append(member)
    chance.shuffle(members)
    roof = {"id": "roof", "dead_kN_per_m2": 3.0, "live_kN_per_m2": 0.5, "snow_kN_per_m2": 0.4}
    return building(*members, decks=(FLOOR, roof))


def _random_beam(chance, member, overhangs):
    length = member["length_mm"]
    member["supports"] = chance.choice(["simple", "simple", "two_span", "cantilever"])
    if member["supports"] != "cantilever" and overhangs:
        member["overhang_start_mm"] = chance.choice([0, 0, 200, 500])
        member["overhang_end_mm"] = chance.choice([0, 0, 300, 600])
    if member["supports"] == "two_span":
        member["middle_support_mm"] = length * chance.choice([0.4, 0.5, 0.6])
    member["carries"] = [
        strip(
            chance.randrange(200, 1500),
            chance.choice(["floor", "roof"]),
            slope_deg=chance.choice([0, 27, 40]),
        )
        for _ in range(chance.randrange(1, 3))
    ]
    if chance.random() < 0.4:
        point = {
            "x_mm": chance.randrange(length + 1),
            "dead_kN": chance.uniform(0, 9),
            "live_kN": chance.uniform(0, 5),
        }
        member["loads"] = {"points": [point], **chance.choice([{}, {"dead_kN_per_m": 2, "live_kN_per_m": 1}])}
    return {"simple": 2, "two_span": 3, "cantilever": 1}[member["supports"]]


def _random_seat(chance, lower_ones):
    if not lower_ones or chance.random() < 0.25:
        return WALL
    lower = chance.choice(lower_ones)
    if lower["role"] == "post" and chance.random() < 0.7:
        return on(lower["id"])
    return on(lower["id"], chance.randrange(lower["length_mm"] + 1))


def put_on(data):
    """The whole dead load and live load in kN, added up without any statics."""
    decks = {deck["id"]: deck for deck in data["decks"]}
    dead = live = 0.0
    for member in data["members"]:
        metres = member["length_mm"] / 1000
        loads = member.get("loads", {})
        dead += loads.get("dead_kN_per_m", 5 * _area(member)) * metres
        live += loads.get("live_kN_per_m", 0) * metres
        dead += sum(point["dead_kN"] for point in loads.get("points", ()))
        live += sum(point["live_kN"] for point in loads.get("points", ()))
        for one in member.get("carries", ()):
            on_plan = one["width_mm"] / 1000 * metres
            dead += decks[one["deck"]]["dead_kN_per_m2"] * on_plan / math.cos(math.radians(one["slope_deg"]))
            # At these slopes the snow, at most 1.25 × 0.94 × 0.4, is under the live load.
            live += decks[one["deck"]]["live_kN_per_m2"] * on_plan
    return dead, live


def _area(member):
    section = member["section"]
    if section["shape"] == "rect":
        return section["b_mm"] * section["h_mm"] / 1e6
    diameter = section["d_mm"] + section.get("taper_mm_per_m", 0) * member["length_mm"] / 2000
    return math.pi * diameter**2 / 4e6
