"""The project, its parties, its buildings and the dated visits to them."""

import datetime
from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.building.axes import GridLine, refuse_clashes
from fieldapp.survey.clock import DEFAULT_ZONE, TimeZone, today_in
from fieldapp.survey.heritage import HeritageTables
from fieldapp.survey.members.timber import DesignLife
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

_LEVELS_OF_PROTECTION = (
    Text("National level", "全国重点文物保护单位"),
    Text("Provincial level", "省级文物保护单位"),
    Text("City level", "市级文物保护单位"),
    Text("County level", "县级文物保护单位"),
    Text("Historic building", "历史建筑"),
)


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


Age = Annotated[
    Annotated[Number, Field(ge=0, le=3000)] | None,
    Label(
        "Age in years",
        "距今年数",
        hint=Text(
            "Old timber is weaker: bending strength falls by 10 % at 100 years, and by 30 % at 500",
            "用于年代折减：抗弯强度在 100 年时降低 10%，500 年时降低 30%",
        ),
    ),
]
Protection = Annotated[
    Words,
    Label(
        "Protected as",
        "保护级别",
        hint=Text(
            "Empty if it is not. A monument is checked for 100 years, with γ0 1.1 and 0.9 on strengths",
            "非保护建筑请留空。保护建筑按设计使用年限 100 年验算：γ0 取 1.1，强度乘以 0.9",
        ),
        suggestions=tuple(("", level) for level in _LEVELS_OF_PROTECTION),
    ),
]
WallsAcross = Annotated[
    bool, Label("Walls hold the roof against sway from front to rear", "进深方向有墙体约束屋盖侧移")
]
WallsAlong = Annotated[
    bool, Label("Walls hold the roof against sway from side to side", "面阔方向有墙体约束屋盖侧移")
]


class Building(Assessed):
    title = Text("Building", "单体建筑")

    name: Annotated[Words, Label("Name", "名称")] = ""
    period: Annotated[Words, Label("Period", "建造年代")] = ""
    age_years: Age = None
    protection: Protection = ""
    walls_across: WallsAcross = False
    walls_along: WallsAlong = False
    design_life_years: Annotated[
        DesignLife | None,
        Label(
            "Design life in years",
            "设计使用年限（年）",
            hint=Text(
                "For members that state none. If empty, 100 for a protected building and otherwise 50",
                "用于未填写年限的构件。留空时，保护建筑取 100，其余取 50",
            ),
            advanced=True,
        ),
    ] = None
    ageing_waiver: Annotated[
        LongText,
        Label(
            "Reason for not reducing strengths for age",
            "不作年代折减的理由",
            hint=Text(
                "Any reason turns the reduction off, and is printed", "填写后即不作年代折减，理由将印入文件"
            ),
            advanced=True,
        ),
    ] = ""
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
