"""A mortise-tenon joint, which is one end of a member, and the sheet that can strengthen it."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from fieldapp.survey.members.examination import Examination
from fieldapp.survey.members.frp import BondStrength, HoopWidth, Lap, Sheets, UsePrinted
from fieldapp.survey.members.section import Size
from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.schema.base import Id, Label, Model, NonNegative, Number, Subject, Whole, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text


class Frame(Choice):
    POST_AND_BEAM = "post_and_beam", "Post and beam (tailiang)", "抬梁式"
    THROUGH_TIE = "through_tie", "Column and tie (chuandou)", "穿斗式"


class End(Choice):
    START = "start", "Start", "起端"
    END = "end", "End", "末端"


class JointActions(Model):
    title = Text("Design actions", "内力设计值")

    M_kNm: Annotated[
        NonNegative | None,
        Label(
            "Moment",
            "弯矩",
            hint=Text("Not multiplied by γ0. Empty if none is calculated", "未乘 γ0；未作计算时留空"),
        ),
    ] = None
    V_kN: Annotated[
        NonNegative | None,
        Label(
            "Shear",
            "剪力",
            hint=Text(
                "Not multiplied by γ0. It counts if it is over its member's reaction",
                "未乘 γ0；大于所属构件的支座反力时采用",
            ),
        ),
    ] = None


class JointSheet(Sheets):
    """Strips on both sides of the beam, at its top and at its bottom, carried round the column."""

    title = Text("Sheet on the joint", "节点粘贴纤维布")

    height_mm: Annotated[
        Annotated[Number, Field(gt=0, le=3000)] | None,
        Label(
            "Bonded height",
            "有效粘结高度",
            hint=Text(
                "At the top, and again at the bottom. Empty for a quarter of the depth",
                "上、下边各贴此高度；不填则取梁高的 1/4",
            ),
        ),
    ] = None
    bond_length_mm: Annotated[
        Annotated[Number, Field(ge=10, le=10_000)] | None,
        Label("Length on each side of the beam", "每侧粘结长度"),
    ] = None
    hoops: Annotated[
        Annotated[Whole, Field(ge=0, le=20)] | None,
        Label("Closed hoops", "封闭环箍道数", hint=Text("At least one at each end", "纤维布两端至少各一道")),
    ] = None
    hoop_width_mm: HoopWidth = None
    lap_mm: Lap = None
    tau_MPa: BondStrength = 0.8
    use_printed: UsePrinted = False


class Joint(TimberFields, Subject):
    title = Text("Mortise-tenon joint", "榫卯节点")

    b_mm: Annotated[Size, Label("Width of the beam b", "额枋宽 b")]
    h_mm: Annotated[Size, Label("Depth of the beam h", "额枋高 h")]
    column_mm: Annotated[Size | None, Label("Diameter of the column", "柱径")] = None
    frame: Annotated[Frame | None, Label("Type of frame", "构架形式")] = None
    tenon_length_mm: Annotated[Size | None, Label("Length of the tenon", "榫头长度")] = None
    tenon_width_mm: Annotated[Size | None, Label("Width of the tenon", "榫头宽度", advanced=True)] = None
    tenon_depth_mm: Annotated[Size | None, Label("Depth of the tenon", "榫头高度", advanced=True)] = None
    pull_out_mm: Annotated[NonNegative | None, Label("Tenon pulled out by", "拔榫量")] = None
    damaged: Annotated[
        bool | None, Label("Loose, split, crushed or decayed", "榫卯松动、劈裂、压溃或腐朽")
    ] = None
    actions: Annotated[JointActions | None, Label("Design actions", "内力设计值")] = None
    original_resistance_kNm: Annotated[
        Annotated[Number, Field(ge=0.001)] | None,
        Label(
            "Moment resistance when sound",
            "节点完好时的抗弯承载力",
            hint=Text("From the tenon's sizes, if empty", "留空时按榫头尺寸计算"),
        ),
    ] = None
    frp: Annotated[JointSheet | None, Label("FRP strengthening", "纤维布加固")] = None
    member: Annotated[
        Id | None,
        Label(
            "Member whose tenon it is",
            "榫头所属构件",
            hint=Text("If empty, it is found from the grid position and level", "留空时按轴线位置和标高查找"),
            advanced=True,
        ),
    ] = None
    end: Annotated[End | None, Label("Which end of it", "位于该构件的", advanced=True)] = None
    towards: Annotated[
        Words,
        Label(
            "Its beam runs towards",
            "梁枋另一端的轴线位置",
            hint=Text("A grid position, such as B3", "如 B3"),
            advanced=True,
        ),
    ] = ""
    examinations: list[Examination] = Field(default_factory=list, max_length=2000)

    @property
    def as_it_stands(self) -> Self:
        """Without an examination whose day has not come."""
        made = [each for each in self.examinations if not each.is_after(self.today)]
        return self if len(made) == len(self.examinations) else self.model_copy(update={"examinations": made})

    @property
    def schemes(self) -> tuple[JointSheet, ...]:
        return (self.frp,) if self.frp else ()

    @property
    def needs_measuring(self) -> bool:
        """A tight joint with no FRP and no typed force is judged on the sizes of its member and column."""
        is_loaded = self.actions is not None and bool(self.actions.M_kNm or self.actions.V_kN)
        return self.size_assumed and bool(self.frp or self.pull_out_mm or is_loaded)

    @property
    def round_the_column_mm(self) -> float:
        """The strips' way from the beam round the back of the column and home again; 0 if unknown."""
        return (math.pi / 2 + 1) * (self.column_mm or 0)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        if self.member and self.end is None:
            raise Refusal(Text("Say which end of the member it is.", "请选择位于该构件的哪一端。"), "end")
        if self.end and self.member is None:
            raise Refusal(Text("Name the member whose end it is.", "请填写榫头所属的构件。"), "member")
        if self.frp and (self.frp.height_mm or 0) > self.h_mm:
            raise Refusal(Text("Cannot exceed the beam's depth.", "不得大于额枋高度。"), "frp", "height_mm")
        if (self.tenon_width_mm or 0) > self.b_mm:
            raise Refusal(Text("Cannot exceed the beam's width.", "不得大于额枋宽度。"), "tenon_width_mm")
        if (self.tenon_depth_mm or 0) > self.h_mm:
            raise Refusal(Text("Cannot exceed the beam's depth.", "不得大于额枋高度。"), "tenon_depth_mm")
        if self.tenon_length_mm and (self.pull_out_mm or 0) > self.tenon_length_mm:
            raise Refusal(Text("Cannot exceed the tenon's length.", "不得大于榫头长度。"), "pull_out_mm")
        return self
