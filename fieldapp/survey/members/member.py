"""A timber member with everything recorded on it."""

import datetime
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from fieldapp.codes.gb50005.axial import Ends
from fieldapp.codes.gb50005.limits import Rank, Role
from fieldapp.survey.drill.trace import DrillTrace, check_trace_fits
from fieldapp.survey.members.defects import AnyDefect, Defect, current
from fieldapp.survey.members.examination import Examination
from fieldapp.survey.members.frp import AnyScheme, Scheme, refuse_misfits
from fieldapp.survey.members.load_path import Seat, Strip, refuse_misplaced_supports
from fieldapp.survey.members.loads import Actions, Loads
from fieldapp.survey.members.moisture import Moisture
from fieldapp.survey.members.section import BEYOND_THE_END, Rect, Round, Size, check_defect_fits
from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.members.treatment import Treatment, as_of, last_replacement
from fieldapp.survey.schema.base import AngleToGrain, Label, Model, Number, Observation, Subject
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

__all__ = ["Glulam", "Member", "Rect", "Role", "Round", "Size", "Supports"]

_Length = Annotated[Number, Field(ge=100, le=40000)]
_Overhang = Annotated[Number, Field(ge=0, le=20000)]


_GLULAM_IS_RECTANGULAR = Text("Glulam needs a rectangular section.", "胶合木构件应为矩形截面。")
_BETWEEN_THE_ENDS = Text(
    "The middle support must be at least 50 mm from each end.", "中间支座距两端均不得小于 50 mm。"
)
_ONLY_TWO_SPANS = Text("Only a two-span member has a middle support.", "只有两跨连续构件才有中间支座。")
_TOO_LONG = Text("A bearing cannot be longer than half the member.", "支承长度不得大于构件长度的一半。")


class Supports(Choice):
    SIMPLE = "simple", "Simply supported", "简支"
    CANTILEVER = "cantilever", "Cantilever, fixed at the start", "悬臂（起端固定）"
    TWO_SPAN = "two_span", "Continuous: two spans within its length", "两跨连续（长度为两跨之和）"


_SEATS = {Supports.CANTILEVER.value: 1, Supports.TWO_SPAN.value: 3}


class Glulam(Model):
    title = Text("Glulam", "胶合木")

    lamination_mm: Annotated[Number, Field(ge=5, le=100), Label("Lamination thickness", "层板厚度")]
    radius_mm: Annotated[
        Annotated[Number, Field(ge=500, le=1e6)] | None, Label("Radius, if curved", "弧形构件的曲率半径")
    ] = None


class Member(TimberFields, Subject):
    title = Text("Member", "构件")

    role: Annotated[Role, Label("Role", "构件类型")]
    section: Annotated[Rect | Round, Field(discriminator="shape"), Label("Section", "截面")]
    length_mm: Annotated[
        _Length,
        Label(
            "Length",
            "长度",
            hint=Text(
                "The span, both spans together if there are two, or a column's height. Add any overhangs",
                "计算跨度（两跨连续时为两跨之和）或柱高；有悬挑时为全长",
            ),
        ),
    ]
    carries: Annotated[
        list[Strip],
        Field(max_length=12),
        Label(
            "Roof or floor that it carries",
            "承受的屋面或楼面",
            hint=Text(
                "A strip along its whole length, usually half the way to the next member on each side",
                "沿构件全长的受荷带，一般取至两侧相邻构件距离的一半",
            ),
            advanced=True,
        ),
    ] = Field(default_factory=list)
    rests_on: Annotated[
        list[Seat],
        Field(max_length=3),
        Label(
            "What it rests on",
            "支承于",
            hint=Text(
                "One row for each support, from the start. Leave a row empty for a wall or the ground. "
                "On a column's head, leave the distance empty",
                "自起端起每个支座一行。支承于墙或地面时该行留空；支承于柱顶时不填距离",
            ),
            advanced=True,
        ),
    ] = Field(default_factory=list)
    overhang_start_mm: Annotated[_Overhang, Label("Overhang at the start", "起端悬挑长度", advanced=True)] = 0
    overhang_end_mm: Annotated[_Overhang, Label("Overhang at the end", "末端悬挑长度", advanced=True)] = 0
    unit_weight_kN_per_m3: Annotated[
        Annotated[Number, Field(ge=2, le=15)] | None,
        Label(
            "Unit weight of the timber",
            "木材重度",
            hint=Text("For its own weight. From the species, if empty", "用于计算自重；留空时按树种取值"),
            advanced=True,
        ),
    ] = None
    timber_age_years: Annotated[
        Annotated[Number, Field(ge=0, le=3000)] | None,
        Label(
            "Age of its timber in years",
            "本构件木材的距今年数",
            hint=Text(
                "Its building's, if empty. Give it for a later addition",
                "留空时按所在建筑取值；后换、后加的构件可填写",
            ),
            advanced=True,
        ),
    ] = None
    loads: Annotated[Loads | None, Label("Characteristic loads", "荷载标准值")] = None
    actions: Annotated[
        Actions | None,
        Label(
            "Design actions",
            "内力设计值",
            hint=Text(
                "Not multiplied by γ0. All defects are then taken to lie at one section",
                "未乘 γ0；此时所有缺陷按位于同一截面计",
            ),
        ),
    ] = None
    bearing_length_mm: Annotated[Size | None, Label("Bearing length", "支承长度")] = None
    bearing_width_mm: Annotated[
        Size | None,
        Label(
            "Bearing width",
            "支承宽度",
            hint=Text("Needed for a log; otherwise the full width", "原木须填写；矩形截面留空时取全宽"),
            advanced=True,
        ),
    ] = None
    bearing_angle_deg: Annotated[
        AngleToGrain,
        Label("Angle of the reaction to the grain", "支座反力与木纹的夹角", advanced=True),
    ] = 90
    supports: Annotated[Supports, Label("Supports", "支承方式", advanced=True)] = Supports.SIMPLE
    middle_support_mm: Annotated[
        _Length | None,
        Label(
            "Middle support at",
            "中间支座距起端",
            hint=Text("Halfway, if empty", "留空时取中点"),
            advanced=True,
        ),
    ] = None
    ends: Annotated[Ends, Label("Column ends", "柱端约束", advanced=True)] = Ends.PINNED_PINNED
    roof_slope_deg: Annotated[
        Number,
        Field(ge=0, le=75),
        Label(
            "Roof slope, for a tilted purlin",
            "屋面坡度（檩条斜放时）",
            hint=Text("0 if the section stands upright", "截面正放时为 0"),
            advanced=True,
        ),
    ] = 0
    rank: Annotated[Rank, Label("Importance in the structure", "构件主次", advanced=True)] = Rank.MAIN
    truss_member: Annotated[
        bool | None,
        Label(
            "Part of a truss or braced frame",
            "属于杆系结构",
            hint=Text(
                "If this is left empty, only a tie counts as part of one", "未填写时，仅拉杆按杆系构件计"
            ),
            advanced=True,
        ),
    ] = None
    roof_member: Annotated[
        bool,
        Label(
            "Carries the roof deck",
            "属于屋面木基层",
            hint=Text(
                "Adds the construction load. Purlins and rafters always have it",
                "计入施工集中荷载；檩、椽总是计入",
            ),
            advanced=True,
        ),
    ] = False
    compression_edge_restrained: Annotated[
        bool, Label("Compression edge held sideways", "受压边有可靠侧向支撑", advanced=True)
    ] = False
    face_stays_visible: Annotated[
        bool, Label("The face stays visible", "清水面（加固后外露）", advanced=True)
    ] = False
    glulam: Annotated[Glulam | None, Label("Glulam", "胶合木", advanced=True)] = None
    examinations: list[Examination] = Field(default_factory=list, max_length=2000)
    defects: list[Defect] = Field(default_factory=list, max_length=2000)
    moisture: list[Moisture] = Field(default_factory=list, max_length=2000)
    drill_traces: list[DrillTrace] = Field(default_factory=list, max_length=200)
    frp: list[Scheme] = Field(default_factory=list, max_length=12)
    treatments: list[Treatment] = Field(default_factory=list, max_length=200)

    @property
    def replaced_on(self) -> datetime.date | None:
        return last_replacement(as_of(self.treatments, self.today)) if self.treatments else None

    @property
    def as_it_stands(self) -> Self:
        """What counts today."""
        return self._as_of(self.today)._since_replacement()

    @property
    def current_defects(self) -> list[AnyDefect]:
        """Of `defects` themselves, all but the superseded and those of former timber."""
        standing = set(map(id, current(self.as_it_stands.defects, self.length_mm)))
        today = self.today
        return [each for each in self.defects if id(each) in standing or each.is_after(today)]

    def _as_of(self, today: datetime.date) -> Self:
        """What is dated ahead counts against the member, but never for it."""
        treatments = as_of(self.treatments, today)
        seen = (*self.examinations, *self.defects, *self.moisture, *self.drill_traces)
        if treatments == self.treatments and not any(each.is_after(today) for each in seen):
            return self

        def changed(each: Observation, **if_ahead: object) -> Observation:
            return each.model_copy(update=if_ahead) if each.is_after(today) else each

        defects = [each for each in self.defects if not (each.is_after(today) and each.is_sound)]
        kept = {
            "treatments": treatments,
            "examinations": [each for each in self.examinations if not each.is_after(today)],
            # A defect with a tag of its own supersedes no other, and nor does a reading without a date.
            "defects": [changed(each, tag=f"ahead {n}", treated=False) for n, each in enumerate(defects)],
            "moisture": [changed(each, date=None) for each in self.moisture],
            "drill_traces": [changed(each, confirmed=None) for each in self.drill_traces],
        }
        return self.model_copy(update=kept)

    def _since_replacement(self) -> Self:
        """Without what was recorded on timber that has since been replaced.

        What has no date is taken on the safe side: a defect stays, and an examination goes.
        """
        day = self.replaced_on
        if day is None:
            return self
        kept = {
            "defects": [each for each in self.defects if (each.date or day) >= day],
            "moisture": [each for each in self.moisture if (each.date or day) >= day],
            "drill_traces": [each for each in self.drill_traces if (each.date or day) >= day],
            "examinations": [each for each in self.examinations if each.date and each.date >= day],
        }
        return self.model_copy(update=kept)

    @property
    def fingerprint(self) -> str:
        """A replacement makes every decision lapse."""
        if self.replaced_on is None:
            return super().fingerprint
        return f"{super(Member, self._since_replacement()).fingerprint}-{self.replaced_on}"

    @property
    def least_size(self) -> tuple[float, float]:
        """Original width and depth; a log's are its diameter at the small end."""
        return min(self.section.size_at(x, self.length_mm) for x in (0, self.length_mm))

    @property
    def schemes(self) -> tuple[AnyScheme, ...]:
        return tuple(self.frp)

    @property
    def given_loads(self) -> Loads | None:
        """None also where only the factors are filled in."""
        loads = self.loads
        if loads and loads.dead_kN_per_m is None and loads.live_kN_per_m is None and not loads.points:
            return None
        return loads

    @property
    def supports_mm(self) -> tuple[float, ...]:
        """Where the supports are. A single one is a fixed end."""
        first = float(self.overhang_start_mm)
        last = self.length_mm - self.overhang_end_mm
        if self.supports is Supports.TWO_SPAN:
            return first, self.middle_support_mm or (first + last) / 2, last
        free_standing = self.role.is_upright and self.ends is Ends.FIXED_FREE
        return (0.0,) if self.supports is Supports.CANTILEVER or free_standing else (first, last)

    @property
    def stands(self) -> bool:
        """It has one seat, at its foot. A bracket set hands its load down as a post does."""
        return self.role.is_upright or self.role is Role.BRACKET_SET

    @classmethod
    def with_blank_rows(cls, data: dict[str, Any]) -> dict[str, Any]:
        """A form or a sheet cannot tell a last support on a wall from a row that was not used."""
        if seats := data.get("rests_on"):
            stands = any(
                data.get("role") == role for role in Role if role.is_upright or role is Role.BRACKET_SET
            )
            count = 1 if stands else _SEATS.get(str(data.get("supports")), 2)
            return data | {"rests_on": [*seats, *({} for _ in range(count - len(seats)))]}
        return data

    @model_validator(mode="after")
    def _supports_and_loads_fit(self) -> Self:
        if self.glulam and isinstance(self.section, Round):
            raise Refusal(_GLULAM_IS_RECTANGULAR, "glulam", "lamination_mm")
        if self.middle_support_mm is not None:
            if self.supports is not Supports.TWO_SPAN:
                raise Refusal(_ONLY_TWO_SPANS, "middle_support_mm")
            if self.middle_support_mm > self.length_mm - 50:
                raise Refusal(_BETWEEN_THE_ENDS, "middle_support_mm")
        if self.carries or self.rests_on or self.overhang_start_mm or self.overhang_end_mm:
            refuse_misplaced_supports(self)
        if (self.bearing_length_mm or 0) > self.length_mm / 2:
            raise Refusal(_TOO_LONG, "bearing_length_mm")
        for index, point in enumerate(self.loads.points if self.loads else ()):
            if point.x_mm > self.length_mm:
                raise Refusal(BEYOND_THE_END.format(most=self.length_mm), "loads", "points", index, "x_mm")
        return self

    @model_validator(mode="after")
    def _traces_fit(self) -> Self:
        for index, trace in enumerate(self.drill_traces):
            try:
                check_trace_fits(trace, self.section, self.length_mm)
            except Refusal as refusal:
                raise Refusal(refusal.message, "drill_traces", index, *refusal.path) from None
        return self

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        for index, defect in enumerate(self.defects):
            try:
                check_defect_fits(defect, self.section, self.length_mm)
            except Refusal as refusal:
                raise Refusal(refusal.message, "defects", index, *refusal.path) from None
        for index, reading in enumerate(self.moisture):
            if (reading.x_mm or 0) > self.length_mm:
                raise Refusal(BEYOND_THE_END.format(most=self.length_mm), "moisture", index, "x_mm")
        for index, treatment in enumerate(self.treatments):
            for key in ("from_mm", "to_mm"):
                if (getattr(treatment, key) or 0) > self.length_mm:
                    raise Refusal(BEYOND_THE_END.format(most=self.length_mm), "treatments", index, key)
        b, h = self.least_size
        is_round = isinstance(self.section, Round)
        refuse_misfits(self.frp, role=self.role, length=self.length_mm, b=b, h=h, is_round=is_round)
        return self
