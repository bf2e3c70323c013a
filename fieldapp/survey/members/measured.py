"""A measured size, which replaces an assumed one. It backs a form, and is no part of the survey."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Role
from fieldapp.survey.members.section import Rect, Round, Size
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.schema.base import Label, Model, Number
from fieldapp.working import Text


class MeasuredSize(Model):
    title = Text("Measured size", "实测尺寸")

    def applied_to(self, data: Mapping[str, Any]) -> dict[str, Any]:
        """A member's or joint's own data, with this size."""
        return {key: value for key, value in data.items() if key != "size_assumed"} | self.as_data()


class MeasuredSection(MeasuredSize):
    section: Annotated[Rect | Round, Field(discriminator="shape"), Label("Section", "截面")]


class MeasuredUpright(MeasuredSection):
    """The proportions give its height too."""

    length_mm: Annotated[Number, Field(ge=100, le=40000), Label("Height", "高度")]


class MeasuredJoint(MeasuredSize):
    b_mm: Annotated[Size, Label("Width of the beam b", "额枋宽 b")]
    h_mm: Annotated[Size, Label("Depth of the beam h", "额枋高 h")]
    column_mm: Annotated[Size, Label("Diameter of the column", "柱径")]


def form_of_size(subject: AnySubject) -> type[MeasuredSize]:
    if isinstance(subject, Joint):
        return MeasuredJoint
    return MeasuredUpright if subject.role.is_upright else MeasuredSection


def shares_a_measurement(measured: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Of one type, and still assumed: a measured size is never overwritten. Uprights must be equally tall."""
    if not (measured.get("type_name") and other.get("size_assumed")):
        return False
    is_upright = "role" in measured and Role(measured["role"]).is_upright
    keys = ("building", "role", "type_name", *(["length_mm"] if is_upright else []))
    return all(measured.get(key) == other.get(key) for key in keys)
