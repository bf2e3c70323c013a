"""Going down through a survey's members, and giving each the loads that reach it."""

from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from pydantic import ConfigDict, Field

from fieldapp.assess.load_path.decks import DeckLoads, loads_of
from fieldapp.assess.load_path.take_down import Arriving, TakeDown
from fieldapp.survey import Survey
from fieldapp.survey.building.decks import Deck
from fieldapp.survey.building.links import Links
from fieldapp.survey.members.loads import DEAD_FACTOR, LIVE_FACTOR, Actions, Axial, Loads, PointLoad
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Decision

_FIELDS = tuple(Member.model_fields)
_DEAD_LOAD_GOVERNS = 0.8


class LoadedMember(Member):
    """A member whose `loads`, or a column's `actions`, hold all that reaches it. It is never stored."""

    model_config = ConfigDict(arbitrary_types_allowed=True)

    take_down: TakeDown = Field(exclude=True)
    rot_digest: str = Field(exclude=True)
    """Of the rot that other members have at its contacts."""

    @property
    def as_typed(self) -> Member:
        """With the loads that were entered, and whatever else has been changed on this copy."""
        typed = self.take_down.member
        changed = (key for key in _FIELDS if key not in ("loads", "actions"))
        return typed.model_copy(
            update={
                key: getattr(self, key) for key in changed if getattr(self, key) is not getattr(typed, key)
            }
        )

    @property
    def fingerprint(self) -> str:
        """That of its own data, and after a full stop those of the loads and the rot that it meets."""
        return ".".join(filter(None, (self.as_typed.fingerprint, self.take_down.digest, self.rot_digest)))

    @property
    def decided(self) -> dict[str, Decision]:
        valid = ("", self.fingerprint) if self.decisions else ()
        return {decision.note: decision for decision in self.decisions if decision.made_for in valid}


@dataclass
class _Known:
    decks: dict[str, Deck]
    deck_loads: dict[str, DeckLoads] = field(default_factory=dict)
    members: dict[str, TakeDown] = field(default_factory=dict)

    def loads_of(self, deck: str) -> DeckLoads:
        if deck not in self.deck_loads:
            self.deck_loads[deck] = loads_of(self.decks[deck])
        return self.deck_loads[deck]


_known: WeakKeyDictionary[Links, _Known] = WeakKeyDictionary()
"""Each member is taken down once for a survey, and forgotten with it."""


def take_down_of(member: Member, survey: Survey) -> TakeDown:
    """The member may be an altered copy of the survey's own."""
    if isinstance(member, LoadedMember):
        return member.take_down
    links = survey.links
    if not (member.carries or member.rests_on or links.resting_on(member.id)):
        return TakeDown(member, (), ())
    if (known := _known.get(links)) is None:
        decks = [*(survey.surroundings.decks if survey.surroundings else ()), *survey.decks]
        known = _known[links] = _Known({deck.id: deck for deck in decks})
    uppers = [one.member.id for one in links.resting_on(member.id)]
    is_listed = links.members.get(member.id) is member
    for id in links.from_the_top([member.id] if is_listed else uppers, known.members.__contains__):
        known.members[id] = _take_down(links.members[id], links, known)
    return known.members[member.id] if is_listed else _take_down(member, links, known)


def _take_down(member: Member, links: Links, known: _Known) -> TakeDown:
    strips = [(strip, known.loads_of(strip.deck)) for strip in member.carries]
    arriving = [Arriving(known.members[one.member.id], one.support) for one in links.resting_on(member.id)]
    return TakeDown(member, strips, arriving)


def with_loads(member: Member, take_down: TakeDown, rot_digest: str = "") -> Member:
    """The member as it is checked. One that the path adds nothing to is left as it was typed."""
    has_its_own = take_down.has_typed_actions or take_down.carries_nothing
    if isinstance(member, LoadedMember) or not take_down.in_path:
        return member
    loaded: dict[str, object] = {}
    if not has_its_own or take_down.brings_load or member.given_loads:
        loaded = {"actions": _actions(take_down)} if take_down.stands else {"loads": _loads(take_down)}
    elif not rot_digest:
        return member
    fields = vars(member) | loaded
    return LoadedMember.model_construct(
        set(member.model_fields_set), **fields, take_down=take_down, rot_digest=rot_digest
    )


def _loads(take_down: TakeDown) -> Loads:
    """Not validated: a pull from above is below zero, and a girder may carry any number of joists."""
    typed = take_down.member.loads or take_down.typed
    loads: dict[str, object] = {
        "dead_kN_per_m": take_down.line.dead,
        "live_kN_per_m": None if take_down.lacks_live_load else take_down.line.live,
        "points": [
            PointLoad.model_construct(x_mm=x, dead_kN=force.dead / 1e3, live_kN=force.live / 1e3)
            for x, force in take_down.points
        ],
    }
    if take_down.brings_load:
        loads["dead_factor"] = max(typed.dead_factor, DEAD_FACTOR)
        loads["live_factor"] = max(typed.live_factor, LIVE_FACTOR)
    return typed.model_copy(update=loads)


def _actions(take_down: TakeDown) -> Actions:
    """The force at a column's foot. A typed force counts instead where it is the greater."""
    member = take_down.member
    typed = member.actions or Actions()
    (foot,) = take_down.reactions
    factors = member.loads or take_down.typed
    dead = max(factors.dead_factor, DEAD_FACTOR) * max(foot.dead, 0.0) / 1e3
    force = dead + max(factors.live_factor, LIVE_FACTOR) * foot.live / 1e3
    if typed.axial is Axial.TENSION and typed.N_kN is not None:
        return typed
    share: float | None = dead / force if force else 1.0
    if typed.N_kN is not None and typed.dead_share is not None:
        force = max(force, typed.N_kN)
        share = max(dead, typed.dead_share * typed.N_kN) / force if force else 1.0
    elif typed.N_kN is not None and typed.N_kN > force:
        force = typed.N_kN
        share = 1.0 if dead > _DEAD_LOAD_GOVERNS * force else None
    actions: dict[str, object] = {"N_kN": force, "axial": None, "dead_share": share}
    if moment := sum(one.upper.fixing_moment for one in take_down.arriving):
        actions["M_kNm"] = abs(typed.M_kNm or 0) + moment / 1e6
        actions["V_kN"] = abs(typed.V_kN or 0) + moment / member.length_mm / 1e3
    return typed.model_copy(update=actions)
