"""Importing the rescue file of a device that cannot send its entries."""

from collections import Counter

from flask import render_template, request
from flask.typing import ResponseReturnValue

from fieldapp.survey import BadInput
from fieldapp.web.offline.rescue import PART_BYTES, import_rescue_file, read_rescue_file
from fieldapp.web.plumbing.access import Right, needs, project_blueprint

blueprint = project_blueprint("rescue", __name__)
blueprint.record_once(lambda setup: setup.app.config.setdefault("RESCUE_PART_BYTES", PART_BYTES))


@blueprint.route("/rescue", methods=["GET", "POST"])
@needs(Right.ENTER)
def upload() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("field/rescue.html")
    file = request.files.get("file")
    try:
        rescued = read_rescue_file(file.read() if file else b"")
    except BadInput as error:
        return render_template("field/rescue.html", error=error.problems[0].message), 422
    results = import_rescue_file(rescued)
    counts = Counter(result.outcome for result in results)
    return render_template("field/rescue.html", results=results, counts=counts, rescued=rescued)
