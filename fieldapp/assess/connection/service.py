"""The timber and the force of a connection, and what every loaded connection is asked."""

from collections.abc import Iterable, Iterator

from fieldapp.assess.defect_rules import Nature, is_rot, rule_of
from fieldapp.assess.field_checks import must_hold
from fieldapp.assess.findings import Result, finding_from
from fieldapp.assess.timber import TimberInService
from fieldapp.codes.timber import ServiceCondition
from fieldapp.survey import Survey
from fieldapp.survey.connection.base import LoadedConnection
from fieldapp.survey.members.defects import AnyDefect, current
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.timber import ClearWood, TimberFields
from fieldapp.working import (
    Check,
    Clause,
    Finding,
    Note,
    NoteKind,
    Standard,
    Step,
    Text,
    Verdict,
    given,
    step,
)
from fieldapp.working.units import KN

_NOTHING = 1e-9

_NO_FORCE = Text("a design force N greater than 0", "轴力设计值 N（须大于 0）")
_UNLOADED = Text(
    "At this angle it takes no force, so it only has to be there.", "该夹角下此处不受力，仅须满足构造要求。"
)
_DAMAGED_MEMBER = Text(
    "Member {id} has these on record: {defects}. The connection is worked out for sound timber: "
    "confirm that they lie clear of it.",
    "构件 {id} 记录有{defects}。连接按完好木材计算，请确认这些缺陷不在连接部位。",
)


class Service:
    def __init__(self, item: LoadedConnection, survey: Survey) -> None:
        self.item = item
        self._owner = survey.owner_of(item)
        building = survey.building_of(self._owner) if self._owner else None
        owner = TimberInService(self._owner, survey, building) if self._owner else None
        self.timber = TimberInService(_with_owner(item, owner), survey, building, self._owner)
        self.values = self.timber.values()
        self.wet = ServiceCondition.WET in self.timber.item.conditions
        gamma_0 = self.timber.gamma_0
        if owner:
            gamma_0 = max(gamma_0, owner.gamma_0, key=float)
        self.force: Step | None = None
        if item.N_kN is not None:
            title = Text("Design force", "轴力设计值")
            self.force = step("N_d", gamma_0 * given("N", item.N_kN * KN.size, KN), KN, title)

    def capacity(
        self,
        key: str,
        title: Text,
        clause: Clause,
        demand: Step | None,
        resistance: Step | None,
        needs: tuple[Text, ...] = (),
        of_steel: bool = False,
    ) -> Check:
        missing = (() if self.item.N_kN else (_NO_FORCE,)) + (() if of_steel else self.timber.needs) + needs
        if self.force and self.item.N_kN and demand and demand.value < _NOTHING * self.force.value:
            outcome = None if missing else Verdict.PASS
            return Check(
                key=key, title=title, clause=clause, outcome=outcome, reason=_UNLOADED, needs=missing
            )
        return Check(
            key=key,
            title=title,
            clause=clause,
            demand=demand,
            resistance=resistance,
            needs=missing,
            is_capacity=True,
        )

    def finding(self, results: Iterable[Result]) -> Finding:
        sound = must_hold(self.item, "sound_timber", Standard.GBJ5.clause("appendix 2", "附录二"))
        listed = [*results, sound, *self.timber.checks(), *self.timber.notes(), *self._damage()]
        return finding_from(self.item.id, listed)

    def _damage(self) -> Iterator[Note]:
        defects = current(self._owner.as_it_stands.defects) if isinstance(self._owner, Member) else []
        if titles := dict.fromkeys(defect.title for defect in defects if _weakens_a_connection(defect)):
            words = _DAMAGED_MEMBER.format(id=self.item.member, defects=Text.join(titles))
            yield Note("damaged_member", NoteKind.CONFIRM, words)


def _weakens_a_connection(defect: AnyDefect) -> bool:
    nature = rule_of(defect).nature
    if nature is Nature.WEAK_PLANE:
        return defect.at_joint or getattr(defect, "on_shear_plane", False)
    return is_rot(defect) or nature in (Nature.DAMAGE, Nature.UNKNOWN)


def _with_owner(item: LoadedConnection, in_service: TimberInService | None) -> TimberFields:
    """The owner's timber unless the connection names its own, with the worse conditions and tests of both."""
    if in_service is None:
        return item
    owner = in_service.item
    lowering = (each for each in in_service.conditions if each is not ServiceCondition.TEMPORARY)
    shared: dict[str, object] = {
        "conditions": [*item.conditions, *lowering],
        "design_life_years": max(item.design_life_years or 0, in_service.design_life_years),
    }
    if not (item.species or item.strength_class):
        shared |= {key: getattr(owner, key) for key in ("species", "strength_class", "code")}
    tests = [test for source in (item, owner) for test in source.clear_wood_MPa or () if test[1] is not None]
    if tests:
        shared["clear_wood_MPa"] = ClearWood(**dict(sorted(tests, reverse=True)))
    return item.model_copy(update=shared)
