"""Reading between the rows of a table."""

from collections.abc import Sequence
from itertools import pairwise


def interpolate(rows: Sequence[tuple[float, float]], x: float) -> float:
    """Linear between (x, y) rows in rising order of x, and level beyond the first and the last."""
    if x <= rows[0][0]:
        return rows[0][1]
    for (x_0, y_0), (x_1, y_1) in pairwise(rows):
        if x <= x_1:
            return y_0 + (y_1 - y_0) * (x - x_0) / (x_1 - x_0)
    return rows[-1][1]
