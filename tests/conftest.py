"""Fixtures that many tests share, and the quick run."""

from pathlib import Path

pytest_plugins = [
    "tests.support.databases",
    "tests.support.installation",
    "tests.support.browser",
    "tests.support.clock",
]

SLOW_FOLDERS = [Path(__file__).with_name(name) for name in ("browser", "server")]


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="Leave out browsers, servers and tests marked slow."
    )


def pytest_ignore_collect(collection_path, config):
    return True if config.getoption("quick") and collection_path in SLOW_FOLDERS else None


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
