"""An entry form as it arrives, whether from a page or later from an offline queue.

Beside the schema's fields it carries `_kind`, `_variant`, `_action`, `_entry`, `_parent`, `_version`,
`_change` and `_device_time`.
"""

from dataclasses import dataclass

from flask import abort

from fieldapp.store.edit import Edit
from fieldapp.store.snapshot import Node, Snapshot
from fieldapp.survey.base import Model
from fieldapp.survey.fields import tag_of
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.web.access import can_edit
from fieldapp.web.context import account
from fieldapp.web.forms import Fields, Form
from fieldapp.working import Text

_ENVELOPE = {
    "_kind": "kind",
    "_action": "action",
    "_entry": "entry_id",
    "_parent": "parent_id",
    "_version": "base_version",
    "_change": "change_id",
    "_device_time": "device_time",
}


@dataclass(frozen=True)
class Submission:
    form: Form
    edit: Edit


def read_submission(fields: Fields) -> Submission:
    """Refuses a kind of entry that the person's roles do not cover."""
    edit = Edit.read({key: fields[name] for name, key in _ENVELOPE.items() if fields.get(name)})
    kind = KINDS[edit.kind]
    if not can_edit(kind):
        abort(403)
    form = Form(variant_named(kind, fields.get("_variant")), fields)
    body = form.data() if edit.has_body else {}
    if kind.key == "decisions" and edit.has_body:
        body["by"] = account().name
    return Submission(form, edit.model_copy(update={"body": body}))


def variant_name(model: type[Model]) -> str:
    tag = tag_of(model)
    return tag[1] if tag else ""


def variant_named(kind: Kind, name: str | None) -> type[Model]:
    named = (model for model in kind.models if variant_name(model) == (name or variant_name(kind.models[0])))
    return next(named, None) or abort(404)


def references(snapshot: Snapshot, edit: Edit) -> dict[str, dict[str, Text]]:
    """The items that an entry may name: the project's own, and its siblings."""
    choices: dict[str, dict[str, Text]] = {}
    for node in snapshot.nodes.values():
        is_sibling = not KINDS[node.kind].is_attached or node.parent_id == edit.parent_id
        if node.label and node.id != edit.entry_id and is_sibling:
            choices.setdefault(node.kind, {})[node.label] = Text.same(
                f"{node.label} {node.body.get('name', '')}".strip()
            )
    return choices


def assessed_ancestor(snapshot: Snapshot, node: Node) -> Node | None:
    """The entry, or the nearest one above it, that has a finding and a page."""
    found: Node | None = node
    while found and not KINDS[found.kind].is_assessed:
        found = snapshot.nodes.get(found.parent_id or "")
    return found
