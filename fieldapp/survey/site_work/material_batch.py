"""Deliveries of FRP and resin, with the figures of their test reports. Certificates are attachments."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from fieldapp.codes.cecs.products import PRODUCTS, Form
from fieldapp.survey.product import PRODUCT, products_of
from fieldapp.survey.schema.base import (
    Assessed,
    Date,
    Id,
    Label,
    NonNegative,
    Number,
    Percent,
    Positive,
    Words,
)
from fieldapp.survey.schema.problems import Refusal
from fieldapp.survey.site_work.work_record import Temperature
from fieldapp.working import Text

WRONG_FORM = Text("The product is not of this form.", "所选产品与批次类型不符。")
_FibreStrength = Annotated[Number, Field(ge=10, le=10_000)]
_ResinStrength = Annotated[Number, Field(ge=0, le=500)]
_Elongation = Annotated[Number, Field(gt=0, le=50)]
_Viscosity = Annotated[
    Positive | None, Label("Viscosity when mixed, at 23 °C", "混合后初粘度（23 °C）", unit="mPa·s")
]
_FibreVolume = Annotated[Percent | None, Label("Fibre by volume", "纤维体积含量")]
_OR_LAB = Text(
    "Leave empty if a laboratory pull-off group names this batch", "已录入本批次的试验室正拉试验组时可留空"
)


class Batch(Assessed):
    name: Annotated[Words, Label("Name and grade", "名称及牌号")] = ""
    lot: Annotated[Words, Label("Lot number", "批号")] = ""
    maker: Annotated[Words, Label("Maker or source", "生产厂家或来源")] = ""
    test_report: Annotated[
        Words,
        Label(
            "Number of the sample test report",
            "抽样检测报告编号",
            hint=Text("Attach it and the certificate after saving", "保存后请上传该报告及产品合格证"),
        ),
    ] = ""
    date: Annotated[Date | None, Label("Delivered on", "进场日期", advanced=True)] = None
    withdrawn: Annotated[
        bool, Label("Rejected and taken off site unused", "未使用，已退场", advanced=True)
    ] = False

    @property
    def name_and_lot(self) -> str:
        return " ".join(filter(None, [self.name, self.lot and f"#{self.lot}"]))


class FibreBatch(Batch):
    form: ClassVar[Form]

    product: Id
    fibre_permitted: Annotated[
        bool | None,
        Label(
            "The fibre is of a permitted type",
            "纤维品种符合规定",
            hint=Text(
                "Carbon: PAN, 12k or less (15k in ordinary structures). Glass: S, E or AR. "
                "Aramid: para-type, water uptake up to 4.5 %, creep up to 0.15 mm",
                "碳纤维：PAN 基 12k 及以下（一般结构可至 15k）；玻璃纤维：S、E 或 AR 型；"
                "芳纶：对位型，吸水率不大于 4.5%，蠕变不大于 0.15 mm",
            ),
        ),
    ] = None
    strength_MPa: Annotated[
        _FibreStrength | None,
        Label(
            "Characteristic tensile strength",
            "抗拉强度标准值",
            hint=Text("As reported; or give the coupons", "按检测报告填写，或填写各试件强度"),
        ),
    ] = None
    coupons_MPa: Annotated[
        list[_FibreStrength],
        Field(max_length=200),
        Label(
            "Strength of each coupon",
            "各试件抗拉强度",
            hint=Text(
                "On a sheet's nominal thickness, a plate's measured one, a rod's nominal diameter",
                "纤维布按名义厚度，纤维板按实测厚度，纤维筋按名义直径",
            ),
        ),
    ] = Field(default_factory=list)
    modulus_MPa: Annotated[
        Annotated[Number, Field(ge=1000, le=1e6)] | None,
        Label("Modulus", "弹性模量", hint=Text("230 GPa is 230000 MPa", "230 GPa 即 230000 MPa")),
    ] = None
    elongation_percent: Annotated[_Elongation | None, Label("Elongation", "延伸率")] = None

    @model_validator(mode="after")
    def _product_suits(self) -> Self:
        if self.product in PRODUCTS and PRODUCTS[self.product].form is not self.form:
            raise Refusal(WRONG_FORM, "product")
        return self


class SheetBatch(FibreBatch):
    title = Form.SHEET.label
    form = Form.SHEET

    kind: Literal["sheet"] = "sheet"
    product: Annotated[Id, products_of(form), PRODUCT]
    t_mm: Annotated[Annotated[Number, Field(gt=0, le=0.5)] | None, Label("Nominal thickness", "名义厚度")] = (
        None
    )
    areal_mass_g_per_m2: Annotated[
        Annotated[Number, Field(ge=10, le=5000)] | None, Label("Areal mass", "单位面积质量")
    ] = None
    density_kg_per_m3: Annotated[
        Annotated[Number, Field(ge=900, le=4000)] | None,
        Label(
            "Density of the fibre",
            "纤维密度",
            hint=Text(
                "The maker's figure. For carbon, aramid and glass it counts only if it is above the draft's",
                "按厂家资料填写；碳纤维、芳纶、玻璃纤维仅在大于规程所列值时采用",
            ),
            advanced=True,
        ),
    ] = None


class PlateBatch(FibreBatch):
    title = Form.PLATE.label
    form = Form.PLATE

    kind: Literal["plate"] = "plate"
    product: Annotated[Id, products_of(form), PRODUCT]
    t_mm: Annotated[Annotated[Number, Field(gt=0, le=20)] | None, Label("Thickness", "厚度")] = None
    width_mm: Annotated[Annotated[Number, Field(ge=1, le=2000)] | None, Label("Width", "宽度")] = None
    fibre_volume_percent: _FibreVolume = None


class RodBatch(FibreBatch):
    title = Form.ROD.label
    form = Form.ROD

    kind: Literal["rod"] = "rod"
    product: Annotated[Id, products_of(form), PRODUCT]
    d_mm: Annotated[Annotated[Number, Field(ge=1, le=100)] | None, Label("Nominal diameter", "名义直径")] = (
        None
    )
    fibre_volume_percent: _FibreVolume = None


class ResinBatch(Batch):
    use_from_C: Annotated[Temperature | None, Label("Lowest working temperature", "最低施工温度")] = None
    use_to_C: Annotated[Temperature | None, Label("Highest working temperature", "最高施工温度")] = None
    bond_MPa: Annotated[
        Annotated[Number, Field(ge=0, le=50)] | None,
        Label("Pull-off strength on timber", "与木材的正拉粘结强度", hint=_OR_LAB),
    ] = None
    fails_in_timber: Annotated[
        bool | None, Label("Pull-off failure was in the timber", "正拉试验为木材内聚破坏", hint=_OR_LAB)
    ] = None
    damp_heat_loss_percent: Annotated[
        Percent | None, Label("Loss of shear strength in damp heat", "湿热老化后拉伸剪切强度降低率")
    ] = None
    tensile_MPa: Annotated[_ResinStrength | None, Label("Tensile strength", "拉伸强度")] = None

    @model_validator(mode="after")
    def _range_rises(self) -> Self:
        if self.use_from_C is not None and self.use_to_C is not None and self.use_to_C < self.use_from_C:
            raise Refusal(Text("This is below the lowest temperature.", "不得低于最低施工温度。"), "use_to_C")
        return self


class PrimerBatch(ResinBatch):
    title = Text("Primer", "底胶")

    kind: Literal["primer"] = "primer"
    viscosity_mPa_s: _Viscosity = None


class PuttyBatch(ResinBatch):
    title = Text("Putty", "找平胶")

    kind: Literal["putty"] = "putty"


class AdhesiveBatch(ResinBatch):
    title = Text("Adhesive", "粘贴胶")

    kind: Literal["adhesive"] = "adhesive"
    shear_MPa: Annotated[_ResinStrength | None, Label("Steel-to-steel lap shear", "钢-钢拉伸剪切强度")] = None
    flexural_MPa: Annotated[_ResinStrength | None, Label("Flexural strength", "弯曲强度")] = None
    compressive_MPa: Annotated[_ResinStrength | None, Label("Compressive strength", "抗压强度")] = None
    modulus_MPa: Annotated[
        Annotated[Number, Field(ge=50, le=50_000)] | None, Label("Modulus", "弹性模量")
    ] = None
    elongation_percent: Annotated[_Elongation | None, Label("Elongation", "伸长率")] = None
    viscosity_mPa_s: _Viscosity = None
    heat_distortion_C: Annotated[
        Annotated[Number, Field(ge=0, le=400)] | None, Label("Heat distortion temperature", "热变形温度")
    ] = None
    ageing_h: Annotated[
        NonNegative | None, Label("Duration of accelerated ageing", "加速老化时间", unit="h")
    ] = None
    ageing_loss_percent: Annotated[
        Percent | None, Label("Loss of tensile strength on ageing", "老化后抗拉强度降低率")
    ] = None
    is_epoxy: Annotated[bool | None, Label("It is an epoxy", "为环氧树脂")] = None
    matching_report: Annotated[
        Words, Label("Number of the report that matches it to the fibre", "与纤维材料的适配性试验报告编号")
    ] = ""


AnyBatch = SheetBatch | PlateBatch | RodBatch | PrimerBatch | PuttyBatch | AdhesiveBatch
MaterialBatch = Annotated[AnyBatch, Field(discriminator="kind")]
