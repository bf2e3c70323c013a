"""Void surveys: bonded FRP tapped all over."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.schema.base import Date, Id, Label, Number, Positive, RefersTo
from fieldapp.survey.schema.problems import Refusal
from fieldapp.survey.site_work.work_record import RETEST_OF, Inspector, WorkTest
from fieldapp.working import Text, at_most
from fieldapp.working.units import M2


class BondSurvey(WorkTest):
    title = Text("Void survey", "空鼓检查")

    retest_of: Annotated[Id | None, RefersTo("bond_surveys"), RETEST_OF] = None
    bonded_area_m2: Annotated[
        Number, Field(ge=0.001, le=100_000), Label("Bonded area tapped", "检查的粘贴面积")
    ]
    voids_mm2: Annotated[
        list[Positive],
        Field(max_length=5000),
        Label("Area of each void", "各空鼓面积", hint=Text("Empty if there are none", "无空鼓时留空")),
    ] = Field(default_factory=list)
    centreline_offset_mm: Annotated[
        Annotated[Number, Field(ge=-5000, le=5000)] | None,
        Label("Centreline offset", "中心线偏差", hint=Text("From the designed position", "与设计位置相比")),
    ] = None
    inspector: Inspector = ""
    treated_on: Annotated[
        Date | None,
        Label(
            "All voids treated on",
            "空鼓全部修补日期",
            hint=Text("Inject under 1000 mm²; cut and patch larger ones", "小于 1000 mm² 注胶，其余割除修补"),
        ),
    ] = None
    patch_lap_mm: Annotated[
        Annotated[Number, Field(ge=0, le=5000)] | None,
        Label(
            "Least lap of the patches", "补贴最小搭接长度", hint=Text("If any was cut out", "割除修补时填写")
        ),
    ] = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if not at_most(sum(self.voids_mm2), self.bonded_area_m2 * M2.size):
            raise Refusal(
                Text("The voids are larger than the bonded area.", "空鼓面积之和大于粘贴面积。"), "voids_mm2"
            )
        if self.treated_on and self.date and self.treated_on < self.date:
            raise Refusal(
                Text("This is before the voids were found.", "修补日期早于检查日期。"), "treated_on"
            )
        return self
