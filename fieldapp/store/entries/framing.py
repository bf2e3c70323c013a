"""Which stored members rest on which, by their numbers alone.

It says which entries to load for one member, so that its page need not read the rest of a large building.
It is read a building at a time. Members that name no building count as one more building.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping

from sqlmodel import Session, col, select

from fieldapp.store.tables.entries import Body, Entry
from fieldapp.store.tables.people import Project
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey.building.grid import shared_stretch

_AT_A_TIME = 500


class Framing:
    def __init__(self, supports: Mapping[str, Collection[str]]) -> None:
        self.supports = supports
        self._resting: dict[str, list[str]] = defaultdict(list)
        for upper, lowers in supports.items():
            for lower in lowers:
                self._resting[lower].append(upper)

    def supports_of(self, numbers: Iterable[str]) -> set[str]:
        return {lower for number in numbers for lower in self.supports.get(number, ())}

    def resting_on(self, numbers: Iterable[str]) -> set[str]:
        return {upper for number in numbers for upper in self._resting.get(number, ())}

    def touching(self, numbers: Collection[str]) -> set[str]:
        return self.supports_of(numbers) | self.resting_on(numbers)

    def with_all_above(self, numbers: Iterable[str]) -> set[str]:
        return _reached(numbers, self.resting_on)

    def with_all_beneath(self, numbers: Iterable[str]) -> set[str]:
        return _reached(numbers, self.supports_of)


def load_framing(session: Session, project: Project, bodies: Collection[Body]) -> Framing:
    """Of the buildings that these members and joints are in or reach into."""
    rows = select(Summary.label, Summary.names).where(
        Summary.project_id == project.id,
        col(Summary.building).in_(buildings_around(session, project, bodies)),
        Summary.kind == "members",
        col(Summary.names).is_not(None),
    )
    return Framing({number: names or () for number, names in session.exec(rows)})


def buildings_around(session: Session, project: Project, bodies: Collection[Body]) -> set[str]:
    """Every building that can hold something which names these, or which they name."""
    named = members_numbered(session, project, {number for body in bodies for number in members_named(body)})
    return {building_in(body) for body in (*bodies, *named.values())} | linked_buildings(session, project)


def linked_buildings(session: Session, project: Project) -> set[str]:
    """Those on either side of a link that leaves its building. Most projects have none."""
    leaving = select(Summary.building, Summary.names).filter_by(project_id=project.id, leaves_building=True)
    rows = session.exec(leaving).all()
    named = members_numbered(session, project, {number for _, names in rows for number in names or ()})
    return {building for building, _ in rows} | set(map(building_in, named.values()))


def members_along(session: Session, project: Project, bodies: Collection[Body]) -> set[str]:
    """Those on the same stretch of an axis as one of these. They may cover a face that FRP needs."""
    spans = {
        (building_in(body), body.get("grid") or "") for body in bodies if body.get("level_mm") is not None
    }
    listed = select(Summary.label, Summary.building, Summary.grid).where(
        Summary.project_id == project.id,
        col(Summary.building).in_({building for building, _ in spans}),
        Summary.kind == "members",
    )
    return {
        number
        for number, building, grid in (session.exec(listed) if spans else ())
        if any(building == own and shared_stretch(grid, span) for own, span in spans)
    }


def members_numbered(session: Session, project: Project, numbers: Collection[str]) -> dict[str, Body]:
    """The bodies of those that exist."""
    members = select(Entry.body).filter_by(project_id=project.id, kind="members")
    batches = (session.exec(members.where(col(Entry.label).in_(batch))) for batch in in_batches(numbers))
    return {body["id"]: dict(body) for batch in batches for body in batch}


def members_named(body: Body | None) -> set[str]:
    """What a member rests on, or the member whose end a joint is."""
    links = [body, *body.get("rests_on", ())] if body else []
    return {link["member"] for link in links if link.get("member")}


def building_in(body: Mapping[str, object]) -> str:
    return str(body.get("building") or "")


def in_batches(values: Collection[str]) -> Iterator[list[str]]:
    """A database takes only so many values in one statement."""
    listed = list(values)
    return (listed[start : start + _AT_A_TIME] for start in range(0, len(listed), _AT_A_TIME))


def _reached(numbers: Iterable[str], next_to: Callable[[Iterable[str]], set[str]]) -> set[str]:
    found = set(numbers)
    latest = set(found)
    while latest := next_to(latest) - found:
        found |= latest
    return found
