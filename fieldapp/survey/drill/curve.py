"""The curve in a drill's file, and what is checked of it whatever the layout."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from fieldapp.survey.schema.problems import BadInput
from fieldapp.working import Text

SHORTEST_MM = 10
LONGEST_MM = 3000
MOST_SAMPLES_PER_MM = 1000
_HIGHEST_VALUE = 1e6
_NUMBER = re.compile(r"[+-]?[0-9]{1,9}([.,][0-9]{1,20})?")

CUT_OFF = Text(
    "This drill file is cut off. Copy it from the instrument again.",
    "该阻力仪文件不完整，请从仪器重新导出。",
)
_FEWER = Text(
    "This drill file is cut off: it should hold {expected} values and holds {found}. "
    "Copy it from the instrument again.",
    "该阻力仪文件不完整：应有 {expected} 个数据，实有 {found} 个。请从仪器重新导出。",
)
_MORE = Text(
    "This drill file is damaged: it should hold {expected} values and holds {found}.",
    "该阻力仪文件已损坏：应有 {expected} 个数据，实有 {found} 个。",
)
_NOT_A_NUMBER = Text(
    "This drill file is damaged: “{found}” stands where a number should be.",
    "该阻力仪文件已损坏：应为数字之处出现了“{found}”。",
)
NO_SCALE = Text(
    "This drill file is damaged: it does not say how deep the needle went.",
    "该阻力仪文件已损坏：无法确定钻入深度。",
)
_DEPTH = Text(
    "This trace is {depth} mm deep. Traces from {least} to {most} mm can be read.",
    "该曲线的钻入深度为 {depth} mm，可读取的范围是 {least}～{most} mm。",
)
OUT_OF_RANGE = Text(
    "This drill file is damaged: its curve holds impossible values.",
    "该阻力仪文件已损坏：曲线中含有不可能的数值。",
)


@dataclass(frozen=True)
class Curve:
    """Resistance in the instrument's own relative units, at even steps from where the needle started."""

    instrument: str
    samples_per_mm: float
    drill: tuple[float, ...]
    feed: tuple[float, ...] = ()
    """The force that pushes the needle in, which some instruments record as well."""

    def __post_init__(self) -> None:
        if not 1 <= self.samples_per_mm <= MOST_SAMPLES_PER_MM:
            raise BadInput(NO_SCALE)
        if not SHORTEST_MM <= self.depth_mm <= LONGEST_MM:
            raise BadInput(_DEPTH.format(depth=self.depth_mm, least=SHORTEST_MM, most=LONGEST_MM))
        if not all(abs(value) <= _HIGHEST_VALUE for value in self.drill + self.feed):
            raise BadInput(OUT_OF_RANGE)

    @property
    def depth_mm(self) -> float:
        return len(self.drill) / self.samples_per_mm


def number(written: str) -> float:
    """With a decimal point or a decimal comma."""
    figures = written.strip()
    if not _NUMBER.fullmatch(figures):
        raise BadInput(_NOT_A_NUMBER.format(found="".join(filter(str.isprintable, figures[:20]))))
    return float(figures.replace(",", "."))


def numbers(written: Iterable[str]) -> tuple[float, ...]:
    return tuple(number(figures) for figures in written if figures.strip())


def require_count(found: int, expected: float, spare: float = 0) -> None:
    """Refuse a curve that is shorter than its header says, or longer by more than `spare`."""
    if not math.isfinite(expected):
        raise BadInput(NO_SCALE)
    count = round(expected)
    if found < count:
        raise BadInput(_FEWER.format(expected=count, found=found))
    if found > count + spare:
        raise BadInput(_MORE.format(expected=count, found=found))
