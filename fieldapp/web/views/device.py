"""What makes the app installable, and lets its scripts tell the server from whatever else may answer."""

from typing import Any

from flask import (
    Blueprint,
    Flask,
    Response,
    abort,
    jsonify,
    render_template,
    request,
    request_finished,
    url_for,
)
from flask.typing import ResponseReturnValue
from flask_login import current_user
from flask_wtf.csrf import generate_csrf

from fieldapp import assets
from fieldapp.store.clock import now
from fieldapp.store.tables.people import Account
from fieldapp.web.offline.devices import is_copy, modules, release
from fieldapp.web.plumbing.access import Right, needs
from fieldapp.web.plumbing.context import account, db
from fieldapp.web.plumbing.headers import FOR_GOOD
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.templating import asset

blueprint = Blueprint("device", __name__)
for _shared in (is_copy, modules, now, release):
    blueprint.add_app_template_global(_shared)

_SCRIPT = {"Content-Type": "text/javascript; charset=utf-8"}


@blueprint.after_app_request
def _sign(response: Response) -> Response:
    """A captive portal or a proxy can answer 200 too, but does not repeat the id of the change."""
    change = request.headers.get("Fieldapp-Change", "")
    response.headers["Fieldapp-Reply"] = change if change.isascii() and change.isalnum() else "-"
    return response


@request_finished.connect
def _same_for_everyone(_app: Flask, response: Response) -> None:
    """Flask-Login reads the session on every request. Left alone, each new cookie would empty the cache."""
    if response.cache_control.immutable:
        response.vary.discard("cookie")  # Werkzeug removes lower-case names only.


@blueprint.app_context_processor
def _without_messages() -> dict[str, Any]:
    """A page that is fetched to be kept must neither show nor use up the person's messages."""
    return {"get_flashed_messages": lambda **_: []} if is_copy() else {}


@blueprint.get("/session")
@needs(Right.PUBLIC)
def session() -> ResponseReturnValue:
    """Who is signed in. With `of`, the id of an account, whether that account has lost its access."""
    if asked := request.args.get("of"):
        found = db().get(Account, asked) if asked.isalnum() else None
        return {"disabled": found is None or not found.enabled}
    if not current_user.is_authenticated:
        return {"account": None}
    return {"account": account().id, "token": generate_csrf()}


@blueprint.get("/js/<version>/<name>")
@needs(Right.PUBLIC)
def module(version: str, name: str) -> ResponseReturnValue:
    """Modules import one another by name, so the release is in their folder and not in a query."""
    script = modules().get(name) or abort(404)
    return script, _SCRIPT | ({"Cache-Control": FOR_GOOD} if version == release() else {})


@blueprint.get("/service-worker.js")
@needs(Right.PUBLIC)
def worker() -> ResponseReturnValue:
    return (assets.STATIC / "js" / "worker.js").read_bytes(), _SCRIPT


@blueprint.get("/manifest.webmanifest")
@needs(Right.PUBLIC)
def manifest() -> ResponseReturnValue:
    response = jsonify(
        name="fieldapp",
        description=t("Survey of heritage timber buildings", "古建筑木结构勘察"),
        start_url=url_for("projects.index"),
        display="standalone",
        theme_color="#2b2320",
        background_color="#f6f3ec",
        icons=[
            {"src": asset(f"icons/{size}.png"), "sizes": f"{size}x{size}", "purpose": "any maskable"}
            for size in (192, 512)
        ],
    )
    response.mimetype = "application/manifest+json"
    return response


@blueprint.get("/offline")
@needs(Right.PUBLIC)
def unreachable() -> ResponseReturnValue:
    """Shown by the service worker for a page that the device does not hold."""
    return render_template("field/unreachable.html")
