"""Limits the size of uploads and forms, so that no request can fill the memory."""

from flask import Flask, request

from fieldapp.exchange.formats.limits import MB, UPLOAD_SIZE
from fieldapp.working import Text

_FORM_BYTES = 2 * MB
TOO_LARGE = Text(
    "This is too large to be sent. An upload may have {upload} MB, and a form's text {form} MB.",
    "内容过大，无法提交。上传文件不得超过 {upload} MB，表单文字不得超过 {form} MB。",
).format(upload=UPLOAD_SIZE.most // MB, form=_FORM_BYTES // MB)


def init_app(app: Flask) -> None:
    """Call it before anything that reads the form."""
    app.config.update(MAX_CONTENT_LENGTH=UPLOAD_SIZE.most + _FORM_BYTES, MAX_FORM_MEMORY_SIZE=_FORM_BYTES)
    app.before_request(_limit_text)


def _limit_text() -> None:
    """Werkzeug holds only multipart forms to its limit, and would parse any other whole, in memory."""
    if request.mimetype != "multipart/form-data":
        request.max_content_length = _FORM_BYTES
