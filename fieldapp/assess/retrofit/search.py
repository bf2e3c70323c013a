"""The least scheme of each family that mends a member's failing checks."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from fieldapp.assess.findings import failures
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.reinforcement import Mode, Station
from fieldapp.assess.retrofit import catalogue
from fieldapp.assess.retrofit.catalogue import Rung
from fieldapp.assess.strengthening.credit import CAPS
from fieldapp.assess.strengthening.fitted import FittedScheme
from fieldapp.assess.strengthening.need import Stretch, is_overloaded, merged, overloaded_stretches
from fieldapp.assess.strengthening.schemes import Strengthening
from fieldapp.codes.cecs.products import Form
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.survey.members.defects import Crack
from fieldapp.survey.members.frp import AnyScheme, TensionFace
from fieldapp.working import Check, at_most
from fieldapp.working.checks import ratio

_ROUNDED_TO = 50


class Task:
    """One weakness to mend: bending on one face, shear, or a column's compression and stability."""

    def __init__(
        self,
        assessment: Assessment,
        modes: Sequence[Mode],
        face: TensionFace | None = None,
        alone: bool = True,
    ) -> None:
        """`alone` is False while the other face fails too, so that the mode's own checks cannot pass yet."""
        self.assessment, self.modes, self.face, self.alone = assessment, modes, face, alone
        self.model = assessment.model
        self.stations = self._sites(())
        self.stopped_by: list[Check] = []
        """Detailing that the last scheme with enough FRP failed."""

    def solutions(self) -> dict[str, list[AnyScheme]]:
        """By family, the least schemes that pass."""
        found = {name: self._least(rungs) for name, rungs in self._families().items()}
        return {name: schemes for name, schemes in found.items() if schemes}

    @cached_property
    def critical(self) -> list[Station]:
        """The most overloaded station of each mode and section."""
        overloaded = sorted(
            filter(is_overloaded, self.stations), key=lambda s: ratio(s.demand or 0, s.bare.value)
        )
        return list({(station.mode, station.residual): station for station in overloaded}.values())[::-1]

    def _families(self) -> dict[str, Iterator[Rung]]:
        outlines = [station.section.outline for station in self.critical or self.stations]
        b, h = self.model.member.least_size
        width, depth = min(b, *(each.b for each in outlines)), min(h, *(each.h for each in outlines))
        if Mode.SHEAR in self.modes:
            return {"sheet": catalogue.bonded_shear(self.model.is_round)}
        if self.face is None:
            return {"sheet": catalogue.column_wraps(), "rod": catalogue.embedded_column(width, depth)}
        room = math.pi * min(width, depth) / 2 if self.model.is_round else width
        families = {
            "sheet": catalogue.bonded_flexure(catalogue.SHEET, self.face, room),
            "plate": catalogue.bonded_flexure(catalogue.PLATE, self.face, room),
            "rod": catalogue.embedded_flexure(Form.ROD, self.face, width, depth),
            "strip": catalogue.embedded_flexure(Form.PLATE, self.face, width, depth),
        }
        if self.model.member.rank is not Rank.MAIN:  # 3.1.2 keeps glass for secondary members.
            families["glass"] = catalogue.bonded_flexure(catalogue.GLASS_SHEET, self.face, room)
        return families

    def _least(self, rungs: Iterable[Rung]) -> list[AnyScheme]:
        """More FRP needs more anchorage, so a family ends at the first scheme to fail on detailing alone."""
        for rung in rungs:
            last = len(rung.sizes) - 1
            if not self._is_enough(rung.sized(last)):
                continue
            index = bisect_left(range(last), True, key=lambda size: self._is_enough(rung.sized(size)))
            failed: list[Check] = []
            for schemes in self._placings(rung.sized(index)):
                strengthening = Strengthening(self.assessment, schemes)
                if self._resists(strengthening) and not (failed := failures(strengthening.checks())):
                    return schemes
            if failed:
                self.stopped_by = self.stopped_by or failed
                break
        return []

    def _is_enough(self, scheme: AnyScheme) -> bool:
        """Over the whole length, at the critical stations: a quick test, which `_resists` then confirms."""
        fitted = FittedScheme(scheme, self.assessment)
        for station in self.critical:
            gain = min(fitted.gain(station).adopted.value, CAPS[station.mode].value)
            if not at_most(station.demand or 0, station.bare.value * gain):
                return False
        return not self._has_combined_check or self._resists(Strengthening(self.assessment, [scheme]))

    @cached_property
    def _has_combined_check(self) -> bool:
        return self.alone and any(len(self.assessment.checks_of(mode)) > 1 for mode in self.modes)

    def _resists(self, strengthening: Strengthening) -> bool:
        if self._has_combined_check:
            return not any(failures(self.assessment.checks_of(mode, strengthening)) for mode in self.modes)
        # Sites on the other face count too, if it passed as found: grooves may have cost it that.
        stations = self._sites(strengthening.cuts, both_faces=self.alone)
        credits = ((station, strengthening.credit(station)) for station in stations)
        return all(
            at_most(station.demand or 0, (credit.resistance if credit else station.bare).value)
            for station, credit in credits
        )

    def _sites(self, cuts: Sequence[float], *, both_faces: bool = False) -> list[Station]:
        stations = (station for mode in self.modes for station in self.assessment.stations(mode, cuts))
        any_face = both_faces or self.face is None
        return [
            station for station in stations if any_face or station.hogging == (self.face is TensionFace.TOP)
        ]

    @cached_property
    def _needed(self) -> list[Stretch]:
        """Where FRP is needed. Shear is sought in each half span, since it peaks at both supports."""
        supports = self.model.member.supports_mm
        halves = [*supports, *((left + right) / 2 for left, right in pairwise(supports))]
        stations = self._sites(halves) if Mode.SHEAR in self.modes else self.stations
        found = overloaded_stretches(stations)
        if any(station.x_mm is None for station in self.critical) or not found:
            losses = (
                loss
                for loss in self.model.losses
                if Mode.SHEAR in self.modes or not isinstance(loss.defect, Crack)
            )
            found = merged([*found, *((loss.start, loss.end) for loss in losses)])
            return [(found[0][0], found[-1][1])] if found else []
        return found if Mode.SHEAR in self.modes else [(found[0][0], found[-1][1])]

    def _placings(self, scheme: AnyScheme) -> Iterator[list[AnyScheme]]:
        """The shortest first. Grooves weaken their own anchorage zones, which a longer run may cure."""
        anchorage, length = FittedScheme(scheme, self.assessment).anchorage, self.model.length
        reach = anchorage.value if anchorage else self.model.member.least_size[1]
        for margin in (reach, reach + length / 10):
            stretches = merged(self._widened(stretch, margin) for stretch in self._needed)
            if 0 < len(stretches) <= 4 and stretches != [(0, length)]:
                yield [scheme.model_copy(update={"from_mm": start, "to_mm": end}) for start, end in stretches]
        yield [scheme]

    def _widened(self, stretch: Stretch, margin: float) -> Stretch:
        start = math.floor((stretch[0] - margin) / _ROUNDED_TO) * _ROUNDED_TO
        end = math.ceil((stretch[1] + margin) / _ROUNDED_TO) * _ROUNDED_TO
        return max(0.0, float(start)), min(self.model.length, float(end))
