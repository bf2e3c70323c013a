"""The survey: the public file format, and the input of every assessment."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self, TypeVar

from pydantic import Field, field_validator, model_validator

from fieldapp.codes.cecs.products import PRODUCTS, Material
from fieldapp.survey.building.decks import Deck
from fieldapp.survey.building.links import Links, Loop, Surroundings, refuse_loops
from fieldapp.survey.checklist import Checklist
from fieldapp.survey.connection import Connection
from fieldapp.survey.correction import Correction
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.member_ends import MemberEnd, doubled_ends, ends_of_joints, with_place
from fieldapp.survey.members.subjects import AnySubject
from fieldapp.survey.opinion import Opinion
from fieldapp.survey.original_design import OriginalDesign
from fieldapp.survey.product import Product
from fieldapp.survey.project import Building, Inspection, Project
from fieldapp.survey.schema.base import Assessed, Attached, Item, Model, NonNegative, RefersTo, Subject
from fieldapp.survey.schema.fields import references_in
from fieldapp.survey.schema.problems import Path, Refusal
from fieldapp.survey.site_work.bond_survey import BondSurvey
from fieldapp.survey.site_work.material_batch import MaterialBatch
from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.survey.site_work.site_log import SiteLog
from fieldapp.survey.site_work.work_inspection import WorkInspection
from fieldapp.survey.timber_test import TimberTest
from fieldapp.working import Text

FORMAT = 1
ID_TAKEN = Text("The number {id} is already in use.", "编号 {id} 已被使用。")
_UNKNOWN = Text("There is no {id} in {key}.", "{key} 中没有 {id}。")
_OTHER_OWNER = Text("{id} belongs to another member or joint.", "{id} 属于其他构件或节点。")
_NEWER = Text(
    "This release reads format {known}; the file is format {found}.",
    "本版本读取格式 {known}，该文件为格式 {found}。",
)

_Record = TypeVar("_Record", bound=Attached)


class Survey(Model):
    format: int = FORMAT
    project: Project = Field(default_factory=Project)
    bonded_area_m2: NonNegative | None = None
    buildings: list[Building] = Field(default_factory=list)
    inspections: list[Inspection] = Field(default_factory=list)
    opinions: list[Opinion] = Field(default_factory=list)
    products: list[Product] = Field(default_factory=list)
    material_batches: list[MaterialBatch] = Field(default_factory=list)
    decks: list[Deck] = Field(default_factory=list)
    members: list[Member] = Field(default_factory=list)
    joints: list[Joint] = Field(default_factory=list)
    connections: list[Connection] = Field(default_factory=list)
    timber_tests: list[TimberTest] = Field(default_factory=list)
    checklists: list[Checklist] = Field(default_factory=list)
    original_designs: list[OriginalDesign] = Field(default_factory=list)
    site_logs: list[SiteLog] = Field(default_factory=list)
    work_inspections: list[WorkInspection] = Field(default_factory=list)
    bond_surveys: list[BondSurvey] = Field(default_factory=list)
    pull_off_groups: list[PullOffGroup] = Field(default_factory=list)
    corrections: list[Correction] = Field(default_factory=list)
    surroundings: Surroundings | None = None

    @property
    def total_bonded_area_m2(self) -> float | None:
        """A file may give it at the top level or under `project`."""
        return self.project.bonded_area_m2 if self.bonded_area_m2 is None else self.bonded_area_m2

    @property
    def is_part(self) -> bool:
        """Whether the project has, or should have, members that it leaves out."""
        return self.surroundings is not None

    def items(self) -> Iterator[tuple[str, Item]]:
        """Every item, with the key of its list."""
        return ((key, item) for key, items in self._lists() for item in items)

    def assessed(self) -> Iterator[tuple[str, Assessed]]:
        return ((key, item) for key, item in self.items() if isinstance(item, Assessed))

    def find(self, key: str, id: str | None) -> Any:
        """The item with this id in the list `key`, or None."""
        return self._by_id.get((key, id))

    def owner_of(self, record: Attached) -> AnySubject | None:
        owner: AnySubject | None = self.find("members", record.member) or self.find("joints", record.joint)
        return owner

    def end_of(self, joint: Joint) -> MemberEnd | None:
        """The end of a member that the joint is. None if it names none, and its place matches none."""
        return self._ends.get(joint.id)

    def joint_at(self, end: MemberEnd) -> Joint | None:
        return self._at_ends.get(end)

    def placed(self, subject: AnySubject) -> AnySubject:
        """A joint that does not say where it is, with the place of its member's end."""
        member = self.links.members.get(subject.member or "") if isinstance(subject, Joint) else None
        return subject.model_copy(update=with_place(vars(subject), vars(member))) if member else subject

    def building_of(self, subject: AnySubject) -> str | None:
        return subject.building or self.placed(subject).building

    def subjects_in(self, building: Building) -> list[AnySubject]:
        return self._by_building.get(building.id, [])

    def material_of(self, product: str) -> Material:
        """A standard product, or one of the user's own."""
        return PRODUCTS.get(product) or self.find("products", product).material

    def attached_to(self, subject: Subject | None, wanted: type[_Record]) -> list[_Record]:
        """The records of one type on a member or joint; with None, those of the project as a whole."""
        name = subject.id if subject else None
        owner = (None, name) if isinstance(subject, Joint) else (name, None)
        return [record for record in self._by_owner.get(owner, ()) if isinstance(record, wanted)]

    def _lists(self) -> Iterator[tuple[str, list[Item]]]:
        values = ((key, getattr(self, key)) for key in Survey.model_fields)
        return ((key, value) for key, value in values if isinstance(value, list))

    @cached_property
    def _by_id(self) -> dict[tuple[str, str | None], Item]:
        return {(key, item.id): item for key, item in self.items()}

    @cached_property
    def _by_owner(self) -> dict[tuple[str | None, str | None], list[Attached]]:
        records = defaultdict(list)
        for _, item in self.items():
            if isinstance(item, Attached):
                records[item.member, item.joint].append(item)
        return records

    @cached_property
    def _by_building(self) -> dict[str | None, list[AnySubject]]:
        subjects: list[AnySubject] = [*self.members, *self.joints]
        found = defaultdict(list)
        for subject in subjects:
            found[self.building_of(subject)].append(subject)
        return found

    @cached_property
    def _ends(self) -> dict[str, MemberEnd]:
        joints = [vars(joint) for joint in self._all_joints()]
        return ends_of_joints(joints, map(vars, self.links.members.values()))

    @cached_property
    def _at_ends(self) -> dict[MemberEnd, Joint]:
        return {end: joint for joint in self._all_joints() if (end := self.end_of(joint))}

    def _all_joints(self) -> list[Joint]:
        return [*(self.surroundings.joints if self.surroundings else ()), *self.joints]

    @cached_property
    def links(self) -> Links:
        return Links([*(self.surroundings.members if self.surroundings else ()), *self.members])

    def among(self, surroundings: Surroundings) -> "Survey":
        """The same items, with the members around them."""
        survey = self.model_copy(update={"surroundings": surroundings})
        for index in ("links", "_ends", "_at_ends", "_by_building"):
            vars(survey).pop(index, None)
        return survey._on_site_time()

    def replaced(self, **changes: object) -> "Survey":
        """A validated copy with other lists. Unlike `model_copy`, it carries no stale index along."""
        return Survey.read({key: getattr(self, key) for key in self.model_fields_set} | changes)

    @field_validator("format", mode="before")
    @classmethod
    def _known_format(cls, found: object) -> object:
        if found != FORMAT or isinstance(found, bool):
            raise Refusal(_NEWER.format(known=FORMAT, found=repr(found)[:20]))
        return found

    @model_validator(mode="after")
    def _subjects_know_the_day(self) -> Self:
        return self._on_site_time()

    def _on_site_time(self) -> Self:
        for subject in (*self.members, *self.joints, *(self.surroundings or Surroundings()).members):
            if subject.time_zone != self.project.time_zone:
                vars(subject)["time_zone"] = self.project.time_zone
        return self

    @model_validator(mode="after")
    def _ids_are_unique_and_references_hold(self) -> Self:
        for key, items in self._lists():
            for index, item in enumerate(items):
                if self.find(key, item.id) is not item:
                    raise Refusal(ID_TAKEN.format(id=item.id), key, index, "id")
                for path, target, name in references_in(item):
                    if not self._knows(target, name):
                        raise Refusal(_UNKNOWN.format(id=name, key=target.key), key, index, *path)
                    if not _same_owner(item, self.find(target.key, name)):
                        raise Refusal(_OTHER_OWNER.format(id=name), key, index, *path)
        return self

    @model_validator(mode="after")
    def _loads_can_reach_the_ground(self) -> Self:
        beneath: dict[str, list[str]] = defaultdict(list)
        around = self.surroundings or Surroundings()
        for member in around.members:
            beneath[member.id] = [seat.member for seat in member.rests_on if seat.member]
            for strip in member.carries:
                if all(deck.id != strip.deck for deck in (*self.decks, *around.decks)):
                    raise Refusal(_UNKNOWN.format(id=strip.deck, key="decks"), "surroundings")
        for index, member in enumerate(self.members):
            for support, seat in enumerate(member.rests_on):
                if seat.member is None:
                    continue
                beneath[member.id].append(seat.member)
                if not self.is_part and self.find("members", seat.member) is None:
                    unknown = _UNKNOWN.format(id=seat.member, key="members")
                    raise Refusal(unknown, "members", index, "rests_on", support, "member")
        try:
            refuse_loops(beneath)
        except Loop as loop:
            first = next((n for n, member in enumerate(self.members) if member.id in loop.names), None)
            path: Path = ("surroundings",) if first is None else ("members", first, "rests_on")
            raise Refusal(loop.message, *path) from None
        return self

    @model_validator(mode="after")
    def _joints_are_ends_of_members(self) -> Self:
        for index, joint in enumerate(self.joints):
            if joint.member and not self.is_part and self.find("members", joint.member) is None:
                raise Refusal(_UNKNOWN.format(id=joint.member, key="members"), "joints", index, "member")
        for index, refusal in doubled_ends(map(vars, self.joints)):
            raise Refusal(refusal, "joints", index, "end")
        return self

    def _knows(self, target: RefersTo, name: str) -> bool:
        return self.find(target.key, name) is not None or any(name == known for known, _ in target.built_in)


def _same_owner(item: Item, named: Item | None) -> bool:
    """One member's records never rest on another's, so each member can be loaded and judged alone."""
    if not isinstance(named, Attached):
        return True
    return isinstance(item, Attached) and (item.member, item.joint) == (named.member, named.joint)
