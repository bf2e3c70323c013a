"""The load helper's form: a deck and one member's strip of it, together."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.codes.nitu.densities import Dampness, DensityGroup
from fieldapp.codes.textbook.roofs import Covering
from fieldapp.survey.building.decks import AreaLoad, Deck, Layer
from fieldapp.survey.schema.base import Density, Label, Model, Number, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

__all__ = ["BuildUp", "Layer"]


class BuildUp(Model):
    title = Text("Roof or floor build-up", "屋面或楼面做法")

    name: Annotated[Words, Label("Name", "名称", hint=Text("Such as Main roof", "如：正殿屋面"))] = ""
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
                "On plan. Roof without access 0.5, dwelling 2.0, office 2.5, exhibition hall 4.0",
                "按水平投影计。不上人屋面 0.5，住宅 2.0，办公室 2.5，展览厅 4.0",
            ),
        ),
    ]
    snow_kN_per_m2: Annotated[
        AreaLoad | None,
        Label(
            "Basic snow pressure",
            "基本雪压",
            hint=Text("The greater of snow and live load counts", "雪荷载与活荷载取较大者"),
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
    layers: Annotated[
        list[Layer],
        Field(default_factory=list, max_length=30),
        Label(
            "Layers",
            "构造层",
            hint=Text("Per m² of their own surface, without this member", "按各层自身面积计，不含本构件自重"),
        ),
    ]
    timber: Annotated[DensityGroup | None, Label("Timber of the member", "构件树种类别", advanced=True)] = (
        None
    )
    dampness: Annotated[Dampness, Label("Its state", "木材状态", advanced=True)] = Dampness.EXPOSED
    density_kg_per_m3: Annotated[
        Density | None, Label("Or its measured density", "或实测密度", advanced=True)
    ] = None

    def deck(self, id: str) -> Deck:
        return Deck.read({"id": id} | self.model_dump(exclude_unset=True, include=set(Deck.model_fields)))

    @model_validator(mode="after")
    def _leaves_no_weight_out(self) -> Self:
        if self.covering is None and not self.layers:
            raise Refusal(
                Text("Add a layer, or choose a covering.", "请添加构造层，或选择屋面材料。"), "layers"
            )
        return self
