"""The least scheme of each family that brings a member's checks down to the project's target."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from fieldapp.assess.findings import failures
from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import BARE, Mode, Reinforcement, Station
from fieldapp.assess.retrofit.frp.access import in_the_way, obstructions_of
from fieldapp.assess.retrofit.frp.credit import CAPS
from fieldapp.assess.retrofit.frp.fitted import FittedScheme
from fieldapp.assess.retrofit.frp.gaps import thinnest_wall
from fieldapp.assess.retrofit.frp.schemes import ByMechanics, Strengthening
from fieldapp.assess.retrofit.proposing import catalogue
from fieldapp.assess.retrofit.proposing.catalogue import Rung
from fieldapp.assess.retrofit.proposing.placing import placings, with_infill
from fieldapp.codes.cecs.products import Form
from fieldapp.codes.gb50005.limits import Rank
from fieldapp.survey.members.defects import FOUR_FACES, Face
from fieldapp.survey.members.frp import AnyScheme, SheetFlexure, TensionFace
from fieldapp.working import Check, Text, Verdict, at_most, less_than
from fieldapp.working.checks import ratio


class _Goal(NamedTuple):
    utilisation: float
    by_mechanics: bool
    """It must also pass with no more gain than elastic mechanics gives."""


class _Reached(NamedTuple):
    """Utilisations: with the adopted gain, and with no more than that of mechanics."""

    adopted: float
    by_mechanics: float

    def meets(self, goal: _Goal) -> bool:
        return at_most(self.adopted, goal.utilisation) and (
            not goal.by_mechanics or at_most(self.by_mechanics, 1)
        )


def greatest_utilisation(checks: Iterable[Check]) -> float:
    """A check that fails without figures has nothing left to resist with."""
    return max(
        (math.inf if check.outcome is Verdict.FAIL else check.utilisation or 0.0 for check in checks),
        default=0.0,
    )


class Task:
    """One weakness to mend: bending on one face, shear, or a column's compression and stability."""

    def __init__(
        self,
        assessment: Assessment,
        modes: Sequence[Mode],
        face: TensionFace | None = None,
        alone: bool = True,
    ) -> None:
        """`alone` is False while the other face is weak too, so the mode's own checks cannot pass yet."""
        self.assessment = assessment
        self.modes = modes
        self.face = face
        self.alone = alone
        self.model = assessment.model
        self.target = self.model.survey.project.target_utilisation
        self.stations = self._stations(())
        self.stopped_by: list[Check] = []
        """Detailing that the last scheme with enough FRP failed."""
        self.obstructions = obstructions_of(self.model.member, self.model.survey)
        self.in_the_way: list[Text] = []
        """Of the schemes that would have done, could they be laid."""
        self._estimates: dict[tuple[int, int], _Reached] = {}

    @cached_property
    def as_found(self) -> float:
        return self._utilisation(BARE)

    @property
    def is_needed(self) -> bool:
        """Otherwise it passes as found, and FRP would only give it the margin."""
        return not at_most(self.as_found, 1)

    def solutions(self) -> dict[str, list[AnyScheme]]:
        """By family, the least schemes that reach the target, or come nearest. The nearest are first."""
        found = {name: best for name, rungs in self._families().items() if (best := self._best(list(rungs)))}
        ranked = sorted(found, key=lambda name: found[name][0].utilisation)
        return {name: found[name][1] for name in ranked}

    @cached_property
    def critical(self) -> list[Station]:
        """The most utilised station of each mode and section, if it is above the target."""
        ranked = sorted(self.stations, key=_as_found)
        above = (station for station in ranked if not at_most(_as_found(station), self.target))
        return list({(station.mode, station.residual): station for station in above}.values())[::-1]

    def _families(self) -> dict[str, Iterator[Rung]]:
        if Mode.SHEAR in self.modes:
            return {"sheet": catalogue.bonded_shear(self.model.is_round)}
        outlines = [station.section.outline for station in self.critical or self.stations]
        b, h = self.model.member.least_size
        width = min(b, *(each.b for each in outlines))
        depth = min(h, *(each.h for each in outlines))
        faces = (Face(self.face.value),) if self.face else FOUR_FACES
        wall = thinnest_wall(self.model, faces, 0, self.model.length)
        solid = depth if wall is None else min(depth, wall)
        if self.face is None:
            return {"sheet": catalogue.column_wraps(), "rod": catalogue.embedded_column(width, depth, solid)}
        room = math.pi * min(width, depth) / 2 if self.model.is_round else width
        families = {
            "sheet": catalogue.bonded_flexure(catalogue.SHEET, self.face, room),
            "plate": catalogue.bonded_flexure(catalogue.PLATE, self.face, room),
            "rod": catalogue.embedded_flexure(Form.ROD, self.face, width, solid),
            "strip": catalogue.embedded_flexure(Form.PLATE, self.face, width, solid),
        }
        if self.model.member.rank is not Rank.MAIN:  # 3.1.2 keeps glass for secondary members.
            families["glass"] = catalogue.bonded_flexure(catalogue.GLASS_SHEET, self.face, room)
        return families

    def _best(self, rungs: Sequence[Rung]) -> tuple[_Goal, list[AnyScheme]] | None:
        self._estimates.clear()
        return next(
            ((goal, found) for goal in self._goals(rungs) if (found := self._least(rungs, goal))), None
        )

    def _goals(self, rungs: Sequence[Rung]) -> Iterator[_Goal]:
        """The target. After it, whatever the largest scheme of each rung reaches, and last a bare pass."""
        is_empirical = any(isinstance(rung.scheme, SheetFlexure) for rung in rungs)
        for utilisation in self._limits(rungs):
            if is_empirical:
                yield _Goal(utilisation, by_mechanics=True)
            yield _Goal(utilisation, by_mechanics=False)

    def _limits(self, rungs: Sequence[Rung]) -> Iterator[float]:
        yield self.target
        reached = (
            self._estimate(rungs, index, len(rung.sizes) - 1).adopted for index, rung in enumerate(rungs)
        )
        limits = {1.0, *(math.ceil(each * 1000) / 1000 for each in reached if each < 1)}
        yield from sorted(each for each in limits if each > self.target and less_than(each, self.as_found))

    def _least(self, rungs: Sequence[Rung], goal: _Goal) -> list[AnyScheme]:
        """More FRP needs more anchorage, so a family ends at the first scheme to fail on detailing alone."""
        for index, rung in enumerate(rungs):

            def is_enough(size: int, index: int = index) -> bool:
                return self._estimate(rungs, index, size).meets(goal)

            last = len(rung.sizes) - 1
            if not is_enough(last):
                continue
            scheme = rung.sized(bisect_left(range(last), True, key=is_enough))
            failed: list[Check] = []
            for schemes in placings(scheme, self.assessment, goal.utilisation, self.obstructions):
                if self._reached(schemes).meets(goal):
                    failed = failures(Strengthening(self.assessment, schemes).checks())
                    things = in_the_way(schemes, self.model.member, self.obstructions)
                    if not (failed or things):
                        return schemes
                    if not failed:
                        self.in_the_way += things
            if failed:
                self.stopped_by = self.stopped_by or failed
                break
        return []

    def _estimate(self, rungs: Sequence[Rung], index: int, size: int) -> _Reached:
        """Over the whole length. Where it can, it looks only at the critical stations."""
        if (index, size) not in self._estimates:
            scheme = rungs[index].sized(size)
            if self._needs_whole_checks:
                self._estimates[index, size] = self._reached([with_infill(scheme, self.model)])
            else:
                self._estimates[index, size] = self._at_critical_stations(scheme)
        return self._estimates[index, size]

    def _at_critical_stations(self, scheme: AnyScheme) -> _Reached:
        fitted = FittedScheme(scheme, self.assessment)
        adopted = 0.0
        by_mechanics = 0.0
        for station in self.critical:
            gain = fitted.gain(station)
            factor = min(gain.adopted.value, CAPS[station.mode].value)
            elastic = min(factor, gain.mechanics.value) if gain.mechanics else factor
            adopted = max(adopted, ratio(_as_found(station), factor))
            by_mechanics = max(by_mechanics, ratio(_as_found(station), elastic))
        return _Reached(adopted, by_mechanics)

    @cached_property
    def _needs_whole_checks(self) -> bool:
        """In a column, or where two actions combine, a gain does not simply divide the utilisation."""
        is_combined = any(len(self.assessment.checks_of(mode)) > 1 for mode in self.modes)
        return Mode.STABILITY in self.modes or (self.alone and is_combined)

    def _reached(self, schemes: Sequence[AnyScheme]) -> _Reached:
        adopted = self._utilisation(Strengthening(self.assessment, schemes))
        is_empirical = isinstance(schemes[0], SheetFlexure) and at_most(adopted, 1)
        by_mechanics = self._utilisation(ByMechanics(self.assessment, schemes)) if is_empirical else adopted
        return _Reached(adopted, by_mechanics)

    def _utilisation(self, frp: Reinforcement) -> float:
        if self._needs_whole_checks:
            return greatest_utilisation(
                c for mode in self.modes for c in self.assessment.checks_of(mode, frp)
            )
        # The other face counts too, if it was strong enough as found: grooves may have cost it that.
        credits = ((each, frp.credit(each)) for each in self._stations(frp.cuts, both_faces=self.alone))
        return max(
            (
                ratio(station.demand or 0.0, (credit.resistance if credit else station.bare).value)
                for station, credit in credits
            ),
            default=0.0,
        )

    def _stations(self, cuts: Sequence[float], *, both_faces: bool = False) -> list[Station]:
        stations = (station for mode in self.modes for station in self.assessment.stations(mode, cuts))
        any_face = both_faces or self.face is None
        return [
            station for station in stations if any_face or station.hogging == (self.face is TensionFace.TOP)
        ]


def _as_found(station: Station) -> float:
    return ratio(station.demand or 0.0, station.bare.value)
