"""Where along a member a proposed scheme goes, and what is made good under it."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from fieldapp.assess.defect_rules import Nature, rule_of
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.cuts import needs_a_bridge
from fieldapp.assess.member.checks.reinforcement import Mode
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.retrofit.frp.access import Obstruction, clear_stretches
from fieldapp.assess.retrofit.frp.anchorage import unaided
from fieldapp.assess.retrofit.frp.fitted import FittedScheme
from fieldapp.assess.retrofit.frp.gaps import gaps_under
from fieldapp.assess.retrofit.frp.need import Stretch, is_overloaded, merged, overloaded_stretches
from fieldapp.survey.members.defects import Crack, HeartDecay
from fieldapp.survey.members.frp import AnyScheme, ColumnWrap, TensionFace

_ROUNDED_TO = 50
_MOST_PIECES = 4


def with_infill(scheme: AnyScheme, model: MemberModel) -> AnyScheme:
    """It says to fill the gaps and cavities under it. A cut that holds another member cannot be filled."""
    fills: dict[str, bool] = {}
    gaps = gaps_under(scheme, model)
    if gaps and not any(gap.defect.at_joint and rule_of(gap.defect).nature is Nature.CUT for gap in gaps):
        fills["gaps_filled"] = True
    is_hollow = any(isinstance(loss.defect, HeartDecay) and not loss.defect.filled for loss in model.losses)
    if isinstance(scheme, ColumnWrap) and is_hollow:
        fills["cavity_filled"] = True
    return scheme.model_copy(update=fills) if fills else scheme


def placings(
    scheme: AnyScheme, assessment: Assessment, utilisation: float, obstructions: Sequence[Obstruction]
) -> Iterator[list[AnyScheme]]:
    """The shortest first: over what the timber alone would carry above `utilisation`, and anchored beyond.

    Each stops short of what is in its way. The last is the whole length, whatever is there.
    """
    model = assessment.model
    fitted = FittedScheme(scheme, assessment)
    reach = fitted.anchorage.value if fitted.anchorage else model.member.least_size[1]
    needed = _needed(fitted, utilisation)
    clear = clear_stretches(scheme, model.member, obstructions)
    for margin in (reach, reach + model.length / 20, reach + model.length / 10, model.length):
        stretches = merged(
            _widened(need, margin, room) for need in needed for room in clear if _overlap(need, room)
        )
        if 0 < len(stretches) <= _MOST_PIECES and stretches != [(0, model.length)]:
            pieces = (scheme.model_copy(update={"from_mm": start, "to_mm": end}) for start, end in stretches)
            yield [with_infill(piece, model) for piece in pieces]
    yield [with_infill(scheme, model)]


def _needed(fitted: FittedScheme, utilisation: float) -> list[Stretch]:
    model = fitted.model
    cuts = _between_peaks(fitted)
    stations = [
        unaided(fitted, station, utilisation)
        for mode in fitted.modes
        for station in fitted.assessment.stations(mode, cuts)
        if fitted.is_in_tension(station)
    ]
    bridged = {id(cut) for station in stations if needs_a_bridge(model, station) for cut in station.cut_by}
    over_cuts = ((loss.start, loss.end) for loss in model.losses if id(loss.defect) in bridged)
    found = merged([*overloaded_stretches(stations), *over_cuts])
    if not found or any(each.x_mm is None and (is_overloaded(each) or each.cut_by) for each in stations):
        losses = (
            loss for loss in model.losses if Mode.SHEAR in fitted.modes or not isinstance(loss.defect, Crack)
        )
        return _joined(merged([*found, *((loss.start, loss.end) for loss in losses)]), [])
    return found if Mode.SHEAR in fitted.modes else _joined(found, cuts)


def _between_peaks(fitted: FittedScheme) -> list[float]:
    """Sagging peaks between the supports, hogging over them, and shear on each side of each."""
    supports = list(fitted.model.member.supports_mm)
    middles = [(left + right) / 2 for left, right in pairwise(supports)]
    if Mode.SHEAR in fitted.modes:
        return [*supports, *middles]
    return middles if fitted.face is TensionFace.TOP else supports


def _joined(stretches: Sequence[Stretch], cuts: Sequence[float]) -> list[Stretch]:
    """FRP along the grain runs unbroken through each peak, and from one loss to the next."""
    joined = list(stretches[:1])
    for start, end in stretches[1:]:
        if any(joined[-1][1] <= cut <= start for cut in cuts):
            joined.append((start, end))
        else:
            joined[-1] = (joined[-1][0], end)
    return joined


def _overlap(one: Stretch, other: Stretch) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _widened(stretch: Stretch, margin: float, room: Stretch) -> Stretch:
    start = math.floor((stretch[0] - margin) / _ROUNDED_TO) * _ROUNDED_TO
    end = math.ceil((stretch[1] + margin) / _ROUNDED_TO) * _ROUNDED_TO
    return max(room[0], float(start)), min(room[1], float(end))
