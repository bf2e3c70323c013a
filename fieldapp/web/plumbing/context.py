"""What a view may assume about its request: the database, the person and the project."""

from flask import Flask, current_app, g, request
from flask_htmx import HTMX
from flask_login import current_user
from sqlmodel import Session

from fieldapp.store.installation.database import Database
from fieldapp.store.tables.people import Account, Project

htmx = HTMX()


def init_app(app: Flask, database: Database) -> None:
    app.extensions["database"] = database
    htmx.init_app(app)

    @app.teardown_appcontext
    def close_session(_error: BaseException | None) -> None:
        if session := g.pop("db", None):
            session.close()


def database() -> Database:
    found: Database = current_app.extensions["database"]
    return found


def db() -> Session:
    if "db" not in g:
        g.db = database().session()
    session: Session = g.db
    return session


def account() -> Account:
    signed_in: Account = current_user.account
    return signed_in


def project() -> Project:
    """The project that the address names. Its membership has been checked."""
    named: Project = g.project
    return named


def whole_argument(name: str, default: int, least: int, most: int) -> int:
    """A number in the query, held within what the database takes."""
    return min(max(request.args.get(name, default, type=int), least), most)
