"""Keeping the load path whole while members are added, renamed and deleted."""

from collections.abc import Iterable, Iterator, Sequence

from sqlmodel import Session

from fieldapp.store.entries import links
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.snapshot import Node, Snapshot, load_entries
from fieldapp.store.tables.entries import Body, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey import BadInput
from fieldapp.survey.building.links import Loop, refuse_loops
from fieldapp.survey.schema.problems import Problem
from fieldapp.working import Text

_MOST_NAMED = 8
_CARRIES_OTHERS = Text(
    "{id} cannot be deleted while these members rest on it: {names}. Change what they rest on first.",
    "下列构件支承于 {id}，不能删除：{names}。请先修改它们的支承。",
)
_NO_SUCH_MEMBER = Text("The project has no member {id}.", "工程中没有构件 {id}。")


def require_sound_links(
    session: Session, project: Project, action: Action, node: Node, stored: Entry | None
) -> None:
    """Raises `BadInput` for an edit of a member that would lose a load on its way down."""
    number = node.body["id"]
    if action is Action.DELETE:
        if names := sorted(links.resting_on(session, project, [number]).values()):
            shown = [*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names
            raise BadInput(_CARRIES_OTHERS.format(id=number, names=Text.join(shown)))
        return
    if not (supports := links.supports_in(node.body)):
        return
    # A name that an import left open stays open, so that the member can still be edited.
    named_now = supports - links.supports_in(stored.body if stored else None)
    unknown = named_now - set(links.members_named(session, project, named_now).values())
    for index, seat in enumerate(node.body["rests_on"]):
        if seat.get("member") in unknown:
            raise BadInput(
                [Problem(("rests_on", index, "member"), _NO_SUCH_MEMBER.format(id=seat["member"]))]
            )
    old_number = stored.body["id"] if stored else number
    above = load_entries(session, project, links.all_above(session, project, {number, old_number}))
    bodies = [*(upper.body for upper in above if upper.id != node.id), node.body]
    require_no_loop((links.resting_on_renamed(body, old_number, number) for body in bodies), "rests_on")


def require_no_loop(members: Iterable[Body], *path: str) -> None:
    try:
        refuse_loops({body["id"]: sorted(links.supports_in(body)) for body in members})
    except Loop as loop:
        raise BadInput([Problem(path, loop.message)]) from None


def edits_after_renaming(session: Session, project: Project, old: str, new: str) -> Iterator[Edit]:
    """What rests on a member follows it to its new number."""
    for upper in load_entries(session, project, links.resting_on(session, project, [old])):
        body = links.resting_on_renamed(upper.body, old, new)
        yield Edit(
            action=Action.UPDATE, kind="members", entry_id=upper.id, base_version=upper.version, body=body
        )


def reached_by_added(
    session: Session, project: Project, stored: Snapshot, added: Sequence[Node]
) -> links.Members:
    """The stored members that imported ones rest on, and those that were waiting for one to rest on."""
    held = stored.children(None, "members")
    if not held:
        return {}
    new = [node.body for node in added if node.kind == "members"]
    beneath = set().union(*map(links.supports_in, new)) & {node.body["id"] for node in held}
    awaited = set().union(*(links.supports_in(node.body) for node in held)) & {body["id"] for body in new}
    return links.and_all_beneath(session, project, beneath) | links.resting_on(session, project, awaited)
