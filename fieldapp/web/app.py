"""The application factory."""

import importlib
import mimetypes
import pkgutil
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from flask import Flask
from flask_compress import Compress
from flask_wtf import CSRFProtect
from sqlalchemy.exc import IntegrityError

from fieldapp import assets
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.settings import setting
from fieldapp.store.results.summaries import forget_other_releases
from fieldapp.web import views
from fieldapp.web.plumbing import access, context, errors, headers, jobs, language, sizes, templating
from fieldapp.web.plumbing.headers import SchemeAwareSessions

# Python takes these from the Windows registry, where other programs may have made them text/plain.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".js": "text/javascript",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".woff2": "font/woff2",
}


def create_app(
    data: Path | str, database_url: str | None = None, config: Mapping[str, object] | None = None
) -> Flask:
    """The app for the installation in the folder `data`. `config` overrides Flask's settings."""
    for ending, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, ending)
    app = Flask("fieldapp", static_folder=assets.STATIC, template_folder=assets.TEMPLATES)
    database = Database(Path(data), database_url)
    with database.session() as session:
        secret_key = setting(session, "secret_key", secrets.token_hex)
        with suppress(IntegrityError):  # Another process, starting at the same moment, has done it.
            forget_other_releases(session)
    app.session_interface = SchemeAwareSessions()
    app.config.update(
        SECRET_KEY=secret_key,
        SESSION_COOKIE_NAME="fieldapp",
        SESSION_COOKIE_SAMESITE="Lax",
        COMPRESS_ALGORITHM="gzip",
        COMPRESS_ALGORITHM_STREAMING=["br", "deflate"],
        SESSION_REFRESH_EACH_REQUEST=False,
        # A form may stay open all day in a roof.
        WTF_CSRF_TIME_LIMIT=None,
    )
    sizes.init_app(app)
    app.config.update(config or {})
    Compress(app)
    for part in (language, templating, headers, errors):
        part.init_app(app)
    context.init_app(app, database)
    jobs.init_app(app, database)
    access.init_app(app)
    # After `access`, so that an expired sign-in is reported as such and not as a bad token.
    CSRFProtect(app)
    for found in pkgutil.iter_modules(views.__path__):
        app.register_blueprint(importlib.import_module(f"{views.__name__}.{found.name}").blueprint)
    return app
