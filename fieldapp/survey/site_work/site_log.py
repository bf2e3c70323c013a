"""Site logs: how the FRP was applied to one member or joint. The date is the day it was bonded."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fieldapp.codes.cecs.site_work import BondingStep, EmbeddingStep
from fieldapp.survey.schema.base import Date, Id, Label, NonNegative, Number, Percent, RefersTo, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.survey.site_work.work_record import RETEST_OF, AirTemperature, Humidity, Temperature, WorkRecord
from fieldapp.working import Text

_STEPS = Label("Steps done", "已完成工序")
_Film = Annotated[Number, Field(gt=0, le=50)]
_Size = Annotated[Number, Field(ge=0, le=5000)]
_LAYERED = Text("With more than one layer", "多层粘贴时填写")


class BaseLog(WorkRecord):
    date: Annotated[
        Date | None, Label("Bonded on", "粘贴日期", hint=Text("The day of the last layer", "以最后一层为准"))
    ] = None
    retest_of: Annotated[Id | None, RefersTo("site_logs"), RETEST_OF] = None
    batches: Annotated[
        list[Id], Field(max_length=30), RefersTo("material_batches"), Label("Batches used", "所用材料批次")
    ] = Field(default_factory=list)
    temperature_C: AirTemperature = None
    humidity_percent: Humidity = None
    timber_moisture_percent: Annotated[
        Percent | None, Label("Moisture of the timber's surface", "木材表面含水率")
    ] = None
    jacked_kN: Annotated[
        Annotated[Number, Field(ge=0, le=1e5)] | None,
        Label(
            "Force jacked out",
            "顶升卸载力",
            hint=Text(
                "All jacks together, held until the resin cured. See the drawing. 0 if it was not jacked",
                "各顶升点之和，保持至胶体固化；设计值见图纸。未顶升时填 0",
            ),
        ),
    ] = None
    hidden_work_by: Annotated[
        Words,
        Label(
            "Hidden work accepted by",
            "隐蔽工程验收人",
            hint=Text("Sanding and repairs, before they were covered", "覆盖前对打磨、修补的验收"),
        ),
    ] = ""
    hidden_work_on: Annotated[Date | None, Label("Hidden work accepted on", "隐蔽工程验收日期")] = None
    cure_temperature_C: Annotated[
        Temperature | None, Label("Mean temperature while curing", "固化期间平均温度")
    ] = None
    loaded_on: Annotated[
        Date | None,
        Label("Loaded again on", "恢复受力日期", hint=Text("When the props came out", "拆除支顶之日")),
    ] = None
    maker_cure_days: Annotated[
        Annotated[Number, Field(gt=0, le=365)] | None,
        Label(
            "Cure time given by the maker",
            "厂家规定的固化时间",
            hint=Text("Needed below 10 °C", "平均温度低于 10 °C 时须填写"),
            unit="d",
            advanced=True,
        ),
    ] = None
    cold_measures: Annotated[
        bool, Label("Low-temperature adhesive or heating was used", "已采用低温胶或升温措施", advanced=True)
    ] = False
    weighing_error_percent: Annotated[
        Percent | None, Label("Error in weighing the resin", "胶黏剂计量误差", advanced=True)
    ] = None
    corner_radius_mm: Annotated[_Size | None, Label("Radius of the corners", "转角半径", advanced=True)] = (
        None
    )
    prestrain: Annotated[
        Annotated[Number, Field(ge=0, le=0.02)] | None,
        Label(
            "Prestrain measured after losses",
            "实测有效预张拉应变",
            hint=Text("Only for prestressed FRP, such as 0.003", "仅预张拉时填写，如 0.003"),
            advanced=True,
        ),
    ] = None
    outdoor: Annotated[bool, Label("The FRP is outdoors", "加固部位位于室外", advanced=True)] = False

    @model_validator(mode="after")
    def _loaded_afterwards(self) -> Self:
        if self.date and self.loaded_on and self.loaded_on < self.date:
            raise Refusal(
                Text("This is before the FRP was bonded.", "恢复受力日期早于粘贴日期。"), "loaded_on"
            )
        return self


class BondingLog(BaseLog):
    steps: Annotated[list[BondingStep], Field(max_length=len(BondingStep)), _STEPS] = Field(
        default_factory=list
    )
    no_putty: Annotated[bool, Label("The surface needed no putty", "表面平整，未用找平胶")] = False
    primer_thickness_mm: Annotated[_Film | None, Label("Thickness of the primer", "底胶层厚度")] = None
    covered_h: Annotated[
        NonNegative | None, Label("Time under plastic sheeting", "覆盖养护时间", unit="h", advanced=True)
    ] = None


class SheetLog(BondingLog):
    title = Text("Bonded sheet", "粘贴纤维布")

    kind: Literal["sheet"] = "sheet"
    corner_radius_mm: Annotated[
        _Size | None,
        Label(
            "Radius of the corners",
            "转角半径",
            hint=Text("The smallest; not for logs", "取最小值；圆形构件不填"),
        ),
    ] = None
    lap_mm: Annotated[_Size | None, Label("Shortest lap", "最小搭接长度")] = None
    no_laps: Annotated[bool, Label("There are no laps", "无搭接")] = False
    layer_waits_min: Annotated[
        list[NonNegative],
        Field(max_length=50),
        Label("Each wait between layers", "各层粘贴间隔", hint=_LAYERED, unit="min"),
    ] = Field(default_factory=list)
    interlayer_thickness_mm: Annotated[
        _Film | None, Label("Adhesive between layers", "层间胶厚度", hint=_LAYERED)
    ] = None
    strip_width_mm: Annotated[
        _Size | None, Label("Width of the narrowest strip", "纤维布最小裁剪宽度", advanced=True)
    ] = None


class PlateLog(BondingLog):
    title = Text("Bonded plate", "粘贴纤维板")

    kind: Literal["plate"] = "plate"
    adhesive_thickness_mm: Annotated[
        _Film | None,
        Label(
            "Adhesive spread on the plate",
            "纤维板涂胶最小厚度",
            hint=Text("At its thinnest, before pressing", "压贴前量取"),
        ),
    ] = None


class EmbeddedLog(BaseLog):
    title = Text("Embedded plate or rod", "内嵌纤维板（筋）")

    kind: Literal["embedded"] = "embedded"
    steps: Annotated[list[EmbeddingStep], Field(max_length=len(EmbeddingStep)), _STEPS] = Field(
        default_factory=list
    )


AnyLog = SheetLog | PlateLog | EmbeddedLog
SiteLog = Annotated[AnyLog, Field(discriminator="kind")]
