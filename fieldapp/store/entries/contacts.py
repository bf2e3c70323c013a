"""Which members a change of rot reaches: those across the contacts where it takes or took timber."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from fieldapp.assess.member.section.contact_rot import rot_across
from fieldapp.store.entries import links
from fieldapp.store.entries.snapshot import Node, Snapshot, bears_on_contacts
from fieldapp.store.tables.entries import Body
from fieldapp.survey.building.links import Links
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.members.member import Member

Parts = Mapping[str, tuple[str, Body]]
"""The kind and body of a member's entries that bear on its contacts, by their ids."""


def parts_of(snapshot: Snapshot, member_id: str) -> Parts:
    nodes = (*snapshot.children(member_id, "defects"), *snapshot.children(member_id, "treatments"))
    return {node.id: (node.kind, node.body) for node in nodes if bears_on_contacts(node.kind, node.body)}


def with_part(parts: Parts, id: str, kind: str, body: Body | None) -> Parts:
    """With this body for one entry, or without that entry."""
    others = {key: part for key, part in parts.items() if key != id}
    return others | {id: (kind, body)} if body and bears_on_contacts(kind, body) else others


def reached_across(body: Body, states: Sequence[Parts], neighbours: Mapping[str, Body]) -> links.Members:
    """The neighbours, given by their entries' ids, that do not meet the same rot in all these states.

    States are compared whole, since a later measurement or a replacement ends rot that it does not edit.
    """
    if not neighbours:
        return {}
    bare = Member.read(body)
    versions = [bare.model_copy(update=_read(parts)) for parts in states]
    reached: links.Members = {}
    for id, other_body in neighbours.items():
        other = Member.read(other_body)
        met = [_met_by(other, version) for version in versions]
        if any(rot != met[0] for rot in met):
            reached[id] = other.id
    return reached


def reached_by_parts(stored: Snapshot, news: Iterable[Node]) -> Iterator[str]:
    """The ids of the members that an import's new and changed entries reach. `stored` is the project."""
    after: dict[str, Parts] = {}
    for node in news:
        old = stored.nodes.get(node.id)
        if node.scope in stored.nodes and bears_on_contacts(node.kind, node.body, old.body if old else None):
            parts = after.get(node.scope, parts_of(stored, node.scope))
            after[node.scope] = with_part(parts, node.id, node.kind, node.body)
    neighbours = neighbours_among(stored.children(None, "members") if after else ())
    for id, parts in after.items():
        yield from reached_across(stored.nodes[id].body, [parts_of(stored, id), parts], neighbours[id])


def neighbours_among(members: Sequence[Node]) -> defaultdict[str, dict[str, Body]]:
    """For each entry's id, those that rest on it and those that it rests on."""
    named = {node.body["id"]: node for node in members}
    neighbours: defaultdict[str, dict[str, Body]] = defaultdict(dict)
    for upper in members:
        for lower in (named[label] for label in links.supports_in(upper.body) if label in named):
            neighbours[upper.id][lower.id] = lower.body
            neighbours[lower.id][upper.id] = upper.body
    return neighbours


def _read(parts: Parts) -> dict[str, list[Any]]:
    lists: dict[str, list[Any]] = {"defects": [], "treatments": []}
    for kind, body in parts.values():
        lists[kind].append(KINDS[kind].read(body))
    return lists


def _met_by(member: Member, other: Member) -> dict[tuple[str, int], str]:
    return {contact: rot.essence for contact, rot in rot_across(member, Links([member, other])).items()}
