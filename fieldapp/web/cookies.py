"""The sign-in cookie, which is secure whenever the site is reached by HTTPS."""

from flask import Flask, request
from flask.sessions import SecureCookieSessionInterface


class SchemeAwareSessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure or super().get_cookie_secure(app)

    def get_cookie_name(self, app: Flask) -> str:
        """A page on plain HTTP may not replace a secure cookie, so the two must not share a name."""
        return ("__Host-" if request.is_secure else "") + super().get_cookie_name(app)
