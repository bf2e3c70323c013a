"""The part of a project that a record rests on. It is printed from that part alone, and frozen with it."""

import hashlib
import json
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from sqlmodel import Session

from fieldapp import __version__
from fieldapp.assess.building.failing_supports import FailingSupports
from fieldapp.assess.member.section.contact_rot import rot_across
from fieldapp.assess.scope import Name, scope_of
from fieldapp.records import RecordKind
from fieldapp.store.entries.snapshot import Node, Snapshot, load_project, load_scopes
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.store.tables.people import Project
from fieldapp.survey import Survey
from fieldapp.survey.kinds import KINDS, Affects, Kind, kinds_affecting
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.subjects import AnySubject

_HOLDING_UP_WORK = (Affects.ITSELF, Affects.STRENGTH, Affects.UPKEEP, Affects.WORK)
_JUDGING_BUILDINGS = (RecordKind.CALCULATION, RecordKind.REPORT, RecordKind.SURVEY_REPORT)
_OF_A_SEAT = {"role", "section", "length_mm", "species", "strength_class"}


def _speaks_of(document: RecordKind, kind: Kind) -> bool:
    if document.accepts_work and kind.affects in _HOLDING_UP_WORK:
        return True
    return document in kind.printed_in and (kind.affects is not Affects.NAMERS or document.describes_the_site)


LISTS = {
    document: tuple(key for key, kind in KINDS.items() if kind.is_item and _speaks_of(document, kind))
    for document in RecordKind
}
"""What each kind of record speaks of. Whatever those items name comes with them."""


@dataclass(frozen=True)
class Covered:
    kind: RecordKind
    snapshot: Snapshot
    scope: str
    beside: frozenset[str] = frozenset()
    """Entries that only qualify a status, as site logs do in a calculation sheet, and corrections there.

    They count among its results, and not in its fingerprint.
    """
    load_path: Sequence[object] = ()
    """For one member: what its loads come from, the state of its supports, and the rot that it meets."""

    @property
    def survey(self) -> Survey:
        return self.snapshot.survey

    @property
    def subject(self) -> AnySubject | None:
        return None if self.scope == PROJECT_SCOPE else self.snapshot.item(self.snapshot.nodes[self.scope])

    @property
    def size(self) -> int:
        return len(self.survey.members) + len(self.survey.joints)

    @property
    def judges_buildings(self) -> bool:
        return self.scope == PROJECT_SCOPE and self.kind in _JUDGING_BUILDINGS

    @property
    def accepts_work(self) -> bool:
        has_work = any(getattr(self.survey, key) for key in kinds_affecting(Affects.WORK))
        return self.kind.accepts_work or (self.kind is RecordKind.REPORT and has_work)

    @cached_property
    def fingerprint(self) -> str:
        """Of what is stored, so that a release which writes surveys otherwise outdates nothing."""
        nodes = (node for node in self.snapshot.nodes.values() if node.id not in self.beside)
        content: list[object] = [(node.id, node.parent_id, node.body) for node in nodes]
        return digest_of([*content, *self.load_path])

    @cached_property
    def state(self) -> str:
        """Of all that it is printed from, with the day and the release."""
        nodes = (*self.snapshot.nodes.values(), *self.snapshot.around.nodes.values())
        content = [(node.id, node.parent_id, node.body) for node in nodes]
        today = self.survey.project.today.isoformat()
        return digest_of([self.kind, self.scope, self.fingerprint, content, today, __version__])


def digest_of(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()


def covered_by(session: Session, project: Project, kind: RecordKind, scope: str) -> Covered | None:
    """None if the member or joint has been deleted."""
    if scope == PROJECT_SCOPE:
        stored = load_project(session, project)
    else:
        stored = load_scopes(session, project, scope)
        if scope not in stored.nodes or not KINDS[stored.nodes[scope].kind].is_subject:
            return None
    subject = None if scope == PROJECT_SCOPE else stored.item(stored.nodes[scope])
    spoken_of = _entries(stored, scope_of(subject, stored.survey, LISTS[kind]))
    kept = spoken_of
    # The inspection record gives conditions. Every other gives statuses, which take in tests and work.
    if kind is not RecordKind.INSPECTION and not set(LISTS[kind]) >= set(kinds_affecting(*_HOLDING_UP_WORK)):
        kept = spoken_of | _entries(
            stored, scope_of(subject, stored.survey, kinds_affecting(*_HOLDING_UP_WORK))
        )
    if "corrections" not in LISTS[kind]:
        names = scope_of(subject, stored.survey, (*LISTS[kind], "corrections"))
        corrected = (stored.find(*name) for name in names if name[0] == "corrections")
        kept = kept | {node.id for node in corrected if node and node.body["of_list"] in LISTS[kind]}
    schemes = (node for node in stored.around.nodes.values() if node.kind == "frp")
    kept = kept | {
        named.id for node in schemes if (named := stored.find("products", node.body.get("product")))
    }
    around = _around(stored, kept)
    nodes = (node for node in stored.nodes.values() if node.id in kept)
    snapshot = Snapshot(nodes, None if subject is None else lambda _: around)
    path = _load_path(subject, stored) if isinstance(subject, Member) else ()
    return Covered(kind, snapshot, scope, frozenset(kept - spoken_of), path)


def _around(stored: Snapshot, kept: Collection[str]) -> list[Node]:
    """The members around one that is covered alone, with the decks that only they carry."""
    members = stored.around.children(None, "members")
    carried = {strip["deck"] for node in members for strip in node.body.get("carries", ())}
    decks = (node for node in stored.children(None, "decks") if node.label in carried and node.id not in kept)
    return [*decks, *stored.around.nodes.values()]


def _load_path(member: Member, stored: Snapshot) -> list[object]:
    """Empty outside the load path. Other loads on its supports count only if they make one fail."""
    links = stored.survey.links
    above: set[str] = set()
    for id in links.from_the_top([member.id], above.__contains__):
        above.add(id)
    sources = [node for id in sorted(above - {member.id}) if (node := stored.around.find("members", id))]
    decks = sorted({strip.deck for id in above for strip in links.members[id].carries})
    sources += [node for id in decks if (node := stored.find("decks", id))]
    failing = FailingSupports(stored.survey).failing(member)
    seats = [
        (lower.model_dump(mode="json", include=_OF_A_SEAT, exclude_defaults=True), lower.id in failing)
        for lower in links.beneath(member)
    ]
    met = sorted((contact, rot.essence) for contact, rot in rot_across(member, links).items())
    return [*((node.id, node.body) for node in sources), *seats, *met]


def _entries(stored: Snapshot, names: Iterable[Name]) -> set[str]:
    """The ids of these items and of their parts, and the project's own."""
    kept = {node.id for name in names if (node := stored.find(*name))}
    for node in stored.nodes.values():
        if node.kind == "project" or (KINDS[node.kind].is_part and node.parent_id in kept):
            kept.add(node.id)
    return kept
