"""Links each obstacle to acceptance to the form, and the field on it, where it is put right."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

from flask import request, url_for

from fieldapp.assess.acceptance import Obstacle, Place
from fieldapp.assess.acceptance.verdicts import About
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec, Shape, fields_of
from fieldapp.survey.site_work.material_batch import Batch, FibreBatch
from fieldapp.survey.site_work.site_log import BaseLog, EmbeddedLog
from fieldapp.web.entry_forms.submission import variant_name
from fieldapp.web.pages.item_page import ItemPage
from fieldapp.web.plumbing.access import Right, can, can_edit
from fieldapp.web.plumbing.places import edit_at, listing_of, page_of

_FIELDS_OF_CHECKS: Mapping[str, tuple[str, ...]] = {
    "amount": ("area_m2", "area_mm2"),
    "cut_width": ("hoop_width_mm", "strip_width_mm"),
    "batches_delivered": ("batches",),
}
"""The fields that a check reads, where neither its key nor what it says it needs names one."""
_BLANK: tuple[object, ...] = (None, "", [])


class _Field(NamedTuple):
    name: str
    """As on the form."""
    spec: FieldSpec
    value: object


def remedy_for(snapshot: Snapshot, obstacle: Obstacle) -> str:
    """Saving the form leads back to this page. A test that failed is repeated, not edited."""
    place = obstacle.retest or obstacle.place
    about = obstacle.about
    if not can_edit(KINDS[place.kind]):
        return page_at(snapshot, obstacle.place)
    node = snapshot.find(place.kind, place.id)
    if node is None:
        return _new(place.kind, _owner_id(snapshot, place), place.preset)
    return _in_entry(ItemPage(snapshot, node), about) or _on_page(snapshot, node, about)


def page_at(snapshot: Snapshot, place: Place) -> str:
    if (node := snapshot.find(place.kind, place.id)) is None:
        return listing_of(snapshot, place.kind, _owner_id(snapshot, place))
    return _on_page(snapshot, node, About())


def _in_entry(page: ItemPage, about: About) -> str | None:
    if about.note:
        confirming = {"note": about.note, "made_for": page.fingerprint, "_wanted": "reason"}
        return _new("decisions", page.node.id, confirming) if can(Right.DESIGN) else None
    if about.defect:
        own = (each for each in page.children("defects") if each.item == about.defect)
        defect = next(own, None)
        return _edit(defect.node, "filled" if about.key == "filled" else "treated") if defect else None
    if isinstance(page.item, BaseLog) and about.key == "batches" and (variant := _undelivered(page, about)):
        return _new("material_batches", None, {"kind": variant})
    if page.kind.is_subject and not can(Right.DESIGN):
        return None
    schemes = page.children("frp") if about.key.startswith("frp") else []
    for holder in (*schemes, page):
        if name := _field_for(holder.item, about):
            return _edit(holder.node, name)
    if len(schemes) == 1:
        return _edit(schemes[0].node, None)
    # A batch's page takes its certificates, and a member's shows the check with the way to a scheme.
    return None if page.kind.is_subject or isinstance(page.item, Batch) else _edit(page.node, None)


def _on_page(snapshot: Snapshot, node: Node, about: About) -> str:
    if KINDS[node.kind].is_subject:
        anchor = "notes" if about.note else f"check-{about.key}" if about.key else None
        return url_for("items.capacity", entry_id=node.id, _anchor=anchor)
    return page_of(snapshot, node) + ("#attachments" if about.needs else "")


def _undelivered(page: ItemPage, about: About) -> str | None:
    """The kind of batch that the log lacks, if the project has none that it could name."""
    on_site = [batch for batch in page.snapshot.survey.material_batches if not batch.withdrawn]
    fibre = "rod" if isinstance(page.item, EmbeddedLog) else page.item.kind
    for need in about.needs:
        resins = (model for model in KINDS["material_batches"].models if need.en.startswith(model.title.en))
        model = next(resins, None)
        if not any(isinstance(batch, model or FibreBatch) for batch in on_site):
            return variant_name(model) if model else fibre
    return None


def _field_for(item: Model, about: About) -> str | None:
    """By what is said to be needed, or else by the check's key. A blank field comes before a filled one."""
    fields = sorted(_fields(item), key=lambda field: field.value not in _BLANK)
    key = about.key.removeprefix("frp_").rstrip("_0123456789")
    candidates = chain(
        (field for field in fields if field.spec.title in about.needs),
        (field for field in fields if field.spec.key in (about.key, *_FIELDS_OF_CHECKS.get(key, ()))),
        (field for field in fields if key and f"{field.spec.key}_".startswith(f"{key}_")),
        _mentioned(fields, " ".join(need.en for need in about.needs).casefold()),
    )
    return next((field.name for field in candidates), None)


def _mentioned(fields: list[_Field], sentence: str) -> Iterator[_Field]:
    """The blank fields that it names: by title, the fullest first, and failing that by key."""
    blank = [field for field in fields if field.value in _BLANK]
    blank.sort(key=lambda field: -len(field.spec.title.en))
    yield from (field for field in blank if field.spec.title.en.casefold() in sentence)
    yield from (field for field in blank if field.spec.key in sentence.replace(",", "").split())


def _fields(item: Model, prefix: str = "") -> Iterator[_Field]:
    for spec in fields_of(type(item)):
        value = getattr(item, spec.key)
        if spec.shape is Shape.GROUP and value and len(spec.models) == 1:
            yield from _fields(value, f"{prefix}{spec.key}.")
        elif not spec.label.hidden and spec.key != "id":
            yield _Field(prefix + spec.key, spec, value)


def _edit(node: Node, field: str | None) -> str:
    return edit_at(node, field, back=_here())


def _new(kind: str, parent_id: str | None, preset: Mapping[str, str]) -> str:
    given: dict[str, Any] = {"variant" if key == "kind" else key: value for key, value in preset.items()}
    # A new batch goes on to its own page, where its certificates are attached.
    back = None if kind == "material_batches" else _here()
    return url_for("entries.new", kind=kind, parent=parent_id, _next=back, **given)


def _here() -> str:
    return request.script_root + request.path


def _owner_id(snapshot: Snapshot, place: Place) -> str | None:
    owner = snapshot.find("members", place.member) or snapshot.find("joints", place.joint)
    return owner.id if owner else None
