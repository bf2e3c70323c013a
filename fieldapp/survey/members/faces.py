"""The names of a member's faces and positions, as it stands in the building.

The stored values are those of a lying member. An upright one starts at its foot; its `top` face is its front,
its `bottom` face its rear, and its left and right are those of someone who faces the building's front.
"""

from dataclasses import dataclass, replace

from fieldapp.survey.document import Survey
from fieldapp.survey.members.defects import Face
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import Moisture
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec, in_words, recorded
from fieldapp.working import Text

COMPASS = (
    Text("north", "北"),
    Text("north-east", "东北"),
    Text("east", "东"),
    Text("south-east", "东南"),
    Text("south", "南"),
    Text("south-west", "西南"),
    Text("west", "西"),
    Text("north-west", "西北"),
)
_DEGREES_PER_POINT = 360 / len(COMPASS)
_WITH_COMPASS = Text("{name} ({point})", "{name}（{point}）")
_UPRIGHT_FACES = {
    Face.TOP: (Text("Front", "前面"), 0),
    Face.RIGHT: (Face.RIGHT.label, -2),
    Face.BOTTOM: (Text("Rear", "后面"), 4),
    Face.LEFT: (Face.LEFT.label, 2),
}
"""Each face's name, and how many points of the compass it lies clockwise from the front."""
UPRIGHT_TITLES = {
    "x_mm": Text("Height above the foot", "距柱脚"),
    "from_mm": Text("From, above the foot", "起点距柱脚"),
    "to_mm": Text("To, above the foot", "终点距柱脚"),
    "height_mm": Text("Distance from the rear face", "距后面"),
    "offset_up_mm": Text("In front of the centre by", "中心向前偏移"),
}
_ABOVE_THE_FOOT = Text("{x} mm above the foot", "距柱脚 {x} mm")
_FROM_THE_START = Text("{x} mm from the start", "距起端 {x} mm")
_ACROSS_UPRIGHT = Text(
    "From the middle of the face: to the front on a side, to the right on the front or rear",
    "自所在面中线量起：侧面向前为正，前面、后面向右为正",
)


@dataclass(frozen=True)
class Stance:
    is_upright: bool = False
    front: int | None = None
    """The point of `COMPASS` that an upright member's front faces, if that is known."""

    def name(self, face: Face) -> Text:
        if not self.is_upright or face is Face.ALL:
            return face.label
        name, turn = _UPRIGHT_FACES[face]
        if self.front is None:
            return name
        return _WITH_COMPASS.format(name=name, point=COMPASS[(self.front + turn) % len(COMPASS)])

    def field(self, spec: FieldSpec) -> FieldSpec:
        """A field of something that is recorded on the member, in the words that suit it."""
        if not self.is_upright:
            return spec
        if spec.key == "face":
            return replace(spec, options={value: self.name(Face(value)) for value in spec.options})
        if title := UPRIGHT_TITLES.get(spec.key):
            return replace(spec, label=replace(spec.label, en=title.en, zh=title.zh))
        if spec.key == "offset_mm" and spec.signed:
            return replace(spec, label=replace(spec.label, hint=_ACROSS_UPRIGHT))
        return spec

    def place(self, reading: Moisture) -> Text:
        """Where a reading was taken; blank if that was not said."""
        words = _ABOVE_THE_FOOT if self.is_upright else _FROM_THE_START
        along = None if reading.x_mm is None else words.format(x=reading.x_mm)
        parts = (reading.location, reading.face and self.name(reading.face), along)
        return Text.join(filter(None, parts), ", ", "，")

    def recorded(self, item: Model) -> list[tuple[FieldSpec, Text]]:
        """What was entered, in words that suit the member. A defect's cause follows its measurements."""
        specs = sorted((self.field(spec) for spec, _ in recorded(item)), key=lambda spec: spec.key == "cause")
        return [(spec, in_words(spec, getattr(item, spec.key))) for spec in specs]


def stance_of(member: Member, building: Building | None = None) -> Stance:
    if not member.role.is_upright:
        return Stance()
    if building is None or building.north_deg is None:
        return Stance(is_upright=True)
    # The front is at the bottom of the plan, and north is measured clockwise from its top.
    return Stance(
        is_upright=True, front=round((180 - building.north_deg) / _DEGREES_PER_POINT) % len(COMPASS)
    )


def stance_in(survey: Survey, member: Member) -> Stance:
    return stance_of(member, survey.find("buildings", member.building) if member.building else None)


def face_names(member: Member, building: Building | None = None) -> dict[Face, Text]:
    stance = stance_of(member, building)
    return {face: stance.name(face) for face in Face}


def recorded_on(
    member: Member, item: Model, building: Building | None = None
) -> list[tuple[FieldSpec, Text]]:
    """`recorded`, for a defect or a reading on this member."""
    return stance_of(member, building).recorded(item)
