"""Security and caching headers, and the sign-in cookie, which is secure whenever the site is on HTTPS."""

from flask import Flask, Response, request
from flask.sessions import SecureCookieSessionInterface

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; font-src 'self'; "
    "connect-src 'self'; manifest-src 'self'; worker-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'"
)
# No Strict-Transport-Security: a tablet must be able to come back over HTTP to fetch a new local CA.
_ALWAYS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Robots-Tag": "noindex",
}
FOR_GOOD = "public, max-age=31536000, immutable"


def init_app(app: Flask) -> None:
    app.after_request(_add_headers)


def _add_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers.update(_ALWAYS)
    # Browsers ignore this header on plain HTTP, and say so on their console.
    if request.is_secure:
        response.headers["Cross-Origin-Opener-Policy"] = "same-origin"
    if request.endpoint == "static" and "v" in request.args:
        response.headers["Cache-Control"] = FOR_GOOD
    # No page is kept by the browser's own cache: Back must not show a verdict that no longer holds.
    response.headers.setdefault("Cache-Control", "no-store")
    return response


class SchemeAwareSessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure or super().get_cookie_secure(app)

    def get_cookie_name(self, app: Flask) -> str:
        """A page on plain HTTP may not replace a secure cookie, so the two must not share a name."""
        return ("__Host-" if request.is_secure else "") + super().get_cookie_name(app)
