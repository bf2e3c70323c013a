"""Step joints, bolts, nails and washers (GBJ 5-88 chapter 5 and 6.1.5)."""

from typing import Annotated

from pydantic import Field

from fieldapp.survey.connection.fasteners import Bolted, Nailed
from fieldapp.survey.connection.step_joints import DoubleStep, SingleStep
from fieldapp.survey.connection.washers import ClampingWasher, TensionWasher

Connection = Annotated[
    SingleStep | DoubleStep | Bolted | Nailed | TensionWasher | ClampingWasher, Field(discriminator="kind")
]
