"""Which members rest on which."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from pydantic import Field

from fieldapp.survey.building.decks import Deck
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.load_path import Seat
from fieldapp.survey.members.member import Member
from fieldapp.survey.schema.base import Model
from fieldapp.working import Text

_LOOP = Text(
    "These members rest on one another in a loop, so their load never reaches the ground: {names}.",
    "下列构件循环支承，荷载无法传至地面：{names}。",
)
_MOST_NAMED = 12


class Surroundings(Model):
    """Marks a survey as part of a project. Its members may then rest on members that it leaves out."""

    members: list[Member] = Field(default_factory=list)
    """Those above and beneath its own. They give loads and seats, and get no finding."""
    joints: list[Joint] = Field(default_factory=list)
    """Those at the ends of its members and of their supports. They get no finding either."""
    decks: list[Deck] = Field(default_factory=list)
    """Any that only those members carry."""


class Resting(NamedTuple):
    """One support of a member, seen from the member that it rests on."""

    member: Member
    support: int

    @property
    def seat(self) -> Seat:
        return self.member.rests_on[self.support]


class Links:
    def __init__(self, members: Iterable[Member]) -> None:
        self.members = {member.id: member for member in members}
        self._resting: dict[str, list[Resting]] = defaultdict(list)
        for member in self.members.values():
            for support, seat in enumerate(member.rests_on):
                if seat.member:
                    self._resting[seat.member].append(Resting(member, support))
        # In an order that does not depend on how the members were listed or loaded.
        for resting in self._resting.values():
            resting.sort(key=lambda one: (one.seat.x_mm or 0, one.member.id, one.support))

    def resting_on(self, id: str) -> Sequence[Resting]:
        return self._resting.get(id, ())

    def beneath(self, member: Member) -> list[Member]:
        """Those that it rests on directly, each once."""
        names = dict.fromkeys(seat.member for seat in member.rests_on)
        return [self.members[name] for name in names if name in self.members]

    def from_the_top(self, ids: Iterable[str], is_done: Callable[[str], bool]) -> Iterator[str]:
        """These members and all above them, each after those that rest on it. Raises `Loop`."""
        for start in ids:
            if is_done(start):
                continue
            # No recursion: a stack of members may be deeper than Python's.
            trail = {start: iter(self.resting_on(start))}
            while trail:
                id = next(reversed(trail))
                upper = next((one.member.id for one in trail[id] if not is_done(one.member.id)), None)
                if upper is None:
                    trail.popitem()
                    yield id
                elif upper in trail:
                    names = list(trail)
                    raise Loop(names[names.index(upper) :][::-1])
                else:
                    trail[upper] = iter(self.resting_on(upper))


def refuse_loops(beneath: Mapping[str, Iterable[str]]) -> None:
    """Raises `Loop`. Each member's id is given with those of the members that it rests on."""
    try:
        TopologicalSorter(beneath).prepare()
    except CycleError as error:
        raise Loop(error.args[1][:0:-1]) from None


class Loop(Exception):
    def __init__(self, names: Sequence[str]) -> None:
        """Each rests on the next, and the last on the first."""
        self.names = names
        shown = [*names, names[0]] if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], "…"]
        self.message = _LOOP.format(names=" → ".join(shown))
        super().__init__(self.message.en)
