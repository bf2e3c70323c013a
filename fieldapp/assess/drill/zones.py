"""How far a confirmed zone of decay reaches. One in which the trace ends goes on where nobody has drilled."""

from typing import NamedTuple

from fieldapp.assess.drill.needle import AT_THE_FACE_MM, OPPOSITE, SAME_SECTION_MM, needle_of
from fieldapp.survey.drill.trace import Decay, DrillTrace
from fieldapp.survey.members.member import Member


class Reach(NamedTuple):
    """In mm below the face that was entered."""

    start: float
    end: float
    decay: Decay
    closed_by: tuple[DrillTrace, ...] = ()


def zones_of(member: Member, trace: DrillTrace) -> list[Reach]:
    """One that is still open-ended is given as far as it was seen, which can already fail the member."""
    zones = _as_seen(member, trace)
    if not _ends_in_decay(member, trace):
        return zones
    last = zones.pop()
    through = needle_of(member, trace).through_mm
    end = last.end
    facing = _facing(member, trace) if is_short(member, trace) else None
    if not is_short(member, trace):
        end = through
    elif facing:
        # Whatever the other trace did not find sound is decay.
        unsound = [(through - zone.end, through - zone.start) for zone in _as_seen(member, facing)]
        for start, stop in sorted([(0.0, through - _drilled(member, facing)), *unsound]):
            end = max(end, stop) if start <= end + AT_THE_FACE_MM else end
    elif trace.confirmed and trace.confirmed.mirrored:
        # A zone that already runs past its mirror image is not symmetrical, and may reach the far face.
        end = through - last.start if through - last.start >= end else through
    return [*zones, last._replace(end=end, closed_by=(facing,) if facing else ())]


def is_short(member: Member, trace: DrillTrace) -> bool:
    """Whether the timber that it was confirmed to show ends before the far face."""
    needle = needle_of(member, trace)
    return _drilled(member, trace) < needle.through_mm - needle.allowance_mm


def stops_in_decay(member: Member, trace: DrillTrace) -> bool:
    return is_short(member, trace) and _ends_in_decay(member, trace)


def is_open_ended(member: Member, trace: DrillTrace) -> bool:
    is_mirrored = trace.confirmed is not None and trace.confirmed.mirrored
    return stops_in_decay(member, trace) and not is_mirrored and _facing(member, trace) is None


def _facing(member: Member, trace: DrillTrace) -> DrillTrace | None:
    """The longest confirmed trace along the same line from the other side."""
    allowance = needle_of(member, trace).allowance_mm
    facing = (
        other
        for other in member.drill_traces
        if other.confirmed and other.face is OPPOSITE[trace.face]
        if abs(other.x_mm - trace.x_mm) <= SAME_SECTION_MM
        and abs(other.offset_mm - trace.offset_mm) <= allowance
    )
    return max(facing, key=lambda other: _drilled(member, other), default=None)


def _ends_in_decay(member: Member, trace: DrillTrace) -> bool:
    return any(zone.end >= _drilled(member, trace) - AT_THE_FACE_MM for zone in _as_seen(member, trace))


def _drilled(member: Member, trace: DrillTrace) -> float:
    confirmed = trace.confirmed
    through = needle_of(member, trace).through_mm
    return min(through, confirmed.exit_mm - confirmed.entry_mm) if confirmed else 0.0


def _as_seen(member: Member, trace: DrillTrace) -> list[Reach]:
    """In order. A trace that is longer than the section is thick is fitted into it."""
    if (confirmed := trace.confirmed) is None:
        return []
    entry = confirmed.entry_mm
    fit = _drilled(member, trace) / (confirmed.exit_mm - entry)
    return sorted(
        Reach((zone.from_mm - entry) * fit, (zone.to_mm - entry) * fit, zone.decay)
        for zone in confirmed.decayed
    )
