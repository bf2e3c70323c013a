"""Printable QR labels that open a member or joint."""

from collections.abc import Sequence
from urllib.parse import urlsplit

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.entries.photos import PDF
from fieldapp.store.jobs import Download
from fieldapp.store.results.summaries import Filters, building_names, listed
from fieldapp.store.tables.summaries import Summary
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project
from fieldapp.web.plumbing.downloads import send
from fieldapp.web.plumbing.language import language
from fieldapp.working.text import bilingual

blueprint = project_blueprint("labels", __name__)

_PER_FILE = 105
"""Five sheets, which take a few seconds to draw."""


@blueprint.get("/labels")
@needs(Right.READ)
def choose() -> ResponseReturnValue:
    kind, filters = _wanted()
    rows = listed(db(), project(), kind, filters, _PER_FILE)
    return render_template(
        "field/labels.html",
        kind=kind,
        filters=filters,
        rows=rows[:_PER_FILE],
        has_more=len(rows) > _PER_FILE,
        is_loopback=urlsplit(request.host_url).hostname in ("localhost", "127.0.0.1", "::1"),
    )


@blueprint.get("/labels.pdf")
@needs(Right.READ)
def sheets() -> ResponseReturnValue:
    kind, filters = _wanted()
    return _pdf(listed(db(), project(), kind, filters, _PER_FILE)[:_PER_FILE] or abort(404))


@blueprint.get("/items/<entry_id>/label.pdf")
@needs(Right.READ)
def single(entry_id: str) -> ResponseReturnValue:
    row = db().get(Summary, entry_id) if entry_id.isalnum() else None
    return _pdf([row]) if row and row.project_id == project().id else abort(404)


def _wanted() -> tuple[str, Filters]:
    given = {key: request.args[key] for key in ("search", "page") if request.args.get(key)}
    return "joints" if request.args.get("kind") == "joints" else "members", Filters.read(given)


def _pdf(rows: Sequence[Summary]) -> ResponseReturnValue:
    buildings = {id: bilingual(name)(language()) for id, name in building_names(db(), project()).items()}
    from fieldapp.records.labels import QrLabel, label_sheets  # ReportLab is slow to import.

    labels = [
        QrLabel(
            url_for("items.show", entry_id=row.entry_id, _external=True),
            row.label,
            (
                bilingual(row.name)(language()),
                f"{buildings.get(row.building, row.building)} {row.grid}".strip(),
                project().name,
            ),
        )
        for row in rows
    ]
    return send(Download("labels.pdf", PDF, label_sheets(labels, language()), inline=True))
