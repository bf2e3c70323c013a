"""The list of projects, a new one, and a project's own details."""

from functools import partial

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.acceptance import next_inspection
from fieldapp.store.entries.snapshot import load_scopes, load_scopes_holding
from fieldapp.store.people.projects import (
    NewProject,
    ProjectRole,
    add_project,
    all_roles,
    may_found_projects,
    projects_of,
)
from fieldapp.store.results.summaries import count_by_verdict, refresh
from fieldapp.survey import BadInput
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.pages.item_page import listed
from fieldapp.web.plumbing.access import Right, needs
from fieldapp.web.plumbing.context import account, db, project

blueprint = Blueprint("projects", __name__)


@blueprint.get("/")
@needs(Right.SIGNED_IN)
def index() -> ResponseReturnValue:
    projects = [
        (one, next_inspection(load_scopes_holding(db(), one, "site_logs").survey))
        for one in projects_of(db(), account())
    ]
    roles = all_roles(db())[account().id]
    # An inspector's home is the round; everybody else's is the overview.
    inspected = [
        code
        for code, held in roles.items()
        if ProjectRole.INSPECTOR in held and ProjectRole.ENGINEER not in held
    ]
    may_found = may_found_projects(db(), account())
    return render_template("projects/index.html", projects=projects, inspected=inspected, may_found=may_found)


@blueprint.route("/projects/new", methods=["GET", "POST"])
@needs(Right.SIGNED_IN)
def new() -> ResponseReturnValue:
    if not may_found_projects(db(), account()):
        abort(403)
    form = Form(NewProject, request.form)
    if request.method != "POST":
        return render_template("projects/new.html", form=form)
    try:
        added = add_project(db(), NewProject.read(form.data()), account())
    except BadInput as error:
        form.refuse(error.problems)
        return render_template("projects/new.html", form=form), 422
    return redirect(url_for("lists.overview", code=added.code), 303)


@blueprint.get("/p/<code>/details")
@needs(Right.READ)
def details() -> ResponseReturnValue:
    refresh(db(), project())
    snapshot = load_scopes(db(), project())
    return render_template(
        "projects/details.html",
        listed=partial(listed, snapshot, None),
        counts=count_by_verdict(db(), project()),
    )
