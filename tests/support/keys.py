"""Walks the schema, and gives survey data with one key changed at a time."""

import copy
import datetime

from fieldapp.survey.schema.fields import Shape, fields_of, variant_for, variants_of

_NUMBERS = (0.5, 30, 900, 3, 0.002, 120, 2500, 1.1, 80, 15000)


def models_under(model):
    """The model, and every one that can be written inside it."""
    found = {model}
    for info in model.model_fields.values():
        for inner in variants_of(info.annotation):
            found |= models_under(inner)
    return found


def every_key(model):
    """As (model's name, key). A group or a list is covered by the keys inside it."""
    return {
        (inner.__name__, spec.key)
        for inner in models_under(model)
        for spec in fields_of(inner)
        if not spec.models
    }


def places(model, data, path=()):
    """(model's name, spec, path) of every key of the things that the data holds, given or not."""
    for spec in fields_of(model):
        if not spec.models:
            yield model.__name__, spec, (*path, spec.key)
    for key, info in model.model_fields.items():
        inner = data.get(key)
        if (models := variants_of(info.annotation)) and inner is not None:
            rows = enumerate(inner) if isinstance(inner, list) else [(None, inner)]
            for index, row in rows:
                below = (*path, key) if index is None else (*path, key, index)
                yield from places(variant_for(models, row), row, below)


def changed(data, spec, path, rng):
    """Copies of the data with other values at the path. Some will not be valid."""
    *parents, key = path
    for value in _other_values(spec, _at(data, parents).get(key, spec.default), data, rng):
        other = copy.deepcopy(data)
        _at(other, parents)[key] = value
        yield other


def _at(data, path):
    for key in path:
        data = data[key]
    return data


def _other_values(spec, value, data, rng):
    if spec.refers_to:
        named = [item["id"] for item in data.get(spec.refers_to.key, ())]
        values = [*named[:4], *(name for name, _ in spec.refers_to.built_in), None]
    elif spec.shape in (Shape.FLAG, Shape.YES_NO):
        values = [True, False]
    elif spec.shape is Shape.CHOICE:
        values = rng.sample(list(spec.options), len(spec.options))
    elif spec.shape is Shape.CHOICES:
        values = [[], *([option] for option in spec.options)]
    elif spec.shape is Shape.NUMBER:
        scaled = [value * factor for factor in (rng.uniform(0.4, 0.8), 2, 0.1)] if value else []
        values = [*scaled, *_NUMBERS, 0, None]
    elif spec.shape is Shape.NUMBERS:
        values = [[each * 0.5 for each in value or ()], [2, 1.9, 1.8], [3000, 3100]]
    elif spec.shape in (Shape.DATE, Shape.TIME):
        days = (datetime.date(year, 6, 15).isoformat() for year in (2020, 2030))
        values = [*(day if spec.shape is Shape.DATE else f"{day}T08:00" for day in days), None]
    else:
        values = ["Other words", ""]
    return [each for each in values if each != value]
