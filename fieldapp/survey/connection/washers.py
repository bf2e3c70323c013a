"""Steel washers under rods and bolts."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fieldapp.survey.connection.base import (
    FROM_THE_STEEL_CODE,
    Diameter,
    LoadedConnection,
    Rod,
    SteelStrength,
)
from fieldapp.survey.schema.base import AngleToGrain, Attached, Label, Number
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

_Size = Annotated[Number, Field(ge=5, le=1000)]
_Plate = Annotated[Number, Field(ge=0.5, le=100)]
_SMALLER_THAN_ITS_BOLT = Text("A washer is wider than its bolt.", "垫板尺寸应大于螺栓直径。")


class Outline(Choice):
    SQUARE = "square", "Square", "方形"
    ROUND = "round", "Round", "圆形"


_Outline = Annotated[Outline, Label("Shape of the washer", "垫板形状")]
_Side = Annotated[
    _Size,
    Label(
        "Side or diameter",
        "垫板边长或直径",
        hint=Text("As far as it lies on timber", "以压在木材上的范围为准"),
    ),
]
_Thickness = Annotated[_Plate, Label("Thickness of the washer", "垫板厚度")]


class TensionWasher(LoadedConnection):
    title = Text("Rod or bolt in tension, with its washer", "钢拉杆、拉力螺栓及垫板")

    kind: Literal["tension_washer"] = "tension_washer"
    rod: Annotated[Rod, Label("Rod or bolt", "拉杆或螺栓")]
    outline: _Outline
    size_mm: _Side
    thickness_mm: _Thickness
    plate_strength_MPa: Annotated[
        SteelStrength | None,
        Label("Design bending strength of the washer", "垫板抗弯强度设计值", hint=FROM_THE_STEEL_CODE),
    ] = None
    angle_deg: Annotated[AngleToGrain, Label("Angle of the force to the grain", "拉力与木纹的夹角")] = 90
    away_from_end: Annotated[
        bool, Label("The washer is away from the member's ends and splices", "垫板不在构件端部或接头处")
    ] = False
    main_rod: Annotated[
        bool | None,
        Label(
            "A truss's bottom chord or king rod, or under vibration",
            "属于桁架下弦、三角形桁架中拉杆或受振动荷载",
        ),
    ] = None
    paired: Annotated[
        bool | None,
        Label(
            "One of two rods that share a force",
            "两根圆钢共同受拉",
            hint=Text("N is then this rod's share", "此时 N 取本根所受的拉力"),
        ),
    ] = None

    @model_validator(mode="after")
    def _covers_its_hole(self) -> Self:
        if self.size_mm <= self.rod.d_mm:
            raise Refusal(_SMALLER_THAN_ITS_BOLT, "size_mm")
        return self


class ClampingWasher(Attached):
    title = Text("Washer of a clamping bolt", "系紧螺栓垫板")

    kind: Literal["clamping_washer"] = "clamping_washer"
    d_mm: Annotated[Diameter, Label("Bolt diameter", "螺栓直径")]
    outline: _Outline
    size_mm: _Side
    thickness_mm: _Thickness
