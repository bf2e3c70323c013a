"""The glue-line test and the strength-class test of GBJ 5-88 (附录四, 附录七)."""

from typing import Annotated, Literal

from pydantic import Field

from fieldapp.codes.gbj5.glue_test import State, StripWood
from fieldapp.codes.species import SUGGESTIONS
from fieldapp.codes.timber import StrengthClass
from fieldapp.survey.schema.base import Attached, Date, Label, Model, Number, Percent, Whole, Words
from fieldapp.working import Text

_Duration = Annotated[Number, Field(ge=0, le=1000)]


class BatchTest(Attached):
    batch: Annotated[Words, Label("Product and batch", "材料名称及批号")] = ""
    date: Annotated[Date | None, Label("Date", "试验日期")] = None


class GlueSpecimen(Model):
    title = Text("Specimen", "试件")

    strip: Annotated[Whole, Field(ge=1, le=99), Label("From strip", "试条编号")]
    state: Annotated[State, Label("State", "试件状态")]
    load_N: Annotated[Number, Field(ge=0, le=100_000), Label("Greatest load", "荷载最大值")]
    area_mm2: Annotated[Number, Field(ge=100, le=10_000), Label("Sheared area", "剪切面积")]
    wood_failure_percent: Annotated[Percent | None, Label("Failed in the wood", "沿木材破坏面积")] = None


_Specimens = Annotated[list[GlueSpecimen], Field(default_factory=list, max_length=64)]


class GlueLineTest(BatchTest):
    title = Text("Glue-line test", "胶粘能力检验")

    kind: Literal["glue_line"] = "glue_line"
    wood: Annotated[StripWood, Label("Timber of the strips", "试条树种")]
    waterproof: Annotated[
        bool, Label("A common waterproof glue, which may be tested dry only", "常用耐水胶（可仅作干态试验）")
    ] = False
    pot_life_hours: Annotated[
        _Duration | None, Label("Pot life at 20 °C", "20℃ 时胶液工作活性", unit="h")
    ] = None
    moisture_percent: Annotated[
        Percent | None, Label("Moisture of the strips when glued", "胶合时木材含水率")
    ] = None
    dry_test_days: Annotated[
        _Duration | None, Label("Days from gluing to the dry test", "胶合至干态试验的天数")
    ] = None
    soak_hours: Annotated[
        _Duration | None, Label("Soaking before the wet test", "湿态试验前浸水时间", unit="h")
    ] = None
    specimens: Annotated[
        _Specimens,
        Label(
            "Specimens",
            "试件",
            hint=Text(
                "Two strips or more, each giving two dry and two wet",
                "至少两个试条，每个试条干态、湿态各两个",
            ),
        ),
    ]
    retest: Annotated[
        _Specimens,
        Label(
            "Retest",
            "复验试件",
            hint=Text("Twice as many, if any specimen failed", "有试件不合格时，加倍数量重新试验"),
        ),
    ]


class SampledPiece(Model):
    title = Text("Piece of timber", "试材")

    strengths_MPa: Annotated[
        list[Annotated[Number, Field(ge=1, le=300)]],
        Field(min_length=1, max_length=12),
        Label(
            "Bending strengths",
            "弦向静曲强度",
            hint=Text(
                "Three specimens clear of the pith, at 12 % moisture", "髓心以外三个试件，换算至含水率 12%"
            ),
        ),
    ]


class StrengthClassTest(BatchTest):
    title = Text("Strength-class test", "木材强度检验")

    kind: Literal["strength_class"] = "strength_class"
    required_class: Annotated[StrengthClass, Label("Class required", "要求的强度等级")]
    species: Annotated[
        Words,
        Label(
            "Species",
            "树种",
            hint=Text("Empty, if it is not known", "树名不详时留空"),
            suggestions=SUGGESTIONS,
        ),
    ] = ""
    pieces: Annotated[
        list[SampledPiece],
        Field(default_factory=list, max_length=30),
        Label("Pieces", "试材", hint=Text("Three, drawn at random from the batch", "每批随机抽取三根")),
    ]


TimberTest = Annotated[GlueLineTest | StrengthClassTest, Field(discriminator="kind")]
