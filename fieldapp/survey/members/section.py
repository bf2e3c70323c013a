"""A member's original section, and whether a defect fits into it."""

import math
from typing import Annotated, Literal

from pydantic import Field

from fieldapp.survey.members.defects import AnyDefect, Crack, Face, HeartDecay, Knot, Mortise
from fieldapp.survey.schema.base import Label, Model, Number
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text, at_most

Size = Annotated[Number, Field(ge=10, le=3000)]

BEYOND_THE_END = Text("This lies beyond the member's end, at {most} mm.", "已超出构件末端（{most} mm）。")
_TOO_LARGE = Text("The section allows at most {most} mm here.", "按构件截面，此处不得大于 {most} mm。")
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


def check_defect_fits(defect: AnyDefect, section: Rect | Round, length_mm: float) -> None:
    """Raise a `Refusal` at the defect's field that the member has no room for."""
    for key in ("x_mm", "from_mm", "to_mm"):
        if (getattr(defect, key) or 0) > length_mm:
            raise Refusal(BEYOND_THE_END.format(most=length_mm), key)
    b, h = max(section.size_at(x, length_mm) for x in defect.extent(length_mm))
    across, through = (h, b) if defect.face.is_side else (b, h)
    if defect.face is Face.ALL:
        across, through = max(b, h), min(b, h) / 2
    limits = {"depth_mm": through}
    if isinstance(defect, Knot):
        limits |= {"size_mm": max(b, h), "offset_mm": across / 2}
    elif isinstance(defect, Mortise):
        limits |= {"width_mm": across, "offset_mm": across / 2}
    elif isinstance(defect, Crack):
        limits |= {"height_mm": h, "depth_mm": min(b, h) if defect.face is Face.ALL else through}
    elif isinstance(defect, HeartDecay):
        limits |= {"diameter_mm": min(b, h), "offset_up_mm": h / 2, "offset_right_mm": b / 2}
        if isinstance(section, Round) and math.hypot(defect.offset_up_mm, defect.offset_right_mm) > b / 2:
            raise Refusal(_OUTSIDE, "offset_up_mm" if defect.offset_up_mm else "offset_right_mm")
    for key, most in limits.items():
        if not at_most(abs(getattr(defect, key, None) or 0), most):
            raise Refusal(_TOO_LARGE.format(most=most), key)
