"""A resistance-drill trace on a member. Depths along the needle count from where it started."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fieldapp.survey.drill.curve import LONGEST_MM
from fieldapp.survey.members.defects import Face
from fieldapp.survey.members.section import BEYOND_THE_END, Rect, Round
from fieldapp.survey.schema.base import Label, LongText, Model, Number, Observation, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

MOST_ZONES = 12

_Depth = Annotated[Number, Field(ge=0, le=LONGEST_MM)]
_Along = Annotated[Number, Field(ge=0, le=40000)]

_WHOLE_LENGTH = Text(
    "A trace shows one section only. Left empty, the decay is taken to run the whole length",
    "一条曲线只反映一个截面；起止点留空时按通长腐朽计",
)
_MIRRORED = Text(
    "Only if the trace ends in decay and you cannot drill from the other side. The far wall is then taken "
    "to be as thick as the near one",
    "仅用于曲线止于腐朽区且无法从对面补钻的情况；此时对面的完好壁厚按与入针一侧相同计",
)
_WHEN_SET_ASIDE = Text("Needed if a suggested zone is not taken as decay", "建议的低阻区不按腐朽计时必填")
_BACKWARDS = Text("The end must lie beyond the start.", "终点必须大于起点。")
_EXIT_FIRST = Text("The exit must lie beyond the entry.", "出针深度必须大于入针深度。")
_NOT_BETWEEN = Text("A weak zone must lie between the entry and the exit.", "低阻区必须位于入针与出针之间。")
_OVERLAP = Text("Weak zones must not overlap.", "各低阻区不得重叠。")
_MISSES = Text("A needle at this position would miss the section.", "该位置已超出构件截面。")


class Zone(Model):
    title = Text("Weak zone", "低阻区")

    from_mm: Annotated[_Depth, Label("From", "起点")]
    to_mm: Annotated[_Depth, Label("To", "终点")]

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.to_mm <= self.from_mm:
            raise Refusal(_BACKWARDS, "to_mm")
        return self


class Decay(Choice):
    HEART = "heart_decay", "Heart decay", "心腐"
    SURFACE = "surface_decay", "Surface decay", "表层腐朽"
    NONE = "none", "Not decay", "非腐朽"


class DecayedZone(Zone):
    decay: Annotated[Decay, Label("What it is", "判定")]


class Passage(Model):
    """The needle's way through the timber."""

    entry_mm: Annotated[_Depth, Label("Entry", "入针深度")]
    exit_mm: Annotated[_Depth, Label("Exit", "出针深度")]

    @model_validator(mode="after")
    def _exit_follows_entry(self) -> Self:
        if self.exit_mm <= self.entry_mm:
            raise Refusal(_EXIT_FIRST, "exit_mm")
        return self


class Suggestion(Passage):
    title = Text("Suggested by the app", "软件建议")

    weak_zones: Annotated[list[Zone], Label("Weak zones", "低阻区")] = Field(
        default_factory=list, max_length=MOST_ZONES
    )
    outer_zones: Annotated[list[Zone], Label("Resistance outside the timber", "木材以外的阻力")] = Field(
        default_factory=list, max_length=MOST_ZONES
    )
    """Before the entry or after the exit: bark or plaster, or else a decayed skin."""


class Confirmation(Passage):
    title = Text("Confirmed by a person", "人工确认")

    weak_zones: Annotated[list[DecayedZone], Label("Weak zones", "低阻区")] = Field(
        default_factory=list, max_length=2 * MOST_ZONES
    )
    mirrored: Annotated[
        bool,
        Label("Take the last zone as mirrored about the centre", "末端低阻区按对称于中心计", hint=_MIRRORED),
    ] = False
    from_mm: Annotated[
        _Along | None, Label("Along the member, decay from", "腐朽沿构件的起点", hint=_WHOLE_LENGTH)
    ] = None
    to_mm: Annotated[_Along | None, Label("Along the member, decay to", "腐朽沿构件的终点")] = None
    reason: Annotated[LongText, Label("Reason", "理由", hint=_WHEN_SET_ASIDE)] = ""
    by: Annotated[Words, Label("Confirmed by", "确认人", hidden=True)] = ""

    @property
    def decayed(self) -> list[DecayedZone]:
        return [zone for zone in self.weak_zones if zone.decay is not Decay.NONE]

    @model_validator(mode="after")
    def _zones_lie_in_the_timber(self) -> Self:
        for index, zone in enumerate(self.weak_zones):
            if zone.from_mm < self.entry_mm or zone.to_mm > self.exit_mm:
                raise Refusal(_NOT_BETWEEN, "weak_zones", index, "from_mm")
        in_order = sorted(self.weak_zones, key=lambda zone: zone.from_mm)
        if any(later.from_mm < earlier.to_mm for earlier, later in pairwise(in_order)):
            raise Refusal(_OVERLAP, "weak_zones")
        if self.to_mm is not None and self.to_mm <= (self.from_mm or 0):
            raise Refusal(_BACKWARDS, "to_mm")
        return self


class DrillTrace(Observation):
    """The needle runs square to the face that it enters. The file's bytes are kept beside the survey."""

    title = Text("Drill trace", "阻力仪曲线")

    x_mm: Annotated[_Along, Label("Distance from the start", "距起端")]
    face: Annotated[
        Literal[Face.TOP, Face.BOTTOM, Face.LEFT, Face.RIGHT],
        Label("Face entered", "入针面", hint=Text("The needle runs square to it", "钻针垂直于该面")),
    ]
    offset_mm: Annotated[
        Number,
        Field(ge=-1500, le=1500),
        Label(
            "Position across the face",
            "横向位置",
            hint=Text(
                "From the middle of the face: upwards on a side, to the right on the top or bottom",
                "自所在面中线量起：侧面向上为正，顶面、底面向右为正",
            ),
            advanced=True,
        ),
    ] = 0
    sha256: Annotated[str, Field(pattern="^[0-9a-f]{64}$"), Label("SHA-256", "SHA-256", hidden=True)]
    name: Annotated[Words, Label("File name", "文件名", hidden=True)] = ""
    suggested: Annotated[Suggestion | None, Label("Suggested", "软件建议", hidden=True)] = None
    confirmed: Annotated[Confirmation | None, Label("Confirmed", "人工确认", hidden=True)] = None

    @property
    def mark(self) -> str:
        """How a defect names this trace."""
        return self.sha256[:8]


def check_trace_fits(trace: DrillTrace, section: Rect | Round, length_mm: float) -> None:
    """Raise a `Refusal` at the trace's field that the member has no room for."""
    if trace.x_mm > length_mm:
        raise Refusal(BEYOND_THE_END.format(most=length_mm), "x_mm")
    b, h = section.size_at(trace.x_mm, length_mm)
    if abs(trace.offset_mm) >= (h if trace.face.is_side else b) / 2:
        raise Refusal(_MISSES, "offset_mm")
