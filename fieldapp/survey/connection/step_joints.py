"""A strut notched into a chord."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fieldapp.survey.checklist.base import Answer
from fieldapp.survey.connection.base import Distance, LoadedConnection, Rod
from fieldapp.survey.members.section import Rect, Size
from fieldapp.survey.schema.base import Label, Model, Number, Whole
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

_Notch = Annotated[Number, Field(ge=1, le=1500)]
_AT_A_SUPPORT = Text("At a support only", "仅支座节点填写")
_TO_THE_END = Text("From the notch's tip to the chord's end or next cut", "自齿尖量至弦杆端部或下一切口")


class Position(Choice):
    SUPPORT = "support", "At a truss support", "桁架支座节点"
    INTERMEDIATE = "intermediate", "Between the supports", "中间节点"


class Log(Model):
    title = Text("Round", "圆形")

    shape: Literal["round"] = "round"
    d_mm: Annotated[Size, Label("Diameter at the joint", "节点处直径")]


def size_of(section: Rect | Log) -> tuple[float, float]:
    """Width and depth."""
    return (section.b_mm, section.h_mm) if isinstance(section, Rect) else (section.d_mm, section.d_mm)


class StepJoint(LoadedConnection):
    position: Annotated[Position, Label("Position", "节点位置")]
    angle_deg: Annotated[Number, Field(ge=5, le=80), Label("Angle between strut and chord", "压杆与弦杆夹角")]
    chord: Annotated[Rect | Log, Field(discriminator="shape"), Label("The notched chord", "刻齿弦杆截面")]
    strut: Annotated[Rect | Log, Field(discriminator="shape"), Label("The strut", "压杆截面")]
    notch_mm: Annotated[_Notch, Label("Depth of the notch", "齿深")]
    shear_length_mm: Annotated[
        Distance | None, Label("Length of the shear plane", "剪面长度", hint=_TO_THE_END)
    ] = None
    face_square: Annotated[
        bool | None, Label("The bearing face is square to the strut", "承压面与压杆轴线垂直")
    ] = None
    clear_of_pith: Annotated[
        bool | None, Label("The shear plane is clear of the pith", "受剪面避开髓心", hint=_AT_A_SUPPORT)
    ] = None
    eccentricity_mm: Annotated[
        Annotated[Number, Field(ge=0, le=1500)] | None,
        Label(
            "Strut axis and reaction meet off the chord's centre line by",
            "上弦轴线与支座反力的交点偏离下弦中心线",
            hint=Text(
                "At a support only. The net section's centre line, or a log's own; 0 if they meet on it",
                "仅支座节点填写。方木按净截面中心线，原木按毛截面中心线；交于一点时填 0",
            ),
        ),
    ] = None
    safety_bolts: Annotated[
        Annotated[Whole, Field(ge=0, le=2)] | None,
        Label("Number of safety bolts", "保险螺栓个数", hint=_AT_A_SUPPORT),
    ] = None
    safety_bolt: Annotated[Rod | None, Label("Safety bolt", "保险螺栓")] = None
    bolt_square: Annotated[
        bool | None, Label("The safety bolts are square to the strut", "保险螺栓与上弦轴线垂直")
    ] = None
    block_nailed: Annotated[
        Answer | None,
        Label("The block under the chord is nailed to it", "附木与下弦钉牢", hint=_AT_A_SUPPORT),
    ] = None

    @property
    def notches(self) -> dict[str, float]:
        """Depths by key, the first notch first."""
        return {"notch_mm": self.notch_mm}

    @model_validator(mode="after")
    def _cuts_fit_the_chord(self) -> Self:
        width, depth = size_of(self.chord)
        for key, notch in self.notches.items():
            if notch >= depth:
                raise Refusal(Text("The notch is as deep as the chord.", "齿深不能达到或超过弦杆高度。"), key)
        if self.safety_bolt and 2 * self.safety_bolt.d_mm > min(width, depth - max(self.notches.values())):
            words = Text(
                "The bolt is over half of what is left of the chord.", "螺栓直径超过了弦杆剩余尺寸的一半。"
            )
            raise Refusal(words, "safety_bolt", "d_mm")
        return self


class SingleStep(StepJoint):
    title = Text("Single step joint", "单齿连接")

    kind: Literal["single_step"] = "single_step"
    strut_centred: Annotated[
        bool | None, Label("The strut's axis passes through the middle of the face", "压杆轴线通过承压面中心")
    ] = None


class DoubleStep(StepJoint):
    title = Text("Double step joint", "双齿连接")

    kind: Literal["double_step"] = "double_step"
    notch_mm: Annotated[_Notch, Label("Depth of the first notch", "第一齿齿深")]
    shear_length_mm: Annotated[
        Distance | None, Label("Length of the first shear plane", "第一齿剪面长度", hint=_TO_THE_END)
    ] = None
    second_notch_mm: Annotated[_Notch, Label("Depth of the second notch", "第二齿齿深")]
    second_shear_length_mm: Annotated[
        Distance | None, Label("Length of the second shear plane", "第二齿剪面长度", hint=_TO_THE_END)
    ] = None

    @property
    def notches(self) -> dict[str, float]:
        return {"notch_mm": self.notch_mm, "second_notch_mm": self.second_notch_mm}
