"""The database under test: SQLite, or a new one on the PostgreSQL server that the environment names."""

import os
from contextlib import contextmanager, nullcontext
from uuid import uuid4

import pytest

from fieldapp.store.installation.engines import URL_VARIABLE, postgres_engine

SERVER_VARIABLE = "FIELDAPP_TEST_POSTGRES"

# A developer's own installation must be out of the tests' reach.
for _name in (URL_VARIABLE, "FIELDAPP_DATA"):
    os.environ.pop(_name, None)


@contextmanager
def new_postgres_database():
    server = postgres_engine(os.environ[SERVER_VARIABLE]).execution_options(isolation_level="AUTOCOMMIT")
    name = f"fieldapp_test_{uuid4().hex}"
    with server.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            yield server.url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    server.dispose()


@pytest.fixture
def database_url():
    """None for SQLite in the test's own folder."""
    with new_postgres_database() if os.environ.get(SERVER_VARIABLE) else nullcontext() as url:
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


def pytest_itemcollected(item):
    """Tests of a browser or a server are slow and seldom about the database. Those that are say so."""
    is_served = "address" in item.fixturenames or item.path.parent.name in ("browser", "server")
    if {"database_url", "empty_postgres"} & set(item.fixturenames) and not is_served:
        item.add_marker("database")
