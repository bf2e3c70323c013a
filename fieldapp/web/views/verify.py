"""The public pages that check a record, by its QR code or its PDF. They need no account.

Only someone who holds the record can ask, and is told nothing of the project beyond whether it still stands.
"""

import threading

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.issuing.lapsed import lapsed_in
from fieldapp.issuing.printing import described, particulars_of
from fieldapp.issuing.status import FOR_THE_HOLDER, status_of
from fieldapp.store.issued.records import find_issued
from fieldapp.store.tables.records import Record
from fieldapp.web.plumbing.access import Right, needs
from fieldapp.web.plumbing.context import db
from fieldapp.working import Text

blueprint = Blueprint("verify", __name__)

# Anybody may ask, and recomputing a large record is slow. Inspectors' saves must not wait for it.
_ONE_AT_A_TIME = threading.Lock()
_LONGEST_WAIT_SECONDS = 3
_BUSY = Text("Another file is being checked. Try again shortly.", "正在验证其他文件，请稍后重试。")
_NO_FILE = Text("Choose a PDF file.", "请选择 PDF 文件。")


@blueprint.route("/verify", methods=["GET", "POST"])
@needs(Right.PUBLIC)
def upload() -> ResponseReturnValue:
    return _check(None) if request.method == "POST" else _page(None)


@blueprint.route("/v/<token>", methods=["GET", "POST"])
@needs(Right.PUBLIC)
def scanned(token: str) -> ResponseReturnValue:
    record = find_issued(db(), token=token) or abort(404)
    return _check(record) if request.method == "POST" else _page(record)


def _page(record: Record | None, error: Text | None = None) -> str:
    status = status_of(db(), record) if record else None
    # Whoever has only scanned the code is not told the members' numbers.
    has_lapsed = bool(record and lapsed_in(db(), record))
    return render_template(
        "verify/ask.html",
        lines=[*described(particulars_of(record)), (Text("File's SHA-256", "文件 SHA-256"), record.sha256)]
        if record
        else [],
        status=status,
        standing=FOR_THE_HOLDER[status],
        has_lapsed=has_lapsed,
        error=error,
    )


def _check(expected: Record | None) -> ResponseReturnValue:
    from fieldapp.issuing import verification  # pyHanko is slow to load.

    if not (file := request.files.get("pdf")):
        return _page(expected, _NO_FILE), 422
    if not _ONE_AT_A_TIME.acquire(timeout=_LONGEST_WAIT_SECONDS):
        return _page(expected, _BUSY), 429
    try:
        found = verification.verify_here(db(), file.read())
    finally:
        _ONE_AT_A_TIME.release()
    if not isinstance(found, verification.Genuine):
        return render_template("verify/refused.html", title=verification.NOT_GENUINE, flaw=found)
    issued_as = (found.particulars["number"], found.particulars["revision"])
    return render_template(
        "verify/genuine.html",
        title=verification.GENUINE,
        found=found,
        lines=[*described(found.particulars), *found.seal],
        standing=FOR_THE_HOLDER[found.status],
        has_lapsed=bool(found.lapsed),
        lapsed=found.lapsed,
        is_another=expected is not None and issued_as != (expected.number, expected.revision),
    )
