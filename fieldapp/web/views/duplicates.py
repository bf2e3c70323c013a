"""Copying a member, with its joints, along a grid line."""

from collections.abc import Sequence
from typing import NamedTuple

from flask import abort, flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.clock import new_id
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.history import find_entry
from fieldapp.store.entries.link_rules import derived_id, joints_of
from fieldapp.store.entries.rights import Rights
from fieldapp.store.entries.saving import apply
from fieldapp.store.entries.snapshot import Node
from fieldapp.store.entries.transactions import writing
from fieldapp.store.results.summaries import in_building
from fieldapp.survey import BadInput
from fieldapp.survey.members.duplicates import (
    MOST_COPIES,
    Copy,
    Neighbour,
    copied,
    copied_joint,
    copies_along,
)
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.places import go_to, load_entry
from fieldapp.working import Text

blueprint = project_blueprint("copying", __name__)

_FEWEST_ROWS = 3


class _Row(NamedTuple):
    entry: str
    """Made with the page, so that sending it twice copies once."""
    id: str = ""
    grid: str = ""


@blueprint.get("/items/<entry_id>/copy")
@needs(Right.ENTER)
def propose(entry_id: str) -> ResponseReturnValue:
    member = _member(entry_id)
    axes = request.args.get("axes", "")
    try:
        copies = copies_along(member.body["id"], member.body.get("grid", ""), axes) if axes else []
    except BadInput as error:
        return _page(member, [], {"axes": error.problems[0].message})
    return _page(member, [_Row(new_id(), *copy) for copy in copies], {})


@blueprint.post("/items/<entry_id>/copy")
@needs(Right.ENTER)
def create(entry_id: str) -> ResponseReturnValue:
    """All of the copies, or none."""
    member = _member(entry_id)
    columns = (request.form.getlist(name) for name in _Row._fields)
    rows = [_Row(*row) for row in zip(*columns, strict=False) if row[1].strip() or row[2].strip()]
    if len(rows) > MOST_COPIES:
        abort(413)
    if not rows:
        return _page(member, [], {"axes": Text("There is nothing to copy yet.", "尚未填写副本。")}), 422
    row = rows[0]
    try:
        with writing(db(), project()) as revision:
            around = in_building(db(), project(), member.body.get("building") or "")
            neighbours = [Neighbour(one.label, one.role, one.grid) for one in around if one.kind == "members"]
            joints = joints_of(db(), project(), member.body)
            for row in rows:
                # Only the number and place are typed. The rest, loads and all, is as it was on the original.
                copy = apply(
                    db(), project(), account(), _edit(member, row, neighbours), revision, Rights()
                ).node
                for joint, end in joints:
                    body = copied_joint(joint.body, end, member.body["id"], copy.body)
                    edit = Edit(kind="joints", entry_id=derived_id(copy.id, joint.id), body=body)
                    apply(db(), project(), account(), edit, revision, Rights())
    except BadInput as error:
        return _page(member, rows, {row.entry: error.problems[0].message}), 422
    flash(t("Copies made: {n}", "已复制 {n} 个构件。", n=len(rows)))
    return go_to(url_for("lists.subjects", kind="members"))


def _edit(member: Node, row: _Row, neighbours: Sequence[Neighbour]) -> Edit:
    # After Back, a row may hold the entry id of a copy that was made, and a new number.
    made = find_entry(db(), project(), row.entry)
    entry_id = new_id() if made and made.label != row.id.strip() else row.entry
    body = copied(member.body, Copy(row.id, row.grid), neighbours)
    return Edit.read({"kind": "members", "entry_id": entry_id, "body": body})


def _member(entry_id: str) -> Node:
    node = load_entry(entry_id)[1]
    return node if node.kind == "members" else abort(404)


def _page(member: Node, rows: list[_Row], errors: dict[str, Text]) -> str:
    blanks = [_Row(new_id()) for _ in range(_FEWEST_ROWS - len(rows))]
    return render_template("field/copy.html", member=member, rows=rows + blanks, errors=errors)
