"""One scheme on its member: where it reaches, where it is anchored, and what it gives at a station."""

from dataclasses import replace
from functools import cached_property

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.reinforcement import Mode, Station
from fieldapp.assess.member.condition.lean import leans_of
from fieldapp.assess.member.section.residual import Loss
from fieldapp.assess.retrofit.frp.bonded import bonded_gain, prestress_gain
from fieldapp.assess.retrofit.frp.columns import bar_gain, column_groove_loss, wrap_gain
from fieldapp.assess.retrofit.frp.embedded import embedded_gain, groove_loss
from fieldapp.assess.retrofit.frp.gain import Gain, modular_ratio
from fieldapp.assess.retrofit.frp.gaps import gaps_under
from fieldapp.assess.retrofit.frp.need import Stretch
from fieldapp.assess.retrofit.frp.shear import shear_gain
from fieldapp.codes.cecs.design_limits import anchorage_length, bond_strength
from fieldapp.codes.cecs.symbols import defined
from fieldapp.codes.gb50005.axial import knee
from fieldapp.survey.members.defects import Bow, Crack
from fieldapp.survey.members.frp import (
    AnyScheme,
    ColumnWrap,
    NsmColumn,
    NsmFlexure,
    SheetFlexure,
    SheetShear,
    TensionFace,
    extent_of,
)
from fieldapp.working import Basis, Expression, Step, Text, at_most, maximum, step
from fieldapp.working.units import MM, MPA

Flexural = SheetFlexure | NsmFlexure

_STRESS = Text("Stress in the FRP where it is fully used", "纤维材料充分利用截面处的应力")
_PERIMETER = Text("Bonded perimeter of the grooves", "木槽粘结周长")
_WITH_PRESTRESS = Text("Gain with the prestress", "计入预张拉的提高系数")
_PRESTRESSED = Text(
    "The draft has no formula for prestress: it is added elastically, at the strain given after losses.",
    "规程未给出预张拉的计算公式，现按给定的有效预张拉应变弹性叠加。",
)


class FittedScheme:
    def __init__(self, scheme: AnyScheme, assessment: Assessment) -> None:
        self.scheme = scheme
        self.assessment = assessment
        self.model = assessment.model
        self.material = self.model.survey.material_of(scheme.product)
        self.start, self.end = extent_of(scheme, self.model.length)
        self.modes: tuple[Mode, ...] = (Mode.COMPRESSION, Mode.STABILITY)
        if not isinstance(scheme, ColumnWrap | NsmColumn):
            self.modes = (Mode.SHEAR,) if isinstance(scheme, SheetShear) else (Mode.BENDING,)
        self.face = scheme.face if isinstance(scheme, Flexural) else None
        self._gains: dict[object, Gain] = {}

    @cached_property
    def stress(self) -> Step | None:
        """Beside timber at the highest design strength that it has, or had when sound. None for hoops."""
        scheme = self.scheme
        stations = self.assessment.stations(self.modes[0])
        if isinstance(scheme, SheetShear | ColumnWrap) or not stations:
            return None
        values = (each.values for station in stations for each in (station, self.sound(station)))
        strengths = (each.f_c if isinstance(scheme, NsmColumn) else each.f_m for each in values)
        strength = max(strengths, key=float)
        stress = modular_ratio(self.material, stations[0]) * strength
        if isinstance(scheme, Flexural) and scheme.prestrain:
            stress += self.material.e_f * defined("ε_p", scheme.prestrain)
        return step("σ_f", stress, MPA, _STRESS)

    @cached_property
    def anchorage(self) -> Step | None:
        scheme = self.scheme
        if isinstance(scheme, SheetShear | ColumnWrap) or self.stress is None:
            return None
        thickness: Expression
        if isinstance(scheme, SheetFlexure):
            thickness = defined("n", scheme.layers) * defined("t", scheme.t_mm)
            basis = Basis.CORRECTED
        else:
            sides = 2 * defined("n_g", scheme.grooves or 1) * defined("d_g", scheme.groove_d_mm)
            perimeter = step("u_g", defined("w_g", scheme.groove_w_mm) + sides, MM, _PERIMETER)
            thickness = defined("A_f", scheme.area_mm2) / perimeter
            basis = Basis.MECHANICS
        return anchorage_length(self.stress, thickness, bond_strength(scheme.tau_MPa), basis)

    @cached_property
    def anchored(self) -> Stretch:
        """A cut-off inside the member loses its anchorage length. At the member's own ends, the
        anchorage check shows whether the FRP is needed too close to them."""
        length = self.anchorage.value if self.anchorage else 0.0
        start = self.start + length if self.start > 0 else self.start
        return start, self.end - length if self.end < self.model.length else self.end

    @cached_property
    def open_gaps(self) -> list[Loss]:
        """Notches and rot under the FRP that nobody has filled and the scheme does not say to fill."""
        return [] if self.scheme.gaps_filled else gaps_under(self.scheme, self.model)

    @cached_property
    def unanchored(self) -> list[Stretch]:
        """An open gap is a cut-off: on each side of it the FRP has to be anchored anew."""
        length = self.anchorage.value if self.open_gaps and self.anchorage else 0.0
        return [(gap.start - length, gap.end + length) for gap in self.open_gaps]

    def is_over_a_gap(self, station: Station) -> bool:
        if station.x_mm is None:
            return any(gap.defect in station.residual.defects for gap in self.open_gaps)
        return any(start < station.to_mm and end > station.from_mm for start, end in self.unanchored)

    @property
    def is_whole_length(self) -> bool:
        return self.start == 0 and at_most(self.model.length, self.end)

    def reaches(self, start: float, end: float) -> bool:
        return start < self.end and end > self.start

    def is_in_tension(self, station: Station) -> bool:
        return self.face is None or station.hogging == (self.face is TensionFace.TOP)

    def stations(self, mode: Mode, *, any_face: bool = False) -> list[Station]:
        """Those that the scheme reaches, span by span, where the moment puts it in tension."""
        inner_supports = [x for x in self.model.member.supports_mm if 0 < x < self.model.length]
        stations = self.assessment.stations(mode, inner_supports)
        reached = (station for station in stations if self.reaches(station.from_mm, station.to_mm))
        return [station for station in reached if any_face or self.is_in_tension(station)]

    def is_credited(self, station: Station) -> bool:
        """With the demand's position unknown, part-length FRP counts only where it takes in every loss.

        A bow, or the lean of a free head, belongs to the whole length.
        """
        if not self.is_in_tension(station) or self.material.form not in self.scheme.forms:
            return False
        if self.is_over_a_gap(station):
            return False
        stretches = [(station.from_mm, station.to_mm)]
        if station.x_mm is None and not self.is_whole_length:
            if station.mode is Mode.STABILITY and self._is_out_of_line:
                return False
            acting = {
                id(d)
                for d in station.residual.defects
                if station.mode is Mode.SHEAR or not isinstance(d, Crack)
            }
            stretches = [(start, end) for start, end, defect in self.model.losses if id(defect) in acting]
        first, last = self.anchored
        return bool(stretches) and all(
            at_most(first, start) and at_most(end, last) for start, end in stretches
        )

    @property
    def _is_out_of_line(self) -> bool:
        member = self.model.member
        leans_freely = len(member.supports_mm) == 1 and bool(leans_of(member))
        return leans_freely or any(isinstance(defect, Bow) for defect in self.model.defects)

    def sound(self, station: Station) -> Station:
        """The same station without its losses."""
        intact = self.model.intact(station.residual)
        values = self.model.values(intact, station.case.condition)
        return replace(station, residual=intact, values=values, bare=station.intact)

    def gain(self, station: Station) -> Gain:
        """Worked out once for all the stations that share a section and design values."""
        key = (station.mode, station.residual, id(station.values), station.bare.value)
        if key not in self._gains:
            self._gains[key] = self._gain(station)
        return self._gains[key]

    def losses(self, station: Station) -> list[Step]:
        """What the scheme costs where its FRP is not credited: grooves, and opposed prestress."""
        scheme = self.scheme
        found = []
        if isinstance(scheme, NsmFlexure):
            found.append(groove_loss(scheme, station.section))
        if isinstance(scheme, NsmColumn):
            found.append(column_groove_loss(scheme, station.section))
        if isinstance(scheme, Flexural) and scheme.prestrain and not self.is_in_tension(station):
            change = prestress_gain(scheme, self.material, station, opposed=True)
            found.append(step("η_P", maximum(0, 1 + change), title=_WITH_PRESTRESS, basis=Basis.MECHANICS))
        return found

    def _gain(self, station: Station) -> Gain:
        scheme = self.scheme
        material = self.material
        match scheme:
            case SheetShear():
                return shear_gain(scheme, material, station)
            case ColumnWrap():
                return wrap_gain(scheme, material, station, knee(self.model.strength_class))
            case NsmColumn():
                return bar_gain(scheme, material, station)
            case SheetFlexure():
                gain = bonded_gain(scheme, material, station)
            case NsmFlexure():
                gain = embedded_gain(scheme, material, station)
        if not scheme.prestrain or not gain.adopted.value:
            return gain
        added = prestress_gain(scheme, material, station, opposed=False)

        def raised(symbol: str, plain: Step) -> Step:
            return step(symbol, plain + added, title=_WITH_PRESTRESS, basis=Basis.MECHANICS)

        why = Text.join([*filter(None, [gain.why]), _PRESTRESSED], " ", "")
        mechanics = gain.mechanics and raised("η_mP", gain.mechanics)
        return replace(gain, adopted=raised("η_P", gain.adopted), why=why, mechanics=mechanics)
