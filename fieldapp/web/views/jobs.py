"""The progress and the result of long work, for the person who started it."""

from flask import Blueprint, abort, g, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.jobs import Redirect
from fieldapp.store.jobs.ledger import Job, State
from fieldapp.store.people.projects import project_and_roles
from fieldapp.store.tables.people import Project
from fieldapp.web.plumbing.access import Right, needs
from fieldapp.web.plumbing.context import account, db, htmx
from fieldapp.web.plumbing.downloads import hand_over
from fieldapp.web.plumbing.jobs import move_on, runner
from fieldapp.web.plumbing.places import go_to

blueprint = Blueprint("jobs", __name__, url_prefix="/jobs")


@blueprint.get("/<job_id>")
@needs(Right.SIGNED_IN)
def show(job_id: str) -> ResponseReturnValue:
    job = _own(job_id)
    if job.address:
        return move_on(Redirect(job.address, job.message))
    return render_template("jobs/progress.html" if htmx else "jobs/page.html", job=job, polled=bool(htmx))


@blueprint.get("/<job_id>/result")
@needs(Right.SIGNED_IN)
def result(job_id: str) -> ResponseReturnValue:
    job = _own(job_id)
    if job.state is not State.DONE or job.file is None:
        return go_to(url_for(".show", job_id=job.id))
    if htmx:  # It cannot save a file, but it can send the browser for one.
        return go_to(request.script_root + request.path)
    return hand_over(job.file, runner().ledger.content(job.id, job.file))


def _own(job_id: str) -> Job:
    job = runner().ledger.find(job_id) if job_id.isalnum() else None
    if job is None or job.account_id != account().id:
        abort(404)
    if job.project_id:
        g.code = (db().get(Project, job.project_id) or abort(404)).code
        found, g.roles = project_and_roles(db(), g.code, account())
        g.project = found or abort(404)
    return job
