"""Defects of a member."""

from typing import Annotated, Literal

from pydantic import Field

from fieldapp.survey.base import Label, NonNegative, Observation, Positive, Words
from fieldapp.working import Choice, Text


class Face(Choice):
    TOP = "top", "Top", "顶面"
    BOTTOM = "bottom", "Bottom", "底面"
    LEFT = "left", "Left", "左侧面"
    RIGHT = "right", "Right", "右侧面"
    ALL = "all", "All round", "四周"


class BaseDefect(Observation):
    tag: Annotated[Words, Label("Tag", "缺陷标识", hidden=True)] = ""
    """Follows one defect through time: a measurement supersedes earlier-dated ones with its tag."""


class Knot(BaseDefect):
    title = Text("Knot", "木节")

    kind: Literal["knot"] = "knot"
    size_mm: Annotated[Positive, Label("Size across the member", "木节尺寸")]
    face: Annotated[Face, Label("Face", "所在面")]
    x_mm: Annotated[NonNegative, Label("Distance from the start", "距起端")]
    at_joint: Annotated[bool, Label("At a connection", "位于连接部位")] = False


class Crack(BaseDefect):
    title = Text("Crack", "裂缝")

    kind: Literal["crack"] = "crack"
    depth_mm: Annotated[Positive, Label("Depth", "深度")]
    width_mm: Annotated[Positive | None, Label("Width", "宽度")] = None
    face: Annotated[Face, Label("Face", "所在面")]
    from_mm: Annotated[NonNegative | None, Label("From", "起点")] = None
    to_mm: Annotated[NonNegative | None, Label("To", "终点")] = None


Defect = Annotated[Knot | Crack, Field(discriminator="kind")]
