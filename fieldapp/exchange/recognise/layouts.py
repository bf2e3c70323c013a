"""Derives from the schema the columns that each kind of sheet can have."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache

from fieldapp.exchange.recognise.extras import STATED, extras_of
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.survey.schema.base import Model, RefersTo
from fieldapp.survey.schema.fields import FieldSpec, Shape, fields_of, tag_of
from fieldapp.working import Language, Text

Keys = tuple[str, ...]

OWN_SHEETS = ("defects", "moisture", "frp")
"""The parts of a member that have sheets of their own. Other lists take further rows of their owner."""
SHEET_KINDS = {key: kind for key, kind in KINDS.items() if not kind.is_part or key in OWN_SHEETS}
TEMPLATE_KINDS = ("members", "defects", "moisture", "decks", "bond_surveys", "pull_off_groups")
"""What surveyors keep in tables of their own."""
_TAG_TITLES = {
    "kind": Text("Kind", "类型"),
    "scheme": Text("Scheme", "加固方式"),
    "shape": Text("Shape", "形状"),
}
_OWNER = Text("Member", "构件编号")
_ALIKE = {Shape.LONG_TEXT: Shape.TEXT, Shape.YES_NO: Shape.FLAG}


@dataclass(eq=False)
class Column:
    key: str
    """Names the column in exports and on the command line."""
    path: Keys
    """From the numbered item to the value."""
    rows: Keys
    """The path of the innermost list whose elements this column describes; empty for the item itself."""
    shape: Shape
    """`GROUP` and `ROWS` stand for the nested thing as a whole: `150×300`, or a yes for an empty one."""
    prefix: Text | None
    labels: list[tuple[type[Model], Text]] = field(default_factory=list)
    """What each variant that has the field calls it."""
    unit: str = ""
    options: dict[str, Text] = field(default_factory=dict)
    refers_to: RefersTo | None = None
    everyday: bool = True
    is_tag: bool = False
    hint: Text | None = None
    is_extra: bool = False
    """The schema has no such field."""

    @property
    def is_stated(self) -> bool:
        return self.path[0] == STATED

    @property
    def title(self) -> Text:
        names = [label for _, label in self.labels]
        label = min(names, key=lambda name: (-names.count(name), len(name.en)))
        return Text.join([self.prefix, label], ": ", "：") if self.prefix else label

    @property
    def takes_rows(self) -> bool:
        """A list of numbers or of items' numbers: further rows add to it."""
        return self.shape is Shape.NUMBERS or (self.shape is Shape.CHOICES and self.refers_to is not None)

    def header(self, language: Language) -> str:
        return f"{self.title(language)} ({self.unit})" if self.unit else self.title(language)


@dataclass(frozen=True, eq=False)
class Layout:
    kind: Kind
    root: Kind
    """The kind of the numbered items that the rows describe: members, on a sheet of defects."""
    columns: dict[str, Column]

    @property
    def part(self) -> Keys:
        return (self.kind.key,) if self.kind.is_part else ()

    @property
    def number(self) -> Column | None:
        """The column that says which item a row belongs to. The project has none."""
        return next((column for column in self.columns.values() if column.path == ("id",)), None)

    def is_guest(self, column: Column) -> bool:
        """Whether the column usually stands on another sheet, as a defect's does on the members' sheet."""
        return self.kind.key == "members" and column.path[0] in OWN_SHEETS


@cache
def layout_of(key: str) -> Layout:
    kind = KINDS[key]
    part = (key,) if kind.is_part else ()
    columns: dict[str, Column] = {}
    if part:
        columns["member"] = Column("member", ("id",), (), Shape.TEXT, None, [(Model, _OWNER)])
    for found in _columns(kind.models, kind, Column("", part, part, Shape.ROWS, None)):
        found.key = ".".join(found.path[len(part) :])
        known = columns.get(found.key)
        if known and _form(known) != _form(found):
            # Two variants use one key for different things.
            found.key += f"@{found.shape}"
        known = columns.setdefault(found.key, found)
        if known is not found:
            known.labels += found.labels
            known.options |= {
                value: words for value, words in found.options.items() if value not in known.options
            }
            known.everyday |= found.everyday
    columns |= {column.key: column for column in _extra_columns(kind, columns)}
    return Layout(kind, KINDS["members"] if part else kind, columns)


def _extra_columns(kind: Kind, own: dict[str, Column]) -> Iterator[Column]:
    for key, title, shape, unit, options in extras_of(kind):
        column = Column(key, tuple(key.split(".")), (), shape, None, [(Model, title)], unit, options or {})
        if key.endswith("length_mm"):
            # It stands beside a defect's own columns, and is named as they are.
            beside = own[key.replace("length_mm", "from_mm")]
            column = replace(beside, key=key, path=(*beside.rows, "length_mm"), hint=None)
            column.labels = [(model, title) for model, _ in beside.labels]
        if key not in own:
            yield replace(column, everyday=False, is_extra=True)


def _form(column: Column) -> tuple[object, ...]:
    return _ALIKE.get(column.shape, column.shape), column.unit, column.rows


def _columns(models: tuple[type[Model], ...], kind: Kind | None, parent: Column) -> Iterator[Column]:
    """The columns inside `parent`, whose own title is their prefix."""
    prefix = parent.title if parent.labels else None

    def inside(model: type[Model], key: str, shape: Shape, title: Text) -> Column:
        path = (*parent.path, key)
        rows = path if shape is Shape.ROWS else parent.rows
        return Column("", path, rows, shape, prefix, [(model, title)], everyday=parent.everyday)

    for model in models:
        specs = sorted(fields_of(model), key=lambda spec: spec.key != "id")
        if len(models) > 1 and (tag := tag_of(model)):
            column = inside(model, tag[0], Shape.CHOICE, _TAG_TITLES[tag[0]])
            column.options = {tag[1]: model.title}
            column.is_tag = True
            yield column
        for spec in specs:
            yield _described(column := inside(model, spec.key, spec.shape, spec.title), spec)
            yield from _columns(spec.models, None, column)
    for part in (KINDS[key] for key in (kind.parts if kind else ())):
        column = inside(models[0], part.key, Shape.ROWS, part.title)
        column.everyday = False
        if part.key not in OWN_SHEETS:
            yield column
        yield from _columns(part.models, part, column)


def _described(column: Column, spec: FieldSpec) -> Column:
    column.unit = spec.unit
    column.options = dict(spec.options)
    column.refers_to = spec.refers_to
    column.everyday &= not spec.label.advanced and (not spec.label.hidden or spec.key == "member")
    column.hint = spec.label.hint
    return column
