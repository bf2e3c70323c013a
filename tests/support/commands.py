"""Running the `fieldapp` command, and reading an installation back row by row."""

import os
from contextlib import closing

import pytest
from click.testing import CliRunner
from sqlmodel import SQLModel

from fieldapp.cli import main
from fieldapp.store.installation.database import Database
from fieldapp.store.installation.engines import URL_VARIABLE


def fieldapp(*arguments, url=None, language="en"):
    words = [*map(str, arguments), "--lang", language]
    return CliRunner().invoke(main, words, env={URL_VARIABLE: url}, catch_exceptions=False)


def refusal(result):
    assert result.exit_code == 2, result.output
    return result.stderr


def missing(reason):
    """A test needs a program that is not installed. CI installs them all, so there it is a failure."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def every_row(folder, url=None):
    with closing(Database(folder, url)) as database, database.engine.connect() as connection:
        return {
            table.name: sorted(connection.execute(table.select()).all(), key=repr)
            for table in SQLModel.metadata.sorted_tables
        }
