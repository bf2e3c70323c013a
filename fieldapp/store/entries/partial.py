"""An edit of some of an entry's keys, which leaves the others as they are stored."""

from collections.abc import Collection

from sqlmodel import Session, col, select

from fieldapp.store.entries.devices import version_after
from fieldapp.store.entries.edit import Edit
from fieldapp.store.tables.entries import Body, Change, Entry


def completed(session: Session, edit: Edit, stored: Entry, keys: Collection[str]) -> Edit:
    """The whole edit. It meets another only if that changed one of `keys` too. Call it while `writing`."""
    # A repeat must come out as it did the first time, whatever has been stored since.
    if applied := version_after(session, stored.id, edit.change_id):
        version = applied - 1
        current = body_at(session, stored, version) or stored.body
    else:
        version = stored.version
        current = stored.body
    seen = body_at(session, stored, edit.base_version)
    is_undisturbed = seen is not None and all(seen.get(key) == current.get(key) for key in keys)
    others = {key: value for key, value in current.items() if key not in keys}
    base_version = version if is_undisturbed or applied else edit.base_version
    return edit.model_copy(update={"body": others | edit.body, "base_version": base_version})


def body_at(session: Session, entry: Entry, version: int) -> Body | None:
    if version < 1:
        return None
    bodies = select(Change.new).where(Change.entry_id == entry.id).order_by(col(Change.position))
    body = session.exec(bodies.offset(version - 1).limit(1)).first()
    return None if body is None else dict(body)
