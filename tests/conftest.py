"""Fixtures that many tests share: an installation, its people, its app and a browser."""

pytest_plugins = ["tests.support.databases", "tests.support.installation", "tests.support.browser"]
