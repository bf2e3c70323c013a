"""Signing in and out."""

from flask import Blueprint, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import login_user, logout_user

from fieldapp.store.accounts import authenticate
from fieldapp.web.access import Right, SignedIn, needs
from fieldapp.web.context import db
from fieldapp.web.places import local
from fieldapp.working import Text

blueprint = Blueprint("auth", __name__)

_WRONG = Text("The user name or password is wrong.", "用户名或密码错误。")


@blueprint.route("/sign-in", methods=["GET", "POST"])
@needs(Right.PUBLIC)
def sign_in() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("auth/sign_in.html", error=None)
    found = authenticate(db(), request.form.get("username", ""), request.form.get("password", ""))
    if found is None:
        return render_template("auth/sign_in.html", error=_WRONG), 401
    session.permanent = True
    login_user(SignedIn(found))
    return redirect(local(request.args.get("next")) or url_for("projects.index"), 303)


@blueprint.post("/sign-out")
@needs(Right.SIGNED_IN)
def sign_out() -> ResponseReturnValue:
    logout_user()
    session.clear()
    return redirect(url_for("auth.sign_in"), 303)
