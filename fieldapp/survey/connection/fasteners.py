"""Bolts and nails in shear."""

from typing import Annotated, Literal

from pydantic import Field

from fieldapp.codes.gbj5.fasteners import NailedWood, NailPattern, Pattern, Shear
from fieldapp.survey.connection.base import Diameter, Distance, LoadedConnection, Thickness
from fieldapp.survey.schema.base import AngleToGrain, Label, Number, Whole
from fieldapp.working import Text

_STEEL_ONLY = Text("With steel plates only", "仅钢夹板填写")


class Fastened(LoadedConnection):
    shear: Annotated[Shear, Label("Form", "连接形式")]
    d_mm: Annotated[Diameter, Label("Diameter d", "直径 d")]
    count: Annotated[
        Whole,
        Field(ge=1, le=500),
        Label("How many", "个数", hint=Text("In a splice, on one side of the butt", "接头处按一端计")),
    ]
    side_mm: Annotated[
        Thickness,
        Label(
            "Thickness of the side piece",
            "边部构件厚度",
            hint=Text(
                "The thinner of two; for nails in single shear, the one under the head",
                "两侧不等时取较薄者；单剪钉连接取钉帽一侧",
            ),
        ),
    ]
    main_mm: Annotated[Thickness, Label("Thickness of the middle or other piece", "中部构件或另一构件厚度")]
    steel_plates: Annotated[bool, Label("The side pieces are steel plates", "边部为钢夹板")] = False
    end_mm: Annotated[Distance | None, Label("Distance to the end, along the grain", "顺纹端距")] = None
    along_mm: Annotated[
        Distance | None,
        Label(
            "Spacing along the grain",
            "顺纹中距",
            hint=Text(
                "Within one row. Two fasteners side by side need none", "同一纵行内量取；仅两个并排时可不填"
            ),
        ),
    ] = None
    across_mm: Annotated[
        Distance | None,
        Label("Spacing across the grain", "横纹中距", hint=Text("Between rows", "纵行之间的距离")),
    ] = None
    edge_mm: Annotated[Distance | None, Label("Distance to the edge, across the grain", "横纹边距")] = None


class Bolted(Fastened):
    title = Text("Bolted connection", "螺栓连接")

    kind: Literal["bolted"] = "bolted"
    pattern: Annotated[Pattern | None, Label("Layout", "排列方式")] = None
    angle_deg: Annotated[
        AngleToGrain | None,
        Label(
            "Angle of the force to the grain",
            "传力方向与木纹的夹角",
            hint=Text("The greatest in any piece; 0 in a splice", "取各构件中的最大值，顺纹接头填 0"),
        ),
    ] = None
    chord_splice: Annotated[bool | None, Label("Splices a truss's bottom chord", "属于桁架受拉下弦接头")] = (
        None
    )
    plate_end_mm: Annotated[
        Distance | None, Label("Distance to the plate's end", "钢板端距", hint=_STEEL_ONLY)
    ] = None
    plate_edge_mm: Annotated[
        Distance | None, Label("Distance to the plate's edge", "钢板边距", hint=_STEEL_ONLY)
    ] = None


class Nailed(Fastened):
    title = Text("Nailed connection", "钉连接")

    kind: Literal["nailed"] = "nailed"
    length_mm: Annotated[
        Annotated[Number, Field(ge=10, le=600)] | None, Label("Length of the nails", "钉长")
    ] = None
    pattern: Annotated[NailPattern | None, Label("Layout", "排列方式")] = None
    wood: Annotated[NailedWood | None, Label("Kind of timber", "木材类别")] = None
    predrilled: Annotated[bool | None, Label("Pilot holes were drilled", "已预先钻孔")] = None
