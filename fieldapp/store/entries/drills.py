"""Drill traces in the store: taking in a file, and turning a confirmed trace into decay."""

import hashlib
from collections.abc import Iterator

from sqlmodel import Session, col, select

from fieldapp.assess.drill.checks import marks_of
from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.review import misfits
from fieldapp.assess.drill.suggestion import suggest
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.photos import Examined
from fieldapp.store.entries.saving import apply
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.store.entries.transactions import writing
from fieldapp.store.entries.trial import NO_ENTRY
from fieldapp.store.tables.entries import Body, Entry
from fieldapp.store.tables.installation import Blob
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import BadInput
from fieldapp.survey.drill.files import MEDIA_TYPE, read_curve
from fieldapp.survey.drill.trace import Confirmation, DrillTrace
from fieldapp.survey.members.defects import AnyDefect
from fieldapp.survey.members.member import Member
from fieldapp.working import Text

KIND = "drill_traces"
SET_FROM_THE_FILE = ("sha256", "name", "suggested", "confirmed")
"""No entry form may set these."""

_FROM_TRACES = (
    "face",
    "depth_mm",
    "diameter_mm",
    "offset_up_mm",
    "offset_right_mm",
    "from_mm",
    "to_mm",
    "x_mm",
)
_CHANGED_MEANWHILE = Text(
    "Someone changed this trace meanwhile. Open it again.", "该曲线已被他人修改，请重新打开。"
)


def examine_trace(content: bytes) -> tuple[Examined, Body]:
    """The file, and what the app suggests from it. Raises `BadInput`."""
    suggested = suggest(read_curve(content))
    file = Examined(hashlib.sha256(content).hexdigest(), MEDIA_TYPE, None, content)
    return file, {"sha256": file.sha256, "suggested": suggested.as_data()}


def trace_file(session: Session, sha256: str) -> bytes | None:
    """An imported trace may name any hash, so it leads to nothing but a drill's file."""
    wanted = select(Blob.content).where(Blob.sha256 == sha256, Blob.media_type == MEDIA_TYPE)
    return session.exec(wanted).first()


def trace_files_of(session: Session, project: Project) -> set[str]:
    """The hashes of the drill files that the project's traces name, deleted ones too."""
    bodies = session.exec(select(Entry.body).where(Entry.project_id == project.id, Entry.kind == KIND))
    named = col(Blob.sha256).in_({body["sha256"] for body in bodies})
    return set(session.exec(select(Blob.sha256).where(named, Blob.media_type == MEDIA_TYPE)))


def kept_through(edit: Edit, stored: Body) -> Body:
    """What an edit of a trace leaves as it is. Moving the trace undoes its confirmation."""
    kept = {key: stored[key] for key in SET_FROM_THE_FILE if key in stored}
    before = DrillTrace.read(stored)
    after = DrillTrace.read(kept | edit.body)
    if (before.x_mm, before.face, before.offset_mm) != (after.x_mm, after.face, after.offset_mm):
        kept.pop("confirmed", None)
    return kept


def with_confirmation(
    member: Member, trace: DrillTrace, confirmed: Confirmation
) -> tuple[Member, DrillTrace]:
    """The member and its trace as they would then be. New timber shares no cavity with what it replaced."""
    changed = trace.model_copy(update={"confirmed": confirmed})
    traces = [changed if each is trace else each for each in member.drill_traces]
    whole = member.model_copy(update={KIND: traces})
    return whole.as_it_stands if changed in whole.as_it_stands.drill_traces else whole, changed


def confirm_trace(
    session: Session, project: Project, author: Account, seen: Node, confirmed: Confirmation
) -> None:
    """Store the confirmation and the decay that follows from it, all or nothing. Raises `BadInput`."""
    with writing(session, project) as revision:
        snapshot = load_scopes(session, project, seen.scope)
        if seen.id not in snapshot.nodes:
            raise BadInput(NO_ENTRY)
        node = snapshot.nodes[seen.id]
        if node.version != seen.version:
            raise BadInput(_CHANGED_MEANWHILE)
        owner = snapshot.nodes[node.scope]
        member = snapshot.item(owner)
        trace = snapshot.item(node)
        if problems := list(misfits(member, trace, confirmed)):
            raise BadInput(problems)
        edits = [_update(node, node.body | {"confirmed": confirmed.as_data()})]
        edits += _decay_edits(snapshot, owner, with_confirmation(member, trace, confirmed)[0], trace)
        for edit in edits:
            apply(session, project, author, edit, revision)


def _decay_edits(snapshot: Snapshot, owner: Node, member: Member, trace: DrillTrace) -> Iterator[Edit]:
    """For this trace and those that it shares a cavity with. A defect keeps its photos, cause and remark."""
    shown = decay_shown(member)
    recorded = [(node, snapshot.item(node)) for node in snapshot.children(owner.id, "defects")]
    concerned = _linked_to(trace.mark, [*shown, *(defect for _, defect in recorded)])
    # A later measurement of the same defect is a person's own, and stays.
    firsts = {defect.tag: node for node, defect in reversed(recorded) if concerned & set(marks_of(defect))}
    spare = list(reversed(firsts.values()))
    for decay in shown:
        if not concerned & set(marks_of(decay)):
            continue
        if node := next((node for node in spare if node.body["kind"] == decay.kind), None):
            spare.remove(node)
            kept = {key: value for key, value in node.body.items() if key not in _FROM_TRACES}
            yield _update(node, kept | decay.as_data())
        else:
            yield Edit(kind="defects", parent_id=owner.id, body=decay.as_data())
    for node in spare:
        yield Edit(action=Action.DELETE, kind=node.kind, entry_id=node.id, base_version=node.version)


def _linked_to(mark: str, defects: list[AnyDefect]) -> set[str]:
    linked = {mark}
    while more := {m for each in defects if linked & set(marks_of(each)) for m in marks_of(each)} - linked:
        linked |= more
    return linked


def _update(node: Node, body: Body) -> Edit:
    return Edit(action=Action.UPDATE, kind=node.kind, entry_id=node.id, base_version=node.version, body=body)
