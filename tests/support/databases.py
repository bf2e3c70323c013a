"""The database under test: SQLite, or a new one on the PostgreSQL server that the environment names."""

import os
from contextlib import contextmanager, nullcontext
from uuid import uuid4

import pytest
from sqlalchemy import make_url

from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import URL_VARIABLE, postgres_engine

SERVER_VARIABLE = "FIELDAPP_TEST_POSTGRES"

# A developer's own installation must be out of the tests' reach.
for _name in (URL_VARIABLE, "FIELDAPP_DATA"):
    os.environ.pop(_name, None)


@contextmanager
def new_postgres_database(copy_of=None):
    server = postgres_engine(os.environ[SERVER_VARIABLE]).execution_options(isolation_level="AUTOCOMMIT")
    name = f"fieldapp_test_{uuid4().hex}"
    template = make_url(copy_of).database if copy_of else "DEFAULT"
    with server.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name} TEMPLATE {template}")
        try:
            yield server.url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    server.dispose()


def _new_database(copy_of=None):
    return new_postgres_database(copy_of) if os.environ.get(SERVER_VARIABLE) else nullcontext()


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    """A closed installation with tables and no rows. Copying it is faster than migrating for each test."""
    with _new_database() as url:
        database = Database(tmp_path_factory.mktemp("migrated") / "data", url)
        database.close()
        yield database


@pytest.fixture
def database_url(request):
    """None for SQLite in the test's own folder. It is empty, unless the test also uses `migrated`."""
    original = request.getfixturevalue("migrated").url if "migrated" in request.fixturenames else None
    with _new_database(original) as url:
        yield url


@pytest.fixture
def empty_postgres():
    """Another database, beside the one under test."""
    if not os.environ.get(SERVER_VARIABLE):
        pytest.skip(f"{SERVER_VARIABLE} names no PostgreSQL server")
    with new_postgres_database() as url:
        yield url


def pytest_configure(config):
    config.addinivalue_line(
        "markers", "database: depends on the database, so CI runs it on PostgreSQL as well"
    )
    config.addinivalue_line("markers", "any_database: is slow, and runs only queries that others run too")


def pytest_itemcollected(item):
    """Tests of a browser or a server are slow and seldom about the database. Those that are say so."""
    is_served = "address" in item.fixturenames or item.path.parent.name in ("browser", "server")
    if is_served or item.get_closest_marker("any_database"):
        return
    if {"database_url", "empty_postgres"} & set(item.fixturenames):
        item.add_marker("database")
