"""1950s designs, entered in the units of their drawings: centimetres and kilograms-force."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from fieldapp.codes.nitu.defects import Duty
from fieldapp.codes.nitu.strengths import SpeciesGroup
from fieldapp.codes.textbook.floors import BOLSTER_TIP_CM, Spans
from fieldapp.survey.schema.base import AngleToGrain, Attached, Density, Label, Model, Number
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

_IN_KILOGRAMS = Text(
    "Loads here are in kgf/m²: 1 kN/m² is about 102.", "此处荷重单位为 kgf/m²，1 kN/m² 约合 102。"
)


def _in_kilograms(load: float) -> float:
    if 0 < load < 10:
        raise Refusal(_IN_KILOGRAMS)
    return load


# The upper bounds also catch sizes typed in millimetres.
Size = Annotated[Number, Field(ge=0.5, le=80)]
Width = Annotated[Number, Field(ge=0.5, le=45)]
Span = Annotated[Number, Field(ge=10, le=2000)]
AreaLoad = Annotated[Number, Field(ge=0, le=10_000), AfterValidator(_in_kilograms)]
Stress = Annotated[Number, Field(ge=1, le=3000)]
_STRESS = "kgf/cm²"
_AllowableBending = Annotated[Stress | None, Label("Allowable bending stress", "许可弯曲应力", unit=_STRESS)]
_AllowableBearing = Annotated[
    Stress | None, Label("Allowable bearing stress across the grain", "许可横纹承压应力", unit=_STRESS)
]


class NituMember(Attached):
    title = Text("As originally designed: НиТУ 122-55", "原设计复核：НиТУ 122-55")

    kind: Literal["nitu"] = "nitu"
    species: Annotated[SpeciesGroup, Label("Species", "树种")]
    duty: Annotated[
        Duty,
        Label(
            "What the member does",
            "受力情况",
            hint=Text("Its recorded defects are judged for this duty", "按此受力情况评定该构件已记录的缺陷"),
        ),
    ]
    spike_knots: Annotated[bool | None, Label("Any spike knots", "有无岔节")] = None
    edge_knots_at_joints: Annotated[
        bool | None,
        Label(
            "Any knots on an edge at a connection",
            "结合处边线上有无木节",
            hint=Text("Sawn timber with knots at a connection", "锯材在结合处有木节时填写"),
        ),
    ] = None
    factory_made: Annotated[
        bool,
        Label(
            "Factory-made of tested timber, moisture up to 15 %",
            "工厂制造、经强度检查且含水率不超过 15%",
            advanced=True,
        ),
    ] = False
    angle_deg: Annotated[
        AngleToGrain | None,
        Label("Also give strengths at this angle to the grain", "另求斜纹计算强度的夹角", advanced=True),
    ] = None
    clear_compression: Annotated[
        Stress | None,
        Label("Clear specimens in compression", "清材顺纹受压极限强度", advanced=True, unit=_STRESS),
    ] = None
    clear_bending: Annotated[
        Stress | None, Label("Clear specimens in bending", "清材受弯极限强度", advanced=True, unit=_STRESS)
    ] = None


class SawnSection(Model):
    title = Text("Sawn", "方料")

    shape: Literal["rect"] = "rect"
    b_cm: Annotated[Width, Label("Width b", "宽 b")]
    h_cm: Annotated[Size, Label("Depth h", "高 h")]


class LogSection(Model):
    title = Text("Log, flattened top and bottom", "圆料（上下削平）")

    shape: Literal["round"] = "round"
    tip_cm: Annotated[Size, Label("Tip diameter", "梢径")]


class Floor(Attached):
    span_cm: Annotated[Span, Label("Span", "跨度")]
    live_kgf_per_m2: Annotated[AreaLoad | None, Label("Live load", "活荷重")] = None
    dead_kgf_per_m2: Annotated[
        AreaLoad | None,
        Label(
            "Dead load carried",
            "所承静荷重",
            hint=Text(
                "Finishes, boards, ceiling, joists: all but this member's own weight",
                "面层、楼板、平顶、搁栅等，不含本构件自重",
            ),
        ),
    ] = None
    white_pine: Annotated[
        bool,
        Label(
            "White pine, as in the book's example",
            "按书中例题的白松取值",
            hint=Text(
                "Fills blank values: bending 90, bearing 14, E 100000 kgf/cm², 500 kg/m³",
                "未填的指标取：受弯 90、承压 14、E 100000 kgf/cm²，容重 500 kg/m³",
            ),
        ),
    ] = False
    allowable_bending: _AllowableBending = None
    modulus: Annotated[
        Annotated[Number, Field(ge=10_000, le=300_000)] | None, Label("Modulus E", "弹性模量 E", unit=_STRESS)
    ] = None
    density_kg_per_m3: Annotated[Density | None, Label("Density", "木材容重")] = None


class Boards(Floor):
    title = Text("As originally designed: floor boards", "原设计复核：楼板")

    kind: Literal["boards"] = "boards"
    thickness_cm: Annotated[Number, Field(ge=0.5, le=12), Label("Thickness", "板厚")]
    spans: Annotated[Spans, Label("Continuity", "连续情况")] = Spans.ONE


class FloorBeam(Floor):
    allowable_bearing: _AllowableBearing = None
    allowable_shear: Annotated[Stress | None, Label("Allowable shear stress", "许可剪应力", unit=_STRESS)] = (
        None
    )
    shear_waived: Annotated[
        bool,
        Label(
            "Ordinary load: leave shear unchecked, as the book does",
            "属一般正常荷重，按书中做法不验算剪力",
            hint=Text("Used only without an allowable shear stress", "仅在未填许可剪应力时有效"),
        ),
    ] = False
    section: Annotated[SawnSection | LogSection, Field(discriminator="shape"), Label("Section", "截面")]
    spacing_cm: Annotated[Span, Label("Spacing", "间距")]
    seat_cm: Annotated[
        Annotated[Number, Field(ge=0.5, le=500)] | None, Label("Length of the seat", "搁置长度")
    ] = None


class Joist(FloorBeam):
    title = Text("As originally designed: joist", "原设计复核：搁栅")

    kind: Literal["joist"] = "joist"
    ceiling: Annotated[
        bool | None,
        Label(
            "Carries a ceiling",
            "下设平顶",
            hint=Text(
                "Deflection is then limited to 1/350, else to 1/250", "有平顶时挠度限值 1/350，否则 1/250"
            ),
        ),
    ] = None


class Bolster(Model):
    title = Text("Bolster", "托梁")

    length_cm: Annotated[
        Annotated[Number, Field(gt=2 * BOLSTER_TIP_CM, le=1000)], Label("Whole length", "托梁全长")
    ]
    b_cm: Annotated[Width, Label("Width b", "宽 b")]
    h_cm: Annotated[Size, Label("Depth h", "高 h")]
    allowable_bending: _AllowableBending = None
    allowable_bearing: _AllowableBearing = None
    column_contact_cm2: Annotated[
        Annotated[Number, Field(ge=1, le=10_000)] | None,
        Label("Contact area on the column below", "与下层柱顶的承压面积", unit="cm²"),
    ] = None
    upper_column_kgf: Annotated[
        Annotated[Number, Field(ge=0, le=1e6)] | None,
        Label("Load from the column above (0 if none)", "上层柱传来的荷重（无则填 0）", unit="kgf"),
    ] = None


class Girder(FloorBeam):
    title = Text("As originally designed: girder and bolsters", "原设计复核：大梁及托梁")

    kind: Literal["girder"] = "girder"
    bolster: Annotated[
        Bolster | None,
        Label("Bolsters", "托梁", hint=Text("Only with a bolster at each end", "仅用于两端均设托梁的大梁")),
    ] = None

    @model_validator(mode="after")
    def _bolsters_do_not_meet(self) -> Self:
        if self.bolster and self.bolster.length_cm >= self.span_cm:
            message = Text("A bolster must be shorter than the span.", "托梁长度应小于跨度。")
            raise Refusal(message, "bolster", "length_cm")
        return self


OriginalDesign = Annotated[NituMember | Boards | Joist | Girder, Field(discriminator="kind")]
