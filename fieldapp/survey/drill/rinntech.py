"""Rinntech's .dpa files: one integer a line, with the keys in a header or in a footer."""

import re
from collections.abc import Sequence

from fieldapp.survey.drill.curve import CUT_OFF, NO_SCALE, Curve, number, numbers, require_count
from fieldapp.survey.schema.problems import BadInput

INSTRUMENT = "Rinntech"
_UNIT = re.compile(r"1\s*/\s*([0-9]{1,4})\s*mm")


def read_with_header(lines: Sequence[str]) -> Curve:
    """Version 117, whose `Length` counts samples."""
    start = _index_of("[DATA]", lines)
    keys = _keys(lines[:start])
    drill = numbers(lines[start + 1 :])
    require_count(len(drill), number(_value(keys, "length")))
    return Curve(INSTRUMENT, _samples_per_mm(_value(keys, "unit")), drill)


def read_with_footer(lines: Sequence[str]) -> Curve:
    """Version 200, whose `Length` is in whole millimetres, rounded down."""
    start = _index_of("DATA:", lines)
    end = _index_of("[FOOTER]", lines)
    keys = _keys(lines[end:])
    samples_per_mm = _samples_per_mm(_value(keys, "xunit"))
    length_mm = number(_value(keys, "length").removesuffix("mm"))
    drill = numbers(lines[start + 1 : end])
    require_count(len(drill), length_mm * samples_per_mm, spare=samples_per_mm)
    return Curve(INSTRUMENT, samples_per_mm, drill)


def _index_of(heading: str, lines: Sequence[str]) -> int:
    for index, line in enumerate(lines):
        if line.upper().startswith(heading):
            return index
    raise BadInput(CUT_OFF)


def _keys(lines: Sequence[str]) -> dict[str, str]:
    pairs = (line.partition("=") for line in lines)
    return {key.strip().lower(): value.strip() for key, _, value in pairs}


def _value(keys: dict[str, str], key: str) -> str:
    if not keys.get(key):
        raise BadInput(NO_SCALE)
    return keys[key]


def _samples_per_mm(unit: str) -> float:
    if match := _UNIT.fullmatch(unit):
        return float(match[1])
    raise BadInput(NO_SCALE)
