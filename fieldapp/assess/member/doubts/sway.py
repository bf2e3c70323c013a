"""Whether a column passes only because its head is taken as held, where no walls are stated."""

import copy
from collections.abc import Iterator

from fieldapp.assess.member.checks.axial import axial_stations
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.checks.slenderness import ends_of, slenderness_check
from fieldapp.assess.member.model import MemberModel
from fieldapp.codes.gb50005.axial import Ends
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Role
from fieldapp.working import Note, NoteKind, Text, Verdict, at_most

_SWAY = Text(
    "The column is checked with its head held in place, and would fail at twice its length if the frame "
    "swayed. Look at whether walls hold the roof in both directions, and if they do, say so on the "
    "building's form. Otherwise confirm what holds it.",
    "本柱按柱头无侧移验算；若构架发生侧移，计算长度加倍后将不满足要求。"
    "请查看两个方向是否均有墙体约束屋盖：如有，请在单体建筑信息中注明；否则请确认由何种构造约束。",
)


def sway_doubt(model: MemberModel) -> Iterator[Note]:
    member = model.member
    if member.role is not Role.COLUMN or any(seat.member for seat in member.rests_on):
        return
    building = model.survey.find("buildings", member.building)
    if building is None or (building.walls_across and building.walls_along):
        return
    if (
        model.demands.axial is Axial.COMPRESSION
        and ends_of(model) is not Ends.FIXED_FREE
        and _fails_swaying(model)
    ):
        yield Note("sway_buckling", NoteKind.CONFIRM, _SWAY, member.code.clause("5.1.5", "4.1.5"))


def _fails_swaying(model: MemberModel) -> bool:
    # The copy shares the sections, which do not depend on how the column is held.
    swaying = copy.copy(model)
    swaying.sways = True
    swaying.ties = {}
    if slenderness_check(swaying).verdict is Verdict.FAIL:
        return True
    stations = axial_stations(swaying, Mode.STABILITY) if model.timber.timber else ()
    return any(not at_most(station.demand or 0.0, station.bare.value) for station in stations)
