"""Make .venv and install the project into it: python scripts/environment.py [EXTRA ...].

The other scripts call this, so it uses the standard library only.
"""

import hashlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
CONSTRAINTS = ROOT / "constraints.txt"
OLDEST_PYTHON = (3, 11)
_INSTALLED = VENV / "installed.json"


def install(*extras: str) -> None:
    """Does nothing when what is wanted is installed, and neither the dependencies nor the folder changed."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"fieldapp needs Python 3.11 or newer. This is {sys.version.split()[0]}.")
    record = _record()
    if not PYTHON.exists() or record.get("root") != str(ROOT):
        _step("Making .venv", [sys.executable, "-m", "venv", str(VENV)], "On Debian, install python3-venv.")
    wanted = {
        "root": str(ROOT),
        "dependencies": _digest(ROOT / "pyproject.toml", CONSTRAINTS),
        "extras": sorted({*record.get("extras", ()), *extras}),
    }
    if record != wanted:
        project = f".[{','.join(wanted['extras'])}]" if wanted["extras"] else "."
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        command = [*pip, "--constraint", CONSTRAINTS.name, "--editable", project]
        _step("Installing into .venv (a minute or two, once)", command, "Is a package index within reach?")
        _INSTALLED.write_text(json.dumps(wanted), encoding="utf-8")


def hand_over(*arguments: str) -> None:
    """End as the environment's Python, run with these arguments, ends. Signals reach it."""
    command = [str(PYTHON), *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C goes to the whole console.
    sys.exit(subprocess.call(command))


def _record() -> dict:
    try:
        return json.loads(_INSTALLED.read_text(encoding="utf-8")) if PYTHON.exists() else {}
    except (OSError, ValueError):
        return {}


def _digest(*files: Path) -> str:
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def _step(doing: str, command: list, hint: str) -> None:
    print(f"{doing} ...", flush=True)
    if subprocess.call(command, cwd=ROOT):
        sys.exit(f"That failed. {hint}")


if __name__ == "__main__":
    install(*sys.argv[1:])
