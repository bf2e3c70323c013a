"""Weak zones between entry and exit. Every threshold here is our own, and provisional.

Friction on the needle's shaft rises with depth and holds the curve up inside a void, so no rule asks
for a value near zero. A drop is the natural logarithm of a ratio of resistances: 0.27 is a fall to 76 %.
`scatter` is the usual drop or rise between two places 10 mm apart, and measures how uneven this timber is.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fieldapp.assess.drill.stretches import (
    Marks,
    Stretch,
    Values,
    merged,
    overlap,
    running_median,
    stretches,
)

SHORTEST_ZONE_MM = 5
"""A ring shake or a crack dips for 1 to 3 mm."""
LONGEST_SKIN_MM = 25
"""A soft stretch at either end that is shorter may be bark or plaster, or the needle's own start."""

_FLAT = ((10, 0.10), (20, 0.16), (30, 0.28))
"""Over so many millimetres, the share of the trace's usual ripple below which no grain is being cut."""
_MOST_RIPPLE = 0.011
"""Of the trace's resistance. More than this is never taken as flat."""
_FLANK_MM = 20
_SHORTEST_FLANK_MM = 5
_SCATTER_OVER_MM = 10
_MORE_AT_ENTRY = 0.25
"""Sound timber starts low, while friction builds up."""
_MORE_AT_EXIT = 0.10
_LOWEST_SHARE = 0.05


def _least_step(scatter: float, width_mm: int) -> float:
    return 0.10 + min(scatter, 0.25) + 0.8 / width_mm


def _least_sag(scatter: float) -> float:
    return min(0.12 + 1.8 * scatter, 0.5)


def flat_marks(values: Values, strictness: float = 1) -> Marks:
    """Where the curve has lost the ripple of the growth rings, whatever its level."""
    flat = np.zeros(len(values), dtype=bool)
    for width, share in _FLAT:
        if len(values) > 2 * width:
            limit = min(share * _usual_ripple(values, width), _MOST_RIPPLE * np.percentile(values, 90))
            is_flat = _ripple(values, width) < limit / strictness
            flat |= np.convolve(is_flat.astype(int), np.ones(width, dtype=int)) > 0
    return flat


def _ripple(values: Values, width: int) -> Values:
    return np.asarray(sliding_window_view(values, width).std(axis=1))


def _usual_ripple(values: Values, width: int) -> float:
    """That of the timber: without the steps at a void's edges, and even if most of the trace is void."""
    changes = np.diff(values)
    steepest = 2 * np.percentile(np.abs(changes), 90)
    ripple = _ripple(np.cumsum(np.clip(changes, -steepest, steepest)), width)
    return float(np.median(ripple[ripple >= 0.15 * np.percentile(ripple, 93)]))


def weak_stretches(values: Values, flat: Marks, level: float) -> list[Stretch]:
    """Voids, and softer timber with sharp or gradual edges. `values` run from entry to exit."""
    if len(values) <= 2 * _SCATTER_OVER_MM:
        return []
    logs = np.log(np.maximum(values, _LOWEST_SHARE * level))
    scatter = _scatter(logs, flat)
    found = _stepped(logs, scatter)
    for looser in _soft_ends(logs, flat, scatter) + _sagging(logs, scatter):
        if not any(overlap(looser, other) for other in found):
            found.append(looser)
    return merged(found + stretches(flat), gap=2)


def _scatter(logs: Values, flat: Marks) -> float:
    lag = _SCATTER_OVER_MM
    changes = np.abs(logs[lag:] - logs[:-lag])[~(flat[lag:] | flat[:-lag])]
    return float(np.median(changes)) if len(changes) else 0.0


def _stepped(logs: Values, scatter: float) -> list[Stretch]:
    """Stretches where the curve steps down, stays down and steps up again. The clearest are taken first."""
    sums = np.concatenate([[0], np.cumsum(logs)])

    def mean(start: Values, end: Values) -> Values:
        return np.asarray((sums[end.astype(int)] - sums[start.astype(int)]) / (end - start))

    length = len(logs)
    candidates: list[tuple[float, Stretch]] = []
    for width in range(SHORTEST_ZONE_MM, length - 2 * _SHORTEST_FLANK_MM + 1):
        start = np.arange(_SHORTEST_FLANK_MM, length - width - _SHORTEST_FLANK_MM + 1, dtype=float)
        end = start + width
        edge = min(width, _FLANK_MM)
        before = mean(np.maximum(start - _FLANK_MM, 0), start)
        after = mean(end, np.minimum(end + _FLANK_MM, length))
        down = before - mean(start, start + edge)
        up = after - mean(end - edge, end)
        drop = (before + after) / 2 - mean(start, end)
        is_weak = np.minimum.reduce([down, up, drop]) >= _least_step(scatter, width)
        clearness = np.where(is_weak, down + up + drop, 0)
        for first, last in stretches(is_weak):
            best = first + int(clearness[first:last].argmax())
            candidates.append((clearness[best], (int(start[best]), int(end[best]))))
    chosen: list[Stretch] = []
    taken = np.zeros(length, dtype=bool)
    for _, (first, last) in sorted(candidates, reverse=True):
        if not taken[first:last].any():
            taken[first:last] = True
            chosen.append((first, last))
    return chosen


def _soft_ends(logs: Values, flat: Marks, scatter: float) -> list[Stretch]:
    """Soft timber that reaches the entry or the exit has a step on one side only."""
    at_entry = _soft_from_the_start(logs, flat, scatter, _MORE_AT_ENTRY)
    at_exit = _soft_from_the_start(logs[::-1], flat[::-1], scatter, _MORE_AT_EXIT)
    ends = [(0, at_entry), (len(logs) - at_exit, len(logs))]
    return [(start, end) for start, end in ends if end > start]


def _soft_from_the_start(logs: Values, flat: Marks, scatter: float, more: float) -> int:
    """How far it reaches, or 0. The step out of a void is not counted."""
    steps = {}
    for end in range(LONGEST_SKIN_MM, len(logs) - _FLANK_MM):
        inside = max(logs[end - _FLANK_MM : end].mean(), np.percentile(logs[:end], 90) - scatter)
        beyond = logs[end : end + _FLANK_MM].mean()
        is_void = flat[end - _FLANK_MM : end].any()
        if beyond - inside >= _least_step(scatter, end) + more and not is_void:
            steps[end] = beyond - logs[end - _FLANK_MM : end].mean()
    return max(steps, key=steps.__getitem__, default=0)


def _sagging(logs: Values, scatter: float) -> list[Stretch]:
    """Stretches well below the best timber on both sides, however gently the curve sinks into them."""
    sustained = running_median(logs, _FLANK_MM + 1)
    best_before = np.maximum.accumulate(sustained)
    best_after = np.maximum.accumulate(sustained[::-1])[::-1]
    drop = np.minimum(best_before, best_after) - sustained
    least = _least_sag(scatter)
    lower = stretches(drop >= 0.6 * least, SHORTEST_ZONE_MM)
    return [(start, end) for start, end in lower if drop[start:end].max() >= least]
