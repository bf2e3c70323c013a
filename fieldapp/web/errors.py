"""Errors, in the reader's language. An htmx request keeps its page, and so what was typed."""

from flask import Flask, current_app, render_template
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from sqlalchemy.exc import OperationalError
from werkzeug.exceptions import HTTPException

from fieldapp.survey import BadInput
from fieldapp.web.context import htmx
from fieldapp.web.language import language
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
    413: Text("This is too large to be sent.", "内容过大，无法提交。"),
    500: Text("Something went wrong on the server. Try again.", "服务器出错，请重试。"),
}
_NOT_UNDERSTOOD = Text("The request was not understood.", "无法处理该请求。")
_STALE_FORM = Text("This form dates from an earlier sign-in. Reload the page.", "此表单已过期，请刷新页面。")
NOT_STORED = Text(
    "Nothing was saved: the database is busy or cannot be reached, or its disk is full. Try again shortly.",
    "未能保存：数据库繁忙、无法连接或磁盘已满。请稍后重试。",
)


def init_app(app: Flask) -> None:
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(CSRFError, lambda _: explain(_STALE_FORM(language()), 400))
    app.register_error_handler(BadInput, lambda error: explain(error.describe(language()), 400))
    app.register_error_handler(OperationalError, _database_error)


def explain(message: str, status: int) -> ResponseReturnValue:
    if htmx:
        return message, status, {"Content-Type": "text/plain; charset=utf-8"}
    return render_template("error.html", message=message), status


def _http_error(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    return explain(_BY_STATUS.get(status, _NOT_UNDERSTOOD)(language()), status)


def _database_error(error: OperationalError) -> ResponseReturnValue:
    current_app.logger.error("Database error: %s", error.orig)
    # Plain text, as a page would ask the database who is signed in.
    return NOT_STORED(language()), 503, {"Content-Type": "text/plain; charset=utf-8"}
