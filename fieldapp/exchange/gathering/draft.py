"""Holds a survey's data while sheets are read, with the cell of each value, so that errors can name it."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from fieldapp.exchange.formats import limits
from fieldapp.exchange.recognise.tables import Table
from fieldapp.survey.schema.problems import Path
from fieldapp.working import Text


class Spot(NamedTuple):
    table: Table
    row: int
    column: int | None

    @property
    def place(self) -> Text:
        return self.table.place(self.row, self.column)


class TracedData(dict[str, Any]):
    __slots__ = ("spot", "spots")

    def __init__(self, spot: Spot) -> None:
        self.spot = spot
        self.spots: dict[str | tuple[str, int], Spot] = {}

    def child(self, key: str, spot: Spot) -> Any:
        return self[key] if key in self else self.setdefault(key, TracedData(spot))

    def extend(self, key: str, numbers: Iterable[float | str], spot: Spot) -> None:
        listed = self.setdefault(key, [])
        self.spots.setdefault(key, spot)
        for number in numbers:
            self.spots[key, len(listed)] = spot
            listed.append(number)


def loosely(number: str) -> str:
    """An item's number whatever its case, width and spacing. Unlike in words, punctuation counts."""
    return (
        "".join(unicodedata.normalize("NFKC", number).casefold().split()).replace("—", "-").replace("–", "-")
    )


class Draft:
    def __init__(self, stored: Mapping[str, Iterable[str]]) -> None:
        """`stored` has the numbers of the items that the project already holds, by kind."""
        self.data: dict[str, Any] = {}
        self._items: dict[tuple[str, str], TracedData] = {}
        self._spellings: dict[tuple[str, str], set[str]] = defaultdict(set)
        for kind, numbers in stored.items():
            for number in numbers:
                self._spellings[kind, loosely(number)].add(number)

    def project(self, spot: Spot) -> TracedData:
        project: TracedData = self.data.setdefault("project", TracedData(spot))
        return project

    def item(self, kind: str, number: str, spot: Spot, loose: bool) -> TracedData:
        if (kind, number) not in self._items:
            number = (self.spelling(kind, number) if loose else None) or number
        if (kind, number) not in self._items:
            item = self._items[kind, number] = TracedData(spot)
            item["id"] = number
            item.spots["id"] = spot
            self.data.setdefault(kind, []).append(item)
            self._spellings[kind, loosely(number)].add(number)
            limits.ITEMS.check(len(self._items))
        return self._items[kind, number]

    def renumber(self, kind: str, old: str, new: str) -> TracedData:
        item = self._items[kind, new] = self._items.pop((kind, old))
        item["id"] = new
        self._spellings[kind, loosely(old)].discard(old)
        self._spellings[kind, loosely(new)].add(new)
        return item

    def spelling(self, kind: str, number: str) -> str | None:
        """The known number that this one stands for, if there is just one."""
        known = self._spellings.get((kind, loosely(number)), set())
        return number if number in known else next(iter(known)) if len(known) == 1 else None

    def nearest(self, path: Path) -> tuple[Spot | None, bool]:
        """The cell that gave the value at `path`; failing that, with False, a cell of what lacks it."""
        data: Any = self.data
        spot = None
        for depth, key in enumerate(path):
            if isinstance(data, TracedData) and isinstance(key, str):
                index = path[depth + 1] if depth + 1 < len(path) else None
                if found := (isinstance(index, int) and data.spots.get((key, index))) or data.spots.get(key):
                    return found, True
            try:
                data = data[key]
            except (LookupError, TypeError):
                return spot, False
            spot = data.spot if isinstance(data, TracedData) else spot
        return spot, True
