"""Entry, exit and weak zones, as the app suggests them from a curve alone. The thresholds are provisional.

`level` is the resistance of this trace's better timber.
"""

import numpy as np

from fieldapp.assess.drill.stretches import Marks, Stretch, Values, by_millimetre, merged, stretches
from fieldapp.assess.drill.weak_zones import LONGEST_SKIN_MM, SHORTEST_ZONE_MM, flat_marks, weak_stretches
from fieldapp.survey import BadInput
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.drill.trace import MOST_ZONES, Suggestion, Zone
from fieldapp.working import Text

_SOFT = 0.5
_FIRM = 0.4
_TOUCHING = 0.1
_FREE = 0.05
"""Shares of the level: soft timber's most, firm timber's least, anything being cut, and no friction."""
_FLATTER_IN_AIR = 2
_SHORTEST_WALL_MM = 8
_AT_ONCE_MM = 2
_SUSTAINED_MM = 20
_WIDEST_LEAD_IN_GAP_MM = 50
_STILL_INSIDE = 0.8
"""Of the last timber's resistance."""

_NO_TIMBER = Text(
    "This trace shows no timber: its curve never rises. Drill again.",
    "该曲线始终没有上升，未测到木材，请重新钻测。",
)


def suggest(curve: Curve) -> Suggestion:
    """Raises `BadInput` if the needle met nothing."""
    values = by_millimetre(curve)
    flat = flat_marks(values)
    level = float(np.percentile(values if flat.all() else values[~flat], 70)) or float(values.max())
    cutting = (values > _TOUCHING * level) & ~flat_marks(values, _FLATTER_IN_AIR)
    firm = stretches((values > _FIRM * level) & cutting, SHORTEST_ZONE_MM)
    if not firm:
        raise BadInput(_NO_TIMBER)
    entry = _entry(values, firm, level)
    # Before the timber there is no friction, so whatever holds the curve up is being cut.
    outwards = values[:entry][::-1]
    entry -= _soft_skin(outwards, outwards > _TOUCHING * level, level)
    last_firm = firm[-1][1]
    beyond = _soft_skin(values[last_firm:], cutting[last_firm:], level)
    exit = last_firm + beyond if beyond else _exit(values, entry, last_firm)
    weak = weak_stretches(values[entry:exit], flat[entry:exit], level)
    cutting[entry:exit] = False
    return Suggestion(
        entry_mm=entry,
        exit_mm=exit,
        weak_zones=_zones([(entry + start, entry + end) for start, end in weak]),
        outer_zones=_zones(stretches(cutting, SHORTEST_ZONE_MM)),
    )


def _entry(values: Values, firm: list[Stretch], level: float) -> int:
    walls = [(start, end) for start, end in firm if end - start >= _SHORTEST_WALL_MM] or firm
    entry = walls[0][0]
    sustained = next((start for start, end in walls if end - start >= _SUSTAINED_MM), entry)
    # A short burst at once, and then no friction at all: the needle grazed something on its way in.
    free = [end - start for start, end in stretches(values[entry:sustained] < _FREE * level, 10)]
    if entry < _AT_ONCE_MM and free and max(free) < _WIDEST_LEAD_IN_GAP_MM:
        return sustained
    return entry


def _exit(values: Values, entry: int, last_firm: int) -> int:
    last_timber = values[max(entry, last_firm - 2 * LONGEST_SKIN_MM) : last_firm]
    inside = np.flatnonzero(last_timber >= _STILL_INSIDE * np.percentile(last_timber, 70))
    return last_firm - len(last_timber) + int(inside[-1]) + 1


def _soft_skin(outwards: Values, cutting: Marks, level: float) -> int:
    """How far soft timber goes on beyond the firm, if it is too thick to be bark. Else 0."""
    for start, end in stretches(cutting)[:1]:
        if start == 0 and end >= LONGEST_SKIN_MM and np.percentile(outwards[:end], 80) < _SOFT * level:
            return end
    return 0


def _zones(found: list[Stretch]) -> list[Zone]:
    gap = 0
    while len(found) > MOST_ZONES:
        gap += SHORTEST_ZONE_MM
        found = merged(found, gap)
    return [Zone(from_mm=start, to_mm=end) for start, end in found]
