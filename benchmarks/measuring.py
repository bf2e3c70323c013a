"""Timing two things fairly, and saying how they compare."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    work: str
    ours: str
    against: str
    figure: float
    unit: str
    target: float | None
    at_least: bool = False

    def row(self) -> str:
        target = outcome = ""
        if self.target is not None:
            met = self.figure >= self.target if self.at_least else self.figure <= self.target
            target = f"{'≥' if self.at_least else '≤'} {self.target:g} {self.unit}"
            outcome = "yes" if met else "**no**"
        cells = (self.work, self.ours, self.against, f"{self.figure:.3g} {self.unit}", target, outcome)
        return f"| {' | '.join(cells)} |"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(ours: Callable[[], object], theirs: Callable[[], object], turns: int) -> tuple[float, float]:
    """Median seconds of each after a warm-up. Taking turns spreads the machine's noise over both."""
    times = [(seconds(ours), seconds(theirs)) for _ in range(turns + 1)][1:]
    return statistics.median(first for first, _ in times), statistics.median(second for _, second in times)


def duration(taken: float) -> str:
    return f"{taken:.3g} s" if taken >= 1 else f"{taken * 1000:.3g} ms"
