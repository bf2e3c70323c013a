"""The few figures that describe a hall with flush gables."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.building.decks import AreaLoad, Layer
from fieldapp.survey.building.hall import proportions
from fieldapp.survey.members.joint import Frame
from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.project import Age, Protection, WallsAcross, WallsAlong
from fieldapp.survey.schema.base import Id, Label, Model, Number, Words
from fieldapp.survey.schema.problems import REQUIRED, Refusal
from fieldapp.working import Choice, Text

_MOST_PURLINS = 9
_STOCKIEST_COLUMN = 4
_LONGEST_OVERHANG = 3

_ONE_RISE_A_STEP = Text(
    "Give one rise for each step. Steps: {steps}; rises: {rises}.",
    "每步须对应一个举高系数。现有步架 {steps} 个，举高系数 {rises} 个。",
)
_TOO_MANY_PURLINS = Text(
    "These steps make {count} purlins, and a template has nine at most. Give the steps of one slope only.",
    "按所填步架共 {count} 檩，模板最多九檩。只需填写一坡的步架。",
)
_NO_ROOM_FOR_A_VERANDA = Text(
    "A veranda takes the first step, so a slope needs at least two.", "廊占第一步，因此每坡至少须有两步。"
)
_NARROWER_THAN_A_COLUMN = Text(
    "Each must be wider than the columns, which are {d} mm thick.", "每一项均须大于柱径 {d} mm。"
)
_TOO_STOCKY = Text(
    "The ties need a column at least {least} mm high. Check its height and diameter.",
    "柱高至少须为 {least} mm 才能容纳各枋，请核对柱高和柱径。",
)
_OVERBALANCED = Text(
    "No rafter can overhang by more than three times its first step. Check both.",
    "上檐出超过檐步的三倍，椽无法悬挑，请核对二者。",
)
_POST_AND_BEAM_ONLY = Text("Only a post-and-beam frame can have this.", "仅抬梁式构架可用此项。")
_FRONT_VERANDA_ONLY = Text("This needs a veranda in front, and none behind.", "此项仅适用于只出前廊的建筑。")
_NO_SPECIES = Text("Give the species, or a strength class.", "请填写树种或强度等级。")
_UNLISTED = Text(
    "The timber code does not list {species}. Choose a strength class for it.",
    "规范未列入{species}，请为其选择强度等级。",
)
_NO_WEIGHT = Text("Give the roof's weight, or its layers.", "请填写屋面恒荷载或各构造层。")


class Verandas(Choice):
    NONE = "none", "None", "无廊"
    FRONT = "front", "In front", "前廊"
    REAR = "rear", "Behind", "后廊"
    BOTH = "both", "In front and behind", "前后廊"

    @property
    def in_front(self) -> bool:
        return self in (Verandas.FRONT, Verandas.BOTH)

    @property
    def at_the_rear(self) -> bool:
        return self in (Verandas.REAR, Verandas.BOTH)


class Facing(Choice):
    SOUTH = "south", "South", "坐北朝南"
    EAST = "east", "East", "坐西朝东"
    NORTH = "north", "North", "坐南朝北"
    WEST = "west", "West", "坐东朝西"


class Wording(Choice):
    BOTH = "both", "Chinese and English", "中英文"
    ZH = "zh", "Chinese", "中文"
    EN = "en", "English", "英文"


class Roof(Model):
    title = Text("Roof", "屋面")

    dead_kN_per_m2: Annotated[
        Annotated[AreaLoad, Field(gt=0)] | None,
        Label(
            "Dead load",
            "恒荷载",
            hint=Text(
                "Tiles, bedding, boards and rafters, per m² of slope, besides any layers",
                "瓦、苫背、望板和椽，按坡面面积计；与所填构造层相加",
            ),
        ),
    ] = None
    live_kN_per_m2: Annotated[
        AreaLoad | None,
        Label("Live load", "活荷载", hint=Text("0.5 for a roof without access", "不上人屋面取 0.5")),
    ] = None
    snow_kN_per_m2: Annotated[AreaLoad | None, Label("Basic snow pressure", "基本雪压")] = None
    layers: Annotated[list[Layer], Field(max_length=30), Label("Layers", "构造层", advanced=True)] = Field(
        default_factory=list
    )

    @model_validator(mode="after")
    def _has_its_loads(self) -> Self:
        if self.dead_kN_per_m2 is None and not self.layers:
            raise Refusal(_NO_WEIGHT, "dead_kN_per_m2")
        if self.live_kN_per_m2 is None:
            raise Refusal(REQUIRED, "live_kN_per_m2")
        return self


class _Form(Model):
    name: Annotated[Words, Label("Name of the building", "建筑名称")] = ""
    frame: Annotated[Frame, Label("Type of frame", "构架形式")] = Frame.POST_AND_BEAM
    verandas: Annotated[Verandas, Label("Verandas", "出廊")] = Verandas.NONE
    bays_mm: Annotated[
        list[Annotated[Number, Field(ge=500, le=15_000)]],
        Field(min_length=1, max_length=50),
        Label(
            "Width of each bay",
            "各间面阔",
            hint=Text(
                "From the left, as you face the front: 3300 3900 3300",
                "面对正面，自左向右填写，如 3300 3900 3300",
            ),
        ),
    ]
    steps_mm: Annotated[
        list[Annotated[Number, Field(ge=300, le=4000)]],
        Field(min_length=1),
        Label(
            "Steps between the purlins",
            "各步架",
            hint=Text(
                "On plan, for one slope, from the eave to the ridge: 1300 1200 1200",
                "一坡的水平距离，自檐步至脊步，如 1300 1200 1200",
            ),
        ),
    ]
    rises: Annotated[
        list[Annotated[Number, Field(ge=0.1, le=2)]],
        Label(
            "Rise of each step",
            "各步举高系数",
            hint=Text(
                "Height ÷ step. Qing practice is 0.5 0.7 for five purlins, and 0.5 0.7 0.9 for seven",
                "举高与步架之比，五举填 0.5。清式五檩常用 0.5 0.7，七檩常用 0.5 0.7 0.9",
            ),
        ),
    ]
    eave_overhang_mm: Annotated[
        Number,
        Field(ge=0, le=4000),
        Label(
            "Overhang of the eaves",
            "上檐出",
            hint=Text("On plan, from the eave purlin", "自檐檩中线水平量出"),
        ),
    ]
    column_d_mm: Annotated[
        Number,
        Field(ge=100, le=1000),
        Label(
            "Eave column's diameter D",
            "檐柱径 D",
            hint=Text("As measured. Every other section is assumed from it", "填实测值，其余截面均由此推算"),
        ),
    ]
    column_height_mm: Annotated[
        Annotated[Number, Field(ge=1000, le=15_000)] | None,
        Label("Eave column's height", "檐柱高", hint=Text("Assumed as 11 D, if empty", "留空时按 11D 推算")),
    ] = None
    facing: Annotated[Facing, Label("The front faces", "朝向")] = Facing.SOUTH
    age_years: Age = None
    protection: Protection = ""
    walls_across: WallsAcross = False
    walls_along: WallsAlong = False


class HallTemplate(TimberFields, _Form):
    title = Text("Hall template", "建筑模板")

    roof: Annotated[Roof | None, Label("Roof", "屋面")] = None
    ridge_step_mm: Annotated[
        Annotated[Number, Field(ge=200, le=2000)] | None,
        Label(
            "Step between two ridge purlins",
            "卷棚顶步",
            hint=Text(
                "For a rolled ridge, which has an even number of purlins", "仅卷棚顶填写，即两根脊檩的间距"
            ),
            advanced=True,
        ),
    ] = None
    short_rear_slope: Annotated[
        bool,
        Label(
            "The rear slope lacks the veranda's step",
            "后坡少一步（如六檩前出廊）",
            hint=Text("Otherwise the two slopes are alike", "不勾选时前后两坡对称"),
            advanced=True,
        ),
    ] = False
    names: Annotated[Wording, Label("Members are named in", "构件名称用语", advanced=True)] = Wording.BOTH
    id: Annotated[Id, Field(max_length=40), Label("Number of the building", "建筑编号", advanced=True)] = (
        "hall"
    )

    @property
    def eave_height_mm(self) -> float:
        return self.column_height_mm or proportions.COLUMN_HEIGHT * self.column_d_mm

    @property
    def purlins(self) -> int:
        ridges = 2 if self.ridge_step_mm else 1
        return 2 * len(self.steps_mm) + ridges - (1 if self.short_rear_slope else 0)

    @model_validator(mode="after")
    def _the_roof_can_be_framed(self) -> Self:
        if self.purlins > _MOST_PURLINS:
            raise Refusal(_TOO_MANY_PURLINS.format(count=self.purlins), "steps_mm")
        if len(self.rises) != len(self.steps_mm):
            raise Refusal(_ONE_RISE_A_STEP.format(steps=len(self.steps_mm), rises=len(self.rises)), "rises")
        if self.eave_overhang_mm > _LONGEST_OVERHANG * self.steps_mm[0]:
            raise Refusal(_OVERBALANCED, "eave_overhang_mm")
        if self.verandas is not Verandas.NONE and len(self.steps_mm) < 2:
            raise Refusal(_NO_ROOM_FOR_A_VERANDA, "verandas")
        for key in ("ridge_step_mm", "short_rear_slope"):
            if getattr(self, key) and self.frame is not Frame.POST_AND_BEAM:
                raise Refusal(_POST_AND_BEAM_ONLY, key)
        if self.short_rear_slope and self.verandas is not Verandas.FRONT:
            raise Refusal(_FRONT_VERANDA_ONLY, "short_rear_slope")
        return self

    @model_validator(mode="after")
    def _the_columns_fit(self) -> Self:
        for key in ("bays_mm", "steps_mm"):
            if min(getattr(self, key)) <= self.column_d_mm:
                raise Refusal(_NARROWER_THAN_A_COLUMN.format(d=self.column_d_mm), key)
        if self.eave_height_mm < _STOCKIEST_COLUMN * self.column_d_mm:
            raise Refusal(_TOO_STOCKY.format(least=_STOCKIEST_COLUMN * self.column_d_mm), "column_height_mm")
        return self

    @model_validator(mode="after")
    def _the_timber_has_a_strength(self) -> Self:
        if self.timber is None and self.species:
            raise Refusal(_UNLISTED.format(species=self.species), "strength_class")
        if self.timber is None:
            raise Refusal(_NO_SPECIES, "species")
        return self
