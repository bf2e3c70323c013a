"""One 抬梁 frame: beams on the columns, and shorter beams on posts, tier upon tier."""

from typing import NamedTuple

from fieldapp.survey.building.hall import names, proportions
from fieldapp.survey.building.hall.carpentry import (
    FRONT_AND_REAR,
    Carpentry,
    Data,
    Naming,
    Place,
    Seat,
    Upright,
)
from fieldapp.survey.building.hall.proportions import Proportion
from fieldapp.survey.building.hall.roof import PurlinLine
from fieldapp.survey.members.member import Role
from fieldapp.working import Text

VERANDA_TIE = Text("veranda tie", "穿插枋")
_EAVE_COLUMN = Text("eave column", "檐柱")
_INNER_COLUMN = Text("inner column", "金柱")
_VERANDA_BEAM = Text("veranda beam", "抱头梁")
_TIE_UNDER_THE_BEAM = Text("tie under the main beam", "随梁枋")
_POST = Text("post", "瓜柱")
_SHORTEST_POST_MM = 100
"""Where a step rises by less than a beam's depth, the next beam still stands on a block."""


class _Beam(NamedTuple):
    id: str
    start_mm: float
    """Its front end, from the front columns."""
    top_mm: float

    def under(self, line: PurlinLine) -> Data:
        return {"member": self.id, "x_mm": line.at_mm - self.start_mm}


class PostAndBeam:
    def __init__(self, carpentry: Carpentry, frame: Place) -> None:
        self.carpentry = carpentry
        self.frame = frame
        self.uprights: dict[PurlinLine, Upright] = {}
        self.seats: dict[PurlinLine, Seat] = {}

    def put_up(self, lines: list[PurlinLine]) -> dict[PurlinLine, Seat]:
        verandas = self.carpentry.hall.verandas
        for line in lines:
            if line.has_column:
                type_name = _EAVE_COLUMN if line.tier == names.EAVE else _INNER_COLUMN
                self.uprights[line] = self.carpentry.column(self.frame, line, type_name)
        if verandas.in_front:
            self._veranda(lines[0], lines[1], eave=lines[0])
        if verandas.at_the_rear:
            self._veranda(lines[-2], lines[-1], eave=lines[-1])
        inside = lines[1 if verandas.in_front else 0 : -1 if verandas.at_the_rear else None]
        beam = self._main_beam(inside)
        while unseated := [line for line in inside if line not in self.seats]:
            if len(unseated) == 1:
                self._ridge_post(unseated[0], beam)
            else:
                beam = self._upper_beam(unseated, beam)
        return self.seats

    def _veranda(self, start: PurlinLine, end: PurlinLine, eave: PurlinLine) -> None:
        number = eave.grid(self.frame.number)
        head = self.uprights[eave].head_mm
        naming = Naming(f"BT-{number}", self.frame, eave.side, _VERANDA_BEAM)
        self._beam(naming, (start, end), proportions.VERANDA_BEAM, head)
        self.carpentry.tie(
            Naming(f"CC-{number}", self.frame, eave.side, VERANDA_TIE),
            (self.uprights[start], self.uprights[end]),
            proportions.EAVE_TIE,
            top_mm=head - self.carpentry.size(proportions.EAVE_TIE.depth),
        )

    def _main_beam(self, lines: list[PurlinLine]) -> _Beam:
        """Behind a single veranda the columns differ in height, and the beam is tenoned into the taller."""
        front = self.uprights[lines[0]]
        rear = self.uprights[lines[-1]]
        level = min(front.head_mm, rear.head_mm)
        beam = self._beam_under(lines, level)
        if front.head_mm == rear.head_mm:
            naming = Naming(f"SL{self.frame.number}", self.frame, None, _TIE_UNDER_THE_BEAM)
            self.carpentry.tie(naming, (front, rear), proportions.EAVE_TIE, top_mm=level)
        return beam

    def _upper_beam(self, lines: list[PurlinLine], below: _Beam) -> _Beam:
        level = max(self._soffit_for(lines[0]), below.top_mm + _SHORTEST_POST_MM)
        for line in (lines[0], lines[-1]):
            if line not in self.uprights:
                self._post(line, below, level, proportions.beam_under(len(lines)))
        return self._beam_under(lines, level)

    def _ridge_post(self, ridge: PurlinLine, below: _Beam) -> None:
        purlin = self._soffit_for(ridge) + self.carpentry.size(proportions.BOARD_DEPTH)
        post = self._post(
            ridge, below, max(purlin, below.top_mm + _SHORTEST_POST_MM), proportions.beam_under(3)
        )
        self.seats[ridge] = Seat({"member": post.id}, post)

    def _soffit_for(self, line: PurlinLine) -> float:
        return self.carpentry.hall.eave_height_mm + line.above_eave_mm

    def _post(self, line: PurlinLine, below: _Beam, head_mm: float, beam: Proportion) -> Upright:
        grid = line.grid(self.frame.number)
        post = self.carpentry.member(
            Naming(
                f"GZ{self.frame.number}-{line.number}", self.frame, line.side, names.phrase(line.tier, _POST)
            ),
            Role.POST,
            grid=grid,
            level_mm=below.top_mm,
            section=self.carpentry.section(Proportion(1, proportions.POST_WIDTH * beam.width)),
            length_mm=head_mm - below.top_mm,
            rests_on=[below.under(line)],
        )
        self.uprights[line] = Upright(post["id"], grid, line.at_mm, below.top_mm, head_mm, None)
        return self.uprights[line]

    def _beam_under(self, lines: list[PurlinLine], level_mm: float) -> _Beam:
        naming = Naming(f"L{self.frame.number}-{len(lines)}", self.frame, None, names.beam_name(len(lines)))
        return self._beam(naming, (lines[0], lines[-1]), proportions.beam_under(len(lines)), level_mm)

    def _beam(
        self, naming: Naming, ends: tuple[PurlinLine, PurlinLine], proportion: Proportion, level_mm: float
    ) -> _Beam:
        """An end that lies on an upright's head runs on as a 梁头, and seats that line's purlins."""
        between = (self.uprights[ends[0]], self.uprights[ends[1]])
        head = self.carpentry.size(proportions.BEAM_HEAD)
        overhangs = [0 if upright.head_mm > level_mm else head for upright in between]
        member = self.carpentry.member(
            naming,
            Role.BEAM,
            grid="-".join(upright.grid for upright in between),
            level_mm=level_mm,
            section=self.carpentry.section(proportion),
            length_mm=ends[1].at_mm - ends[0].at_mm + sum(overhangs),
            rests_on=[],
        )
        beam = _Beam(member["id"], ends[0].at_mm - overhangs[0], level_mm + member["section"]["h_mm"])
        for index, key in enumerate(("overhang_start_mm", "overhang_end_mm")):
            upright = between[index]
            if overhangs[index]:
                member[key] = head
                member["rests_on"].append({"member": upright.id})
                self.seats[ends[index]] = Seat(beam.under(ends[index]), upright)
            else:
                member["rests_on"].append(upright.mortise(level_mm))
                self.carpentry.tenon(member, naming, between, index, FRONT_AND_REAR[index])
        return beam
