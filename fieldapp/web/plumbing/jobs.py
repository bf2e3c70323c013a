"""Starting long work from a view, and answering with what it made."""

from flask import Flask, current_app, flash, g, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.installation.database import Database
from fieldapp.store.jobs import Redirect, Task, Work
from fieldapp.store.jobs.runner import Order, Runner
from fieldapp.web.plumbing.context import account, db
from fieldapp.web.plumbing.downloads import send
from fieldapp.web.plumbing.language import language
from fieldapp.web.plumbing.places import go_to
from fieldapp.working import Text


def init_app(app: Flask, database: Database) -> None:
    app.extensions["jobs"] = Runner(database)


def runner() -> Runner:
    found: Runner = current_app.extensions["jobs"]
    return found


def run_job(work: Work, title: Text, *, back: str, small: bool = False) -> ResponseReturnValue:
    """Do `work` in another process and show its progress, or here and now if it is `small`.

    `back` is the page to return to. A download must be asked for by a plain link or form, not by htmx.
    """
    project_id = g.project.id if g.get("project") else None
    if not small:
        job_id = runner().start(Order(work, account().id, project_id, language()), title, back)
        return go_to(url_for("jobs.show", job_id=job_id))
    result = work(Task(db(), account().id, project_id, language(), lambda done, total: None))
    if isinstance(result, Redirect):
        return move_on(result)
    return send(result)


def move_on(result: Redirect) -> ResponseReturnValue:
    if result.message:
        flash(result.message(language()))
    return go_to(result.address)
