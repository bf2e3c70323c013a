"""Accounts and roles: managed by administrators, and shown to a project's members."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.people import accounts
from fieldapp.store.people.accounts import Details, NewAccount
from fieldapp.store.people.oversight import Matter, changes_to
from fieldapp.store.people.projects import ProjectRole, all_projects, all_roles, set_roles
from fieldapp.store.tables.people import Account
from fieldapp.survey import BadInput
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.plumbing.access import Right, needs, sign_in_as
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.language import t

blueprint = Blueprint("people", __name__)


@blueprint.context_processor
def _choices() -> dict[str, object]:
    return {"ProjectRole": ProjectRole, "Matter": Matter}


@blueprint.route("/people", methods=["GET", "POST"])
@needs(Right.ADMINISTER)
def index() -> ResponseReturnValue:
    form = Form(NewAccount, request.form)
    if request.method == "POST":
        password = accounts.random_password()
        try:
            added = accounts.add_account(db(), NewAccount.read(form.data()), password, account())
            return _page(added, password=password)
        except BadInput as error:
            form.refuse(error.problems)
    page = render_template(
        "people/index.html", form=form, people=accounts.all_accounts(db()), roles=all_roles(db())
    )
    return page, 422 if request.method == "POST" else 200


@blueprint.route("/people/<account_id>", methods=["GET", "POST"])
@needs(Right.ADMINISTER)
def show(account_id: str) -> ResponseReturnValue:
    person = _person(account_id)
    if request.method != "POST":
        return _page(person)
    form = Form(Details, request.form)
    try:
        accounts.change_details(db(), person, Details.read(form.data()), account())
    except BadInput as error:
        form.refuse(error.problems)
        return _page(person, form), 422
    return _saved(person)


@blueprint.post("/people/<account_id>/roles")
@needs(Right.ADMINISTER)
def change_roles(account_id: str) -> ResponseReturnValue:
    person = _person(account_id)
    # A project founded since the page was drawn is not on it, and keeps its roles.
    for shown in (one for one in all_projects(db()) if one.code in request.form.getlist("project")):
        ticked = request.form.getlist(f"roles.{shown.code}")
        set_roles(db(), shown, person, (role for role in ProjectRole if role in ticked), account())
    db().commit()
    return _saved(person)


@blueprint.post("/people/<account_id>/password")
@needs(Right.ADMINISTER)
def reset_password(account_id: str) -> ResponseReturnValue:
    person = _person(account_id)
    password = accounts.random_password()
    accounts.set_password(db(), person, password, account())
    if person is account():
        sign_in_as(person)
    return _page(person, password=password)


@blueprint.get("/p/<code>/people")
@needs(Right.READ)
def of_project() -> ResponseReturnValue:
    roles = all_roles(db())
    code = project().code
    members = [(one, roles[one.id][code]) for one in accounts.all_accounts(db()) if code in roles[one.id]]
    return render_template("people/project.html", members=members, changes=changes_to(db(), project()))


def _person(account_id: str) -> Account:
    return (db().get(Account, account_id) if account_id.isalnum() else None) or abort(404)


def _page(person: Account, form: Form | None = None, password: str | None = None) -> str:
    """A new password is shown in the answer itself: a flashed message would put it in a cookie."""
    return render_template(
        "people/person.html",
        person=person,
        form=form or Form.showing(Details, Details.of(person).as_data()),
        password=password,
        projects=all_projects(db()),
        roles=all_roles(db())[person.id],
        changes=changes_to(db(), person),
    )


def _saved(person: Account) -> ResponseReturnValue:
    flash(t("Saved.", "已保存。"))
    here = url_for(".show", account_id=person.id)
    return redirect(here if account().is_admin else url_for("projects.index"), 303)
