"""Finding the entry that an address names, and the address at which an entry is shown."""

from flask import abort, make_response, redirect, url_for
from flask.typing import ResponseReturnValue
from werkzeug.urls import iri_to_uri

from fieldapp.store.entries.history import find_entry
from fieldapp.store.entries.snapshot import Node, Snapshot, load_scopes
from fieldapp.survey.kinds import KINDS, Shown
from fieldapp.web.entry_forms.submission import assessed_ancestor
from fieldapp.web.plumbing.context import db, htmx, project
from fieldapp.web.plumbing.errors import explain
from fieldapp.web.plumbing.language import language
from fieldapp.working import Text

_DELETED = Text(
    "This has been deleted. The project's History can bring it back.",
    "该记录已删除，可在工程的“修改历史”中恢复。",
)
_TABS = {
    Shown.SCHEMES: "items.capacity",
    Shown.NOTES: "items.capacity",
    Shown.CAPACITY: "items.capacity",
    Shown.ACCEPTANCE: "acceptance.of_subject",
}
"""The tab of a member or joint on which each place is, where it is not the first."""


def load_entry(entry_id: str) -> tuple[Snapshot, Node]:
    """A live entry of this project, with the entries around it."""
    entry = find_entry(db(), project(), entry_id) or abort(404)
    snapshot = load_scopes(db(), project(), entry.scope)
    if entry.id not in snapshot.nodes:
        abort(make_response(explain(_DELETED(language()), 404)))
    return snapshot, snapshot.nodes[entry.id]


def listing_of(snapshot: Snapshot, kind: str, parent_id: str | None) -> str:
    """The page on which entries of this kind and parent are listed."""
    parent = snapshot.nodes.get(parent_id or "")
    owner = assessed_ancestor(snapshot, parent) if parent else None
    shown = KINDS[kind].shown
    if owner is None:
        if shown is Shown.OWN_LIST:
            return url_for("lists.subjects", kind=kind)
        return url_for(
            "acceptance.of_project" if shown in (Shown.ACCEPTANCE, Shown.CORRECTIONS) else "projects.details",
            _anchor=kind,
        )
    tab = _TABS.get(shown, "items.show") if owner.id == owner.scope else "items.show"
    return url_for(tab, entry_id=owner.id)


def page_of(snapshot: Snapshot, node: Node) -> str:
    if node.id in snapshot.nodes and assessed_ancestor(snapshot, node) == node:
        return url_for("items.show", entry_id=node.id)
    return listing_of(snapshot, node.kind, node.parent_id)


def edit_at(node: Node, field: str | None, back: str | None = None) -> str:
    """The entry's form, open at this field."""
    anchor = "wanted" if field else None
    return url_for("entries.edit", entry_id=node.id, _wanted=field, _next=back, _anchor=anchor)


def local(address: str | None) -> str | None:
    """The address, if it stays on this site."""
    if not address or not address.isprintable() or "\\" in address or not address.startswith("/"):
        return None
    return None if address.startswith("//") else address


def go_to(address: str) -> ResponseReturnValue:
    """Redirect after a POST, made by htmx or not."""
    return ("", 204, {"HX-Redirect": iri_to_uri(address)}) if htmx else redirect(address, 303)
