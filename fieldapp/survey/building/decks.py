"""A roof or floor: what it is made of, and what stands or lies on it."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.codes.gb50009.imposed import LIVE_KN_PER_M2, Use
from fieldapp.codes.gb50009.weights import COVERING_KN_PER_M2, LAYER_KN_PER_M3, Material
from fieldapp.codes.textbook.roofs import Covering
from fieldapp.survey.schema.base import Item, Label, Model, Number, Remark, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

AreaLoad = Annotated[Number, Field(ge=0, le=50)]

_ONE_WAY = Text("Give thickness and unit weight, or the weight alone.", "请填写厚度和重度，或只填写面荷载。")
_HOW_THICK = Text("Give this layer's thickness.", "请填写该层的厚度。")
_WEIGH_IT = Text(
    "The loading code does not list these tiles. Weigh a square metre of them, and give that weight.",
    "荷载规范未列出此类瓦，请称量每平方米的重量后填写。",
)
_UNDER_THE_CODE = Text(
    "The loading code asks for {least} kN/m² for this use. Leave this empty, or give at least that.",
    "荷载规范对该用途的取值为 {least} kN/m²。请留空，或填写不小于该值的数。",
)


class Layer(Model):
    title = Text("Layer", "构造层")

    material: Annotated[Material | None, Label("Material", "材料")] = None
    thickness_mm: Annotated[Annotated[Number, Field(ge=1, le=2000)] | None, Label("Thickness", "厚度")] = None
    weight_kN_per_m2: Annotated[AreaLoad | None, Label("Or its weight", "或填面荷载")] = None
    name: Annotated[Words, Label("Layer", "名称", advanced=True)] = ""
    unit_weight_kN_per_m3: Annotated[
        Annotated[Number, Field(gt=0, le=120)] | None, Label("Unit weight", "重度", advanced=True)
    ] = None

    @property
    def unit_weight(self) -> float | None:
        """In kN/m³: as given, else the material's."""
        listed = LAYER_KN_PER_M3.get(self.material) if self.material else None
        return self.unit_weight_kN_per_m3 or listed

    @property
    def weight(self) -> float:
        """In kN/m² of its own surface."""
        if self.weight_kN_per_m2 is not None:
            return self.weight_kN_per_m2
        if self.thickness_mm and self.unit_weight:
            return self.thickness_mm / 1000 * self.unit_weight
        if self.material is None:
            raise LookupError("the layer has no weight")
        return COVERING_KN_PER_M2[self.material]

    @model_validator(mode="after")
    def _is_weighed_one_way(self) -> Self:
        if self.weight_kN_per_m2 is not None:
            for key in ("thickness_mm", "unit_weight_kN_per_m3"):
                if getattr(self, key) is not None:
                    raise Refusal(_ONE_WAY, key)
        elif self.thickness_mm is not None:
            if self.unit_weight is None:
                raise Refusal(_ONE_WAY, "unit_weight_kN_per_m3")
        elif self.material is None or self.unit_weight is not None:
            raise Refusal(_HOW_THICK if self.material else _ONE_WAY, "thickness_mm")
        elif self.material not in COVERING_KN_PER_M2:
            raise Refusal(_WEIGH_IT, "weight_kN_per_m2")
        return self


class Deck(Item):
    title = Text("Roof or floor", "屋面或楼面")

    name: Annotated[Words, Label("Name", "名称")] = ""
    layers: Annotated[
        list[Layer],
        Field(max_length=30),
        Label(
            "Layers",
            "构造层",
            hint=Text(
                "Tiles, bedding and boards. A listed material brings its weight from the loading code",
                "瓦、苫背、望板等。选用所列材料时，其重量按荷载规范取值",
            ),
        ),
    ] = Field(default_factory=list)
    dead_kN_per_m2: Annotated[
        AreaLoad | None,
        Label(
            "Dead load besides the layers",
            "恒荷载（构造层以外）",
            hint=Text(
                "Per m² of its own surface: rafters and ceiling, or the whole weight if there are no layers",
                "按其自身面积计：如椽子、吊顶；未填构造层时为全部重量",
            ),
        ),
    ] = None
    use: Annotated[Use | None, Label("Use", "用途", hint=Text("Sets the live load", "用于确定活荷载"))] = None
    live_kN_per_m2: Annotated[
        AreaLoad | None,
        Label(
            "Live load",
            "活荷载",
            hint=Text(
                "On plan. From the use, if empty; 0 if there is none",
                "按水平投影计。留空时按用途取值；没有时填 0",
            ),
        ),
    ] = None
    snow_kN_per_m2: Annotated[
        AreaLoad | None,
        Label(
            "Basic snow pressure",
            "基本雪压",
            hint=Text("The site's value, before any factor for the slope", "当地取值，不乘积雪分布系数"),
        ),
    ] = None
    covering: Annotated[
        Covering | None,
        Label(
            "1950s roof covering",
            "20 世纪 50 年代屋面材料",
            hint=Text(
                "Light roofs only. Enter a traditional roof's tiles, mortar and clay as layers",
                "仅适用于轻屋面；传统屋面的瓦、灰背、泥背请按构造层填写",
            ),
            advanced=True,
        ),
    ] = None
    framing: Annotated[
        bool,
        Label("Add that roof's boards, rafters and purlins", "计入该屋面的板、椽、檩重量", advanced=True),
    ] = True
    remark: Remark = ""

    @property
    def live_load(self) -> float | None:
        """In kN/m² on plan: as given, else that of the use."""
        if self.live_kN_per_m2 is None and self.use:
            return LIVE_KN_PER_M2[self.use]
        return self.live_kN_per_m2

    @model_validator(mode="after")
    def _live_load_suits_the_use(self) -> Self:
        if self.use and (self.live_load or 0) < LIVE_KN_PER_M2[self.use]:
            raise Refusal(_UNDER_THE_CODE.format(least=LIVE_KN_PER_M2[self.use]), "live_kN_per_m2")
        return self
