"""A project's choice of the provisional heritage tables. No setting can raise a design value."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.codes.gb50005.limits import Role
from fieldapp.codes.heritage import tables
from fieldapp.survey.schema.base import Label, Model, Number, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Basis, Text

_Factor = Annotated[Number, Field(ge=0.1, le=1)]
_Share = Annotated[Number, Field(gt=0, le=1)]
_Divisor = Annotated[Number, Field(ge=50, le=1000)]
_Ratios = Annotated[list[Annotated[Number, Field(ge=0.5, le=2)]], Field(min_length=3, max_length=3)]
_OLDER = Text("List the ages from the youngest, each once.", "请按年数从小到大填写，且不得重复。")
_FALLING = Text("Give the three ratios from the highest down.", "三个比值应从大到小填写。")


class AgeingRow(Model):
    title = Text("Ageing factors", "年代调整系数")

    age_years: Annotated[Number, Field(ge=1, le=3000), Label("Age in years", "距今年数")]
    compression: Annotated[_Factor, Label("On f_c", "顺纹抗压")]
    bending: Annotated[_Factor, Label("On f_m, f_v and f_t", "抗弯、顺纹抗剪和抗拉")]
    modulus: Annotated[_Factor, Label("On E and f_c,90", "弹性模量和横纹承压")]


class HeritageTables(Model):
    title = Text("Provisional heritage tables", "古建筑暂定系数表")

    ageing: Annotated[
        bool,
        Label(
            "Every building must have an age",
            "各单体建筑均须填写距今年数",
            hint=Text("An age that is entered is always used", "已填写的距今年数总是用于年代折减"),
        ),
    ] = False
    ancient_building: Annotated[
        bool, Label("Apply the ancient-building factor of GB 50165-92", "采用 GB 50165-92 的古建筑折减系数")
    ] = False
    damage_points: Annotated[
        bool,
        Label(
            "Also judge the stricter damage points of GB 50165",
            "另按 GB 50165 评定残损点（较严）",
            hint=Text("Danger points are always judged", "危险点总是评定"),
        ),
    ] = False
    rating: Annotated[bool, Label("Rate the safety of members", "评定构件安全性等级", hidden=True)] = False
    """Stored projects may have it. Ratings are always given."""
    sag_limits: Annotated[
        bool, Label("Call for repair where the measured sag is large", "实测下挠过大时判为须修补")
    ] = True
    confirmed_by: Annotated[
        Words,
        Label(
            "Checked against a printed copy by",
            "已对照正式文本核对（核对人）",
            hint=Text(
                "The figures are recalled, and stay provisional until an engineer has checked them",
                "这些数值未对照原文，工程师核对前均为暂定",
            ),
        ),
    ] = ""
    ageing_table: Annotated[
        list[AgeingRow],
        Field(max_length=12),
        Label(
            "Own ageing table",
            "自定义年代调整系数",
            hint=Text(
                "If empty: 100 years 0.95, 0.9, 0.9; 300 years 0.85, 0.8, 0.85; 500 years 0.75, 0.7, 0.75",
                "留空时：100 年 0.95、0.90、0.90；300 年 0.85、0.80、0.85；500 年 0.75、0.70、0.75",
            ),
            advanced=True,
        ),
    ] = Field(default_factory=list)
    ancient_building_factor: Annotated[
        _Factor, Label("Ancient-building factor", "古建筑折减系数", advanced=True)
    ] = tables.ANCIENT_BUILDING_FACTOR
    column_surface_decay: Annotated[
        _Share, Label("Column: share of the section in surface decay", "柱表层腐朽面积比界限", advanced=True)
    ] = tables.COLUMN_SURFACE_DECAY
    column_heart_decay: Annotated[
        _Share, Label("Column: share of the section in heart decay", "柱心腐面积比界限", hidden=True)
    ] = tables.COLUMN_HEART_DECAY
    """Stored projects may have it. Any heart decay is a danger point."""
    beam_surface_decay: Annotated[
        _Share, Label("Beam: share of the section in surface decay", "梁表层腐朽面积比界限", advanced=True)
    ] = tables.BEAM_SURFACE_DECAY
    column_bow_divisor: Annotated[
        Number,
        Field(ge=50, le=1000),
        Label("Column bow: length divided by", "柱弯曲界限：柱长除以", advanced=True),
    ] = tables.COLUMN_BOW_DIVISOR
    beam_sag_divisor: Annotated[
        _Divisor, Label("Sag of a beam: span divided by", "梁、枋下挠界限：跨度除以", advanced=True)
    ] = tables.BEAM_SAG_DIVISOR
    purlin_sag_divisor: Annotated[
        _Divisor,
        Label("Sag of a purlin or joist: span divided by", "檩、搁栅下挠界限：跨度除以", advanced=True),
    ] = tables.PURLIN_SAG_DIVISOR
    rafter_sag_divisor: Annotated[
        _Divisor, Label("Sag of a rafter: span divided by", "椽下挠界限：跨度除以", advanced=True)
    ] = tables.RAFTER_SAG_DIVISOR
    tenon_pull_out_tailiang: Annotated[
        _Share,
        Label("Share of a tenon pulled out, post-and-beam frame", "拔榫比例界限（抬梁式）", advanced=True),
    ] = tables.TENON_PULL_OUT_TAILIANG
    tenon_pull_out_chuandou: Annotated[
        _Share,
        Label("Share of a tenon pulled out, column-and-tie frame", "拔榫比例界限（穿斗式）", advanced=True),
    ] = tables.TENON_PULL_OUT_CHUANDOU
    main_member_ratings: Annotated[
        _Ratios | None,
        Label(
            "Least R/(γ0·S) for ratings a, b and c: main members",
            "主要构件 a、b、c 级的 R/(γ0·S) 下限",
            hint=Text("If empty: 1.0, 0.95, 0.90", "留空时：1.0、0.95、0.90"),
            advanced=True,
        ),
    ] = None
    other_member_ratings: Annotated[
        _Ratios | None,
        Label(
            "Least R/(γ0·S) for ratings a, b and c: other members",
            "一般构件 a、b、c 级的 R/(γ0·S) 下限",
            hint=Text("If empty: 1.0, 0.90, 0.85", "留空时：1.0、0.90、0.85"),
            advanced=True,
        ),
    ] = None

    @property
    def basis(self) -> Basis:
        return Basis.CHECKED if self.confirmed_by else Basis.PROVISIONAL

    @property
    def ageing_rows(self) -> tuple[tuple[float, float, float, float], ...]:
        own = tuple((row.age_years, row.compression, row.bending, row.modulus) for row in self.ageing_table)
        return own or tables.AGEING

    def sag_divisor(self, role: Role) -> float:
        if role is Role.RAFTER:
            return self.rafter_sag_divisor
        return self.purlin_sag_divisor if role in (Role.PURLIN, Role.JOIST) else self.beam_sag_divisor

    @model_validator(mode="after")
    def _tables_are_in_order(self) -> Self:
        for index, (younger, older) in enumerate(pairwise(self.ageing_table), start=1):
            if older.age_years <= younger.age_years:
                raise Refusal(_OLDER, "ageing_table", index, "age_years")
        for key in ("main_member_ratings", "other_member_ratings"):
            if (ratios := getattr(self, key)) and ratios != sorted(ratios, reverse=True):
                raise Refusal(_FALLING, key)
        return self


AS_RECALLED = HeritageTables()
"""For a project that has entered no tables of its own."""
