"""What strengthening needs to know of a member, and what it hands back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import NamedTuple

from fieldapp.assess.member.demands.cases import LoadCase
from fieldapp.assess.member.section.residual import Residual
from fieldapp.codes.design_values import DesignValues
from fieldapp.mechanics.section import Section
from fieldapp.survey.members.defects import AnyDefect
from fieldapp.working import Check, Note, Step, Text


class Mode(StrEnum):
    BENDING = auto()
    SHEAR = auto()
    TENSION = auto()
    COMPRESSION = auto()
    STABILITY = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Station:
    """One failure mode under one load case, over a stretch whose residual section does not change."""

    mode: Mode
    case: LoadCase
    from_mm: float
    to_mm: float
    x_mm: float | None
    """Where the demand peaks. None if that is unknown: the stretch is then the whole member."""
    residual: Residual
    values: DesignValues
    bare: Step
    intact: Step
    demand: float | None
    """A magnitude in N or N·mm, with γ0."""
    hogging: bool = False
    """The top face is in tension."""
    cut_by: Sequence[AnyDefect] = ()
    """For bending: the abrupt cuts across the face in tension."""
    chord: Step | None = None
    """For bending beside a hole: the part of the demand that comes from shear bending its chords."""
    slenderness: Step | None = None
    """For stability: λ about the weaker axis."""

    @property
    def section(self) -> Section:
        return self.residual.section


class Credit(NamedTuple):
    """The resistance adopted at a station, with what is shown beside it."""

    resistance: Step
    printed: Step | None = None
    mechanics: Step | None = None
    notes: tuple[Note, ...] = ()
    needs: tuple[Text, ...] = ()
    also: tuple[Step, ...] = ()


class Reinforcement:
    """None at all. Strengthening overrides what it changes."""

    cuts: Sequence[float] = ()
    """Where the credit changes along the member. No station under `loads` reaches across one."""

    def credit(self, station: Station) -> Credit | None:
        return None

    def checks(self) -> Iterable[Check]:
        """Anchorage and other detailing."""
        return ()

    def notes(self) -> Iterable[Note]:
        return ()


BARE = Reinforcement()
