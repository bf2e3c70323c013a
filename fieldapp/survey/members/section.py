"""A member's original section, and whether a defect fits into it."""

import math
from functools import cache
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from fieldapp.survey.members.defects import AnyDefect, BaseDefect, Crack, Face, HeartDecay, Knot, Mortise
from fieldapp.survey.schema.base import Label, Model, Number
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text, at_most

Size = Annotated[Number, Field(ge=10, le=3000)]
POSITIONS = ("x_mm", "from_mm", "to_mm")

BEYOND_THE_END = Text("This lies beyond the member's end, at {most} mm.", "已超出构件末端（{most} mm）。")
TOO_LARGE = Text("The section allows at most {most} mm here.", "按构件截面，此处不得大于 {most} mm。")
_OUTSIDE = Text("This lies outside the section.", "该位置已超出构件截面。")


class Rect(Model):
    title = Text("Rectangular", "矩形")

    shape: Literal["rect"] = "rect"
    b_mm: Annotated[Size, Label("Width b", "宽 b")]
    h_mm: Annotated[Size, Label("Depth h", "高 h")]

    def size_at(self, x_mm: float, length_mm: float) -> tuple[float, float]:
        """Width and depth."""
        return self.b_mm, self.h_mm


class Round(Model):
    title = Text("Round", "圆形")

    shape: Literal["round"] = "round"
    d_mm: Annotated[Size, Label("Diameter d", "直径 d", hint=Text("At the small end", "按小头直径"))]
    taper_mm_per_m: Annotated[
        Number,
        Field(ge=0, le=50),
        Label("Taper", "直径变化率", hint=Text("The codes allow 9 mm/m", "规范可取 9 mm/m"), advanced=True),
    ] = 0
    butt_at_start: Annotated[bool, Label("The large end is at the start", "大头在起端", advanced=True)] = (
        False
    )

    def size_at(self, x_mm: float, length_mm: float) -> tuple[float, float]:
        from_small_end = length_mm - x_mm if self.butt_at_start else x_mm
        diameter = self.d_mm + self.taper_mm_per_m * from_small_end / 1000
        return diameter, diameter


class Room(NamedTuple):
    """The most that a defect's size can be: a share of one of the section's two sides."""

    side: Literal["b", "h", "shorter", "longer"]
    share: float = 1

    def in_section(self, b: float, h: float) -> float:
        return self.share * {"b": b, "h": h, "shorter": min(b, h), "longer": max(b, h)}[self.side]


@cache
def room_for(kind: type[BaseDefect], face: Face) -> dict[str, Room]:
    """By key. Tablets get this table too, to refuse a size without the server."""
    across = Room("h" if face.is_side else "b")
    through = Room("b" if face.is_side else "h")
    if face is Face.ALL:
        across = Room("longer")
        through = Room("shorter", 1 if kind is Crack else 0.5)
    off_centre = Room(across.side, 0.5)
    own: dict[type[BaseDefect], dict[str, Room]] = {
        Knot: {"size_mm": Room("longer"), "offset_mm": off_centre},
        Mortise: {"width_mm": across, "offset_mm": off_centre},
        Crack: {"height_mm": Room("h")},
        HeartDecay: {
            "diameter_mm": Room("shorter"),
            "offset_up_mm": Room("h", 0.5),
            "offset_right_mm": Room("b", 0.5),
        },
    }
    return {"depth_mm": through} | own.get(kind, {})


def check_defect_fits(defect: AnyDefect, section: Rect | Round, length_mm: float) -> None:
    """Raise a `Refusal` at the defect's field that the member has no room for."""
    for key in POSITIONS:
        if (getattr(defect, key) or 0) > length_mm:
            raise Refusal(BEYOND_THE_END.format(most=length_mm), key)
    b, h = max(section.size_at(x, length_mm) for x in defect.extent(length_mm))
    if (
        isinstance(defect, HeartDecay)
        and isinstance(section, Round)
        and math.hypot(defect.offset_up_mm, defect.offset_right_mm) > b / 2
    ):
        raise Refusal(_OUTSIDE, "offset_up_mm" if defect.offset_up_mm else "offset_right_mm")
    for key, room in room_for(type(defect), defect.face).items():
        most = room.in_section(b, h)
        if not at_most(abs(getattr(defect, key, None) or 0), most):
            raise Refusal(TOO_LARGE.format(most=most), key)
