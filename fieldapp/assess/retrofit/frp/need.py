"""Where along a member the bare timber is not enough."""

from collections.abc import Iterable

from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.working import at_most

Stretch = tuple[float, float]

_TOLERANCE_MM = 1.0


def is_overloaded(station: Station) -> bool:
    return not at_most(station.demand or 0.0, station.bare.value)


def overloaded_stretches(stations: Iterable[Station]) -> list[Stretch]:
    """Of the stations whose position is known, in order and merged, each a little too long if anything."""
    return merged(
        _overloaded_part(station, station.x_mm)
        for station in stations
        if station.x_mm is not None and is_overloaded(station)
    )


def merged(stretches: Iterable[Stretch]) -> list[Stretch]:
    joined: list[Stretch] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def _overloaded_part(station: Station, peak: float) -> Stretch:
    """From the first overloaded point of the station to its last."""
    limit = (
        _greatest_effect(station, station.from_mm, station.to_mm)
        * station.bare.value
        / (station.demand or 1.0)
    )

    def last_sound(edge: float) -> float:
        sound = edge
        overloaded = peak
        # The edge itself is tried first: inside an overloaded zone, that ends the search.
        trial = edge + (_TOLERANCE_MM if peak > edge else -_TOLERANCE_MM)
        while abs(overloaded - sound) > 1.5 * _TOLERANCE_MM:
            if _greatest_effect(station, min(edge, trial), max(edge, trial)) > limit:
                overloaded = trial
            else:
                sound = trial
            trial = (sound + overloaded) / 2
        return sound

    return last_sound(station.from_mm), last_sound(station.to_mm)


def _greatest_effect(station: Station, start: float, end: float) -> float:
    if station.mode is Mode.SHEAR:
        return station.case.shear(start, end, reduced=True).value or 0.0
    moments = station.case.moments(start, end)
    return max((effect.value or 0.0 for effect in moments if effect.hogging == station.hogging), default=0.0)
