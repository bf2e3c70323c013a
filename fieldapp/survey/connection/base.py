"""What the connections share."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.schema.base import Attached, Label, Model, Number
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

Diameter = Annotated[Number, Field(ge=1, le=100)]
Thickness = Annotated[Number, Field(ge=1, le=1000)]
Distance = Annotated[Number, Field(ge=1, le=10_000)]
SteelStrength = Annotated[Number, Field(ge=50, le=1000)]
FROM_THE_STEEL_CODE = Text(
    "From the steel code: the timber code gives none", "按钢结构规范取值，木结构规范未给出"
)


class LoadedConnection(TimberFields, Attached):
    """Without a species or class of its own, it takes that of its member or joint."""

    N_kN: Annotated[
        Annotated[Number, Field(ge=0, le=10_000)] | None,
        Label(
            "Design force N",
            "轴力设计值 N",
            hint=Text(
                "Not multiplied by γ0. In a step joint, give the force in the strut. "
                "Where dead load gives over 80 % of it, "
                "check dead load alone too, under that service condition",
                "未乘 γ0；齿连接取压杆轴力。恒荷载内力超过 80% 时，还应选用相应使用条件单独验算",
            ),
        ),
    ] = None
    sound_timber: Annotated[
        bool | None,
        Label(
            "The timber here is sound",
            "连接部位木材完好",
            hint=Text(
                "No decay or insect holes, and no crack on a shear plane", "无腐朽、虫眼，受剪面上无裂缝"
            ),
        ),
    ] = None


class Rod(Model):
    title = Text("Steel rod or bolt", "钢拉杆或螺栓")

    d_mm: Annotated[Diameter, Label("Diameter", "直径")]
    net_area_mm2: Annotated[
        Annotated[Number, Field(ge=0.5, le=8000)] | None,
        Label("Net area at the thread, of one", "单根螺纹处净截面面积"),
    ] = None
    strength_MPa: Annotated[
        SteelStrength | None, Label("Design tensile strength", "抗拉强度设计值", hint=FROM_THE_STEEL_CODE)
    ] = None
    double_nuts: Annotated[bool | None, Label("Double nuts", "采用双螺帽")] = None

    @model_validator(mode="after")
    def _thread_is_within_the_shank(self) -> Self:
        shank = math.pi * self.d_mm**2 / 4
        if (self.net_area_mm2 or 0) > shank:
            words = Text("The whole shank has only {most} mm².", "杆身毛截面面积仅为 {most} mm²。")
            raise Refusal(words.format(most=shank), "net_area_mm2")
        return self
