"""Finding where a condition stops holding."""

from collections.abc import Callable


def bracket(is_below: Callable[[float], bool], low: float, high: float, halvings: int) -> tuple[float, float]:
    """The bounds of the root after bisection. Both are returned, so that a caller can take the safe one."""
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (middle, high) if is_below(middle) else (low, middle)
    return low, high
