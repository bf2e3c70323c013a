"""Defects of a member. Depths are measured from the original face, lengths from the member's start."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from fieldapp.survey.members.revisits import current as current
from fieldapp.survey.schema.base import Label, Number, Observation, Whole, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

_Along = Annotated[Number, Field(ge=0, le=40000)]
_Size = Annotated[Number, Field(ge=1, le=3000)]
_Depth = Annotated[Number, Field(ge=0, le=3000)]
_Offset = Annotated[Number, Field(ge=-1500, le=1500)]

_WHOLE_LENGTH = Text("Leave both empty for the whole length", "起止点均留空表示通长")
_UNMEASURED = Text("Until it is measured, the capacity is incomplete", "未实测前，承载力结论为资料不全")
_ACROSS_FACE = Text(
    "From the middle of the face: upwards on a side, to the right on the top or bottom",
    "自所在面中线量起：侧面向上为正，顶面、底面向右为正",
)
_OR_DECIDED = Text(
    "If it cannot be measured, an engineer has to decide on it", "无法实测时，须由工程师作出判断"
)
_CAUSES = (
    Text("Roof leak", "屋面渗漏"),
    Text("Rising damp", "地面返潮"),
    Text("Poor ventilation", "通风不良"),
    Text("Weathering", "风化雨淋"),
    Text("Drying shrinkage", "干缩"),
    Text("Insects", "虫害"),
    Text("Overload", "荷载过大"),
    Text("Foundation movement", "基础沉降"),
    Text("Earthquake", "地震"),
    Text("Fire", "火灾"),
    Text("Alteration or unsuitable repair", "人为改动或不当修缮"),
    Text("Natural growth", "天然缺陷"),
)
_BACKWARDS = Text("The end must lie beyond the start.", "终点必须大于起点。")
_POINT_OR_STRETCH = Text("Give one position, or from and to, but not both.", "位置与起止点只能填写其一。")
_ONE_FACE = Text("Choose the face that it is cut in.", "请选择开口所在的面。")


class Face(Choice):
    TOP = "top", "Top", "顶面"
    BOTTOM = "bottom", "Bottom", "底面"
    LEFT = "left", "Left", "左侧面"
    RIGHT = "right", "Right", "右侧面"
    ALL = "all", "All round", "四周"

    @property
    def is_side(self) -> bool:
        return self in (Face.LEFT, Face.RIGHT)

    def covers(self, other: "Face") -> bool:
        return self is other or self is Face.ALL


FOUR_FACES = (Face.TOP, Face.BOTTOM, Face.LEFT, Face.RIGHT)

_Face = Annotated[Face, Label("Face", "所在面")]
_RareFace = Annotated[Face, Label("Face", "所在面", advanced=True)]
_Position = Annotated[_Along | None, Label("Distance from the start", "距起端")]
_RareFrom = Annotated[_Along | None, Label("From", "起点", advanced=True)]
_RareTo = Annotated[_Along | None, Label("To", "终点", advanced=True)]
_Traces = Annotated[Words, Label("Drill traces", "阻力仪曲线", hidden=True)]
"""The marks of the traces that it was found by, with spaces between."""
_VisualStep = Annotated[
    Annotated[Whole, Field(ge=0, le=4)] | None,
    Label(
        "Visual decay rating",
        "目测腐朽等级",
        hint=Text(
            "0 sound, 1 slight, 2 moderate, 3 marked, 4 severe", "0 完好，1 轻微，2 中度，3 较重，4 严重"
        ),
    ),
]
_DepthLost = Annotated[_Size | None, Label("Depth", "深度", hint=_OR_DECIDED)]
_Description = Annotated[Words, Label("Description", "残损描述")]


class BaseDefect(Observation):
    across: ClassVar[tuple[str, ...]] = ()
    """The fields that place it within the section."""
    is_of_the_whole_member: ClassVar[bool] = False
    """It is a movement or a bend of the member, and so needs no face or stretch."""

    tag: Annotated[Words, Label("Tag", "缺陷标识", hidden=True)] = ""
    """Follows one defect through time: `revisits` says when a measurement supersedes an earlier one."""
    face: _Face = Face.ALL
    x_mm: Annotated[_Along | None, Label("Distance from the start", "距起端", advanced=True)] = None
    from_mm: Annotated[_Along | None, Label("From", "起点", hint=_WHOLE_LENGTH)] = None
    to_mm: Annotated[_Along | None, Label("To", "终点")] = None
    at_joint: Annotated[bool, Label("At a connection", "位于连接部位", advanced=True)] = False
    treated: Annotated[
        bool,
        Label(
            "Treated",
            "已处理",
            hint=Text("Cut out or filled. The loss is still deducted", "已剔除或修补，截面损失仍予扣除"),
            advanced=True,
        ),
    ] = False

    place_unknown: Annotated[
        bool,
        Label(
            "Its place along the member is not known",
            "沿构件的位置不明",
            hint=Text(
                "From and To then give only its length, and it is taken to be anywhere",
                "此时起止点只表示长度，按位于任意位置计",
            ),
            advanced=True,
        ),
    ] = False
    cause: Annotated[Words, Label("Cause", "成因", suggestions=tuple(("", cause) for cause in _CAUSES))] = ""

    @property
    def is_sound(self) -> bool:
        """Whether it records a place that was examined and found to have nothing."""
        return False

    @property
    def has_a_face(self) -> bool:
        """Whether its face is worth printing: a lean is not "all round"."""
        return self.face is not Face.ALL or not self.is_of_the_whole_member

    def extent(self, length_mm: float) -> tuple[float, float]:
        """From and to, which are equal for a point. What is not given reaches the member's end."""
        if self.place_unknown:
            return 0.0, length_mm
        if self.x_mm is not None:
            return self.x_mm, self.x_mm
        return self.from_mm or 0.0, length_mm if self.to_mm is None else self.to_mm

    def stated_length(self, length_mm: float) -> float | None:
        """How long it is recorded to be: 0 at a point, and None if no position is given."""
        if self.x_mm is not None:
            return 0.0
        if self.from_mm is None and self.to_mm is None:
            return None
        return (length_mm if self.to_mm is None else self.to_mm) - (self.from_mm or 0.0)

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if self.x_mm is not None and (self.from_mm is not None or self.to_mm is not None):
            raise Refusal(_POINT_OR_STRETCH, "x_mm")
        if self.to_mm is not None and self.to_mm < (self.from_mm or 0):
            raise Refusal(_BACKWARDS, "to_mm")
        return self


class Knot(BaseDefect):
    title = Text("Knot", "木节")
    across = ("offset_mm",)

    kind: Literal["knot"] = "knot"
    x_mm: _Position = None
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    at_joint: Annotated[bool, Label("At a connection", "位于连接部位")] = False
    size_mm: Annotated[_Size, Label("Size across the member", "木节尺寸")]
    dead: Annotated[bool, Label("Dead, loose or rotten", "死节（含松软节、腐朽节）")] = False
    depth_mm: Annotated[
        _Size | None,
        Label("Depth", "深度", hint=Text("To the centre, if empty", "留空时算至截面中心"), advanced=True),
    ] = None
    offset_mm: Annotated[
        _Offset | None, Label("Position across the face", "横向位置", hint=_ACROSS_FACE, advanced=True)
    ] = None
    at_finger_joint: Annotated[
        bool, Label("Within 100 mm of a finger joint", "位于指接及其两端 100 mm 内", advanced=True)
    ] = False


class Crack(BaseDefect):
    title = Text("Crack", "裂缝")
    across = ("height_mm",)

    kind: Literal["crack"] = "crack"
    at_joint: Annotated[bool, Label("Near a connection's shear plane", "位于连接受剪面附近")] = False
    depth_mm: Annotated[Number, Field(gt=0, le=3000), Label("Depth", "深度")]
    width_mm: Annotated[Annotated[Number, Field(gt=0, le=200)] | None, Label("Width", "宽度")] = None
    height_mm: Annotated[
        _Depth | None,
        Label(
            "Height above the soffit",
            "距底面高度",
            hint=Text("At the neutral axis, if empty", "留空时按位于中和轴计"),
            advanced=True,
        ),
    ] = None
    on_shear_plane: Annotated[
        bool, Label("On a connection's shear plane", "位于连接受剪面上", advanced=True)
    ] = False
    mm_per_m: Annotated[
        Annotated[Number, Field(ge=0, le=1000)] | None,
        Label("If it runs aslant, its rise over one metre", "斜裂缝每米倾斜高度", advanced=True),
    ] = None


class SurfaceDecay(BaseDefect):
    title = Text("Surface decay", "表层腐朽")

    kind: Literal["surface_decay"] = "surface_decay"
    visual_step: _VisualStep = None
    depth_mm: Annotated[_Depth | None, Label("Measured depth", "实测深度", hint=_UNMEASURED)] = None
    traces: _Traces = ""

    @property
    def is_sound(self) -> bool:
        return not self.depth_mm and not self.visual_step and 0 in (self.depth_mm, self.visual_step)


class HeartDecay(BaseDefect):
    title = Text("Heart decay", "心腐")
    across = ("offset_up_mm", "offset_right_mm")

    kind: Literal["heart_decay"] = "heart_decay"
    face: _RareFace = Face.ALL
    visual_step: _VisualStep = None
    diameter_mm: Annotated[_Depth | None, Label("Measured diameter", "实测直径", hint=_UNMEASURED)] = None
    offset_up_mm: Annotated[_Offset, Label("Above the centre by", "中心向上偏移", advanced=True)] = 0
    offset_right_mm: Annotated[_Offset, Label("Right of the centre by", "中心向右偏移", advanced=True)] = 0
    filled: Annotated[bool, Label("Cavity filled", "空洞已灌填", advanced=True)] = False
    traces: _Traces = ""

    @property
    def is_sound(self) -> bool:
        return not self.diameter_mm and not self.visual_step and 0 in (self.diameter_mm, self.visual_step)


class InsectHoles(BaseDefect):
    title = Text("Insect holes", "虫眼")

    kind: Literal["insect_holes"] = "insect_holes"
    depth_mm: Annotated[_Depth | None, Label("Depth of the damage", "蛀蚀深度", hint=_UNMEASURED)] = None


class SurfaceGalleries(BaseDefect):
    title = Text("Surface insect galleries", "表面虫沟")

    kind: Literal["surface_galleries"] = "surface_galleries"
    depth_mm: Annotated[_Depth | None, Label("Depth, if any is to be deducted", "需扣除的深度")] = None


class SlopeOfGrain(BaseDefect):
    title = Text("Slope of grain", "斜纹（扭纹）")

    kind: Literal["slope_of_grain"] = "slope_of_grain"
    face: _RareFace = Face.ALL
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    mm_per_m: Annotated[Number, Field(ge=0, le=1000), Label("Rise over one metre", "每米倾斜高度")]
    at_finger_joint: Annotated[
        bool, Label("Swirl within 100 mm of a finger joint", "指接及其两端 100 mm 内的涡纹", advanced=True)
    ] = False


class Pith(BaseDefect):
    title = Text("Pith", "髓心")

    kind: Literal["pith"] = "pith"
    face: _RareFace = Face.ALL
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    on_shear_plane: Annotated[bool, Label("On a connection's shear plane", "位于连接受剪面上")] = False


class Notch(BaseDefect):
    title = Text("Notch", "切口")

    kind: Literal["notch"] = "notch"
    face: _Face
    depth_mm: Annotated[_Size, Label("Depth", "深度")]


class Mortise(BaseDefect):
    title = Text("Mortise or hole", "卯口或孔洞")
    across = ("offset_mm",)

    kind: Literal["mortise"] = "mortise"
    face: _Face
    width_mm: Annotated[_Size, Label("Width across the face", "横向宽度")]
    depth_mm: Annotated[
        _Size | None, Label("Depth", "深度", hint=Text("Right through, if empty", "留空表示穿透"))
    ] = None
    offset_mm: Annotated[
        _Offset, Label("Position across the face", "横向位置", hint=_ACROSS_FACE, advanced=True)
    ] = 0

    @model_validator(mode="after")
    def _is_in_one_face(self) -> Self:
        if self.face is Face.ALL:
            raise Refusal(_ONE_FACE, "face")
        return self


class Bow(BaseDefect):
    title = Text("Bow or sag", "弯曲或下挠")
    is_of_the_whole_member = True

    kind: Literal["bow"] = "bow"
    face: Annotated[
        Face,
        Label("Convex face", "凸出的一面", hint=Text("All round, if it is not known", "方向不明时选四周")),
    ] = Face.ALL
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    offset_mm: Annotated[Number, Field(ge=0, le=3000), Label("Greatest offset from straight", "最大矢高")]


class Break(BaseDefect):
    """A fracture across the grain."""

    title = Text("Break across the grain", "断裂")

    kind: Literal["break"] = "break"
    x_mm: _Position = None
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    depth_mm: _DepthLost = None


class Charring(BaseDefect):
    title = Text("Charring", "炭化")

    kind: Literal["charring"] = "charring"
    depth_mm: Annotated[_Size | None, Label("Depth to sound wood", "至完好木材的深度", hint=_OR_DECIDED)] = (
        None
    )


class MissingPart(BaseDefect):
    title = Text("Missing part", "缺失")

    kind: Literal["missing_part"] = "missing_part"
    description: _Description = ""
    depth_mm: _DepthLost = None


class Lean(BaseDefect):
    """How far the head stands from the plumb line through the foot. A column's front is its top face."""

    title = Text("Lean", "倾斜")
    is_of_the_whole_member = True

    kind: Literal["lean"] = "lean"
    face: _RareFace = Face.ALL
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    to_front_mm: Annotated[
        _Offset | None,
        Label(
            "Head out of plumb, to the front",
            "柱头向前偏移",
            hint=Text("Negative to the rear; 0 if it is plumb", "向后为负，无偏移时填 0"),
        ),
    ] = None
    to_right_mm: Annotated[
        _Offset | None,
        Label(
            "Head out of plumb, to the right",
            "柱头向右偏移",
            hint=Text("Negative to the left; 0 if it is plumb", "向左为负，无偏移时填 0"),
        ),
    ] = None


class Settlement(BaseDefect):
    title = Text("Settlement", "沉降")
    is_of_the_whole_member = True

    kind: Literal["settlement"] = "settlement"
    face: _RareFace = Face.ALL
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    drop_mm: Annotated[_Size | None, Label("Drop below its neighbours", "相对沉降量")] = None


class Rolled(BaseDefect):
    title = Text("Rolled purlin", "檩条外滚")
    is_of_the_whole_member = True

    kind: Literal["rolled"] = "rolled"
    face: _RareFace = Face.ALL
    from_mm: _RareFrom = None
    to_mm: _RareTo = None
    shift_mm: Annotated[_Size | None, Label("Distance out of its seat", "外滚距离")] = None


class RepairMethod(Choice):
    SPLICE = "splice", "Splice", "墩接或拼接"
    IRON_HOOP = "iron_hoop", "Iron hoop", "铁箍"
    PLATE = "plate", "Plate or splint", "夹板"
    PATCH = "patch", "Patch", "剔补"
    OTHER = "other", "Another method", "其他做法"


class EarlierRepair(BaseDefect):
    title = Text("Earlier repair", "既往修缮")

    kind: Literal["earlier_repair"] = "earlier_repair"
    method: Annotated[RepairMethod, Label("Method", "修缮做法")] = RepairMethod.OTHER
    depth_mm: Annotated[
        _Size | None,
        Label(
            "Depth cut away for it",
            "剔除深度",
            hint=Text("The timber let in is given no strength", "补入的木料不计强度"),
        ),
    ] = None
    loose: Annotated[bool, Label("Loose or failing", "已松动或失效")] = False


class OtherDamage(BaseDefect):
    title = Text("Other damage", "其他残损")

    kind: Literal["other"] = "other"
    description: _Description = ""


AnyDefect = (
    Knot
    | Crack
    | SurfaceDecay
    | HeartDecay
    | InsectHoles
    | SurfaceGalleries
    | SlopeOfGrain
    | Pith
    | Notch
    | Mortise
    | Bow
    | Break
    | Charring
    | MissingPart
    | Lean
    | Settlement
    | Rolled
    | EarlierRepair
    | OtherDamage
)
Defect = Annotated[AnyDefect, Field(discriminator="kind")]


def numbered(defects: Sequence[AnyDefect]) -> list[tuple[int, AnyDefect]]:
    """Each with its number on drawings and in records. The measurements of one tag share a number."""
    numbers: dict[object, int] = {}
    keys = ((each.tag, each.kind, each.face) if each.tag else index for index, each in enumerate(defects))
    return [
        (numbers.setdefault(key, len(numbers) + 1), each) for key, each in zip(keys, defects, strict=True)
    ]
