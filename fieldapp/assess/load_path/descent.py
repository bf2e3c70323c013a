"""Going down through a survey's members from the top, each after those that rest on it."""

from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from fieldapp.assess.load_path.decks import DeckLoads, loads_of
from fieldapp.assess.load_path.take_down import Arriving, TakeDown
from fieldapp.survey import Survey
from fieldapp.survey.building.decks import Deck
from fieldapp.survey.building.links import Links
from fieldapp.survey.members.member import Member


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
