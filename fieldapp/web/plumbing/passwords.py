"""Checks a typed password, and limits wrong guesses.

A browser in which a person has signed in has a counter of its own, so a stranger's guesses cannot lock them
out.
"""

import secrets
from datetime import timedelta

from flask import Response, after_this_request, current_app, request
from itsdangerous import BadData, URLSafeSerializer

from fieldapp.store.people.accounts import authenticate, find_account
from fieldapp.store.people.attempts import WINDOW, begin_attempt, withdraw
from fieldapp.store.tables.people import Account
from fieldapp.web.plumbing.context import db
from fieldapp.working import Text

TOO_MANY = Text(
    "Too many wrong passwords. Try again in {minutes} minutes, or ask an administrator for a new password.",
    "密码错误次数过多。请 {minutes} 分钟后再试，或请管理员重置密码。",
).format(minutes=WINDOW // timedelta(minutes=1))

_COOKIE = "device"
_MOST_PEOPLE_A_DEVICE = 10


class TooManyAttempts(Exception):
    pass


def try_password(username: str, password: str) -> Account | None:
    named = find_account(db(), username)
    device = _known().get(named.id) if named else None
    attempt = begin_attempt(db(), username, request.remote_addr or "", device)
    if attempt is None:
        raise TooManyAttempts
    if found := authenticate(db(), username, password):
        withdraw(db(), attempt)
        _remember(found)
    return found


def _serializer() -> URLSafeSerializer:
    return URLSafeSerializer(current_app.config["SECRET_KEY"], _COOKIE)


def _known() -> dict[str, str]:
    """A token for each person who has signed in with this browser. It grants nothing but its own counter."""
    try:
        return dict(_serializer().loads(request.cookies.get(_COOKIE, "")))
    except BadData:
        return {}


def _remember(account: Account) -> None:
    known = _known()
    known.pop(account.id, None)
    latest = [*known.items(), (account.id, secrets.token_hex(8))][-_MOST_PEOPLE_A_DEVICE:]

    @after_this_request
    def set_cookie(response: Response) -> Response:
        value = _serializer().dumps(latest)
        year = timedelta(days=365)
        response.set_cookie(_COOKIE, value, year, secure=request.is_secure, httponly=True, samesite="Lax")
        return response
