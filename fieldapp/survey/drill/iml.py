"""IML's files: JSON (.rgp, .pdc), binary (.rgp) and two layouts of exported text."""

import json
import struct
from collections.abc import Sequence
from typing import Any

from fieldapp.survey.drill.curve import (
    CUT_OFF,
    NO_SCALE,
    OUT_OF_RANGE,
    Curve,
    number,
    numbers,
    require_count,
)
from fieldapp.survey.schema.problems import BadInput

INSTRUMENT = "IML"
BINARY_MARK = b"\x12IML-RESI PD-SERIES"
DEVICE = "0F02"
OLDER_HEADER_LINES = 129
_NEWER_LINES = 255
"""The curves are on the two lines before this one, so its presence shows that they are whole."""
_HUNDREDTHS = 100
_MM_PER_CM = 10


def read_json(text: str) -> Curve | None:
    """None for JSON that is not a drill's."""
    try:
        # The instrument writes raw tabs inside strings.
        data = json.loads(text, strict=False, parse_int=float)
    except (ValueError, RecursionError):
        if '"resolutionFeed"' in text or DEVICE in text[:200]:
            raise BadInput(CUT_OFF) from None
        return None
    header = data.get("header")
    profile = data.get("profile")
    if not (isinstance(header, dict) and isinstance(profile, dict) and "drill" in profile):
        return None
    samples_per_mm = header.get("resolutionFeed")
    depth_cm = header.get("depthMsmt")
    if not (isinstance(samples_per_mm, float) and isinstance(depth_cm, float)):
        raise BadInput(NO_SCALE)
    drill = _listed(profile["drill"])
    return _curve(samples_per_mm, depth_cm * _MM_PER_CM, drill, _listed(profile.get("feed") or []))


def _listed(values: Any) -> tuple[float, ...]:
    if not (isinstance(values, list) and all(isinstance(value, float) for value in values)):
        raise BadInput(OUT_OF_RANGE)
    return tuple(values)


def read_older_text(lines: Sequence[str]) -> Curve:
    """Line 9 gives samples a millimetre, and line 14 the depth in 0.1 mm. Then comes `drill;feed`."""
    rows = [line.split(";") for line in lines[OLDER_HEADER_LINES:] if line]
    if not rows or list(map(len, rows[-1])) != list(map(len, rows[0])):
        # The figures are padded to one width, so a shorter last row was cut.
        raise BadInput(CUT_OFF)
    drill = tuple(value / _HUNDREDTHS for value in numbers(row[0] for row in rows))
    feed = tuple(value / _HUNDREDTHS for value in numbers(row[1] for row in rows if row[1:]))
    return _curve(number(lines[8]), number(lines[13]) / 10, drill, feed)


def read_newer_text(lines: Sequence[str]) -> Curve:
    """Line 17 gives samples a millimetre, line 22 the depth in cm, and lines 253 and 254 the curves."""
    if len(lines) < _NEWER_LINES:
        raise BadInput(CUT_OFF)
    drill = numbers(lines[252].split(","))
    feed = numbers(lines[253].split(","))
    return _curve(number(lines[16]), number(lines[21]) * _MM_PER_CM, drill, feed)


def _curve(
    samples_per_mm: float, depth_mm: float, drill: tuple[float, ...], feed: tuple[float, ...]
) -> Curve:
    # The depth is given to 0.1 mm.
    require_count(len(drill), depth_mm * samples_per_mm, spare=samples_per_mm / 10)
    if feed:
        require_count(len(feed), len(drill))
    return Curve(INSTRUMENT, samples_per_mm, drill, feed if any(feed) else ())


class _Bytes:
    """Reads on through a binary file, and refuses to pass its end."""

    def __init__(self, content: bytes) -> None:
        self._content = content
        self._at = 0

    def take(self, count: int) -> bytes:
        self._at += count
        if self._at > len(self._content):
            raise BadInput(CUT_OFF)
        return self._content[self._at - count : self._at]

    def skip_strings(self, count: int) -> None:
        """Each is a length byte and that many bytes."""
        for _ in range(count):
            self.take(self.take(1)[0])

    def curve(self, count: int) -> tuple[float, ...]:
        return tuple(value / _HUNDREDTHS for (value,) in struct.iter_unpack("<H", self.take(2 * count)))


def read_binary(content: bytes) -> Curve:
    """The header gives the count of values: bytes may be left over behind them."""
    file = _Bytes(content)
    file.skip_strings(8)  # The instrument, its versions, the date and the time.
    file.take(4)  # The measurement's number.
    file.skip_strings(1)
    settings = file.take(81)
    file.skip_strings(4)  # Direction, species, location and name.
    file.take(108)
    for _ in range(6):  # The operator's own marks: from, to and a word.
        file.take(8)
        file.skip_strings(1)
    file.skip_strings(6)  # Comments.
    depth_mm = int.from_bytes(settings[9:13], "little") / 10
    samples_per_mm = settings[21]
    has_feed = bool(settings[25])
    count = round(depth_mm * samples_per_mm)
    drill = file.curve(count)
    return _curve(samples_per_mm, depth_mm, drill, file.curve(count) if has_feed else ())
