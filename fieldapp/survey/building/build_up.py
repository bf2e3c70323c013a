"""What a roof or floor is made of. It backs the load helper's form and is no part of the survey."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.codes.nitu.densities import Dampness, DensityGroup
from fieldapp.codes.textbook.roofs import Covering
from fieldapp.survey.schema.base import Density, Label, Model, Number, Words
from fieldapp.survey.schema.problems import REQUIRED, Refusal
from fieldapp.working import Text

_AreaLoad = Annotated[Number, Field(ge=0, le=50)]


class Layer(Model):
    title = Text("Layer", "构造层")

    name: Annotated[Words, Label("Layer", "名称")] = ""
    thickness_mm: Annotated[Annotated[Number, Field(ge=1, le=2000)] | None, Label("Thickness", "厚度")] = None
    unit_weight_kN_per_m3: Annotated[
        Annotated[Number, Field(gt=0, le=120)] | None, Label("Unit weight", "重度")
    ] = None
    weight_kN_per_m2: Annotated[_AreaLoad | None, Label("Or its weight", "或直接填写面荷载")] = None

    @model_validator(mode="after")
    def _is_weighed_one_way(self) -> Self:
        for key in ("thickness_mm", "unit_weight_kN_per_m3"):
            if (getattr(self, key) is None) == (self.weight_kN_per_m2 is None):
                words = Text(
                    "Give thickness and unit weight, or the weight alone.",
                    "请填写厚度和重度，或只填写面荷载。",
                )
                raise Refusal(words, key)
        return self


class BuildUp(Model):
    title = Text("Roof or floor build-up", "屋面或楼面做法")

    spacing_mm: Annotated[
        Number,
        Field(ge=50, le=20_000),
        Label(
            "Width carried",
            "受荷宽度",
            hint=Text("On plan: usually the spacing of the members", "按水平投影计，一般取构件间距"),
        ),
    ]
    slope_deg: Annotated[
        Number, Field(ge=0, le=75), Label("Slope", "坡度", hint=Text("0 for a floor", "楼面填 0"))
    ]
    live_kN_per_m2: Annotated[
        _AreaLoad,
        Label(
            "Live or snow load",
            "活荷载或雪荷载",
            hint=Text(
                "On plan, from the loading code; 0 if there is none",
                "按水平投影计，依荷载规范取值；没有时填 0",
            ),
        ),
    ]
    covering: Annotated[
        Covering | None,
        Label(
            "1950s roof covering",
            "20 世纪 50 年代屋面材料",
            hint=Text(
                "Light roofs only. Enter a traditional roof's tiles, mortar and clay as layers",
                "仅适用于轻屋面；传统屋面的瓦、灰背、泥背请按构造层填写",
            ),
        ),
    ] = None
    framing: Annotated[
        bool, Label("Add that roof's boards, rafters and purlins", "计入该屋面的板、椽、檩重量")
    ] = True
    layers: Annotated[
        list[Layer],
        Field(default_factory=list, max_length=30),
        Label(
            "Further layers",
            "其他构造层",
            hint=Text("Per m² of their own surface, without this member", "按各层自身面积计，不含本构件自重"),
        ),
    ]
    timber: Annotated[DensityGroup | None, Label("Timber of the member", "构件树种类别")] = None
    dampness: Annotated[Dampness, Label("Its state", "木材状态")] = Dampness.EXPOSED
    density_kg_per_m3: Annotated[Density | None, Label("Or its measured density", "或实测密度")] = None

    @model_validator(mode="after")
    def _leaves_no_weight_out(self) -> Self:
        if self.covering is None and not self.layers:
            raise Refusal(
                Text("Choose a covering, or add a layer.", "请选择屋面材料或添加构造层。"), "covering"
            )
        if self.timber is None and self.density_kg_per_m3 is None:
            raise Refusal(REQUIRED, "timber")
        return self
