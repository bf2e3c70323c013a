"""Between the schema's nested data and a form's flat fields.

A form is always drawn from flat text, so whatever was typed comes back exactly as it was typed.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from werkzeug.datastructures import MultiDict

from fieldapp.survey.members.faces import Stance
from fieldapp.survey.members.load_path import Seat
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec, Shape, fields_of, tag_of, variant_for
from fieldapp.survey.schema.problems import Path, Problem
from fieldapp.working import Text, rounded

Fields = MultiDict[str, str]
# A comma separates only before a space: 1,200 could be one number or two, and is refused.
_BETWEEN_NUMBERS = re.compile(r"[,，]\s+|[\s;；、，]+")
_FEWEST_ROWS = 3
_MOST_BUTTONS = 6
_TYPED_LOADS = ("loads", "actions")


@dataclass
class Form:
    model: type[Model]
    values: Fields = field(default_factory=MultiDict)
    references: Mapping[str, Mapping[str, Text]] = field(default_factory=dict)
    """What may be chosen in fields that refer to another item, by that item's kind."""
    errors: dict[str, Text] = field(default_factory=dict)
    general_errors: list[Text] = field(default_factory=list)
    asks_reason: bool = False
    """The entry has failed, so a change that ends the failure needs a reason."""
    only: Collection[str] | None = None
    """The model's keys that the form has, if it does not have them all. Saving it leaves the others alone."""
    stance: Stance = field(default_factory=Stance)
    """Of the member that the entry is recorded on."""
    _names: dict[Path, str] = field(default_factory=dict)

    @classmethod
    def showing(cls, model: type[Model], data: Mapping[str, Any]) -> Self:
        return cls(model, MultiDict(_flattened(model, data, "")))

    def data(self) -> dict[str, Any]:
        """The typed text in the schema's shape, for the schema to parse. Blanks and defaults are left out."""
        data = self._read(self.model, "", ())
        return Member.with_blank_rows(data) if issubclass(self.model, Member) else data

    def refuse(self, problems: Iterable[Problem]) -> None:
        """Put each problem at its field, or failing that at the top."""
        for problem in problems:
            paths = (problem.path[:length] for length in range(len(problem.path), 0, -1))
            if name := next((self._names[path] for path in paths if path in self._names), None):
                self.errors.setdefault(name, problem.message)
            else:
                self.general_errors.append(problem.message)

    def fields(self, model: type[Model], *, advanced: bool) -> list[FieldSpec]:
        specs = [self.stance.field(spec) for spec in self._specs(model)]
        if model is Seat:
            specs = [self._suggesting_members(spec) if spec.key == "member" else spec for spec in specs]
        if model is self.model and "rests_on" in (self.only or ()):
            # The form of a member's loads alone. There the load path is what people have come for.
            return [spec for spec in specs if (spec.key in _TYPED_LOADS) == advanced]
        return [spec for spec in specs if spec.label.advanced == advanced]

    def _suggesting_members(self, spec: FieldSpec) -> FieldSpec:
        members = tuple(self.references.get("members", {}).items())
        return replace(spec, label=replace(spec.label, suggestions=members))

    def options(self, spec: FieldSpec, name: str) -> Mapping[str, Text]:
        others = self.references.get(spec.refers_to.key, {}) if spec.refers_to else {}
        kept = {value: Text.same(value) for value in self.values.getlist(name) if value}
        known = {**spec.options, **others}
        return known | {value: label for value, label in kept.items() if value not in known}

    def fits_buttons(self, spec: FieldSpec, name: str) -> bool:
        """Buttons save a tap but cannot be unchosen, so they suit a field that always has a value."""
        always_set = spec.default is not None or (spec.required and "." not in name)
        return always_set and not spec.refers_to and len(spec.options) <= _MOST_BUTTONS

    def is_question(self, spec: FieldSpec) -> bool:
        """A question gets buttons too, with one more that leaves it unanswered."""
        return spec.default is None and (spec.shape is Shape.YES_NO or "not_applicable" in spec.options)

    def titles_along(self, path: Path) -> Iterator[Text]:
        """The names of the fields that a problem's path leads through."""
        models: tuple[type[Model], ...] = (self.model,)
        for key in path:
            if spec := next((spec for model in models for spec in fields_of(model) if spec.key == key), None):
                models = spec.models
                yield spec.title

    def chosen(self, spec: FieldSpec, name: str) -> str:
        return self.values.get(name) or ("" if spec.default is None else str(spec.default))

    def is_ticked(self, spec: FieldSpec, name: str) -> bool:
        """A ticked box sends its value after the hidden "false" that precedes it."""
        return self.values.getlist(name)[-1] == "true" if name in self.values else bool(spec.default)

    def row_numbers(self, name: str) -> list[int]:
        """Those in use, then blank ones."""
        used = self._used_rows(name)
        start = max(used, default=-1) + 1
        if name == "rests_on":
            return list(range(max(start, _FEWEST_ROWS)))
        fewest = 1 if "." in name else _FEWEST_ROWS
        return [*used, *range(start, start + max(fewest - len(used), 0))]

    def must_show(self, specs: Iterable[FieldSpec], prefix: str) -> bool:
        """Whether folded fields hold an error, or a link to another item that the person should see."""
        return any(
            (spec.refers_to and self.values.get(prefix + spec.key))
            or (spec.key in _TYPED_LOADS and any(name.startswith(f"{spec.key}.") for name in self.values))
            or any(f"{name}.".startswith(f"{prefix}{spec.key}.") for name in self.errors)
            for spec in specs
        )

    def _specs(self, model: type[Model]) -> list[FieldSpec]:
        specs = {spec.key: spec for spec in fields_of(model)}
        if self.only is not None and model is self.model:
            return [specs[key] for key in self.only if key in specs]
        # Every defect inherits its cause, which would otherwise come before its own measurements.
        return sorted(specs.values(), key=lambda spec: spec.key == "cause")

    def _used_rows(self, name: str) -> list[int]:
        row = re.compile(rf"{re.escape(name)}\.([0-9]{{1,4}})\.")
        return sorted({int(match[1]) for key in self.values if (match := row.match(key))})

    def _read(self, model: type[Model], prefix: str, path: Path) -> dict[str, Any]:
        data = {}
        for spec in self._specs(model):
            name = prefix + spec.key
            place = (*path, spec.key)
            if not spec.label.hidden:
                self._names[place] = name
            value = self._value(spec, name, place)
            if value not in (None, "", []) and (spec.required or not _is_default(spec, value)):
                data[spec.key] = value
        if (tag := tag_of(model)) and (data or not path):
            data[tag[0]] = tag[1]
        return data

    def _value(self, spec: FieldSpec, name: str, path: Path) -> object:
        if spec.shape is Shape.GROUP:
            return self._group(spec, name, path, spec.required)
        if spec.models == (Seat,):
            return self._seats(spec, name, path)
        if spec.shape is Shape.ROWS:
            rows: list[object] = []
            for number in self._used_rows(name):
                if row := self._group(spec, f"{name}.{number}", (*path, len(rows)), required=False):
                    rows.append(row)
            return rows
        if spec.shape is Shape.CHOICES:
            return self.values.getlist(name)
        if spec.shape is Shape.FLAG:
            return self.is_ticked(spec, name)
        typed = self.values.get(name, "").strip()
        return [number for number in _BETWEEN_NUMBERS.split(typed) if number] if spec.is_list else typed

    def _seats(self, spec: FieldSpec, name: str, path: Path) -> list[dict[str, Any]]:
        """A blank row is a support on a wall, and keeps its place."""
        numbers = range(max(self._used_rows(name), default=-1) + 1)
        rows = [self._group(spec, f"{name}.{n}", (*path, n), required=False) or {} for n in numbers]
        while rows and not rows[-1]:
            rows.pop()
        return rows

    def _group(self, spec: FieldSpec, name: str, path: Path, required: bool) -> dict[str, Any] | None:
        if len(spec.models) == 1:
            data = self._read(spec.models[0], f"{name}.", path)
            return data if data or required else None
        tags = {tag[1]: (tag[0], model) for model in spec.models if (tag := tag_of(model))}
        chosen = self.values.get(name, "")
        if chosen not in tags:
            return None
        key, model = tags[chosen]
        return self._read(model, f"{name}.{chosen}.", path) | {key: chosen}


def _is_default(spec: FieldSpec, value: object) -> bool:
    return spec.shape in (Shape.FLAG, Shape.CHOICE) and value == spec.default


def _flattened(model: type[Model], data: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, str]]:
    for spec in fields_of(model):
        name = prefix + spec.key
        value = data.get(spec.key)
        if value is None:
            continue
        if spec.shape is Shape.GROUP:
            yield from _flattened_group(spec, value, name)
        elif spec.shape is Shape.ROWS:
            for number, row in enumerate(value):
                yield from _flattened_group(spec, row, f"{name}.{number}")
        elif spec.shape is Shape.CHOICES:
            yield from ((name, choice) for choice in value)
        else:
            yield name, " ".join(map(_typed, value)) if spec.is_list else _typed(value)


def _flattened_group(spec: FieldSpec, data: Mapping[str, Any], name: str) -> Iterator[tuple[str, str]]:
    model = variant_for(spec.models, data)
    if len(spec.models) > 1 and (tag := tag_of(model)):
        yield name, tag[1]
        name = f"{name}.{tag[1]}"
    yield from _flattened(model, data, f"{name}.")


def _typed(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return rounded(value, 12) if isinstance(value, float) else str(value)
