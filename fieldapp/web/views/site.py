"""The language switch, the health check and htmx."""

from datetime import timedelta
from importlib.resources import files

from flask import Blueprint, redirect, request, url_for
from flask.typing import ResponseReturnValue
from sqlmodel import select

from fieldapp.web.plumbing.access import Right, needs
from fieldapp.web.plumbing.context import db
from fieldapp.web.plumbing.headers import FOR_GOOD
from fieldapp.web.plumbing.language import COOKIE
from fieldapp.web.plumbing.places import local

blueprint = Blueprint("site", __name__)


@blueprint.get("/healthz")
@needs(Right.PUBLIC)
def health() -> ResponseReturnValue:
    db().exec(select(1))
    return "ok", {"Content-Type": "text/plain"}


@blueprint.get("/language/<any(zh, en):chosen>")
@needs(Right.PUBLIC)
def switch_language(chosen: str) -> ResponseReturnValue:
    response = redirect(local(request.args.get("next")) or url_for("projects.index"))
    response.set_cookie(COOKIE, chosen, max_age=timedelta(days=365), samesite="Lax", secure=request.is_secure)
    return response


@blueprint.get("/htmx-2.0.3.min.js")
@needs(Right.PUBLIC)
def htmx_script() -> ResponseReturnValue:
    script = files("js_lib_htmx").joinpath("static/htmx/htmx.min.js").read_bytes()
    return script, {"Content-Type": "text/javascript", "Cache-Control": FOR_GOOD}
