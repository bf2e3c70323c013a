"""An entry form as it arrives, whether from a page or later from an offline queue.

Beside the schema's fields it carries `_kind`, `_variant`, `_action`, `_entry`, `_parent`, `_version`,
`_change`, `_device_time` and `_reason`. A queue adds `_format`, `_account` (who entered it) and `_after` (the
device's own earlier change that this one builds on, whose version it could not know). A form that has only
some of its entry's keys names them in `_only`.
"""

from dataclasses import dataclass
from typing import NamedTuple

from flask import abort

from fieldapp.store.entries import drills, photos
from fieldapp.store.entries.corrections import NeedsReason
from fieldapp.store.entries.devices import version_after
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.partial import completed
from fieldapp.store.entries.rights import Rights, site_keys
from fieldapp.store.entries.saving import Saved, apply, await_reason
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.store.entries.transactions import writing
from fieldapp.store.entries.trial import target_of
from fieldapp.store.tables.entries import Body, Entry
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS, Kind
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import tag_of
from fieldapp.web.entry_forms.fields import Fields, Form
from fieldapp.web.plumbing.access import can_edit
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.working import Text
from fieldapp.working.text import bilingual

FORMATS = ("1",)
"""Every format that a queue has ever written. A device may hold one across any number of upgrades."""

_ENVELOPE = {
    "_kind": "kind",
    "_action": "action",
    "_entry": "entry_id",
    "_parent": "parent_id",
    "_version": "base_version",
    "_change": "change_id",
    "_device_time": "device_time",
    "_reason": "reason",
}
_LONGEST_NAME = 200
_NEWER = Text(
    "This entry was made by a newer release. Upgrade the server, then send it again.",
    "该记录由更新的版本生成。请升级服务器后重新上传。",
)
_NO_FILE = Text("Choose a photo or a PDF file.", "请选择照片或 PDF 文件。")
_NO_TRACE = Text("Choose the drill's file.", "请选择阻力仪的数据文件。")


class Upload(NamedTuple):
    name: str
    content: bytes

    @property
    def plain_name(self) -> str:
        return "".join(filter(str.isprintable, self.name))[-_LONGEST_NAME:]


@dataclass(frozen=True)
class Submission:
    form: Form
    edit: Edit

    def store(
        self,
        author: Account,
        upload: Upload | None = None,
        is_attended: bool = False,
        rights: Rights | None = None,
    ) -> Saved:
        """The entry and its file together, or neither. Raises `BadInput`.

        An edit that lacks its reason is refused if somebody is at the form to give one. Otherwise it waits.
        """
        edit = self.edit
        file = None
        if edit.kind in _FILES and edit.has_body:
            identity, file = _FILES[edit.kind](edit, upload)
            edit = edit.model_copy(update={"body": identity | edit.body})
        with writing(db(), project()) as revision:
            if self.form.only is not None and edit.has_body and (stored := _updated(edit)):
                edit = completed(db(), edit, stored, self.form.only)
            if file:
                photos.keep(db(), file)
            try:
                return apply(db(), project(), author, edit, revision, rights)
            except NeedsReason:
                if is_attended and edit.has_body:
                    self.form.asks_reason = True
                    raise
                return await_reason(db(), project(), author, edit)


def read_submission(fields: Fields) -> Submission:
    """Refuses a kind of entry that the person's roles do not cover."""
    if fields.get("_format", FORMATS[0]) not in FORMATS:
        raise BadInput(_NEWER)
    edit = Edit.read({key: fields[name] for name, key in _ENVELOPE.items() if fields.get(name)})
    kind = KINDS[edit.kind]
    if not can_edit(kind):
        abort(403)
    form = Form(variant_named(kind, fields.get("_variant")), fields)
    if site_keys(kind):
        form.only = fields.get("_only", "").split() or None
    body = form.data() if edit.has_body else {}
    if kind.key == "decisions" and edit.has_body:
        body["by"] = account().name
    if kind.key == "attachments" and edit.has_body:
        # A form that does not say `_marked` leaves a photo's marks as they are.
        marks = {"marks": body.get("marks", [])} if "_marked" in fields else {}
        body = {"caption": body.get("caption", "")} | marks
    if kind.key == drills.KIND:
        body = {key: value for key, value in body.items() if key not in drills.SET_FROM_THE_FILE}
    version = _base_version(edit, fields.get("_after", ""))
    return Submission(form, edit.model_copy(update={"body": body, "base_version": version}))


def _updated(edit: Edit) -> Entry | None:
    return target_of(db(), project(), edit).entry if edit.action is Action.UPDATE else None


def _file_of(edit: Edit, upload: Upload | None) -> tuple[Body, photos.Examined | None]:
    """The hash comes from the bytes or from the stored entry. One that was typed could name any file."""
    if stored := _updated(edit):
        return stored.body, None
    if upload is None:
        raise BadInput(_NO_FILE)
    file = photos.examine(upload.content)
    return {"sha256": file.sha256, "media_type": file.media_type, "name": upload.plain_name}, file


def _trace_of(edit: Edit, upload: Upload | None) -> tuple[Body, photos.Examined | None]:
    if stored := _updated(edit):
        return drills.kept_through(edit, stored.body), None
    if upload is None:
        raise BadInput(_NO_TRACE)
    file, found = drills.examine_trace(upload.content)
    return found | {"name": upload.plain_name}, file


_FILES = {"attachments": _file_of, drills.KIND: _trace_of}
"""For each kind that comes with a file, what its entry takes from that file."""


def _base_version(edit: Edit, after: str) -> int:
    return (after.isalnum() and version_after(db(), edit.entry_id, after)) or edit.base_version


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
            names = filter(None, [node.label, node.body.get("name")])
            choices.setdefault(node.kind, {})[node.label] = Text.join(map(bilingual, names), " ", " ")
    return choices


def assessed_ancestor(snapshot: Snapshot, node: Node) -> Node | None:
    """The entry, or the nearest one above it, that has a finding and a page."""
    found: Node | None = node
    while found and not KINDS[found.kind].is_assessed:
        found = snapshot.nodes.get(found.parent_id or "")
    return found
