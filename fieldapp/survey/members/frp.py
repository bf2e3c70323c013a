"""FRP schemes on members."""

import math
from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from fieldapp.codes.cecs.products import PRODUCTS, Form
from fieldapp.codes.gb50005.limits import Role
from fieldapp.survey.product import PRODUCT, products_of
from fieldapp.survey.schema.base import Id, Label, Model, NonNegative, Number, Remark, Whole
from fieldapp.survey.schema.problems import REQUIRED, Refusal
from fieldapp.working import Choice, Text, at_most

_Length = Annotated[Number, Field(ge=1, le=10_000)]
_Factor = Annotated[Number, Field(gt=0, le=1)]
_Count = Annotated[Whole, Field(ge=1, le=24)]
_UNLOADED = Text("0 if it is propped and unloaded", "支顶卸载后施工时为 0")
_OTHER_FIBRES = Text("From tests; only for fibres other than carbon", "由试验确定，仅用于非碳纤维")

Sheet = Annotated[Id, products_of(Form.SHEET), PRODUCT]
Layers = Annotated[Whole, Field(ge=1, le=10), Label("Layers", "层数")]
Thickness = Annotated[
    Number,
    Field(gt=0, le=5),
    Label(
        "Thickness of one layer",
        "单层厚度",
        hint=Text(
            "Carbon sheet: 0.111 at 200 g/m², 0.167 at 300", "碳纤维布 200 g/m² 为 0.111，300 为 0.167"
        ),
    ),
]
Lap = Annotated[
    Annotated[Number, Field(ge=0, le=2000)] | None,
    Label("Lap along the fibres", "顺纤维搭接长度", hint=Text("At least 100 mm", "不小于 100 mm")),
]
HoopWidth = Annotated[
    _Length | None, Label("Width of a hoop", "箍宽", hint=Text("At least 100 mm", "不小于 100 mm"))
]
BondStrength = Annotated[
    Number,
    Field(ge=0.1, le=1.2),
    Label("Bond strength τ_f", "界面粘结强度 τ_f", hint=Text("0.8 to 1.2", "取 0.8～1.2"), advanced=True),
]
_From = Annotated[
    NonNegative | None, Label("From", "起点", hint=Text("Empty for the whole length", "通长时不填"))
]
_To = Annotated[NonNegative | None, Label("To", "终点")]
UsePrinted = Annotated[
    bool,
    Label(
        "Take no more than the printed value",
        "不超过规程原式计算值",
        hint=Text("Where the draft has no formula, the FRP is not credited", "规程无公式时不计纤维的作用"),
        advanced=True,
    ),
]
_GapsFilled = Annotated[
    bool,
    Label(
        "Notches and rot under it are made good first",
        "粘贴面的切口、腐朽先行嵌补",
        hint=Text("FRP over an open gap is not credited", "纤维材料跨越未嵌补的缺口时不计其作用"),
    ),
]
_Beyond = Annotated[
    Number,
    Field(ge=0, le=10_000),
    Label(
        "Bonded beyond the member's ends",
        "伸过构件端部的粘结长度",
        hint=Text("Such as past a cantilever's fixed end", "如伸过悬臂的固定端"),
        advanced=True,
    ),
]
_Prestrain = Annotated[
    Number,
    Field(ge=0, le=0.01),
    Label(
        "Prestrain after losses",
        "有效预张拉应变",
        hint=Text("Carbon: at most 0.004", "碳纤维不宜大于 0.004"),
        advanced=True,
    ),
]
_MomentLeftOn = Annotated[
    NonNegative, Label("Moment left on during bonding", "加固时未卸除的弯矩", hint=_UNLOADED, advanced=True)
]
_ForceLeftOn = Annotated[
    NonNegative, Label("Force left on during bonding", "加固时未卸除的轴力", hint=_UNLOADED, advanced=True)
]


class TensionFace(Choice):
    BOTTOM = "bottom", "Bottom", "底面"
    TOP = "top", "Top", "顶面"


class ShearLayout(Choice):
    U = "u", "U-wrap", "U 形箍"
    CLOSED = "closed", "Closed hoop", "环形箍"
    SIDES = "sides", "Sides only", "仅贴两侧"


_Face = Annotated[
    TensionFace,
    Label(
        "Face",
        "加固面",
        hint=Text("Choose the top over the middle support of a continuous beam", "连续支座处为顶面"),
        advanced=True,
    ),
]


class Bonded(Model):
    """Anything made of one FRP product."""

    forms: ClassVar[tuple[Form, ...]] = (Form.SHEET,)

    product: Sheet

    @model_validator(mode="after")
    def _product_suits(self) -> Self:
        if self.product in PRODUCTS and PRODUCTS[self.product].form not in self.forms:
            raise Refusal(self.wrong_form(), "product")
        return self

    def wrong_form(self) -> Text:
        forms = Text.join(self.forms, " or ", "或")
        return Text("This scheme takes: {forms}.", "本方案应选用{forms}。").format(forms=forms)


class Sheets(Bonded):
    layers: Layers
    t_mm: Thickness

    @model_validator(mode="after")
    def _thickness_is_nominal(self) -> Self:
        if self.product in PRODUCTS and PRODUCTS[self.product].form is Form.SHEET and self.t_mm > 0.5:
            nominal = Text(
                "Give the nominal thickness of the dry fibre, such as 0.167.",
                "请填写纤维名义厚度，如 0.167。",
            )
            raise Refusal(nominal, "t_mm")
        return self


class Embedded(Bonded):
    forms = (Form.PLATE, Form.ROD)

    product: Annotated[Id, products_of(*forms), PRODUCT]
    area_mm2: Annotated[Number, Field(gt=0, le=20_000), Label("Area of all the FRP", "纤维材料总截面面积")]
    groove_w_mm: Annotated[Number, Field(gt=0, le=2000), Label("Width of all grooves together", "木槽总宽")]
    groove_d_mm: Annotated[Number, Field(gt=0, le=300), Label("Depth of the grooves", "木槽深度")]
    grooves: Annotated[
        _Count | None, Label("Grooves", "木槽数量", hint=Text("Each groove holds one bar", "每槽一根"))
    ] = None

    @model_validator(mode="after")
    def _fits_its_grooves(self) -> Self:
        if not at_most(self.area_mm2, self.groove_w_mm * self.groove_d_mm):
            raise Refusal(Text("The FRP is larger than its grooves.", "纤维材料截面大于木槽。"), "area_mm2")
        return self


class SheetFlexure(Sheets):
    title = Text("Bonded flexure", "粘贴抗弯加固")
    forms = (Form.SHEET, Form.PLATE)

    scheme: Literal["sheet_flexure"] = "sheet_flexure"
    product: Annotated[Id, products_of(*forms), PRODUCT]
    width_mm: Annotated[
        Number,
        Field(gt=0, le=5000),
        Label("Width", "粘贴宽度", hint=Text("On a log, measure it along the arc", "原木按弧长计")),
    ]
    from_mm: _From = None
    to_mm: _To = None
    end_hoops: Annotated[
        Annotated[Whole, Field(ge=0, le=10)] | None, Label("Anchor hoops at each end", "每端锚固箍道数")
    ] = None
    hoop_width_mm: HoopWidth = None
    lap_mm: Lap = None
    one_piece: Annotated[bool, Label("Each layer is one piece, without laps", "每层整条粘贴，无搭接")] = False
    face: _Face = TensionFace.BOTTOM
    tau_MPa: BondStrength = 0.8
    beyond_ends_mm: _Beyond = 0.0
    prestrain: _Prestrain = 0.0
    left_on_kNm: _MomentLeftOn = 0.0
    gaps_filled: _GapsFilled = False
    use_printed: UsePrinted = False
    remark: Remark = ""


class NsmFlexure(Embedded):
    title = Text("Embedded flexure", "内嵌抗弯加固")

    scheme: Literal["nsm_flexure"] = "nsm_flexure"
    from_mm: _From = None
    to_mm: _To = None
    m: Annotated[
        Number,
        Field(ge=0.1, le=2),
        Label(
            "Strain ratio m",
            "应变比 m",
            hint=Text(
                "Yield strain in compression ÷ breaking strain in tension",
                "木材抗压屈服应变与抗拉极限应变之比",
            ),
            advanced=True,
        ),
    ] = 0.5
    face: _Face = TensionFace.BOTTOM
    tau_MPa: BondStrength = 0.8
    beyond_ends_mm: _Beyond = 0.0
    prestrain: _Prestrain = 0.0
    left_on_kNm: _MomentLeftOn = 0.0
    gaps_filled: _GapsFilled = False
    use_printed: UsePrinted = False
    remark: Remark = ""


class SheetShear(Sheets):
    title = Text("Bonded shear", "粘贴抗剪加固")

    scheme: Literal["sheet_shear"] = "sheet_shear"
    layout: Annotated[ShearLayout | None, Label("Layout", "粘贴形式")] = None
    height_mm: Annotated[
        _Length | None,
        Label(
            "Height from the soffit", "粘贴高度（自底面起）", hint=Text("Empty for full height", "满高时不填")
        ),
    ] = None
    from_mm: _From = None
    to_mm: _To = None
    lap_mm: Lap = None
    left_on_kN: Annotated[
        NonNegative,
        Label("Shear left on during bonding", "加固时未卸除的剪力", hint=_UNLOADED, advanced=True),
    ] = 0.0
    gaps_filled: _GapsFilled = False
    use_printed: UsePrinted = False
    remark: Remark = ""


class ColumnWrap(Sheets):
    title = Text("Column wrap", "环向围束抗压加固")

    scheme: Literal["column_wrap"] = "column_wrap"
    strip_width_mm: HoopWidth = None
    strip_spacing_mm: Annotated[
        _Length | None,
        Label(
            "Spacing of hoops, centres",
            "箍中心距",
            hint=Text("The hoop's width for a full wrap", "满裹时等于箍宽"),
        ),
    ] = None
    lap_mm: Lap = None
    from_mm: _From = None
    to_mm: _To = None
    cavity_filled: Annotated[bool, Label("Any cavity is filled first", "内部空洞先行填实")] = False
    alpha_short: Annotated[
        _Factor | None, Label("α for compression", "短柱系数 α", hint=_OTHER_FIBRES, advanced=True)
    ] = None
    alpha_long: Annotated[
        _Factor | None, Label("α for stability", "长柱系数 α", hint=_OTHER_FIBRES, advanced=True)
    ] = None
    left_on_kN: _ForceLeftOn = 0.0
    gaps_filled: _GapsFilled = False
    use_printed: UsePrinted = False
    remark: Remark = ""

    @model_validator(mode="after")
    def _hoops_do_not_overlap(self) -> Self:
        width = self.strip_width_mm
        spacing = self.strip_spacing_mm
        if (width is None) != (spacing is None):
            raise Refusal(REQUIRED, "strip_width_mm" if width is None else "strip_spacing_mm")
        if width and spacing and spacing < width:
            raise Refusal(Text("Cannot be less than the hoop's width.", "不得小于箍宽。"), "strip_spacing_mm")
        return self


class NsmColumn(Embedded):
    title = Text("Embedded column", "内嵌抗压加固")

    scheme: Literal["nsm_column"] = "nsm_column"
    from_mm: _From = None
    to_mm: _To = None
    lambda_1: Annotated[
        _Factor | None, Label("Reduction factor λ_1", "折减系数 λ_1", hint=_OTHER_FIBRES, advanced=True)
    ] = None
    compression_modulus_MPa: Annotated[
        Annotated[Number, Field(ge=10_000, le=700_000)] | None,
        Label(
            "Modulus in compression",
            "抗压弹性模量",
            hint=Text("Empty for the product's modulus", "不填则取产品弹性模量"),
            advanced=True,
        ),
    ] = None
    tau_MPa: BondStrength = 0.8
    left_on_kN: _ForceLeftOn = 0.0
    gaps_filled: _GapsFilled = False
    use_printed: UsePrinted = False
    remark: Remark = ""


AnyScheme = SheetFlexure | NsmFlexure | SheetShear | ColumnWrap | NsmColumn
Scheme = Annotated[AnyScheme, Field(discriminator="scheme")]


def schemes_for(role: str) -> tuple[type[AnyScheme], ...]:
    """The schemes that suit a member of this role. None for a tie, or for what is not calculated."""
    if role == Role.TIE or not Role(role).is_calculated:
        return ()
    return (ColumnWrap, NsmColumn) if Role(role).is_upright else (SheetFlexure, NsmFlexure, SheetShear)


def extent_of(scheme: AnyScheme, length: float) -> tuple[float, float]:
    """Where the scheme starts and ends on a member of this length."""
    return scheme.from_mm or 0.0, length if scheme.to_mm is None else scheme.to_mm


def refuse_misfits(
    schemes: Sequence[AnyScheme], *, role: str, length: float, b: float, h: float, is_round: bool
) -> None:
    """Raise a `Refusal` at the field of the first scheme that does not fit its member."""
    for index, scheme in enumerate(schemes):
        if type(scheme) not in schemes_for(role):
            unsuited = Text("This scheme is not for this kind of member.", "该方案不适用于此类构件。")
            raise Refusal(unsuited, "frp", index, "scheme")
        start, end = extent_of(scheme, length)
        for key, most in {"from_mm": length, "to_mm": length, **_size_limits(scheme, b, h, is_round)}.items():
            if not at_most(getattr(scheme, key) or 0, most):
                too_big = Text("This member has room for at most {most} mm.", "本构件最多容许 {most} mm。")
                raise Refusal(too_big.format(most=float(most)), "frp", index, key)
        if start >= end:
            raise Refusal(
                Text("The end must be beyond the start.", "终点应大于起点。"), "frp", index, "to_mm"
            )


def _size_limits(scheme: AnyScheme, b: float, h: float, is_round: bool) -> dict[str, float]:
    match scheme:
        case SheetFlexure():
            return {"width_mm": math.pi * h / 2 if is_round else b}
        case NsmFlexure():
            return {"groove_w_mm": 0.8 * b, "groove_d_mm": h / 3}
        case NsmColumn():
            return {"groove_w_mm": (b + h) / 2, "groove_d_mm": min(b, h) / 3}
        case SheetShear():
            return {"height_mm": h}
    return {}
