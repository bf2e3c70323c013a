"""Defines the columns that surveyors' forms have and the schema lacks. They are read, but never exported."""

from collections.abc import Iterator
from typing import NamedTuple

from fieldapp.codes.timber import Grade
from fieldapp.survey.kinds import Kind
from fieldapp.survey.schema.fields import Shape
from fieldapp.working import Text

DAMAGE = "damage"
PLACE = "place"
SEATS = "seats"
STATED = "stated"
"""The start of the key of a result that the sheet states, to be compared with ours."""


class Extra(NamedTuple):
    key: str
    title: Text
    shape: Shape
    unit: str = ""
    options: dict[str, Text] | None = None


def _stated(key: str, en: str, zh: str, unit: str = "", shape: Shape = Shape.NUMBER) -> Extra:
    return Extra(f"{STATED}.{key}", Text(f"To compare: {en}", f"供核对：{zh}"), shape, unit)


_DAMAGE = Extra(DAMAGE, Text("Condition or damage, in words", "现状或残损的文字描述"), Shape.LONG_TEXT)
_PLACE = Extra(PLACE, Text("Place of the damage, in words", "残损部位的文字描述"), Shape.LONG_TEXT)
_LENGTH = Extra("length_mm", Text("Length", "长度"), Shape.NUMBER, "mm")
_MEAN_MOISTURE = _stated("mean_percent", "mean moisture", "含水率平均值", "%")
_GRADES = {grade.value: grade.label for grade in Grade}
_BY_KIND = {
    "members": (
        _DAMAGE,
        _PLACE,
        _LENGTH._replace(key="defects.length_mm"),
        Extra("date", Text("Date of the survey", "勘察日期"), Shape.DATE),
        Extra(SEATS, Text("Supports, such as Z1; L2@1200", "支座，如 Z1；L2@1200"), Shape.TEXT),
        Extra(f"{SEATS}.start", Text("Support at the start", "起端支座"), Shape.TEXT),
        Extra(f"{SEATS}.end", Text("Support at the end", "末端支座"), Shape.TEXT),
        _MEAN_MOISTURE,
        _stated("utilisation", "utilisation", "利用率"),
        _stated("grade", "grade", "材质等级", shape=Shape.CHOICE)._replace(options=_GRADES),
    ),
    "defects": (_DAMAGE, _PLACE, _LENGTH),
    "moisture": (_DAMAGE, _MEAN_MOISTURE),
    "pull_off_groups": (
        _stated("strength_MPa", "bond strength", "粘结强度", "MPa"),
        _stated("mean_load_N", "mean load", "荷载平均值", "N"),
    ),
    "bond_surveys": (
        _stated("void_count", "number of voids", "空鼓处数"),
        _stated("void_area_mm2", "total area of voids", "空鼓总面积", "mm²"),
        _stated("void_percent", "share of voids", "空鼓率", "%"),
        _stated("bonded_percent", "share that is bonded", "有效粘结面积率", "%"),
    ),
}


def extras_of(kind: Kind) -> Iterator[Extra]:
    yield from _BY_KIND.get(kind.key, ())
    if kind.is_part or kind.is_attached:
        yield Extra("building", Text("Building", "所在建筑"), Shape.TEXT)
    if kind.is_assessed and kind.key != "members":
        yield _stated("verdict", "verdict", "结论", shape=Shape.TEXT)
