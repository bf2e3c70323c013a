"""A survey's hall as one pin-jointed frame in PyNiteFEA, in kN and m, with its loads worked out afresh."""

import math
from typing import Any

from Pynite import FEModel3D

from fieldapp.survey.building.grid import ends_of

Data = dict[str, Any]
Place = tuple[float, float, float]
"""Along the hall, up, and across it."""

_UPRIGHT = ("column", "post")
_UNIT_WEIGHT = {"油松": 6.0}


class Frame:
    def __init__(self, survey: Data) -> None:
        self.model = FEModel3D()
        self._members = {member["id"]: member for member in survey["members"]}
        self._decks = {deck["id"]: deck for deck in survey["decks"]}
        self._axes = {axis["axis"]: axis["at_mm"] / 1000 for axis in survey["buildings"][0]["axes"]}
        self._ends: dict[str, tuple[Place, Place]] = {}
        self._nodes: dict[Place, str] = {}
        self.model.add_material("timber", 1e7, 6e5, 0.3, 0)
        for member in self._members.values():
            self._add(member)
        self._hold()
        for case in ("dead", "live"):
            self.model.add_load_combo(case, {case: 1.0})

    def solve(self) -> "Frame":
        self.model.analyze_linear(check_stability=False)
        return self

    def reactions(self, id: str, case: str) -> list[float] | None:
        """None for a beam with an overhang. Its reactions show in the posts and columns under it."""
        member = self._members[id]
        solved = self.model.members[id]
        if member["role"] in _UPRIGHT:
            return [solved.axial(0, case)]
        if member.get("overhang_start_mm") or member.get("overhang_end_mm"):
            return None
        return [solved.shear("Fy", 0, case), -solved.shear("Fy", solved.L(), case)]

    def _add(self, member: Data) -> None:
        id = member["id"]
        start, end = self._ends_of(id)
        section = member["section"]
        b, h = (section.get(key, section.get("d_mm")) / 1000 for key in ("b_mm", "h_mm"))
        area = b * h * (math.pi / 4 if section["shape"] == "round" else 1)
        self.model.add_section(id, area, area * b**2 / 12, area * h**2 / 12, area * b**2 / 6)
        self.model.add_member(id, self._node(start), self._node(end), "timber", id)
        pins = [not member.get(key) for key in ("overhang_start_mm", "overhang_end_mm")]
        self.model.def_releases(id, Ryi=pins[0], Rzi=pins[0], Ryj=pins[1], Rzj=pins[1])
        for seat in member.get("rests_on", ()):
            self._node(self._seat(seat))
        dead = _UNIT_WEIGHT[member["species"]] * area
        live = 0.0
        for strip in member.get("carries", ()):
            deck = self._decks[strip["deck"]]
            dead += (
                deck["dead_kN_per_m2"] * strip["width_mm"] / 1000 / math.cos(math.radians(strip["slope_deg"]))
            )
            live += deck["live_kN_per_m2"] * strip["width_mm"] / 1000
        for case, load in (("dead", dead), ("live", live)):
            if load:
                self.model.add_member_dist_load(id, "FY", -load, -load, case=case)

    def _hold(self) -> None:
        """Only gravity acts, so every node is held sideways, and turns only with a beam that runs through."""
        for place, node in self._nodes.items():
            along = {
                direction for id in self._members if (direction := self._runs_through(id, place)) is not None
            }
            self.model.def_support(node, True, place[1] == 0, True, 2 not in along, True, 0 not in along)

    def _runs_through(self, id: str, place: Place) -> int | None:
        member = self._members[id]
        start, end = self._ends[id]
        if member["role"] in _UPRIGHT or place[1] != start[1]:
            return None
        direction = 0 if start[0] != end[0] else 2
        low, high = sorted((start[direction], end[direction]))
        is_pinned = (place == start and not member.get("overhang_start_mm")) or (
            place == end and not member.get("overhang_end_mm")
        )
        is_on = place[2 - direction] == start[2 - direction] and low <= place[direction] <= high
        return direction if is_on and not is_pinned else None

    def _node(self, place: Place) -> str:
        if place not in self._nodes:
            self._nodes[place] = self.model.add_node(f"N{len(self._nodes)}", *place)
        return self._nodes[place]

    def _seat(self, seat: Data) -> Place:
        length = self._members[seat["member"]]["length_mm"]
        return _between(*self._ends_of(seat["member"]), seat.get("x_mm", length) / length)

    def _ends_of(self, id: str) -> tuple[Place, Place]:
        if id not in self._ends:
            self._ends[id] = self._placed(self._members[id])
        return self._ends[id]

    def _placed(self, member: Data) -> tuple[Place, Place]:
        length = member["length_mm"]
        seats = [self._seat(seat) for seat in member.get("rests_on", ())]
        if member["role"] in _UPRIGHT:
            if not seats and (grid := ends_of(member["grid"])):
                seats = [(self._axes[grid[0].numbered.name], 0.0, self._axes[grid[0].lettered.name])]
            x, y, z = seats[0]
            return seats[0], (x, round(y + length / 1000, 6), z)
        before = member.get("overhang_start_mm", 0)
        span = length - before - member.get("overhang_end_mm", 0)
        return _between(seats[0], seats[1], -before / span), _between(
            seats[0], seats[1], (length - before) / span
        )


def _between(start: Place, end: Place, share: float) -> Place:
    x, y, z = (round(a + (b - a) * share, 6) for a, b in zip(start, end, strict=True))
    return x, y, z
