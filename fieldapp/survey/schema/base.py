"""The parts that every piece of the schema is made of."""

import datetime
import hashlib
import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from fieldapp.survey.clock import DEFAULT_ZONE, today_in
from fieldapp.survey.schema.parsing import parse_date, parse_number
from fieldapp.survey.schema.problems import BadInput, Refusal, problems_of
from fieldapp.working import Choice, Text

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


@dataclass(frozen=True)
class Label:
    """Names a field on forms, in spreadsheets and in records. The unit is read from the key's ending."""

    en: str
    zh: str
    hint: Text | None = None
    advanced: bool = False
    """Folded away on forms until it is wanted."""
    hidden: bool = False
    """Set by the app, never typed."""
    unit: str | None = None
    suggestions: tuple[tuple[str, Text], ...] = ()
    """Values, with their names, offered while typing in a text field."""


@dataclass(frozen=True)
class RefersTo:
    """The field holds the id of an item in this list of the survey, or one of `built_in`."""

    key: str
    built_in: tuple[tuple[str, Text], ...] = ()


def _printable(words: str) -> str:
    if _CONTROL.search(words):
        raise Refusal(Text("Remove the control characters.", "请删除其中的控制字符。"))
    return words.replace("\r\n", "\n")


Number = Annotated[float, Field(allow_inf_nan=False, ge=-1e9, le=1e9), BeforeValidator(parse_number)]
Whole = Annotated[int, BeforeValidator(parse_number)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Percent = Annotated[Number, Field(ge=0, le=100)]
AngleToGrain = Annotated[Number, Field(ge=0, le=90)]
Density = Annotated[Number, Field(ge=200, le=1500)]
"""Of timber, in kg/m³."""
Date = Annotated[datetime.date, BeforeValidator(parse_date)]
Id = Annotated[str, Field(min_length=1, max_length=80), AfterValidator(_printable)]
Words = Annotated[str, Field(max_length=200), AfterValidator(_printable)]
LongText = Annotated[str, Field(max_length=4000), AfterValidator(_printable)]
Remark = Annotated[LongText, Label("Remark", "备注", advanced=True)]


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True, defer_build=True)

    title: ClassVar[Text]
    """What one of these is called. Needed by items and by each variant of a union."""

    @classmethod
    def read(cls, data: object) -> Self:
        """Validate plain data, or raise `BadInput`."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise BadInput(problems_of(error, data)) from None

    def as_data(self) -> dict[str, Any]:
        """What was given, as JSON data. Defaults that nobody chose stay out."""
        return self.model_dump(mode="json", exclude_unset=True)

    def model_post_init(self, _context: Any) -> None:
        # A variant's tag is always written out, or the data could not be read back.
        self.model_fields_set.update(vars(self).keys() & TAG_KEYS)


TAG_KEYS = ("kind", "scheme", "shape", "format")
"""The keys that may tell the variants of a union apart."""


class Figure(Choice):
    ARROW = "arrow", "Arrow", "箭头"
    CIRCLE = "circle", "Circle", "圆圈"
    WORDS = "words", "Words", "文字"


_Share = Annotated[Number, Field(ge=0, le=1)]


class PhotoMark(Model):
    """Places are shares of the upright photo's width and height, from its top left corner."""

    title = Text("Mark", "标注")

    figure: Annotated[Figure, Label("Figure", "图形")]
    x: Annotated[_Share, Label("x", "x")]
    y: Annotated[_Share, Label("y", "y")]
    """An arrow's tail, or the middle of a circle or of words."""
    to_x: Annotated[_Share, Label("To x", "终点 x")] = 0
    to_y: Annotated[_Share, Label("To y", "终点 y")] = 0
    """An arrow's tip, or a point on a circle."""
    words: Annotated[Words, Label("Words", "文字")] = ""


class Attachment(Model):
    """A photo or certificate. The survey names it by its hash; the bytes are kept beside it."""

    title = Text("Photo or file", "照片或文件")

    sha256: Annotated[str, Field(pattern="^[0-9a-f]{64}$"), Label("SHA-256", "SHA-256", hidden=True)]
    media_type: Annotated[Words, Label("Type", "类型", hidden=True)]
    name: Annotated[Words, Label("File name", "文件名", hidden=True)] = ""
    caption: Annotated[Words, Label("Caption", "说明")] = ""
    marks: Annotated[list[PhotoMark], Field(max_length=100), Label("Marks", "标注", hidden=True)] = Field(
        default_factory=list
    )
    """Drawn over the photo wherever it is shown. The file itself never changes."""


class Decision(Model):
    """An engineer's confirmation of a reading, or acceptance of an advisory."""

    title = Text("Engineer's decision", "工程师意见")

    note: Annotated[Words, Field(min_length=1), Label("Note", "事项", hidden=True)]
    reason: Annotated[LongText, Field(min_length=1), Label("Reason", "理由")]
    by: Annotated[Words, Label("Engineer", "工程师", hidden=True)] = ""
    made_for: Annotated[Words, Label("Made for the data", "所依据的数据", hidden=True)] = ""
    """The item's `fingerprint` at the time. If given, the decision lapses when that changes."""


class Observation(Model):
    """Something seen on a member on a given day."""

    date: Annotated[Date | None, Label("Date", "日期", advanced=True)] = None
    remark: Remark = ""
    attachments: list[Attachment] = Field(default_factory=list)

    def is_after(self, day: datetime.date) -> bool:
        return self.date is not None and self.date > day


_Seen = TypeVar("_Seen", bound=Observation)


def latest(observations: Sequence[_Seen], of: Callable[[_Seen], Hashable]) -> list[_Seen]:
    """All but those followed on a later day by one `of` the same thing. The undated and unnamed all stay."""
    followed = [(name, seen.date) for seen in observations if seen.date and (name := of(seen))]
    last_day = dict(sorted(followed, key=lambda pair: pair[1]))
    return [seen for seen in observations if not seen.date or seen.date == last_day.get(of(seen), seen.date)]


class Item(Model):
    """An element of one of the survey's top-level lists."""

    id: Annotated[Id, Label("Number", "编号")]


class Assessed(Item):
    """An item that gets a finding."""

    remark: Remark = ""
    attachments: list[Attachment] = Field(default_factory=list)
    decisions: list[Decision] = Field(default_factory=list)

    @property
    def fingerprint(self) -> str:
        """Changes with the sizes, loads, defects, schemes or results that an engineer's decision rests on."""
        essence = _essence(self.model_dump(mode="json", exclude_defaults=True))
        return hashlib.sha256(essence.encode()).hexdigest()[:16]

    @property
    def decided(self) -> dict[str, Decision]:
        """The decisions that still stand, by the key of their note."""
        valid = ("", self.fingerprint) if self.decisions else ()
        # What follows a full stop is for the loads from above, which only an assessment knows.
        return {each.note: each for each in self.decisions if each.made_for.partition(".")[0] in valid}

    def decided_for(self, fingerprint: str) -> dict[str, Decision]:
        """The same, against the whole fingerprint that an assessment gives."""
        return {each.note: each for each in self.decisions if each.made_for in ("", fingerprint)}


def short_digest(figures: object) -> str:
    """One part of a fingerprint. Stored decisions hold these, so the method must not change."""
    return hashlib.sha256(str(figures).encode()).hexdigest()[:8]


_INCIDENTAL = frozenset(
    {"id", "name", "grid", "member", "joint", "tag", "cause", "remark"}
    | {"level_mm", "towards", "end", "type_name", "size_assumed"}
    | {"examinations", "treatments", "moisture", "attachments", "decisions"}
)


def _essence(data: object) -> str:
    """Stored decisions hold a hash of this, so it is part of the file format."""
    if isinstance(data, dict):
        return str(sorted(f"{key}={_essence(data[key])}" for key in data.keys() - _INCIDENTAL))
    return str(sorted(map(_essence, data))) if isinstance(data, list) else str(data)


class Subject(Assessed):
    """A member or a joint: something with a place in a building, that can be strengthened."""

    time_zone: ClassVar[str] = DEFAULT_ZONE
    """A survey gives its members and joints its project's."""

    name: Annotated[Words, Label("Name", "名称")] = ""
    building: Annotated[Id | None, RefersTo("buildings"), Label("Building", "所在建筑")] = None
    grid: Annotated[
        Words,
        Label(
            "Grid position",
            "轴线位置",
            hint=Text(
                "B2 for a point, B2-C2 for a span, (1/B)2 on a sub-axis",
                "点位如 B2，跨间如 B2-C2，附加轴线如 (1/B)2",
            ),
        ),
    ] = ""
    level_mm: Annotated[
        Annotated[Number, Field(ge=-20_000, le=100_000)] | None,
        Label(
            "Level above the floor",
            "底标高",
            hint=Text("Of its foot or soffit", "柱脚或构件底面距地面"),
            advanced=True,
        ),
    ] = None
    type_name: Annotated[
        Words,
        Label(
            "Traditional type",
            "构件名目",
            hint=Text("Those of one type can share a measured size", "如五架梁。名目相同者可共用实测尺寸"),
            advanced=True,
        ),
    ] = ""
    size_assumed: Annotated[
        bool, Label("The size is assumed, not measured", "尺寸为推算值，尚未实测", advanced=True)
    ] = False

    @property
    def today(self) -> datetime.date:
        return today_in(self.time_zone)

    @property
    def needs_measuring(self) -> bool:
        """Whether its verdict rests on a size that nobody has measured."""
        return self.size_assumed


class Attached(Assessed):
    """A test or record that belongs to one member, to one joint, or to the project as a whole."""

    member: Annotated[Id | None, RefersTo("members"), Label("Member", "构件", hidden=True)] = None
    joint: Annotated[Id | None, RefersTo("joints"), Label("Joint", "节点", hidden=True)] = None

    @model_validator(mode="after")
    def _one_owner(self) -> Self:
        if self.member and self.joint:
            raise Refusal(Text("Name a member or a joint, not both.", "构件与节点只能填写其一。"), "joint")
        return self
