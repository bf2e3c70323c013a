"""A real database with one project, `hall`, and a person in each role."""

import shutil
from dataclasses import dataclass
from functools import cache

import pytest
from flask import Flask
from flask.testing import FlaskClient
from jinja2 import FileSystemBytecodeCache
from werkzeug.security import generate_password_hash

from fieldapp.store.clock import new_id
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.merging import merge_survey
from fieldapp.store.entries.saving import save
from fieldapp.store.entries.snapshot import load_project
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import NewProject, ProjectRole, add_project, set_roles
from fieldapp.store.tables.people import Account, Project
from fieldapp.survey import Survey
from fieldapp.web import create_app

PASSWORD = "a-password-for-tests"
BEAM = {
    "id": "B1",
    "role": "beam",
    "strength_class": "TC13A",
    "section": {"shape": "rect", "b_mm": 120, "h_mm": 240},
    "length_mm": 4000,
    "actions": {"M_kNm": 12, "V_kN": 15},
}


@cache
def _quick_hash():
    return generate_password_hash(PASSWORD, method="pbkdf2:sha256:1")


class Client(FlaskClient):
    """Sends the CSRF token with every request, as a page of the app would."""

    token = ""

    def open(self, *args, **kwargs):
        if self.token and isinstance(args[0], str):
            kwargs["headers"] = {"X-CSRFToken": self.token} | dict(kwargs.get("headers", {}))
        return super().open(*args, **kwargs)

    def fetch_token(self):
        self.token = self.get("/sign-in").text.split('name="csrf_token" value="')[1].split('"')[0]

    def enter(self, kind, fields, **envelope):
        """Submit an entry form. Keyword arguments are its hidden fields without their underscore."""
        hidden = {"kind": kind, "entry": new_id(), "change": new_id()} | envelope
        return self.post("/p/hall/entries", data=fields | {f"_{key}": value for key, value in hidden.items()})


@dataclass
class Site:
    app: Flask
    database: Database
    project: Project
    people: dict[str, Account]
    """`inspector`, `engineer`, `approver`, `authority`, and two who are no members: `admin`, `stranger`."""

    def client(self, username="engineer", language="en"):
        """Signed in, unless `username` is None."""
        client = Client(self.app, use_cookies=True)
        client.environ_base["HTTP_ACCEPT_LANGUAGE"] = language
        client.fetch_token()
        if username:
            assert (
                client.post("/sign-in", data={"username": username, "password": PASSWORD}).status_code == 303
            )
            client.fetch_token()
        return client

    def load(self, survey):
        """Put a survey, or its data, into the project."""
        with self.database.session() as session:
            project = session.get_one(Project, self.project.id)
            merge_survey(session, project, self.people["engineer"], Survey.read(survey))
        return self.snapshot()

    def save(self, by="engineer", **edit):
        with self.database.session() as session:
            return save(session, self.project, self.people[by], Edit(**edit))

    def snapshot(self):
        with self.database.session() as session:
            return load_project(session, self.project)


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    """Each test has an app of its own, and compiling a page takes far longer than drawing it."""
    return FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture
def site(tmp_path, migrated, database_url, compiled_templates):
    shutil.copytree(migrated.folder, tmp_path / "data")
    app = create_app(tmp_path / "data", database_url, {"TESTING": True})
    app.jinja_env.bytecode_cache = compiled_templates
    database = app.extensions["database"]
    with database.session() as session:
        people = {
            name: Account(
                username=name, name=f"{name.title()} A", password_hash=_quick_hash(), is_admin=name == "admin"
            )
            for name in (*(role.value for role in ProjectRole), "admin", "stranger")
        }
        session.add_all(people.values())
        project = add_project(session, NewProject(name="Main hall", code="hall"), None)
        for role in ProjectRole:
            set_roles(session, project, people[role], [role])
        session.commit()
    yield Site(app, database, project, people)
    database.close()


@pytest.fixture
def beam(site):
    """The stored entry of a sound 120 × 240 beam."""
    return site.save(kind="members", body=BEAM).node
