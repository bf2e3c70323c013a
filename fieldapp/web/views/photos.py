"""Photos and certificates. A file is reached through an entry of the project, never by its hash."""

import io

from flask import abort, send_file
from flask.typing import ResponseReturnValue

from fieldapp.store.entries import photos
from fieldapp.store.entries.history import find_entry
from fieldapp.store.tables.entries import Body
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project

blueprint = project_blueprint("photos", __name__)

# The browser may keep a file, but asks each time whether this person may still see it.
_ASK_FIRST = "private, no-cache"


@blueprint.get("/files/<entry_id>")
@needs(Right.READ)
def original(entry_id: str) -> ResponseReturnValue:
    attachment = _attachment(entry_id)
    content = photos.content_of(db(), attachment["sha256"]) or abort(404)
    media_type = attachment["media_type"]
    extension = photos.EXTENSIONS.get(media_type) or abort(404)
    reply = send_file(
        io.BytesIO(content),
        media_type,
        as_attachment=media_type == photos.PDF,
        download_name=f"{attachment['sha256'][:16]}.{extension}",
        etag=attachment["sha256"],
    )
    return reply, {"Cache-Control": _ASK_FIRST}


@blueprint.get("/files/<entry_id>/thumbnail")
@needs(Right.READ)
def thumbnail(entry_id: str) -> ResponseReturnValue:
    sha256 = _attachment(entry_id)["sha256"]
    content = photos.thumbnail_of(db(), sha256) or abort(404)
    return send_file(io.BytesIO(content), "image/jpeg", etag=sha256), {"Cache-Control": _ASK_FIRST}


def _attachment(entry_id: str) -> Body:
    entry = find_entry(db(), project(), entry_id)
    return entry.body if entry and entry.kind == "attachments" else abort(404)
