"""Applies a cell's number format where it changes the meaning: 0.18 shown as 18% is not 0.18 %."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache, partial

from fieldapp.exchange.formats.sheets import Cell, Padded
from fieldapp.exchange.recognise.units import is_unit

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([^\x00-\x7f])')
_DIAMETER_SIGNS = ("Φ", "φ", "Ф", "ф", "Ø", "ø", "⌀", "∅", "ϕ")


@lru_cache(maxsize=1000)
def display_of(code: str) -> Callable[[float], Cell] | None:
    """How a number in this format reads, or None if the format adds nothing."""
    positive = code.split(";")[0]
    words = "".join(map("".join, _LITERAL.findall(positive))).strip()
    digits = _LITERAL.sub("", positive)
    if "%" in digits:
        return lambda value: f"{Decimal(f'{value:.15g}') * 100:f}%"
    if words in _DIAMETER_SIGNS:
        return lambda value: f"Φ{value:.15g}"
    if is_unit(words):
        return lambda value: f"{value:.15g} {words}"
    if re.fullmatch("0{2,20}", positive):
        return lambda value: f"{value:0{len(positive)}.15g}"
    if fixed := re.fullmatch(r"[#,]*0+\.(0{1,12})\s*", digits):
        return partial(_padded, decimals=len(fixed[1]))
    return None


def _padded(value: float, decimals: int) -> float:
    """Digits that the format hides are kept."""
    padded = Padded(value)
    padded.shown = f"{value:.{decimals}f}"
    return padded if float(padded.shown) == value else value
