"""The demo's resistance-drill traces. They are computed, not drilled, and their files say so by name."""

import hashlib
import math
from functools import cache

from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.review import first_offer
from fieldapp.assess.drill.suggestion import suggest
from fieldapp.demo.frame import SECOND_VISIT, Data
from fieldapp.survey.drill.files import read_curve
from fieldapp.survey.members.member import Member

_SAMPLES_PER_MM = 10
_AIR_MM = 10
_COLUMN_MM = 280
_HOLLOWS_MM = {
    # The column, the face that the needle entered, and where it met little resistance.
    ("Z-C4", "top"): (45, 245),
    ("Z-C4", "left"): (40, 238),
    ("Z-C3", "top"): (115, 175),
}
_CONFIRMED = "Z-C4"


@cache
def _file(hollow: tuple[int, int]) -> bytes:
    """In the layout of a Rinntech .dpa file: annual rings, on a level that friction raises."""

    def resistance(sample: int) -> int:
        depth = sample / _SAMPLES_PER_MM - _AIR_MM
        level = 3000 * (1 + 0.25 * min(depth, _COLUMN_MM) / _COLUMN_MM)
        if not 0 <= depth < _COLUMN_MM:
            return 0 if depth < 0 else round(0.2 * level)
        rings = 1 + 0.1 * math.sin(1.7 * depth + 2 * math.sin(depth / 9)) + 0.03 * math.sin(7.3 * depth)
        return round(level * rings * (0.15 if hollow[0] <= depth < hollow[1] else 1))

    values = [resistance(sample) for sample in range((_COLUMN_MM + 3 * _AIR_MM) * _SAMPLES_PER_MM)]
    header = [
        "[HEADER]",
        f"Length={len(values)}",
        "Date=20260310",
        f"Unit=1/{_SAMPLES_PER_MM} mm",
        "Version=117",
    ]
    return "\r\n".join([*header, "[DATA]", *map(str, values), ""]).encode()


def drill_files() -> list[bytes]:
    return list(map(_file, _HOLLOWS_MM.values()))


def drilled(member: Data) -> Data:
    """Two crossing traces on one column are confirmed as heart decay. The third still waits for a person."""
    traces = [_trace(id, face, hollow) for (id, face), hollow in _HOLLOWS_MM.items() if id == member["id"]]
    if not traces:
        return member
    member = member | {"drill_traces": traces}
    if member["id"] != _CONFIRMED:
        return member
    read = Member.read(member)
    for data, trace in zip(traces, read.drill_traces, strict=True):
        assert trace.suggested
        offer = first_offer(read, trace, trace.suggested).as_data()
        data["confirmed"] = offer | {"from_mm": 0, "to_mm": 800, "by": "勘察员甲 Inspector A"}
    decay = [defect.as_data() for defect in decay_shown(Member.read(member))]
    return member | {"defects": [*member["defects"], *decay]}


def _trace(id: str, face: str, hollow: tuple[int, int]) -> Data:
    return {
        "date": SECOND_VISIT,
        "x_mm": 300,
        "face": face,
        "sha256": hashlib.sha256(_file(hollow)).hexdigest(),
        "name": f"synthetic-{id}-{face}.dpa",
        "suggested": suggest(read_curve(_file(hollow))).as_data(),
        "remark": "合成曲线，并非实测 a synthetic curve, not a real one",
    }
