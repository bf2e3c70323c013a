"""A moisture meter's reading on a member, with its place and what it was taken for."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from fieldapp.survey.members.defects import Face
from fieldapp.survey.schema.base import Label, Number, Observation, Words, latest
from fieldapp.working import Choice, Text


class Purpose(Choice):
    IN_SERVICE = "in_service", "Survey of timber in service", "现状勘察"
    BEFORE_BONDING = "before_bonding", "Surface before bonding", "粘贴前的表面"
    FABRICATION = "fabrication", "New timber at fabrication", "制作构件时"
    METER_AT_20_MM = "meter_at_20_mm", "New large section, meter at 20 mm depth", "大截面新材 20 mm 深处电测"
    SPLICE_PLATE = "splice_plate", "Splice plate of a tension member", "受拉构件的连接板"
    CONNECTOR = "connector", "Timber connector", "木制连接件"


class Moisture(Observation):
    title = Text("Moisture reading", "含水率")

    # Moisture is a share of the oven-dry mass, so soaked timber reads over 100 %.
    value_percent: Annotated[Number, Field(ge=0, le=200), Label("Moisture content", "含水率")]
    face: Annotated[Face | None, Label("Face", "所在面")] = None
    x_mm: Annotated[
        Annotated[Number, Field(ge=0, le=40000)] | None, Label("Distance from the start", "距起端")
    ] = None
    purpose: Annotated[Purpose, Label("Purpose", "检测目的")] = Purpose.IN_SERVICE
    location: Annotated[
        Words,
        Label(
            "Where",
            "测点",
            hint=Text(
                "A later day's reading at the same place replaces this one", "同一测点以最近一天的读数为准"
            ),
        ),
    ] = ""

    @property
    def place(self) -> tuple[object, ...]:
        """Equal for readings of the same thing. A place that has a name is known by that alone."""
        return (self.purpose, self.location) if self.location else (self.purpose, self.face, self.x_mm)


def latest_readings(readings: Sequence[Moisture]) -> list[Moisture]:
    """All but those followed, on a later day, by one for the same purpose at the same place."""
    return latest(readings, lambda reading: reading.place)
