"""What a member carries: design actions worked out elsewhere, or characteristic loads along it."""

from typing import Annotated

from pydantic import Field

from fieldapp.survey.schema.base import Label, Model, Number
from fieldapp.working import Choice, Text

DEAD_FACTOR, LIVE_FACTOR = 1.3, 1.5
"""GB 55001-2021."""

_Signed = Annotated[Number, Field(ge=-1e5, le=1e5)]
_Force = Annotated[Number, Field(ge=0, le=1e5)]
_LineLoad = Annotated[Number, Field(ge=0, le=1000)]
_PartialFactor = Annotated[Number, Field(ge=1, le=2)]


class Axial(Choice):
    COMPRESSION = "compression", "Compression", "压力"
    TENSION = "tension", "Tension", "拉力"


class Actions(Model):
    title = Text("Design actions", "内力设计值")

    M_kNm: Annotated[
        _Signed | None,
        Label("Moment M", "弯矩 M", hint=Text("Negative where the top is in tension", "顶面受拉时为负")),
    ] = None
    V_kN: Annotated[_Signed | None, Label("Shear V", "剪力 V")] = None
    N_kN: Annotated[
        _Force | None,
        Label(
            "Axial force N",
            "轴力 N",
            hint=Text(
                "Without a sign: tension in a tie, otherwise compression",
                "不带正负号：拉杆为拉力，其余为压力",
            ),
        ),
    ] = None
    axial: Annotated[Axial | None, Label("N is", "轴力性质", advanced=True)] = None
    My_kNm: Annotated[_Signed | None, Label("Sideways moment M_y", "侧向弯矩 M_y", advanced=True)] = None
    dead_share: Annotated[
        Annotated[Number, Field(ge=0, le=1)] | None,
        Label(
            "Dead load's share",
            "恒荷载所占比例",
            hint=Text(
                "From 0 to 1. That part is also checked alone, against 0.8 times the strengths",
                "取 0～1。该部分内力另按强度乘以 0.8 单独验算",
            ),
        ),
    ] = None


class PointLoad(Model):
    title = Text("Point load", "集中荷载")

    x_mm: Annotated[Number, Field(ge=0, le=40000), Label("Distance from the start", "距起端")]
    dead_kN: Annotated[_Force, Label("Dead", "恒荷载")] = 0
    live_kN: Annotated[_Force, Label("Live", "活荷载")] = 0


class Loads(Model):
    title = Text("Characteristic loads", "荷载标准值")

    dead_kN_per_m: Annotated[
        _LineLoad | None,
        Label("Dead load", "均布恒荷载", hint=Text("With the member's own weight", "含构件自重")),
    ] = None
    live_kN_per_m: Annotated[
        _LineLoad | None, Label("Live load", "均布活荷载", hint=Text("0 if there is none", "没有时填 0"))
    ] = None
    points: Annotated[list[PointLoad], Field(max_length=50), Label("Point loads", "集中荷载")] = Field(
        default_factory=list
    )
    dead_factor: Annotated[_PartialFactor, Label("Factor on dead load", "恒荷载分项系数", advanced=True)] = (
        DEAD_FACTOR
    )
    live_factor: Annotated[_PartialFactor, Label("Factor on live load", "活荷载分项系数", advanced=True)] = (
        LIVE_FACTOR
    )
    on_top_face: Annotated[
        bool,
        Label(
            "Leave loads next to the supports out of the shear",
            "计算剪力时不计支座附近的荷载",
            hint=Text(
                "GB 50005 5.2.3: only for loads on the top face of a beam that is supported from below",
                "GB 50005 第 5.2.3 条：仅适用于荷载作用在梁顶面、梁底支承的情况",
            ),
            advanced=True,
        ),
    ] = False

    @property
    def has_dead_load(self) -> bool:
        return bool(self.dead_kN_per_m) or any(point.dead_kN for point in self.points)
