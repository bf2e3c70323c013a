"""Small tools for a curve that has one value for each millimetre."""

from collections.abc import Iterable

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from fieldapp.survey.drill.curve import Curve

Values = NDArray[np.float64]
Marks = NDArray[np.bool_]
Stretch = tuple[int, int]
"""From and to, in millimetres of depth."""


def by_millimetre(curve: Curve) -> Values:
    """The mean of each whole millimetre."""
    edges = np.round(np.arange(int(curve.depth_mm) + 1) * curve.samples_per_mm).astype(int)
    sums = np.add.reduceat(np.array(curve.drill[: edges[-1]]), edges[:-1])
    return np.asarray(np.maximum(sums / np.diff(edges), 0))


def stretches(marked: Marks, shortest: int = 1) -> list[Stretch]:
    changes = np.flatnonzero(np.diff(np.concatenate([[0], marked.astype(int), [0]])))
    pairs = zip(changes[::2].tolist(), changes[1::2].tolist(), strict=True)
    return [(start, end) for start, end in pairs if end - start >= shortest]


def merged(found: Iterable[Stretch], gap: int) -> list[Stretch]:
    """In order, with those that lie within `gap` of each other joined."""
    joined: list[Stretch] = []
    for start, end in sorted(found):
        if joined and start <= joined[-1][1] + gap:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def overlap(one: Stretch, other: Stretch) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def running_median(values: Values, width: int) -> Values:
    """`width` is odd."""
    padded = np.pad(values, width // 2, mode="reflect")
    return np.asarray(np.median(sliding_window_view(padded, width), axis=1))
