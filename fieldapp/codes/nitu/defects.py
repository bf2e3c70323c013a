"""Element classes (table 1) and the defects that each allows (tables 2 and 3). Lengths in mm."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from fieldapp.working import Choice, Standard, Text, at_most

TABLE_1 = Standard.NITU.clause("table 1", "表1")
TABLE_2 = Standard.NITU.clause("table 2", "表2")
TABLE_3 = Standard.NITU.clause("table 3", "表3")
CLUSTER_LENGTH = 200.0
THIN_BOARD = 60.0


class ElementClass(Choice):
    """Best first."""

    FIRST = "1", "Class 1", "第一类"
    SECOND = "2", "Class 2", "第二类"
    THIRD = "3", "Class 3", "第三类"


class Duty(Choice):
    HIGH_TENSION = "high_tension", "Tension, over 70 % of its resistance", "受拉，超过计算承载能力的 70%"
    LOW_TENSION = "low_tension", "Tension, up to 70 % of its resistance", "受拉，不超过计算承载能力的 70%"
    COMPRESSION_OR_BENDING = "compression_or_bending", "Compression or bending", "受压或受弯"
    MINOR = "minor", "Roof boards, battens and other minor parts", "屋面板、挂瓦条等次要构件"


REQUIRED_CLASS = {
    Duty.HIGH_TENSION: ElementClass.FIRST,
    Duty.LOW_TENSION: ElementClass.SECOND,
    Duty.COMPRESSION_OR_BENDING: ElementClass.SECOND,
    Duty.MINOR: ElementClass.THIRD,
}

ANY = math.inf
ILLEGIBLE = None


@dataclass(frozen=True)
class Rule:
    title: Text
    limits: tuple[float | None, float | None, float | None]
    """By class: a share of a reference size, a length or a count."""
    is_least: bool = False

    def limit(self, element: ElementClass) -> float | None:
        return self.limits[list(ElementClass).index(element)]

    def is_unlimited(self, element: ElementClass) -> bool:
        return self.limit(element) == (0 if self.is_least else ANY)

    def allows(self, value: float, element: ElementClass) -> bool | None:
        """None where the cell is illegible, unless a stricter class already allows the value."""
        for candidate in ElementClass:
            limit = self.limit(candidate)
            holds = limit is not None and (at_most(limit, value) if self.is_least else at_most(value, limit))
            if holds:
                return True
            if candidate is element:
                break
        return None if self.limit(element) is None else False


_CLUSTER_SPACING = Text("Distance between knot clusters", "节群间距")
_JOINT_KNOT = Text("Knot at a connection", "结合处的木节")
_LOOSE_KNOT = Text("Loose or rotten knot", "松节、朽节尺寸")
_SLOPE = Text("Slope of grain in 1 m", "1 m 长度内的纹理斜度")
_CRACK_LENGTH = Text("Length of cracks", "裂缝长度")

_BOTH = {
    "decay": Rule(Text("Decay", "腐朽"), (0, 0, 0)),
    "insect_holes": Rule(Text("Insect holes", "蛀孔"), (0, 0, 0)),
    "surface_galleries": Rule(Text("Insect galleries on the surface", "表面虫沟"), (0, 0, ANY)),
    "spike_knots": Rule(Text("Spike knots", "岔节"), (0, 0, ANY)),
    "crack_depth": Rule(Text("Depth of cracks", "裂缝深度"), (1 / 4, 1 / 3, ANY)),
    "shear_plane_cracks": Rule(
        Text("Cracks on a connection's shear plane", "结合处剪力面上的裂缝"), (0, 0, 0)
    ),
}
SAWN = _BOTH | {
    "cluster_spacing": Rule(_CLUSTER_SPACING, (500, 400, 0), is_least=True),
    "knot_sum": Rule(Text("Knots in 200 mm of one face", "任一面 200 mm 内木节总和"), (1 / 4, 1 / 3, 1 / 2)),
    "joint_knot": Rule(_JOINT_KNOT, (1 / 6, 1 / 4, ANY)),
    "joint_edge_knots": Rule(Text("Knots on an edge at a connection", "结合处边线上的木节"), (0, 0, ANY)),
    "loose_knot": Rule(_LOOSE_KNOT, (0, 20, 50)),
    "loose_knot_count": Rule(Text("Loose or rotten knots in 1 m", "1 m 内松朽节个数"), (0, 1, 2)),
    "slope_of_grain": Rule(_SLOPE, (70, 100, 150)),
    "crack_length": Rule(_CRACK_LENGTH, (1 / 4, 1 / 3, ANY)),
    "pith_in_board": Rule(
        Text("Pith in a board up to 60 mm thick", "厚度不大于 60 mm 板材的髓心"), (0, ANY, ANY)
    ),
    "pith_in_beam": Rule(Text("Pith in such a board used on edge", "侧立薄板梁的髓心"), (0, 0, ANY)),
}
"""Table 2. Shares are of the face's width, the thickness and the length."""

LOGS = _BOTH | {
    "cluster_spacing": Rule(_CLUSTER_SPACING, (500, 300, 0), is_least=True),
    "knot_sum": Rule(Text("Knots in one cluster", "一个节群内木节总和"), (3 / 4, ILLEGIBLE, ANY)),
    "knot": Rule(Text("Knot away from connections", "结合范围以外的木节"), (1 / 4, 1 / 3, ANY)),
    "joint_knot": Rule(_JOINT_KNOT, (1 / 5, 1 / 4, ANY)),
    "loose_knot": Rule(_LOOSE_KNOT, (0, 0, 1 / 5)),
    "loose_knot_count": Rule(Text("Loose or rotten knots in 2 m", "2 m 内松朽节个数"), (0, 0, 1)),
    "slope_of_grain": Rule(_SLOPE, (ILLEGIBLE, ILLEGIBLE, ILLEGIBLE)),
    "crack_length": Rule(_CRACK_LENGTH, (1 / 3, 1 / 2, ANY)),
}
"""Table 3. Shares are of the diameter and the length."""


Extent = tuple[float, float]
"""From where to where something may lie. The two are equal if its place is known."""


def greatest_sum(placed: Sequence[tuple[Extent, float]], window: float) -> float:
    """The most that the amounts can add up to in any window, its ends included."""
    return max(
        sum(amount for (first, last), amount in placed if start <= last and at_most(first - start, window))
        for (_, start), _ in placed
    )


def cluster_spacing(positions: Iterable[float]) -> float | None:
    """Tables 2 and 3, row 3: the least mm between clusters, each of two or more knots within 200 mm."""
    neighbours = enumerate(pairwise(sorted(positions)))
    pairs = [
        (index, start, end) for index, (start, end) in neighbours if at_most(end - start, CLUSTER_LENGTH)
    ]
    gaps = (
        next_start - end
        for (index, start, end), (next_index, next_start, next_end) in combinations(pairs, 2)
        if next_index > index + 1 and not at_most(next_end - start, CLUSTER_LENGTH)
    )
    return min(gaps, default=None)
