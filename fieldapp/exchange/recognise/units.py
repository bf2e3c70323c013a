"""Recognises and converts units as people write them in headers and cells."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

FRACTION = "fraction"
_SIZES = (
    {"mm": "1", "cm": "10", "dm": "100", "m": "1000"},
    {"mm²": "1", "cm²": "100", "m²": "1e6"},
    {"N": "1", "kN": "1000", "kgf": "9.80665"},
    {"N·mm": "1", "N·m": "1000", "kN·m": "1e6"},
    {"N/m": "1", "kN/m": "1000", "N/mm": "1000", "kgf/m": "9.80665"},
    {"Pa": "1", "kPa": "1000", "kN/m²": "1000", "MPa": "1e6", "GPa": "1e9"}
    | {"kgf/m²": "9.80665", "kgf/cm²": "98066.5"},
    {"N/min": "1", "kN/min": "1000"},
    {"kg/m³": "1", "g/cm³": "1000"},
    {"%": "0.01", "mm/m": "0.001", FRACTION: "1"},
    {"s": "1", "min": "60", "h": "3600", "d": "86400"},
    *({unit: "1"} for unit in ("°", "°C", "g/m²", "kN/m³", "kg", "g")),
)
_COUNT = "count"
_OTHER_NAMES = {
    "mm": "毫米",
    "cm": "厘米 公分",
    "dm": "分米",
    "m": "米",
    "mm²": "平方毫米",
    "cm²": "平方厘米",
    "m²": "平方米 平米 sqm",
    "N": "牛 牛顿",
    "kN": "千牛",
    "kN·m": "千牛米",
    "MPa": "兆帕 N/mm2",
    "%": "percent pct %RH",
    "mm/m": "‰",
    "°": "度 deg",
    "°C": "摄氏度 C degC",
    "min": "分钟",
    "h": "小时",
    "d": "天 days",
    _COUNT: "年 years 层 道 级 个 根 条 处",
}
_DOES_NOT_FIT = Text(
    "The unit {given} does not fit here: {wanted} is expected.", "单位 {given} 不适用，此处应为{wanted}。"
)
_PLAIN = Text("a plain number", "不带单位的数")


def _spelling(written: str) -> str:
    plain = unicodedata.normalize("NFKC", written).casefold().replace("_per_", "/").replace(" per ", "/")
    return re.sub(r"[\s·•⋅∙.*^-]", "", plain)


_SIZE = {unit: (family, Decimal(size)) for family in _SIZES for unit, size in family.items()}
_UNITS = {_spelling(unit): unit for unit in _SIZE} | {
    _spelling(name): unit for unit, names in _OTHER_NAMES.items() for name in names.split()
}


@lru_cache(maxsize=1000)
def unit_named(written: str) -> str | None:
    return _UNITS.get(_spelling(written))


def is_unit(written: str) -> bool:
    return unit_named(written) is not None


def alternatives(wanted: str) -> list[str]:
    """The units that convert to this one."""
    return list(_SIZE[wanted][0]) if wanted in _SIZE else []


def converted(number: Decimal, given: str, wanted: str) -> float:
    """In decimal arithmetic, so that 1.005 m is exactly 1005 mm."""
    if given in ("", wanted) or (given == _COUNT and not wanted) or (given, wanted) == ("°", "°C"):
        return float(number)
    if given not in alternatives(wanted or FRACTION):
        raise Refusal(
            _DOES_NOT_FIT.format(given=given, wanted=Text(wanted, f" {wanted}") if wanted else _PLAIN)
        )
    return float(number * _SIZE[given][1] / _SIZE[wanted or FRACTION][1])
