"""Errors, in the reader's language. An htmx request keeps its page, and so what was typed."""

from flask import Flask, current_app, render_template, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import BadHost, HTTPException, InternalServerError

from fieldapp.store.installation.failures import DATABASE_ERRORS, cause_of, is_disk_full, why_not_stored
from fieldapp.survey import BadInput
from fieldapp.web.plumbing.context import htmx
from fieldapp.web.plumbing.language import language
from fieldapp.web.plumbing.sizes import TOO_LARGE
from fieldapp.working import Text

_BY_STATUS = {
    401: Text(
        "You are signed out. Sign in again in another tab, then try once more.",
        "登录已失效。请在新标签页重新登录后再试。",
    ),
    403: Text("Your role does not allow this.", "您的角色无权执行此操作。"),
    404: Text(
        "There is no such page, or you are not a member of its project.", "页面不存在，或您不是该工程的成员。"
    ),
    413: TOO_LARGE,
    500: Text("Something went wrong on the server. Try again.", "服务器出错，请重试。"),
}
_NOT_UNDERSTOOD = Text("The request was not understood.", "无法处理该请求。")
_STALE_FORM = Text("This form dates from an earlier sign-in. Reload the page.", "此表单已过期，请刷新页面。")


def init_app(app: Flask) -> None:
    app.register_error_handler(HTTPException, _http_error)
    # A page cannot be drawn for it, as no link can be built.
    app.register_error_handler(BadHost, lambda _: _plain(_NOT_UNDERSTOOD(language()), 400))
    app.register_error_handler(CSRFError, lambda _: explain(_STALE_FORM(language()), 400))
    app.register_error_handler(BadInput, lambda error: explain(error.describe(language()), 400))
    app.register_error_handler(InternalServerError, _server_error)
    for failure in DATABASE_ERRORS:
        app.register_error_handler(failure, _not_stored)


def explain(message: str, status: int) -> ResponseReturnValue:
    if htmx:
        return _plain(message, status)
    return render_template("error.html", message=message), status


def _plain(message: str, status: int) -> ResponseReturnValue:
    return message, status, {"Content-Type": "text/plain; charset=utf-8"}


def _http_error(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    return explain(_BY_STATUS.get(status, _NOT_UNDERSTOOD)(language()), status)


def _server_error(error: InternalServerError) -> ResponseReturnValue:
    """An upload is kept in a temporary file, so a full disk is not only the database's to report."""
    cause = error.original_exception
    return _not_stored(cause) if cause and is_disk_full(cause) else _http_error(error)


def _not_stored(error: BaseException) -> ResponseReturnValue:
    current_app.logger.error("Not stored: %s", cause_of(error))
    message = why_not_stored(error)(language())
    if htmx or "text/html" not in request.accept_mimetypes.values():
        return _plain(message, 503)
    page = current_app.jinja_env.get_template("not_stored.html")
    return page.render(message=message, typed=_typed()), 503


def _typed() -> list[tuple[str, str]]:
    """The form, to be sent again. One with files or passwords is left to the browser's Reload."""
    if request.mimetype != "application/x-www-form-urlencoded" or any(
        "password" in key for key in request.form
    ):
        return []
    return list(request.form.items(multi=True))
