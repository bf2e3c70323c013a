"""A member's place in the load path: the strips of deck that it carries, and what it rests on."""

from itertools import pairwise
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from fieldapp.survey.schema.base import Id, Label, Model, Number, RefersTo
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

if TYPE_CHECKING:
    from fieldapp.survey.members.member import Member

_LEAST_SPAN_MM = 50
_NO_OVERHANG = Text(
    "Only a level member on two or three supports has overhangs.",
    "只有两端支承或两跨连续的水平构件才有悬挑。",
)
_NO_SPAN = Text(
    "The overhangs must leave at least 50 mm between one support and the next.",
    "扣除悬挑后，相邻支座的间距不得小于 50 mm。",
)
_NO_STRIP = Text(
    "A column or post carries no roof or floor itself. Let the beams or purlins rest on it.",
    "柱类构件不直接承受屋面或楼面，请让梁、檩支承于其上。",
)
_ONE_EACH = Text(
    "Give one entry for each support, from the start. Supports of this member: {count}.",
    "请自起端起为每个支座填写一项。该构件有 {count} 个支座。",
)
_WHICH = Text("Name the member that this distance is measured along.", "请填写该距离所指的下方构件。")
_KNOWN = Text("The member beneath is named, so clear this tick.", "已填写下方构件，请取消此项。")


class Strip(Model):
    """It runs the member's whole length."""

    title = Text("Strip of roof or floor", "受荷范围")

    deck: Annotated[Id, RefersTo("decks"), Label("Roof or floor", "屋面或楼面")]
    width_mm: Annotated[Number, Field(ge=10, le=20_000), Label("Width on plan", "受荷宽度（水平投影）")]
    slope_deg: Annotated[Number, Field(ge=0, le=75), Label("Slope", "坡度")] = 0


class Seat(Model):
    """One support. Without a member it is a wall or the ground."""

    title = Text("Support", "支座")

    member: Annotated[Id | None, Label("Member beneath", "下方构件")] = None
    x_mm: Annotated[
        Annotated[Number, Field(ge=0, le=40000)] | None, Label("Distance along that member", "距该构件起端")
    ] = None
    area_mm2: Annotated[
        Annotated[Number, Field(ge=100, le=9e6)] | None, Label("Area of contact", "接触面积")
    ] = None
    held_down: Annotated[bool, Label("Held down against lifting", "有抗拔拉结")] = False
    unknown: Annotated[bool, Label("Not known yet", "支承情况待查")] = False


def refuse_misplaced_supports(member: "Member") -> None:
    supports = member.supports_mm
    for key in ("overhang_start_mm", "overhang_end_mm"):
        if not getattr(member, key):
            continue
        if member.stands or len(supports) == 1:
            raise Refusal(_NO_OVERHANG, key)
        if any(right - left < _LEAST_SPAN_MM for left, right in pairwise(supports)):
            raise Refusal(_NO_SPAN, key)
    if member.stands and member.carries:
        raise Refusal(_NO_STRIP, "carries")
    count = 1 if member.stands else len(supports)
    if member.rests_on and len(member.rests_on) != count:
        raise Refusal(_ONE_EACH.format(count=count), "rests_on")
    for index, seat in enumerate(member.rests_on):
        if seat.x_mm is not None and not (seat.member or seat.unknown):
            raise Refusal(_WHICH, "rests_on", index, "member")
        if seat.member and seat.unknown:
            raise Refusal(_KNOWN, "rests_on", index, "unknown")
