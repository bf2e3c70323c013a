"""The members and joints of a hall, collected as survey data while its frames are put up."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fieldapp.survey.building.hall import names, proportions
from fieldapp.survey.building.hall.proportions import Proportion
from fieldapp.survey.building.hall.roof import PurlinLine
from fieldapp.survey.building.hall.template import HallTemplate, Wording
from fieldapp.survey.members.joint import End
from fieldapp.survey.members.member import Role
from fieldapp.survey.members.timber import TimberFields
from fieldapp.working import Text
from fieldapp.working.text import in_both

Data = dict[str, Any]
FRONT_AND_REAR = (names.FRONT, names.REAR)

_JOINT_NAME = Text("{member}: {end} tenon", "{member}{end}端榫卯")
_JOINT_TYPE = Text("tenon of the {member}", "{member}榫卯")


class Place(NamedTuple):
    """A frame or a bay, counted from 1 at the left."""

    number: int
    name: Text


class Naming(NamedTuple):
    id: str
    place: Place
    side: Text | None
    type_name: Text

    @property
    def name(self) -> Text:
        return names.placed(names.phrase(self.side, self.type_name), self.place.name)


@dataclass(frozen=True)
class Upright:
    id: str
    grid: str
    at_mm: float
    """From the front columns."""
    foot_mm: float
    head_mm: float
    column_d_mm: float | None
    """None for a post."""

    def mortise(self, level_mm: float) -> Data:
        """What a member rests on that is tenoned into it at this height above the floor."""
        return {"member": self.id, "x_mm": min(max(level_mm, self.foot_mm), self.head_mm) - self.foot_mm}


class Seat(NamedTuple):
    """What one frame offers to a line of purlins, and to the ties under them."""

    rests_on: Data
    upright: Upright


@dataclass
class Carpentry:
    hall: HallTemplate
    prefix: str
    members: list[Data] = field(default_factory=list)
    joints: list[Data] = field(default_factory=list)

    def size(self, times_d: float) -> int:
        return round(times_d * self.hall.column_d_mm)

    def section(self, proportion: Proportion) -> Data:
        return {"shape": "rect", "b_mm": self.size(proportion.width), "h_mm": self.size(proportion.depth)}

    def worded(self, name: Text) -> str:
        return in_both(name) if self.hall.names is Wording.BOTH else getattr(name, self.hall.names.value)

    def member(self, naming: Naming, role: Role, **described: object) -> Data:
        self.members.append(self._subject(naming.id, naming.name, naming.type_name, role=role, **described))
        return self.members[-1]

    def column(self, frame: Place, line: PurlinLine, type_name: Text) -> Upright:
        """Only an eave column of the given height has a size that somebody gave."""
        is_eave = line.tier == names.EAVE
        diameter = self.hall.column_d_mm + (0 if is_eave else proportions.INNER_COLUMN_EXTRA_MM)
        height = self.hall.eave_height_mm + line.above_eave_mm
        grid = line.grid(frame.number)
        column = self.member(
            Naming(f"Z-{grid}", frame, line.side, type_name),
            Role.COLUMN,
            grid=grid,
            level_mm=0,
            section={"shape": "round", "d_mm": diameter},
            length_mm=height,
        )
        if height == self.hall.column_height_mm:
            del column["size_assumed"]
        return Upright(column["id"], grid, line.at_mm, 0, height, diameter)

    def tie(
        self,
        naming: Naming,
        between: tuple[Upright, Upright],
        proportion: Proportion,
        top_mm: float,
        along_bay: tuple[float, names.Sides] | None = None,
    ) -> None:
        """A 枋, tenoned in at both ends. It runs from front to rear, unless it lies `along_bay`."""
        start, end = between
        length, end_names = along_bay or (end.at_mm - start.at_mm, FRONT_AND_REAR)
        level = top_mm - self.size(proportion.depth)
        tie = self.member(
            naming,
            Role.TIE_BEAM,
            grid=f"{start.grid}-{end.grid}",
            level_mm=level,
            section=self.section(proportion),
            length_mm=length,
            rests_on=[start.mortise(level), end.mortise(level)],
        )
        for index, end_name in enumerate(end_names):
            self.tenon(tie, naming, between, index, end_name)

    def tenon(
        self, member: Data, naming: Naming, between: tuple[Upright, Upright], index: int, end_name: Text
    ) -> None:
        """The joint at one end of a member, if that end enters a column."""
        upright = between[index]
        if upright.column_d_mm is None:
            return
        joint = self._subject(
            f"J-{naming.id}{'ab'[index]}",
            _JOINT_NAME.format(member=naming.name, end=end_name),
            _JOINT_TYPE.format(member=naming.type_name),
            member=member["id"],
            end=tuple(End)[index],
            grid=upright.grid,
            towards=between[1 - index].grid,
            level_mm=member["level_mm"],
            frame=self.hall.frame,
            b_mm=member["section"]["b_mm"],
            h_mm=member["section"]["h_mm"],
            column_mm=upright.column_d_mm,
        )
        self.joints.append(joint)

    def _subject(self, id: str, name: Text, type_name: Text, **described: object) -> Data:
        timber = self.hall.model_dump(mode="json", include=set(TimberFields.model_fields), exclude_unset=True)
        return {
            "id": self.prefix + id,
            "name": self.worded(name),
            "type_name": self.worded(type_name),
            "building": self.hall.id,
            "size_assumed": True,
            **timber,
            **described,
        }
