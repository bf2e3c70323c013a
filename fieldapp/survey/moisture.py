"""Moisture readings."""

from typing import Annotated

from fieldapp.survey.base import Label, Observation, Percent
from fieldapp.working import Text


class Moisture(Observation):
    title = Text("Moisture reading", "含水率")

    value_percent: Annotated[Percent, Label("Moisture content", "含水率")]
