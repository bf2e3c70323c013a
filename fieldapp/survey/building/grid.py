"""Positions on a building's column grid: lettered axes one way, numbered axes the other."""

import re
import unicodedata
from typing import NamedTuple


class Crossing(NamedTuple):
    letter: str
    number: int


def crossings(grid: str) -> tuple[Crossing, Crossing] | None:
    """The two ends of "B2-C2", "1~2/A" or "②/Ⓑ"; a point has the same twice. None for anything else."""
    plain = unicodedata.normalize("NFKC", grid).upper()
    letters, numbers = re.findall(r"[A-Z]+", plain), re.findall(r"[0-9]+", plain)
    if not (0 < len(letters) <= 2 and 0 < len(numbers) <= 2) or max(map(len, letters)) > 2:
        return None
    return Crossing(letters[0], int(numbers[0])), Crossing(letters[-1], int(numbers[-1]))
