"""Signing in and out, and a person's own name and password."""

from flask import Blueprint, flash, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import current_user, logout_user

from fieldapp.store.people.accounts import SHORTEST_PASSWORD, OwnDetails, rename, set_password
from fieldapp.store.people.projects import all_roles
from fieldapp.store.people.sign_ins import end_sign_in
from fieldapp.survey import BadInput
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.plumbing.access import Right, needs, sign_in_as
from fieldapp.web.plumbing.context import account, db
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.passwords import TOO_MANY, TooManyAttempts, try_password
from fieldapp.web.plumbing.places import local
from fieldapp.working import Text

blueprint = Blueprint("auth", __name__)

_WRONG = Text("The user name or password is wrong.", "用户名或密码错误。")
_NOT_CURRENT = Text("This is not your current password.", "当前密码不正确。")
_NOT_THE_SAME = Text("The two new passwords differ.", "两次输入的新密码不一致。")


@blueprint.route("/sign-in", methods=["GET", "POST"])
@needs(Right.PUBLIC)
def sign_in() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("auth/sign_in.html", error=None)
    try:
        found = try_password(request.form.get("username", ""), request.form.get("password", ""))
    except TooManyAttempts:
        return render_template("auth/sign_in.html", error=TOO_MANY), 429
    if found is None:
        return render_template("auth/sign_in.html", error=_WRONG), 401
    session.permanent = True
    sign_in_as(found)
    return redirect(local(request.args.get("next")) or url_for("projects.index"), 303)


@blueprint.post("/sign-out")
@needs(Right.SIGNED_IN)
def sign_out() -> ResponseReturnValue:
    end_sign_in(db(), current_user.id)
    logout_user()
    session.clear()
    return redirect(url_for("auth.sign_in"), 303)


@blueprint.route("/account", methods=["GET", "POST"])
@needs(Right.SIGNED_IN)
def own_account() -> ResponseReturnValue:
    if request.method != "POST":
        return _account_page()
    form = Form(OwnDetails, request.form)
    try:
        rename(db(), account(), OwnDetails.read(form.data()).name, account())
    except BadInput as error:
        form.refuse(error.problems)
        return _account_page(form), 422
    db().commit()
    flash(t("Saved.", "已保存。"))
    return redirect(url_for(".own_account"), 303)


@blueprint.post("/account/password")
@needs(Right.SIGNED_IN)
def change_password() -> ResponseReturnValue:
    current, new, again = (request.form.get(key, "") for key in ("current", "new", "again"))
    try:
        if not try_password(account().username, current):
            return _account_page(current=_NOT_CURRENT), 422
        if new != again:
            return _account_page(again=_NOT_THE_SAME), 422
        set_password(db(), account(), new, account())
    except TooManyAttempts:
        return _account_page(current=TOO_MANY), 429
    except BadInput as error:
        return _account_page(new=error.problems[0].message), 422
    sign_in_as(account())
    flash(
        t(
            "Your password is changed. Your other devices are signed out.",
            "密码已修改，其他设备均已退出登录。",
        )
    )
    return redirect(url_for(".own_account"), 303)


def _account_page(form: Form | None = None, **errors: Text) -> str:
    return render_template(
        "auth/account.html",
        form=form or Form.showing(OwnDetails, {"name": account().name}),
        errors=errors,
        roles=all_roles(db())[account().id],
        shortest=SHORTEST_PASSWORD,
    )
