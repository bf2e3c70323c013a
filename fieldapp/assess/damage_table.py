"""The numbered rows of the damage table (残损现状表). Damage maps and CAD drawings use the same numbers."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fieldapp.assess.condition import Condition, condition_of
from fieldapp.assess.drill.checks import suspect_traces
from fieldapp.assess.scope import key_of
from fieldapp.survey import Survey
from fieldapp.survey.drill.trace import DrillTrace
from fieldapp.survey.members.defects import AnyDefect, current
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.working import Text

_SUSPECTED = Text("Suspected decay", "疑似腐朽")
_PULLED_OUT = Text("Tenon pulled out", "拔榫")
_DAMAGED_JOINT = Text("Damaged joint", "榫卯残损")


class Damage(NamedTuple):
    number: int
    subject: AnySubject
    found: AnyDefect | DrillTrace | None
    """A defect, a trace that awaits confirmation, or None for the state of a joint."""

    @property
    def kind(self) -> str:
        return key_of(self.subject)

    @property
    def title(self) -> Text:
        if isinstance(self.subject, Joint):
            return _PULLED_OUT if self.subject.pull_out_mm else _DAMAGED_JOINT
        return _SUSPECTED if self.found is None or isinstance(self.found, DrillTrace) else self.found.title

    @property
    def extent(self) -> tuple[float, float] | None:
        """From and to along the member, equal for a point. None where no place is given."""
        found = self.found
        if isinstance(found, DrillTrace):
            return found.x_mm, found.x_mm
        if found is None or isinstance(self.subject, Joint):
            return None
        if found.x_mm is None and found.from_mm is None and found.to_mm is None:
            return None
        return found.extent(self.subject.length_mm)


def in_order(survey: Survey, subjects: Iterable[AnySubject] | None = None) -> list[AnySubject]:
    """Building by building, with each one's members before its joints."""
    places: dict[str | None, int] = {building.id: index for index, building in enumerate(survey.buildings)}
    listed: Iterable[AnySubject] = [*survey.members, *survey.joints] if subjects is None else subjects
    return sorted(listed, key=lambda subject: places.get(survey.building_of(subject), len(places)))


def damage_rows(survey: Survey, subjects: Iterable[AnySubject] | None = None) -> list[Damage]:
    """What stands today: not superseded measurements, nor places that were probed and found sound."""
    found = ((subject, each) for subject in in_order(survey, subjects) for each in _found_on(subject))
    return [Damage(number, subject, each) for number, (subject, each) in enumerate(found, start=1)]


def _found_on(subject: AnySubject) -> Iterator[AnyDefect | DrillTrace | None]:
    if isinstance(subject, Member):
        standing = subject.as_it_stands
        yield from (defect for defect in current(standing.defects) if not defect.is_sound)
        yield from suspect_traces(standing)
    elif condition_of(subject) is Condition.DAMAGED:
        yield None
