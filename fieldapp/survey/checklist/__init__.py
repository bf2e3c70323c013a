"""Checklists of GBJ 5-88: workmanship, upkeep, damp, fire and preservatives."""

from typing import Annotated

from pydantic import Field

from fieldapp.survey.checklist.upkeep import Damp, Fire, Maintenance, Preservative
from fieldapp.survey.checklist.workmanship import (
    BoltFit,
    Erection,
    Fabrication,
    NailFit,
    SitePractice,
    StepJointFit,
)

Checklist = Annotated[
    Maintenance
    | Damp
    | Fire
    | Preservative
    | Fabrication
    | StepJointFit
    | BoltFit
    | NailFit
    | Erection
    | SitePractice,
    Field(discriminator="kind"),
]
