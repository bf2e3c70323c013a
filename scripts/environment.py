"""Make .venv and install the project into it: python scripts/environment.py [EXTRA ...].

The other scripts call this, so it uses the standard library only.
"""

import hashlib
import json
import os
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
CONSTRAINTS = ROOT / "constraints.txt"
OLDEST_PYTHON = (3, 11)
_INSTALLED = VENV / "installed.json"
_NO_WHEELS = {
    "win-arm64": "fieldapp's web server has no build for Python on ARM Windows. Install the 64-bit (x64) "
    "Python, which Windows on ARM also runs, and start again with that.\n"
    "本程序的网页服务器没有适用于 ARM 版 Windows 的 Python 版本。请安装 64 位（x64）Python 后重新启动。",
    "win32": "fieldapp needs the 64-bit Python, and this one has 32 bits.\n"
    "本程序需要 64 位 Python，当前为 32 位。",
}
_WHY_PIP_FAILS = (
    "If pip names a package above, it may have no ready-made build for this system and this Python: "
    "try Python 3.11 or 3.12. Otherwise check that a package index is within reach.\n"
    "若上文提到某个软件包，可能是它没有适用于本系统和此版 Python 的安装包，请改用 Python 3.11 或 3.12；"
    "否则请检查能否连接软件源。"
)


def install(*extras: str) -> None:
    """Does nothing when what is wanted is installed, and neither the dependencies nor the folder changed."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"fieldapp needs Python 3.11 or newer. This is {sys.version.split()[0]}.")
    if refusal := _NO_WHEELS.get(sysconfig.get_platform()):
        sys.exit(refusal)
    _name_root_in_ascii()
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
        command = [*pip, "--constraint", CONSTRAINTS.name, "--prefer-binary", "--editable", project]
        _step("Installing into .venv (a minute or two, once)", command, _WHY_PIP_FAILS)
        _name_root_in_ascii()
        _INSTALLED.write_text(json.dumps(wanted), encoding="utf-8")


def hand_over(*arguments: str) -> None:
    """End as the environment's Python, run with these arguments, ends. Signals reach it."""
    command = [str(PYTHON), *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C goes to the whole console.
    sys.exit(subprocess.call(command))


def _name_root_in_ascii() -> None:
    """The editable install names this folder in a UTF-8 file, which Python reads in the system's code page.

    Under GBK, a Chinese name there stops Python from starting. A relative path has no such characters.
    """
    for pattern in ("Lib/site-packages/*fieldapp*.pth", "lib/python*/site-packages/*fieldapp*.pth"):
        for file in VENV.glob(pattern):
            if not file.read_bytes().isascii():
                file.write_text(os.path.relpath(ROOT, file.parent), encoding="ascii")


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
