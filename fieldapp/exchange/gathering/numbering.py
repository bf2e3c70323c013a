"""Decides which item a row's number means. Each hall may have its own L1, and two must never become one."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from fieldapp.exchange.answers import Answers, Topic, Unclear
from fieldapp.exchange.gathering.draft import Draft, Spot, TracedData, loosely
from fieldapp.exchange.report import Report
from fieldapp.survey.kinds import SUBJECTS
from fieldapp.working import Text

SAME = "same"
SEPARATE = "separate"
_OPTIONS = {
    SEPARATE: Text("Another one with the same number", "编号相同，但不是同一个"),
    SAME: Text("The same one", "是同一个"),
}
_WHICH = Text(
    "{id} is also listed under “{other}”. Is the {id} of “{place}” the same one?",
    "“{other}”中也有 {id}。“{place}”中的 {id} 与它是同一个吗？",
)
_RENUMBERED = Text(
    "Several buildings or sheets use the same numbers, so these are put after their names, as in {id}.",
    "不同建筑或工作表使用了相同的编号，已在编号前加上其名称，如 {id}。",
)


@dataclass
class Numbering:
    draft: Draft
    stored: Mapping[str, Mapping[str, Mapping[str, Any]]]
    answers: Answers
    report: Report
    is_import: bool
    _homes: dict[tuple[str, str], tuple[str, Spot]] = field(default_factory=dict)
    """The building, if one is named, and the row in which each number was first listed."""
    _shared: set[tuple[str, str]] = field(default_factory=set)
    _has_renumbered: bool = False

    def item(self, kind: str, number: str, building: str, spot: Spot, is_listing: bool) -> TracedData:
        """`is_listing` is false for a row that only adds to an item, as a defect's does. Raises `Unclear`."""
        table = spot.table
        if table.header.is_export:
            return self.draft.item(kind, number, spot, loose=False)
        # On the sheet that lists the members, b1 and B1 are two.
        loose = not (table.layout and table.layout.kind.is_subject)
        if not is_listing and kind == "members":
            number = self._by_name(number)
        known = self.draft.spelling(kind, number) if loose else number
        number = self._resolved(kind, known or number, building, spot, is_listing)
        item = self.draft.item(kind, number, spot, loose)
        self._homes.setdefault((kind, item["id"]), (building, spot))
        return item

    def owner(self, number: str, building: str, spot: Spot) -> str:
        """The member that a test or record names. Raises `Unclear`."""
        known = self.draft.spelling("members", number) or self._by_name(number)
        return self._resolved("members", known, building, spot, is_listing=False)

    def beneath(self, member: TracedData, number: str) -> str:
        """The member that this one means by a support's number or name."""
        building = self._name_of(member.get("building") or "")
        spellings = (self.draft.spelling("members", each) for each in (f"{building}-{number}", number))
        return next(filter(None, spellings), None) or self._by_name(number)

    def places_in_buildings(self, item: TracedData) -> bool:
        """A file that is only checked needs no buildings, unless they tell its members apart."""
        named = [given for given in item.spot.table.given if given.column.key == "building"]
        return self.is_import or self._has_renumbered or not all(given.is_inferred for given in named)

    def _resolved(self, kind: str, number: str, building: str, spot: Spot, is_listing: bool) -> str:
        place = self._name_of(building) or spot.table.sheet.name
        own = f"{place}-{number}"
        if self.draft.spelling(kind, own) or (building and (kind, number) in self._shared):
            return own
        home, first = self._homes.get((kind, number), ("", None))
        held = self.stored.get(kind, {}).get(number, {})
        home = self._name_of(held.get("building") or home)
        if building and home:
            other = "" if loosely(home) == loosely(place) else home
        elif first and is_listing and first.table is not spot.table:
            other = home or first.table.sheet.name
        else:
            other = "" if building else self._namesakes.get((kind, number), "")
        if not other:
            return number
        is_plain = bool(building and home and is_listing and not held)
        answer = self.answers.get((Topic.NUMBERS, place), SEPARATE if is_plain else "")
        if answer not in _OPTIONS:
            raise Unclear(_WHICH.format(id=number, other=other, place=place), Topic.NUMBERS, _OPTIONS, place)
        if answer == SAME:
            return number
        if is_plain:
            self._shared.add((kind, number))
            renumbered = self.draft.renumber(kind, number, f"{home}-{number}")
            if first and kind in SUBJECTS and "building" not in renumbered:
                renumbered["building"] = home
                renumbered.spots["building"] = first
        if not self._has_renumbered:
            self._has_renumbered = True
            self.report.tell(_RENUMBERED.format(id=own))
        return own

    def _name_of(self, building: str) -> str:
        """A building may go by its number or by its name."""
        return self._building_names.get(building, building)

    def _by_name(self, number: str) -> str:
        """A table of damage may call a member by its name, if no other has it."""
        named = self._member_names.get(number, [])
        return named[0] if len(named) == 1 and not self.draft.spelling("members", number) else number

    def _all(self, kind: str) -> list[Mapping[str, Any]]:
        return [*self.stored.get(kind, {}).values(), *self.draft.data.get(kind, ())]

    @cached_property
    def _building_names(self) -> dict[str, str]:
        return {
            building["id"]: building["name"] for building in self._all("buildings") if building.get("name")
        }

    @cached_property
    def _member_names(self) -> dict[str, list[str]]:
        names: dict[str, list[str]] = {}
        for member in {member["id"]: member for member in self._all("members") if "name" in member}.values():
            names.setdefault(member["name"], []).append(member["id"])
        return names

    @cached_property
    def _namesakes(self) -> dict[tuple[str, str], str]:
        """The stored numbers that a second building uses too, with that building."""
        return {
            (kind, number.removeprefix(f"{name}-")): name
            for kind, items in self.stored.items()
            for number, item in items.items()
            if (name := self._name_of(item.get("building") or "")) and number.startswith(f"{name}-")
            if number.removeprefix(f"{name}-") in items
        }
