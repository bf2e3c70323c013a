"""The database under test: SQLite, or a new one on the PostgreSQL server that the environment names."""

import os
from contextlib import contextmanager
from uuid import uuid4

import pytest

from fieldapp.store.engines import URL_VARIABLE, postgres_engine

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
def postgres_url():
    if not os.environ.get(SERVER_VARIABLE):
        pytest.skip(f"{SERVER_VARIABLE} names no PostgreSQL server")
    with new_postgres_database() as url:
        yield url


@pytest.fixture
def database_url(request):
    """None for SQLite in the test's own folder."""
    return request.getfixturevalue("postgres_url") if os.environ.get(SERVER_VARIABLE) else None
