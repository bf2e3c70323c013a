"""Timing several things fairly, and writing the figures as rows of a table."""

import statistics
import time
from collections.abc import Callable, Sequence

Row = Sequence[str]
Work = Callable[[], object]


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(works: Sequence[Work], turns: int) -> list[float]:
    """Median seconds of each after a warm-up. Taking turns spreads the machine's noise over them all."""
    times = [[seconds(work) for work in works] for _ in range(turns + 1)][1:]
    return [statistics.median(of_one) for of_one in zip(*times, strict=True)]


def duration(taken: float) -> str:
    if taken >= 1:
        return f"{taken:.1f} s"
    return f"{taken * 1000:.0f} ms"


def megabytes(size: float) -> str:
    return f"{size:.0f} MB"


def sized_row(wait: str, figures: Sequence[float], written: Callable[[float], str] = duration) -> Row:
    """From the figures for one hall, a usual project and a large one."""
    _, usual, large = figures
    return (wait, *map(written, figures), f"{large / usual:.1f} ×")
