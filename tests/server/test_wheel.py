"""The wheel holds everything: its command works far from the checkout."""

import json
import os
import re
import subprocess
import sys

import pytest

from tests.support.jobs import eventually
from tests.support.server import ROOT, Server, Visitor


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def files_in(folder):
    found = (file for file in folder.rglob("*") if file.is_file() and "__pycache__" not in file.parts)
    return {file.relative_to(folder) for file in found if not file.name.startswith(".")}


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Its dependencies are this environment's, so nothing is downloaded."""
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    target = tmp_path / "installed"
    run(
        sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-compile", "-t", target, wheel
    )
    monkeypatch.setenv("PYTHONPATH", os.fspath(target))
    monkeypatch.chdir(tmp_path)
    return target


def test_the_installed_command_checks_prints_and_serves(installed, tmp_path):
    package, program = installed / "fieldapp", installed / "bin" / "fieldapp"
    assert run(sys.executable, "-c", "from fieldapp.assets import STATIC; print(STATIC)").strip() == str(
        package.resolve() / "static"
    )
    assert files_in(package) >= files_in(ROOT / "fieldapp")
    assert all(files_in(package / name) == files_in(ROOT / name) for name in ("static", "templates"))

    survey = ROOT / "tests" / "cases" / "acceptance.survey.json"
    assert json.loads(run(program, "check", survey, "--json"))["pull_off_groups"]
    run(program, "check", survey, "--pdf", "report.pdf", "--lang", "zh")
    assert b"NotoSansSC" in (tmp_path / "report.pdf").read_bytes()

    with Server(tmp_path / "data", "--demo", program=[program], cwd=tmp_path) as server:
        visitor = Visitor(server.address).sign_in("admin", re.search(r"Password: +(\S+)", server.output)[1])
        assets = re.findall(r'(?:src|href)="(/[^"]+\.(?:js|css|svg))[?"]', visitor.text("/p/demo/"))
        assert len(assets) > 4
        assert all(visitor.text(asset) for asset in assets)
        printed = visitor.request("/p/demo/documents/inspection.pdf")
        if job := printed.headers["Location"]:
            eventually(lambda: "<progress" not in visitor.text(job))
            printed = visitor.request(f"{job}/result")
        assert printed.content.startswith(b"%PDF")
