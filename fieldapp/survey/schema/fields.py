"""The schema described field by field, for forms, spreadsheets, history and records."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import cache
from itertools import chain
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from fieldapp.survey.schema.base import TAG_KEYS, Label, Model, RefersTo
from fieldapp.survey.schema.problems import Path
from fieldapp.working import Choice, Text, rounded
from fieldapp.working.text import bilingual

_UNITS = {
    "_kN_per_m": "kN/m",
    "_kN_per_m2": "kN/m²",
    "_kN_per_m3": "kN/m³",
    "_N_per_min": "N/min",
    "_g_per_m2": "g/m²",
    "mm_per_m": "mm/m",
    "_kgf_per_m2": "kgf/m²",
    "_kg_per_m3": "kg/m³",
    "_kNm": "kN·m",
    "_kN": "kN",
    "_N": "N",
    "_mm": "mm",
    "_mm2": "mm²",
    "_m2": "m²",
    "_cm": "cm",
    "_MPa": "MPa",
    "_percent": "%",
    "_deg": "°",
    "_C": "°C",
}
_LONG_TEXT = 1000
_MAY_BE_BILINGUAL = ("name", "type_name", "building", "period", "protection", "history", "form", "cause")
"""Anything else, a remark above all, is always given whole."""
YES = Text("Yes", "是")
NO = Text("No", "否")


class Shape(StrEnum):
    NUMBER = auto()
    NUMBERS = auto()
    TEXT = auto()
    LONG_TEXT = auto()
    DATE = auto()
    TIME = auto()
    FLAG = auto()
    YES_NO = auto()
    """A flag that may be unknown."""
    CHOICE = auto()
    CHOICES = auto()
    GROUP = auto()
    """One nested model, or one of several variants."""
    ROWS = auto()
    """A list of nested models."""


@dataclass(frozen=True)
class FieldSpec:
    key: str
    label: Label
    shape: Shape
    unit: str
    required: bool
    default: object
    is_list: bool
    signed: bool
    """A number that may be negative."""
    options: Mapping[str, Text]
    models: tuple[type[Model], ...]
    refers_to: RefersTo | None
    bounds: Mapping[str, float] = field(default_factory=dict)
    """A number's range, by pydantic's names: ge, gt, le and lt."""

    @property
    def title(self) -> Text:
        return Text(self.label.en, self.label.zh)


@cache
def fields_of(model: type[Model]) -> tuple[FieldSpec, ...]:
    """The labelled fields. Those without a label are variant tags, or lists stored as entries."""
    specs = (_spec(key, info) for key, info in model.model_fields.items())
    return tuple(spec for spec in specs if spec is not None)


def field_of(item: Model, key: str) -> FieldSpec:
    return next(spec for spec in fields_of(type(item)) if spec.key == key)


@cache
def tag_of(model: type[Model]) -> tuple[str, str] | None:
    """The key and value that single a variant out, such as ("kind", "knot")."""
    for key in TAG_KEYS:
        info = model.model_fields.get(key)
        if info is not None and get_origin(info.annotation) is Literal:
            return key, get_args(info.annotation)[0]
    return None


def variants_of(annotation: Any) -> tuple[type[Model], ...]:
    """The models in a union, or the model itself."""
    return tuple(leaf for leaf in _leaves(annotation) if isinstance(leaf, type) and issubclass(leaf, Model))


def variant_for(models: tuple[type[Model], ...], data: Mapping[str, Any]) -> type[Model]:
    """The variant that `data` names, else the first."""
    return next((m for m in models if (tag := tag_of(m)) and data.get(tag[0]) == tag[1]), models[0])


def recorded(item: Model) -> list[tuple[FieldSpec, Text]]:
    """What was entered, in words, field by field."""
    values = ((spec, getattr(item, spec.key)) for spec in fields_of(type(item)) if not spec.label.hidden)
    return [
        (spec, in_words(spec, value))
        for spec, value in values
        if spec.key in item.model_fields_set
        and value not in (None, "", [])
        and (spec.shape is not Shape.FLAG or value != spec.default)
    ]


def dates_in(model: type[Model], data: Mapping[str, Any]) -> Iterator[tuple[FieldSpec, datetime.date]]:
    """The days that an entry's stored data names."""
    for spec in _date_fields(model):
        if value := data.get(spec.key):
            yield spec, datetime.date.fromisoformat(str(value)[:10])


@cache
def _date_fields(model: type[Model]) -> list[FieldSpec]:
    return [spec for spec in fields_of(model) if spec.shape in (Shape.DATE, Shape.TIME)]


def in_words(spec: FieldSpec, value: object) -> Text:
    if isinstance(value, list):
        parts = [in_words(spec, element) for element in value]
        has_commas = spec.shape is Shape.ROWS or any(", " in part.en for part in parts)
        return Text.join(parts, "; ", "；") if has_commas else Text.join(parts)
    if isinstance(value, Model):
        variant = [value.title] if len(spec.models) > 1 else []
        pairs = [Text.join([inner.title, words], " ", " ") for inner, words in recorded(value)]
        return Text.join([*variant, *pairs], ", ", "，")
    if isinstance(value, bool):
        return YES if value else NO
    if isinstance(value, datetime.datetime):
        return Text.same(f"{value:%Y-%m-%d %H:%M}")
    if isinstance(value, int | float) and not spec.options:
        return Text.same(f"{rounded(value, 10)} {spec.unit}".rstrip())
    if spec.key in _MAY_BE_BILINGUAL:
        return bilingual(str(value))
    return spec.options.get(str(value)) or Text.same(str(value))


def references_in(item: Model) -> Iterator[tuple[Path, RefersTo, str]]:
    """Every id that an item or its parts name, with the path to it."""
    for key, target in _linking_fields(type(item)):
        value = getattr(item, key)
        for index, element in enumerate(value) if isinstance(value, list) else [(None, value)]:
            path: Path = (key,) if index is None else (key, index)
            if isinstance(element, Model):
                yield from (((*path, *rest), inner, name) for rest, inner, name in references_in(element))
            elif target and element is not None:
                yield path, target, element


@cache
def _linking_fields(model: type[Model]) -> tuple[tuple[str, RefersTo | None], ...]:
    direct = {spec.key: spec.refers_to for spec in fields_of(model) if spec.refers_to}
    return tuple(
        (key, direct.get(key))
        for key, info in model.model_fields.items()
        if key in direct or any(map(_linking_fields, variants_of(info.annotation)))
    )


def _leaves(annotation: Any) -> Iterator[Any]:
    """The plain types and the metadata inside unions, lists and annotations. A list also yields `list`."""
    origin = get_origin(annotation)
    if origin in (Annotated, Union, UnionType, list):
        if origin is list:
            yield list
        for argument in get_args(annotation):
            yield from _leaves(argument)
    elif isinstance(annotation, FieldInfo):
        yield from annotation.metadata
    else:
        yield annotation


def _spec(key: str, info: FieldInfo) -> FieldSpec | None:
    leaves = [*_leaves(info.annotation), *info.metadata]
    labels = [leaf for leaf in leaves if isinstance(leaf, Label)]
    if not labels:
        return None
    label = labels[-1]
    refers_to = next((leaf for leaf in leaves if isinstance(leaf, RefersTo)), None)
    options = dict(refers_to.built_in) if refers_to else _options(leaves)
    models = variants_of(info.annotation)
    unit = next((name for ending, name in _UNITS.items() if key.endswith(ending)), "")
    return FieldSpec(
        key=key,
        label=label,
        shape=_shape(leaves, bool(models), bool(options or refers_to)),
        unit=unit if label.unit is None else label.unit,
        required=info.is_required(),
        default=None if info.is_required() or info.default_factory else info.default,
        is_list=list in leaves,
        signed=all(getattr(leaf, bound, -1) < 0 for leaf in leaves for bound in ("ge", "gt")),
        options=options,
        models=models,
        refers_to=refers_to,
        bounds=_bounds(leaves),
    )


def _bounds(leaves: list[Any]) -> dict[str, float]:
    tightest = {"ge": max, "gt": max, "le": min, "lt": min}
    given = {name: [getattr(leaf, name) for leaf in leaves if hasattr(leaf, name)] for name in tightest}
    return {name: tightest[name](values) for name, values in given.items() if values}


def _options(leaves: list[Any]) -> dict[str, Text]:
    """All of a closed list, or those of its members that a `Literal` names."""
    choices = (leaf for leaf in leaves if isinstance(leaf, type) and issubclass(leaf, Choice))
    literals = (get_args(leaf) for leaf in leaves if get_origin(leaf) is Literal)
    members: list[object] = [*chain.from_iterable(choices), *chain.from_iterable(literals)]
    return {member.value: member.label for member in members if isinstance(member, Choice)}


def _shape(leaves: list[Any], nested: bool, chosen: bool) -> Shape:
    many = list in leaves
    if nested:
        return Shape.ROWS if many else Shape.GROUP
    if chosen:
        return Shape.CHOICES if many else Shape.CHOICE
    if float in leaves or int in leaves:
        return Shape.NUMBERS if many else Shape.NUMBER
    if bool in leaves:
        return Shape.YES_NO if NoneType in leaves else Shape.FLAG
    if datetime.datetime in leaves:
        return Shape.TIME
    if datetime.date in leaves:
        return Shape.DATE
    is_long = any((getattr(leaf, "max_length", None) or 0) > _LONG_TEXT for leaf in leaves)
    return Shape.LONG_TEXT if is_long else Shape.TEXT
