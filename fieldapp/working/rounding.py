"""Compare unrounded, display rounded."""

import math
from decimal import ROUND_HALF_EVEN, Context, Decimal
from functools import lru_cache

DIGITS = 4
_FLOAT_NOISE = 1e-9
_WIDE = Context(prec=400)


def on_limit(value: float, limit: float) -> bool:
    return math.isclose(value, limit, rel_tol=_FLOAT_NOISE, abs_tol=1e-12)


def at_most(value: float, limit: float) -> bool:
    """value ≤ limit, whatever float noise does to a value exactly on the limit."""
    return value < limit or on_limit(value, limit)


def less_than(value: float, limit: float) -> bool:
    """value < limit, whatever float noise does to a value exactly on the limit."""
    return value < limit and not on_limit(value, limit)


@lru_cache(maxsize=1024)  # A working prints most of its values several times.
def rounded(value: float, digits: int = DIGITS) -> str:
    """Round half to even to `digits` significant figures, keeping every figure before the point."""
    if not math.isfinite(value):
        return "∞"
    exact = Decimal(f"{value:.12g}")
    if not exact:
        return "0"
    places = max(0, digits - 1 - exact.adjusted())
    written = f"{exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_EVEN, _WIDE):f}"
    return written.rstrip("0").rstrip(".") if places else written


def digits_to_tell_apart(value: float, limit: float, at_least: int = DIGITS) -> int:
    """The fewest figures with which a value that is off its limit also looks it."""
    if on_limit(value, limit) or not math.isclose(value, limit, rel_tol=10 ** (1 - at_least)):
        return at_least
    return next((n for n in range(at_least, 12) if rounded(value, n) != rounded(limit, n)), 12)


def rounded_ratio(utilisation: float) -> str:
    """Two decimals, or as many more as show that it is not exactly 1."""
    if not math.isfinite(utilisation):
        return "∞"
    exact = Decimal(f"{utilisation:.12g}")
    shown = (exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_EVEN, _WIDE) for places in range(2, 13))
    return str(next(figure for figure in shown if figure != 1 or on_limit(utilisation, 1)))
