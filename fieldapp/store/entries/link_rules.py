"""Keeping links whole, from a member to its supports and from a joint to its member, through every edit."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping

from sqlmodel import Session, col, select

from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.framing import load_framing, members_named, members_numbered
from fieldapp.store.entries.snapshot import JointLinks, Node, load_joints_around, load_members
from fieldapp.store.tables.entries import Body, Entry
from fieldapp.store.tables.people import Project
from fieldapp.survey import BadInput
from fieldapp.survey.building.links import Loop, refuse_loops
from fieldapp.survey.members.joint import End
from fieldapp.survey.members.member_ends import PLACE_KEYS, doubled_ends, place_of_end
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
    """Raises `BadInput` for an edit of a member or joint that would lose a load, or a joint's member."""
    old = stored.body if stored else None
    if action is Action.DELETE:
        if node.kind == "members":
            _require_nothing_on(session, project, node.body)
    elif members_named(node.body):
        _require_members(session, project, node.body, old)
        if node.kind == "joints":
            others = (
                each.body for each in load_joints_around(session, project, [node.body]) if each.id != node.id
            )
            require_one_joint_an_end([*others, node.body], "end")
        else:
            old_number = (old or node.body)["id"]
            supports = load_framing(session, project, [node.body, old or node.body]).supports
            renamed = {
                upper: [node.body["id"] if lower == old_number else lower for lower in lowers]
                for upper, lowers in supports.items()
                if upper != old_number
            }
            require_no_loop(renamed | {node.body["id"]: sorted(members_named(node.body))}, "rests_on")


def require_no_loop(supports: Mapping[str, Iterable[str]], *path: str) -> None:
    try:
        refuse_loops(supports)
    except Loop as loop:
        raise BadInput([Problem(path, loop.message)]) from None


def require_one_joint_an_end(joints: Iterable[Body], *path: str) -> None:
    if problems := [Problem(path, refusal) for _, refusal in doubled_ends(joints)]:
        raise BadInput(problems)


def _require_nothing_on(session: Session, project: Project, member: Body) -> None:
    if names := sorted(load_framing(session, project, [member]).resting_on([member["id"]])):
        shown = [*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names
        raise BadInput(_CARRIES_OTHERS.format(id=member["id"], names=Text.join(shown)))


def _require_members(session: Session, project: Project, body: Body, old: Body | None) -> None:
    """A name that an import left open stays open, so that the entry can still be edited."""
    named_now = members_named(body) - members_named(old)
    unknown = named_now - members_numbered(session, project, named_now).keys()
    seats = [(("rests_on", index), seat) for index, seat in enumerate(body.get("rests_on", ()))]
    for path, link in [((), body), *seats]:
        if link.get("member") in unknown:
            raise BadInput([Problem((*path, "member"), _NO_SUCH_MEMBER.format(id=link["member"]))])


def edits_that_follow(session: Session, project: Project, edit: Edit, stored: Entry, new: Body) -> list[Edit]:
    """What an edit of a member does to the entries linked to it. Ask before it is written."""
    old = stored.body
    if edit.action is Action.RESTORE:
        return list(_joints_restored(session, stored))
    if edit.action is Action.DELETE:
        return [
            Edit(
                change_id=derived_id(edit.change_id, joint.id),
                action=Action.DELETE,
                kind="joints",
                entry_id=joint.id,
                base_version=joint.version,
                reason=edit.reason,
            )
            for joint, _ in joints_of(session, project, old)
        ]
    edits = []
    if old["id"] != new["id"]:
        uppers = load_members(session, project, load_framing(session, project, [old]).resting_on([old["id"]]))
        edits += [_update(upper, resting_on_renamed(upper.body, old["id"], new["id"])) for upper in uppers]
    if any(old.get(key) != new.get(key) for key in ("id", *PLACE_KEYS)):
        edits += [
            _update(joint, _moved(joint.body, end, old, new))
            for joint, end in joints_of(session, project, old)
        ]
    return edits


def joints_of(session: Session, project: Project, member: Body) -> list[tuple[Node, End]]:
    links = JointLinks(session, project, [member])
    return [(joint, links.end_of(joint).end) for joint in links.joints_of({member["id"]})]


def resting_on_renamed(body: Body, old: str, new: str) -> Body:
    """Of a member that rests on it, or a joint that is one of its ends."""
    if body.get("member") == old:
        return body | {"member": new}
    if "rests_on" not in body:
        return body
    seats = [seat | {"member": new} if seat.get("member") == old else seat for seat in body["rests_on"]]
    return body | {"rests_on": seats}


def derived_id(cause: str, entry_id: str) -> str:
    """The same every time, so that what one change brought about can be found again, and is done once."""
    return hashlib.sha256(f"{cause} {entry_id}".encode()).hexdigest()[:32]


def _moved(joint: Body, end: End, old: Body, new: Body) -> Body:
    """It names its member from now on, since its place may no longer tell."""
    before = place_of_end(old, end)
    after = place_of_end(new, end)
    changed = [key for key in PLACE_KEYS if before.get(key) != after.get(key)]
    kept = {key: value for key, value in joint.items() if key not in changed}
    return (
        kept | {key: after[key] for key in changed if key in after} | {"member": new["id"], "end": end.value}
    )


def _joints_restored(session: Session, member: Entry) -> Iterator[Edit]:
    """Those that were deleted with it, and not those that were deleted before."""
    deleted = select(Entry.id, Entry.deleted_by).filter_by(project_id=member.project_id, kind="joints")
    for id, deleted_by in session.exec(deleted.where(col(Entry.label).is_(None))):
        if deleted_by == derived_id(member.deleted_by or "", id):
            yield Edit(action=Action.RESTORE, kind="joints", entry_id=id)


def _update(node: Node, body: Body) -> Edit:
    return Edit(action=Action.UPDATE, kind=node.kind, entry_id=node.id, base_version=node.version, body=body)
