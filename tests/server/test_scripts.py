"""When the start and test scripts install. A recorder stands in for pip."""

import runpy
import shutil
import subprocess
import sysconfig
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.server import ROOT


@pytest.fixture
def checkout(tmp_path):
    (tmp_path / "scripts").mkdir()
    for name in ("scripts/environment.py", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path / name)
    return tmp_path


@pytest.fixture
def install(checkout, monkeypatch):
    """Gives the last word of each command that was run."""
    script = runpy.run_path(str(checkout / "scripts" / "environment.py"))

    def run(*extras, pip_status=0):
        ran = []

        def call(command, cwd):
            ran.append(command[-1].removeprefix(str(script["ROOT"])).lstrip("/\\"))
            script["PYTHON"].parent.mkdir(parents=True, exist_ok=True)
            script["PYTHON"].touch()
            return pip_status if "pip" in command else 0

        monkeypatch.setattr(subprocess, "call", call)
        script["install"](*extras)
        return ran

    return run


def test_it_installs_once_and_again_only_for_a_new_extra_or_changed_dependencies(checkout, install):
    assert install() == [".venv", "."]
    assert install() == []
    assert install("test") == [".[test]"]
    assert install() == []
    with (checkout / "pyproject.toml").open("a") as file:
        file.write("\n")
    assert install() == [".[test]"]


def test_a_failed_install_is_explained_and_tried_again(install):
    with pytest.raises(SystemExit, match="package index"):
        install(pip_status=1)
    assert install() == [".venv", "."]


@pytest.mark.parametrize("platform", ["win-arm64", "win32"])
def test_a_python_without_wheels_is_named_before_anything_is_installed(install, monkeypatch, platform):
    monkeypatch.setattr(sysconfig, "get_platform", lambda: platform)
    with pytest.raises(SystemExit, match="64-bit"):
        install()


@pytest.mark.parametrize(
    ("system", "machine"),
    [("linux", "x86_64"), ("win32", "AMD64"), ("darwin", "arm64"), ("darwin", "x86_64")],
)
def test_every_dependency_is_pinned_once_to_a_version_that_it_allows(system, machine):
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()[1:]
    there = {"sys_platform": system, "platform_machine": machine}
    in_force = [pin for pin in map(Requirement, lines) if not pin.marker or pin.marker.evaluate(there)]
    pins = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in in_force}
    assert len(pins) == len(in_force)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            assert pins[canonicalize_name(wanted.name)] in wanted.specifier
