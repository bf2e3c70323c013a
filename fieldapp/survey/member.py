"""A timber member with everything recorded on it."""

from typing import Annotated, Literal

from pydantic import Field

from fieldapp.survey.base import Label, Model, Number, Subject
from fieldapp.survey.defects import Defect
from fieldapp.survey.frp import Scheme
from fieldapp.survey.moisture import Moisture
from fieldapp.working import Choice, Text

Size = Annotated[Number, Field(ge=10, le=3000)]


class Role(Choice):
    BEAM = "beam", "Beam", "梁"
    PURLIN = "purlin", "Purlin", "檩"
    JOIST = "joist", "Joist", "搁栅"
    RAFTER = "rafter", "Rafter", "椽"
    COLUMN = "column", "Column", "柱"
    TIE = "tie", "Tie", "拉杆"


class Rect(Model):
    title = Text("Rectangular", "矩形")

    shape: Literal["rect"] = "rect"
    b_mm: Annotated[Size, Label("Width b", "宽 b")]
    h_mm: Annotated[Size, Label("Depth h", "高 h")]


class Round(Model):
    title = Text("Round", "圆形")

    shape: Literal["round"] = "round"
    d_mm: Annotated[Size, Label("Diameter d", "直径 d")]


class Member(Subject):
    title = Text("Member", "构件")

    role: Annotated[Role, Label("Role", "构件类型")]
    strength_class: Annotated[str | None, Label("Strength class", "强度等级")] = None
    section: Annotated[Rect | Round, Field(discriminator="shape"), Label("Section", "截面")]
    length_mm: Annotated[Number, Field(ge=100, le=40000), Label("Length", "长度")]
    defects: list[Defect] = Field(default_factory=list)
    moisture: list[Moisture] = Field(default_factory=list)
    frp: list[Scheme] = Field(default_factory=list)
