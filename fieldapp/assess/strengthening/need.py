"""Where along a member the bare timber is not enough."""

from collections.abc import Iterable

from fieldapp.assess.member.reinforcement import Mode, Site
from fieldapp.working import at_most

Stretch = tuple[float, float]

_TOLERANCE_MM = 1.0


def is_overloaded(site: Site) -> bool:
    return not at_most(site.demand or 0.0, site.bare.value)


def overloaded_stretches(sites: Iterable[Site]) -> list[Stretch]:
    """Of the sites whose position is known, in order and merged, each a little too long if anything."""
    return merged(
        _overloaded_part(site, site.x_mm) for site in sites if site.x_mm is not None and is_overloaded(site)
    )


def merged(stretches: Iterable[Stretch]) -> list[Stretch]:
    joined: list[Stretch] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def _overloaded_part(site: Site, peak: float) -> Stretch:
    """From the first overloaded station of the site to its last."""
    limit = _greatest_effect(site, site.from_mm, site.to_mm) * site.bare.value / (site.demand or 1.0)

    def last_sound(edge: float) -> float:
        sound, overloaded = edge, peak
        # The edge itself is tried first: inside an overloaded zone, that ends the search.
        trial = edge + (_TOLERANCE_MM if peak > edge else -_TOLERANCE_MM)
        while abs(overloaded - sound) > 1.5 * _TOLERANCE_MM:
            if _greatest_effect(site, min(edge, trial), max(edge, trial)) > limit:
                overloaded = trial
            else:
                sound = trial
            trial = (sound + overloaded) / 2
        return sound

    return last_sound(site.from_mm), last_sound(site.to_mm)


def _greatest_effect(site: Site, start: float, end: float) -> float:
    if site.mode is Mode.SHEAR:
        return site.case.shear(start, end, reduced=True).value or 0.0
    moments = site.case.moments(start, end)
    return max((effect.value or 0.0 for effect in moments if effect.hogging == site.hogging), default=0.0)
