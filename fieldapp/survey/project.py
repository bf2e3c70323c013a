"""The project, its parties, its buildings and the dated visits to them."""

import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.building.axes import GridLine, refuse_clashes
from fieldapp.survey.clock import DEFAULT_ZONE, TimeZone, today_in
from fieldapp.survey.heritage import HeritageTables
from fieldapp.survey.schema.base import (
    Assessed,
    Date,
    Item,
    Label,
    LongText,
    Model,
    NonNegative,
    Number,
    Remark,
    Words,
)
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text


class Project(Model):
    title = Text("Project", "工程")

    name: Annotated[Words, Label("Project name", "工程名称")] = ""
    address: Annotated[Words, Label("Address", "地址")] = ""
    owner: Annotated[Words, Label("Owner", "建设单位")] = ""
    client: Annotated[Words, Label("Client", "委托单位")] = ""
    designer: Annotated[Words, Label("Designer", "设计单位")] = ""
    contractor: Annotated[Words, Label("Contractor", "施工单位")] = ""
    supervisor: Annotated[Words, Label("Supervisor", "监理单位")] = ""
    inspection_body: Annotated[Words, Label("Inspection body", "检验单位")] = ""
    authority: Annotated[Words, Label("Conservation authority", "文物主管部门")] = ""
    bonded_area_m2: Annotated[
        NonNegative | None,
        Label(
            "Bonded area",
            "粘贴总面积",
            hint=Text("Sets how many site pull-off groups are needed", "用于确定现场正拉粘结试验组数"),
        ),
    ] = None
    pull_off_waiver: Annotated[
        LongText, Label("Reason for waiving site pull-off tests", "免做现场正拉粘结试验的理由", advanced=True)
    ] = ""
    inspection_interval_years: Annotated[
        Annotated[Number, Field(gt=0, le=50)] | None,
        Label(
            "Years between inspections, set by the designer",
            "设计单位确定的定期检测间隔（年）",
            advanced=True,
        ),
    ] = None
    target_utilisation: Annotated[
        Number,
        Field(ge=0.5, le=1),
        Label(
            "Utilisation that proposals aim at",
            "加固方案的目标利用率",
            hint=Text(
                "It changes no verdict: a check passes up to 1", "不影响验算结论：利用率不大于 1 即为合格"
            ),
            advanced=True,
        ),
    ] = 0.95
    heritage: Annotated[
        HeritageTables | None, Label("Provisional heritage tables", "古建筑暂定系数表", advanced=True)
    ] = None
    time_zone: Annotated[
        TimeZone,
        Label(
            "Time zone",
            "时区",
            hint=Text("Of the site. It decides which day is today", "工程所在地的时区，据此确定当天日期"),
            advanced=True,
            suggestions=((DEFAULT_ZONE, Text("Beijing time", "北京时间")),),
        ),
    ] = DEFAULT_ZONE
    remark: Remark = ""

    @property
    def today(self) -> datetime.date:
        return today_in(self.time_zone)


class Building(Assessed):
    title = Text("Building", "单体建筑")

    name: Annotated[Words, Label("Name", "名称")] = ""
    period: Annotated[Words, Label("Period", "建造年代")] = ""
    age_years: Annotated[
        Annotated[Number, Field(ge=0, le=3000)] | None,
        Label(
            "Age in years",
            "距今年数",
            hint=Text("Used by the ageing table, if the project chooses it", "工程选用年代调整系数时使用"),
        ),
    ] = None
    protection: Annotated[Words, Label("Protected as", "保护级别", advanced=True)] = ""
    history: Annotated[
        LongText, Label("History and earlier repairs", "历史沿革与历次修缮", advanced=True)
    ] = ""
    form: Annotated[LongText, Label("Form and structure", "建筑形制", advanced=True)] = ""
    north_deg: Annotated[
        Annotated[Number, Field(ge=0, le=360)] | None,
        Label(
            "North on the plan",
            "指北针方向",
            hint=Text(
                "Clockwise from the top, with the front at the bottom: 0 if it faces south, 90 if east",
                "平面图以正面朝下，自图的上方顺时针量：坐北朝南为 0，坐西朝东为 90",
            ),
            advanced=True,
        ),
    ] = None
    axes: Annotated[
        list[GridLine],
        Field(max_length=300),
        Label(
            "Axes",
            "轴线",
            hint=Text(
                "Numbered axes are measured from the left, and lettered ones from the front",
                "数字轴线的位置自左量起，字母轴线自正面量起",
            ),
            advanced=True,
        ),
    ] = Field(default_factory=list)

    @model_validator(mode="after")
    def _axes_are_apart(self) -> Self:
        refuse_clashes(self.axes)
        return self


class Inspection(Item):
    """A visit. An observation belongs to the visit whose days include its date."""

    title = Text("Inspection", "勘察")

    date: Annotated[Date, Label("First day", "开始日期")]
    until: Annotated[Date | None, Label("Last day", "结束日期")] = None
    inspectors: Annotated[Words, Label("Inspectors", "勘察人员")] = ""
    weather: Annotated[Words, Label("Weather", "天气")] = ""
    instruments: Annotated[Words, Label("Instruments", "仪器")] = ""
    remark: Annotated[LongText, Label("Remark", "备注")] = ""

    @model_validator(mode="after")
    def _ends_after_it_starts(self) -> Self:
        if self.until and self.until < self.date:
            raise Refusal(Text("The last day is before the first.", "结束日期早于开始日期。"), "until")
        return self
