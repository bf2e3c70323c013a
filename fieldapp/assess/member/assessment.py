"""Every check of one member, with or without strengthening."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from fieldapp.assess.drill.checks import drill_findings
from fieldapp.assess.load_path.findings import path_findings
from fieldapp.assess.member.bearing.contacts import contact_findings
from fieldapp.assess.member.bearing.notches import notch_findings
from fieldapp.assess.member.bearing.supports import support_findings
from fieldapp.assess.member.bearing.tenons import tenon_findings
from fieldapp.assess.member.checks import axial, deflection, flexure
from fieldapp.assess.member.checks.danger_points import danger_findings
from fieldapp.assess.member.checks.detailing import detailing_findings
from fieldapp.assess.member.checks.governing import rated
from fieldapp.assess.member.checks.reinforcement import BARE, Mode, Reinforcement, Station
from fieldapp.assess.member.checks.slenderness import slenderness_check
from fieldapp.assess.member.condition.damage import damage_findings
from fieldapp.assess.member.condition.deformation import bow_findings
from fieldapp.assess.member.condition.lean import lean_check
from fieldapp.assess.member.condition.moisture import moisture_findings
from fieldapp.assess.member.demands.carried import Demands
from fieldapp.assess.member.doubts.entries import (
    construction_doubt,
    crack_doubt,
    dead_share_doubt,
    doubts_of,
    hidden_bearing_doubt,
)
from fieldapp.assess.member.doubts.heavy_damage import heavy_damage_doubts
from fieldapp.assess.member.doubts.sway import sway_doubt
from fieldapp.assess.member.doubts.unused import unused_notes
from fieldapp.assess.member.model import MemberModel
from fieldapp.survey import Survey
from fieldapp.survey.members.loads import Axial
from fieldapp.survey.members.member import Member
from fieldapp.working import Check, Note, Text, Verdict

_TITLES = {Mode.BENDING: flexure.BENDING, Mode.SHEAR: flexure.SHEAR, **axial.TITLES}
_AXIAL_MODES = {
    None: (),
    Axial.TENSION: (Mode.TENSION,),
    Axial.COMPRESSION: (Mode.COMPRESSION, Mode.STABILITY),
}
_NO_TENSILE_STRENGTH = Text(
    "a tensile strength, which GBJ 5-88 appendix table 1.1 does not give",
    "顺纹抗拉强度设计值（GBJ 5-88 附表1.1 未给出）",
)
NOT_CALCULATED = Text(
    "{role}: the app has no calculation for this role, and checks no load or action entered for it. "
    "Its condition is recorded, and its capacity is for an engineer to judge.",
    "{role}：本软件不验算此类构件，为其填写的荷载或内力均不参与验算。仅记录其残损状况，承载力应由工程师另行判断。",
)
_CAPACITY = Text("Capacity", "承载力")


def _modes(member: Member, demands: Demands) -> tuple[Mode, ...]:
    if not member.role.is_calculated:
        return ()
    flexural: tuple[Mode, ...] = (Mode.BENDING, Mode.SHEAR) if demands.in_bending else ()
    typed = demands.actions
    if flexural and member.role.is_upright and not demands.loads and typed and typed.shear == 0:
        # An eccentric force bends a column without shear, and may do so about its other axis alone.
        flexural = () if typed.moment == 0 else (Mode.BENDING,)
    return (*flexural, *_AXIAL_MODES[demands.axial])


class Assessment:
    """Sections, stations and the checks that FRP cannot change are worked out once for all schemes."""

    def __init__(self, member: Member, survey: Survey) -> None:
        self.model = MemberModel(member, survey)
        self.modes = _modes(self.model.member, self.model.demands)
        self._stations: dict[tuple[Mode, tuple[float, ...]], list[Station]] = {}

    def stations(self, mode: Mode, cuts: Sequence[float] = ()) -> list[Station]:
        """Everywhere that a mode is checked. Empty if the member has no such check, or no strength for it."""
        if mode not in self.modes or self._lacks(mode):
            return []
        along = mode in (Mode.BENDING, Mode.SHEAR)
        key = (mode, tuple(cuts) if along and self.model.demands.loads else ())
        if key not in self._stations:
            found = (
                flexure.flexural_stations(self.model, *key)
                if along
                else axial.axial_stations(self.model, mode)
            )
            self._stations[key] = list(found)
        return self._stations[key]

    def checks_of(self, mode: Mode, reinforcement: Reinforcement = BARE) -> list[Check]:
        """The mode's own check, then any that combines it with bending."""
        model = self.model
        if needs := self._lacks(mode):
            return [Check(key=mode.value, title=_TITLES[mode], clause=None, needs=needs, is_capacity=True)]
        candidates = rated(self.stations(mode, reinforcement.cuts), reinforcement)
        if mode is Mode.BENDING:
            return list(flexure.bending_checks(model, candidates))
        if mode is Mode.SHEAR:
            return [flexure.shear_check(model, candidates)]
        return list(axial.axial_checks(model, mode, candidates))

    def checks(self, reinforcement: Reinforcement = BARE) -> tuple[Check, ...]:
        changed = (check for mode in self.modes for check in self.checks_of(mode, reinforcement))
        return (*changed, *self.fixed_checks, *reinforcement.checks())

    @cached_property
    def needs_no_frp(self) -> bool:
        """Whether the bare timber is known to carry its loads."""
        checks = [check for mode in self.modes for check in self.checks_of(mode)]
        passes = all(check.verdict is Verdict.PASS for check in checks)
        return passes and not any(dead_share_doubt(self.model, checks))

    @cached_property
    def fixed_checks(self) -> tuple[Check, ...]:
        """Those that no FRP scheme changes."""
        return tuple(each for each in self._fixed if isinstance(each, Check))

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(each for each in self._fixed if isinstance(each, Note))

    @cached_property
    def _fixed(self) -> list[Check | Note]:
        model = self.model
        member = model.member
        surveyed = [
            *drill_findings(member),
            *damage_findings(member, model.decided),
            *bow_findings(member, model.demands, model.timber.heritage),
            *filter(None, [lean_check(member)]),
            *moisture_findings(member),
            *hidden_bearing_doubt(member),
        ]
        found: list[Check | Note]
        if member.role.is_calculated:
            found = [*self._serviceability(), model.grading.check(), *detailing_findings(model), *surveyed]
            found += [*doubts_of(model), *crack_doubt(model, self.checks_if), *unused_notes(model)]
            found += [*heavy_damage_doubts(model), *construction_doubt(model, self.checks_if)]
            found += [*sway_doubt(model), *model.timber.checks(), *model.timber.notes()]
        else:
            reason = NOT_CALCULATED.format(role=member.role)
            outcome = Verdict.NOT_CALCULATED
            capacity = Check(key="capacity", title=_CAPACITY, clause=None, outcome=outcome, reason=reason)
            found = [capacity, model.grading.check(), *surveyed]
        found += tenon_findings(model)
        found += path_findings(model.take_down, model.stiffness_as_found)
        return [*found, *danger_findings(model, [each for each in found if isinstance(each, Check)])]

    def checks_if(self, altered: Member) -> tuple[Check, ...]:
        """Those of the bare timber, were the member as this copy of it is."""
        return Assessment(altered, self.model.survey).checks()

    def _serviceability(self) -> Iterator[Check | Note]:
        model = self.model
        if model.demands.in_bending and not model.member.role.is_upright and model.timber.timber:
            yield from support_findings(model)
            yield from notch_findings(model)
            if model.demands.loads:
                yield deflection.deflection_check(model, model.demands.loads)
            elif model.demands.actions:
                yield deflection.not_checked(model)
        if model.timber.timber:
            yield from contact_findings(model)
        if model.demands.axial is Axial.COMPRESSION:
            yield slenderness_check(model)

    def _lacks(self, mode: Mode) -> tuple[Text, ...]:
        timber = self.model.timber.timber
        if timber is None:
            return self.model.needs
        return (_NO_TENSILE_STRENGTH,) if mode is Mode.TENSION and timber.row.f_t is None else ()
