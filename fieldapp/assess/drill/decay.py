"""The decay that confirmed traces show. A weak zone is a chord of a round cavity, or a decayed face."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from fieldapp.assess.drill.needle import AT_THE_FACE_MM, OPPOSITE, Point, cross, needle_of
from fieldapp.assess.drill.zones import zones_of
from fieldapp.survey.drill.trace import Decay, DrillTrace
from fieldapp.survey.members.defects import HeartDecay, SurfaceDecay
from fieldapp.survey.members.member import Member, Round

_WIDEST_FOR_ITS_CHORDS = 2
"""Two chords belong to one cavity only if it is at most so many times as wide as both together."""


@dataclass(frozen=True)
class _Chord:
    trace: DrillTrace
    middle: Point
    length_mm: float
    closed_by: tuple[DrillTrace, ...]

    @property
    def traces(self) -> list[DrillTrace]:
        return [self.trace, *self.closed_by]

    def takes_in(self, other: "_Chord") -> bool:
        along = 0 if self.trace.face.is_side else 1
        apart = abs(self.middle[along] - other.middle[along])
        return (
            other.trace in self.closed_by and apart <= (self.length_mm - other.length_mm) / 2 + AT_THE_FACE_MM
        )


def decay_shown(member: Member) -> list[SurfaceDecay | HeartDecay]:
    """Sizes are rounded up to whole millimetres."""
    return [*_surface_decay(member), *_heart_decay(member)]


def _surface_decay(member: Member) -> Iterator[SurfaceDecay]:
    """All between the zone's inner end and the nearer face is taken as lost."""
    for trace in member.drill_traces:
        needle = needle_of(member, trace)
        for start, end, decay, closed_by in zones_of(member, trace):
            if decay is not Decay.SURFACE:
                continue
            from_far_face = needle.through_mm - start
            face = trace.face if end <= from_far_face else OPPOSITE[trace.face]
            depth = min(math.ceil(min(end, from_far_face)), math.floor(needle.through_mm))
            yield SurfaceDecay(face=face, depth_mm=depth, **_shared([trace, *closed_by]))


def _heart_decay(member: Member) -> Iterator[HeartDecay]:
    chords = _chords(member)
    while chords:
        chord = chords.pop(0)
        crossing = next((other for other in chords if _in_one_cavity(member, chord, other)), None)
        if crossing:
            chords.remove(crossing)
            centre, diameter = _circle_through(chord, crossing)
            yield from _cavity(member, centre, diameter, chord.traces + crossing.traces)
        else:
            yield from _cavity(member, chord.middle, chord.length_mm, chord.traces)


def _chords(member: Member) -> list[_Chord]:
    """Longest first. Where two traces meet in one cavity, it is counted once."""
    found = []
    for trace in member.drill_traces:
        needle = needle_of(member, trace)
        for start, end, decay, closed_by in zones_of(member, trace):
            if decay is Decay.HEART:
                found.append(_Chord(trace, needle.point_at((start + end) / 2), end - start, closed_by))
    kept: list[_Chord] = []
    for chord in sorted(found, key=lambda chord: chord.length_mm, reverse=True):
        if not any(longer.takes_in(chord) for longer in kept):
            kept.append(chord)
    return kept


def _circle_through(one: _Chord, other: _Chord) -> tuple[Point, float]:
    """Centre and diameter. The centre lies opposite the middle of each chord; the circle holds both."""
    level, upright = (one, other) if one.trace.face.is_side else (other, one)
    centre = (level.middle[0], upright.middle[1])
    radius = max(math.hypot(chord.length_mm / 2, math.dist(centre, chord.middle)) for chord in (one, other))
    return centre, 2 * radius


def _in_one_cavity(member: Member, one: _Chord, other: _Chord) -> bool:
    if not cross(one.trace, other.trace):
        return False
    centre, diameter = _circle_through(one, other)
    d = member.section.size_at(one.trace.x_mm, member.length_mm)[0]
    is_inside = not isinstance(member.section, Round) or math.hypot(*centre) < d / 2
    return is_inside and diameter <= _WIDEST_FOR_ITS_CHORDS * (one.length_mm + other.length_mm)


def _cavity(
    member: Member, centre: Point, diameter_mm: float, traces: Sequence[DrillTrace]
) -> Iterator[HeartDecay]:
    """One that is longer than the section is narrow becomes a row of circles along the longer side."""
    b, h = member.section.size_at(traces[0].x_mm, member.length_mm)
    diameter = min(math.ceil(round(diameter_mm, 6)), math.floor(min(b, h)))
    spare = 0 if b == h else max(0, min(diameter_mm, max(b, h)) - diameter)
    steps = math.ceil(2 * spare / diameter)
    for step in range(steps + 1):
        shift = spare * (step / steps - 0.5) if steps else 0
        right = centre[0] + (shift if b > h else 0)
        up = centre[1] + (shift if h > b else 0)
        yield HeartDecay(
            diameter_mm=diameter,
            offset_right_mm=math.trunc(max(-b / 2, min(round(right, 6), b / 2))),
            offset_up_mm=math.trunc(max(-h / 2, min(round(up, 6), h / 2))),
            **_shared(traces),
        )


def _shared(traces: Sequence[DrillTrace]) -> dict[str, Any]:
    """The link to the traces, their last day, and the longest stretch that any of them was given."""
    confirmations = [trace.confirmed for trace in traces if trace.confirmed and trace.confirmed.decayed]
    starts = [confirmed.from_mm for confirmed in confirmations]
    ends = [confirmed.to_mm for confirmed in confirmations]
    given = {
        "traces": " ".join(sorted(trace.mark for trace in traces)),
        "date": max((trace.date for trace in traces if trace.date), default=None),
        "from_mm": None if None in starts else min(start or 0 for start in starts),
        "to_mm": None if None in ends else max(end or 0 for end in ends),
    }
    return {key: value for key, value in given.items() if value is not None}
