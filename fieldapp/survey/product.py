"""A user's own FRP product, and the field that names any product."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.codes.cecs.products import PRODUCTS, Fibre, Form, Material
from fieldapp.survey.schema.base import Item, Label, Number, RefersTo, Remark, Words
from fieldapp.survey.schema.problems import REQUIRED, Refusal
from fieldapp.working import Text


def products_of(*forms: Form) -> RefersTo:
    """Any of the user's products, or a standard one of these forms."""
    return RefersTo("products", tuple((key, it.label) for key, it in PRODUCTS.items() if it.form in forms))


PRODUCT = Label("Product", "纤维材料")
_Strength = Annotated[Number, Field(ge=50, le=8000)]


class Product(Item):
    title = Text("FRP product", "纤维材料产品")

    name: Annotated[Words, Label("Name", "名称")] = ""
    form: Annotated[Form, Label("Form", "形式")]
    fibre: Annotated[Fibre, Label("Fibre", "纤维种类")]
    strength_MPa: Annotated[_Strength, Label("Characteristic tensile strength", "抗拉强度标准值")]
    modulus_MPa: Annotated[
        Number,
        Field(ge=10_000, le=700_000),
        Label("Modulus", "弹性模量", hint=Text("230 GPa is 230000 MPa", "230 GPa 即 230000 MPa")),
    ]
    elongation_percent: Annotated[Number, Field(ge=0.2, le=10), Label("Elongation", "延伸率")]
    design_strength_MPa: Annotated[
        _Strength | None,
        Label(
            "Design tensile strength",
            "抗拉强度设计值",
            hint=Text("Needed for sheets and plates", "纤维布、纤维板必填"),
        ),
    ] = None
    design_strain: Annotated[
        Annotated[Number, Field(gt=0, le=0.03)] | None,
        Label("Design strain", "拉应变设计值", hint=Text("Such as 0.007", "如 0.007"), advanced=True),
    ] = None
    maker: Annotated[Words, Label("Maker", "生产厂家", advanced=True)] = ""
    remark: Remark = ""

    @property
    def material(self) -> Material:
        return Material(
            Text.same(self.name or self.id),
            self.form,
            self.fibre,
            self.strength_MPa,
            self.modulus_MPa,
            self.elongation_percent,
            self.design_strength_MPa,
            self.design_strain,
            is_standard=False,
        )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.id in PRODUCTS:
            raise Refusal(Text("A standard product has this number.", "该编号已用于标准产品。"), "id")
        if self.design_strength_MPa is None and self.form is not Form.ROD:
            raise Refusal(REQUIRED, "design_strength_MPa")
        if (self.design_strength_MPa or 0) > self.strength_MPa:
            too_high = Text("Cannot exceed the characteristic strength.", "不得大于抗拉强度标准值。")
            raise Refusal(too_high, "design_strength_MPa")
        if (self.design_strain or 0) * 100 > self.elongation_percent:
            raise Refusal(Text("Cannot exceed the elongation.", "不得大于延伸率。"), "design_strain")
        return self
