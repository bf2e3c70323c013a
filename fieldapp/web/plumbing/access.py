"""Who may use which route. A route that does not say is closed."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, TypeVar

from flask import Blueprint, Flask, abort, current_app, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from flask_login import LoginManager, UserMixin, current_user, login_user

from fieldapp.store.people.projects import ProjectRole, project_and_roles
from fieldapp.store.people.sign_ins import begin_sign_in, signed_in_as
from fieldapp.store.tables.people import Account
from fieldapp.survey.kinds import Kind
from fieldapp.web.plumbing.context import account, db, htmx

_View = TypeVar("_View", bound=Callable[..., Any])


class Right(Enum):
    PUBLIC = auto()
    SIGNED_IN = auto()
    ADMINISTER = auto()
    READ = auto()
    ENTER = auto()
    DESIGN = auto()
    APPROVE = auto()


HOLDERS = {
    Right.READ: frozenset(ProjectRole),
    Right.ENTER: frozenset({ProjectRole.INSPECTOR, ProjectRole.ENGINEER}),
    Right.DESIGN: frozenset({ProjectRole.ENGINEER}),
    Right.APPROVE: frozenset({ProjectRole.APPROVER}),
}
"""The rights that are held within a project, and the roles that hold them."""


@dataclass(eq=False)
class SignedIn(UserMixin):  # type: ignore[misc]
    account: Account
    id: str
    """Of this browser's sign-in."""


def sign_in_as(person: Account) -> None:
    """Whatever sign-in the browser had ends."""
    login_user(SignedIn(person, begin_sign_in(db(), person, current_user.get_id())))


def needs(right: Right) -> Callable[[_View], _View]:
    def mark(view: _View) -> _View:
        view.right = right  # type: ignore[attr-defined]
        return view

    return mark


def project_blueprint(name: str, import_name: str) -> Blueprint:
    """Its routes lie under /p/<code>, for members only. Views and `url_for` need not mention the code."""
    return Blueprint(name, import_name, url_prefix="/p/<code>")


def can(right: Right) -> bool:
    if right is Right.PUBLIC:
        return True
    if not current_user.is_authenticated:
        return False
    if right in HOLDERS:
        return bool(HOLDERS[right] & g.get("roles", frozenset()))
    return right is Right.SIGNED_IN or account().is_admin


def can_edit(kind: Kind) -> bool:
    return can(Right.ENTER if kind.on_site else Right.DESIGN)


def init_app(app: Flask) -> None:
    LoginManager(app, add_context_processor=False).user_loader(_load_account)
    app.url_value_preprocessor(_take_code)
    app.url_defaults(_supply_code)
    app.before_request(_guard)
    app.jinja_env.globals.update(can=can, can_edit=can_edit, Right=Right, current_user=current_user)


def _load_account(sign_in_id: str) -> SignedIn | None:
    found = signed_in_as(db(), sign_in_id)
    return SignedIn(found, sign_in_id) if found else None


def _take_code(_endpoint: str | None, values: dict[str, Any] | None) -> None:
    g.code = values.pop("code", None) if values else None


def _supply_code(endpoint: str, values: dict[str, Any]) -> None:
    if "code" not in values and g.get("code") and current_app.url_map.is_endpoint_expecting(endpoint, "code"):
        values["code"] = g.code


def _guard() -> ResponseReturnValue | None:
    if request.endpoint in (None, "static"):
        return None
    right = getattr(current_app.view_functions[str(request.endpoint)], "right", None)
    if right is not Right.PUBLIC and not current_user.is_authenticated:
        if htmx or request.method != "GET":
            abort(401)
        return redirect(url_for("auth.sign_in", next=request.script_root + request.full_path.rstrip("?")))
    if g.code is not None:
        found, g.roles = project_and_roles(db(), g.code, account())
        g.project = found or abort(404)
    if right is None or not can(right):
        abort(403)
    return None
