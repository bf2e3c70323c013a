"""What the page of one assessed item shows. Each result is worked out when a template first asks for it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flask import abort

from fieldapp.assess.building.assessment import assess_building
from fieldapp.assess.building.failing_supports import FailingSupports
from fieldapp.assess.condition import as_shown
from fieldapp.assess.decisions import decided, fingerprint_of
from fieldapp.assess.items import assess_item
from fieldapp.assess.scope import scope_of
from fieldapp.assess.status import SubjectStatus, status_of
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.store.results.summaries import headlines_in
from fieldapp.survey.correction import Correction
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.survey.members.joint import End
from fieldapp.survey.schema.fields import dates_in
from fieldapp.web.plumbing.context import db, project
from fieldapp.web.plumbing.places import listing_of, load_entry
from fieldapp.working import Finding, Note


@dataclass(frozen=True)
class ItemPage:
    snapshot: Snapshot
    node: Node

    @property
    def kind(self) -> Kind:
        return KINDS[self.node.kind]

    @cached_property
    def item(self) -> Any:
        return self.snapshot.item(self.node)

    @property
    def is_dated_ahead(self) -> bool:
        today = self.snapshot.own_survey.project.today
        return any(day > today for _, day in dates_in(type(self.item), self.node.body))

    @cached_property
    def finding(self) -> Finding:
        if self.node.kind == "buildings":
            # From the results that the lists keep, which the view has brought up to date.
            return assess_building(self.item, headlines_in(db(), project(), self.item.id))
        return as_shown(self.item, assess_item(self.node.kind, self.item, self.snapshot.survey))

    @cached_property
    def status(self) -> SubjectStatus:
        """Of a member or joint."""
        return status_of(self.item, self.finding, self.snapshot.survey)

    @property
    def fingerprint(self) -> str:
        """What an engineer's decision on it is made for."""
        return fingerprint_of(self.item, self.finding)

    @cached_property
    def on_a_failing_member(self) -> Note | None:
        return FailingSupports(self.snapshot.survey).note(self.item) if self.node.kind == "members" else None

    @cached_property
    def member_of_joint(self) -> tuple[Node, End] | None:
        at = self.snapshot.survey.end_of(self.item) if self.node.kind == "joints" else None
        node = at and self.snapshot.around.find("members", at.member)
        return (node, at.end) if at and node else None

    @property
    def parent(self) -> "ItemPage | None":
        return (
            ItemPage(self.snapshot, self.snapshot.nodes[self.node.parent_id]) if self.node.parent_id else None
        )

    @property
    def listing(self) -> str:
        return listing_of(self.snapshot, self.node.kind, self.node.parent_id)

    def children(self, kind: str) -> list["ItemPage"]:
        return listed(self.snapshot, self.node.id, kind)

    @property
    def corrections(self) -> list[Correction]:
        """Those of this record, or of all that concerns this member or joint."""
        survey = self.snapshot.survey
        if not (self.kind.is_subject and survey.corrections):
            own = (self.node.kind, self.item.id)
            return [each for each in survey.corrections if (each.of_list, each.of_item) == own]
        scope = scope_of(self.item, survey)
        return [each for each in survey.corrections if ("corrections", each.id) in scope]

    def decision_on(self, note: str) -> "ItemPage | None":
        standing = decided(self.item, self.finding).get(note)
        return next((decision for decision in self.children("decisions") if decision.item is standing), None)


def listed(snapshot: Snapshot, parent_id: str | None, kind: str) -> list[ItemPage]:
    return [ItemPage(snapshot, node) for node in snapshot.children(parent_id, kind)]


def load_subject_page(entry_id: str) -> ItemPage:
    page = ItemPage(*load_entry(entry_id))
    return page if page.kind.is_subject else abort(404)
