"""What a roof or floor is made of. It backs the load helper's form and is no part of the survey."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.codes.nitu.densities import Dampness, DensityGroup
from fieldapp.codes.textbook.roofs import Covering
from fieldapp.survey.building.decks import AreaLoad, Layer
from fieldapp.survey.schema.base import Density, Label, Model, Number
from fieldapp.survey.schema.problems import REQUIRED, Refusal
from fieldapp.working import Text

__all__ = ["BuildUp", "Layer"]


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
        AreaLoad,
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
