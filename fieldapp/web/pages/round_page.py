"""An inspector's round of a building: its members and joints in walking order, and how far it has got."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby

from flask import url_for

from fieldapp.assess.condition import BEGUN, Condition, Seen
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.results.places import buildings_of
from fieldapp.store.results.summaries import buildings_in_use, in_building
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey.building.grid import stretch_of, walk_key
from fieldapp.web.pages.plan_page import NO_BUILDING
from fieldapp.web.plumbing.context import db, project
from fieldapp.working import Text

_FINDINGS = (Condition.DAMAGED, Condition.MINOR, Condition.INACCESSIBLE)


@dataclass(frozen=True)
class Round:
    stops: list[Summary]
    """Frame by frame and bay by bay, each from the front."""

    def counts(self, kind: str) -> Counter[str]:
        """By how much was seen."""
        return Counter(stop.seen for stop in self.stops if stop.kind == kind)

    def first_due(self, kind: str) -> Summary | None:
        """The first with no examination; when there is none, a new round starts at the first of all."""
        stops = [stop for stop in self.stops if stop.kind == kind]
        return next(
            (stop for stop in stops if stop.seen in (Seen.NOT_VISITED, BEGUN)), next(iter(stops), None)
        )

    @property
    def stretches(self) -> list[tuple[Text, list[Summary]]]:
        return [
            (name, list(stops)) for name, stops in groupby(self.stops, lambda stop: stretch_of(stop.grid))
        ]

    @property
    def findings(self) -> list[Summary]:
        """What has a defect or could not be seen in full, worst first."""
        ranks = {condition.value: rank for rank, condition in enumerate(_FINDINGS)}
        found = (stop for stop in self.stops if stop.condition in ranks or stop.seen == Seen.PART)
        return sorted(found, key=lambda stop: (ranks.get(stop.condition, len(ranks)), stop.priority))


def load_round(building: str) -> Round:
    """`building` is a building's number; blank for the members that name none."""
    return Round(sorted(in_building(db(), project(), building), key=lambda stop: walk_key(stop.grid)))


def building_address(snapshot: Snapshot, label: str | None) -> str:
    """The part of a round's address that names the building with this number."""
    building: Node | None = snapshot.find("buildings", label) if label else None
    return building.id if building else NO_BUILDING


def round_addresses(entry_ids: Collection[str] | None) -> list[str]:
    """The pages of the rounds that these members and joints are on, or of all, for a device to keep."""
    snapshot = load_scopes(db(), project())
    labels = buildings_of(db(), project(), entry_ids) if entry_ids else buildings_in_use(db(), project())
    pages = (
        url_for(endpoint, building=building_address(snapshot, label))
        for label in labels
        for endpoint in ("round.of_building", "round.stops")
    )
    return [url_for("round.show"), *pages]
