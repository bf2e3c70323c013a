"""The tolerances and site rules of GBJ 5-88 chapter 7."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fieldapp.codes.gbj5.tolerances import Stock
from fieldapp.survey.checklist.base import Answer, BaseChecklist
from fieldapp.survey.connection.base import Diameter
from fieldapp.survey.members.section import Size
from fieldapp.survey.schema.base import Label, Number
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

Deviation = Annotated[Number, Field(ge=-5000, le=5000)]
Gap = Annotated[Number, Field(ge=0, le=5000)]
Length = Annotated[Number, Field(ge=100, le=100_000)]

_SIGNED = Text("Measured minus design: negative if smaller", "实测值减设计值，偏小为负")
_SKIPPED = Label("Items that do not apply", "不适用的项目")


def _named(item: Choice, hint: Text | None = None) -> Label:
    return Label(item.label.en, item.label.zh, hint=hint)


class FabricationItem(Choice):
    WIDTH = "width_error_mm", "Error in width", "截面宽度偏差"
    DEPTH = "depth_error_mm", "Error in depth", "截面高度偏差"
    TIP = "tip_error_mm", "Error in a log's tip diameter", "原木小头直径偏差"
    LENGTH = "length_error_mm", "Error in length", "构件长度偏差"
    BOW = "bow_mm", "Bow of a member in compression", "受压或压弯构件的单向弯曲"
    SIDEWAYS = "sideways_bow_mm", "Sideways bow of a long beam", "大跨度木梁的侧向弯曲"
    CUPPING = "cupping_mm", "Cupping of sawn timber", "锯材截面翘弯"
    TWIST = "twist_mm_per_m", "Twist of sawn timber", "锯材平面扭曲"


class Fabrication(BaseChecklist):
    title = Text("Tolerances: making a member", "构件制作偏差")

    kind: Literal["fabrication"] = "fabrication"
    stock: Annotated[Stock, Label("Kind of member", "构件类别")]
    length_mm: Annotated[Length | None, Label("Length of the member", "构件全长")] = None
    width_mm: Annotated[Size | None, Label("Width of a sawn member", "锯材构件宽度")] = None
    width_error_mm: Annotated[Deviation | None, _named(FabricationItem.WIDTH, _SIGNED)] = None
    depth_error_mm: Annotated[Deviation | None, _named(FabricationItem.DEPTH, _SIGNED)] = None
    tip_error_mm: Annotated[
        Deviation | None,
        _named(
            FabricationItem.TIP, Text("Under the bark; the mean of an oval", "去皮后量取，椭圆取长短径平均值")
        ),
    ] = None
    length_error_mm: Annotated[Deviation | None, _named(FabricationItem.LENGTH, _SIGNED)] = None
    bow_mm: Annotated[Gap | None, _named(FabricationItem.BOW)] = None
    sideways_bow_mm: Annotated[Gap | None, _named(FabricationItem.SIDEWAYS)] = None
    cupping_mm: Annotated[Gap | None, _named(FabricationItem.CUPPING)] = None
    twist_mm_per_m: Annotated[Gap | None, _named(FabricationItem.TWIST)] = None
    not_applicable: Annotated[list[FabricationItem], Field(default_factory=list, max_length=8), _SKIPPED]

    def ruled_out(self) -> set[str]:
        item = FabricationItem
        sawn_only = {item.WIDTH, item.DEPTH, item.CUPPING, item.TWIST}
        return {*self.not_applicable, *(sawn_only if self.stock is Stock.LOG else {item.TIP})}


class StepJointFit(BaseChecklist):
    title = Text("Tolerances: step joint", "齿连接制作与装配")

    kind: Literal["step_joint_fit"] = "step_joint_fit"
    at_support: Annotated[bool | None, Label("At a truss support", "位于桁架支座")] = None
    notch_error_mm: Annotated[
        Deviation | None, Label("Error in notch depth", "齿槽深度偏差", hint=_SIGNED)
    ] = None
    shear_length_short_mm: Annotated[
        Gap | None,
        Label(
            "Shear plane shorter than designed by",
            "受剪面长度比设计短",
            hint=Text("At a support only; 0 if it is not shorter", "仅支座节点填写，不短则填 0"),
        ),
    ] = None
    gap_mm: Annotated[Gap | None, Label("Widest local gap at the bearing face", "抵承面局部缝隙最大宽度")] = (
        None
    )
    faces_true: Annotated[
        Answer | None, Label("Bearing faces are flat and square to the strut", "承压面平整且与压杆轴线垂直")
    ] = None
    no_through_gap: Annotated[
        Answer | None, Label("Free of gaps right across the width", "无穿透构件宽度的缝隙")
    ] = None
    no_packing: Annotated[Answer | None, Label("Free of wedges and shims", "未用楔或薄片填缝")] = None

    def ruled_out(self) -> set[str]:
        return {"shear_length_short_mm"} if self.at_support is False else set()


class BoltFit(BaseChecklist):
    title = Text("Tolerances: bolts", "螺栓连接制作与装配")

    kind: Literal["bolt_fit"] = "bolt_fit"
    d_mm: Annotated[Diameter, Label("Bolt diameter", "螺栓直径")]
    clamping_only: Annotated[bool, Label("The bolts only clamp, and carry no load", "构造螺栓（不受力）")] = (
        False
    )
    pack_mm: Annotated[Size | None, Label("Thickness of all the pieces", "板束总厚度")] = None
    hole_mm: Annotated[Diameter | None, Label("Largest hole", "最大孔径")] = None
    entry_error_mm: Annotated[
        Deviation | None, Label("Error in spacing where the drill entered", "进孔处间距偏差")
    ] = None
    exit_along_error_mm: Annotated[
        Deviation | None, Label("Error at the exit, along the grain", "出孔处顺纹方向间距偏差")
    ] = None
    exit_across_error_mm: Annotated[
        Deviation | None, Label("Error at the exit, across the grain", "出孔处横纹方向间距偏差")
    ] = None

    def ruled_out(self) -> set[str]:
        spacings = {"entry_error_mm", "exit_along_error_mm", "exit_across_error_mm"}
        return spacings if self.clamping_only else set()

    @model_validator(mode="after")
    def _bolt_fits_its_hole(self) -> Self:
        if self.hole_mm is not None and self.hole_mm < self.d_mm:
            words = Text(
                "Enter the hole's whole diameter: it is not under the bolt's.",
                "请填写孔的直径，其值不应小于螺栓直径。",
            )
            raise Refusal(words, "hole_mm")
        return self


class NailFit(BaseChecklist):
    title = Text("Tolerances: nails", "钉连接施工")

    kind: Literal["nail_fit"] = "nail_fit"
    d_mm: Annotated[Diameter, Label("Nail diameter", "钉的直径")]
    larch_or_hardwood: Annotated[
        bool | None, Label("Larch or hard broadleaf timber", "落叶松或硬质阔叶材")
    ] = None
    entry_error_mm: Annotated[Deviation | None, Label("Error in spacing", "进孔处间距偏差")] = None
    pilot_hole_mm: Annotated[
        Annotated[Number, Field(ge=0, le=100)] | None,
        Label(
            "Pilot hole",
            "预钻孔孔径",
            hint=Text(
                "0 if none. Needed for larch, hard broadleaf and nails over 6 mm",
                "未钻孔填 0；落叶松、硬质阔叶材或钉径大于 6 mm 时应预钻孔",
            ),
        ),
    ] = None


class ErectionItem(Choice):
    LENGTH = "length_error_mm", "Error in the structure's length", "结构长度偏差"
    HEIGHT = "height_error_mm", "Error in the structure's height", "结构高度偏差"
    JOINTS = "joint_spacing_error_mm", "Error in the spacing of joints", "节点间距偏差"
    CENTRES = "centre_line_error_mm", "Error in the spacing of centre lines", "结构中心线间距偏差"
    PLUMB = "out_of_plumb_mm", "Out of plumb", "垂直度偏差"
    SHAPE = (
        "strut_shape_error_mm",
        "A compression member off its designed line",
        "受压或压弯构件对设计外形的偏差",
    )
    OFFSET = "support_offset_mm", "Support axis off the centre of its seat", "支座轴线对支承面中心的偏差"
    LEVEL = "support_level_error_mm", "Error in support level", "支座标高偏差"
    CEILING = "ceiling_level_error_mm", "Error in the level of the ceiling's edge", "吊顶四周水平线标高偏差"


class Erection(BaseChecklist):
    title = Text("Tolerances: assembly and erection", "结构装配与安装偏差")

    kind: Literal["erection"] = "erection"
    span_mm: Annotated[Length | None, Label("Span", "跨度")] = None
    height_mm: Annotated[Length | None, Label("Height of the structure", "结构高度")] = None
    strut_length_mm: Annotated[Length | None, Label("Length of the compression member", "受压构件长度")] = (
        None
    )
    length_error_mm: Annotated[Deviation | None, _named(ErectionItem.LENGTH)] = None
    height_error_mm: Annotated[Deviation | None, _named(ErectionItem.HEIGHT)] = None
    joint_spacing_error_mm: Annotated[Deviation | None, _named(ErectionItem.JOINTS)] = None
    centre_line_error_mm: Annotated[Deviation | None, _named(ErectionItem.CENTRES)] = None
    out_of_plumb_mm: Annotated[Deviation | None, _named(ErectionItem.PLUMB)] = None
    strut_shape_error_mm: Annotated[Deviation | None, _named(ErectionItem.SHAPE)] = None
    support_offset_mm: Annotated[Deviation | None, _named(ErectionItem.OFFSET)] = None
    support_level_error_mm: Annotated[Deviation | None, _named(ErectionItem.LEVEL)] = None
    ceiling_level_error_mm: Annotated[Deviation | None, _named(ErectionItem.CEILING)] = None
    not_applicable: Annotated[list[ErectionItem], Field(default_factory=list, max_length=9), _SKIPPED]

    def ruled_out(self) -> set[str]:
        return set(self.not_applicable)


class SitePractice(BaseChecklist):
    title = Text("Materials, storage and lifting", "材料、贮运与吊装")

    kind: Literal["site_practice"] = "site_practice"
    timber_as_designed: Annotated[
        Answer | None, Label("Species and grade are as designed", "树种和材质等级符合设计")
    ] = None
    moisture_checked: Annotated[
        Answer | None, Label("Moisture was measured and is as designed", "含水率已检测且符合设计")
    ] = None
    steel_certified: Annotated[
        Answer | None,
        Label("Steel is of known grade, certified and tested", "钢材钢号明确，有合格证明并经检验"),
    ] = None
    stages_recorded: Annotated[
        Answer | None,
        Label("Each stage and all hidden work was checked and recorded", "工序交接及隐蔽工程均经检查并记录"),
    ] = None
    arc_welded: Annotated[Answer | None, Label("Steel parts are arc welded", "钢件采用电焊")] = None
    steel_painted: Annotated[
        Answer | None, Label("Steel is cleaned of rust and painted", "钢件已除锈并涂防锈漆")
    ] = None
    stored_well: Annotated[
        Answer | None, Label("Stored dry, shaded and properly supported", "贮运中防潮、防晒，支承可靠")
    ] = None
    rechecked: Annotated[
        Answer | None, Label("Found sound after long transport or storage", "长途运输或长期贮放后复查完好")
    ] = None
    ready_to_lift: Annotated[
        Answer | None,
        Label(
            "Before lifting: nuts tight, trial lift made, supports set",
            "吊装前已拧紧螺帽、加固试吊并校正支座",
        ),
    ] = None
    braced: Annotated[
        Answer | None, Label("Braced or held while being erected", "安装时同步设置支撑或临时固定")
    ] = None
