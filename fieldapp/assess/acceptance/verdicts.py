"""What an acceptance verdict is. Pages, JSON and PDFs all print these same objects."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field

from fieldapp.survey.kinds import Affects, kinds_affecting
from fieldapp.survey.members.defects import AnyDefect
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.schema.base import Attached, Item, Subject
from fieldapp.working import Choice, Clause, Text, Verdict

WORK_FAILED = Text("The FRP work failed", "纤维加固施工不合格")


class WorkVerdict(Choice):
    """Worst first."""

    REWORK = "rework", "Rework", "须返工"
    INCOMPLETE = "incomplete", "Incomplete", "资料不全"
    ACCEPTED = "accepted", "Accepted", "验收合格"


@dataclass(frozen=True, slots=True)
class Place:
    """The form that puts something right."""

    kind: str
    """A key of `survey.kinds.KINDS`."""
    id: str | None = None
    """The item to edit. None means adding one, or the project's own form."""
    member: str | None = None
    joint: str | None = None
    preset: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Values that the form of a new item starts with."""

    @classmethod
    def of(cls, kind: str, item: Item) -> "Place":
        if isinstance(item, Attached):
            return cls(kind, item.id, item.member, item.joint)
        return cls.under(item, kind, item.id) if isinstance(item, Subject) else cls(kind, item.id)

    @classmethod
    def under(cls, subject: Subject, kind: str, id: str | None = None, /, **preset: str) -> "Place":
        if isinstance(subject, Joint):
            return cls(kind, id, joint=subject.id, preset=preset)
        return cls(kind, id, member=subject.id, preset=preset)


@dataclass(frozen=True, slots=True)
class About:
    """What in its item an obstacle is about, so that a page can lead to the very field."""

    key: str = ""
    """That of a field, or of the check that is not met."""
    needs: tuple[Text, ...] = ()
    note: str = ""
    """The key of the note to confirm."""
    defect: AnyDefect | None = None


@dataclass(frozen=True, slots=True)
class Obstacle:
    standing: WorkVerdict
    text: Text
    clause: Clause | None
    place: Place
    retest: Place | None = None
    """For a record that must be repeated rather than corrected: the form of its retest."""
    about: About = field(default=About(), compare=False)


@dataclass(frozen=True, slots=True)
class Closed:
    """A finding that no longer stands in the way, and stays on the record."""

    place: Place
    verdict: Verdict
    by: Place
    date: datetime.date | None
    text: Text


@dataclass(frozen=True, kw_only=True)
class Acceptance:
    obstacles: tuple[Obstacle, ...]
    closed: tuple[Closed, ...]

    @property
    def verdict(self) -> WorkVerdict:
        found = {obstacle.standing for obstacle in self.obstacles}
        return next((standing for standing in WorkVerdict if standing in found), WorkVerdict.ACCEPTED)

    @property
    def work_failed(self) -> bool:
        """Whether what was built has to be redone, rather than the design or the timber being at fault."""
        kinds = {each.place.kind for each in self.obstacles if each.standing is WorkVerdict.REWORK}
        return not kinds.isdisjoint(kinds_affecting(Affects.WORK))


@dataclass(frozen=True, kw_only=True)
class SubjectAcceptance(Acceptance):
    place: Place


@dataclass(frozen=True, kw_only=True)
class ProjectAcceptance(Acceptance):
    """Its obstacles and closed findings include those of its members and joints, each once."""

    subjects: tuple[SubjectAcceptance, ...]
    groups_required: int | None
    groups_passed: int
    waiver: str
    left_failing: tuple[Place, ...]
    """Members and joints that fail and have no FRP. The verdict says nothing for their safety."""
    next_inspection: datetime.date | None
