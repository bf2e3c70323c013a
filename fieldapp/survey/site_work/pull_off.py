"""Pull-off tests, with every item of their reports (A.5.5 and B.6.5)."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from fieldapp.codes.cecs.pull_off import FailureMode, Method
from fieldapp.survey.schema.base import Date, Id, Label, LongText, Model, Number, Positive, RefersTo, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.survey.site_work.work_record import RETEST_OF, AirTemperature, Humidity, WorkTest
from fieldapp.working import Text

_LOOKS_LIKE_KN = 20
_ON_SITE = Text("Site tests only", "仅现场检验填写")


class Specimen(Model):
    title = Text("Specimen", "试样")

    load_N: Annotated[Number, Field(ge=0, le=200_000), Label("Failure load", "破坏荷载")]
    mode: Annotated[FailureMode, Label("Failure mode", "破坏形式")]
    mark: Annotated[Words, Label("Mark", "试样编号")] = ""

    @field_validator("load_N")
    @classmethod
    def _in_newtons(cls, load: float) -> float:
        if 0 < load < _LOOKS_LIKE_KN:
            raise Refusal(
                Text("Loads are in newtons: was this typed in kN?", "荷载单位为 N，是否误按 kN 填写？")
            )
        return load


class PullOffGroup(WorkTest):
    title = Text("Pull-off group", "正拉粘结试验组")

    retest_of: Annotated[Id | None, RefersTo("pull_off_groups"), RETEST_OF] = None
    method: Annotated[Method, Label("Method", "试验方法")] = Method.SITE
    specimens: Annotated[
        list[Specimen],
        Field(max_length=60),
        Label("Specimens", "试样", hint=Text("3 on site, 5 in the laboratory", "现场 3 个，试验室 5 个")),
    ] = Field(default_factory=list)
    tested_by: Annotated[Words, Label("Tested by", "试验人员")] = ""
    temperature_C: AirTemperature = None
    humidity_percent: Humidity = None
    spacing_mm: Annotated[
        Annotated[Number, Field(ge=10, le=1e6)] | None,
        Label("Least spacing of the specimens", "试样最小间距", hint=_ON_SITE),
    ] = None
    loading_rate_N_per_min: Annotated[
        Positive | None, Label("Loading rate", "加载速度", hint=Text("1500 to 2000", "1500～2000"))
    ] = None
    tester_model: Annotated[Words, Label("Tester model", "仪器型号")] = ""
    tester_range_kN: Annotated[
        Annotated[Number, Field(gt=0, le=1000)] | None, Label("Tester range", "仪器量程")
    ] = None
    calibrated_on: Annotated[Date | None, Label("Tester calibrated on", "仪器检定日期", hint=_ON_SITE)] = None
    preparation: Annotated[
        Words,
        Label(
            "How the specimens were prepared",
            "制备试样的工艺条件",
            hint=Text("Saw cut, dolly adhesive, curing", "预切缝、取样粘结剂、固化条件"),
        ),
    ] = ""
    anomalies: Annotated[
        LongText,
        Label(
            "Deviations and anomalies",
            "偏差和异常现象",
            hint=Text("Mixed failure modes too. Empty means none", "含混合破坏形式；留空表示无"),
            advanced=True,
        ),
    ] = ""
    sampled_by: Annotated[
        Words,
        Label(
            "Sampling body",
            "取样单位",
            hint=Text("If not the inspection body", "与检验单位不同时填写"),
            advanced=True,
        ),
    ] = ""
    area_mm2: Annotated[
        Annotated[Number, Field(ge=100, le=20_000)] | None,
        Label(
            "Dolly area",
            "钢标准块面积",
            hint=Text(
                "Empty for the Ø40 site dolly; give it for laboratory tests",
                "现场 Ø40 标准块可留空；试验室须填写",
            ),
            advanced=True,
        ),
    ] = None
    batch: Annotated[
        Id | None,
        RefersTo("material_batches"),
        Label(
            "Adhesive batch",
            "胶黏剂批次",
            hint=Text("Laboratory tests only", "仅试验室测定填写"),
            advanced=True,
        ),
    ] = None

    @model_validator(mode="after")
    def _a_batch_is_tested_for_the_whole_project(self) -> Self:
        if self.batch and (self.method is Method.SITE or self.member or self.joint):
            message = Text(
                "Only a laboratory test of the project as a whole names a batch.",
                "只有不属于具体构件或节点的试验室测定才填写批次。",
            )
            raise Refusal(message, "batch")
        return self
